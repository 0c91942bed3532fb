//! The help in the user's language.
//!
//! The English is in the doc comments of the commands and flags. Another language has a file
//! `help.ftl`, with these ids, in which a name has underscores for its hyphens:
//!
//! - `help_COMMAND` says what a command does. The program itself is the command `axode`.
//! - `help_flag_FLAG` explains a flag, in every command that has no entry of its own for it.
//! - `help_COMMAND_FLAG` explains it in one command.
//! - `help_heading_FLAG` is the heading of the group of flags that starts with this one.

use super::arguments::Cli;
use crate::present::language::Language;
use clap::{Arg, Command, CommandFactory};

/// The commands and flags. A text that the language lacks stays in English.
pub fn command_in(language: Language) -> Command {
    translated(Cli::command(), &mut |ids, _| {
        ids.iter().find_map(|id| language.look_up(&[id]))
    })
}

/// Replaces each text with what `translation` gives for its possible ids and its English.
fn translated(
    mut command: Command,
    translation: &mut dyn FnMut(&[String], &str) -> Option<String>,
) -> Command {
    let name = command.get_name().replace('-', "_");
    let about = command
        .get_about()
        .map(ToString::to_string)
        .unwrap_or_default();
    if let Some(text) = translation(&[format!("help_{name}")], &about) {
        command = command.about(text);
    }
    let flags: Vec<Arg> = command.get_arguments().cloned().collect();
    let command = command.mut_args(|mut flag| {
        let id = flag.get_id();
        let help = flag.get_help().map(ToString::to_string).unwrap_or_default();
        if let Some(text) = translation(
            &[format!("help_{name}_{id}"), format!("help_flag_{id}")],
            &help,
        ) {
            flag = flag.help(text);
        }
        let Some(heading) = flag.get_help_heading() else {
            return flag;
        };
        let first = flags
            .iter()
            .find(|other| other.get_help_heading() == Some(heading))
            .unwrap_or(&flag);
        match translation(&[format!("help_heading_{}", first.get_id())], heading) {
            // clap wants a heading to last as long as the program.
            Some(text) => flag.help_heading(&*text.leak()),
            None => flag,
        }
    });
    command.mut_subcommands(|subcommand| translated(subcommand, translation))
}

#[test]
fn every_language_has_each_help_text_and_no_other() {
    use std::collections::BTreeMap;
    for language in Language::all().filter(|language| *language != Language::ENGLISH) {
        let path = format!(
            "{}/assets/locales/{}/help.ftl",
            env!("CARGO_MANIFEST_DIR"),
            language.code()
        );
        let file = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
        let mut faults = Vec::new();
        let mut english_by_id: BTreeMap<String, String> = BTreeMap::new();
        translated(Cli::command(), &mut |ids, english| {
            match ids.iter().find(|id| language.look_up(&[id]).is_some()) {
                None => faults.push(format!("it lacks {}: {english}", ids.join(" or "))),
                Some(id)
                    if english_by_id.entry(id.clone()).or_insert(english.into()) != english =>
                {
                    faults.push(format!(
                        "{id} stands for two texts, so it needs {}: {english}",
                        ids[0]
                    ));
                }
                Some(_) => {}
            }
            None
        });
        let entries = file
            .lines()
            .filter(|line| line.starts_with(char::is_alphabetic));
        let ids = entries.filter_map(|line| Some(line.split_once('=')?.0.trim()));
        faults.extend(
            ids.filter(|id| !english_by_id.contains_key(*id))
                .map(|id| format!("{id} is left over")),
        );
        assert!(faults.is_empty(), "{path}:\n{}", faults.join("\n"));
    }
}
