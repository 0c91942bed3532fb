//! Builds the data in `projects/` and `assets/locales/` into the program.
//!
//! Adding an example or a language needs no change to the source. Each English message also
//! becomes a Rust item, so that a misspelt id or a missing argument does not compile.

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};
use std::collections::BTreeSet;
use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The messages of these files are looked up by the name of a lesson or a choice, not by `msg!`.
const LOOKED_UP_BY_NAME: [&str; 2] = ["lessons", "choices"];

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=projects");
    println!("cargo::rerun-if-changed=assets/locales");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    fs::write(out.join("examples.rs"), examples()?)?;
    fs::write(out.join("languages.rs"), languages()?)?;
    fs::write(out.join("message_ids.rs"), message_ids()?)?;
    Ok(())
}

fn entries(folder: &Path, is_wanted: impl Fn(&Path) -> bool) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        paths.push(entry?.path());
    }
    paths.retain(|path| is_wanted(path));
    paths.sort();
    Ok(paths)
}

fn files(folder: &Path, extension: &str) -> Result<Vec<PathBuf>> {
    entries(folder, |path| {
        path.extension().is_some_and(|found| found == extension)
    })
}

fn stem(path: &Path) -> String {
    path.file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into()
}

/// The name and the text of each example.
fn examples() -> Result<String> {
    let mut list = String::new();
    for path in files(Path::new("projects"), "ron")? {
        write!(
            list,
            "({:?}, {:?}),",
            stem(&path),
            fs::read_to_string(&path)?
        )?;
    }
    Ok(format!("&[{list}]"))
}

/// The code of each language, and all its messages as one text.
fn languages() -> Result<String> {
    let mut list = String::new();
    for folder in entries(Path::new("assets/locales"), Path::is_dir)? {
        let mut messages = String::new();
        for path in files(&folder, "ftl")? {
            let text = fs::read_to_string(&path)?;
            parse(&path, &text)?;
            writeln!(messages, "{text}")?;
        }
        write!(list, "({:?}, {messages:?}),", stem(&folder))?;
    }
    Ok(format!("&[{list}]"))
}

fn parse<'a>(path: &Path, text: &'a str) -> Result<Vec<Entry<&'a str>>> {
    match fluent_syntax::parser::parse(text) {
        Ok(resource) => Ok(resource.body),
        Err((_, faults)) => {
            let before = text.bytes().take(faults[0].pos.start);
            let line = before.filter(|byte| *byte == b'\n').count() + 1;
            Err(format!("{}, line {line}: {}", path.display(), faults[0]).into())
        }
    }
}

/// A constant for each message without arguments, and a struct for each that has some.
fn message_ids() -> Result<String> {
    let mut items = String::new();
    let mut known = BTreeSet::new();
    for path in files(Path::new("assets/locales/en"), "ftl")? {
        if LOOKED_UP_BY_NAME.contains(&stem(&path).as_str()) {
            continue;
        }
        let text = fs::read_to_string(&path)?;
        for entry in parse(&path, &text)? {
            let Entry::Message(message) = entry else {
                continue;
            };
            let id = message.id.name;
            if !known.insert(id.to_string()) {
                return Err(format!("{}: `{id}` is already a message", path.display()).into());
            }
            let mut arguments = BTreeSet::new();
            if let Some(pattern) = &message.value {
                collect_arguments(pattern, &mut arguments);
            }
            writeln!(items, "{}", item(id, &arguments))?;
        }
    }
    Ok(items)
}

fn item(id: &str, arguments: &BTreeSet<&str>) -> String {
    if arguments.is_empty() {
        return format!("pub const {id}: MessageId = MessageId({id:?});");
    }
    let (mut fields, mut pairs) = (String::new(), String::new());
    for name in arguments {
        fields += &format!("pub {name}: Message,");
        pairs += &format!("({name:?}, self.{name}),");
    }
    let message = format!("Message::Catalogued(MessageId({id:?}), vec![{pairs}])");
    format!(
        "pub struct {id} {{ {fields} }} impl {id} {{ pub fn filled(self) -> Message {{ {message} }} }}"
    )
}

fn collect_arguments<'a>(pattern: &Pattern<&'a str>, names: &mut BTreeSet<&'a str>) {
    for element in &pattern.elements {
        let PatternElement::Placeable { expression } = element else {
            continue;
        };
        let (value, variants) = match expression {
            Expression::Inline(value) => (value, &[][..]),
            Expression::Select { selector, variants } => (selector, &variants[..]),
        };
        if let InlineExpression::VariableReference { id } = value {
            names.insert(id.name);
        }
        for variant in variants {
            collect_arguments(&variant.value, names);
        }
    }
}
