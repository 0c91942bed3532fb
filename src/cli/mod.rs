//! The command line.
//!
//! Results go to the standard output, and notes and errors to the standard error.

mod arguments;
mod commands;
mod help;
mod input;

use crate::model::{Error, Result, msg};
use crate::present::language::{Language, Locale, tr};
use arguments::Cli;
use clap::FromArgMatches;
use commands::Answer;
use std::ffi::OsString;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

/// The exit status where `--strict` has met a finding.
const FAULTY: u8 = 1;
/// The exit status for an error, which clap also uses.
const REFUSED: u8 = 2;

/// Runs the `axode` program with the process's arguments.
pub fn run() -> ExitCode {
    let words: Vec<OsString> = std::env::args_os().collect();
    // The help and the parsers' errors need the language before the flags have been read.
    let language = language_among(&words).unwrap_or_default();
    Locale {
        language,
        inches: false,
    }
    .adopt();
    let matches = help::command_in(language).get_matches_from(words);
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    Locale {
        language: cli.language.unwrap_or_default(),
        inches: cli.inches,
    }
    .adopt();
    match answer(cli).and_then(|answer| print(&answer.text).map(|()| answer.is_faulty)) {
        Ok(false) => ExitCode::SUCCESS,
        Ok(true) => ExitCode::from(FAULTY),
        Err(error) => {
            eprintln!("axode: {}", tr(error));
            ExitCode::from(REFUSED)
        }
    }
}

/// The language that `--language CODE` or `--language=CODE` asks for.
fn language_among(words: &[OsString]) -> Option<Language> {
    words.iter().enumerate().find_map(|(i, word)| {
        let code = match word.to_str()?.strip_prefix("--language")? {
            "" => words.get(i + 1)?.to_str()?,
            rest => rest.strip_prefix('=')?,
        };
        Language::with_code(code)
    })
}

fn answer(cli: Cli) -> Result<Answer> {
    match cli.command {
        Some(_) if cli.project.is_some() => Err(Error::new(msg!(command_comes_first))),
        Some(command) => commands::execute(command),
        None => crate::app::run(cli.project.as_deref(), cli.language, cli.inches)
            .map(|()| Answer::default()),
    }
}

fn print(text: &str) -> Result<()> {
    match std::io::stdout().write_all(text.as_bytes()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(msg!(cannot_print_result, error)))
        }
        _ => Ok(()),
    }
}
