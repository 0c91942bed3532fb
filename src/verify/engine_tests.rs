//! The engine's closed forms, held against its general map on the real examples.

use crate::envelope::Link;
use crate::geometry::spaced;

#[test]
fn the_closed_form_is_the_general_map_in_every_example() {
    let mut compared = 0;
    for (name, project) in crate::project::examples::all() {
        for envelope in project
            .0
            .probe(1e-2, &Default::default())
            .unwrap()
            .envelopes
        {
            let (family, kinematics) = (&envelope.family, envelope.family.kinematics);
            let has_closed_form = family.contact(family.profile.at(0.0)).series().is_some();
            if !has_closed_form {
                continue;
            }
            for (u, t) in spaced(0.0, family.profile.span(), 23).zip(spaced(
                family.range.0,
                family.range.1,
                23,
            )) {
                let on_profile = family.profile.at(u);
                let (quick, general) = (
                    family.vertex(u, t, Link::Jump),
                    kinematics.image(on_profile, t),
                );
                let on_axis = general.at.y.abs() < 1e-9;
                let miss = (quick.at - general.at).norm() + (quick.turned - general.turned).abs();
                assert!(miss < 1e-9, "{name}: {quick:?} {general:?}");
                assert!(
                    on_axis || (quick.normal - general.normal).norm() < 1e-9,
                    "{name}: {quick:?} {general:?}"
                );
                let touch = kinematics.touch(on_profile, t);
                let value = family.contact(on_profile).value(t);
                assert!(
                    (value - touch.normal.dot(&touch.velocity)).abs() < 1e-9,
                    "{name}: f at {u}, {t}"
                );
            }
            compared += 1;
        }
    }
    assert!(
        compared > 50,
        "only {compared} envelopes have a closed form"
    );
}
