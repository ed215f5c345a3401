//! The `picket` program: everything on one machine, and the commands that need no server.

mod commands;
pub mod host;

use std::{io, process::ExitCode};

use clap::{Parser, Subcommand};

use commands::{cafc, names, scan, serve};

/// Finds abuse and sees it through to removal.
#[derive(Parser)]
#[command(
    name = "picket",
    version,
    after_help = "Settings come from PICKET_* environment variables: see docs/configuration.md."
)]
enum Command {
    /// Run the API, the console and the background jobs
    Serve(serve::Arguments),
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
    Openapi,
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

fn block_on(command: impl Future<Output = anyhow::Result<()>>) -> anyhow::Result<()> {
    tokio::runtime::Runtime::new()?.block_on(command)
}
