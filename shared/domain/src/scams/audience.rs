//! Whom an alert is for, and what a subscriber wants to hear of.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use super::region::Province;
use crate::{
    Invalid,
    choices::{bare, choices},
    text,
};

const MAX_NAME_CHARS: usize = 40;
const MAX_TARGETS: usize = 30;

/// The usual names, each with its other spellings. Any other name is kept as it was typed.
pub struct Names {
    what: &'static str,
    known: &'static [&'static [&'static str]],
}

pub const CARRIERS: Names = Names {
    what: "A carrier",
    known: &[
        &["Rogers", "Rogers Wireless"],
        &["Bell", "Bell Mobility", "Bell Mobilité", "Bell Canada"],
        &["Telus", "Telus Mobility"],
        &["Freedom", "Freedom Mobile"],
        &["Vidéotron"],
        &["Fido"],
        &["Koodo", "Koodo Mobile"],
        &["Virgin Plus", "Virgin", "Virgin Mobile"],
        &["Public Mobile"],
        &["SaskTel"],
        &["Eastlink"],
    ],
};

pub const BANKS: Names = Names {
    what: "A bank",
    known: &[
        &["TD", "TD Bank", "TD Canada Trust"],
        &["RBC", "Royal Bank", "RBC Royal Bank", "Royal Bank of Canada", "Banque Royale"],
        &["Scotia", "Scotiabank", "Banque Scotia", "Bank of Nova Scotia"],
        &["BMO", "Bank of Montreal", "Banque de Montréal"],
        &["CIBC"],
        &["Desjardins", "Caisse Desjardins"],
        &["National Bank", "Banque Nationale", "NBC", "BNC"],
        &["Tangerine"],
        &["credit union", "caisse populaire"],
    ],
};

impl Names {
    pub fn usual(&self) -> Vec<&'static str> {
        self.known.iter().map(|spellings| spellings[0]).collect()
    }

    /// Blank means none.
    pub fn read(&self, typed: Option<&str>) -> Result<Option<String>, Invalid> {
        let name = text::optional_line(self.what, typed.unwrap_or_default(), MAX_NAME_CHARS)?;
        let usual =
            |name: &str| self.known.iter().find(|spellings| spellings.iter().any(|other| bare(other) == bare(name)));
        Ok(name.map(|name| usual(&name).map_or(name, |spellings| spellings[0].to_owned())))
    }

    fn read_all(&self, typed: &[String]) -> Result<Vec<String>, Invalid> {
        if typed.len() > MAX_TARGETS {
            return Err(Invalid(format!("At most {MAX_TARGETS} carriers, and as many banks, can be named.")));
        }
        let names: Vec<Option<String>> = typed.iter().map(|name| self.read(Some(name))).collect::<Result<_, _>>()?;
        Ok(text::distinct(names.into_iter().flatten()))
    }
}

choices! {
    AgeRange, "an age range" {
        Young = "18-30",
        Middle = "31-50",
        Mature = "51-65",
        Senior = "65+",
    }
}

/// An empty list leaves nobody out.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
#[schema(as = AlertTargets)]
pub struct Targets {
    #[serde(default)]
    pub target_carriers: Vec<String>,
    #[serde(default)]
    pub target_banks: Vec<String>,
    #[serde(default)]
    pub target_age_ranges: Vec<AgeRange>,
}

impl Targets {
    pub fn checked(mut self) -> Result<Self, Invalid> {
        self.target_age_ranges.sort();
        self.target_age_ranges.dedup();
        self.target_carriers = CARRIERS.read_all(&self.target_carriers)?;
        self.target_banks = BANKS.read_all(&self.target_banks)?;
        Ok(self)
    }

    /// A subscriber who named no bank hears of every bank's scams, and likewise for carrier and age.
    pub fn include(&self, interests: &Interests) -> bool {
        let names = |targets: &[String], own: &Option<String>| {
            targets.is_empty() || own.as_ref().is_none_or(|own| targets.iter().any(|name| bare(name) == bare(own)))
        };
        let ages = &self.target_age_ranges;
        names(&self.target_carriers, &interests.carrier)
            && names(&self.target_banks, &interests.bank)
            && (ages.is_empty() || interests.age_range.is_none_or(|own| ages.contains(&own)))
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct Interests {
    pub province: Province,
    pub carrier: Option<String>,
    pub bank: Option<String>,
    pub age_range: Option<AgeRange>,
}
