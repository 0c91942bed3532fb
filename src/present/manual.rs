//! Keeps the manual's page of schemes and parameters equal to their declarations.

use super::language::plain;
use crate::catalog;
use crate::model::{COMMON, Given, Parameter};
use crate::project::examples;
use std::fmt::Write;

fn table(page: &mut String, parameters: &[Parameter]) {
    page.push_str("\n| Parameter | Default | Takes | Meaning |\n|---|---|---|---|\n");
    for p in parameters {
        let only = p.only.map_or("", |given| {
            if given == Given::Part {
                " Only with a given part."
            } else {
                " Only with a given tool."
            }
        });
        let takes = plain(p.accepts());
        let takes = [
            "a whole number from ",
            "a number from ",
            "a number of ",
            "one of ",
        ]
        .iter()
        .fold(takes, |takes, words| takes.replace(words, ""));
        writeln!(
            page,
            "| `{}` | {} | {takes} | {}{only} |",
            p.name,
            p.default_value(),
            plain(p.help).replace('|', "\\|")
        )
        .unwrap();
    }
}

fn page() -> String {
    let mut page = String::from(
        "# Schemes and parameters\n\nLengths are in millimetres and angles in degrees. `auto` lets a number follow from the others or from a ready-made profile.\n\
         This page is made from the declarations in the source: `AXODE_REWRITE=1 cargo test --lib manual` rewrites it.\n\n## Every project\n",
    );
    table(&mut page, COMMON);
    let mut family = None;
    for scheme in catalog::schemes() {
        if family.replace(scheme.family) != Some(scheme.family) {
            write!(page, "\n## {}\n", plain(scheme.family)).unwrap();
        }
        write!(
            page,
            "\n### {} (`{}`)\n\n{}\n\n",
            plain(scheme.title),
            scheme.id,
            plain(scheme.about)
        )
        .unwrap();
        for side in [&scheme.part, &scheme.tool] {
            let Some(coordinates) = side.coordinates else {
                continue;
            };
            let ready: Vec<String> = catalog::templates()
                .filter(|template| template.slots.contains(&side.slot))
                .map(|t| format!("`{}`", t.id))
                .collect();
            let ready = if ready.is_empty() {
                String::new()
            } else {
                format!(" Ready-made: {}.", ready.join(", "))
            };
            writeln!(
                page,
                "- The {}: {}.{ready}",
                plain(side.name),
                plain(coordinates)
            )
            .unwrap();
        }
        let its_examples = examples::all()
            .iter()
            .filter(|(_, project)| project.0.scheme == scheme.id);
        writeln!(
            page,
            "- Examples: {}.",
            its_examples
                .map(|(name, _)| format!("`{name}`"))
                .collect::<Vec<_>>()
                .join(", ")
        )
        .unwrap();
        table(&mut page, scheme.parameters);
    }
    page.push_str("\n## Ready-made profiles\n");
    for template in catalog::templates() {
        write!(
            page,
            "\n### {} (`{}`)\n",
            plain(template.title),
            template.id
        )
        .unwrap();
        table(&mut page, template.parameters);
    }
    page
}

#[test]
fn the_manual_lists_every_scheme_and_parameter() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/schemes.md");
    if std::env::var_os("AXODE_REWRITE").is_some() {
        std::fs::write(path, page()).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == page(),
        "docs/schemes.md is out of date; its first lines say how to rewrite it"
    );
}

#[test]
fn the_architecture_page_shows_its_scheme_as_it_is() {
    let page = include_str!("../../docs/architecture.md");
    let listing = format!("```rust\n{}```", include_str!("../schemes/tangential.rs"));
    assert!(
        page.contains(&listing),
        "docs/architecture.md must list src/schemes/tangential.rs"
    );
}
