//! Drawings made from known parts must give back their axis, their count and their space.

mod along_x;
mod files;
mod round;

use super::*;
use crate::forming::parameters::GROOVES;
use crate::present::language::plain;
use std::f64::consts::{PI, TAU};
use std::fmt::Write;

/// A vertex of a polyline, and the bulge of the piece after it.
type Vertex = (V2, f64);

#[derive(Clone, Copy, Debug)]
enum Kind {
    /// Straight walls, with arcs for the root and the land.
    Spline,
    /// The same with chords for those arcs.
    Chords,
    /// A hooked arc and a straight back.
    Flute,
    /// A fine polygon along a sine, with no lands.
    Lobes,
}

#[derive(Clone, Copy, Debug)]
struct Part {
    kind: Kind,
    count: usize,
    outer: f64,
    depth: f64,
    /// The share of a pitch that a space spans.
    width: f64,
}

impl Part {
    fn random(dice: &mut fastrand::Rng) -> Self {
        let kind = [Kind::Spline, Kind::Chords, Kind::Flute, Kind::Lobes][dice.usize(..4)];
        let count = match kind {
            Kind::Flute => dice.usize(2..9),
            Kind::Chords => dice.usize(7..60),
            _ => dice.usize(3..60),
        };
        let outer = 8.0 + 60.0 * dice.f64();
        let share = if let Kind::Lobes = kind {
            0.03 + 0.1 * dice.f64()
        } else {
            0.2 + 0.2 * dice.f64()
        };
        let depth = (share * outer * (TAU / count as f64).min(1.0)).max(0.5);
        Self {
            kind,
            count,
            outer,
            depth,
            width: if let Kind::Lobes = kind {
                1.0
            } else {
                0.45 + 0.2 * dice.f64()
            },
        }
    }

    /// Half the angle that a space spans.
    fn half(&self) -> f64 {
        (self.width * PI / self.count as f64).min(if let Kind::Flute = self.kind {
            0.55
        } else {
            PI
        })
    }

    /// The space that faces +y, and the first point of the land after it, which runs through
    /// `land`.
    fn space(&self, land: f64) -> Vec<Vertex> {
        let (half, root, bulge) = (self.half(), self.outer - self.depth, |angle: f64| {
            (angle / 4.0).tan()
        });
        let arcs = f64::from(!matches!(self.kind, Kind::Chords));
        match self.kind {
            Kind::Spline | Kind::Chords => vec![
                (polar(self.outer, -half), 0.0),
                (polar(root, -half / 2.0), arcs * bulge(half)),
                (polar(root, half / 2.0), 0.0),
                (polar(self.outer, half), arcs * bulge(land)),
            ],
            Kind::Flute => {
                vec![
                    (polar(self.outer, -half), -0.35),
                    (polar(root, -0.1 * half), 0.0),
                    (polar(self.outer, half), bulge(land)),
                ]
            }
            Kind::Lobes => {
                let radius =
                    |share: f64| self.outer - self.depth * (1.0 + (PI * share).cos()) / 2.0;
                spaced(-1.0, 1.0, 16)
                    .take(16)
                    .map(|share| (polar(radius(share), share * half), 0.0))
                    .collect()
            }
        }
    }

    /// The whole outline, with a space at each of the bearings.
    fn outline_at(&self, bearings: &[f64]) -> Vec<Vertex> {
        let turned = |(k, &at): (usize, &f64)| {
            let land = (bearings[(k + 1) % bearings.len()] - at - 1e-12).rem_euclid(TAU)
                - 2.0 * self.half();
            self.space(land)
                .into_iter()
                .map(move |(point, bulge)| (rotated(point, at), bulge))
        };
        bearings.iter().enumerate().flat_map(turned).collect()
    }

    fn outline(&self, turn: f64) -> Vec<Vertex> {
        self.outline_at(
            &(0..self.count)
                .map(|k| turn + TAU * k as f64 / self.count as f64)
                .collect::<Vec<_>>(),
        )
    }

    fn true_space(&self) -> Profile {
        let mut vertices = self.space(0.0);
        vertices.extend(
            matches!(self.kind, Kind::Lobes).then(|| (polar(self.outer, self.half()), 0.0)),
        );
        let piece = |w: &[Vertex]| {
            if w[0].1 == 0.0 {
                Shape::Line(w[0].0, w[1].0)
            } else {
                Shape::arc_between(w[0].0, w[1].0, 4.0 * w[0].1.atan())
            }
        };
        Profile::of(vertices.windows(2).map(piece))
    }
}

/// The entities of a DXF file, in millimetres or inches and rounded to so many decimals.
struct Drawing {
    text: String,
    scale: f64,
    decimals: usize,
}

impl Drawing {
    fn exact() -> Self {
        Self {
            text: String::new(),
            scale: 1.0,
            decimals: 10,
        }
    }

    fn point(&mut self, code: usize, point: V2) {
        let (at, decimals) = (point / self.scale, self.decimals);
        write!(
            self.text,
            "{code}\n{:.decimals$}\n{}\n{:.decimals$}\n",
            at.x,
            code + 10,
            at.y
        )
        .unwrap();
    }

    fn polyline(&mut self, at: V2, vertices: &[Vertex], closed: bool) {
        write!(self.text, "0\nLWPOLYLINE\n70\n{}\n", u8::from(closed)).unwrap();
        for (point, bulge) in vertices {
            self.point(10, at + point);
            writeln!(self.text, "42\n{bulge}").unwrap();
        }
    }

    fn lines(&mut self, points: &[[f64; 2]], closed: bool) {
        self.polyline(
            V2::zeros(),
            &points
                .iter()
                .map(|&point| (point.into(), 0.0))
                .collect::<Vec<_>>(),
            closed,
        );
    }

    fn circle(&mut self, at: V2, radius: f64) {
        self.text += "0\nCIRCLE\n";
        self.point(10, at);
        writeln!(self.text, "40\n{:.*}", self.decimals, radius / self.scale).unwrap();
    }

    /// A frame, a title block with a symbol in it, and the side view of a cutter.
    fn furniture(&mut self) {
        self.lines(
            &[[0.0, 0.0], [420.0, 0.0], [420.0, 297.0], [0.0, 297.0]],
            true,
        );
        self.lines(
            &[[10.0, 10.0], [410.0, 10.0], [410.0, 287.0], [10.0, 287.0]],
            true,
        );
        self.lines(&[[230.0, 10.0], [230.0, 50.0], [410.0, 50.0]], false);
        self.lines(&[[240.0, 20.0], [256.0, 20.0], [248.0, 33.856]], true);
        self.lines(
            &[
                [290.0, 200.0],
                [380.0, 200.0],
                [384.0, 204.0],
                [384.0, 216.0],
                [380.0, 220.0],
                [290.0, 220.0],
            ],
            true,
        );
    }

    fn import(&self, options: &Options, wanted: &Wanted) -> Result<Imported> {
        let units = if self.scale == 1.0 { 4 } else { 1 };
        let file = format!(
            "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n{units}\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n{}0\nENDSEC\n0\nEOF\n",
            self.text
        );
        import_text(&file, options, wanted)
    }
}

fn import_text(text: &str, options: &Options, wanted: &Wanted) -> Result<Imported> {
    let sheet = Sheet::read(text.as_bytes(), false, options)?;
    sheet.import(&Survey::of(&sheet, options, wanted.form), options, wanted)
}

fn wanting(form: Form) -> Wanted {
    let count_parameter = Some(CountParameter {
        name: GROOVES.name,
        label: GROOVES.label,
    });
    Wanted {
        form: Some(form),
        count_parameter,
        old_count: Some(2),
        ..Wanted::default()
    }
}

fn groove() -> Wanted {
    wanting(Form::Space {
        hollow: false,
        generated: false,
    })
}

fn drawing_of(at: V2, vertices: &[Vertex]) -> Drawing {
    let mut drawing = Drawing::exact();
    drawing.polyline(at, vertices, true);
    drawing
}

impl Imported {
    /// In the file's units.
    fn axis(&self) -> V2 {
        placed(&self.profile_from_file.inverse(), V2::zeros())
    }

    /// The greatest distance of this profile from another, or of the other from it.
    fn departure_from(&self, truth: &Profile) -> f64 {
        let one_way = |from: &Profile, to: &Profile| {
            let projector = Projector::new(to.clone());
            spaced(0.0, from.span(), 200)
                .map(|u| projector.foot(from.at(u).point).distance.abs())
                .fold(0.0, f64::max)
        };
        let profile = self.outline.profile().unwrap();
        one_way(&profile, truth).max(one_way(truth, &profile))
    }

    fn says(&self, words: &str) -> bool {
        self.notes
            .iter()
            .any(|note| plain(&note.message).contains(words))
    }
}

const SPLINE: Part = Part {
    kind: Kind::Spline,
    count: 12,
    outer: 20.0,
    depth: 4.0,
    width: 0.6,
};
const CUTTER: Part = Part {
    kind: Kind::Flute,
    count: 4,
    outer: 6.0,
    depth: 2.2,
    width: 0.6,
};
