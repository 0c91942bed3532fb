//! Every language has every message, with the same arguments as the English one.

use axode::Project;
use fluent_syntax::ast::{
    Entry, Expression, InlineExpression, Pattern, PatternElement, VariantKey,
};
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

/// English has these in the projects and in the flags' own comments. `cli` checks the help.
const NOT_IN_ENGLISH: [&str; 2] = ["examples.ftl", "help.ftl"];

/// What a message takes, and the forms of each of its choices by number.
#[derive(Debug, Default)]
struct Shape {
    arguments: BTreeSet<String>,
    plural_forms: Vec<BTreeSet<String>>,
}

type Catalogue = BTreeMap<String, Shape>;

fn add_to_shape(pattern: &Pattern<&str>, shape: &mut Shape) {
    for element in &pattern.elements {
        let PatternElement::Placeable { expression } = element else {
            continue;
        };
        let (value, variants) = match expression {
            Expression::Inline(value) => (value, &[][..]),
            Expression::Select { selector, variants } => (selector, &variants[..]),
        };
        if let InlineExpression::VariableReference { id } = value {
            shape.arguments.insert(id.name.into());
        }
        let mut forms = BTreeSet::new();
        for variant in variants {
            if let VariantKey::Identifier { name } = variant.key {
                forms.insert(name.to_string());
            }
            add_to_shape(&variant.value, shape);
        }
        shape
            .plural_forms
            .extend((!forms.is_empty()).then_some(forms));
    }
}

fn catalogue(text: &str) -> Catalogue {
    let mut catalogue = Catalogue::new();
    for entry in fluent_syntax::parser::parse(text).unwrap().body {
        let Entry::Message(message) = entry else {
            continue;
        };
        let mut shape = Shape::default();
        add_to_shape(&message.value.unwrap(), &mut shape);
        assert!(
            catalogue.insert(message.id.name.into(), shape).is_none(),
            "`{}` stands twice",
            message.id.name
        );
    }
    catalogue
}

fn entries(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
}

fn locales() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("assets/locales")
}

fn read(language: &Path, is_wanted: impl Fn(&Path) -> bool) -> Catalogue {
    let texts: Vec<String> = entries(language)
        .filter(|file| is_wanted(file))
        .map(|file| std::fs::read_to_string(file).unwrap())
        .collect();
    catalogue(&texts.join("\n"))
}

fn messages(language: &Path) -> Catalogue {
    read(language, |file| {
        !NOT_IN_ENGLISH.iter().any(|name| file.ends_with(name))
    })
}

fn translations() -> Vec<PathBuf> {
    let folders: Vec<PathBuf> = entries(&locales())
        .filter(|folder| !folder.ends_with("en"))
        .collect();
    assert!(!folders.is_empty());
    folders
}

fn differences(english: &Catalogue, other: &Catalogue) -> Vec<String> {
    let mut differences = Vec::new();
    for (id, shape) in english {
        match other.get(id) {
            None => differences.push(format!("{id} is missing")),
            Some(translated) if translated.arguments != shape.arguments => {
                differences.push(format!("{id} has other arguments"))
            }
            Some(_) => {}
        }
    }
    differences.extend(
        other
            .keys()
            .filter(|id| !english.contains_key(*id))
            .map(|id| format!("{id} is left over")),
    );
    differences
}

#[test]
fn each_language_has_the_english_messages_and_no_others() {
    let found = differences(
        &catalogue("a = A\nb = { $x }\n"),
        &catalogue("b = { $y }\nc = C\n"),
    );
    assert_eq!(
        found,
        ["a is missing", "b has other arguments", "c is left over"]
    );

    let english = messages(&locales().join("en"));
    for language in translations() {
        assert_eq!(
            differences(&english, &messages(&language)),
            [""; 0],
            "{}",
            language.display()
        );
    }
}

#[test]
fn each_language_has_the_title_and_the_notes_of_each_example() {
    let mut wanted = BTreeSet::new();
    for name in Project::examples() {
        let text = Project::example(name).unwrap().to_text();
        let keys = ["title", "notes"]
            .into_iter()
            .filter(|key| text.contains(&format!("\n    {key}: \"")));
        wanted.extend(keys.map(|key| format!("example_{}_{key}", name.replace('-', "_"))));
    }
    for language in translations() {
        let found: BTreeSet<String> = read(&language, |file| file.ends_with("examples.ftl"))
            .into_keys()
            .collect();
        let unmatched: Vec<_> = wanted.symmetric_difference(&found).collect();
        assert!(
            unmatched.is_empty(),
            "{} lacks or has left over {unmatched:?}",
            language.display()
        );
    }
}

/// Ukrainian has one form for 1, 21, 31…, and English only for 1.
#[test]
fn each_choice_by_number_has_a_singular_and_another_form() {
    for language in entries(&locales()) {
        for (id, shape) in messages(&language) {
            let is_whole = |forms: &BTreeSet<String>| forms.contains("one") && forms.len() > 1;
            assert!(
                shape.plural_forms.iter().all(is_whole),
                "{id} in {}",
                language.display()
            );
        }
    }
}
