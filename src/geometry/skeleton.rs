//! An outline with its fillets taken out, so that it can be edited while they stay tangent.

use super::*;

#[derive(Clone, Debug, PartialEq)]
pub struct Skeleton {
    pub sharp: Outline,
    /// The radius of the fillet at the end of each piece, or zero.
    pub fillets: Vec<f64>,
}

impl Skeleton {
    /// With `tangent`, each arc that joins two lines smoothly becomes the fillet of their corner.
    pub fn of(outline: &Outline, tangent: bool) -> Self {
        let (at, mut skeleton) = (outline.joints(), Self { sharp: Outline { pieces: vec![], ..*outline }, fillets: vec![] });
        for (i, piece) in outline.pieces.iter().enumerate() {
            let around = outline.pieces.get(i.wrapping_sub(1)..(i + 2).min(outline.pieces.len())).filter(|_| tangent);
            if let Some([Piece::Line { .. }, Piece::Arc { radius, .. }, Piece::Line { .. }]) = around {
                let (before, chord, after) = (unit(at[i] - at[i - 1]), at[i + 1] - at[i], unit(at[i + 2] - at[i + 1]));
                let half = (chord.norm() / 2.0 / radius).asin();
                if (turn(before, chord) - half).abs().max((turn(chord, after) - half).abs()) < 1e-5 && half.abs() < 1.5 {
                    let (corner, last) = (at[i] + before * (radius * half.tan()), skeleton.fillets.len() - 1);
                    (skeleton.sharp.pieces[last], skeleton.fillets[last]) =
                        (Piece::Line { to: (corner.x, corner.y) }, radius.abs());
                    continue;
                }
            }
            skeleton.sharp.pieces.push(piece.clone());
            skeleton.fillets.push(0.0);
        }
        skeleton
    }

    /// The points that can be moved, each with the piece that it ends.
    pub fn nodes(&self) -> Vec<(Point, Option<usize>)> {
        let mut nodes = vec![(self.sharp.start, None)];
        for (i, piece) in self.sharp.pieces.iter().enumerate() {
            if let Piece::Spline { through } = piece {
                nodes.extend(through.iter().rev().skip(1).rev().map(|point| (*point, None)));
            }
            nodes.extend(piece.end().map(|end| (end, Some(i))));
        }
        nodes
    }

    /// The node's fillet goes with it.
    pub fn remove_node(&mut self, at: Point) {
        let ends: Vec<_> = self.sharp.pieces.iter().map(Piece::end).zip(std::mem::take(&mut self.fillets)).collect();
        self.sharp.remove_node(at);
        let fillet = |piece: &Piece| ends.iter().find(|(end, _)| *end == piece.end()).map_or(0.0, |(_, radius)| *radius);
        self.fillets = self.sharp.pieces.iter().map(fillet).collect();
    }

    pub fn takes_fillet(&self, piece: usize) -> bool {
        matches!(self.sharp.pieces.get(piece..piece + 2), Some([Piece::Line { .. }, Piece::Line { .. }]))
    }

    /// The outline with its fillets, or `None` if one of them has no room.
    pub fn rounded(&self) -> Option<Outline> {
        let (at, mut pieces, mut used) = (self.sharp.joints(), Vec::new(), 0.0);
        for (i, piece) in self.sharp.pieces.iter().enumerate() {
            let (before, radius) = (at[i + 1] - at[i], if self.takes_fillet(i) { self.fillets[i] } else { 0.0 });
            let after = at.get(i + 2).map_or(before, |next| next - at[i + 1]);
            let cut = if radius > 0.0 { radius * (turn(before, after) / 2.0).tan().abs() } else { 0.0 };
            if cut + used > 0.0 && cut + used > before.norm() - 1e-5 {
                return None;
            } else if cut > 1e-5 {
                let [from, to] = [at[i + 1] - unit(before) * cut, at[i + 1] + unit(after) * cut].map(|p| (p.x, p.y));
                pieces.extend([Piece::Line { to: from }, Piece::Arc { to, radius: radius.copysign(turn(before, after)) }]);
            } else {
                pieces.push(piece.clone());
            }
            used = cut;
        }
        Some(Outline { start: self.sharp.start, pieces })
    }
}

#[test]
fn a_fillet_stays_tangent_when_its_corner_moves() {
    let sharp = Outline { start: (-4.0, 4.0), pieces: vec![Piece::Line { to: (0.0, 0.0) }, Piece::Line { to: (4.0, 4.0) }] };
    let outline = Skeleton { sharp, fillets: vec![2.0, 0.0] }.rounded().unwrap();
    assert!((outline.profile().unwrap().range(|p| p.y).0 - (8f64.sqrt() - 2.0)).abs() < 1e-9);
    let mut skeleton = Skeleton::of(&outline, true);
    skeleton.sharp.move_node(skeleton.nodes()[1].0, (1.0, -2.0));
    let moved = skeleton.rounded().unwrap().profile().unwrap();
    assert!(
        moved.segments.len() == 3
            && [1.0, 2.0].iter().all(|u| turn(moved.at(u - 1e-12).tangent, moved.at(*u).tangent).abs() < 1e-9)
    );
    skeleton.fillets[0] = 50.0;
    assert_eq!(skeleton.rounded(), None);
}
