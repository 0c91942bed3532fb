//! The list of all schemes and ready-made profiles, in the order of the menus and the manual.

use crate::model::{Result, Scheme, unknown};
use crate::profiles::{self, Template};
use crate::{schemes, studies};

const SCHEMES: &[&[Scheme]] = &[
    schemes::sliding::SCHEMES,
    schemes::rolling::SCHEMES,
    schemes::hob::SCHEMES,
    schemes::skiving::SCHEMES,
    schemes::free::SCHEMES,
    schemes::methods::SCHEMES,
    studies::contour::SCHEMES,
    studies::rows::SCHEMES,
    studies::face::SCHEMES,
    studies::linked::SCHEMES,
    studies::marks::SCHEMES,
    studies::turning::SCHEMES,
    studies::arched::SCHEMES,
    schemes::classical::SCHEMES,
];

const TEMPLATES: &[&[Template]] = &[
    profiles::wheels::TEMPLATES,
    profiles::flutes::TEMPLATES,
    profiles::threads::TEMPLATES,
    profiles::gears::TEMPLATES,
    profiles::rolled::TEMPLATES,
];

pub fn schemes() -> impl Iterator<Item = &'static Scheme> + Clone {
    SCHEMES.iter().copied().flatten()
}

pub fn scheme(id: &str) -> Result<&'static Scheme> {
    let ids = schemes().map(|scheme| scheme.id);
    schemes().find(|scheme| scheme.id == id).ok_or_else(|| unknown("scheme", id, ids))
}

pub fn templates() -> impl Iterator<Item = &'static Template> + Clone {
    TEMPLATES.iter().copied().flatten()
}
