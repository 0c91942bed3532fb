//! The set-up sheet: what it says, in the user's language and unit. `pages` sets it.

use super::curves::{TablePoint, tabulated};
use super::pages::{Column, HALF_TABLE_WIDTH, Pages, TEXT_SIZE, TITLE_SIZE};
use super::{Export, date};
use crate::envelope::Cancel;
use crate::geometry::*;
use crate::model::{
    Figure, Parameter, Plot, Result, Setting, Severity, Unit, Value, msg, piece_name, say,
};
use crate::present::language::{Locale, choice_label, tr};
use crate::present::picture::palette::{GOUGE, GREY, Rgb};
use crate::present::picture::svg::INK;
use crate::present::units::{self, coordinate};
use crate::present::{sketch, titles, values};
use crate::project::Source;
use std::cmp::Reverse;

const LABEL_AND_VALUE: [Column; 2] = [Column::Left(0.0), Column::Right(HALF_TABLE_WIDTH)];
/// In points: room for a number, two coordinates, a radius or an angle, and a short word.
const COORDINATE_COLUMNS: [Column; 5] = [
    Column::Right(22.0),
    Column::Right(82.0),
    Column::Right(142.0),
    Column::Right(198.0),
    Column::Right(240.0),
];
/// So many pieces take about three pages. A profile with more is a polygon that nobody will read.
const MOST_LISTED_PIECES: usize = 400;
/// About five pages. A longer table is printed only if the user names the curve or its tolerance.
const MOST_UNASKED_POINTS: usize = 600;
/// In millimetres. It is coarser than for a file, to keep the printed table to a page or two.
const DEFAULT_SAG: f64 = 0.005;
/// Dark enough to be read on paper.
const AMBER: Rgb = [165, 95, 0];
/// These plots serve the designer, and not the setter.
const UNPRINTED_PLOTS: [&str; 2] = ["curvature", "sliding"];

impl Export<'_> {
    pub(super) fn report(&self) -> Result<Vec<u8>> {
        let document = self.document;
        let about = document.scheme()?.about;
        let setting = document.job(false, Cancel::default())?.setting;
        let declared = document.declared()?;
        let title = titles::title(document);
        let date = date::today()?;
        let mut pages = Pages::default();
        pages.paragraph(
            &format!("{}, {date}", tr(msg!(set_up_sheet))),
            TEXT_SIZE,
            GREY,
        );
        pages.paragraph(
            &if title.is_empty() {
                tr(document.scheme()?.title)
            } else {
                title.clone()
            },
            TITLE_SIZE,
            INK,
        );
        pages.paragraph(
            &format!(
                "{}. {}",
                tr(document.subtitle()),
                with_labels(tr(about), &declared)
            ),
            TEXT_SIZE,
            INK,
        );
        pages.paragraph(&titles::notes(document), TEXT_SIZE, GREY);
        self.set_findings(&mut pages);

        pages.heading(msg!(inputs_and_setting));
        let sketch = sketch::sketch(document, Some(self.solution))?;
        if !sketch.items.is_empty() {
            pages.sketch(&sketch);
        }
        let input =
            |parameter: &Parameter| vec![tr(parameter.label), value_text(parameter, &setting)];
        pages.table(
            &Vec::from_iter(declared.iter().copied().map(input)),
            &LABEL_AND_VALUE,
        );

        pages.heading(msg!(results));
        for group in values::grouped(self.solution) {
            pages.subheading(group.heading);
            let row =
                |figure: &&Figure| vec![tr(figure.label), units::text(figure.unit, figure.value)];
            pages.table(
                &Vec::from_iter(group.figures.iter().map(row)),
                &LABEL_AND_VALUE,
            );
        }

        for table in &self.solution.tables {
            pages.heading(table.title);
            pages.wide_table(&units::cells(table));
        }
        let plots: Vec<&Plot> = self
            .solution
            .plots
            .iter()
            .filter(|plot| !UNPRINTED_PLOTS.contains(&plot.name))
            .collect();
        pages.plots(msg!(drawings), &plots);
        if let Source::Drawn(outline) = &document.profile {
            set_given_profile(outline, &mut pages);
        }
        // A sheet without a curve is still of use, unless the user has asked for that curve.
        if self.options.curve.is_some() || self.profiles().is_ok() {
            self.set_coordinates(&mut pages)?;
        }
        pages.pdf(&title, &date)
    }

    fn set_findings(&self, pages: &mut Pages) {
        pages.heading(msg!(findings));
        let mut findings = Vec::from_iter(&self.solution.findings);
        findings.sort_by_key(|finding| Reverse(finding.severity));
        for finding in findings {
            let colour = match finding.severity {
                Severity::Error => GOUGE,
                Severity::Warning => AMBER,
                Severity::Note => INK,
            };
            let [severity, heading] = [finding.severity.label(), finding.fault.heading()].map(tr);
            let [message, advice] = [&finding.message, &finding.advice].map(tr);
            let text = format!("{severity}. {heading}: {message} {advice}");
            pages.paragraph(&text, TEXT_SIZE, colour);
        }
        if self.solution.findings.is_empty() {
            pages.paragraph(&tr(msg!(report_no_findings)), TEXT_SIZE, INK);
        }
        for remark in &self.solution.remarks {
            pages.paragraph(&tr(remark), TEXT_SIZE, INK);
        }
    }

    fn set_coordinates(&self, pages: &mut Pages) -> Result<()> {
        let within = self.options.within.unwrap_or(DEFAULT_SAG);
        let (id, curve) = self.curve()?;
        let holds_it = |plot: &&Plot| plot.curves.iter().any(|curve| curve.name == Some(id));
        let plot = self.solution.plots.iter().find(holds_it);
        let title = plot.map(|plot| plot.title.into()).unwrap_or_default();
        let name = say::joined(": ", [title, curve.label.clone()]);
        pages.heading(msg!(report_coordinates, name));
        let sag = say::size(within);
        let units = if Locale::current().inches {
            msg!(report_is_in_inches, sag)
        } else {
            msg!(report_is_in_millimetres, sag)
        };
        pages.paragraph(&tr(units), TEXT_SIZE, GREY);
        let row = |(TablePoint { at, origin }, number): (TablePoint, usize)| {
            let normal = format!("{:.3}", turn(V2::x(), at.normal()).to_degrees());
            vec![
                number.to_string(),
                coordinate(at.point.x),
                coordinate(at.point.y),
                normal,
                origin_text(origin),
            ]
        };
        let profiles = self.profiles()?;
        let points = profiles
            .iter()
            .flat_map(|profile| tabulated(profile, within));
        let rows = Vec::from_iter(points.zip(1..).map(row));
        let is_asked_for = self.options.curve.is_some() || self.options.within.is_some();
        if is_asked_for || rows.len() <= MOST_UNASKED_POINTS {
            pages.table(&rows, &COORDINATE_COLUMNS);
        } else {
            let note = msg!(too_many_points_to_print, count = rows.len());
            pages.paragraph(&tr(note), TEXT_SIZE, INK);
        }
        Ok(())
    }
}

/// A text with each parameter's label in the place of its identifier, which no setter has seen.
fn with_labels(text: String, declared: &[&Parameter]) -> String {
    let mut identifiers = Vec::from_iter(declared.iter().filter(|known| known.name.contains('_')));
    // One name may be the end of another.
    identifiers.sort_by_key(|parameter| Reverse(parameter.name.len()));
    let relabel = |text: String, parameter: &&Parameter| {
        text.replace(parameter.name, &tr(parameter.label).to_lowercase())
    };
    identifiers.into_iter().fold(text, relabel)
}

fn value_text(parameter: &Parameter, setting: &Setting) -> String {
    match (setting.value(parameter.name), parameter.unit) {
        (Some(Value::Number(number)), Unit::Fine) => tr(say::size(*number)),
        (Some(Value::Number(number)), unit) => units::text(unit, *number),
        (Some(Value::Word(text)), Unit::Text) => text.clone(),
        (Some(Value::Word(word)), _) => choice_label(word),
        (None, _) => String::new(),
    }
}

fn set_given_profile(outline: &Outline, pages: &mut Pages) {
    pages.heading(msg!(report_given_profile));
    let (x, y) = outline.start;
    let mut rows = vec![vec![
        tr(msg!(report_start_of_profile)),
        coordinate(x),
        coordinate(y),
    ]];
    for (piece, number) in outline.pieces.iter().zip(1..=MOST_LISTED_PIECES) {
        let (x, y) = piece.end().unwrap_or_default();
        let radius = piece.radius().map_or(String::new(), coordinate);
        let kind = tr(piece_name(piece)).to_lowercase();
        rows.push(vec![
            number.to_string(),
            coordinate(x),
            coordinate(y),
            radius,
            kind,
        ]);
    }
    pages.table(&rows, &COORDINATE_COLUMNS);
    let count = outline.pieces.len();
    if count > MOST_LISTED_PIECES {
        pages.paragraph(
            &tr(msg!(
                only_first_pieces_are_listed,
                listed = MOST_LISTED_PIECES,
                count
            )),
            TEXT_SIZE,
            GREY,
        );
    }
}

fn origin_text(origin: Origin) -> String {
    match origin {
        Origin::Piece(index) => (index + 1).to_string(),
        Origin::Edge => tr(msg!(formed_by_edge)),
        Origin::Body => tr(msg!(formed_by_face)),
    }
}
