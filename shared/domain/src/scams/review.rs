//! Texts that matched nothing, grouped for an admin to look at.

use serde::{Deserialize, Serialize};

use super::{
    DAY,
    indicators::{Indicator, Kind, Scan},
    message::Message,
    redact::redacted,
    region::Region,
    wording::{Wording, mix, shared},
};
use crate::{Invalid, Time, text};

const LIFETIME_DAYS: u32 = 30;
const MAX_SAMPLES: usize = 20;
const MAX_SIGHTINGS: usize = 300;
const SAMPLE_BYTES: usize = 3000;
const SAMPLE_INDICATORS: usize = 10;
const INDICATOR_BYTES: usize = 300;
/// A text with fewer letters, and no link or number, is not worth an admin's time.
const FEWEST_LETTERS: usize = 12;

/// With bands of two hashes, texts that share half their runs meet in one of 12 about 97 times in 100.
const BANDS: u64 = 12;
const ALIKE: f32 = 0.35;

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sample {
    pub id: String,
    /// Redacted.
    pub text: String,
    /// For admins only. Links have lost their queries, which often name the recipient.
    pub indicators: Vec<Indicator>,
}

impl Sample {
    /// `indicators` are those of the message that can have a record.
    pub fn of(message: &Message, indicators: &[Indicator]) -> Option<Self> {
        if indicators.is_empty() && message.wording.letters().count() < FEWEST_LETTERS {
            return None;
        }
        let text = text::clip(&redacted(&message.scan), SAMPLE_BYTES).to_owned();
        let without_query = |found: &Indicator| match found.value.split_once('?') {
            Some((start, _)) if found.kind == Kind::Url => Indicator { kind: Kind::Url, value: start.to_owned() },
            _ => found.clone(),
        };
        let indicators = indicators.iter().map(without_query).filter(|found| found.value.len() <= INDICATOR_BYTES);
        let indicators: Vec<Indicator> = indicators.take(SAMPLE_INDICATORS).collect();
        let id = super::digest(&indicators.iter().fold(text::words(&text), |seed, found| seed + &found.value));
        Some(Self { id, text, indicators })
    }

    /// Runs of letters or, for a bare number or link, the indicators.
    fn features(&self) -> Vec<u32> {
        let mut features = Wording::of(&Scan { text: self.text.clone(), finds: Vec::new() }).grams(5..=5);
        if features.len() < FEWEST_LETTERS {
            features = self.indicators.iter().map(|found| super::wording::hash(found.value.chars())).collect();
            features.push(super::wording::hash(self.id.chars()));
            features.sort_unstable();
        }
        features
    }

    /// MinHash bands. Alike texts very likely have one in common.
    pub fn bands(&self) -> Vec<String> {
        let features = self.features();
        let least =
            |seed: u64| features.iter().map(|&gram| mix(u64::from(gram) | seed << 32)).min().unwrap_or_default();
        (0..BANDS).map(|band| format!("{:016x}", mix(least(2 * band)) ^ least(2 * band + 1))).collect()
    }
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sighting {
    pub at: Time,
    pub region: Option<Region>,
    /// A keyed hash.
    pub reporter: String,
    /// Absent if the cluster had no room for the text.
    pub sample_id: Option<String>,
}

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cluster {
    pub id: String,
    pub created_at: Time,
    pub samples: Vec<Sample>,
    /// One for each person.
    pub sightings: Vec<Sighting>,
}

impl Cluster {
    pub fn new(id: String, created_at: Time) -> Self {
        Self { id, created_at, samples: Vec::new(), sightings: Vec::new() }
    }

    pub fn expires_at(&self) -> Time {
        self.created_at + DAY * LIFETIME_DAYS
    }

    pub fn last_seen(&self) -> Time {
        self.sightings.iter().map(|sighting| sighting.at).max().unwrap_or(self.created_at)
    }

    /// The Jaccard index with its nearest sample, if that is enough to join.
    pub fn likeness(&self, sample: &Sample) -> Option<f32> {
        let features = sample.features();
        let jaccard = |other: Vec<u32>| {
            let both = shared(&features, &other).count();
            both as f32 / (features.len() + other.len() - both) as f32
        };
        self.samples.iter().map(Sample::features).map(jaccard).reduce(f32::max).filter(|&best| best >= ALIKE)
    }

    pub fn has_reporter(&self, reporter: &str) -> bool {
        self.sightings.iter().any(|sighting| sighting.reporter == reporter)
    }

    pub fn add(&mut self, sample: Option<Sample>, mut sighting: Sighting) {
        if self.sightings.len() >= MAX_SIGHTINGS || self.has_reporter(&sighting.reporter) {
            return;
        }
        sighting.sample_id = sample.and_then(|sample| self.keep(sample));
        self.sightings.push(sighting);
    }

    fn keep(&mut self, sample: Sample) -> Option<String> {
        let id = sample.id.clone();
        if self.sample(&id).is_none() {
            (self.samples.len() < MAX_SAMPLES).then(|| self.samples.push(sample))?;
        }
        Some(id)
    }

    fn sample(&self, id: &str) -> Option<&Sample> {
        self.samples.iter().find(|sample| sample.id == id)
    }

    /// The older of the two decides when the texts expire.
    pub fn absorb(&mut self, other: &Self) -> Result<(), Invalid> {
        self.created_at = self.created_at.min(other.created_at);
        if other.samples.iter().any(|sample| self.keep(sample.clone()).is_none()) {
            return Err(Invalid(format!(
                "A cluster holds at most {MAX_SAMPLES} texts. Add each to the campaign instead."
            )));
        }
        for sighting in &other.sightings {
            self.add(sighting.sample_id.as_ref().and_then(|id| other.sample(id)).cloned(), sighting.clone());
        }
        Ok(())
    }

    /// Moves some samples, and their reporters, to a new cluster.
    pub fn split(&mut self, sample_ids: &[String], id: String) -> Result<Self, Invalid> {
        if let Some(unknown) = sample_ids.iter().find(|id| self.sample(id).is_none()) {
            return Err(Invalid(format!("sample_ids: this cluster has no text \"{}\".", text::clip(unknown, 40))));
        }
        if sample_ids.is_empty() || self.samples.iter().all(|sample| sample_ids.contains(&sample.id)) {
            return Err(Invalid::new("sample_ids: choose some of the texts, and leave some."));
        }
        let is_moved = |sighting: &mut Sighting| sighting.sample_id.as_ref().is_some_and(|id| sample_ids.contains(id));
        Ok(Self {
            id,
            created_at: self.created_at,
            samples: self.samples.extract_if(.., |sample| sample_ids.contains(&sample.id)).collect(),
            sightings: self.sightings.extract_if(.., is_moved).collect(),
        })
    }
}
