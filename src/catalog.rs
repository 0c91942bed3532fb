//! All schemes and ready-made profiles, from the `CATALOG` of each folder that has some.

use crate::model::{Result, Scheme, msg, unknown};
use crate::profiles::Template;
use crate::{profiles, schemes, studies};

pub fn schemes() -> impl Iterator<Item = &'static Scheme> + Clone {
    schemes::CATALOG
        .iter()
        .chain(studies::CATALOG)
        .copied()
        .flatten()
}

pub fn scheme(id: &str) -> Result<&'static Scheme> {
    let ids = schemes().map(|scheme| scheme.id);
    schemes()
        .find(|scheme| scheme.id == id)
        .ok_or_else(|| unknown(msg!(scheme_word), id, ids))
}

pub fn templates() -> impl Iterator<Item = &'static Template> + Clone {
    profiles::CATALOG.iter().copied().flatten()
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::BTreeSet;

    fn assert_distinct<'a>(names: impl Iterator<Item = &'a str>, owner: &str) {
        let mut seen = BTreeSet::new();
        for name in names {
            assert!(seen.insert(name), "`{name}` stands twice in {owner}");
        }
    }

    #[test]
    fn no_id_or_parameter_stands_twice() {
        assert_distinct(schemes().map(|scheme| scheme.id), "the schemes");
        assert_distinct(
            templates().map(|template| template.id),
            "the ready-made profiles",
        );
        let lists = schemes()
            .map(|scheme| (scheme.id, scheme.parameters))
            .chain(templates().map(|template| (template.id, template.parameters)));
        for (id, parameters) in lists {
            assert_distinct(parameters.iter().map(|parameter| parameter.name), id);
        }
    }

    #[test]
    fn the_schemes_of_a_family_stand_together() {
        let mut families: Vec<&str> = schemes().map(|scheme| scheme.family.as_str()).collect();
        families.dedup();
        assert_distinct(families.into_iter(), "the order of the families");
    }
}
