//! Any wheel on any path, after any operations that the project has kept.

use super::program::{self, Retreat};
use super::scene::Showing;
use super::sections::{self, Delivered, END_SECTION, SECTION_TURN, SECTION_Z, Station};
use crate::envelope::{Blank, Operation, Workpiece};
use crate::forming::parameters::{BLANK_RADIUS, GROOVES};
use crate::geometry::*;
use crate::model::*;
use crate::tools::ground::measure::Groove;
use std::sync::Arc;

choices! {
    pub enum BlankShape { Cylinder = "cylinder", Cone = "cone", Stepped = "stepped", Drawn = "drawn" }
}

const fn law(
    name: &'static str,
    label: MessageId,
    example: &'static [&'static str; 1],
) -> Parameter<FreeText> {
    Parameter::text(name, label, example, msg!(law_help)).of(Group::Law)
}

const LAWS: [Parameter<FreeText>; 6] = [
    law("travel_law", msg!(travel_of_part), &["12 - 40*t"]),
    law("turn_law", msg!(turn_of_part), &["80 - 265*t"]),
    law("centre_distance_law", msg!(centre_distance), &["53"]),
    law("axis_angle_law", msg!(axis_angle), &["56"]),
    law("axial_shift_law", msg!(axial_shift), &["0"]),
    law("tilt_law", msg!(tilt), &["0"]),
];
pub const BLANK_SHAPE: Parameter<BlankShape> =
    Parameter::choice("blank_shape", msg!(blank_shape), msg!(blank_shape_help)).of(Group::Part);
const RADIUS: Parameter<OrAuto> = BLANK_RADIUS
    .at(5.0)
    .explained(msg!(ground_blank_radius_help));
const BACK_DIAMETER: Parameter<OrAuto> = Parameter::length(
    "back_diameter",
    msg!(back_diameter),
    0.0,
    msg!(blank_back_diameter_help),
)
.auto()
.of(Group::Part);
const fn place(name: &'static str, label: MessageId, help: MessageId) -> Parameter<OrAuto> {
    Parameter::length(name, label, 0.0, help)
        .signed()
        .auto()
        .of(Group::Part)
}
const START: Parameter<OrAuto> = place("blank_start", msg!(blank_start), msg!(blank_ends_help));
const END: Parameter<OrAuto> = place("blank_end", msg!(blank_end), msg!(blank_ends_help));
const STEP: Parameter<OrAuto> = place("step_z", msg!(step_at_z), msg!(step_z_help));

pub const PARAMETERS: &[Parameter] = parameters![
    LAWS[0],
    LAWS[1],
    LAWS[2],
    LAWS[3],
    LAWS[4],
    LAWS[5],
    SECTION_Z,
    SECTION_TURN,
    GROOVES,
    BLANK_SHAPE,
    RADIUS,
    BACK_DIAMETER,
    START,
    END,
    STEP,
];

/// The rows of formulas keep within this share of the tolerance of them.
const LAW_SHARE: f64 = 0.3;
/// In mm. A drawn blank is taken as chords that keep within this of it, or within the tolerance.
const BLANK_SAG: f64 = 1e-4;
/// The part is measured at so many steps along it.
const STATIONS: usize = 24;
/// A cut is held against a drawing at places this share of the drawing's size apart, and at most
/// so many radians.
const COMPARED_STEP: f64 = 0.002;
const COMPARED_TURN: f64 = 0.02;

/// Whether a parameter of the part has a meaning for a blank of the shape with this word.
pub fn describes(name: &str, shape: &str) -> bool {
    let is = |wanted: BlankShape| shape == wanted.word();
    match name {
        _ if name == GROOVES.name || name == BLANK_SHAPE.name => true,
        _ if name == STEP.name => is(BlankShape::Stepped),
        _ if name == BACK_DIAMETER.name => is(BlankShape::Stepped) || is(BlankShape::Cone),
        _ => !is(BlankShape::Drawn),
    }
}

/// The formulas' path, for t from 0 to 1.
fn path_by_laws(job: &Job, gauge: Gauge) -> Result<Path> {
    let parsed = |law: &Parameter<FreeText>| {
        Formula::parse_in(&job.setting.text(*law), &["t"])
            .map_err(|fault| Error::in_field(*law, fault))
    };
    let formulas: Vec<Formula> = LAWS.iter().map(parsed).collect::<Result<_>>()?;
    let axes = |t: f64| {
        job.cancel.check()?;
        let value = |axis: usize| {
            let value = formulas[axis].value(&[t]);
            require(
                value.abs() <= LARGEST_SIZE,
                LAWS[axis],
                msg!(law_has_no_value, t = say::decimal(t, 4)),
            )?;
            Ok::<_, Error>(value)
        };
        Ok::<_, Error>(Axes {
            travel: value(0)?,
            turn: value(1)?.to_radians(),
            centre_distance: value(2)?,
            axis_angle: value(3)?.to_radians(),
            axial_shift: value(4)?,
            tilt: value(5)?.to_radians(),
            cross_shift: 0.0,
        })
    };
    let tolerance = LAW_SHARE * job.tolerance.0;
    let path = Path::following(&axes, (0.0, 1.0), gauge.within(tolerance))?;
    Ok(path.thinned(gauge, tolerance / 10.0))
}

fn wheel_of(profile: &Profile) -> Result<Arc<Wheel>> {
    require(
        !profile.is_closed(),
        Field::PROFILE,
        msg!(wheel_must_be_open),
    )?;
    let (lowest, highest) = profile.range(|point| point.y);
    require(
        lowest >= -SAME_POINT && highest > SAME_POINT,
        Field::PROFILE,
        msg!(wheel_crosses_its_axis),
    )?;
    let wheel = Wheel::new(profile);
    let closed: Profile = wheel
        .profile
        .segments
        .iter()
        .filter(|s| s.corner().is_none())
        .copied()
        .collect();
    require(
        wheel.width() > SAME_POINT && closed.crossing().is_none(),
        Field::PROFILE,
        msg!(faces_cut_through_wheel),
    )?;
    Ok(Arc::new(wheel))
}

fn greatest_radius(job: &Job) -> Result<f64> {
    match (&job.grinding.blank, job.setting.choice(BLANK_SHAPE)) {
        (Some(outline), BlankShape::Drawn) => Ok(outline.range(|point| point.y).1),
        _ => Ok(job
            .setting
            .needed(RADIUS)?
            .max(job.setting.given(BACK_DIAMETER).unwrap_or(0.0) / 2.0)),
    }
}

/// The wheel and the path that the project's own fields hold.
pub fn present_operation(job: &Job) -> Result<KeptOperation> {
    let path = if job.grinding.table.rows.is_empty() {
        path_by_laws(job, wheel_of(job.profile()?)?.gauge(greatest_radius(job)?))?
    } else {
        job.grinding.table.clone()
    };
    Ok(KeptOperation {
        name: String::new(),
        wheel: job.profile()?.clone(),
        path,
        grooves: job.setting.needed(GROOVES)? as usize,
    })
}

fn drawn_blank(job: &Job) -> Result<Blank> {
    let missing = || Error::in_field(BLANK_SHAPE, msg!(blank_is_not_drawn));
    let drawn = job.grinding.blank.as_ref().ok_or_else(missing)?;
    let drawn = drawn.reversed_if(drawn.start().x > drawn.end().x);
    let places = drawn.flattened(BLANK_SAG.min(job.tolerance.sag()));
    let mut outline: Vec<V2> = places.into_iter().map(|u| drawn.at(u).point).collect();
    for index in 1..outline.len() {
        let (before, corner) = (outline[index - 1], &mut outline[index]);
        let place = say::place(*corner, 3);
        require(
            corner.x > before.x - SAME_POINT && corner.y.min(before.y) >= 0.0,
            Field::BLANK,
            msg!(blank_turns_back, place),
        )?;
        corner.x = corner.x.max(before.x);
    }
    // Flat ends are the blank's own, whether or not they are drawn.
    let (from, to) = (outline[0].x, outline[outline.len() - 1].x);
    let first = outline
        .iter()
        .rposition(|corner| corner.x < from + SAME_POINT)
        .unwrap_or(0);
    let last = outline
        .iter()
        .position(|corner| corner.x > to - SAME_POINT)
        .unwrap_or(0);
    let place = say::place(outline[0], 3);
    require(
        first < last && greatest_radius(job)? > SAME_POINT,
        Field::BLANK,
        msg!(blank_turns_back, place),
    )?;
    Ok(Blank::new(outline[first..=last].to_vec()))
}

/// Ends that are left to be proposed show where the first path starts, and where all run out.
fn blank(job: &Job, operations: &[Operation], solution: &mut Solution) -> Result<Blank> {
    let (setting, shape) = (&job.setting, job.setting.choice(BLANK_SHAPE));
    if shape == BlankShape::Drawn {
        return drawn_blank(job);
    }
    let radius = setting.needed(RADIUS)?;
    let (mut from, mut to) = (f64::MAX, f64::MIN);
    for Operation { wheel, path, .. } in operations {
        let run_out = (wheel.radius() * radius).sqrt().min(wheel.radius()) + wheel.width();
        for z in path.rows.iter().map(|row| row.placement().centre.z) {
            (from, to) = (from.min(z), to.max(z + run_out));
        }
    }
    if let Some(z) = setting.given(SECTION_Z) {
        (from, to) = (from.min(z - 1.0), to.max(z + 1.0));
    }
    let (from, to) = (
        setting.given(START).unwrap_or(from.floor()),
        setting.given(END).unwrap_or(to.ceil()),
    );
    require(
        to > from + SAME_POINT,
        END,
        msg!(blank_ends_before_start, start = say::exact_length(from)),
    )?;
    solution
        .implied
        .extend([(START.name, from), (END.name, to)]);
    if shape == BlankShape::Cylinder {
        require(
            setting.given(BACK_DIAMETER).is_none(),
            BACK_DIAMETER,
            msg!(cylinder_has_one_diameter),
        )?;
        return Ok(Blank::cylinder(radius, (from, to)));
    }
    let back = setting
        .given(BACK_DIAMETER)
        .ok_or_else(|| Error::in_field(BACK_DIAMETER, msg!(blank_needs_back_diameter)))?
        / 2.0;
    let mut outline = vec![v2(from, radius), v2(to, back)];
    if shape == BlankShape::Stepped {
        let step = setting.given(STEP).unwrap_or((from + to) / 2.0);
        let [first, last] = [from, to].map(say::exact_length);
        require(
            from < step && step < to,
            STEP,
            msg!(section_misses_blank, first, last),
        )?;
        solution.implied.push((STEP.name, step));
        outline.splice(1..1, [v2(step, radius), v2(step, back)]);
    }
    Ok(Blank::new(outline))
}

/// The first groove of one operation, by its steeper wall.
fn station(slice: &Slice, operation: usize, z: f64) -> Option<Station> {
    let groove = Groove::of(slice, operation, 0)?;
    let mirrored = Groove::of(&slice.clone().mirrored(), operation, 0)?;
    let (wall, hand) = if groove.rake() >= mirrored.rake() {
        (groove, 1.0)
    } else {
        (mirrored, -1.0)
    };
    Some(Station {
        z,
        diameter: 2.0 * wall.edge.at.norm(),
        core_diameter: 2.0 * groove.core_radius,
        rake: wall.rake().to_degrees(),
        helix: hand * wall.helix().to_degrees(),
        width: groove.width(),
    })
}

fn add_values(solution: &mut Solution, slice: &Slice, last: usize, z: f64) {
    solution.put(
        Topic::Part,
        "section_area",
        msg!(section_area),
        Unit::Other(msg!(square_mm)),
        slice.area(),
    );
    let Some(at) = station(slice, last, z) else {
        return;
    };
    for (name, label, unit, value) in [
        (
            figure::CORE_DIAMETER,
            msg!(core_diameter),
            Unit::Length,
            at.core_diameter,
        ),
        (
            figure::RAKE_ANGLE,
            msg!(rake_angle_steeper_wall),
            Unit::Angle,
            at.rake,
        ),
        ("helix_angle", msg!(helix_angle), Unit::Angle, at.helix),
        (
            figure::GROOVE_WIDTH,
            msg!(groove_width),
            Unit::Length,
            at.width,
        ),
    ] {
        solution.put(Topic::Part, name, label, unit, value);
        solution.leading.push(name);
    }
}

/// Holds the section against the project's drawing of it.
fn compare(solution: &mut Solution, job: &Job, slice: &Slice) {
    let Some(drawing) = &job.drawing else { return };
    let places = drawing.stations(COMPARED_STEP * drawing.bounds().size(), COMPARED_TURN);
    let points: Vec<V2> = places.into_iter().map(|u| drawing.at(u).point).collect();
    let [(depth, gouged), (thickness, uncut)] = sections::gouge_and_stock(slice, &points);
    solution.put(
        Topic::Checks,
        figure::MAX_GOUGE,
        msg!(deepest_gouge),
        Unit::Fine,
        depth,
    );
    solution.put(
        Topic::Checks,
        figure::MAX_UNCUT,
        msg!(most_left_uncut),
        Unit::Fine,
        thickness,
    );
    for (size, fault, message, at) in [
        (
            depth,
            Fault::Gouge { depth },
            msg!(path_gouges_drawing),
            gouged,
        ),
        (
            thickness,
            Fault::Uncut { thickness },
            msg!(path_leaves_stock),
            uncut,
        ),
    ] {
        if size > job.tolerance.noticeable() {
            solution
                .findings
                .push(Finding::new(fault, message, msg!(change_path_or_wheel)).at(END_SECTION, at));
        }
    }
    solution.plots[0]
        .curves
        .push(Curve::line(msg!(drawing_word), Style::Drawing, points));
}

/// Whether the last wheel leaves a mark level with its own middle. A narrow groove may lie between
/// all other sections.
fn cuts_under_wheel(workpiece: &Workpiece, job: &Job) -> Result<bool> {
    let Some(Operation {
        wheel,
        path,
        number,
        ..
    }) = workpiece.operations().last()
    else {
        return Ok(false);
    };
    let level = |time: f64| {
        let Placement { centre, axis } = path.at(time).placement();
        (centre + axis * wheel.bounds.centre().x).z
    };
    let marks = sections::at_each(
        spaced(0.0, path.duration(), STATIONS).map(level).collect(),
        |z| {
            let slice = workpiece.section(z, job.tolerance.noticeable(), &job.cancel)?;
            Ok(slice
                .runs()
                .any(|run| run.maker.operation() == Some(*number))
                .then_some(z))
        },
    )?;
    Ok(!marks.is_empty())
}

/// Measures the present wheel's groove along the part, and finds whether it cuts too much or
/// nothing.
fn survey(
    solution: &mut Solution,
    job: &Job,
    workpiece: &Workpiece,
    (section_z, slice): (f64, &Slice),
) -> Result<()> {
    let (last, (from, to)) = (workpiece.operations().len() - 1, workpiece.blank.ends());
    let thinned = workpiece.thinned(job.tolerance.0 / 10.0);
    let along = spaced(from, to, STATIONS).filter(|_| job.curves);
    let heights = [section_z].into_iter().chain(along).collect();
    let measured = sections::at_each(heights, |z| {
        let slice = match z == section_z {
            true => slice.clone(),
            false => thinned.section(z, job.tolerance.noticeable(), &job.cancel)?,
        };
        let is_cut = slice.runs().any(|run| run.maker.operation() == Some(last));
        let has_core =
            slice.holds(V2::zeros()) || thinned.blank.radius_at(z) < job.tolerance.noticeable();
        Ok(Some((z, is_cut, has_core, station(&slice, last, z))))
    })?;
    sections::add_charts(
        solution,
        &Vec::from_iter(measured[1..].iter().filter_map(|at| at.3)),
    );
    if let Some(&(z, ..)) = measured.iter().find(|at| !at.2) {
        let message = msg!(wheel_cuts_through_axis, z = say::length(z, 2));
        solution.findings.push(
            Finding::new(Fault::CutThrough, message, msg!(change_path_or_wheel))
                .rated(Severity::Warning),
        );
    } else if measured.iter().all(|at| !at.1) && !cuts_under_wheel(workpiece, job)? {
        let finding = Finding::new(
            Fault::NO_CONTACT,
            msg!(wheel_leaves_no_mark),
            msg!(change_path_or_wheel),
        );
        solution.findings.push(finding);
    } else if !measured[0].1 {
        solution.remark(msg!(
            wheel_leaves_section_alone,
            z = say::length(section_z, 2)
        ));
    }
    Ok(())
}

pub fn solve(job: &Job) -> Result<Solution> {
    require(
        job.given == Given::Tool,
        Field::unlabelled("given"),
        msg!(path_scheme_starts_from_wheel),
    )?;
    let mut solution = Solution::default();
    let present = present_operation(job)?;
    let (mut operations, mut names) = (Vec::new(), Vec::new());
    for (number, kept) in job.grinding.kept.iter().chain([&present]).enumerate() {
        operations.push(Operation::indexed(
            number,
            wheel_of(&kept.wheel)?,
            kept.path.clone(),
            kept.grooves,
        ));
        let is_present = number == job.grinding.kept.len();
        names.push(if is_present {
            msg!(present_wheel).into()
        } else {
            say::verbatim(&kept.name)
        });
    }
    let blank = blank(job, &operations, &mut solution)?;
    let (last, (from, to)) = (operations.len() - 1, blank.ends());
    let middle = present
        .path
        .at(present.path.duration() / 2.0)
        .placement()
        .centre
        .z;
    let workpiece = Arc::new(Workpiece::new(blank, operations));
    let z = sections::section_z(job, &workpiece, middle.round().clamp(from, to))?;
    let showing = Showing {
        names,
        close_up: (z - workpiece.blank.radius(), z + workpiece.blank.radius()),
    };
    showing.preview(&workpiece, job)?;

    let delivered = sections::add(&mut solution, job, &workpiece, z, Delivered::FirstGroove)?;
    let slice = &delivered[0].2;
    add_values(&mut solution, slice, last, z);
    compare(&mut solution, job, slice);

    survey(&mut solution, job, &workpiece, (z, slice))?;
    if !job.grinding.table.rows.is_empty() {
        solution.remark(msg!(path_is_a_table, count = present.path.rows.len()));
    }

    let wheel_names = vec![msg!(its_own_wheel).into(); last + 1];
    solution.toolpath = Some(Arc::new(program::toolpath(
        &workpiece,
        &showing.names,
        &wheel_names,
        Retreat::Upwards,
    )));
    solution.scene = showing.finished(&workpiece, job)?;
    let at_section =
        |polygon: Vec<V2>| Guide::unlabelled(polygon.into_iter().map(|at| at.push(z)).collect());
    solution
        .scene
        .guides
        .extend(slice.polygons().into_iter().map(at_section));
    solution.ground = Some(Arc::new(Ground {
        workpiece,
        sections: delivered,
        paths: vec![NamedPath {
            name: "wheel_path",
            label: msg!(wheel_path),
            path: present.path,
        }],
        is_cutter: false,
    }));
    Ok(solution)
}
