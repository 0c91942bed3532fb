//! What end mills and drills share: measuring the ground cutter, and delivering it.

use super::parameters::*;
use super::program::{self, Retreat};
use super::scene::{self, Showing};
use super::sections::{self, Delivered, Station};
use crate::body::Coordinate;
use crate::envelope::{Operation, Workpiece};
use crate::geometry::*;
use crate::model::*;
use crate::profiles::standard_wheels::StandardWheel;
use crate::tools::ground::edge::Edge;
use crate::tools::ground::fluted_blank::Flutes;
use crate::tools::ground::measure::{Gauging, Groove};
use crate::tools::ground::{Cutter, Failure, Grinding, Step};
use std::sync::Arc;

/// What the flutes are held to: the edge and the core's radius in mm, and the rake in degrees.
const EDGE_LIMIT: f64 = 2e-3;
const RAKE_LIMIT: f64 = 0.05;
/// The flutes are measured at so many steps, and the edges searched for damage at so many more
/// within one diameter of the tip.
const STATIONS: usize = 12;
const NEAR_TIP: usize = 6;
/// Sections are measured to this share of the radius.
const MEASURING_TOLERANCE: f64 = 1e-5;
/// The shank is searched for marks at so many steps.
const SHANK_STEPS: usize = 8;

/// Words for each operation, by its number. They are empty for a number that the cutter lacks.
fn by_number(cutter: &Cutter, words: impl Fn(&Grinding) -> Message) -> Vec<Message> {
    let last = cutter
        .grindings
        .iter()
        .map(|grinding| grinding.step.number())
        .max()
        .unwrap_or(0);
    (0..=last)
        .map(|number| {
            cutter
                .grinding_numbered(number)
                .map_or(Message::EMPTY, &words)
        })
        .collect()
}

fn wheel_name(wheel: Option<StandardWheel>) -> Message {
    let Some(wheel) = wheel else {
        return msg!(dressed_form_wheel).into();
    };
    let sizes = msg!(
        standard_wheel_sizes,
        code = wheel.code(),
        diameter = say::exact_length(wheel.diameter),
        width = say::length(wheel.width, 1),
        corner = say::length(wheel.corner_radius, 2)
    );
    match wheel.code() {
        "1V1" => msg!(
            wheel_with_bevel,
            sizes,
            bevel = say::degrees(wheel.bevel.to_degrees(), 0)
        ),
        _ => sizes,
    }
}

/// What would serve in place of a flute wheel that does not. `usual` holds the wheels to try.
fn other_wheel(
    solution: &mut Solution,
    job: &Job,
    flutes: &Flutes,
    usual: &[StandardWheel],
    must_hold_land: bool,
) -> Result<Message> {
    let trial = Flutes {
        wheels: usual.to_vec(),
        ..flutes.clone()
    };
    let found = match (usual != flutes.wheels).then(|| trial.best_wheel(&job.cancel)) {
        Some(Err(Failure::Stopped(stop))) => return Err(stop.into()),
        Some(Ok((wheel, leanings)))
            if !must_hold_land || leanings.iter().all(|leaning| leaning.is_as_wanted()) =>
        {
            wheel
        }
        _ if must_hold_land => return Ok(msg!(no_wheel_gives_land).into()),
        _ => return Ok(msg!(no_wheel_grinds_flute).into()),
    };
    let sizes = [
        (WHEEL_WIDTH, found.width),
        (BEVEL, found.bevel.to_degrees().round()),
        (WHEEL_CORNER, found.corner_radius),
    ];
    for (parameter, value) in sizes {
        if job
            .setting
            .given(parameter)
            .is_some_and(|stated| stated != value)
        {
            solution.offers.push(Offer {
                parameter: parameter.name,
                value,
                reason: msg!(of_wheel_that_would),
            });
        }
    }
    Ok(msg!(this_wheel_would, wheel = wheel_name(Some(found))))
}

/// A design that has been read, and is ready to be ground.
pub struct Order<'a> {
    pub job: &'a Job,
    pub flutes: &'a Flutes,
    /// The flute wheels that would be tried if none of their sizes were stated.
    pub usual_wheels: &'a [StandardWheel],
}

/// A cutter that has been ground.
pub struct Finished<'a> {
    order: &'a Order<'a>,
    pub cutter: Cutter,
    pub workpiece: Arc<Workpiece>,
    showing: Showing,
    is_left_handed: bool,
}

/// What one section shows of all teeth.
struct Inspection {
    station: Option<Station>,
    land: f64,
    core_error: f64,
    rake_error: f64,
    /// How far an edge is cut away, and on which tooth.
    lost_edge: (f64, usize),
    /// How far an edge lies from its place, whether inside or outside.
    edge_error: f64,
}

impl<'a> Order<'a> {
    /// The solution of a cutter that cannot be ground.
    pub fn refused(&self, failure: Failure, mut solution: Solution) -> Result<Solution> {
        let message = match failure {
            Failure::Stopped(stop) => return Err(stop.into()),
            Failure::Wheel(Step::Flutes) => msg!(wheel_sizes_do_not_go_together),
            Failure::OutOfReach(Step::Flutes) => msg!(wheel_misses_core),
            Failure::CutsEdge => msg!(wheel_cuts_edge),
            Failure::Wheel(step) | Failure::OutOfReach(step) => {
                let message = msg!(step_cannot_be_ground, step = Listed::of(step).name);
                solution.findings.push(Finding::new(
                    Fault::OutOfReach,
                    message,
                    msg!(switch_step_off),
                ));
                return Ok(solution);
            }
        };
        let advice = other_wheel(
            &mut solution,
            self.job,
            self.flutes,
            self.usual_wheels,
            false,
        )?;
        solution
            .findings
            .push(Finding::new(Fault::OutOfReach, message, advice));
        Ok(solution)
    }

    pub fn finished(&'a self, cutter: Cutter) -> Result<Finished<'a>> {
        let is_left_handed = self.job.setting.is(CUT_HAND, Hand::Left);
        let mut workpiece = cutter.workpiece();
        if is_left_handed {
            workpiece = workpiece.mirrored();
        }
        let showing = Showing {
            names: by_number(&cutter, |grinding| Listed::of(grinding.step).name.into()),
            close_up: (0.0, 3.0 * cutter.teeth[0].0.radii[0]),
        };
        let workpiece = Arc::new(workpiece);
        showing.preview(&workpiece, self.job)?;
        Ok(Finished {
            order: self,
            cutter,
            workpiece,
            showing,
            is_left_handed,
        })
    }
}

impl Finished<'_> {
    pub fn edge(&self) -> &Edge {
        &self.cutter.teeth[0].0
    }

    pub fn gauging(&self) -> Gauging<'_> {
        Gauging {
            cutter: &self.cutter,
            workpiece: &self.workpiece,
            is_left_handed: self.is_left_handed,
            tolerance: MEASURING_TOLERANCE * self.edge().radii[0],
            cancel: &self.order.job.cancel,
        }
    }

    /// Core, land and width are taken after fluting, since later operations cut into the tip and
    /// the heel. The edges are those of the finished cutter, from `edges_from` on.
    fn inspect(&self, fluted: &Workpiece, z: f64, edges_from: f64) -> Result<Inspection> {
        let (gauging, number) = (self.gauging(), Step::Flutes.number());
        let after_fluting = gauging.section_of(fluted, z)?;
        let finished = if z >= edges_from {
            gauging.section(z)?
        } else {
            after_fluting.clone()
        };
        let mut seen = Inspection {
            station: None,
            land: 0.0,
            core_error: 0.0,
            rake_error: 0.0,
            lost_edge: gauging.lost_edge(&finished, z),
            edge_error: 0.0,
        };
        for (tooth, (edge, _)) in self.cutter.teeth.iter().enumerate() {
            let grooves = [&after_fluting, &finished].map(|slice| Groove::of(slice, number, tooth));
            let [Some(flute), Some(face)] = grooves else {
                continue;
            };
            let off = (face.edge.at - gauging.wanted_edge(tooth, z)).norm();
            seen.core_error = seen
                .core_error
                .max((flute.core_radius - edge.core_radius(z)).abs());
            seen.edge_error = seen.edge_error.max(off);
            seen.rake_error = seen
                .rake_error
                .max((face.rake() - edge.rake).abs().to_degrees());
            if tooth == 0 {
                let next = Groove::of(&after_fluting, number, 1 % self.cutter.teeth.len());
                seen.land = next.map_or(0.0, |next| (next.heel.at - flute.edge.at).norm());
                seen.station = Some(Station {
                    z,
                    diameter: 2.0 * face.edge.at.norm(),
                    core_diameter: 2.0 * flute.core_radius,
                    rake: face.rake().to_degrees(),
                    helix: face.helix().abs().to_degrees(),
                    width: flute.width(),
                });
            }
        }
        Ok(seen)
    }

    /// Measures the flutes, and finds what the wheels have done to the edges and the shank.
    pub fn measure(&self, solution: &mut Solution, edges_from: f64) -> Result<()> {
        let edge = self.edge();
        let fluted = self
            .workpiece
            .with_only(|operation| operation.number == Step::Flutes.number());
        let edges_from = edges_from.min(edge.length);
        let near_tip = spaced(
            edges_from,
            (edges_from + 2.0 * edge.radii[0]).min(edge.length),
            NEAR_TIP - 1,
        );
        let heights = spaced(0.0, edge.length, STATIONS).chain(near_tip).collect();
        let seen = sections::at_each(heights, |z| {
            Ok(Some((z, self.inspect(&fluted, z, edges_from)?)))
        })?;
        sections::add_charts(
            solution,
            &Vec::from_iter(seen[..=STATIONS].iter().filter_map(|(_, at)| at.station)),
        );

        let (tip, back) = (&seen[0].1, &seen[STATIONS].1);
        if let (Some(first), Some(last)) = (tip.station, back.station) {
            for (parameter, unit, value) in [
                (DIAMETER.declaration(), Unit::Length, first.diameter),
                (
                    super::end_mill::BACK_DIAMETER.declaration(),
                    Unit::Length,
                    last.diameter,
                ),
                (CORE.declaration(), Unit::Length, first.core_diameter),
                (BACK_CORE.declaration(), Unit::Length, last.core_diameter),
                (HELIX.declaration(), Unit::Angle, first.helix),
                (
                    super::end_mill::BACK_HELIX.declaration(),
                    Unit::Angle,
                    last.helix,
                ),
                (RAKE.declaration(), Unit::Angle, first.rake),
                (LAND.declaration(), Unit::Length, tip.land),
            ] {
                solution.put(Topic::Tool, parameter.name, parameter.label, unit, value);
            }
        }
        let worst = |error: fn(&Inspection) -> f64| {
            seen.iter()
                .map(|(z, at)| (error(at), *z))
                .fold((0.0, 0.0), |a, b| if b.0 > a.0 { b } else { a })
        };
        let errors = [
            (
                "edge_error",
                msg!(edge_error),
                Unit::Fine,
                worst(|at| {
                    if at.lost_edge.0 > EDGE_LIMIT {
                        at.lost_edge.0
                    } else {
                        at.edge_error
                    }
                }),
                EDGE_LIMIT,
            ),
            (
                "core_error",
                msg!(core_error),
                Unit::Fine,
                worst(|at| at.core_error),
                EDGE_LIMIT,
            ),
            (
                "rake_error",
                msg!(rake_error),
                Unit::Angle,
                worst(|at| at.rake_error),
                RAKE_LIMIT,
            ),
        ];
        let (lost, z) = worst(|at| at.lost_edge.0);
        let damaged = seen
            .iter()
            .find(|(_, at)| lost > EDGE_LIMIT && at.lost_edge.0 == lost);
        let clip = damaged
            .map(|(_, at)| self.gauging().clip(at.lost_edge.1, z))
            .transpose()?
            .flatten();
        for (name, label, unit, (error, z), limit) in errors {
            solution.put(Topic::Checks, name, label, unit, error);
            solution.leading.push(name);
            // An edge that is cut away has a finding of its own, which says by what.
            if error > limit && (clip.is_none() || name == "core_error") {
                let message = msg!(
                    flute_misses_limit,
                    what = label,
                    error = say::quantity(unit, error),
                    z = say::length(z, 2)
                );
                let fault = if unit == Unit::Fine {
                    Fault::FormError { error }
                } else {
                    Fault::Clearance
                };
                solution
                    .findings
                    .push(Finding::new(fault, message, msg!(try_other_flute_wheel)));
            }
        }
        if let Some(clip) = clip {
            let [ground, cut] = clip.teeth.map(|tooth| tooth + 1);
            let (step, z) = (Listed::of(clip.step).name, say::length(clip.place.z, 2));
            let message = msg!(wheel_clips_tooth, step, ground, cut, z);
            let advice = match clip.step {
                Step::Flutes => msg!(widen_land_or_thicken_core),
                Step::Gash => msg!(lessen_axial_rake),
                _ => msg!(lessen_that_relief),
            };
            solution
                .findings
                .push(collision(message, advice, clip.place, lost));
        }
        self.check_shank(solution)?;
        self.check_land(solution, tip.land)
    }

    fn check_shank(&self, solution: &mut Solution) -> Result<()> {
        let (start, blank) = (self.cutter.shank_start, &self.cutter.blank);
        let gauging = self.gauging();
        let marks = sections::at_each(spaced(start, blank.ends().1, SHANK_STEPS).collect(), |z| {
            let slice = self
                .workpiece
                .section(z, gauging.tolerance, gauging.cancel)?;
            let ground = slice
                .runs()
                .filter_map(|run| Some((run.maker.operation()?, run.innermost().at)));
            let deepest = ground.min_by(|a, b| a.1.norm().total_cmp(&b.1.norm()));
            Ok(deepest.map(|(number, at)| (number, at.push(z), blank.radius_at(z) - at.norm())))
        })?;
        if let Some(&(number, place, depth)) = marks.iter().max_by(|a, b| a.2.total_cmp(&b.2)) {
            let step = &self.showing.names[number];
            let message = msg!(wheel_clips_shank, step, z = say::length(place.z, 2));
            solution
                .findings
                .push(collision(message, msg!(start_shank_later), place, depth));
        }
        for (parameter, value) in [(SHANK_START, start), (OVERALL_LENGTH, blank.ends().1)] {
            solution.put(
                Topic::Tool,
                parameter.name,
                parameter.label,
                Unit::Length,
                value,
            );
        }
        Ok(())
    }

    fn check_land(&self, solution: &mut Solution, land: f64) -> Result<()> {
        let Order {
            job,
            flutes,
            usual_wheels,
        } = *self.order;
        if flutes.widening > 0.0 {
            solution.remark(msg!(
                flute_takes_two_passes,
                angle = say::degrees(flutes.widening.to_degrees(), 2)
            ));
        }
        let (Some(shortfall), Some(wanted)) = (self.cutter.shortfall, job.setting.given(LAND))
        else {
            return Ok(());
        };
        let pitch = std::f64::consts::TAU / flutes.teeth.len() as f64;
        let as_land = |span: f64| {
            let angle = (pitch - span - flutes.widening).max(0.0);
            say::length(2.0 * self.edge().radii[0] * (angle / 2.0).sin(), 2)
        };
        let (least, most) = (as_land(shortfall.spans.1), as_land(shortfall.spans.0));
        let message = msg!(land_is_not_held, least, most);
        let advice = other_wheel(solution, job, flutes, usual_wheels, true)?;
        solution.findings.push(Finding::new(
            Fault::FormError {
                error: (land - wanted).abs(),
            },
            message,
            advice,
        ));
        Ok(())
    }

    /// A sentence for each wheel, which names the operations that it grinds.
    fn wheel_notes(&self) -> Vec<Message> {
        let grindings = &self.cutter.grindings;
        let note = |(index, first): (usize, &Grinding)| {
            let is_same = |other: &&Grinding| other.standard == first.standard;
            let names = grindings
                .iter()
                .filter(is_same)
                .map(|grinding| Listed::of(grinding.step).name);
            let is_new = !grindings[..index].iter().any(|earlier| is_same(&earlier));
            is_new.then(|| {
                msg!(
                    operation_in_program,
                    name = say::list(names),
                    wheel = wheel_name(first.standard)
                )
            })
        };
        grindings.iter().enumerate().filter_map(note).collect()
    }

    /// Adds the sections, the wheels, the paths, the program, the solid and the drawing.
    pub fn deliver(&self, mut solution: Solution, name: MessageId) -> Result<Solution> {
        let (job, workpiece) = (self.order.job, &self.workpiece);
        let charts = std::mem::take(&mut solution.plots);
        let z = sections::section_z(job, workpiece, self.edge().length / 2.0)?;
        let delivered = sections::add(&mut solution, job, workpiece, z, Delivered::Whole)?;
        solution.plots.extend(charts);

        let (mut wheels, mut paths) = (Vec::new(), Vec::new());
        let wheel_names = by_number(&self.cutter, |grinding| wheel_name(grinding.standard));
        for grinding in &self.cutter.grindings {
            let number = grinding.step.number();
            let listed = Listed::of(grinding.step);
            wheels.push(
                sections::wheel_curve(&grinding.wheel, listed.name, number, job)
                    .named(listed.wheel),
            );
            let first = workpiece
                .operations()
                .iter()
                .find(|operation| operation.number == number);
            let named = |Operation { path, .. }: &Operation| NamedPath {
                name: listed.path,
                label: listed.name,
                path: path.clone(),
            };
            paths.extend(first.map(named));
            if let (Step::Flutes, Some(wheel)) = (grinding.step, grinding.standard) {
                for (parameter, unit, value) in [
                    (WHEEL_DIAMETER, Unit::Length, wheel.diameter),
                    (WHEEL_WIDTH, Unit::Length, wheel.width),
                    (BEVEL, Unit::Angle, wheel.bevel.to_degrees()),
                    (WHEEL_CORNER, Unit::Length, wheel.corner_radius),
                ] {
                    solution.put(Topic::Setting, parameter.name, parameter.label, unit, value);
                }
            }
        }
        let wheel_notes = self.wheel_notes();
        solution.remarks.extend(wheel_notes.iter().cloned());
        solution.plots.push(Plot::section(
            "wheels",
            msg!(grinding_wheels),
            [Coordinate::AlongAxis, Coordinate::Radius],
            wheels,
        ));
        let toolpath = program::toolpath(
            workpiece,
            &self.showing.names,
            &wheel_names,
            Retreat::PastTip,
        );
        solution.toolpath = Some(Arc::new(toolpath));
        if let Some(stack) = scene::solid(workpiece, job)? {
            let (scene, drawing) = rayon::join(
                || self.showing.scene(workpiece, &stack),
                || super::drawing::of_cutter(self, &stack, job, &solution, name, wheel_notes),
            );
            (solution.scene, solution.tool_drawing) = (scene, Some(Arc::new(drawing?)));
        }
        solution.ground = Some(Arc::new(Ground {
            workpiece: workpiece.clone(),
            sections: delivered,
            paths,
            is_cutter: true,
        }));
        Ok(solution)
    }
}

/// Its place is given in the transverse section at its z.
fn collision(message: Message, advice: MessageId, place: V3, depth: f64) -> Finding {
    Finding {
        place: Some(place.xy()),
        on_part: vec![place],
        ..Finding::new(Fault::Collision { depth }, message, advice)
    }
}
