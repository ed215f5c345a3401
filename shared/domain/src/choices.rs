//! Enums that people type.

/// Declares an enum from each variant's name in the API, and other spellings of it. Reading ignores letter case,
/// accents, spaces and punctuation.
macro_rules! choices {
    ($(#[$meta:meta])* $name:ident, $what:literal { $($variant:ident = $code:tt $(| $alias:literal)*,)+ }) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, utoipa::ToSchema)]
        $(#[$meta])*
        pub enum $name {
            $(#[serde(rename = $code)] $variant,)+
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub fn code(self) -> &'static str {
                match self {
                    $(Self::$variant => $code,)+
                }
            }
        }

        impl std::str::FromStr for $name {
            type Err = $crate::Invalid;

            fn from_str(typed: &str) -> Result<Self, $crate::Invalid> {
                let spellings: &[&[&str]] = &[$(&[$code $(, $alias)*]),+];
                $crate::choices::choose($what, spellings, typed).map(|at| Self::ALL[at])
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                String::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
            }
        }
    };
}
pub(crate) use choices;

use crate::{Invalid, text};

pub(crate) fn bare(typed: &str) -> String {
    text::words(text::clip(typed, 200)).replace(' ', "")
}

/// The position of the list of spellings that has `typed`.
pub(crate) fn choose(what: &str, spellings: &[&[&str]], typed: &str) -> Result<usize, Invalid> {
    let loosely = || {
        let wanted = bare(typed);
        spellings.iter().position(|names| names.iter().any(|name| bare(name) == wanted))
    };
    spellings.iter().position(|names| names[0] == typed).or_else(loosely).ok_or_else(|| {
        let codes: Vec<&str> = spellings.iter().map(|names| names[0]).collect();
        Invalid(format!("\"{}\" is not {what}; use one of {}", text::clip(typed.trim(), 40), codes.join(", ")))
    })
}
