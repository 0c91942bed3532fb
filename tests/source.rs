//! The rules that keep the source in shape: its layers, its words and its thresholds.
//!
//! Test code is exempt. Each rule is also run on a text that breaks it.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

/// Each uses only those before it.
const LAYERS: [&str; 20] = [
    "geometry", "body", "envelope", "removal", "model", "files", "forming", "profiles", "tools",
    "schemes", "studies", "verify", "catalog", "project", "search", "present", "exchange", "app",
    "cli", "api",
];

/// One word, number, text or sign of the source.
struct Token {
    text: String,
    line: usize,
    /// It stands in a `const` or a `static`.
    is_in_constant: bool,
    /// It stands in an assertion or a panic, whose words are for developers.
    is_in_assertion: bool,
}

struct File {
    /// From `src`.
    path: PathBuf,
    tokens: Vec<Token>,
}

fn is_group(tree: Option<&TokenTree>, delimiter: Delimiter) -> bool {
    matches!(tree, Some(TokenTree::Group(group)) if group.delimiter() == delimiter)
}

/// Appends the tokens of a stream, without its attributes, its comments and its test items.
fn flatten(stream: TokenStream, in_constant: bool, in_assertion: bool, tokens: &mut Vec<Token>) {
    let trees: Vec<TokenTree> = stream.into_iter().collect();
    let text_at = |index: usize| match trees.get(index) {
        Some(TokenTree::Group(_)) | None => String::new(),
        Some(tree) => tree.to_string(),
    };
    let (mut index, mut is_in_constant) = (0, in_constant);
    while let Some(tree) = trees.get(index) {
        let text = text_at(index);
        let attribute = index + 1 + usize::from(text_at(index + 1) == "!");
        if text == "#" && is_group(trees.get(attribute), Delimiter::Bracket) {
            index = attribute;
            if ["[test]", "[cfg(test)]"]
                .contains(&trees[attribute].to_string().replace(' ', "").as_str())
            {
                let ends_item = |index: &usize| {
                    text_at(*index) == ";" || is_group(trees.get(*index), Delimiter::Brace)
                };
                index = (index..trees.len()).find(ends_item).unwrap_or(trees.len());
            }
        } else if let TokenTree::Group(group) = tree {
            let called = text_at(index.wrapping_sub(2)) + &text_at(index.wrapping_sub(1));
            let asserts = ["assert", "panic", "unreachable", ".expect"]
                .iter()
                .any(|name| called.contains(name));
            let sign = |text: &str| Token {
                text: text.into(),
                line: 0,
                is_in_constant,
                is_in_assertion: in_assertion,
            };
            let [open, close] = match group.delimiter() {
                Delimiter::Brace => ["{", "}"],
                Delimiter::Bracket => ["[", "]"],
                _ => ["(", ")"],
            };
            tokens.push(sign(open));
            flatten(
                group.stream(),
                is_in_constant,
                in_assertion || asserts,
                tokens,
            );
            tokens.push(sign(close));
        } else {
            let starts_constant =
                ["const", "static"].contains(&text.as_str()) && text_at(index + 2) == ":";
            is_in_constant = in_constant || starts_constant || is_in_constant && text != ";";
            tokens.push(Token {
                text,
                line: tree.span().start().line,
                is_in_constant,
                is_in_assertion: in_assertion,
            });
        }
        index += 1;
    }
}

impl File {
    fn of(path: impl Into<PathBuf>, text: &str) -> Self {
        let mut tokens = Vec::new();
        flatten(text.parse().unwrap(), false, false, &mut tokens);
        Self {
            path: path.into(),
            tokens,
        }
    }

    fn layer(&self) -> &str {
        self.path
            .iter()
            .next()
            .unwrap()
            .to_str()
            .unwrap()
            .trim_end_matches(".rs")
    }

    fn fault(&self, token: &Token) -> String {
        format!("src/{}:{}: {}", self.path.display(), token.line, token.text)
    }

    fn faults(&self, is_faulty: impl Fn(&Token) -> bool) -> Vec<String> {
        self.tokens
            .iter()
            .filter(|token| is_faulty(token))
            .map(|token| self.fault(token))
            .collect()
    }

    /// The tokens that come straight after some others.
    fn after<'a>(&'a self, before: &'a [&str]) -> impl Iterator<Item = &'a Token> {
        let fits = move |run: &&[Token]| {
            run.iter()
                .zip(before)
                .all(|(token, text)| token.text == *text)
        };
        self.tokens
            .windows(before.len() + 1)
            .filter(fits)
            .map(|run| &run[run.len() - 1])
    }

    /// The first step of each path that starts at the root of the crate.
    fn layers_used(&self) -> Vec<&Token> {
        let is_root_of_layer = self.path.iter().count() == 1
            || self.path.ends_with("mod.rs") && self.path.iter().count() == 2;
        let mut used = Vec::new();
        for (index, token) in self.tokens.iter().enumerate() {
            let is_root = token.text == "crate" || is_root_of_layer && token.text == "super";
            let rest = &self.tokens[index + 1..];
            match rest {
                [colon, _, first, ..] if is_root && colon.text == ":" && first.text == "{" => {
                    used.extend(heads(&rest[3..]))
                }
                [colon, _, first, ..] if is_root && colon.text == ":" => used.push(first),
                _ => {}
            }
        }
        used.retain(|token| LAYERS.contains(&token.text.as_str()));
        used
    }
}

/// The first token of each item of a list in braces.
fn heads(list: &[Token]) -> Vec<&Token> {
    let (mut heads, mut depth, mut is_head) = (Vec::new(), 0, true);
    for token in list {
        if token.text == "}" && depth == 0 {
            break;
        }
        heads.extend(is_head.then_some(token));
        depth += i32::from(token.text == "{") - i32::from(token.text == "}");
        is_head = token.text == "," && depth == 0;
    }
    heads
}

fn rank(layer: &str) -> usize {
    LAYERS
        .iter()
        .position(|known| *known == layer)
        .unwrap_or_else(|| panic!("`{layer}` has no place among the layers"))
}

fn source() -> Vec<File> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut files, mut folders) = (Vec::new(), vec![root.clone()]);
    while let Some(folder) = folders.pop() {
        for entry in std::fs::read_dir(folder).unwrap() {
            let path = entry.unwrap().path();
            let stem = path.file_stem().unwrap().to_str().unwrap();
            if stem.ends_with("tests") || ["fixtures", "manual", "lib", "main"].contains(&stem) {
                continue;
            } else if path.is_dir() {
                folders.push(path);
            } else {
                files.push(File::of(
                    path.strip_prefix(&root).unwrap(),
                    &std::fs::read_to_string(&path).unwrap(),
                ));
            }
        }
    }
    assert!(files.len() > 100);
    files
}

/// Holds the source to a rule, and makes sure that the rule catches each of some faulty files.
fn enforce(rule: fn(&File) -> Vec<String>, faulty: &[(&str, &str)]) {
    for (path, text) in faulty {
        assert!(
            !rule(&File::of(path, text)).is_empty(),
            "the rule lets this pass: {text}"
        );
    }
    let faults: Vec<String> = source().iter().flat_map(rule).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn each_layer_uses_only_earlier_ones() {
    let rule = |file: &File| {
        let later = file
            .layers_used()
            .into_iter()
            .filter(|used| rank(&used.text) > rank(file.layer()));
        later.map(|token| file.fault(token)).collect()
    };
    enforce(
        rule,
        &[
            ("model/job.rs", "use crate::forming::pair::Pair;"),
            ("model/job.rs", "use crate::{geometry::{V2, V3}, project};"),
            ("model/mod.rs", "fn f() { super::catalog::schemes(); }"),
        ],
    );
}

/// A later layer may add a method to an earlier one's type, and a call of it needs no `use`.
#[test]
fn no_layer_calls_a_method_that_a_later_one_adds() {
    fn faults(files: &[File]) -> Vec<String> {
        let mut faults = Vec::new();
        for (rank_of_caller, layer) in LAYERS.iter().enumerate() {
            let (earlier, later): (Vec<&File>, Vec<&File>) = files
                .iter()
                .partition(|file| rank(file.layer()) <= rank_of_caller);
            let named = |keyword: &'static [&str]| {
                earlier
                    .iter()
                    .flat_map(move |file| file.after(keyword))
                    .map(|token| token.text.as_str())
            };
            let types: BTreeSet<&str> = named(&["struct"]).chain(named(&["enum"])).collect();
            let defined: BTreeSet<&str> = named(&["fn"]).collect();
            let added: BTreeSet<&str> = later
                .iter()
                .flat_map(|file| methods_added(file, &types))
                .collect();
            for file in earlier.iter().filter(|file| file.layer() == *layer) {
                let calls = file
                    .tokens
                    .windows(3)
                    .filter(|run| run[0].text == "." && run[2].text == "(")
                    .map(|run| &run[1]);
                let upward = calls.filter(|call| {
                    added.contains(call.text.as_str()) && !defined.contains(call.text.as_str())
                });
                faults.extend(upward.map(|call| file.fault(call)));
            }
        }
        faults
    }
    let circle = [
        File::of(
            "project/mod.rs",
            "struct Document; fn solve(document: Document) { document.optimise(); }",
        ),
        File::of("search/mod.rs", "impl Document { fn optimise(&self) {} }"),
    ];
    assert_eq!(faults(&circle).len(), 1);
    assert_eq!(faults(&source()), [""; 0]);
}

/// The methods in a file's `impl` blocks for any of some types.
fn methods_added<'a>(file: &'a File, types: &BTreeSet<&str>) -> Vec<&'a str> {
    let (mut methods, mut depth, mut is_foreign) = (Vec::new(), 0, false);
    for run in file.tokens.windows(3) {
        match run[0].text.as_str() {
            "impl" if depth == 0 => {
                is_foreign = types.contains(run[1].text.as_str()) && run[2].text == "{"
            }
            "fn" if depth == 1 && is_foreign => methods.push(run[1].text.as_str()),
            "{" => depth += 1,
            "}" => {
                depth -= 1;
                is_foreign &= depth > 0;
            }
            _ => {}
        }
    }
    methods
}

#[test]
fn material_removal_is_independent_of_the_engine() {
    let rule =
        |file: &File| file.faults(|token| file.layer() == "removal" && token.text == "envelope");
    enforce(rule, &[("removal/mod.rs", "use crate::envelope::Family;")]);
}

#[test]
fn only_the_window_knows_the_toolkit() {
    let rule = |file: &File| {
        file.faults(|token| {
            file.layer() != "app"
                && ["egui", "eframe", "three_d", "rfd"].contains(&token.text.as_str())
        })
    };
    enforce(rule, &[("present/picture/svg.rs", "use egui::Color32;")]);
}

#[test]
fn every_small_threshold_has_a_name() {
    let rule = |file: &File| {
        let is_threshold = |text: &str| {
            text.starts_with(|first: char| first.is_ascii_digit()) && text.contains("e-")
        };
        file.faults(|token| is_threshold(&token.text) && !token.is_in_constant)
    };
    enforce(
        rule,
        &[(
            "envelope/trim.rs",
            "const A: f64 = 1e-3; fn f(gap: f64) -> bool { gap < 1e-9 }",
        )],
    );
}

#[test]
fn words_for_people_are_in_the_catalogue() {
    /// These write other programs' formats, in which comments and names are always English.
    const FORMATS: [&str; 6] = [
        "dialect.rs",
        "gcode.rs",
        "step.rs",
        "stl.rs",
        "drawing.rs",
        "svg.rs",
    ];
    let rule = |file: &File| {
        let is_word =
            |word: &&str| word.len() > 1 && word.chars().all(|letter| letter.is_ascii_lowercase());
        let is_prose = |text: &str| {
            text.starts_with('"')
                && text
                    .trim_matches(['"', '.'])
                    .split(' ')
                    .filter(is_word)
                    .count()
                    > 2
        };
        let is_format = FORMATS.iter().any(|name| file.path.ends_with(name));
        file.faults(|token| is_prose(&token.text) && !token.is_in_assertion && !is_format)
    };
    enforce(
        rule,
        &[(
            "app/mod.rs",
            r#"fn f() { ui.label("Nothing is solved yet."); }"#,
        )],
    );
}
