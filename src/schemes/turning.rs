//! Circular and flat form tools, which are fed radially into a turning part.
//!
//! The edge is the part's surface cut by the rake face, and the tool is that edge swept round the
//! tool's axis or along its flank. To cut, the edge is taken from the tool's body and turned into
//! the part's axial section. The engine passes that profile square over the part, which copies it.

use super::family;
use crate::body::Back;
use crate::forming::intake::{PreparedProfile, prepare_profile};
use crate::forming::pair::Pair;
use crate::forming::parameters::{BLANK_RADIUS, LEAST_CLEARANCE, TOOL_DIAMETER};
use crate::forming::presentation::{PlotChoice, Presentation, SolidChoice};
use crate::forming::sides::SHAFT;
use crate::forming::sliding::{ROUND_ADVICE, bar, shaft, sliding_pair};
use crate::geometry::*;
use crate::model::{
    Diagram, Error, Field, Given, Group, Job, Material, MessageId, Number, Parameter, Result,
    Scheme, Side, Slot, Solution, Topic, Unit, Value, choices, msg, parameters, require,
};
use crate::tools::form::circular::{self, Disc};
use crate::tools::form::prismatic::{Prism, Stand};
use crate::tools::form::sizes::{BORE, CLEARANCE, LENGTH, RAKE, Wedge};
use crate::tools::form::{WholeTool, carried, refuse_overhang, towards_x};

choices! {
    pub enum Tapers {
        Exact = "exact",
        Straight = "straight",
    }
}

pub const TAPERS: Parameter<Tapers> = Parameter::choice(
    "tapers",
    msg!(tapers_are_ground),
    msg!(tapers_are_ground_help),
)
.of(Group::Tool)
.only(Given::Part);
const LEAST_DIAMETER: Parameter<Number> = Parameter::length(
    "least_diameter",
    msg!(least_turned_diameter),
    20.0,
    msg!(least_turned_diameter_help),
)
.within(2.0 * LEAST_RADIUS, LARGEST_SIZE)
.only(Given::Tool);

/// In mm. The rake and the clearance are measured at the least radius, and mean nothing on the
/// axis.
const LEAST_RADIUS: f64 = 0.01;
/// The customary rake and clearance, in degrees.
const CIRCULAR_ANGLES: (f64, f64) = (15.0, 10.0);
const FLAT_ANGLES: (f64, f64) = (15.0, 12.0);

pub const SCHEMES: &[Scheme] = &[
    Scheme {
        id: "circular-form-tool",
        title: msg!(circular_form_tool_name),
        family: family::SHAFTS_AND_PLANES,
        about: msg!(circular_form_tool_about),
        diagram: Diagram::CircularFormTool,
        part: SHAFT,
        tool: Side::new(
            msg!(form_tool_word),
            msg!(along_tool_axis_radius),
            Slot::None,
            Material::Below,
        )
        .revolved(),
        parameters: parameters![
            BLANK_RADIUS,
            LEAST_DIAMETER,
            TOOL_DIAMETER
                .labelled(msg!(cutter_outside_diameter))
                .explained(msg!(form_tool_diameter_help))
                .of(Group::Tool),
            RAKE,
            CLEARANCE,
            BORE,
            TAPERS,
            LEAST_CLEARANCE
        ],
        solve: circular_tool,
    },
    Scheme {
        id: "flat-form-tool",
        title: msg!(flat_form_tool_name),
        family: family::SHAFTS_AND_PLANES,
        about: msg!(flat_form_tool_about),
        diagram: Diagram::FlatFormTool,
        part: SHAFT,
        tool: Side::new(
            msg!(form_tool_word),
            msg!(across_and_depth_square_to_flank),
            Slot::None,
            Material::Above,
        ),
        parameters: parameters![
            BLANK_RADIUS,
            LEAST_DIAMETER,
            RAKE,
            CLEARANCE,
            LENGTH,
            TAPERS,
            LEAST_CLEARANCE
        ],
        solve: flat_tool,
    },
];

/// What the two kinds of tool share.
struct Turning {
    pair: Pair,
    stand: Stand,
    /// The part's profile or the tool's, towards +x.
    given: Profile,
}

/// A tool's profile, and the one that it would have with its tapers ground straight.
struct Ground {
    profile: Profile,
    /// Each taper of the part, and the chord that stands for it on the tool.
    chords: Vec<[Shape; 2]>,
}

fn circular_tool(job: &Job) -> Result<Solution> {
    let turning = Turning::of(job, CIRCULAR_ANGLES)?;
    let (low, high) = turning.given.range(|point| point.y);
    let stated = job
        .setting
        .given(TOOL_DIAMETER)
        .map(|diameter| diameter / 2.0);
    let radius = stated.unwrap_or(circular::usual_radius(high - low));
    let surface = circular::surface(&turning.stand, radius);
    if job.given == Given::Part {
        // Beyond the foot of the tool's axis on the rake face, the tool's radius would grow again.
        let face = turning.stand.rake_face();
        let deepest = turning.on_rake_face(v2(0.0, high));
        let has_room = face.coordinates(deepest).y < face.coordinates(surface.frame.origin).y;
        require(
            has_room,
            TOOL_DIAMETER,
            msg!(rake_face_passes_below_profile),
        )?;
    }
    let ground = turning.ground(job, |edge| surface.flatten(edge, V3::zeros()).0);
    let disc = Disc::new(turning.stand, ground.profile.clone(), job)?;
    turning.solve(
        job,
        &ground,
        msg!(radius_of_form_tool),
        disc.whole(job),
        |point| disc.edge(point),
    )
}

fn flat_tool(job: &Job) -> Result<Solution> {
    let mut turning = Turning::of(job, FLAT_ANGLES)?;
    if job.given == Given::Tool {
        let tip = turning.given.range(|point| point.y).0;
        turning.given = turning.given.mapped(|point| point - V2::y() * tip);
    }
    let ground = turning.ground(job, |edge| {
        turning.stand.square_to_flank().coordinates(edge)
    });
    let prism = Prism::new(turning.stand, ground.profile.clone(), job)?;
    turning.solve(
        job,
        &ground,
        msg!(above_the_tip),
        prism.flat_tool(job),
        |point| prism.edge(point),
    )
}

impl Turning {
    fn of(job: &Job, usual_angles: (f64, f64)) -> Result<Self> {
        let given = towards_x(job.profile()?);
        require(
            given.end().x - given.start().x > SAME_POINT,
            Field::PROFILE,
            msg!(profile_has_no_width),
        )?;
        refuse_overhang(&given).map_err(|why| Error::in_field(Field::PROFILE, why))?;
        let least_radius = match job.given {
            Given::Part => given.range(|point| point.y).0,
            Given::Tool => job.setting.number(LEAST_DIAMETER) / 2.0,
        };
        require(
            least_radius >= LEAST_RADIUS,
            Field::PROFILE,
            msg!(turned_profile_reaches_axis),
        )?;
        let pair = sliding_pair(job, shaft(Back::Axis), bar(0.0), ROUND_ADVICE);
        let tip = V3::y() * least_radius;
        let stand = Stand {
            frame: Frame {
                origin: tip,
                ..pair.part.surface.frame
            },
            backwards: pair.part.surface.sweep.velocity(tip).normalize(),
            wedge: Wedge::of(job, usual_angles),
        };
        Ok(Self { pair, stand, given })
    }

    /// Where the circle through a point of the part's profile meets the rake face.
    fn on_rake_face(&self, on_part: V2) -> V3 {
        let face = self.stand.rake_face();
        let in_face = Section::Plane(face).point(&self.pair.part.surface, on_part, 0.0);
        face.point(in_face.expect("the rake face passes within the part's least radius"))
    }

    /// `on_tool` gives the point of the tool's profile for a point of its edge.
    fn ground(&self, job: &Job, on_tool: impl Fn(V3) -> V2) -> Ground {
        if job.given == Given::Tool {
            return Ground {
                profile: self.given.clone(),
                chords: Vec::new(),
            };
        }
        let corrected = |point: V2| on_tool(self.on_rake_face(point));
        let (mut segments, mut chords) = (Vec::new(), Vec::new());
        for &segment in &self.given.segments {
            if let Shape::Line(from, to) = segment.shape {
                let chord = Shape::Line(corrected(from), corrected(to));
                let is_taper = (to - from).abs().min() > SAME_POINT;
                chords.extend(is_taper.then_some([segment.shape, chord]));
                if !is_taper || job.setting.is(TAPERS, Tapers::Straight) {
                    segments.push(Segment {
                        shape: chord,
                        ..segment
                    });
                    continue;
                }
            }
            segments.extend(
                carried(
                    &Profile {
                        segments: vec![segment],
                    },
                    corrected,
                )
                .segments,
            );
        }
        Ground {
            profile: Profile { segments },
            chords,
        }
    }

    /// `edge` gives the point of the body's edge for a point of the tool's profile, and `height`
    /// says what the y of that profile is.
    fn solve(
        &self,
        job: &Job,
        ground: &Ground,
        height: MessageId,
        mut tool: WholeTool,
        edge: impl Fn(V2) -> V3,
    ) -> Result<Solution> {
        /// The radians between the points by which the edge is shown in 3D.
        const SHOWN_TURN: f64 = 0.1;

        let pair = self.pair;
        let turned = |point: V2| pair.part.surface.flatten(edge(point), V3::zeros()).0;
        let cutting = pair.tool.oriented(&carried(&ground.profile, turned));
        let given = match job.given {
            Given::Part => prepare_profile(&pair.part, job.profile()?, Field::PROFILE)?,
            Given::Tool => PreparedProfile {
                chain: cutting.clone(),
                drawn: cutting.clone(),
            },
        };
        let outcome = pair.run_from(job, given, |_| Ok(Some(cutting)))?;
        let presentation = Presentation {
            plots: PlotChoice::MainSections,
            tool_solid: SolidChoice::instead(None),
            ..Presentation::default()
        };
        let mut solution = outcome.present_as(job, presentation)?;

        if job.given == Given::Part {
            let bounds = ground.profile.range(|point| point.y);
            let width = ground.profile.end().x - ground.profile.start().x;
            solution.put(
                Topic::Tool,
                "tool_height",
                msg!(tool_profile_height),
                Unit::Length,
                bounds.1 - bounds.0,
            );
            solution.put(
                Topic::Tool,
                "tool_width",
                msg!(tool_profile_width),
                Unit::Length,
                width,
            );
            solution.result = Some(ground.profile.clone());
            let least_diameter = 2.0 * self.stand.frame.origin.y;
            solution
                .as_given
                .push((LEAST_DIAMETER.name, Value::Number(least_diameter)));
        }
        let errors = ground
            .chords
            .iter()
            .map(|[taper, chord]| bulge(taper, chord, turned));
        if let Some(error) = errors.reduce(f64::max) {
            tool.put(
                Topic::Checks,
                "taper_error",
                msg!(error_of_straight_tapers),
                Unit::Fine,
                error,
            );
        }
        if job.curves {
            let face = self.stand.rake_face();
            tool.plot(
                "tool_profile",
                msg!(tool_profile),
                height,
                &ground.profile,
                job,
            );
            tool.plot_edge(
                &carried(&ground.profile, |point| face.coordinates(edge(point))),
                job,
            );
        }
        if job.meshes {
            let places = ground.profile.stations(f64::MAX, SHOWN_TURN).into_iter();
            solution.scene.contact =
                vec![places.map(|u| edge(ground.profile.at(u).point)).collect()];
        }
        tool.add_to(&mut solution, job);
        Ok(solution)
    }
}

/// How far from a straight taper the cut of a tool is that has `chord` for it. `turned` gives the
/// point of the part that a point of the tool cuts. The cut bows to one side only.
fn bulge(taper: &Shape, chord: &Shape, turned: impl Fn(V2) -> V2) -> f64 {
    /// Golden-section steps, which find the height of so flat a peak to rounding.
    const STEPS: usize = 24;
    let off =
        |share: f64| foot_on_chord(turned(chord.at(share).point), taper.start(), taper.end()).1;
    -scalar::minimum(|share| -off(share), 0.0, 1.0, STEPS).1
}
