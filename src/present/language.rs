//! The user's language. Everything is worked out and worded in English, and translated where it is shown.
//!
//! The catalogue pairs each message with its translation. A `{}` stands for whatever was put into the
//! message, which is translated in its turn.

use serde::{Deserialize, Serialize};
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::sync::LazyLock;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Language {
    #[default]
    #[value(name = "en")]
    English,
    #[value(name = "uk")]
    Ukrainian,
}

thread_local! {
    static LANGUAGE: Cell<Language> = const { Cell::new(Language::English) };
    static KNOWN: RefCell<HashMap<(String, bool), Option<String>>> = RefCell::default();
}

impl Language {
    pub fn current() -> Self {
        LANGUAGE.get()
    }

    /// For the calling thread.
    pub fn adopt(self) {
        LANGUAGE.set(self);
    }
}

const FILES: [&str; 9] = [
    include_str!("../../assets/uk/drawings-and-terms.tsv"),
    include_str!("../../assets/uk/programs-and-checks.tsv"),
    include_str!("../../assets/uk/command-line.tsv"),
    include_str!("../../assets/uk/window-and-files.tsv"),
    include_str!("../../assets/uk/studies-and-findings.tsv"),
    include_str!("../../assets/uk/rolling-and-profiles.tsv"),
    include_str!("../../assets/uk/grooves-and-examples.tsv"),
    include_str!("../../assets/uk/teaching-and-editing.tsv"),
    include_str!("../../assets/uk/words.tsv"),
];

struct Catalogue {
    plain: HashMap<&'static str, &'static str>,
    /// The fixed stretches of each message that has gaps; those with the most words first.
    patterns: Vec<(Vec<&'static str>, &'static str)>,
}

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| {
    let entries = FILES.iter().flat_map(|file| file.lines()).filter_map(|line| line.split_once('\t'));
    let (gapped, plain): (Vec<_>, Vec<_>) = entries.partition(|(english, _)| english.contains("{}"));
    let mut patterns: Vec<(Vec<&str>, &str)> =
        gapped.into_iter().map(|(english, own)| (english.split("{}").collect(), own)).collect();
    patterns.sort_by_key(|(fixed, _)| std::cmp::Reverse(fixed.concat().len()));
    Catalogue { plain: plain.into_iter().collect(), patterns }
});

/// Whether there are words in it, as against numbers, symbols, file names and names of parameters.
pub fn has_english(text: &str) -> bool {
    text.split_whitespace().filter(|word| !word.starts_with("--") && !word.starts_with("(.") && !word.contains('`')).any(|word| {
        let word = word.trim_matches(|c: char| !c.is_alphanumeric());
        word.len() > 1
            && word.chars().all(|c| c.is_ascii_alphabetic() || "µ-'".contains(c))
            && word.chars().any(char::is_lowercase)
    })
}

/// What stands in the gaps between the fixed stretches, each put through `fill`.
fn gaps(text: &str, fixed: &[&str], fill: &dyn Fn(&str) -> Option<String>) -> Option<Vec<String>> {
    let rest = text.strip_prefix(fixed[0])?;
    if let [_, last] = fixed {
        return Some(vec![fill(rest.strip_suffix(last)?)?]);
    }
    let split = |(at, _): (usize, &str)| {
        let later = gaps(&rest[at..], &fixed[1..], fill)?;
        Some([fill(&rest[..at])?].into_iter().chain(later).collect())
    };
    rest.match_indices(fixed[1]).find_map(split)
}

pub fn with_first(text: &str, upper: bool) -> String {
    let first = |c: char| if upper { c.to_uppercase().collect::<String>() } else { c.to_lowercase().collect() };
    text.chars().take(1).map(first).collect::<String>() + text.get(text.chars().next().map_or(0, char::len_utf8)..).unwrap_or("")
}

/// `strict` gives up unless every word is known; otherwise the user's own words may stand in the gaps.
fn search(text: &str, strict: bool) -> Option<String> {
    let upper = text.starts_with(char::is_uppercase);
    let plain = |text: &str| CATALOGUE.plain.get(text).map(|own| own.to_string());
    if let Some(own) = plain(text).or_else(|| Some(with_first(&plain(&with_first(text, !upper))?, upper))) {
        return Some(own);
    } else if !has_english(text) {
        return Some(text.into());
    }
    let inner = |part: &str| translated(part, true).or_else(|| (!strict).then(|| translated(part, false).unwrap_or(part.into())));
    let fitting = |(fixed, own): &(Vec<&str>, &str)| {
        let telling = strict || fixed.concat().len() > 5;
        let filled = (telling && fixed.iter().all(|part| text.contains(part))).then(|| gaps(text, fixed, &inner))??;
        Some(filled.iter().zip(1..).fold(own.to_string(), |own, (part, n)| own.replace(&format!("{{{n}}}"), part)))
    };
    let joined = |joint: &str| {
        text.match_indices(joint).find_map(|(at, _)| {
            let (first, second) = text.split_at(at + joint.trim_end().len());
            Some(format!("{}{}{}", inner(first)?, &second[..1], inner(&second[1..])?))
        })
    };
    let unwrapped = || {
        let first = text.chars().next().filter(|c| !c.is_alphabetic()).map(|c| text.split_at(c.len_utf8()));
        let last = text.char_indices().last().filter(|(_, c)| !c.is_alphanumeric()).map(|(at, _)| text.split_at(at));
        let ending = last.and_then(|(rest, mark)| Some(translated(rest, strict)? + mark));
        ending.or_else(|| {
            first
                .filter(|(mark, _)| !mark.starts_with(char::is_numeric))
                .and_then(|(mark, rest)| Some(mark.to_string() + &translated(rest, strict)?))
        })
    };
    // Sentences part first, or a gap at the end of one would swallow the next.
    let sentences = || strict.then(|| joined(". ")).flatten();
    let joints: &[&str] = if strict { &[": ", ", ", " "] } else { &[". ", ": "] };
    sentences()
        .or_else(|| CATALOGUE.patterns.iter().find_map(fitting))
        .or_else(unwrapped)
        .or_else(|| joints.iter().find_map(|joint| joined(joint)))
}

fn translated(text: &str, strict: bool) -> Option<String> {
    let key = (text.to_string(), strict);
    KNOWN.with_borrow(|known| known.get(&key).cloned()).unwrap_or_else(|| {
        let own = search(text, strict);
        KNOWN.with_borrow_mut(|known| known.insert(key, own.clone()));
        own
    })
}

/// A message in the user's language. What the catalogue does not know stays as it is.
pub fn tr(text: impl AsRef<str>) -> String {
    let text = text.as_ref();
    if Language::current() == Language::English {
        return text.into();
    }
    // Dragging a number makes new messages without end.
    KNOWN.with_borrow_mut(|known| (known.len() > 50_000).then(|| known.clear()));
    let line = |line: &str| if line.len() > 600 { None } else { translated(line, true).or_else(|| translated(line, false)) };
    text.split('\n').map(|text| line(text).unwrap_or(text.into())).collect::<Vec<_>>().join("\n")
}
