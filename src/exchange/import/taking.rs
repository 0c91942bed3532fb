//! From a whole contour to the one space, tooth or stretch that a scheme takes, placed where the scheme wants it.

use super::{Options, Placement, Wanted, Which, placed};
use crate::geometry::*;
use crate::model::{Error, Form, Result, fixed, length_text};
use std::f64::consts::{FRAC_PI_4, PI, TAU};

/// A stated origin may be off the axis of the teeth by this share of their depth, and still be meant as that axis.
const ORIGIN_SLACK: f64 = 0.01;
/// Teeth that differ by more than this share of their depth, and by more than rounding explains, are uneven.
const UNEVEN: f64 = 0.005;

/// A contour in millimetres, placed as the user's options say.
pub struct Drawn {
    pub profile: Profile,
    pub marks: Marks,
    pub rounding: f64,
    /// The file's origin need mean nothing.
    pub on_sheet: bool,
    /// From the file to this profile.
    pub placement: Placement,
}

pub struct Taken {
    pub profile: Profile,
    pub count: Option<usize>,
    pub pitch: Option<f64>,
    /// From the file to this profile.
    pub placement: Placement,
}

/// The one that the user asked for, or that the scheme takes unasked.
struct Pick {
    is_tooth: bool,
    which: Option<Which>,
}

impl Pick {
    fn of(options: &Options, tooth_unasked: bool) -> Self {
        Self {
            is_tooth: options.tooth.is_some() || options.space.is_none() && tooth_unasked,
            which: options.tooth.or(options.space),
        }
    }
}

impl Drawn {
    pub fn take(&self, options: &Options, wanted: &Wanted, notes: &mut Vec<String>) -> Result<Taken> {
        match wanted.form {
            Some(Form::Rack { above }) => self.along_x(options, above, true, notes),
            Some(Form::Chain { above }) if wanted.is_radial => self.side_view(options, above, wanted.is_thread, notes),
            Some(Form::Chain { above }) => self.along_x(options, above, false, notes),
            Some(Form::Outline { .. }) if !options.picks() => self.whole_outline(options, notes),
            Some(form) => self.about_axis(form, options, wanted, notes),
            None if self.profile.is_closed() => {
                let has_teeth = Axis::find(&self.profile, &self.marks, false, self.rounding).is_some_and(|axis| {
                    axis.count().map_or(axis.spaces.all.len() > 1 && axis.evidence != Evidence::Outline, |count| count > 1)
                });
                if has_teeth || options.picks() {
                    return self.about_axis(Form::Space { hollow: false, generated: false }, options, wanted, notes);
                }
                notes.push("No teeth repeat round it.".into());
                Ok(self.as_drawn())
            }
            None => self.along_x(options, false, false, notes),
        }
    }

    /// A chain that has been moved by `-shift` already, turned about its new origin.
    fn taken(&self, chain: &Profile, shift: V2, angle: f64, count: Option<usize>) -> Taken {
        let moved = nalgebra::Isometry2::rotation(angle) * nalgebra::Translation2::from(-shift);
        Taken { profile: chain.mapped(|point| rotated(point, angle)), count, pitch: None, placement: moved * self.placement }
    }

    fn as_drawn(&self) -> Taken {
        Taken { profile: self.profile.clone(), count: None, pitch: None, placement: self.placement }
    }

    fn in_file(&self, point: V2) -> String {
        let at = placed(&self.placement.inverse(), point);
        format!("({}, {})", fixed(at.x, 4), fixed(at.y, 4))
    }

    /// The stretch between the places nearest to two points of the file. A place that is close to a joint moves on to it.
    fn stretch(&self, [x1, y1, x2, y2]: [f64; 4], longer: bool) -> Result<Profile> {
        const SNAP: f64 = 0.01;
        let (profile, projector) = (&self.profile, Projector::new(self.profile.clone()));
        let place = |point: V2| {
            let foot = projector.foot(placed(&self.placement, point));
            let is_close = (profile.at(foot.u.round()).point - foot.point).norm() < SNAP * profile.bounds().size();
            if is_close { foot.u.round() } else { foot.u }
        };
        let (a, b) = (place(v2(x1, y1)), place(v2(x2, y2)));
        let (direct, around) = (profile.part(a.min(b), a.max(b)), profile.part(a.max(b), a.min(b) + profile.span()));
        let length = |chain: &Profile| chain.segments.iter().map(|segment| segment.shape.extent().0).sum::<f64>();
        if length(&direct).min(length(&around)) < SAME_POINT {
            return Err(Error::in_field("stretch", "its two points are at the same place of the contour"));
        }
        Ok(if profile.is_closed() && (length(&around) > length(&direct)) == longer { around } else { direct })
    }

    /// The index of a space, and its number. `order` lists the indices as they are numbered; `shift` is where their origin lies.
    fn chosen(&self, spaces: &Spaces, order: &[usize], which: Which, shift: V2, flag: &str) -> Result<(usize, usize)> {
        let position = match which {
            Which::Number(number) => number.wrapping_sub(1),
            Which::Near(point) => {
                let point = placed(&self.placement, point.into()) - shift;
                let away = |k: &usize| (spaces.all[order[*k]].middle - point).norm();
                (0..order.len()).min_by(|a, b| away(a).total_cmp(&away(b))).unwrap_or(0)
            }
        };
        let lacking = || Error::in_field(flag, format!("there is no such one: the contour has {}", order.len()));
        order.get(position).map(|&index| (index, position + 1)).ok_or_else(lacking)
    }

    /// A cam or a pin keeps its place, unless it lies on a sheet that marks its axis.
    fn whole_outline(&self, options: &Options, notes: &mut Vec<String>) -> Result<Taken> {
        let polygon = self.profile.sketch();
        if options.origin.is_some() || !self.on_sheet || !self.profile.is_closed() || encloses(&polygon, V2::zeros()) {
            return Ok(self.as_drawn());
        }
        let centres = self.marks.circles.iter().map(|circle| circle.0).chain(self.marks.crossings.iter().copied());
        let inside: Vec<V2> = centres.filter(|&centre| encloses(&polygon, centre)).collect();
        let is_same = |a: V2, b: V2| (a - b).norm() <= self.rounding + 1e-4;
        // A bore agrees with its centre lines and with the cam's base circle, while a lightening hole is marked once.
        let is_arc_about = |centre: V2| {
            self.profile.segments.iter().any(|s| matches!(s.shape, Shape::Arc { centre: own, .. } if is_same(own, centre)))
        };
        let votes =
            |centre: V2| 2 * inside.iter().filter(|other| is_same(**other, centre)).count() + usize::from(is_arc_about(centre));
        let Some(&axis) = inside.iter().max_by_key(|centre| votes(**centre)) else {
            notes.push("Warning: nothing on the sheet marks the part's axis, so the sheet's origin was kept.".into());
            return Ok(self.as_drawn());
        };
        if let Some(&rival) = inside.iter().find(|other| !is_same(**other, axis) && votes(**other) == votes(axis)) {
            let (one, other) = (self.in_file(rival), self.in_file(axis));
            return Err(Error::in_field("origin", format!("the axis could be at {one} or at {other}; give it as the origin")));
        }
        notes.push(format!("The axis is at {}, which the drawing marks.", self.in_file(axis)));
        Ok(self.taken(&self.profile.mapped(|point| point - axis), axis, 0.0, None))
    }

    /// A profile whose y is a radius is measured from its axis. Of a thread, one space is taken.
    fn side_view(&self, options: &Options, above: bool, is_thread: bool, notes: &mut Vec<String>) -> Result<Taken> {
        let found = super::side_view::above_axis(&self.profile, &self.marks).filter(|_| options.origin.is_none());
        if let Some((axis, half)) = &found {
            let (least, greatest) = half.range(|point| 2.0 * (point.y - axis));
            notes.push(format!("The axis runs along x, through {}.", self.in_file(v2(half.bounds().centre().x, *axis))));
            notes.push(format!("The diameters run from {least:.4} mm to {greatest:.4} mm."));
        } else if self.on_sheet && options.origin.is_none() {
            notes.push("Warning: nothing on the sheet marks the part's axis, so the sheet's origin was kept.".into());
        }
        let (axis, half) = found.unwrap_or((0.0, self.profile.clone()));
        // A view that stands anywhere on a sheet has no x of its own either.
        let shift = v2(if axis == 0.0 { 0.0 } else { half.bounds().centre().x }, axis);
        let Taken { profile, placement, .. } = self.taken(&half.mapped(|point| point - shift), shift, 0.0, None);
        let spaces = Spaces::of(profile.clone(), Course { round: false, hollow: above }, self.rounding).all.len();
        let middle = (is_thread && !options.picks() && spaces > 1).then_some(Which::Number(spaces / 2 + 1));
        let options = Options { space: middle.or(options.space), ..options.clone() };
        Self { profile, placement, marks: Marks::default(), ..*self }.along_x(&options, above, false, notes)
    }

    /// A rack takes one tooth or space of a bar. Any other profile along x is taken whole, unless the user picks from it.
    fn along_x(&self, options: &Options, above: bool, is_rack: bool, notes: &mut Vec<String>) -> Result<Taken> {
        if let Some(ends) = options.stretch {
            return Ok(self.taken(&self.stretch(ends, options.longer)?, V2::zeros(), 0.0, None));
        } else if !is_rack && !options.picks() {
            return Ok(self.as_drawn());
        }
        let (course, pick) = (Course { round: false, hollow: above }, Pick::of(options, above));
        let side =
            self.profile.is_closed().then(|| working_side(&self.profile, course)).flatten().unwrap_or(self.profile.clone());
        let side = side.reversed_if(side.start().x > side.end().x);
        let spaces = Spaces::of(side, if pick.is_tooth { course.inside_out() } else { course }, self.rounding);
        if !options.picks() && !self.profile.is_closed() && spaces.all.len() < 2 {
            return Ok(self.as_drawn());
        } else if spaces.all.is_empty() {
            let side = if above { "lower" } else { "upper" };
            return Err(Error::new(format!(
                "the {side} side of the contour has no whole tooth or space; turn or flip it, or pick a stretch"
            )));
        }
        let order: Vec<usize> = (0..spaces.all.len()).collect();
        let which = pick.which.unwrap_or(Which::Number(order.len() / 2 + 1));
        let (index, number) = self.chosen(&spaces, &order, which, V2::zeros(), if pick.is_tooth { "tooth" } else { "space" })?;
        let space = spaces.all[index];
        let chain = spaces.stretch(if options.lands { space.with_lands } else { space.edges });
        notes.push(took(&pick, number, order.len()));
        let pitch =
            (order.len() > 1).then(|| (spaces.all[order.len() - 1].middle.x - spaces.all[0].middle.x) / (order.len() - 1) as f64);
        notes.extend(pitch.map(|pitch| format!("The pitch is {pitch:.4} mm.")));
        let mut shift = V2::zeros();
        if options.origin.is_none() {
            shift = v2(space.middle.x, if is_rack { self.pitch_line(&chain, pitch, notes) } else { 0.0 });
            notes.push(format!("The point {} became (0, 0).", self.in_file(shift)));
        }
        Ok(Taken { pitch, ..self.taken(&chain.mapped(|point| point - shift), shift, 0.0, None) })
    }

    /// The y of a rack's pitch line: 0 if that passes through its tooth, and otherwise where tooth and space are equally wide.
    fn pitch_line(&self, chain: &Profile, pitch: Option<f64>, notes: &mut Vec<String>) -> f64 {
        let (low, high) = chain.range(|point| point.y);
        let excess = |y: f64| match chain.zeros(|point| point.y - y)[..] {
            [first, .., last] => Some((y, (chain.at(first).point.x - chain.at(last).point.x).abs() - pitch? / 2.0)),
            _ => None,
        };
        match [0.1, 0.9].map(|share| excess(lerp(low, high, share))) {
            _ if (low..=high).contains(&0.0) => 0.0,
            [Some(lower), Some(upper)] if lower.1 * upper.1 < 0.0 => {
                notes.push("The pitch line was taken where tooth and space are equally wide.".into());
                scalar::root(|y| excess(y).map_or(0.0, |found| found.1), lower, upper)
            }
            _ => {
                notes.push("Warning: the pitch line is y = 0, which misses the teeth; put the origin on it.".into());
                0.0
            }
        }
    }

    /// The axis that the user states, or else the one that is found.
    fn axis(&self, options: &Options, hollow: bool) -> Result<Option<Axis>> {
        let about_origin = || Axis::about(&self.profile, V2::zeros(), Evidence::Origin, hollow, self.rounding);
        let found = Axis::find(&self.profile, &self.marks, hollow, self.rounding);
        if options.origin.is_none() && !options.mirror {
            return Ok(found);
        }
        let is_elsewhere = |axis: &&Axis| {
            axis.count().is_some_and(|count| count > 1)
                && axis.at.norm() > (ORIGIN_SLACK * axis.spaces.depth).max(2.0 * self.rounding)
        };
        match found.as_ref().filter(is_elsewhere).filter(|_| options.stretch.is_none()) {
            Some(axis) => Err(Error::in_field(
                "origin",
                format!(
                    "it lies {} from {}, about which the teeth repeat; leave it out to take that axis, or pick a stretch",
                    length_text(axis.at.norm()),
                    self.in_file(axis.at)
                ),
            )),
            None => Ok(Some(about_origin())),
        }
    }

    fn describe(&self, axis: &Axis, notes: &mut Vec<String>) {
        let at = self.in_file(axis.at);
        notes.push(match axis.evidence {
            Evidence::Origin => format!("The axis is at the origin, {at}."),
            Evidence::CentreLines => format!("The axis is at {at}, where the centre lines cross."),
            Evidence::Circle => format!("The axis is at {at}, the centre of a circle of the drawing."),
            Evidence::Outline => format!("The axis is at {at}, as the outline itself shows."),
        });
        let (least, greatest) = axis.spaces.profile.range(|point| 2.0 * point.norm());
        notes.push(format!("The diameters run from {least:.4} mm to {greatest:.4} mm."));
        let found = axis.spaces.all.len();
        let Some(Indexing { count, pitch_error, shape_error }) = axis.indexing.filter(|indexing| indexing.count > 1) else {
            notes.extend(
                (found > 1).then(|| format!("Warning: its {found} spaces do not repeat, so no number of teeth is sure.")),
            );
            return;
        };
        let (degrees, shape) = (pitch_error.to_degrees(), length_text(shape_error));
        notes.push(format!("It has {count} teeth, which differ by up to {degrees:.3}° in pitch and {shape} in shape."));
        if found > count && found.is_multiple_of(count) && axis.spaces.profile.is_closed() {
            notes.push(format!("Warning: its {found} spaces are not all alike, so they are counted in {count} groups."));
        }
        if !found.is_multiple_of(count) && axis.spaces.profile.is_closed() {
            notes.push(format!("Warning: only {found} spaces are drawn, so a tooth or a space is left out."));
        }
        if shape_error.max(pitch_error * greatest / 2.0) > (UNEVEN * axis.spaces.depth).max(4.0 * self.rounding) {
            notes.push("Warning: the teeth are uneven. The one space that is taken stands for all, evenly spaced.".into());
        }
    }

    fn about_axis(&self, form: Form, options: &Options, wanted: &Wanted, notes: &mut Vec<String>) -> Result<Taken> {
        let course = form.course();
        let Some(axis) = self.axis(options, course.hollow)? else {
            let Some(ends) = options.stretch else {
                let lacking = Error::new("nothing shows where the contour's axis is; give it as the origin");
                return if options.picks() { Err(lacking) } else { Ok(self.as_drawn()) };
            };
            return Ok(self.taken(&self.stretch(ends, options.longer)?, V2::zeros(), 0.0, None));
        };
        let is_lone = !self.profile.is_closed() && axis.spaces.all.len() < 2 && axis.evidence == Evidence::Origin;
        if !is_lone {
            self.describe(&axis, notes);
        }
        let count = agreed_count(&axis, wanted, notes)?;
        let pick = Pick::of(options, matches!(form, Form::Tooth { .. }));
        let is_rolled = !matches!(form, Form::Space { generated: false, .. });
        let (chain, middle) = match options.stretch {
            Some(ends) => self.levelled_stretch(&axis, ends, options.longer, notes)?,
            // A generating tool may be made for a whole outline, or for several teeth of it.
            None if is_rolled && !options.picks() && axis.spaces.profile.is_closed() && takes_several(&axis, wanted) => {
                return Ok(self.taken(&axis.spaces.profile, axis.at, 0.0, count));
            }
            None if is_lone && !options.picks() => self.lone_chain(&axis, &pick, options.lands, notes),
            None => self.one_of(&axis, &pick, options.lands, is_rolled, notes)?,
        };
        let chain = count.map_or(chain.clone(), |count| axis.spaces.within_pitch(&chain, TAU / count as f64));
        let facing = if let Form::Tooth { facing, .. } = form { facing } else { 0.0 };
        let angle = unwrapped(facing - middle, 0.0);
        // One space that is drawn about the origin and roughly faces the tool was put there on purpose.
        let is_placed =
            axis.evidence == Evidence::Origin && (wanted.keeps_turn || is_lone && (is_rolled || angle.abs() < FRAC_PI_4));
        if options.turn.is_some() || is_placed || angle.abs() < SAME_DIRECTION {
            return Ok(self.taken(&chain, axis.at, 0.0, count));
        }
        notes.push(format!("It was turned by {:.4}° to face the tool.", angle.to_degrees()));
        Ok(self.taken(&chain, axis.at, angle, count))
    }

    /// Each of these three gives a chain about the axis, and the bearing of its middle.
    fn levelled_stretch(&self, axis: &Axis, ends: [f64; 4], longer: bool, notes: &mut Vec<String>) -> Result<(Profile, f64)> {
        let chain = self.stretch(ends, longer)?.mapped(|point| point - axis.at);
        let chain = chain.reversed_if((chain.sweep_angle() < 0.0) != axis.spaces.course.hollow);
        Ok(with_middle(levelled(&axis.spaces, &chain, notes)))
    }

    fn lone_chain(&self, axis: &Axis, pick: &Pick, with_lands: bool, notes: &mut Vec<String>) -> (Profile, f64) {
        match axis.spaces.all.first().filter(|_| !with_lands && !pick.is_tooth && axis.spaces.land_length() > 0.0) {
            Some(space) => {
                notes.push(LANDS_LEFT.into());
                with_middle(axis.spaces.stretch(space.edges))
            }
            None => with_middle(self.profile.clone()),
        }
    }

    fn one_of(
        &self,
        axis: &Axis,
        pick: &Pick,
        with_lands: bool,
        is_rolled: bool,
        notes: &mut Vec<String>,
    ) -> Result<(Profile, f64)> {
        let teeth = || Spaces::of(axis.spaces.profile.clone(), axis.spaces.course.inside_out(), self.rounding);
        // A slice may hold one tooth and no whole space.
        let pick = Pick { is_tooth: pick.is_tooth || pick.which.is_none() && axis.spaces.all.is_empty(), ..*pick };
        let spaces = if pick.is_tooth { teeth() } else { axis.spaces.clone() };
        let found = spaces.all.len();
        let top = (0..found)
            .map(|i| bearing(spaces.all[i].middle))
            .min_by(|a, b| (a.abs() - 1e-9 * a).total_cmp(&(b.abs() - 1e-9 * b)));
        let mut order: Vec<usize> = (0..found).collect();
        let from_top = |i: &usize| (bearing(spaces.all[*i].middle) - top.unwrap_or(0.0)).rem_euclid(TAU);
        order.sort_by(|a, b| from_top(a).total_cmp(&from_top(b)));
        let flag = if pick.is_tooth { "tooth" } else { "space" };
        let which = pick.which.unwrap_or_else(|| Which::Number(typical(&spaces, &order) + 1));
        let (index, number) = self.chosen(&spaces, &order, which, axis.at, flag)?;
        // Where unlike spaces repeat in groups, a generating tool must form a whole group.
        let group = axis
            .count()
            .filter(|count| is_rolled && found % count == 0 && spaces.profile.is_closed())
            .map_or(1, |count| found / count);
        let ends = |space: &Space| if with_lands { space.with_lands } else { space.edges };
        let rounds = ((index + group - 1) / found) as f64 * spaces.profile.span();
        let chain = spaces.stretch((ends(&spaces.all[index]).0, ends(&spaces.all[(index + group - 1) % found]).1 + rounds));
        notes.push(took(&pick, number, found));
        if with_lands {
            return Ok(with_middle(chain));
        } else if !pick.is_tooth && spaces.land_length() > 0.0 {
            notes.push(LANDS_LEFT.into());
        }
        if let Some(flute) = spaces.without_relief(&chain).filter(|_| !is_rolled && !pick.is_tooth) {
            notes.push(
                "The relief behind the edge is left out, and the flute's back is carried on straight to the blank's circle."
                    .into(),
            );
            return Ok(with_middle(flute));
        }
        let (chain, middle) = with_middle(levelled(&spaces, &chain, notes));
        // The places of round crests are less sure than those of the walls.
        let is_even =
            group == 1 && turn(polar(1.0, middle), spaces.all[index].middle).abs() * chain.start().norm() < 10.0 * spaces.noise;
        Ok((chain, if is_even { bearing(spaces.all[index].middle) } else { middle }))
    }
}

const LANDS_LEFT: &str = "The lands on the blank's circle are left out.";

fn took(pick: &Pick, number: usize, among: usize) -> String {
    if pick.is_tooth { format!("Took tooth {number} of {among}.") } else { format!("Took space {number} of {among}.") }
}

fn with_middle(chain: Profile) -> (Profile, f64) {
    let middle = unwrapped(bearing(chain.start()) + chain.sweep_angle() / 2.0, 0.0).clamp(-PI, PI);
    (chain, middle)
}

fn levelled(spaces: &Spaces, chain: &Profile, notes: &mut Vec<String>) -> Profile {
    let (chain, raised) = spaces.levelled(chain);
    if raised > 0.0 {
        notes.push(format!(
            "One edge lies {} under the other, so its wall is carried on straight to the same circle.",
            length_text(raised)
        ));
    }
    chain
}

/// The position in `order` of the first space of about the usual width, which passes over a master spline's wide one.
fn typical(spaces: &Spaces, order: &[usize]) -> usize {
    let widths: Vec<f64> = spaces.edge_points().chunks(2).map(|edges| (edges[1] - edges[0]).norm()).collect();
    let mut sorted = widths.clone();
    sorted.sort_by(f64::total_cmp);
    order.iter().position(|&i| (widths[i] / sorted[sorted.len() / 2] - 1.0).abs() < 0.2).unwrap_or(0)
}

/// Whether the project's count is a divisor of the teeth, or there are no teeth to count.
fn takes_several(axis: &Axis, wanted: &Wanted) -> bool {
    match (axis.count(), wanted.stated_count) {
        (Some(found), Some(stated)) => stated < found,
        (found, stated) => found.is_none_or(|found| found == 1) && (stated.or(found).or(wanted.old_count) == Some(1)),
    }
}

/// The count that the user states, if it can be; or else the one that was found.
fn agreed_count(axis: &Axis, wanted: &Wanted, notes: &mut Vec<String>) -> Result<Option<usize>> {
    let is_whole = axis.spaces.profile.is_closed();
    let Some(name) = wanted.count_parameter else { return Ok(axis.count()) };
    match (axis.count(), wanted.stated_count) {
        // Unlike spaces that repeat in groups may be counted one by one.
        (_, Some(stated)) if is_whole && stated == axis.spaces.all.len() && axis.count() < Some(stated) => Ok(Some(stated)),
        (Some(found), Some(stated)) if stated > 0 && found % stated != 0 && (found > 1 || is_whole) => Err(Error::in_field(
            name,
            format!("it is set to {stated}, but the drawing has {found}; leave it out, or correct the drawing"),
        )),
        (None, None) if is_whole || axis.spaces.all.len() > 1 => {
            notes.extend(wanted.old_count.map(|old| format!("Warning: `{name}` stays at {old}; set it if that is not right.")));
            Ok(None)
        }
        (found, stated) => Ok(stated.or(found)),
    }
}
