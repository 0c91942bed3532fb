//! The kinematics of the five machines, in both directions and in closed form.

use super::{ARM_LENGTH, CONTACT_ANGLE, MACHINE, MachineKind, PIVOT_DISTANCE, SLIDE_OFFSET};
use crate::geometry::*;
use crate::model::Setting;

#[derive(Clone, Copy)]
pub enum Machine {
    Slides,
    /// The part turns, and a slide passes its axis at an offset.
    TableSlide {
        offset: f64,
    },
    /// The part stands still, and the slide itself turns about the axis.
    ArmSlide {
        offset: f64,
    },
    /// The part turns, and the tool swings about a pivot on +x.
    TableArm {
        length: f64,
        pivot: f64,
    },
    /// The part turns so that its normal at the contact keeps this direction, in radians from +x.
    ThreeMotions {
        contact_direction: f64,
    },
}

/// The values of a machine's axes, with angles in radians. An axis that it lacks is zero.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Axes {
    /// The first slide, or the swing of the arm.
    first: f64,
    /// The second slide.
    second: f64,
    pub rotation: f64,
}

impl Axes {
    /// A share of the way through an even move to other values.
    pub fn towards(&self, other: &Self, share: f64) -> Self {
        Self {
            first: lerp(self.first, other.first, share),
            second: lerp(self.second, other.second, share),
            rotation: lerp(self.rotation, other.rotation, share),
        }
    }

    pub fn are_finite(&self) -> bool {
        self.first.is_finite() && self.second.is_finite() && self.rotation.is_finite()
    }
}

/// Where tool and part stand in the machine.
#[derive(Clone, Copy)]
pub struct Pose {
    pub tool_centre: V2,
    pub part_turn: f64,
}

fn end_of_arm(length: f64, pivot: f64, swing: f64) -> V2 {
    v2(pivot - length * swing.cos(), length * swing.sin())
}

impl Machine {
    pub fn read(setting: &Setting) -> Self {
        match setting.choice(MACHINE) {
            MachineKind::Slides => Self::Slides,
            MachineKind::TableSlide => Self::TableSlide {
                offset: setting.number(SLIDE_OFFSET),
            },
            MachineKind::ArmSlide => Self::ArmSlide {
                offset: setting.number(SLIDE_OFFSET),
            },
            MachineKind::TableArm => Self::TableArm {
                length: setting.number(ARM_LENGTH),
                pivot: setting.number(PIVOT_DISTANCE),
            },
            MachineKind::ThreeMotions => Self::ThreeMotions {
                contact_direction: setting.radians(CONTACT_ANGLE),
            },
        }
    }

    pub fn pose(
        self,
        Axes {
            first,
            second,
            rotation,
        }: Axes,
    ) -> Pose {
        let (tool_centre, part_turn) = match self {
            Self::Slides | Self::ThreeMotions { .. } => (v2(first, second), rotation),
            Self::TableSlide { offset } => (v2(first, offset), rotation),
            Self::ArmSlide { offset } => (rotated(v2(first, offset), rotation), 0.0),
            Self::TableArm { length, pivot } => (end_of_arm(length, pivot, first), rotation),
        };
        Pose {
            tool_centre,
            part_turn,
        }
    }

    /// The tool's centre on the part.
    pub fn on_part(self, axes: Axes) -> V2 {
        let pose = self.pose(axes);
        rotated(pose.tool_centre, -pose.part_turn)
    }

    /// The axes that bring the tool to a `centre` on its path, on the turn nearest to `before`.
    /// They are not finite if the machine cannot bring it there.
    pub fn axes(self, centre: CurvePoint, before: &Axes) -> Axes {
        let point = centre.point;
        let radius = point.norm();
        let on_slide = |offset: f64| {
            let along = (radius * radius - offset * offset).sqrt();
            Axes {
                first: along,
                second: 0.0,
                rotation: turn(point, v2(along, offset)),
            }
        };
        let axes = match self {
            Self::Slides => Axes {
                first: point.x,
                second: point.y,
                rotation: 0.0,
            },
            Self::TableSlide { offset } => on_slide(offset),
            Self::ArmSlide { offset } => {
                let with_table = on_slide(offset);
                Axes {
                    rotation: -with_table.rotation,
                    ..with_table
                }
            }
            Self::TableArm { length, pivot } => {
                // The law of cosines, in the triangle of the table's axis, the pivot and the tool.
                let cosine =
                    (pivot * pivot + length * length - radius * radius) / (2.0 * pivot * length);
                let swing = cosine.acos();
                Axes {
                    first: swing,
                    second: 0.0,
                    rotation: turn(point, end_of_arm(length, pivot, swing)),
                }
            }
            Self::ThreeMotions { contact_direction } => {
                let rotation = contact_direction - turn(V2::x(), centre.normal());
                let in_machine = rotated(point, rotation);
                Axes {
                    first: in_machine.x,
                    second: in_machine.y,
                    rotation,
                }
            }
        };
        Axes {
            rotation: unwrapped(axes.rotation, before.rotation),
            ..axes
        }
    }

    /// A point of the path to which the machine cannot bring the tool. Each machine covers a ring
    /// about its axis, so only the nearest and the farthest point need a test.
    pub fn unreachable_point(self, path: &Profile) -> Option<V2> {
        /// In millimetres. Nearer to the axis, the rotation would have to jump by half a turn.
        const ON_AXIS: f64 = 1e-3;

        let nearest = path.at(path.least(|point| point.norm()).0);
        let farthest = path.at(path.least(|point| -point.norm()).0);
        let is_polar = !matches!(self, Self::Slides | Self::ThreeMotions { .. });
        if is_polar && nearest.point.norm() < ON_AXIS {
            return Some(nearest.point);
        }
        let is_unreachable =
            |centre: &CurvePoint| !self.axes(*centre, &Axes::default()).are_finite();
        [nearest, farthest]
            .into_iter()
            .find(is_unreachable)
            .map(|centre| centre.point)
    }

    pub fn letters(self) -> Vec<char> {
        match self {
            Self::Slides => vec!['X', 'Y'],
            Self::TableSlide { .. } | Self::ArmSlide { .. } => vec!['X', 'C'],
            Self::TableArm { .. } => vec!['A', 'C'],
            Self::ThreeMotions { .. } => vec!['X', 'Y', 'C'],
        }
    }

    /// The axes as they are programmed. A table that turns the part anticlockwise carries the tool
    /// clockwise round it, and the arm's angle grows clockwise too.
    pub fn words(
        self,
        Axes {
            first,
            second,
            rotation,
        }: Axes,
    ) -> Vec<f64> {
        let degrees = rotation.to_degrees();
        match self {
            Self::Slides => vec![first, second],
            Self::TableSlide { .. } => vec![first, -degrees],
            Self::ArmSlide { .. } => vec![first, degrees],
            Self::TableArm { .. } => vec![-first.to_degrees(), -degrees],
            Self::ThreeMotions { .. } => vec![first, second, -degrees],
        }
    }
}
