//! The section of the chip that a round insert takes between two turns.

use crate::geometry::*;

/// The finished contour with the stock on it, and the insert.
#[derive(Debug)]
pub struct Turning {
    /// The contour, carried on straight beyond its ends.
    pub contour: Projector,
    /// The path of the insert's centre, in the direction of the feed, with its material on the left or right.
    pub path: Profile,
    pub radius: f64,
    pub depth: f64,
    /// 1 if the work is on the left of the feed.
    pub side: f64,
}

#[derive(Clone, Debug)]
pub struct Chip {
    pub centre: V2,
    pub before: V2,
    /// The point that touches the contour.
    pub tip: V2,
    /// Where the edge leaves the stock, and where it meets the last turn's cut.
    pub ends: [V2; 2],
    pub outline: Vec<V2>,
    pub thickness: f64,
    pub area: f64,
    pub edge_length: f64,
    pub cusp: f64,
    pub true_feed: f64,
}

impl Turning {
    /// The centre one chord of `step` back along the path, which runs straight on before its start.
    fn behind(&self, u: f64, step: f64) -> V2 {
        let centre = self.path.at(u).point;
        let start = self.path.at(0.0);
        let at = |w: f64| if w < 0.0 { start.point + start.tangent * w * step } else { self.path.at(w).point };
        let short = |w: f64| (at(w) - centre).norm() - step;
        let far = (0..60).map(|k| u - 1e-3 * 1.6f64.powi(k)).find(|&w| short(w) > 0.0).unwrap_or(-2.0);
        at(scalar::root(short, (far, short(far)), (u, -step)))
    }

    /// Where the insert about `centre` comes out of the stock, going forward from the direction `from`.
    fn exit(&self, centre: V2, from: V2) -> Option<V2> {
        let at = |angle: f64| centre + rotated(from, -self.side * angle) * self.radius;
        let above = |angle: f64| self.contour.foot(at(angle)).distance - self.depth;
        let beyond = spaced(0.0, 3.0, 20).find(|&angle| above(angle) > 0.0).filter(|angle| *angle > 0.0)?;
        Some(at(scalar::root(above, (beyond - 0.15, above(beyond - 0.15)), (beyond, above(beyond)))))
    }

    /// The ridge that two turns leave between them, and the way to it from the later centre.
    fn ridge(&self, centre: V2, before: V2) -> V2 {
        let chord = centre - before;
        (centre + before) / 2.0
            + left(unit(chord)) * self.side * (self.radius.powi(2) - chord.norm_squared() / 4.0).max(0.0).sqrt()
    }

    pub fn cusp(&self, u: f64, step: f64) -> f64 {
        self.contour.foot(self.ridge(self.path.at(u).point, self.behind(u, step))).distance
    }

    pub fn thickness(&self, u: f64, step: f64) -> Option<f64> {
        let (centre, before) = (self.path.at(u).point, self.behind(u, step));
        Some(self.radius - (self.exit(before, unit(self.ridge(centre, before) - before))? - centre).norm())
    }

    /// `None` where the ridges would stand higher than the stock.
    pub fn chip(&self, u: f64, step: f64) -> Option<Chip> {
        let (centre, before) = (self.path.at(u).point, self.behind(u, step));
        let ridge = self.ridge(centre, before);
        let (now, last) = (self.exit(centre, unit(ridge - centre))?, self.exit(before, unit(ridge - before))?);
        let wrap =
            |centre: V2, to: V2| -self.side * (-self.side * turn(ridge - centre, to - centre)).rem_euclid(std::f64::consts::TAU);
        let arc =
            |centre: V2, to: V2| spaced(0.0, wrap(centre, to), 24).map(move |angle| centre + rotated(ridge - centre, angle));
        let on_stock = |share: f64| {
            let (at, foot) = (now.lerp(&last, share), self.contour.foot(now.lerp(&last, share)));
            foot.point + unit(at - foot.point) * self.depth
        };
        let stock: Vec<V2> = spaced(0.0, 1.0, 12).map(on_stock).collect();
        // The arcs count exactly, as chords and the segments beyond them.
        let segment = |angle: f64| self.radius.powi(2) * (angle - angle.sin()) / 2.0;
        let corners: Vec<V2> = [ridge].into_iter().chain(stock.iter().copied()).collect();
        let tip = self.contour.foot(centre).point;
        Some(Chip {
            centre,
            before,
            tip,
            ends: [now, ridge],
            outline: arc(centre, now).chain(stock).chain(arc(before, last).rev()).collect(),
            thickness: self.radius - (last - centre).norm(),
            area: (area(&corners) + segment(wrap(centre, now)) - segment(wrap(before, last))).abs(),
            edge_length: self.radius * wrap(centre, now).abs(),
            cusp: self.contour.foot(ridge).distance,
            true_feed: (tip - self.contour.foot(before).point).norm(),
        })
    }
}
