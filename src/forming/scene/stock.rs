//! The stock that is still in a part's grooves or tooth spaces while the motion plays.
//!
//! A space is filled with a fan of *bristles*, from its finished profile up to the blank. A groove
//! loses each bristle where it passes the line of contact. In a generated space, each is cut down
//! by the tool's profile in all its positions so far. This is only for the eye: it leaves out the
//! feed along a gear's face, and the front of a groove is ruled and not the tool's own surface.

use crate::body::{Body, Layout};
use crate::forming::pair::Outcome;
use crate::geometry::*;
use crate::model::{ExactBody, Role, Scene, Stock};
use nalgebra::Isometry3;
use std::f64::consts::{PI, TAU};
use std::sync::OnceLock;

/// A space has so many steps between bristles, evenly along its profile.
const BRISTLE_STEPS: usize = 40;
/// Bristles would stand upright on the blank, but for this share of an even spread. That keeps them
/// off steep flanks.
const FANNING: f64 = 0.3;
/// The stock laps over the finished part by this share of the space's depth, and so covers its
/// edges.
const LAP: f64 = 0.07;
/// The stock is swept in steps of at most so many radians.
const SWEEP_STEP: f64 = 0.1;
/// The tool's positions are taken at so many steps of time.
const TIME_STEPS: usize = 240;
/// A bristle that is cut down to this share is gone. The positions only come near the flank.
const STUBBLE: f64 = 0.03;

#[derive(Clone, Copy)]
struct Bristle {
    /// On the finished profile.
    root: V2,
    /// A little deeper in the material.
    foot: V2,
    /// On the blank.
    tip: V2,
}

fn bristles(part: &Body, chain: &Profile, blank: f64) -> Vec<Bristle> {
    let evenly = ByArcLength::new(
        chain.clone(),
        chain.bounds().size() / BRISTLE_STEPS as f64,
        SWEEP_STEP,
    );
    let roots: Vec<CurvePoint> = spaced(0.0, 1.0, BRISTLE_STEPS)
        .map(|share| evenly.at(share))
        .collect();
    let is_round = matches!(part.layout, Layout::Round { .. });
    // Places along the blank are lengths, so that the lap is one too.
    let mut places: Vec<f64> = Vec::new();
    for CurvePoint { point, .. } in &roots {
        let near = places.last().map_or(0.0, |place| place / blank);
        places.push(if is_round {
            blank * unwrapped(bearing(*point), near)
        } else {
            point.x
        });
    }
    let on_blank = |place: f64| {
        if is_round {
            polar(blank, place / blank)
        } else {
            v2(place, blank)
        }
    };

    let (lowest, highest) = chain.range(|point| part.level(point));
    let lap = LAP * (highest - lowest);
    let (first, last) = (places[0], places[BRISTLE_STEPS]);
    let overlap = lap.copysign(last - first);
    let even = spaced(first - overlap, last + overlap, BRISTLE_STEPS);
    let bristle = |((root, upright), even): ((&CurvePoint, f64), f64)| {
        let share = ((upright - first) / (last - first)).clamp(0.0, 1.0);
        let upright = lerp(first - overlap, last + overlap, share);
        let foot = root.point - root.normal() * lap;
        // Beside a sharp land, the material is thinner than the lap.
        let foot = if part.level(foot) > highest {
            root.point
        } else {
            foot
        };
        Bristle {
            root: root.point,
            foot,
            tip: on_blank(lerp(upright, even, FANNING)),
        }
    };
    let all = roots.iter().zip(places).zip(even).map(bristle);
    all.filter(|bristle| bristle.tip.sum().is_finite())
        .collect()
}

/// Pairs of points, just under a space's profile and on the blank, between which the stock lies.
pub fn filling(part: &Body, chain: &Profile, blank: f64) -> Vec<(V2, V2)> {
    bristles(part, chain, blank)
        .iter()
        .map(|bristle| (bristle.foot, bristle.tip))
        .collect()
}

fn open_chains(outcome: &Outcome) -> Vec<Profile> {
    outcome
        .part_chains()
        .iter()
        .filter(|chain| !chain.is_closed())
        .cloned()
        .collect()
}

/// Rows of points of a section, each swept from `from` to an end of its own.
fn swept(surface: &Surface, columns: &[(V2, f64)], from: f64, steps: usize) -> Grid {
    let row = |share: f64| {
        let carried = |&(point, to): &(V2, f64)| {
            surface
                .sweep
                .carry(
                    surface.frame.point(point),
                    V3::zeros(),
                    lerp(from, to, share),
                )
                .0
        };
        columns.iter().map(carried).collect()
    };
    spaced(0.0, 1.0, steps).map(row).collect()
}

/// Adds the stock between feet and tops, each pair with the end of its sweep.
fn add_stock(
    mesh: &mut Mesh,
    surface: &Surface,
    from: f64,
    columns: &[(V2, V2, f64)],
    tag: Option<f32>,
) {
    let longest = columns
        .iter()
        .map(|(.., to)| (to - from).abs())
        .fold(0.0, f64::max);
    if longest == 0.0 {
        return;
    }
    let steps = (longest * surface.sweep.twist().spin.abs() / SWEEP_STEP)
        .ceil()
        .max(1.0) as usize;
    let (feet, tops): (Vec<_>, Vec<_>) = columns
        .iter()
        .map(|&(foot, top, to)| ((foot, to), (top, to)))
        .unzip();
    let tops = swept(surface, &tops, from, steps);
    let ends = swept(surface, &feet, from, 1);
    mesh.add_sheet(&tops, tag);
    mesh.add_sheet(&[ends[0].clone(), tops[0].clone()], None);
    mesh.add_sheet(&[tops[steps].clone(), ends[1].clone()], None);
}

/// For a part that runs along itself by `travel` in each unit of time, past a contact that stands
/// still. `range` is the stretch of its sweep that is shown.
pub fn in_groove(
    outcome: &Outcome,
    contact: &[Vec<V3>],
    range: (f64, f64),
    travel: f64,
) -> Option<Stock> {
    let (part, blank, chains) = (outcome.pair.part, outcome.blank, open_chains(outcome));
    let in_section = |point: &V3| {
        let (at, _, way_back) = part.surface.flatten(*point, V3::zeros());
        (at, -way_back)
    };
    let contact: Vec<(V2, f64)> = contact.iter().flatten().map(in_section).collect();
    let middle = contact.get(contact.len() / 2)?.1;
    let (from, to) = if part.surface.is_revolved() {
        (middle - PI, middle + PI)
    } else {
        range
    };
    Some(Stock::new(move |time| {
        let column = |bristle: &Bristle| {
            let distance = |touch: &&(V2, f64)| (touch.0 - bristle.root).norm_squared();
            let nearest = contact
                .iter()
                .min_by(|a, b| distance(a).total_cmp(&distance(b)));
            let front = nearest.map_or(middle, |touch| touch.1) - travel * time;
            (bristle.foot, bristle.tip, front.max(from).min(to))
        };
        let mut mesh = Mesh::default();
        for chain in &chains {
            let columns: Vec<_> = bristles(&part, chain, blank).iter().map(column).collect();
            add_stock(&mut mesh, &part.surface, from, &columns, None);
        }
        mesh
    }))
}

/// Where along z a tap or a broach has its first cutting tooth, and its first one of full size.
#[derive(Clone, Copy)]
pub struct Pass {
    pub first: f64,
    pub full: f64,
}

/// Lets the scene's tool run through the hole, from where it first touches until all is cut.
pub fn pass_through_hole(scene: &mut Scene, outcome: &Outcome, pass: Pass) {
    /// The stock is shown in at least so many steps along the hole.
    const FEWEST_STEPS: usize = 16;

    let (part, blank, chains) = (outcome.pair.part, outcome.blank, open_chains(outcome));
    let shown = scene
        .solids_of(Role::Part)
        .find_map(|solid| solid.body.as_ref());
    let (Some(ExactBody::Swept(hole)), Layout::Round { count, .. }) = (shown, part.layout) else {
        return;
    };
    let (screw, (from, to)) = (part.surface.sweep.twist(), hole.range);
    let forwards = (pass.first - pass.full).signum();
    let [entry, exit] = [-1.0, 1.0].map(|end| {
        screw.advance * (from + to) / 2.0
            + end * forwards * (screw.advance * (to - from)).abs() / 2.0
    });
    // The whole pass takes two units of time.
    let speed = (exit - entry + pass.first - pass.full) / 2.0;
    scene.span = (
        (entry - pass.first) / speed,
        ((exit - pass.full) / speed).max(0.0),
    );
    for solid in scene
        .solids
        .iter_mut()
        .filter(|solid| solid.role != Role::Part)
    {
        solid.motion = screw.scaled(speed / screw.advance);
    }
    let steps = FEWEST_STEPS.max(((to - from) * screw.spin / SWEEP_STEP) as usize);
    scene.stock = Some(Stock::new(move |time| {
        let mut space = Mesh::default();
        for bristles in chains.iter().map(|chain| bristles(&part, chain, blank)) {
            let rows = |left_at: &dyn Fn(f64) -> f64| -> Grid {
                let row = |s: f64| {
                    let top = |bristle: &Bristle| bristle.foot.lerp(&bristle.tip, left_at(s));
                    let in_space =
                        |point: V2| screw.after(s).point(part.surface.frame.point(point));
                    bristles.iter().map(top).map(in_space).collect()
                };
                spaced(from, to, steps).map(row).collect()
            };
            let on_tool = |s: f64| screw.advance * s - speed * time;
            let left_at =
                |s: f64| ((on_tool(s) - pass.full) / (pass.first - pass.full)).clamp(0.0, 1.0);
            if left_at(from).max(left_at(to)) > 0.0 {
                space.add_block(&rows(&|_| 0.0), &rows(&left_at));
            }
        }
        let mut mesh = Mesh::default();
        for angle in spaced(0.0, TAU, count).skip(1) {
            mesh.add_placed(&space, &Isometry3::rotation(V3::z() * angle));
        }
        mesh
    }));
}

/// How one tooth space is generated.
struct Generation {
    bristles: Vec<Bristle>,
    /// For each step of time, the share of each bristle that is left.
    left: Vec<Vec<f64>>,
}

/// The share of the way from `root` to `tip` at which a chord crosses it.
fn crossing(Bristle { root, tip, .. }: &Bristle, chord: &[V2]) -> Option<f64> {
    let (up, along, apart) = (tip - root, chord[1] - chord[0], chord[0] - root);
    let on_chord = apart.perp(&up) / up.perp(&along);
    let share = apart.perp(&along) / up.perp(&along);
    ((0.0..=1.0).contains(&on_chord) && share > -STUBBLE).then_some(share)
}

impl Generation {
    fn of(
        part: &Body,
        tool: &Body,
        edge: &Profile,
        bristles: Vec<Bristle>,
        (start, end): (f64, f64),
    ) -> Self {
        let evenly = ByArcLength::new(
            edge.clone(),
            edge.bounds().size() / BRISTLE_STEPS as f64,
            SWEEP_STEP,
        );
        let edge: Vec<V3> = spaced(0.0, 1.0, BRISTLE_STEPS)
            .map(|share| tool.surface.point(evenly.at(share).point))
            .collect();
        let mut shares = vec![1.0; bristles.len()];
        let mut left = vec![shares.clone()];
        for time in spaced(start, end, TIME_STEPS).skip(1) {
            let (forth, back) = (tool.motion.after(time), part.motion.after(-time));
            let in_section = |point: &V3| {
                part.surface
                    .flatten(back.point(forth.point(*point)), V3::zeros())
                    .0
            };
            let image: Vec<V2> = edge.iter().map(in_section).collect();
            for (share, bristle) in shares.iter_mut().zip(&bristles) {
                *share = image
                    .windows(2)
                    .filter_map(|chord| crossing(bristle, chord))
                    .fold(*share, f64::min);
            }
            left.push(shares.clone());
        }
        Self { bristles, left }
    }

    /// Adds the stock of a space that has gone through some share of its generation. `place` takes
    /// points to that space.
    fn add_to(
        &self,
        mesh: &mut Mesh,
        surface: &Surface,
        (from, to): (f64, f64),
        progress: f64,
        place: impl Fn(V2) -> V2,
    ) {
        let Some(shares) = self.left.get((progress * TIME_STEPS as f64) as usize) else {
            return;
        };
        let column = |i: usize| {
            let Bristle { root, foot, tip } = self.bristles[i];
            (place(foot), place(root.lerp(&tip, shares[i].min(1.0))), to)
        };
        // Between two bristles the stock is untouched, or partly cut, or gone.
        let state = |&i: &usize| {
            (
                shares[i - 1].min(shares[i]) < 1.0,
                shares[i - 1].max(shares[i]) < STUBBLE,
            )
        };
        let gaps: Vec<usize> = (1..shares.len()).collect();
        for run in gaps.chunk_by(|a, b| state(a) == state(b)) {
            let (is_cut, is_gone) = state(&run[0]);
            if !is_gone {
                let columns: Vec<_> = (run[0] - 1..=run[run.len() - 1]).map(column).collect();
                add_stock(mesh, surface, from, &columns, is_cut.then_some(0.0));
            }
        }
    }
}

/// For a part that rolls with its tool. One space is in mesh during `span`, and a row is shown with
/// so many `neighbours` on either side of it.
pub fn in_spaces(
    outcome: &Outcome,
    span: (f64, f64),
    range: (f64, f64),
    neighbours: usize,
) -> Option<Stock> {
    /// A tooth enters the blank before it touches the flank, by up to this share of the mesh.
    const LEAD_IN: f64 = 0.5;

    let (part, tool, blank) = (outcome.pair.part, outcome.pair.tool, outcome.blank);
    let (edge, chains) = (outcome.tool.clone()?, open_chains(outcome));
    let frame = part.surface.frame;
    // The pitch and the part's speed are angles if it is round, and otherwise lengths.
    let (is_round, pitch, speed, spaces) = match part.layout {
        Layout::Round { count, .. } => {
            let before = (count / 2) as i32;
            (
                true,
                TAU / count as f64,
                part.motion.omega().dot(&frame.normal()),
                -before..count as i32 - before,
            )
        }
        Layout::Row { pitch, .. } => {
            let beside = pitch.map_or(0, |_| neighbours as i32);
            (
                false,
                pitch.unwrap_or(0.0),
                part.motion.velocity(frame.origin).dot(&frame.x),
                -beside..beside + 1,
            )
        }
    };
    let (start, end) = (span.0 - LEAD_IN * (span.1 - span.0), span.1);
    let generations = OnceLock::new();
    Some(Stock::new(move |time| {
        let generate = |chain: &Profile| {
            Generation::of(
                &part,
                &tool,
                &edge,
                bristles(&part, chain, blank),
                (start, end),
            )
        };
        let generations: &Vec<Generation> =
            generations.get_or_init(|| chains.iter().map(generate).collect());
        let mut mesh = Mesh::default();
        for offset in spaces.clone().map(|space| f64::from(space) * pitch) {
            let ahead = if offset == 0.0 { 0.0 } else { offset / speed };
            let place = |point: V2| {
                if is_round {
                    rotated(point, offset)
                } else {
                    point + v2(offset, 0.0)
                }
            };
            for generation in generations {
                generation.add_to(
                    &mut mesh,
                    &part.surface,
                    range,
                    (time + ahead - start) / (end - start),
                    place,
                );
            }
        }
        mesh
    }))
}
