//! The views of a shaper or skiving cutter on its drawing.

use super::{Disc, GearCutter};
use crate::body::{Body, END_COORDINATES, Layout, circle};
use crate::geometry::*;
use crate::model::{Dimension, LineKind, Margin, View, msg};
use crate::tools::mounting::Mounting;
use crate::tools::views::{draw_bore_from_end, draw_centre_lines};

/// The axis runs on beyond the body by this share of its radius.
const OVERRUN: f64 = 0.1;
/// The share of the radius within which the teeth are drawn in the small view.
const SMALL_VIEW_TOLERANCE: f64 = 2e-4;

impl Disc {
    /// In section, and from its rake face.
    pub fn views(&self, edge: &Profile) -> Vec<View> {
        vec![self.face_view(edge), self.section_view()]
    }

    /// By convention the teeth are not hatched, and one lies in the section on either side.
    fn section_view(&self) -> View {
        let (recess, floor) = self.recess();
        let [back_root, back_tip] = self.radii_at_back();
        let on_face = |radius: f64| v2(self.face_depth(radius), radius);
        let (tip, heel) = (on_face(self.tip_radius), v2(self.width, back_tip));
        let mut body = vec![
            v2(floor, self.bore_radius()),
            v2(floor, recess),
            on_face(recess),
            on_face(self.root_radius),
            v2(self.width, back_root),
        ];
        let mut view = View::new(msg!(cutter_section));
        let across = |point: V2| [v2(point.x, -point.y), point];
        let mut end = self.width;
        if let Mounting::Shank { radius, length } = self.mounting {
            end += length;
            body.extend([v2(self.width, radius), v2(end, radius), v2(end, 0.0)]);
            view.dimensions.push(Dimension::Diameter {
                ends: across(v2(end, radius)),
                margin: Margin::Right,
            });
            view.dimensions.push(Dimension::Length {
                ends: [v2(0.0, -self.tip_radius), v2(end, -radius)],
                margin: Margin::Below,
            });
        } else {
            body.push(v2(self.width, self.bore_radius()));
            view.polyline(
                LineKind::Outline,
                &across(v2(self.width, self.bore_radius())),
            );
            view.dimensions.push(Dimension::Length {
                ends: [v2(floor, -recess), v2(self.width, -back_tip)],
                margin: Margin::Below,
            });
        }
        let tooth = [
            on_face(self.root_radius),
            tip,
            heel,
            v2(self.width, back_root),
        ];
        for side in [1.0, -1.0] {
            let placed = |profile: Profile| profile.mapped(|point| v2(point.x, side * point.y));
            view.hatched.push(placed(Profile::polygon(&body)));
            view.draw(LineKind::Outline, placed(Profile::polygon(&body)));
            view.draw(LineKind::Outline, placed(Profile::polygon(&tooth)));
        }
        for point in [v2(floor, recess), on_face(recess), tip] {
            view.polyline(LineKind::Outline, &across(point));
        }
        let overrun = OVERRUN * self.tip_radius;
        view.polyline(
            LineKind::Centre,
            &[v2(-overrun, 0.0), v2(end + overrun, 0.0)],
        );
        view.dimensions.extend([
            Dimension::Diameter {
                ends: across(tip),
                margin: Margin::Left,
            },
            Dimension::Diameter {
                ends: across(on_face(recess)),
                margin: Margin::Left,
            },
            Dimension::Length {
                ends: [across(tip)[0], across(heel)[0]],
                margin: Margin::Below,
            },
            Dimension::Angle {
                vertex: tip,
                ends: [v2(self.width, self.tip_radius), heel],
            },
        ]);
        view
    }

    fn face_view(&self, edge: &Profile) -> View {
        let layout = Layout::Round {
            count: self.teeth,
            hollow: false,
            facing: 0.0,
        };
        let body = Body::new(Surface::helical(Frame::END, None), layout, END_COORDINATES);
        let tooth = loft::simplified(edge, SMALL_VIEW_TOLERANCE * self.tip_radius);
        let mut view = View::new(msg!(cutter_face_view));
        for outline in body.whole(&[tooth], self.tip_radius, 0) {
            view.draw(LineKind::Outline, outline);
        }
        view.draw(LineKind::Outline, circle(self.recess().0, false));
        if let Mounting::Arbor { bore, .. } = self.mounting {
            draw_bore_from_end(&mut view, bore);
        }
        draw_centre_lines(&mut view, self.tip_radius);
        view
    }
}

impl GearCutter {
    /// The lines and dimensions that go with the enlarged edge.
    pub fn edge_view(&self, edge: &Profile, pitch_radius: f64) -> View {
        let mut view = View::new(msg!(new_edge_along_axis));
        let (start, end) = (edge.start(), edge.end());
        let tip = v2(0.0, self.disc.tip_radius);
        view.polyline(LineKind::Centre, &[v2(0.0, start.y.min(end.y)), tip]);
        view.dimensions.push(Dimension::Length {
            ends: [start, tip],
            margin: Margin::Right,
        });
        if let [first, last] = edge.zeros(|point| point.norm() - pitch_radius)[..] {
            let arc = Shape::arc(
                V2::zeros(),
                polar(pitch_radius, bearing(start)),
                turn(start, end),
            );
            view.draw(LineKind::Centre, Profile::of([arc]));
            view.dimensions.push(Dimension::Length {
                ends: [edge.at(last).point, edge.at(first).point],
                margin: Margin::Above,
            });
        }
        for segment in &edge.segments {
            if let (Shape::Arc { centre, .. }, Origin::Piece(1)) = (segment.shape, segment.origin) {
                view.dimensions.push(Dimension::Radius {
                    centre,
                    on_arc: segment.shape.at(0.5).point,
                });
            }
        }
        view
    }
}
