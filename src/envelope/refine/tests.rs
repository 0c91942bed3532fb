use super::*;
use crate::envelope::fixtures::*;
use std::f64::consts::PI;

const SAG: f64 = 1e-4;

fn refined(family: &Family, curve: &[Vertex], windowed: bool) -> Vec<Vertex> {
    Refiner {
        family,
        view: |v: &Vertex| Some(v.at),
        sag: SAG,
        windowed,
        cancel: &Cancel::default(),
    }
    .refine(curve)
    .unwrap()
}

#[test]
fn a_circle_gets_the_chords_that_it_needs_and_few_more() {
    for backwards in [false, true] {
        for profile in from_every_start(&disc(V2::zeros(), 5.0).reversed_if(backwards)) {
            let (family, coarse) = outline(&profile);
            let fine = refined(&family, &coarse, true);
            for w in fine.windows(2) {
                assert_near(((w[0].at + w[1].at) / 2.0).norm(), 5.0, SAG);
            }
            let needed = PI / (1.0 - SAG / 5.0).acos();
            assert!(
                (fine.len() as f64) < 1.15 * needed,
                "{} chords for {needed}",
                fine.len()
            );
        }
    }
}

#[test]
fn an_s_bend_is_not_mistaken_for_its_chord() {
    let bend = Profile::of([Shape::Cubic([
        v2(-3.0, 0.0),
        v2(-1.0, 1.0),
        v2(1.0, -1.0),
        v2(3.0, 0.0),
    ])]);
    for backwards in [false, true] {
        let (family, coarse) = outline(&bend.reversed_if(backwards));
        for w in refined(&family, &coarse, true).windows(2) {
            for share in [0.25, 0.5, 0.75] {
                let exact = family.between(&w[0], &w[1], share).at;
                assert_near(foot_on_chord(exact, w[0].at, w[1].at).1, 0.0, 1.5 * SAG);
            }
        }
    }
}

#[test]
fn remote_and_rough_curves_stay_coarse() {
    let (family, mut coarse) = outline(&disc(v2(100.0, 0.0), 5.0));
    assert_eq!(refined(&family, &coarse, true).len(), coarse.len());
    assert!(refined(&family, &coarse, false).len() > 400);
    for vertex in &mut coarse {
        vertex.rough = true;
    }
    assert_eq!(refined(&family, &coarse, false).len(), coarse.len());
}
