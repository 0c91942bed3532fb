//! A result's curve as a DXF drawing of lines and arcs, or as a CSV table of points.
//!
//! What is written is measured against the exact curve again, so that a faulty file gets a finding.

use super::{DxfVersion, Export, drawing};
use crate::geometry::*;
use crate::model::{Note, Result, msg, say};
use crate::verify;

/// In radians. At a joint that turns by less, the two normals are listed as one.
const SMALLEST_CORNER: f64 = 2e-3;
/// The share of the tolerance that a table's chords aim for. The rest covers the error of
/// estimating their sag.
const SAG_SHARE: f64 = 0.8;

/// A point of a profile, and what formed it.
pub struct TablePoint {
    pub at: CurvePoint,
    pub origin: Origin,
}

/// Points along a profile whose chords are within `sag` of it. A corner is listed for each side.
pub fn tabulated(profile: &Profile, sag: f64) -> Vec<TablePoint> {
    let mut points = Vec::new();
    for segment in &profile.segments {
        let places = Profile {
            segments: vec![*segment],
        }
        .flattened(sag);
        points.extend(places.into_iter().map(|u| TablePoint {
            at: segment.shape.at(u),
            origin: segment.origin,
        }));
    }
    points.dedup_by(|a, b| {
        (a.at.point - b.at.point).norm() < SAME_POINT
            && turn(a.at.tangent, b.at.tangent).abs() < SMALLEST_CORNER
    });
    points
}

/// The entry in a table's column `piece`.
fn origin_key(origin: Origin) -> String {
    match origin {
        Origin::Piece(index) => (index + 1).to_string(),
        Origin::Edge => "edge".into(),
        Origin::Body => "face".into(),
    }
}

impl Export<'_> {
    pub(super) fn dxf(&mut self) -> Result<Vec<u8>> {
        let (name, _) = self.curve()?;
        let within = self.within();
        let version = self.options.dxf_version.unwrap_or_default();
        let bows: Vec<Bow> = self
            .profiles()?
            .iter()
            .flat_map(|profile| bows(profile, within))
            .collect();
        let written = Profile::of(
            bows.iter()
                .map(|bow| Shape::arc_between(bow.from, bow.to, bow.sweep)),
        );
        self.check_written(&[written], within)?;
        self.notes.push(Note::remark(msg!(
            wrote_lines_and_arcs,
            name,
            count = bows.len(),
            within = say::size(within)
        )));
        if version == DxfVersion::R12 {
            self.notes.push(Note::remark(msg!(r12_cannot_state_unit)));
        }
        Ok(drawing::write(
            &bows,
            name,
            self.disagreement_in_ascii().as_deref(),
            version,
        )
        .into_bytes())
    }

    /// The table holds none of the user's text, so no cell can turn into a formula.
    pub(super) fn csv(&mut self) -> Result<String> {
        let sag = self.options.within.unwrap_or(self.document.tolerance().0) * SAG_SHARE;
        let mut text = String::from("x,y,normal_x,normal_y,piece,chain\n");
        let mut written = Vec::new();
        let mut count = 0;
        for (profile, chain) in self.profiles()?.iter().zip(1..) {
            let points = tabulated(profile, sag);
            count += points.len();
            let chords = points
                .windows(2)
                .map(|pair| (pair[0].at.point, pair[1].at.point));
            written.push(Profile::of(
                chords
                    .filter(|(from, to)| from != to)
                    .map(|(from, to)| Shape::Line(from, to)),
            ));
            for TablePoint { at, origin } in points {
                let (point, normal) = (at.point, at.normal());
                let piece = origin_key(origin);
                text += &format!(
                    "{:.7},{:.7},{:.8},{:.8},{piece},{chain}\n",
                    point.x, point.y, normal.x, normal.y
                );
            }
        }
        self.check_written(&written, sag / SAG_SHARE)?;
        self.notes.push(Note::remark(msg!(
            wrote_points,
            name = self.curve()?.0,
            count
        )));
        Ok(text)
    }

    /// Measures a curve as it is written against the profiles that the independent check has seen.
    fn check_written(&mut self, written: &[Profile], within: f64) -> Result<()> {
        let agreement = verify::apart(self.curve()?.0, written, &self.profiles()?);
        if agreement.greatest > within + SAME_POINT {
            self.findings.insert(0, agreement.finding());
        }
        Ok(())
    }
}
