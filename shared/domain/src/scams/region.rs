//! Where a report came from.

use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::Invalid;
use crate::choices::{bare, choices};

choices! {
    Province, "a province or territory" {
        Alberta = "AB" | "Alberta" | "Alta",
        BritishColumbia = "BC" | "British Columbia" | "Colombie-Britannique" | "CB",
        Manitoba = "MB" | "Manitoba",
        NewBrunswick = "NB" | "New Brunswick" | "Nouveau-Brunswick",
        Newfoundland = "NL" | "Newfoundland and Labrador" | "Newfoundland" | "Terre-Neuve-et-Labrador" | "Nfld",
        NovaScotia = "NS" | "Nova Scotia" | "Nouvelle-Écosse",
        NorthwestTerritories = "NT" | "Northwest Territories" | "Territoires du Nord-Ouest" | "NWT",
        Nunavut = "NU" | "Nunavut",
        Ontario = "ON" | "Ontario" | "Ont",
        PrinceEdwardIsland = "PE" | "Prince Edward Island" | "Île-du-Prince-Édouard" | "PEI",
        Quebec = "QC" | "Québec" | "PQ" | "Que",
        Saskatchewan = "SK" | "Saskatchewan" | "Sask",
        Yukon = "YT" | "Yukon",
    }
}

impl Province {
    /// With its preposition, in English and in French.
    pub fn within(self) -> [&'static str; 2] {
        match self {
            Self::Alberta => ["in Alberta", "en Alberta"],
            Self::BritishColumbia => ["in British Columbia", "en Colombie-Britannique"],
            Self::Manitoba => ["in Manitoba", "au Manitoba"],
            Self::NewBrunswick => ["in New Brunswick", "au Nouveau-Brunswick"],
            Self::Newfoundland => ["in Newfoundland and Labrador", "à Terre-Neuve-et-Labrador"],
            Self::NovaScotia => ["in Nova Scotia", "en Nouvelle-Écosse"],
            Self::NorthwestTerritories => ["in the Northwest Territories", "aux Territoires du Nord-Ouest"],
            Self::Nunavut => ["in Nunavut", "au Nunavut"],
            Self::Ontario => ["in Ontario", "en Ontario"],
            Self::PrinceEdwardIsland => ["in Prince Edward Island", "à l’Île-du-Prince-Édouard"],
            Self::Quebec => ["in Quebec", "au Québec"],
            Self::Saskatchewan => ["in Saskatchewan", "en Saskatchewan"],
            Self::Yukon => ["in Yukon", "au Yukon"],
        }
    }
}

const STATES: &str = "AK AL AR AZ CA CO CT DC DE FL GA HI IA ID IL IN KS KY LA MA MD ME MI MN MO MS MT NC ND NE NH NJ \
                      NM NV NY OH OK OR PA PR RI SC SD TN TX UT VA VT WA WI WV WY";

/// The two letters of a province, a territory or a US state.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, ToSchema)]
pub struct Region(pub String);

impl Region {
    /// Blank means that it was not given.
    pub fn parse(typed: Option<&str>) -> Result<Option<Self>, Invalid> {
        let code = bare(typed.unwrap_or_default()).to_uppercase();
        let code =
            ["CA", "US"].iter().find_map(|c| code.strip_prefix(c).filter(|rest| rest.len() == 2)).unwrap_or(&code);
        match code.parse::<Province>() {
            Ok(province) => Ok(Some(Self(province.code().into()))),
            Err(_) if typed.is_none_or(|typed| typed.trim().is_empty()) => Ok(None),
            Err(_) if STATES.split(' ').any(|state| state == code) => Ok(Some(Self(code.into()))),
            Err(invalid) => Err(Invalid(format!("region: {invalid}, or a US state's two letters."))),
        }
    }

    pub fn province(&self) -> Option<Province> {
        Province::ALL.iter().copied().find(|province| province.code() == self.0)
    }
}
