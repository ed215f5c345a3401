//! Undoing what hides an indicator from a parser: invisible characters, odd forms and defanging.

use std::collections::HashSet;

use unicode_normalization::UnicodeNormalization;

use crate::scams::pattern;

pub(super) struct Plain {
    pub text: String,
    /// The labels that followed a defanged dot, in lower case. Nobody defangs a sentence.
    pub defanged: HashSet<String>,
}

/// Without invisible characters, and with the ordinary form of each space, dash, quote and full-width character.
pub(in crate::scams) fn visible(raw: &str) -> String {
    let shown = pattern!(r"\p{Default_Ignorable_Code_Point}").replace_all(raw, "");
    let ordinary = |c| match c {
        '“' | '”' | '„' | '«' | '»' => '"',
        '‘' | '’' => '\'',
        '‐'..='–' | '−' => '-',
        '\n' | '\r' | '\u{2028}' | '\u{2029}' => '\n',
        '\u{2800}' => ' ',
        _ if c.is_control() || c.is_whitespace() => ' ',
        _ => c,
    };
    shown.nfkc().map(ordinary).collect()
}

impl Plain {
    pub(super) fn of(raw: &str) -> Self {
        let text = visible(raw);
        let dot = pattern!(
            r"(?i-u) ?[\[({] ?(?:\.|dot|point) ?[\])}] ?([a-z0-9-]*)|\\\.([a-z0-9-]+)| dot (com|net|org|ca)\b"
        );
        let labels = dot.captures_iter(&text).filter_map(|found| found.iter().skip(1).flatten().next());
        let defanged = labels.map(|label| label.as_str().to_lowercase()).collect();
        let repairs = [
            (dot, ".$1$2$3"),
            (pattern!(r"(?i-u) ?[\[({] ?(?:@|at) ?[\])}] ?"), "@"),
            (pattern!(r"\[(://|:|/)\]"), "$1"),
            (pattern!(r"([0-9A-Za-z])。([0-9A-Za-z])"), "$1.$2"),
            (pattern!(r"(?i-u)h(?:tt|xx|\*\*|__|\[tt\]|\[xx\])p(s?)(?::[/\\]{1,3}|//)"), "http$1://"),
            (pattern!(r"(://[^\s/]+)\./"), "$1/"),
            // An indicator that was run into what stands before or after it.
            (pattern!(r"(\.\.|(?:^|\s)-)([0-9A-Za-z])"), "$1 $2"),
            (pattern!(r"(\p{Han})([0-9a-z-]+\.[a-z])"), "$1 $2"),
            (pattern!(r"(\.(?:com|net|org|ca|cn|top))(\p{Han}|\.[A-Z][a-z]{2,}(?:[\s,]|$))"), "$1 $2"),
            (pattern!(r"([!-~])([。、「」【】—\p{Extended_Pictographic}])"), "$1 $2"),
            (pattern!(r"([^\s=/(<\[])(https?://)"), "$1 $2"),
        ];
        let text =
            repairs.into_iter().fold(text, |text, (fault, repair)| fault.replace_all(&text, repair).into_owned());
        Self { text, defanged }
    }
}
