//! Changes to an outline that leave the rest of it as it was.
//!
//! A change that has no room, or no sound piece to work on, is refused. Most do not check that the
//! whole outline stays free of crossings; [`Outline::profile`] reports that.

use super::outline::{Point, point, vector};
use super::*;

/// An end within this share of the size from x = 0 was meant to lie on it.
const ON_MIRROR_LINE: f64 = 1e-3;
/// The angles in radians between a tangent and a chord for which an arc is drawn. Below them it
/// would be a line, and above them nearly an endless circle.
const ARC_ANGLES: std::ops::Range<f64> = 1e-3..3.1;
/// No node is put nearer to another than this share of a segment.
const NODE_CLEARANCE: f64 = 0.01;

/// What is drawn next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Addition {
    Line,
    /// Tangent to the piece before it.
    Arc,
    Spline,
}

impl Outline {
    /// The start and the end of each piece.
    pub fn joints(&self) -> Vec<V2> {
        let mut joints = vec![vector(self.start)];
        for piece in &self.pieces {
            joints.push(piece.end().map_or(joints[joints.len() - 1], vector));
        }
        joints
    }

    /// One piece alone, if it is sound.
    fn piece(&self, index: usize) -> Option<Profile> {
        let shapes = self.pieces.get(index)?.shapes(self.joints()[index]).ok()?;
        Some(
            shapes
                .into_iter()
                .map(|shape| Segment::piece(index, shape))
                .collect(),
        )
    }

    /// The pieces that are sound in themselves, for showing an outline that as a whole is not.
    pub fn sound_pieces(&self) -> Profile {
        let shapes = |(i, (piece, start)): (usize, (&Piece, V2))| {
            piece
                .shapes(start)
                .unwrap_or_default()
                .into_iter()
                .map(move |shape| Segment::piece(i, shape))
        };
        self.pieces
            .iter()
            .zip(self.joints())
            .enumerate()
            .flat_map(shapes)
            .collect()
    }

    pub fn is_closed(&self) -> bool {
        self.pieces.last().and_then(Piece::end) == Some(self.start)
    }

    /// The outline with both ends on a circle about the origin: cut back to it, or carried on
    /// straight.
    pub fn ending_on_circle(&self, radius: f64) -> Option<Self> {
        let mut profile = self.profile().ok()?;
        let beyond = |point: V2| point.norm() - radius;
        // Each pass fits the end and then reverses the profile.
        for _ in 0..2 {
            let end = profile.at(profile.span());
            // How far along its tangent the end is from the circle, by the nearer root.
            let ahead = end.point.dot(&end.tangent);
            let discriminant = ahead * ahead - end.point.norm_squared() + radius * radius;
            let length = -ahead + discriminant.sqrt().copysign(ahead);
            if length > SAME_POINT {
                let to = end.point + end.tangent * length;
                match &mut profile.segments.last_mut()?.shape {
                    Shape::Line(_, old) => *old = to,
                    _ => profile
                        .segments
                        .push(Segment::body(Shape::Line(end.point, to), true)),
                }
            } else if beyond(end.point).abs() > SAME_POINT {
                profile = profile.part(0.0, *profile.zeros(beyond).last()?);
            }
            if profile.segments.is_empty() {
                return None;
            }
            profile = profile.reversed();
        }
        Some(Self::of(&profile))
    }

    /// Moves its end on to its start.
    pub fn close(&mut self) {
        let start = self.start;
        if let Some(end) = self.end_mut() {
            *end = start;
        }
    }

    fn end_mut(&mut self) -> Option<&mut Point> {
        self.pieces.last_mut()?.points_mut().pop()
    }

    fn reversed(&self) -> Self {
        let joints = self.joints();
        let backwards = |(piece, start): (&Piece, &V2)| {
            let mut back = piece.clone();
            let points = piece.points().into_iter().rev().skip(1).chain([*start]);
            for (slot, at) in back.points_mut().into_iter().zip(points) {
                *slot = (at.x, at.y);
            }
            if let Piece::Arc { radius, .. } = &mut back {
                *radius = -*radius;
            }
            back
        };
        let end = joints[joints.len() - 1];
        let starts = &joints[..self.pieces.len()];
        Self {
            start: (end.x, end.y),
            pieces: self
                .pieces
                .iter()
                .zip(starts)
                .rev()
                .map(backwards)
                .collect(),
        }
    }

    /// The mirror image about x = 0.
    pub fn image(&self) -> Self {
        // Subtracting from zero, unlike negating, never gives a −0 to be shown or saved.
        let mut image = Self {
            start: (0.0 - self.start.0, self.start.1),
            ..self.clone()
        };
        for piece in &mut image.pieces {
            for point in piece.points_mut() {
                point.0 = 0.0 - point.0;
            }
            if let Piece::Arc { radius, .. } = piece {
                *radius = -*radius;
            }
        }
        image
    }

    /// An outline that ends on x = 0, joined to its mirror image; or else the x of its nearer end.
    pub fn joined_to_image(&self) -> Result<Self, f64> {
        let joints = self.joints();
        let mut half = if joints[0].x.abs() < joints[joints.len() - 1].x.abs() {
            self.reversed()
        } else {
            self.clone()
        };
        let size = Bounds::of(self.pieces.iter().flat_map(Piece::points).chain(joints)).size();
        let end = half
            .pieces
            .last()
            .and_then(Piece::end)
            .unwrap_or(half.start);
        if end.0.abs() > ON_MIRROR_LINE * size || self.is_closed() {
            return Err(end.0);
        }
        if half.start.0.abs() < SAME_POINT {
            half.start.0 = 0.0;
        }
        if let Some(end) = half.end_mut() {
            end.0 = 0.0;
        }
        half.pieces.extend(half.image().reversed().pieces);
        Ok(half)
    }

    /// Draws on to a point from the end, or from the start.
    pub fn extend(&mut self, addition: Addition, to: V2, at_start: bool) {
        if at_start {
            *self = self.reversed();
            self.extend(addition, to, false);
            *self = self.reversed();
            return;
        }
        let end = self
            .piece(self.pieces.len().saturating_sub(1))
            .map(|piece| piece.at(piece.span()));
        let next = (to.x, to.y);
        match (addition, self.pieces.last_mut(), end) {
            (Addition::Spline, Some(Piece::Spline { through }), _) => through.push(next),
            (Addition::Spline, ..) => self.pieces.push(Piece::Spline {
                through: vec![next],
            }),
            (Addition::Arc, _, Some(end))
                if ARC_ANGLES.contains(&turn(end.tangent, to - end.point).abs()) =>
            {
                let arc =
                    Shape::arc_between(end.point, to, 2.0 * turn(end.tangent, to - end.point));
                self.pieces.extend(Self::of(&Profile::of([arc])).pieces);
            }
            _ => self.pieces.push(Piece::Line { to: next }),
        }
    }

    /// Puts a node into a piece, at its place nearest to a point or else at its middle.
    pub fn split(&mut self, index: usize, near: Option<V2>) {
        let Some(piece) = self.piece(index) else {
            return;
        };
        let u = near.map_or(piece.span() / 2.0, |near| {
            Projector::new(piece.clone()).foot(near).u
        });
        match &mut self.pieces[index] {
            Piece::Spline { through }
                if (NODE_CLEARANCE..1.0 - NODE_CLEARANCE).contains(&u.fract()) =>
            {
                through.insert(u as usize, point(piece.at(u).point))
            }
            _ if u < NODE_CLEARANCE || u > piece.span() - NODE_CLEARANCE => {}
            _ => {
                let halves = [stated(&piece, 0.0, u), stated(&piece, u, piece.span())];
                self.pieces.splice(index..=index, halves.concat());
            }
        }
    }

    /// Takes a node out, and joins its neighbours. A closed outline stays closed.
    pub fn remove_node(&mut self, at: Point) {
        if self.start == at && self.is_closed() && self.pieces.len() > 1 {
            self.pieces.rotate_left(1);
            self.start = self.pieces[self.pieces.len() - 1].end().unwrap_or(at);
        } else if self.start == at {
            *self = self.reversed();
            self.remove_end(at);
            *self = self.reversed();
            return;
        }
        self.remove_end(at);
    }

    /// The same for a node that a piece leads to.
    fn remove_end(&mut self, at: Point) {
        let holds = |piece: &Piece| {
            piece.end() == Some(at)
                || matches!(piece, Piece::Spline { through } if through.contains(&at))
        };
        let Some(index) = self.pieces.iter().position(holds) else {
            return;
        };
        let is_joint = self.pieces[index].end() == Some(at);
        let next = match &mut self.pieces[index..] {
            [Piece::Spline { through }, ..] if through.len() > 1 => {
                through.retain(|point| *point != at);
                index + 1
            }
            [Piece::Bezier { spans }, Piece::Bezier { spans: more }, ..] => {
                spans.append(more);
                self.pieces.remove(index + 1);
                return;
            }
            [_] if index == 0 => return,
            _ => {
                self.pieces.remove(index);
                index
            }
        };
        let start = self.joints()[next];
        if let Some(piece) = self.pieces.get_mut(next).filter(|_| is_joint) {
            piece.bend(vector(at), [start - vector(at), V2::zeros()]);
            // An arc may be too small for its new start.
            if let (Err(_), Some(to)) = (piece.shapes(start), piece.end()) {
                *piece = Piece::Line { to };
            }
        }
    }

    /// The outline with an arc of `radius` tangent to the piece `index` and to the next, if there
    /// is room for one. A circle is rolled back along the first piece until it clears the second.
    pub fn filleted(&self, index: usize, radius: f64) -> Option<Self> {
        /// The circle is tried so many times across the piece, and at each such turn in radians. A
        /// clear place between two tries is missed.
        const TRIES_ACROSS: f64 = 50.0;
        const TRY_ANGLE: f64 = 0.05;
        /// A joint that turns by less than this many radians is smooth already.
        const LEAST_CORNER: f64 = 1e-3;
        /// So much of the second piece must be left, in segments, or it would have no length.
        const LEAST_LEFT: f64 = 1e-6;
        let (before, after) = (self.piece(index)?, self.piece(index + 1)?);
        let bend = turn(before.at(before.span()).tangent, after.at(0.0).tangent);
        let signed_radius = radius.copysign(bend);
        let centre = |u: f64| {
            let touching = before.at(u);
            touching.point - touching.normal() * signed_radius
        };
        let onto_after = Projector::new(after.clone());
        let room = |u: f64| (onto_after.foot(centre(u)).point - centre(u)).norm() - radius;
        let places = before.stations(before.bounds().size() / TRIES_ACROSS, TRY_ANGLE);
        let bracket = places.windows(2).rev().find(|pair| room(pair[0]) > 0.0);
        let bracket = bracket.filter(|pair| bend.abs() > LEAST_CORNER && room(pair[1]) < 0.0)?;
        let [clear, blocked] = [bracket[0], bracket[1]].map(|u| (u, room(u)));
        let from = scalar::root(room, clear, blocked);
        let to =
            Some(onto_after.foot(centre(from)).u).filter(|to| *to < after.span() - LEAST_LEFT)?;
        let arc = Piece::Arc {
            to: point(after.at(to).point),
            radius: signed_radius,
        };
        let pieces = [
            stated(&before, 0.0, from),
            vec![arc],
            stated(&after, to, after.span()),
        ];
        let mut rounded = self.clone();
        rounded.pieces.splice(index..index + 2, pieces.concat());
        rounded.profile().is_ok().then_some(rounded)
    }
}

/// A stretch of one piece, as pieces.
fn stated(piece: &Profile, from: f64, to: f64) -> Vec<Piece> {
    Outline::of(&piece.part(from, to)).pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    fn kinks(outline: &Outline) -> usize {
        outline
            .profile()
            .unwrap()
            .with_corners()
            .segments
            .iter()
            .filter(|s| s.corner().is_some_and(|turn| turn.abs() > 1e-7))
            .count()
    }

    fn hook() -> Outline {
        Outline {
            start: (-10.0, 0.0),
            pieces: vec![
                Piece::Line { to: (0.0, 0.0) },
                Piece::Arc {
                    to: (5.0, 5.0),
                    radius: -5.0,
                },
            ],
        }
    }

    #[test]
    fn a_fillet_between_a_line_and_an_arc_touches_both() {
        let rounded = hook().filleted(0, 2.0).unwrap();
        // Its centre is 2 above the line and 7 from (5, 0).
        assert!((rounded.joints()[1] - v2(5.0 - 45f64.sqrt(), 0.0)).norm() < 1e-9);
        assert_eq!(
            (kinks(&hook()), kinks(&rounded), hook().filleted(0, 500.0)),
            (1, 0, None)
        );
    }

    #[test]
    fn tangent_arcs_are_added_at_either_end() {
        let mut outline = hook();
        outline.extend(Addition::Arc, v2(9.0, 3.0), false);
        outline.extend(Addition::Arc, v2(-8.0, -3.0), true);
        assert_eq!(
            (outline.start, outline.pieces.len(), kinks(&outline)),
            ((-8.0, -3.0), 5, 1)
        );
    }

    #[test]
    fn a_closed_outline_stays_closed_and_a_mirrored_spline_stays_a_spline() {
        let mut square = Outline {
            start: (0.0, 0.0),
            pieces: [(2.0, 0.0), (2.0, 2.0), (0.0, 2.0), (0.0, 0.0)]
                .map(|to| Piece::Line { to })
                .into(),
        };
        square.remove_node((0.0, 0.0));
        assert!(square.is_closed() && area(&square.joints()) == 2.0);
        let half = Outline {
            start: (0.0, 5.0),
            pieces: vec![Piece::Spline {
                through: vec![(2.0, 4.0), (3.0, 0.0)],
            }],
        };
        let whole = half.joined_to_image().unwrap();
        assert_eq!(
            (whole.start, &whole.pieces[1]),
            ((3.0, 0.0), &half.image().pieces[0])
        );
        assert_eq!(hook().joined_to_image(), Err(5.0));
    }

    #[test]
    fn a_node_is_put_in_and_taken_out() {
        let mut outline = hook();
        outline.split(0, Some(v2(-4.0, 0.3)));
        assert_eq!(outline.joints()[1], v2(-4.0, 0.0));
        outline.remove_node((-4.0, 0.0));
        assert_eq!(outline, hook());
        outline.remove_node((0.0, 0.0));
        assert_eq!(outline.pieces, [Piece::Line { to: (5.0, 5.0) }]);
    }
}
