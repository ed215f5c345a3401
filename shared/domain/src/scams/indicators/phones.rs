//! Phone numbers, by a port of libphonenumber. One without a country code is read as dialled in Canada.

use rlibphonenumber::{
    PHONE_NUMBER_UTIL, PhoneNumber, PhoneNumberFormat, enums::Region, phonenumber_matcher::FindNumberExt,
};

use super::{Find, Indicator, Kind};
use crate::scams::pattern;

/// Bounds the work that a text of nothing but digits can cause.
const MAX_FAILED_CANDIDATES: u64 = 200;

fn indicator(number: &PhoneNumber) -> Indicator {
    Indicator::new(Kind::Phone, number.format_as(PhoneNumberFormat::E164))
}

pub(super) fn find(text: &str) -> Vec<Find> {
    if text.chars().filter(|c| c.is_numeric()).count() < 7 {
        return Vec::new();
    }
    // Dates and sums are blanked first: the library would join their digits into a number.
    let figures =
        pattern!(r"(?-u)\b(?:\d\d?/){1,2}(?:19|20)\d\d\b|\b(?:19|20)\d\d[-/][01]\d[-/][0-3]\d\b|\b24/7\b|\$ ?[\d,]+");
    let text = figures.replace_all(text, |found: &regex::Captures| "\n".repeat(found[0].len()));
    let reference = pattern!(
        r"(?i)(?:^|[^a-z])(?:order|tracking|ref|reference|invoice|case|id|code|account|acct|a/c|transaction|confirmation|commande|suivi|facture|dossier|compte)(?: (?:number|no|is|numéro))*[ :#]*$"
    );
    let text: &str = &text;
    let matcher = text.phone_number_matcher_builder().preferred_region(Region::CA).max_tries(MAX_FAILED_CANDIDATES);
    let is_labelled = |start: usize, typed: &str| {
        !typed.starts_with(['+', '('])
            && reference.is_match(&text[text.floor_char_boundary(start.saturating_sub(40))..start])
    };
    (matcher.build())
        .filter(|found| !is_labelled(found.start, found.raw_string))
        .map(|found| Find { at: found.start..found.end(), indicators: vec![indicator(&found.number)] })
        .collect()
}

/// A number typed alone. It need only have a possible length, since a caller ID can be made up.
pub(super) fn parse(typed: &str) -> Option<Indicator> {
    let is_dialled = pattern!(r"^(?:(?i:tel):)?[+(]*[0-9][0-9 ().-]{3,}[0-9A-Z ().-]*$").is_match(typed);
    let readings = [typed.to_owned(), format!("+{}", typed.trim_start_matches('0'))];
    let numbers: Vec<PhoneNumber> =
        readings.iter().filter_map(|typed| PHONE_NUMBER_UTIL.parse(typed, Some(Region::CA)).ok()).collect();
    let is_whole = |number: &&PhoneNumber| number.country_code == 1 && number.national_number.to_string().len() == 10;
    let valid = || numbers.iter().find(|number| number.is_valid() && typed.len() > 10);
    numbers.iter().find(is_whole).or_else(valid).filter(|_| is_dialled).map(indicator)
}
