//! An outline with its fillets taken out, so that it can be edited while they stay tangent.
//!
//! Only an arc between two lines is recognised as a fillet. Any other arc stays a piece.

use super::*;

/// The greatest kink in radians at the end of a fillet. It allows for rounded coordinates.
const TANGENT: f64 = 1e-5;
/// The greatest half turn of a fillet in radians. Near a right angle its corner is too far off.
const WIDEST_HALF_TURN: f64 = 1.5;
/// The least that a fillet cuts off a line, and the least that it leaves, in mm. Either is then
/// well over [`SAME_POINT`].
const SHORTEST_PIECE: f64 = 1e-5;

/// The corner that an arc from `b` to `c` rounds off, if it is tangent to the lines ab and cd.
fn corner_of_fillet([a, b, c, d]: [V2; 4], radius: f64) -> Option<V2> {
    let (before, chord, after) = (unit(b - a), c - b, unit(d - c));
    let half_turn = (chord.norm() / 2.0 / radius).asin();
    let kink = (turn(before, chord) - half_turn)
        .abs()
        .max((turn(chord, after) - half_turn).abs());
    let is_fillet = kink < TANGENT && half_turn.abs() < WIDEST_HALF_TURN;
    is_fillet.then(|| b + before * (radius * half_turn.tan()))
}

#[derive(Clone, Debug, PartialEq)]
pub struct Skeleton {
    pub sharp: Outline,
    /// The radius of the fillet at the end of each piece, or zero.
    pub fillets: Vec<f64>,
}

impl Skeleton {
    /// With `tangent`, each arc that joins two lines smoothly becomes the fillet of their corner.
    pub fn of(outline: &Outline, tangent: bool) -> Self {
        let joints = outline.joints();
        let (mut pieces, mut fillets) = (Vec::new(), Vec::new());
        for (i, piece) in outline.pieces.iter().enumerate() {
            let around = outline
                .pieces
                .get(i.wrapping_sub(1)..i + 2)
                .filter(|_| tangent);
            if let Some(
                [
                    Piece::Line { .. },
                    Piece::Arc { radius, .. },
                    Piece::Line { .. },
                ],
            ) = around
                && let Some(corner) =
                    corner_of_fillet([i - 1, i, i + 1, i + 2].map(|k| joints[k]), *radius)
            {
                let last = pieces.len() - 1;
                pieces[last] = Piece::Line {
                    to: (corner.x, corner.y),
                };
                fillets[last] = radius.abs();
            } else {
                pieces.push(piece.clone());
                fillets.push(0.0);
            }
        }
        Self {
            sharp: Outline {
                start: outline.start,
                pieces,
            },
            fillets,
        }
    }

    /// The points that can be moved, each with the piece that it ends.
    pub fn nodes(&self) -> Vec<(Point, Option<usize>)> {
        let mut nodes = vec![(self.sharp.start, None)];
        for (i, piece) in self.sharp.pieces.iter().enumerate() {
            if let Piece::Spline { through } = piece {
                nodes.extend(
                    through
                        .iter()
                        .rev()
                        .skip(1)
                        .rev()
                        .map(|point| (*point, None)),
                );
            }
            nodes.extend(piece.end().map(|end| (end, Some(i))));
        }
        nodes
    }

    /// Removes a node together with its fillet.
    pub fn remove_node(&mut self, at: Point) {
        let ends: Vec<_> = self
            .sharp
            .pieces
            .iter()
            .map(Piece::end)
            .zip(self.fillets.drain(..))
            .collect();
        self.sharp.remove_node(at);
        let fillet = |piece: &Piece| {
            ends.iter()
                .find(|(end, _)| *end == piece.end())
                .map_or(0.0, |(_, radius)| *radius)
        };
        self.fillets = self.sharp.pieces.iter().map(fillet).collect();
    }

    pub fn takes_fillet(&self, piece: usize) -> bool {
        matches!(
            self.sharp.pieces.get(piece..piece + 2),
            Some([Piece::Line { .. }, Piece::Line { .. }])
        )
    }

    /// The outline with its fillets, or `None` if one of them has no room.
    pub fn rounded(&self) -> Option<Outline> {
        let joints = self.sharp.joints();
        let mut pieces = Vec::new();
        // The setback is the distance from a corner to either end of its fillet.
        let mut last_setback = 0.0;
        for (i, piece) in self.sharp.pieces.iter().enumerate() {
            let corner = joints[i + 1];
            let before = corner - joints[i];
            let after = joints.get(i + 2).map_or(before, |next| next - corner);
            let bend = turn(before, after);
            let radius = if self.takes_fillet(i) {
                self.fillets[i]
            } else {
                0.0
            };
            let setback = if radius > 0.0 {
                radius * (bend / 2.0).tan().abs()
            } else {
                0.0
            };
            let needed = setback + last_setback;
            if needed > 0.0 && needed > before.norm() - SHORTEST_PIECE {
                return None;
            } else if setback > SHORTEST_PIECE {
                let from = corner - unit(before) * setback;
                let to = corner + unit(after) * setback;
                pieces.push(Piece::Line {
                    to: (from.x, from.y),
                });
                pieces.push(Piece::Arc {
                    to: (to.x, to.y),
                    radius: radius.copysign(bend),
                });
            } else {
                pieces.push(piece.clone());
            }
            last_setback = setback;
        }
        Some(Outline {
            start: self.sharp.start,
            pieces,
        })
    }
}

#[test]
fn a_fillet_stays_tangent_when_its_corner_moves() {
    let sharp = Outline {
        start: (-4.0, 4.0),
        pieces: vec![
            Piece::Line { to: (0.0, 0.0) },
            Piece::Line { to: (4.0, 4.0) },
        ],
    };
    let outline = Skeleton {
        sharp,
        fillets: vec![2.0, 0.0],
    }
    .rounded()
    .unwrap();
    assert!((outline.profile().unwrap().range(|p| p.y).0 - (8f64.sqrt() - 2.0)).abs() < 1e-9);
    let mut skeleton = Skeleton::of(&outline, true);
    skeleton.sharp.move_node(skeleton.nodes()[1].0, (1.0, -2.0));
    let moved = skeleton.rounded().unwrap().profile().unwrap();
    assert!(
        moved.segments.len() == 3
            && [1.0, 2.0]
                .iter()
                .all(|u| turn(moved.at(u - 1e-12).tangent, moved.at(*u).tangent).abs() < 1e-9)
    );
    skeleton.fillets[0] = 50.0;
    assert_eq!(skeleton.rounded(), None);
}
