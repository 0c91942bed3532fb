//! A free-form surface cut in rows, spaced for a scallop height.

use super::cutter::{Cutter, Position};
use super::patch::{Paced, Patch};
use super::{FAMILY, MOTION, PATH_TOLERANCE, laws, plain, subdivide, turned};
use crate::error::{Error, Result};
use crate::geometry::*;
use crate::schemes::shapes::Slot;
use crate::schemes::{Diagram, Group, Job, Material, Parameter, Scheme, Side, Unit};
use crate::solution::{Curve, Finding, Move, Offer, Plot, Role, Solid, Solution, Stroke, Style, Toolpath, length_text};
use nalgebra::{Isometry3, UnitQuaternion};
use rayon::prelude::*;
use std::sync::Arc;

const LENGTH: Parameter = Parameter::length("length", "Length", 80.0, "Along x, which is how the rows run.").of(Group::Part);
const WIDTH: Parameter = Parameter::length("width", "Width", 40.0, "Along y, across the rows.").of(Group::Part);
const RADIUS: Parameter =
    Parameter::length("tool_radius", "Tool radius", 5.0, "Half the cutter's diameter.").within(0.01, 500.0).of(Group::Tool);
const CORNER: Parameter =
    Parameter::length("corner_radius", "Corner radius", 0.0, "Auto is a ball; less makes a torus, and 0 a flat face.")
        .or_zero()
        .auto()
        .of(Group::Tool);
const TILT: Parameter = Parameter::angle(
    "tilt",
    "Tilt",
    0.0,
    "Leans the cutter forward from the normal, on five axes. Auto keeps it upright, on three.",
)
.within(0.05, 60.0)
.auto();
const SCALLOP: Parameter =
    Parameter::new("scallop", "Scallop height", Unit::Fine, 0.01, "Rows are spaced so that no ridge between them is higher.")
        .within(1e-4, 2.0);
const SPACING: Parameter = Parameter::length("point_spacing", "Greatest step", 2.0, "Between positions along a row.")
    .within(0.005, 1000.0)
    .of(Group::Accuracy);
const ABOUT: &str =
    "Rows run along x, each from −x to +x, and z is up. A position that would gouge is lifted along the cutter's axis.";

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "rows-on-formula",
        title: "Rows on a surface z(x, y)",
        family: FAMILY,
        about: ABOUT,
        diagram: Diagram::OnSlab,
        part: plain("surface"),
        tool: MOTION,
        parameters: &[
            Parameter::text(
                "formula",
                "z(x, y)",
                &["x*y/200 - y^2/120"],
                "The height over a rectangle about the origin. Angles are radians.",
            )
            .of(Group::Part),
            LENGTH,
            WIDTH,
            RADIUS,
            CORNER,
            TILT,
            SCALLOP,
            SPACING,
            PATH_TOLERANCE,
        ],
        solve: |job| {
            let formula =
                Formula::parse_in(&job.setting.text("formula"), &["x", "y"]).map_err(|why| Error::in_field("formula", why))?;
            solve(job, Patch::Formula(formula, v2(job.setting.number("length"), job.setting.number("width"))), "formula")
        },
    },
    Scheme {
        id: "rows-on-ruled",
        title: "Rows on a ruled surface",
        family: FAMILY,
        about: ABOUT,
        diagram: Diagram::OnSlab,
        part: Side::new("surface", "(x, z) at the near edge; the drawing is the far edge", Slot::None, Material::Below),
        tool: MOTION,
        parameters: &[WIDTH, RADIUS, CORNER, TILT, SCALLOP, SPACING, PATH_TOLERANCE],
        solve: |job| {
            let edges = [job.profile()?, job.drawing.as_ref().unwrap_or(job.profile()?)].map(Paced::new);
            solve(job, Patch::Ruled(edges, job.setting.number("width")), "profile")
        },
    },
    Scheme {
        id: "rows-on-grid",
        title: "Rows on a grid of points",
        family: FAMILY,
        about: ABOUT,
        diagram: Diagram::OnSlab,
        part: plain("surface"),
        tool: MOTION,
        parameters: &[RADIUS, CORNER, TILT, SCALLOP, SPACING, PATH_TOLERANCE],
        solve: |job| solve(job, Patch::grid(&job.grid).map_err(|why| Error::in_field("grid", why))?, "grid"),
    },
];

/// The surface is looked at in so many places each way, for gouges.
const CLOUD: usize = 192;
const BLOCK: usize = 8;
/// Scallops are measured at so many places along each row.
const STATIONS: usize = 24;

struct Block {
    centre: V3,
    radius: f64,
    points: Vec<(V3, [f64; 2])>,
}

struct Milling {
    patch: Patch,
    cutter: Cutter,
    blocks: Vec<Block>,
}

#[derive(Clone, Copy)]
struct Cut {
    contact: V3,
    position: Position,
    /// How far it was raised to clear the rest of the surface.
    lift: f64,
}

/// The ridge between two rows at one station.
#[derive(Clone, Copy)]
struct Ridge {
    height: f64,
    estimate: f64,
    spacing: f64,
}

impl Milling {
    fn position(&self, u: f64, v: f64, tilt: Option<f64>) -> ([V3; 3], Position) {
        let [point, normal, feed] = self.patch.frame(u, v);
        let axis = tilt.map_or(V3::z(), |tilt| normal * tilt.cos() + feed * tilt.sin());
        ([point, normal, feed], self.cutter.touching(point, normal, axis))
    }

    /// How deep the cutter is in the surface: the worst of the cloud, then searched for around it.
    fn gouge(&self, position: &Position) -> f64 {
        let mut worst = (-1e-5, None);
        for block in self.blocks.iter().filter(|block| self.cutter.distance(position, block.centre) < block.radius) {
            for (point, place) in &block.points {
                let distance = self.cutter.distance(position, *point);
                if distance < worst.0 {
                    worst = (distance, Some(*place));
                }
            }
        }
        let Some(mut place) = worst.1 else { return 0.0 };
        for k in [0, 1, 0, 1] {
            let distance = |at: f64| {
                self.cutter
                    .distance(position, if k == 0 { self.patch.point(at, place[1]) } else { self.patch.point(place[0], at) })
            };
            let found =
                scalar::minimum(distance, (place[k] - 1.0 / CLOUD as f64).max(0.0), (place[k] + 1.0 / CLOUD as f64).min(1.0), 12);
            (place[k], worst.0) = (found.0, worst.0.min(found.1));
        }
        -worst.0
    }

    fn cut(&self, u: f64, v: f64, tilt: Option<f64>) -> Cut {
        let ([contact, ..], touching) = self.position(u, v, tilt);
        let raised = |lift: f64| Position { tip: touching.tip + touching.axis * lift, ..touching };
        let (mut lift, mut last) = (0.0, None);
        for _ in 0..30 {
            let depth = self.gouge(&raised(lift));
            if depth <= 2e-5 {
                break;
            }
            let rate = last
                .replace((lift, depth))
                .map_or(1.0, |(before, deeper): (f64, f64)| ((deeper - depth) / (lift - before)).clamp(0.02, 1.0));
            lift += depth / rate;
        }
        Cut { contact, position: raised(lift), lift }
    }

    /// Where the real cuts of two rows meet, and what l² |K₁ + K₂| / 8 says of it.
    fn ridge(&self, u: f64, rows: [f64; 2], tilt: Option<f64>) -> Ridge {
        let [(near, first), (far, second)] = rows.map(|v| self.position(u, v, tilt));
        let normal = (near[1] + far[1]).normalize();
        let across = normal.cross(&(near[2] + far[2])).normalize();
        let heights = |v: f64| {
            let point = self.patch.point(u, v);
            (self.cutter.clearance(&first, near[2], point, normal), self.cutter.clearance(&second, far[2], point, normal))
        };
        // Each cut rises as a parabola, so their square roots cross almost as straight lines do.
        let lead = |v: f64| heights(v).0.max(0.0).sqrt() - heights(v).1.max(0.0).sqrt();
        let (a, b) = (lerp(rows[0], rows[1], 0.45), lerp(rows[0], rows[1], 0.55));
        let (at_a, at_b) = (lead(a), lead(b));
        let (one, other) =
            heights(Some(a - at_a * (b - a) / (at_b - at_a)).filter(|v| (rows[0]..rows[1]).contains(v)).unwrap_or((a + b) / 2.0));
        let spacing = (far[0] - near[0]).dot(&across).abs();
        let curvature = (far[1] - near[1]).dot(&across) / (far[0] - near[0]).dot(&across)
            + self.cutter.curvature(normal, (first.axis + second.axis).normalize(), across);
        Ridge { height: (one + other) / 2.0, estimate: spacing * spacing * curvature.abs() / 8.0, spacing }
    }

    /// Each row's v, with the ridges between it and the one before.
    fn rows(&self, tilt: Option<f64>, scallop: f64, stations: usize, job: &Job) -> Result<Vec<(f64, Vec<Ridge>)>> {
        let width = (self.patch.point(0.5, 1.0) - self.patch.point(0.5, 0.0)).norm();
        let (mut rows, mut step) = (vec![(0.0, Vec::new())], (8.0 * scallop * self.cutter.radius).sqrt() / width);
        let widest = 1.4 * self.cutter.radius;
        while let Some(from) = rows.last().map(|row| row.0).filter(|v| *v < 1.0) {
            job.cancel.progress(0.3 * from)?;
            if rows.len() > 5000 {
                return Err(Error::in_field(
                    "scallop",
                    "it would take more than 5000 rows; allow a higher scallop, or take a larger cutter",
                ));
            }
            for attempt in 0.. {
                let to = (from + step).min(1.0);
                let ridges: Vec<Ridge> = spaced(0.0, 1.0, stations).map(|u| self.ridge(u, [from, to], tilt)).collect();
                let excess = ridges
                    .iter()
                    .map(|ridge| (ridge.height / scallop).max((ridge.spacing / widest).powi(2)))
                    .fold(1e-3, f64::max);
                if excess <= 1.0 && (excess > 0.98 || to == 1.0 || attempt > 4) || attempt > 12 {
                    rows.push((to, ridges));
                    break;
                }
                step = (to - from) * (0.993 / excess).sqrt().clamp(0.3, 3.0);
            }
        }
        Ok(rows)
    }

    fn row(&self, v: f64, tilt: Option<f64>, steps: usize, allowed: f64) -> Vec<Cut> {
        let at = |u: f64, _: &Cut| self.cut(u, v, tilt);
        let strays = |a: &Cut, middle: &Cut, b: &Cut| {
            let between =
                Position { tip: (a.position.tip + b.position.tip) / 2.0, axis: (a.position.axis + b.position.axis).normalize() };
            let off = match a.lift.max(middle.lift).max(b.lift) > 0.0 {
                true => self.gouge(&between),
                false => self.cutter.distance(&between, middle.contact).abs(),
            };
            off > 0.8 * allowed && (b.position.tip - a.position.tip).norm() > allowed
        };
        let mut cuts = vec![(0.0, self.cut(0.0, v, tilt))];
        for u in spaced(0.0, 1.0, steps).skip(1) {
            subdivide(cuts[cuts.len() - 1], (u, self.cut(u, v, tilt)), &at, &strays, &mut cuts);
        }
        cuts.into_iter().map(|(_, cut)| cut).collect()
    }

    /// The least tilt, and so the flattest cut, at which the cutter's heel clears a coarse net of positions.
    fn best_tilt(&self) -> Option<f64> {
        let clear = |tilt: f64| {
            spaced(0.0, 1.0, 12).all(|v| spaced(0.0, 1.0, 16).all(|u| self.gouge(&self.position(u, v, Some(tilt)).1) == 0.0))
        };
        let steep = [0.1, 0.3, 0.6].into_iter().find(|&tilt| clear(tilt))?;
        Some((scalar::limit(clear, steep, 0.0, 8).to_degrees() * 11.0).ceil().max(5.0) / 10.0)
    }
}

fn solve(job: &Job, patch: Patch, field: &str) -> Result<Solution> {
    let setting = &job.setting;
    let (radius, scallop, allowed) = (setting.number("tool_radius"), setting.number("scallop"), setting.number("path_tolerance"));
    let cutter = Cutter { radius, corner: setting.given("corner_radius").unwrap_or(radius) };
    if cutter.corner > radius {
        return Err(Error::in_field("corner_radius", "it cannot be greater than the tool's radius"));
    }
    let block = |index: usize| {
        let place = |k: usize| {
            [index % (CLOUD / BLOCK) * BLOCK + k % BLOCK, index / (CLOUD / BLOCK) * BLOCK + k / BLOCK]
                .map(|i| i as f64 / (CLOUD - 1) as f64)
        };
        let points: Vec<_> = (0..BLOCK * BLOCK).map(place).map(|at| (patch.point(at[0], at[1]), at)).collect();
        let centre = points.iter().map(|p| p.0).sum::<V3>() / points.len() as f64;
        Block { centre, radius: points.iter().map(|p| (p.0 - centre).norm()).fold(0.0, f64::max), points }
    };
    let blocks: Vec<Block> = (0..(CLOUD / BLOCK).pow(2)).map(block).collect();
    let faces_up = |block: &Block| {
        [0, BLOCK * BLOCK - 1].iter().all(|&k| patch.frame(block.points[k].1[0], block.points[k].1[1])[1].z > 1e-3)
    };
    if let Some(bad) = blocks.iter().find(|block| !(block.centre.norm() < LARGEST_SIZE && faces_up(block))) {
        let at = bad.points[0].0;
        return Err(Error::in_field(
            field,
            format!("near x = {:.2}, y = {:.2} the surface has no height, or overhangs", at.x, at.y),
        ));
    }
    let (milling, tilt) = (Milling { patch, cutter, blocks }, setting.given("tilt").map(f64::to_radians));
    let rows = milling.rows(tilt, scallop, STATIONS, job)?;
    let length: f64 = spaced(0.0, 1.0, 32)
        .skip(1)
        .map(|u| (milling.patch.point(u, 0.5) - milling.patch.point(u - 1.0 / 32.0, 0.5)).norm())
        .sum();
    let steps = (length / setting.number("point_spacing")).ceil().max(8.0);
    if steps * rows.len() as f64 > 2e6 {
        return Err(Error::in_field("point_spacing", "it would take more than two million positions"));
    }
    let done = std::sync::atomic::AtomicUsize::new(0);
    let cut_row = |(v, _): &(f64, Vec<Ridge>)| {
        let share = done.fetch_add(1, std::sync::atomic::Ordering::Relaxed) as f64 / rows.len() as f64;
        job.cancel.progress(0.3 + 0.7 * share).map(|()| milling.row(*v, tilt, steps as usize, allowed))
    };
    let cuts: Vec<Vec<Cut>> = rows.par_iter().map(cut_row).collect::<std::result::Result<_, _>>()?;

    let mut solution = Solution { wanted: "cutter_positions", ..Solution::default() };
    let ridges = || rows.iter().flat_map(|row| &row.1);
    let row_length = |row: &Vec<Cut>| row.windows(2).map(|w| (w[1].position.tip - w[0].position.tip).norm()).sum::<f64>();
    solution.put("rows", "Rows", Unit::Count, rows.len() as f64);
    solution.put("points", "Cutter positions", Unit::Count, cuts.iter().map(Vec::len).sum::<usize>() as f64);
    solution.put("path_length", "Length of all rows", Unit::Length, cuts.iter().map(row_length).sum());
    solution.put(
        "row_spacing",
        "Least row spacing",
        Unit::Length,
        rows[1].1.iter().map(|ridge| ridge.spacing).fold(f64::MAX, f64::min),
    );
    solution.put(
        "max_scallop",
        "Highest scallop, from the real cuts",
        Unit::Fine,
        ridges().map(|ridge| ridge.height).fold(0.0, f64::max),
    );
    solution.put(
        "scallop_estimate",
        "The same by l²|K₁+K₂|/8",
        Unit::Fine,
        ridges().map(|ridge| ridge.estimate).fold(0.0, f64::max),
    );
    let lifted: Vec<&Cut> = cuts.iter().flatten().filter(|cut| cut.lift > allowed / 4.0).collect();
    if let Some(worst) = lifted.iter().max_by(|a, b| a.lift.total_cmp(&b.lift)) {
        let (at, count) = (worst.contact, lifted.len());
        let message = format!(
            "At {count} positions the cutter would gouge, most near x = {:.2}, y = {:.2}. They are lifted by up to {}, and leave that much.",
            at.x,
            at.y,
            length_text(worst.lift)
        );
        let finding = Finding::new("undercut", message, "Take a smaller cutter, or tilt it further.").sized(worst.lift);
        solution.findings.push(Finding {
            place: Some(at.xy()),
            marks: vec![("rows", vec![at.xy()])],
            on_part: vec![at],
            ..finding
        });
    }
    if let Some(best) = (!cutter.is_ball()).then(|| milling.best_tilt()).flatten() {
        let count = |tilt: f64| milling.rows(Some(tilt.to_radians()), scallop, 3, job).map(|rows| v2(tilt, rows.len() as f64));
        let counts = [1.0, 1.5, 2.5, 4.0, 8.0].iter().map(|k| (best * k).min(60.0)).map(count).collect::<Result<Vec<V2>>>()?;
        let ball = Milling { cutter: Cutter { radius, corner: radius }, blocks: vec![], ..milling };
        let with_ball = ball.rows(None, scallop, 3, job)?.len() as f64;
        solution.put("best_tilt", "Least tilt that does not gouge", Unit::Angle, best);
        solution.put("rows_at_best_tilt", "Rows at that tilt", Unit::Count, counts[0].y);
        solution.put("rows_with_ball", "Rows with a ball of this size", Unit::Count, with_ball);
        let reason = "it matches the curvatures best, and so takes the fewest rows".into();
        solution.offers.extend(setting.given("tilt").is_none_or(|now| (now - best).abs() > 1e-6).then_some(Offer {
            parameter: "tilt",
            value: best,
            reason,
        }));
        let curves = vec![
            Curve::line("This cutter", Style::Tool, counts.clone()),
            Curve::line("A ball", Style::Guide, counts.iter().map(|p| v2(p.x, with_ball))),
        ];
        solution.plots.push(Plot::chart("tilt_gain", "What tilting gains", ["tilt, degrees", "rows"], curves));
        return Ok(present(solution, &ball.patch, cutter, &rows, &cuts, tilt.is_some(), job));
    }
    Ok(present(solution, &milling.patch, cutter, &rows, &cuts, tilt.is_some(), job))
}

fn present(
    mut solution: Solution,
    patch: &Patch,
    cutter: Cutter,
    rows: &[(f64, Vec<Ridge>)],
    cuts: &[Vec<Cut>],
    tilted: bool,
    job: &Job,
) -> Solution {
    let words = |position: &Position, height: f64| {
        let (tip, axis) = (position.tip + V3::z() * height, position.axis);
        // The axis is +z turned by A about x, and then by B about y.
        [tip.x, tip.y, tip.z, -axis.y.asin().to_degrees(), axis.x.atan2(axis.z).to_degrees()][..if tilted { 5 } else { 3 }]
            .to_vec()
    };
    let safe =
        cuts.iter().flatten().map(|cut| cut.position.tip.z.max(cut.contact.z)).fold(f64::MIN, f64::max) + cutter.radius + 2.0;
    let above = |cut: &Cut| Move { rapid: true, ..Move::to(words(&cut.position, safe - cut.position.tip.z)) };
    let moves = |row: &Vec<Cut>| {
        [above(&row[0])]
            .into_iter()
            .chain(row.iter().map(|cut| Move::to(words(&cut.position, 0.0))))
            .chain([above(&row[row.len() - 1])])
            .collect::<Vec<_>>()
    };
    let axes = "XYZAB".chars().take(if tilted { 5 } else { 3 }).collect::<Vec<_>>();
    solution.toolpath =
        Some(Arc::new(Toolpath { axes: axes.clone(), moves: cuts.iter().flat_map(moves).collect(), lathe: false }));

    let (middle, plan) = (&cuts[cuts.len() / 2], |of: fn(&Cut) -> V3| {
        cuts.iter().map(|row| Stroke::of(row.iter().map(|cut| of(cut).xy()))).collect()
    });
    let curves = vec![
        Curve::new("Contact points", Style::Part, plan(|cut| cut.contact)).named("contact_points"),
        Curve::new("Cutter's tip", Style::Tool, plan(|cut| cut.position.tip)).named("cutter_positions"),
    ];
    solution.plots.insert(0, Plot::section("rows", "Rows, from above", ["x", "y"], curves));
    let of_middle = |of: fn(&Ridge) -> f64| {
        spaced(0.0, 1.0, STATIONS)
            .zip(&rows[rows.len() / 2].1)
            .map(|(u, ridge)| v2(patch.point(u, 0.5).x, of(ridge) * 1e3))
            .collect::<Vec<_>>()
    };
    let curves = vec![
        Curve::line("From the real cuts", Style::Part, of_middle(|r| r.height)),
        Curve::line("l²|K₁+K₂|/8", Style::Guide, of_middle(|r| r.estimate)),
    ];
    solution.plots.insert(1, Plot::chart("scallop", "Scallop along the middle row", ["x, mm", "µm"], curves));
    let one_row = Toolpath { axes, moves: middle.iter().map(|cut| Move::to(words(&cut.position, 0.0))).collect(), lathe: false };
    solution.plots.extend(laws(
        &one_row,
        &middle.iter().map(|cut| cut.contact.x).collect::<Vec<_>>(),
        "x of the contact in the middle row, mm",
    ));
    if !job.meshes {
        return solution;
    }
    // The colour is full where the scallop is as high as it may be.
    let (scale, mut mesh) = (job.setting.number("allowed_deviation") / job.setting.number("scallop"), Mesh::default());
    let grid = spaced(0.0, 1.0, 96).map(|v| {
        let ridges = &rows[rows.partition_point(|row| row.0 < v).clamp(1, rows.len() - 1)].1;
        let tag = |u: f64| {
            let i = ((u * STATIONS as f64) as usize).min(STATIONS - 1);
            Some((scale * lerp(ridges[i].height, ridges[i + 1].height, u * STATIONS as f64 - i as f64)) as f32)
        };
        spaced(0.0, 1.0, 96).map(|u| (patch.point(u, v), patch.frame(u, v)[1], tag(u))).collect()
    });
    mesh.add_grid(grid, true, |_| true);
    let all: Vec<&Cut> = cuts.iter().step_by(cuts.len() / 12 + 1).flatten().collect();
    let pose = |(i, cut): (usize, &&Cut)| {
        let lean = UnitQuaternion::rotation_between(&V3::z(), &cut.position.axis).unwrap_or_default();
        (i as f64 - (all.len() / 2) as f64, Isometry3::from_parts(cut.position.tip.into(), lean))
    };
    let path: Vec<_> = all.iter().enumerate().map(pose).collect();
    let scene = &mut solution.scene;
    (scene.span, scene.z_up) = ((path[0].0, path[path.len() - 1].0), true);
    scene.track = path.iter().zip(&all).map(|((time, _), cut)| (*time, cut.contact)).collect();
    scene.guides = cuts
        .iter()
        .step_by(cuts.len() / 40 + 1)
        .map(|row| ("", row.iter().step_by(row.len() / 60 + 1).chain(row.last()).map(|cut| cut.contact).collect()))
        .collect();
    scene.solids = vec![
        Solid { role: Role::Part, mesh, motion: Twist::REST, body: None, path: vec![] },
        turned(Role::Tool, &cutter.outline(), path),
    ];
    solution
}
