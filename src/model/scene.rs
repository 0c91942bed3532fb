//! The solids, the contact and their motion, for the eye.

use super::{MessageId, Operations};
use crate::envelope::Workpiece;
use crate::geometry::*;
use nalgebra::Isometry3;
use std::sync::Arc;

/// Two poses within this sine of half a turn apart have no one way between them.
const OPPOSITE_TURNS: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Part,
    Tool,
    /// An auxiliary surface or an axode.
    Auxiliary,
    /// The surface on which a real tool's edges lie.
    Generating,
}

#[derive(Clone, Debug)]
pub enum ExactBody {
    Swept(Swept),
    Lofted(LoftRecipe),
    Ground(Arc<Workpiece>),
}

/// A mesh's tags are `None` off the working surface; on a part they are deviations.
#[derive(Clone, Debug)]
pub struct Solid {
    pub role: Role,
    pub mesh: Mesh,
    pub motion: Twist,
    /// What the mesh was made from, for exports that need it finer.
    pub body: Option<ExactBody>,
    /// Its poses at rising times, if its motion is not uniform.
    pub path: Vec<(f64, Isometry3<f64>)>,
}

/// The value at a time between those of a timed list, which is held beyond its ends.
pub fn timed<T: Copy>(list: &[(f64, T)], time: f64, blend: impl Fn(T, T, f64) -> T) -> Option<T> {
    let next = list.partition_point(|entry| entry.0 <= time);
    let (before, after) = (
        list.get(next.saturating_sub(1))?,
        list.get(next).or(list.last())?,
    );
    Some(if after.0 > before.0 {
        blend(
            before.1,
            after.1,
            ((time - before.0) / (after.0 - before.0)).max(0.0),
        )
    } else {
        before.1
    })
}

impl Solid {
    /// A solid at rest that is only for the eye.
    pub fn of_mesh(role: Role, mesh: Mesh) -> Self {
        Self {
            role,
            mesh,
            motion: Twist::REST,
            body: None,
            path: Vec::new(),
        }
    }

    /// A real tool. `size` is about its greatest dimension.
    pub fn lofted_tool(recipe: LoftRecipe, size: f64, motion: Twist) -> Self {
        Self {
            role: Role::Tool,
            mesh: recipe.screen_mesh(size),
            motion,
            body: Some(ExactBody::Lofted(recipe)),
            path: Vec::new(),
        }
    }

    pub fn pose(&self, time: f64) -> Isometry3<f64> {
        let uniform = || {
            Isometry3::new(
                self.motion.after(time).point(V3::zeros()),
                self.motion.omega() * time,
            )
        };
        timed(&self.path, time, |a, b, share| {
            a.try_lerp_slerp(&b, share, OPPOSITE_TURNS).unwrap_or(a)
        })
        .unwrap_or_else(uniform)
    }

    /// The mesh's points at time zero.
    pub fn points(&self) -> impl Iterator<Item = V3> {
        let pose = self.pose(0.0);
        self.mesh
            .points
            .iter()
            .map(move |point| pose.rotation * point + pose.translation.vector)
    }
}

/// A thin line in space, such as an axis or a line of action.
#[derive(Clone, Debug)]
pub struct Guide {
    pub label: Option<MessageId>,
    pub points: Vec<V3>,
}

impl Guide {
    pub fn labelled(label: MessageId, points: Vec<V3>) -> Self {
        Self {
            label: Some(label),
            points,
        }
    }

    pub fn unlabelled(points: Vec<V3>) -> Self {
        Self {
            label: None,
            points,
        }
    }
}

/// Where and when contact happens in a rolling scheme.
#[derive(Clone, Debug, Default)]
pub struct Action {
    /// Lines of action, as times and points in the machine's frame.
    pub paths: Vec<Vec<(f64, V3)>>,
    /// The time after which the next tooth does the same.
    pub period: f64,
    /// From the middle of the face to its end.
    pub across: V3,
    /// How much later the same contact happens at that end.
    pub lag: f64,
    /// A second characteristic at time zero, and the motion that carries it along.
    pub carried: Option<(Twist, Vec<Vec<V3>>)>,
    /// The paths of the points at which the two cross.
    pub points: Vec<Vec<(f64, V3)>>,
}

/// What is still to be cut off the part at any time, in the part's own frame. It is a skin over the
/// finished part, and is only worked out when the motion is played.
#[derive(Clone)]
pub struct Stock(Arc<dyn Fn(f64) -> Mesh + Send + Sync>);

impl Stock {
    pub fn new(at_time: impl Fn(f64) -> Mesh + Send + Sync + 'static) -> Self {
        Self(Arc::new(at_time))
    }

    pub fn at(&self, time: f64) -> Mesh {
        self.0(time)
    }
}

impl std::fmt::Debug for Stock {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str("Stock")
    }
}

#[derive(Clone, Debug, Default)]
pub struct Scene {
    pub solids: Vec<Solid>,
    /// A characteristic that stands still in the machine.
    pub contact: Vec<Vec<V3>>,
    /// Points of contact that stand still.
    pub spots: Vec<V3>,
    /// A point of contact at rising times.
    pub track: Vec<(f64, V3)>,
    /// z is up, as on a milling machine; otherwise y is.
    pub z_up: bool,
    /// The tool works inside the part, whose axis is z, and which is shown cut open.
    pub inside: bool,
    pub action: Option<Action>,
    pub stock: Option<Stock>,
    /// With these, the stock is the whole part as far as it is ground, and no skin over it.
    pub operations: Option<Operations>,
    pub guides: Vec<Guide>,
    /// The times between which the motion plays.
    pub span: (f64, f64),
}

impl Action {
    /// Where the points of contact of all teeth are at one time.
    pub fn spots(&self, time: f64) -> Vec<V3> {
        let still = Self {
            paths: self.points.clone(),
            period: self.period,
            ..Self::default()
        };
        still.lines(time).into_iter().map(|line| line[0]).collect()
    }

    /// The contact lines of all teeth at one time.
    pub fn lines(&self, time: f64) -> Vec<Vec<V3>> {
        let mut lines = Vec::new();
        if let Some((motion, carried)) = &self.carried {
            let pose = motion.after(time - self.period * (time / self.period).round());
            lines.extend(
                carried
                    .iter()
                    .map(|line| line.iter().map(|&point| pose.point(point)).collect()),
            );
        }
        for path in &self.paths {
            let times = Bounds::of(path.iter().map(|(t, _)| v2(*t, 0.0))).grown(self.lag.abs());
            let teeth = ((times.min.x - time) / self.period).ceil() as i64
                ..=((times.max.x - time) / self.period).floor() as i64;
            for now in teeth
                .take(64)
                .map(|tooth| time + tooth as f64 * self.period)
            {
                if self.lag == 0.0 {
                    for w in path.windows(2).filter(|w| (w[0].0 > now) != (w[1].0 > now)) {
                        let point = w[0].1.lerp(&w[1].1, (now - w[0].0) / (w[1].0 - w[0].0));
                        lines.push(vec![point - self.across, point + self.across]);
                    }
                } else {
                    let share = |t: f64| (now - t) / self.lag;
                    let on_face = |point: &(f64, V3)| share(point.0).abs() <= 1.0;
                    let runs = path
                        .chunk_by(|a, b| on_face(a) == on_face(b))
                        .filter(|run| run.len() > 1 && on_face(&run[0]));
                    lines.extend(runs.map(|run| {
                        run.iter()
                            .map(|(t, p)| p + self.across * share(*t))
                            .collect()
                    }));
                }
            }
        }
        lines
    }
}

impl Scene {
    /// The instantaneous axis belongs with the axodes, and is shown only with them.
    pub fn shown_guides(&self, with_axodes: bool) -> Vec<Guide> {
        let is_shown =
            |guide: &&Guide| with_axodes || guide.label != Some(super::msg!(instantaneous_axis));
        self.guides.iter().filter(is_shown).cloned().collect()
    }

    /// Shows a real tool. The surface that has stood for it becomes its generating surface.
    pub fn set_real_tool(&mut self, tool: Solid) {
        for solid in self
            .solids
            .iter_mut()
            .filter(|solid| solid.role == Role::Tool)
        {
            solid.role = Role::Generating;
        }
        self.solids.push(tool);
    }

    pub fn solids_of(&self, role: Role) -> impl Iterator<Item = &Solid> {
        self.solids.iter().filter(move |solid| solid.role == role)
    }

    /// Whether there is a motion to play.
    pub fn moves(&self) -> bool {
        self.solids
            .iter()
            .any(|solid| !solid.motion.is_rest() || solid.path.len() > 1)
    }

    pub fn spots_at(&self, time: f64) -> Vec<V3> {
        self.spots
            .iter()
            .copied()
            .chain(timed(&self.track, time, |a, b, share| a.lerp(&b, share)))
            .chain(self.action.iter().flat_map(|action| action.spots(time)))
            .collect()
    }

    /// The contact lines at some time.
    pub fn contact_at(&self, time: f64) -> Vec<Vec<V3>> {
        self.contact
            .iter()
            .cloned()
            .chain(self.action.iter().flat_map(|action| action.lines(time)))
            .collect()
    }
}
