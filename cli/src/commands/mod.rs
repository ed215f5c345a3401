pub(crate) mod backup;
pub(crate) mod cafc;
mod demo;
pub(crate) mod names;
pub(crate) mod scan;
pub(crate) mod serve;

use std::{
    fs::File,
    io::{self, Read, Write},
    path::Path,
};

use anyhow::{Context, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use picket_domain::certificates::keyword_list::{KeywordList, Listed};
use serde::Serialize;

const MAX_BRANDS_BYTES: usize = 16 << 20;

pub(crate) fn print_line(out: &mut impl Write, value: &impl Serialize) -> anyhow::Result<()> {
    serde_json::to_writer(&mut *out, value).map_err(io::Error::from)?;
    Ok(out.write_all(b"\n")?)
}

/// On standard error, if that is a terminal. It clears itself when it is dropped.
fn progress(what: &str, total: Option<usize>) -> ProgressBar {
    let (bar, template) = match total {
        Some(total) => (ProgressBar::new(total as u64), "{msg} {wide_bar} {human_pos} of {human_len}, {eta} left"),
        None => (ProgressBar::no_length(), "{msg} {human_pos}"),
    };
    let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    bar.with_style(style).with_message(what.to_owned()).with_finish(ProgressFinish::AndClear)
}

fn read_at_most(path: &Path, max_bytes: usize) -> anyhow::Result<Vec<u8>> {
    let mut content = Vec::new();
    File::open(path)?.take(max_bytes as u64 + 1).read_to_end(&mut content)?;
    ensure!(content.len() <= max_bytes, "it is larger than {max_bytes} bytes");
    Ok(content)
}

/// Keywords with their own domains, from a file in any form that the console imports.
fn read_brands(path: &Path) -> anyhow::Result<Vec<Listed>> {
    let read = || {
        let content = read_at_most(path, MAX_BRANDS_BYTES)?;
        let KeywordList { keywords, rejected, notes } = KeywordList::parse(&content, None)?;
        if let Some(first) = rejected.first() {
            anyhow::bail!("line {}: {}", first.line, first.message);
        }
        notes.iter().for_each(|note| eprintln!("picket: {}: {note}", path.display()));
        Ok(keywords)
    };
    read().with_context(|| path.display().to_string())
}
