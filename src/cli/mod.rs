//! The command line: the only code that prints or sets the exit status.
//!
//! It parses, calls the public library, prints and writes files.

mod adopt;
mod atomic;
mod batch;
mod check;
mod choices;
mod completions;
mod console;
mod diff;
mod globals;
mod history;
mod impact;
mod import;
mod init;
mod inputs;
mod interrupt;
mod invocation;
mod list;
mod output;
mod propose;
mod rows;
mod run;
mod schema;
mod sensitivity;
mod show;
mod site;
mod verify;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

use globals::Globals;

/// Diff versions of a rulebook, and report what the change does to the numbers.
#[derive(Parser)]
#[command(name = "rulediff", version, max_term_width = 100)]
#[command(after_help = "Example:\n  rulediff init my-rules")]
struct Arguments {
    #[command(flatten)]
    globals: Globals,
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Impact(impact::Args),
    Diff(diff::Args),
    Run(run::Args),
    Check(check::Args),
    Verify(verify::Args),
    History(history::Args),
    Show(show::Args),
    List(list::Args),
    Propose(propose::Args),
    Adopt(adopt::Args),
    Import(import::Args),
    Batch(batch::Args),
    Sensitivity(sensitivity::Args),
    Site(site::Args),
    Init(init::Args),
    Schema(schema::Args),
    Completions(completions::Args),
}

/// How a command ended, when its input was good.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Outcome {
    Done,
    CheckFailed,
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let Arguments { globals, command } = Arguments::parse();
    rulediff::front_end::spell_with(invocation::spell);
    // If the system refuses, a signal still ends the process, only less tidily.
    let _ = interrupt::clean_up_on_signal();
    let outcome = match command {
        Command::Impact(args) => args.run(&globals),
        Command::Run(args) => args.run(&globals),
        Command::Check(args) => args.run(&globals),
        Command::Site(args) => args.run(&globals),
        Command::Sensitivity(args) => args.run(&globals),
        Command::Init(args) => args.run(),
        Command::Schema(args) => args.run(&globals),
        Command::Completions(args) => args.run(),
        Command::Verify(args) => args.run(&globals),
        Command::Diff(args) => args.run(&globals),
        Command::History(args) => args.run(&globals),
        Command::Show(args) => args.run(&globals),
        Command::List(args) => args.run(&globals),
        Command::Propose(args) => args.run(&globals),
        Command::Adopt(args) => args.run(&globals),
        Command::Import(args) => args.run(&globals),
        Command::Batch(args) => args.run(&globals),
    };
    globals.report_warnings();
    match outcome {
        Ok(Outcome::Done) => ExitCode::SUCCESS,
        Ok(Outcome::CheckFailed) => ExitCode::from(1),
        Err(error) => {
            console::diagnose(error.diagnostics());
            ExitCode::from(2)
        }
    }
}
