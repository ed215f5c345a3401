//! `picket scams summarize-cafc`: the Centre's whole file is larger than a Lambda function can be sent.

use std::{io, path::PathBuf};

use anyhow::Context;
use picket_domain::{
    scams::cafc::{self, MAX_FILE_BYTES},
    text,
};

#[derive(clap::Args)]
#[command(after_help = "Example:\n  picket scams summarize-cafc reports.csv > summary.json")]
pub(crate) struct Arguments {
    /// The Centre's CSV file
    file: PathBuf,
    /// For a file that is neither Unicode nor Windows-1252
    #[arg(long, value_name = "LABEL")]
    encoding: Option<String>,
}

pub(crate) fn run(Arguments { file, encoding }: &Arguments) -> anyhow::Result<()> {
    let read = || anyhow::Ok(cafc::import(&super::read_at_most(file, MAX_FILE_BYTES)?, encoding.as_deref())?);
    let import = read().with_context(|| file.display().to_string())?;
    import.notes.iter().for_each(|note| eprintln!("picket: {note}"));
    import.rejected.iter().for_each(|rejected| eprintln!("picket: line {}: {}", rejected.line, rejected.message));
    let reports = text::counted(import.rows, "report", "reports");
    eprintln!("picket: {reports} counted, {} repeated, {} left out", import.repeated, import.rejected_count);
    super::print_line(&mut io::stdout(), &import.summary)
}
