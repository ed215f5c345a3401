//! The `picket` program: everything on one machine, and the commands that need no server.

mod commands;
pub mod host;

use std::{
    io::{self, Write},
    process::ExitCode,
};

use clap::{CommandFactory, Parser, Subcommand};

use commands::{
    backup::{self, restore},
    cafc, names, scan, serve,
};

/// Finds abuse and sees it through to removal.
#[derive(Parser)]
#[command(
    name = "picket",
    version,
    after_help = "Examples:
  picket serve --demo
  picket serve --data /var/lib/picket
  picket backup --data /var/lib/picket picket.zip

Settings come from PICKET_* environment variables: see docs/configuration.md."
)]
enum Command {
    /// Run the API, the console and the background jobs
    Serve(serve::Arguments),
    /// Save every record and all evidence to one file. The server can keep running
    Backup(backup::Arguments),
    /// Fill a new data folder, or a new AWS stack, from a backup
    Restore(restore::Arguments),
    /// Certificate Transparency logs
    #[command(subcommand)]
    Ct(Ct),
    /// Domain names
    #[command(subcommand)]
    Names(Names),
    /// Scam campaigns
    #[command(subcommand)]
    Scams(Scams),
    /// Print the API's OpenAPI document
    #[command(after_help = "Example:\n  picket openapi > openapi.json")]
    Openapi,
    /// Print a script that completes commands in a shell
    #[command(after_help = "Examples:
  picket completions bash > ~/.local/share/bash-completion/completions/picket
  picket completions fish > ~/.config/fish/completions/picket.fish")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Subcommand)]
enum Ct {
    /// Read and verify logs up to their current heads, printing a line of JSON for each match
    Scan(scan::Arguments),
}

#[derive(Subcommand)]
enum Names {
    /// Print a line of JSON for each name on standard input that resembles a brand
    Check(names::Arguments),
}

#[derive(Subcommand)]
enum Scams {
    /// Sum up the Canadian Anti-Fraud Centre's CSV as JSON that is small enough to import on AWS
    SummarizeCafc(cafc::Arguments),
}

pub fn run() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Serve(arguments) => block_on(serve::run(arguments)),
        Command::Backup(arguments) => block_on(backup::run(arguments)),
        Command::Restore(arguments) => block_on(restore::run(arguments)),
        Command::Completions { shell } => complete(shell),
        Command::Ct(Ct::Scan(arguments)) => block_on(scan::run(arguments)),
        Command::Names(Names::Check(arguments)) => names::run(&arguments),
        Command::Scams(Scams::SummarizeCafc(arguments)) => cafc::run(&arguments),
        Command::Openapi => commands::print_line(&mut io::stdout(), &picket_services::openapi::document()),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        // The reader has seen enough, as with `| head`.
        Err(error)
            if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("picket: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn complete(shell: clap_complete::Shell) -> anyhow::Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Command::command(), "picket", &mut script);
    Ok(io::stdout().write_all(&script)?)
}

fn block_on(command: impl Future<Output = anyhow::Result<()>>) -> anyhow::Result<()> {
    // Files and DNS lookups wait for a thread. Tokio's own limit of 512 would allow a gigabyte of stacks.
    tokio::runtime::Builder::new_multi_thread().enable_all().max_blocking_threads(32).build()?.block_on(command)
}
