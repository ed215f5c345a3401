//! Runs the parser that `PARSER` names. `scripts/fuzz` links libFuzzer in. Without it, this replays standard input.
#![cfg_attr(feature = "link", no_main)]

mod parsers;

use std::sync::LazyLock;

static PARSER: LazyLock<parsers::Parser> = LazyLock::new(|| {
    let wanted = std::env::var("PARSER").unwrap_or_default();
    parsers::ALL.iter().find(|(name, _)| *name == wanted).expect("PARSER must name a parser").1
});

#[cfg(feature = "link")]
libfuzzer_sys::fuzz_target!(|input: &[u8]| PARSER(input));

#[cfg(not(feature = "link"))]
fn main() -> std::io::Result<()> {
    let mut input = Vec::new();
    std::io::Read::read_to_end(&mut std::io::stdin(), &mut input)?;
    PARSER(&input);
    Ok(())
}
