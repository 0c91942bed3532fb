//! A free-form surface cut in rows, spaced for a scallop height.

use super::cutter::{Cutter, Position};
use super::milling::*;
use super::patch::{Patch, ruled_edge};
use super::{MOTION_FAMILY, PATH_TOLERANCE, laws, turned};
use crate::body::END_COORDINATES;
use crate::forming::sides::{MOTION, plain};
use crate::geometry::*;
use crate::model::{
    Curve, Diagram, Error, Finding, Group, Job, Material, Move, Offer, Parameter, Plot, Result, Role, Scheme, Side, Slot, Solid,
    Solution, Stroke, Style, Toolpath, Unit, WayIn, length_text,
};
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
        family: MOTION_FAMILY,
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
        solve: |job| solve(job, surface_of("rows-on-formula", job)?, "formula"),
    },
    Scheme {
        id: "rows-on-ruled",
        title: "Rows on a ruled surface",
        family: MOTION_FAMILY,
        about: ABOUT,
        diagram: Diagram::OnSlab,
        part: Side::new("surface", "(x, z) at the near edge; the drawing is the far edge", Slot::None, Material::Below),
        tool: MOTION,
        parameters: &[WIDTH, RADIUS, CORNER, TILT, SCALLOP, SPACING, PATH_TOLERANCE],
        solve: |job| solve(job, surface_of("rows-on-ruled", job)?, "profile"),
    },
    Scheme {
        id: "rows-on-grid",
        title: "Rows on a grid of points",
        family: MOTION_FAMILY,
        about: ABOUT,
        diagram: Diagram::OnSlab,
        part: plain("surface"),
        tool: MOTION,
        parameters: &[RADIUS, CORNER, TILT, SCALLOP, SPACING, PATH_TOLERANCE],
        solve: |job| solve(job, surface_of("rows-on-grid", job)?, "grid"),
    },
];

/// The surface that one of these schemes is given.
pub fn surface_of(scheme: &str, job: &Job) -> Result<Patch> {
    let setting = &job.setting;
    match scheme {
        "rows-on-formula" => {
            let formula = Formula::parse_in(&setting.text("formula"), &["x", "y"])
                .map_err(|why| Error::in_field("formula", String::from(why)))?;
            Ok(Patch::Formula(formula, v2(setting.number("length"), setting.number("width"))))
        }
        "rows-on-ruled" => {
            let edges = [job.profile()?, job.drawing.as_ref().unwrap_or(job.profile()?)].map(ruled_edge);
            Ok(Patch::Ruled(edges, setting.number("width")))
        }
        _ => Patch::grid(&job.grid).map_err(|why| Error::in_field("grid", why)),
    }
}

fn solve(job: &Job, patch: Patch, field: &str) -> Result<Solution> {
    let setting = &job.setting;
    let (radius, scallop, allowed) = (setting.number("tool_radius"), setting.number("scallop"), setting.number("path_tolerance"));
    let cutter = Cutter { radius, corner: setting.given("corner_radius").unwrap_or(radius) };
    if cutter.corner > radius {
        return Err(Error::in_field("corner_radius", "it cannot be greater than the tool's radius"));
    }
    let (milling, tilt) = (Milling::new(patch, cutter, field)?, setting.given("tilt").map(f64::to_radians));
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
    if let Some((left, at)) = milling.most_left(&cuts, &lifted) {
        let message = format!(
            "At {} positions the cutter would gouge, so it is lifted. It leaves up to {}, near ({:.2}, {:.2}).",
            lifted.len(),
            length_text(left),
            at.x,
            at.y
        );
        solution.put("max_uncut", "Most left uncut", Unit::Fine, left);
        let finding = Finding::new("undercut", message, "Take a smaller cutter, or tilt it further.").sized(left);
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
        let ball = milling.with(Cutter { radius, corner: radius });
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
    let above = |cut: &Cut| Move::rapid(words(&cut.position, safe - cut.position.tip.z));
    let moves = |row: &Vec<Cut>| {
        let along = row.windows(2).map(|w| Move::cut(words(&w[1].position, 0.0)));
        let down = [above(&row[0]), Move::cut(words(&row[0].position, 0.0))];
        down.into_iter().chain(along).chain([above(&row[row.len() - 1])]).collect::<Vec<_>>()
    };
    let axes = "XYZAB".chars().take(if tilted { 5 } else { 3 }).collect::<Vec<_>>();
    let point = format!(
        "The tip of a cutter of radius {} mm, with a corner of {} mm, is programmed, in the surface's own coordinates.",
        cutter.radius, cutter.corner
    );
    let order =
        "The cutter's axis is +Z turned by A about X, and then by B about the work's Y. The control must keep the tip itself.";
    solution.toolpath = Some(Arc::new(Toolpath {
        axes: axes.clone(),
        moves: cuts.iter().flat_map(moves).collect(),
        lathe: false,
        way_in: WayIn::ClearedBy('Z'),
        tolerance: job.setting.number("path_tolerance"),
        datum: [point].into_iter().chain(tilted.then(|| order.into())).collect(),
    }));

    let (middle, plan) = (&cuts[cuts.len() / 2], |of: fn(&Cut) -> V3| {
        cuts.iter().map(|row| Stroke::of(row.iter().map(|cut| of(cut).xy()))).collect()
    });
    let curves = vec![
        Curve::new("Contact points", Style::Part, plan(|cut| cut.contact)).named("contact_points"),
        Curve::new("Cutter's tip", Style::Tool, plan(|cut| cut.position.tip)).named("cutter_positions"),
    ];
    solution.plots.insert(0, Plot::section("rows", "Rows, from above", END_COORDINATES, curves));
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
    let one_row: Vec<Move> = middle.iter().map(|cut| Move::cut(words(&cut.position, 0.0))).collect();
    solution.plots.extend(laws(
        &axes,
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
