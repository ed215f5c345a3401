//! A text that somebody pasted, read once for all that follows.

use super::{
    demands::Demands,
    indicators::{Find, Indicator, Kind, Scan},
    pattern,
    wording::Wording,
};
use crate::{Invalid, text};

pub const MAX_CHARS: usize = 10_000;

#[derive(Debug, Clone)]
pub struct Message {
    /// As it was given, but for invisible characters and the space around it.
    pub text: String,
    pub scan: Scan,
    pub wording: Wording,
}

impl Message {
    /// `what` starts an error's sentence.
    pub fn read(what: &str, typed: &str) -> Result<Self, Invalid> {
        let text = text::passage(what, typed, MAX_CHARS)?.ok_or_else(|| Invalid(format!("{what} cannot be empty.")))?;
        let scan = Scan::of(&text);
        Ok(Self { wording: Wording::of(&scan), scan, text })
    }

    /// For a number or link that was typed alone, and so is read more generously than one in a sentence.
    pub fn into_indicator(self, kind: Kind) -> Result<Self, Invalid> {
        if !self.scan.finds.is_empty() {
            return Ok(self);
        }
        let find = Find { at: 0..self.scan.text.len(), indicators: Indicator::parse(&self.text, Some(kind))? };
        Ok(Self { scan: Scan { finds: vec![find], ..self.scan }, wording: Wording::default(), ..self })
    }

    pub fn demands(&self) -> Demands {
        Demands::of(&self.scan.replaced(|_| " "))
    }

    /// Its indicators, less those that it says are the recipient's.
    pub fn senders_indicators(&self) -> Vec<Indicator> {
        let recipient = pattern!(
            r"(?im)(?:^ *(?:to|à|cc) ?:[^\n]*|(?:^|[^a-z])(?:dear|hi|hello|bonjour|chère?|cher|sent to|envoyé à|associated with|linked to|(?:your|my|votre|ton|mon) (?:[a-z]+ )?(?:number|phone|line|mobile|account|e-?mail|address|id|numéro|ligne|compte|courriel|adresse)(?: is| est)?)[ :,(<]*)$"
        );
        let Scan { text, finds } = &self.scan;
        let is_recipients = |find: &&Find| {
            let before = &text[text.floor_char_boundary(find.at.start.saturating_sub(80))..find.at.start];
            matches!(find.indicators[0].kind, Kind::Phone | Kind::Email) && recipient.is_match(before)
        };
        let theirs: Vec<&Indicator> = finds.iter().filter(is_recipients).flat_map(|find| &find.indicators).collect();
        self.scan.indicators().into_iter().filter(|indicator| !theirs.contains(&indicator)).collect()
    }

    /// Whether it asks for a key to be pressed, as a recorded call does, or has a link that was taken out or garbled.
    pub fn has_other_hook(&self) -> bool {
        let hooks = pattern!(r"(?i-u)\b(?:press|appuyez|faites le)\b|\[(?:link|phone|email|wallet)\]|https?:|www\.");
        hooks.is_match(&self.scan.replaced(|_| " "))
    }
}
