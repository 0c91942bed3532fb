//! Changes to an outline that leave the rest of it as it was.

use super::outline::{Point, point, vector};
use super::*;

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
        self.pieces.get(index)?.shapes(self.joints()[index]).ok().map(Profile::of)
    }

    /// The outline and its mirror image, if one end is on the y axis; otherwise the image alone.
    pub fn mirrored(profile: &Profile) -> Self {
        let half = profile.reversed_if(profile.start().x.abs() < profile.end().x.abs());
        let image = half.mapped(|p| v2(-p.x, p.y)).reversed();
        if half.end().x.abs() > SAME_POINT || profile.is_closed() {
            return Self::of(&image);
        }
        let mut whole = Self::of(&half);
        whole.pieces.extend(Self::of(&image).pieces);
        whole
    }

    /// Draws on to a point from the end, or from the start.
    pub fn extend(&mut self, addition: Addition, to: V2, at_start: bool) {
        let index = if at_start { 0 } else { self.pieces.len().saturating_sub(1) };
        let end = self.piece(index).map(|piece| piece.reversed_if(at_start).at(piece.span()));
        let next = if at_start { std::mem::replace(&mut self.start, (to.x, to.y)) } else { (to.x, to.y) };
        let piece = match (addition, self.pieces.get_mut(index), end) {
            (Addition::Spline, Some(Piece::Spline { through }), _) => {
                return through.insert(if at_start { 0 } else { through.len() }, next);
            }
            (Addition::Spline, ..) => Piece::Spline { through: vec![next] },
            (Addition::Arc, _, Some(end)) if (1e-3..1.57).contains(&turn(end.tangent, to - end.point).abs()) => {
                let radius = (to - end.point).norm() / 2.0 / turn(end.tangent, to - end.point).sin();
                Piece::Arc { to: next, radius: if at_start { -radius } else { radius } }
            }
            _ => Piece::Line { to: next },
        };
        self.pieces.insert(if at_start { 0 } else { self.pieces.len() }, piece);
    }

    /// Puts a node into a piece, at its place nearest to a point or else at its middle.
    pub fn split(&mut self, index: usize, near: Option<V2>) {
        let Some(piece) = self.piece(index) else { return };
        let u = near.map_or(piece.span() / 2.0, |near| Ruler::new(piece.clone()).foot(near).u);
        match &mut self.pieces[index] {
            Piece::Spline { through } if (0.01..0.99).contains(&u.fract()) => {
                through.insert(u as usize, point(piece.at(u).point))
            }
            _ if u < 0.01 || u > piece.span() - 0.01 => {}
            _ => drop(self.pieces.splice(index..=index, [stated(&piece, 0.0, u), stated(&piece, u, piece.span())].concat())),
        }
    }

    /// Takes a node out, and joins its neighbours.
    pub fn remove_node(&mut self, at: Point) {
        let holds =
            |piece: &Piece| piece.end() == Some(at) || matches!(piece, Piece::Spline { through } if through.contains(&at));
        let (is_start, count) = (self.start == at, self.pieces.len());
        let Some(index) = if is_start { Some(0) } else { self.pieces.iter().position(holds) }.filter(|_| count > 0) else {
            return;
        };
        let removed = match &mut self.pieces[index] {
            Piece::Spline { through } if through.len() > 1 => {
                Some(through.remove(through.iter().position(|point| *point == at && !is_start).unwrap_or(0)))
            }
            _ if count == 1 => return,
            _ => self.pieces.remove(index).end(),
        };
        self.start = removed.filter(|_| is_start).unwrap_or(self.start);
        // An arc may be too small for its new start.
        if let Some(to) = self.pieces.get(index).and_then(Piece::end).filter(|_| self.piece(index).is_none()) {
            self.pieces[index] = Piece::Line { to };
        }
    }

    /// The outline with an arc of `radius` tangent to the piece `index` and to the next, if there is room for one.
    pub fn filleted(&self, index: usize, radius: f64) -> Option<Self> {
        let (before, after) = (self.piece(index)?, self.piece(index + 1)?);
        let bend = turn(before.at(before.span()).tangent, after.at(0.0).tangent);
        let centre = |site: Site| site.point - site.normal() * radius.copysign(bend);
        let ruler = Ruler::new(after.clone());
        let room = |u: f64| (ruler.foot(centre(before.at(u))).point - centre(before.at(u))).norm() - radius;
        let places = before.stations(before.bounds().size() / 50.0, 0.05);
        let w = places.windows(2).rev().find(|w| room(w[0]) > 0.0).filter(|w| bend.abs() > 1e-3 && room(w[1]) < 0.0)?;
        let from = scalar::root(room, (w[0], room(w[0])), (w[1], room(w[1])));
        let to = Some(ruler.foot(centre(before.at(from))).u).filter(|to| *to < after.span() - 1e-6)?;
        let arc = Piece::Arc { to: point(after.at(to).point), radius: radius.copysign(bend) };
        let mut rounded = self.clone();
        rounded
            .pieces
            .splice(index..index + 2, [stated(&before, 0.0, from), vec![arc], stated(&after, to, after.span())].concat());
        rounded.profile().is_ok().then_some(rounded)
    }
}

/// A stretch of one piece, as pieces.
fn stated(piece: &Profile, from: f64, to: f64) -> Vec<Piece> {
    Outline::of(&piece.part(from, to).segments.iter().map(|s| Segment::piece(0, s.shape)).collect()).pieces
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
        Outline { start: (-10.0, 0.0), pieces: vec![Piece::Line { to: (0.0, 0.0) }, Piece::Arc { to: (5.0, 5.0), radius: -5.0 }] }
    }

    #[test]
    fn a_fillet_between_a_line_and_an_arc_touches_both() {
        let rounded = hook().filleted(0, 2.0).unwrap();
        // Its centre is 2 above the line and 7 from (5, 0).
        assert!((rounded.joints()[1] - v2(5.0 - 45f64.sqrt(), 0.0)).norm() < 1e-9);
        assert_eq!((kinks(&hook()), kinks(&rounded), hook().filleted(0, 500.0)), (1, 0, None));
    }

    #[test]
    fn tangent_arcs_are_added_at_either_end() {
        let mut outline = hook();
        outline.extend(Addition::Arc, v2(9.0, 3.0), false);
        outline.extend(Addition::Arc, v2(-14.0, 2.0), true);
        assert_eq!((outline.start, outline.pieces.len(), kinks(&outline)), ((-14.0, 2.0), 4, 1));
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
