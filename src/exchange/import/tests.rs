//! Drawings made from known parts must give back their axis, their count and their space.

use super::*;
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
        let share = if let Kind::Lobes = kind { 0.03 + 0.1 * dice.f64() } else { 0.2 + 0.2 * dice.f64() };
        let depth = (share * outer * (TAU / count as f64).min(1.0)).max(0.5);
        Self { kind, count, outer, depth, width: if let Kind::Lobes = kind { 1.0 } else { 0.45 + 0.2 * dice.f64() } }
    }

    /// Half the angle that a space spans.
    fn half(&self) -> f64 {
        (self.width * PI / self.count as f64).min(if let Kind::Flute = self.kind { 0.55 } else { PI })
    }

    /// The space that faces +y, and the first point of the land after it, which runs through `land`.
    fn space(&self, land: f64) -> Vec<Vertex> {
        let (half, root, bulge) = (self.half(), self.outer - self.depth, |angle: f64| (angle / 4.0).tan());
        let arcs = f64::from(!matches!(self.kind, Kind::Chords));
        match self.kind {
            Kind::Spline | Kind::Chords => vec![
                (polar(self.outer, -half), 0.0),
                (polar(root, -half / 2.0), arcs * bulge(half)),
                (polar(root, half / 2.0), 0.0),
                (polar(self.outer, half), arcs * bulge(land)),
            ],
            Kind::Flute => {
                vec![(polar(self.outer, -half), -0.35), (polar(root, -0.1 * half), 0.0), (polar(self.outer, half), bulge(land))]
            }
            Kind::Lobes => {
                let radius = |share: f64| self.outer - self.depth * (1.0 + (PI * share).cos()) / 2.0;
                spaced(-1.0, 1.0, 16).take(16).map(|share| (polar(radius(share), share * half), 0.0)).collect()
            }
        }
    }

    /// The whole outline, with a space at each of the bearings.
    fn outline_at(&self, bearings: &[f64]) -> Vec<Vertex> {
        let turned = |(k, &at): (usize, &f64)| {
            let land = (bearings[(k + 1) % bearings.len()] - at - 1e-12).rem_euclid(TAU) - 2.0 * self.half();
            self.space(land).into_iter().map(move |(point, bulge)| (rotated(point, at), bulge))
        };
        bearings.iter().enumerate().flat_map(turned).collect()
    }

    fn outline(&self, turn: f64) -> Vec<Vertex> {
        self.outline_at(&(0..self.count).map(|k| turn + TAU * k as f64 / self.count as f64).collect::<Vec<_>>())
    }

    fn true_space(&self) -> Profile {
        let mut vertices = self.space(0.0);
        vertices.extend(matches!(self.kind, Kind::Lobes).then(|| (polar(self.outer, self.half()), 0.0)));
        let piece = |w: &[Vertex]| {
            if w[0].1 == 0.0 { Shape::Line(w[0].0, w[1].0) } else { Shape::arc_between(w[0].0, w[1].0, 4.0 * w[0].1.atan()) }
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
        Self { text: String::new(), scale: 1.0, decimals: 10 }
    }

    fn point(&mut self, code: usize, point: V2) {
        let (at, decimals) = (point / self.scale, self.decimals);
        write!(self.text, "{code}\n{:.decimals$}\n{}\n{:.decimals$}\n", at.x, code + 10, at.y).unwrap();
    }

    fn polyline(&mut self, at: V2, vertices: &[Vertex], closed: bool) {
        write!(self.text, "0\nLWPOLYLINE\n70\n{}\n", u8::from(closed)).unwrap();
        for (point, bulge) in vertices {
            self.point(10, at + point);
            writeln!(self.text, "42\n{bulge}").unwrap();
        }
    }

    fn lines(&mut self, points: &[[f64; 2]], closed: bool) {
        self.polyline(V2::zeros(), &points.iter().map(|&point| (point.into(), 0.0)).collect::<Vec<_>>(), closed);
    }

    fn circle(&mut self, at: V2, radius: f64) {
        self.text += "0\nCIRCLE\n";
        self.point(10, at);
        writeln!(self.text, "40\n{:.*}", self.decimals, radius / self.scale).unwrap();
    }

    /// A frame, a title block with a symbol in it, and the side view of a cutter.
    fn furniture(&mut self) {
        self.lines(&[[0.0, 0.0], [420.0, 0.0], [420.0, 297.0], [0.0, 297.0]], true);
        self.lines(&[[10.0, 10.0], [410.0, 10.0], [410.0, 287.0], [10.0, 287.0]], true);
        self.lines(&[[230.0, 10.0], [230.0, 50.0], [410.0, 50.0]], false);
        self.lines(&[[240.0, 20.0], [256.0, 20.0], [248.0, 33.856]], true);
        self.lines(&[[290.0, 200.0], [380.0, 200.0], [384.0, 204.0], [384.0, 216.0], [380.0, 220.0], [290.0, 220.0]], true);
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
    Wanted { form: Some(form), count_parameter: Some("grooves"), old_count: Some(2), ..Wanted::default() }
}

fn groove() -> Wanted {
    wanting(Form::Space { hollow: false, generated: false })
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
            spaced(0.0, from.span(), 200).map(|u| projector.foot(from.at(u).point).distance.abs()).fold(0.0, f64::max)
        };
        let own = self.outline.profile().unwrap();
        one_way(&own, truth).max(one_way(truth, &own))
    }

    fn says(&self, words: &str) -> bool {
        self.notes.iter().any(|note| note.contains(words))
    }
}

const SPLINE: Part = Part { kind: Kind::Spline, count: 12, outer: 20.0, depth: 4.0, width: 0.6 };
const CUTTER: Part = Part { kind: Kind::Flute, count: 4, outer: 6.0, depth: 2.2, width: 0.6 };

#[test]
fn random_outlines_give_back_their_axis_count_and_space() {
    let cases: u64 = std::env::var("AXODE_CASES").ok().and_then(|count| count.parse().ok()).unwrap_or(150);
    let mut faults = Vec::new();
    for seed in 0..cases {
        let mut dice = fastrand::Rng::with_seed(seed);
        let (part, at) = (Part::random(&mut dice), v2(90.0 + 100.0 * dice.f64(), 130.0 + 60.0 * dice.f64()));
        let (scale, decimals) = [(1.0, 10), (1.0, 4), (1.0, 3), (25.4, 4), (25.4, 3)][dice.usize(..5)];
        let (mut drawing, rounding) = (Drawing { text: String::new(), scale, decimals }, scale / 10f64.powi(decimals as i32));
        drawing.polyline(at, &part.outline(TAU * dice.f64()), true);
        if dice.bool() {
            drawing.furniture();
        }
        if dice.bool() {
            let arm = 1.2 * part.outer;
            [v2(arm, 0.0), v2(0.0, arm)].into_iter().for_each(|arm| drawing.polyline(at, &[(-arm, 0.0), (arm, 0.0)], false));
            drawing.circle(at, part.outer - part.depth);
        }
        if dice.bool() {
            let bore = 0.3 * (part.outer - part.depth);
            let keyway = [(v2(0.28, 0.96), 0.0), (v2(0.28, 1.2), 0.0), (v2(-0.28, 1.2), 0.0), (v2(-0.28, 0.96), 7.0)];
            drawing.polyline(at, &keyway.map(|(point, bulge)| (point * bore, bulge)), true);
        }
        let fault = match drawing.import(&Options::default(), &groove()) {
            Err(error) => Some(error.to_string()),
            Ok(imported) if imported.count != Some(part.count) => Some(format!("{:?}", imported.notes)),
            Ok(imported) => {
                let (off, apart) = ((imported.axis() * scale - at).norm(), imported.departure_from(&part.true_space()));
                // Rounding can hide the first chord either side of a round crest, or move the crest along that flat chord.
                let hidden = match part.kind {
                    Kind::Lobes if rounding > 1e-3 * part.depth => 0.3 * part.outer * part.half(),
                    Kind::Lobes => rounding * part.outer * part.half() / (0.3 * part.depth),
                    _ => 0.0,
                };
                let mut document = crate::Project::example("cutter-for-straight-groove").unwrap().0;
                document.change(&[("tool_diameter", "400")]).unwrap();
                let refusal = imported.adopt(&mut document).and_then(|()| document.probe(0.01, &Default::default())).err();
                (off > rounding + 1e-5 || apart > 3.0 * rounding + hidden + 1e-4 || refusal.is_some())
                    .then(|| format!("{off} {apart} {refusal:?}"))
            }
        };
        faults.extend(fault.map(|fault| format!("seed {seed}, {part:?}, rounded to {rounding}: {fault}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_uneven_cutter_is_counted_and_said_to_be_uneven() {
    let at = v2(40.0, -7.0);
    for degrees in [&[0.0, 88.0, 180.0, 268.0][..], &[10.0, 125.0, 252.0], &[30.0, 204.0]] {
        let bearings: Vec<f64> = degrees.iter().map(|degrees: &f64| degrees.to_radians()).collect();
        let imported = drawing_of(at, &CUTTER.outline_at(&bearings)).import(&Options::default(), &groove()).unwrap();
        assert_eq!(imported.count, Some(degrees.len()));
        assert!(imported.says("uneven") && (imported.axis() - at).norm() < 1e-6, "{:?}", imported.notes);
        assert!(imported.departure_from(&CUTTER.true_space()) < 1e-6);
    }
    let imported = drawing_of(at, &CUTTER.outline(0.3)).import(&Options::default(), &groove()).unwrap();
    assert!(!imported.says("Warning"));
}

#[test]
fn no_wrong_count_is_named() {
    let count =
        |vertices: &[Vertex]| drawing_of(v2(3.0, 1.0), vertices).import(&Options::default(), &Wanted::default()).unwrap().count;
    let one_left_out: Vec<f64> = (1..12).map(|k| TAU * f64::from(k) / 12.0).collect();
    assert_eq!(count(&SPLINE.outline_at(&one_left_out)), Some(12));
    let egg: Vec<Vertex> = spaced(0.0, TAU, 90).skip(1).map(|angle| (polar(30.0 + 4.0 * angle.cos(), angle), 0.0)).collect();
    assert_eq!(count(&egg), None);
    let round: Vec<Vertex> = spaced(0.0, TAU, 64).skip(1).map(|angle| (polar(30.0, angle), 0.0)).collect();
    assert_eq!(count(&round), None);
    assert_eq!(count(&[[-17.0, -15.7], [17.0, -15.7], [17.0, 15.7], [-17.0, 15.7]].map(|point| (point.into(), 0.0))), Some(2));
    assert_eq!(count(&[0.0, 1.0, 2.0, 3.0, 4.0, 5.0].map(|k| (polar(12.0, k * PI / 3.0), 0.0))), Some(6));
}

#[test]
fn what_the_user_states_wins_or_is_refused_by_name() {
    let drawing = drawing_of(v2(60.0, 45.0), &SPLINE.outline(0.1));
    let stating = |count: usize| drawing.import(&Options::default(), &Wanted { stated_count: Some(count), ..groove() });
    assert_eq!(stating(1).unwrap().count, Some(1));
    assert!(stating(5).unwrap_err().to_string().contains("grooves: it is set to 5, but the drawing has 12"));
    let with = |options: Options| drawing.import(&options, &groove());
    assert_eq!(with(Options { origin: Some([60.0, 45.28]), ..Options::default() }).unwrap_err().field(), Some("origin"));
    let unturned = with(Options { origin: Some([60.0, 45.0]), turn: Some(0.0), ..Options::default() }).unwrap();
    assert!(unturned.departure_from(&SPLINE.true_space().mapped(|point| rotated(point, 0.1))) < 1e-6);
    assert_eq!(with(Options { space: Some(Which::Number(13)), ..Options::default() }).unwrap_err().field(), Some("space"));
}

#[test]
fn a_ring_takes_its_bore_and_two_parts_are_asked_about() {
    let mut drawing = drawing_of(v2(100.0, 100.0), &Part { count: 30, outer: 50.0, ..SPLINE }.outline(0.0));
    drawing.polyline(v2(100.0, 100.0), &SPLINE.outline(0.0), true);
    let count = |drawing: &Drawing, hollow: bool| {
        drawing.import(&Options::default(), &wanting(Form::Space { hollow, generated: true })).map(|imported| imported.count)
    };
    assert_eq!([count(&drawing, false), count(&drawing, true)], [Ok(Some(30)), Ok(Some(12))]);
    drawing.polyline(v2(200.0, 100.0), &CUTTER.outline(0.0), true);
    assert!(count(&drawing, false).unwrap_err().to_string().contains("2 of its contours could be meant"));
}

#[test]
fn a_space_a_tooth_or_a_stretch_can_be_picked() {
    let (at, pitch) = (v2(60.0, 45.0), TAU / 12.0);
    let drawing = drawing_of(at, &SPLINE.outline(0.0));
    let with = |options: Options| drawing.import(&options, &groove()).unwrap();
    let near = with(Options { space: Some(Which::Near((at + polar(18.0, 3.1 * pitch)).into())), ..Options::default() });
    assert!(near.says("space 4 of 12") && near.says("-90.0000°") && near.departure_from(&SPLINE.true_space()) < 1e-6);
    let tooth = with(Options { tooth: Some(Which::Number(1)), ..Options::default() }).outline.profile().unwrap();
    assert!((tooth.start().norm() - 16.0).abs() < 1e-6 && (tooth.sweep_angle().abs() - (pitch - SPLINE.half())).abs() < 1e-6);
    let landed = with(Options { lands: true, ..Options::default() }).outline.profile().unwrap();
    assert!((landed.sweep_angle().abs() - pitch).abs() < 1e-6);
    let [from, to] = [-1.0, 1.0].map(|side| at + polar(20.1, 2.0 * pitch + side * SPLINE.half()));
    let stretch = with(Options { stretch: Some([to.x, to.y, from.x, from.y]), ..Options::default() });
    assert!(stretch.departure_from(&SPLINE.true_space()) < 1e-6);
}

#[test]
fn a_slice_and_a_piece_of_a_ring_give_their_space() {
    let (at, pitch) = (v2(-30.0, 12.0), TAU / 12.0);
    let half_land = pitch / 2.0 - SPLINE.half();
    for (spaces, inner) in [(1, 0.0), (2, 0.0), (4, 9.0)] {
        let mut vertices = vec![(polar(20.0, 1.0 - pitch / 2.0), (half_land / 4.0).tan())];
        for k in 0..spaces {
            let space = SPLINE.space(if k + 1 == spaces { half_land } else { 2.0 * half_land });
            vertices.extend(space.into_iter().map(|(point, bulge)| (rotated(point, 1.0 + f64::from(k) * pitch), bulge)));
        }
        let end = 1.0 + (f64::from(spaces) - 0.5) * pitch;
        vertices
            .extend([(polar(20.0, end), 0.0), (polar(inner, end), -(f64::from(spaces) * pitch / 4.0).tan() * inner.min(1.0))]);
        vertices.extend((inner > 0.0).then(|| (polar(inner, 1.0 - pitch / 2.0), 0.0)));
        let imported = drawing_of(at, &vertices).import(&Options::default(), &groove()).unwrap();
        assert!(imported.departure_from(&SPLINE.true_space()) < 1e-6, "{spaces}: {:?}", imported.notes);
        assert_eq!(imported.count, (spaces > 1).then_some(12));
    }
}

#[test]
fn one_space_on_a_sheet_finds_its_axis_by_the_blanks_circle() {
    let (mut drawing, at) = (Drawing::exact(), v2(120.0, 150.0));
    drawing.furniture();
    drawing.text.truncate(drawing.text.rfind("0\nLWPOLYLINE").unwrap());
    drawing.polyline(
        at,
        &CUTTER.space(0.0).into_iter().map(|(point, bulge)| (rotated(point, 2.0), bulge)).collect::<Vec<_>>(),
        false,
    );
    drawing.circle(at, CUTTER.outer);
    let imported = drawing.import(&Options::default(), &groove()).unwrap();
    assert!(imported.departure_from(&CUTTER.true_space()) < 1e-6 && imported.count.is_none());
}

#[test]
fn a_rack_bar_gives_one_space_about_its_pitch_line() {
    let space = |x: f64| [[x - 3.0, 102.0], [x - 1.0, 97.0], [x + 1.0, 97.0], [x + 3.0, 102.0]];
    let top = [60.0, 68.0, 76.0].into_iter().flat_map(space);
    let mut drawing = Drawing::exact();
    drawing.lines(
        &[[55.0, 80.0], [55.0, 102.0]].into_iter().chain(top).chain([[81.0, 102.0], [81.0, 80.0]]).collect::<Vec<_>>(),
        true,
    );
    let imported = drawing.import(&Options::default(), &wanting(Form::Rack { above: false })).unwrap();
    let truth = Profile::of(space(0.0).map(|[x, y]| v2(x, y - 99.5)).windows(2).map(|w| Shape::Line(w[0], w[1])));
    assert!(imported.departure_from(&truth) < 1e-6 && imported.says("The pitch is 8.0000 mm"), "{:?}", imported.notes);
    assert!(drawing.import(&Options::default(), &wanting(Form::Rack { above: true })).unwrap_err().to_string().contains("flip"));
}

#[test]
fn the_relief_of_an_end_mill_is_no_part_of_its_flute() {
    // The land falls from each edge by 0.3 mm, and meets the flute's back under the blank's circle.
    let flute = CUTTER.true_space();
    let heel = flute.at(flute.zeros(|point| point.norm() - 5.7)[1]).point;
    let mut space = CUTTER.space(0.0);
    space[2] = (heel, 0.0);
    let outline: Vec<Vertex> =
        (0..4).flat_map(|k| space.iter().map(move |(point, bulge)| (rotated(*point, f64::from(k) * PI / 2.0), *bulge))).collect();
    let imported = drawing_of(v2(9.0, 9.0), &outline).import(&Options::default(), &groove()).unwrap();
    assert!(imported.says("relief") && imported.departure_from(&flute) < 1e-6, "{:?}", imported.notes);
}

#[test]
fn lone_arcs_that_were_rounded_still_close() {
    let mut drawing = Drawing { text: String::new(), scale: 25.4, decimals: 3 };
    let outline = Part { outer: 12.0, depth: 4.0, ..CUTTER }.outline(0.4);
    for (&(from, bulge), &(to, _)) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        let Shape::Arc { centre, x, .. } = Shape::arc_between(from, to, 4.0 * bulge.atan()) else {
            drawing.polyline(V2::zeros(), &[(from, 0.0), (to, 0.0)], false);
            continue;
        };
        drawing.circle(centre, x.norm());
        drawing.text = drawing.text.replace("CIRCLE", "ARC");
        let [start, end] = if bulge > 0.0 { [from, to] } else { [to, from] }.map(|end| turn(V2::x(), end - centre).to_degrees());
        writeln!(drawing.text, "50\n{start:.2}\n51\n{end:.2}").unwrap();
    }
    assert_eq!(drawing.import(&Options::default(), &groove()).unwrap().count, Some(4));
}

#[test]
fn only_a_table_that_goes_round_is_closed() {
    let is_closed = |points: Vec<V2>| {
        let table: String = points.iter().map(|point| format!("{},{}\n", point.x, point.y)).collect();
        import_text(&table, &Options::default(), &wanting(Form::Outline { hollow: false })).unwrap().outline.is_closed()
    };
    let cam = |until: usize, at: V2| {
        (0..until).map(|k| at + polar(30.0 + 4.0 * (k as f64 * TAU / 72.0).cos(), k as f64 * TAU / 72.0)).collect()
    };
    assert!(is_closed(cam(72, V2::zeros())) && is_closed(cam(72, v2(200.0, 90.0))) && !is_closed(cam(60, V2::zeros())));
    let wall = |x: f64| (0..20).map(move |k| v2(x, 30.0 - f64::from(k)));
    assert!(!is_closed(wall(-0.6).chain(wall(0.6).rev()).collect()));
    assert!(!is_closed(vec![v2(-3.7, 3.75), v2(-1.0, -3.75), v2(1.0, -3.75), v2(3.7, 3.75)]));
}

#[test]
fn each_column_has_its_own_unit() {
    let tables = [
        "Z (in),Diameter (mm)\n0,40\n1,50\n",
        "Ø;z\nmm;inch\n40;0\n50;1\n",
        "Units: microns\nx,y\n0,20000\n25400,25000\n",
        "x in metres,y in centimetres\n0,2\n0.0254,2.5\n",
    ];
    for table in tables {
        let imported = import_text(table, &Options::default(), &Wanted::default()).unwrap();
        assert!(imported.departure_from(&Profile::of([Shape::Line(v2(0.0, 20.0), v2(25.4, 25.0))])) < 1e-9, "{table}");
    }
    assert!(import_text("x (ell),y (ell)\n0,2\n1,3\n", &Options::default(), &Wanted::default()).unwrap().says("Warning: `ell`"));
}

#[test]
fn what_cannot_be_read_is_named_and_the_rest_is_kept() {
    let groups = "0 SECTION 2 TABLES 0 LAYER 2 OFF 62 -7 0 LAYER 2 FROZEN 70 1 0 ENDSEC 0 SECTION 2 BLOCKS \
        0 BLOCK 2 X 70 4 1 shank.dwg 0 ENDBLK 0 BLOCK 2 B 0 LINE 8 PART 10 0 20 9 11 5 21 9 0 LINE 8 0 10 0 20 0 11 1 21 1 0 ENDBLK 0 ENDSEC \
        0 SECTION 2 ENTITIES 0 INSERT 8 OFF 2 B 10 0 20 0 0 INSERT 8 FROZEN 2 B 10 0 20 50 0 INSERT 2 X 10 0 20 0 \
        0 CIRCLE 10 0 20 0 40 0 0 LINE 10 0 20 0 30 0 11 3 21 0 31 1 0 ENDSEC 0 EOF";
    let imported =
        import_text(&groups.split_whitespace().collect::<Vec<_>>().join("\n"), &Options::default(), &Wanted::default()).unwrap();
    assert!(imported.departure_from(&Profile::of([Shape::Line(v2(0.0, 9.0), v2(5.0, 9.0))])) < 1e-9);
    let skipped =
        ["external reference shank.dwg", "CIRCLE of no radius", "hidden LINE", "hidden INSERT", "out of the drawing's plane"];
    assert!(skipped.iter().all(|what| imported.says(what)), "{:?}", imported.notes);
}

#[test]
fn a_variably_indexed_cutter_and_a_spline_that_lacks_a_tooth_keep_their_counts() {
    let flute = |edge: f64, pitch: f64| {
        let at = |radius: f64, degrees: f64| (polar(radius, (edge + degrees).to_radians()), 0.0);
        [at(8.0, 0.0), at(4.8, -3.0), at(5.0, 0.3 * pitch), at(7.8, pitch - 12.0)]
    };
    let cutter = [flute(0.0, 78.0), flute(78.0, 102.0), flute(180.0, 78.0), flute(258.0, 102.0)].concat();
    let mut drawing = drawing_of(v2(50.0, 60.0), &cutter);
    drawing.circle(v2(50.0, 60.0), 8.0);
    let imported = drawing.import(&Options::default(), &groove()).unwrap();
    assert!(imported.count == Some(4) && imported.says("up to 12.0") && imported.says("uneven"), "{:?}", imported.notes);

    let tooth = |k: i32| {
        [(13.0, -12.0), (16.0, -10.0), (16.0, 10.0), (13.0, 12.0)]
            .map(|(r, a)| (polar(r, (60.0 * f64::from(k) + a).to_radians()), 0.0))
    };
    let mut spline: Vec<Vertex> = (0..5).flat_map(tooth).collect();
    spline[19].1 = (96f64.to_radians() / 4.0).tan();
    (0..4).for_each(|k| spline[4 * k + 3].1 = (36f64.to_radians() / 4.0).tan());
    assert_eq!(drawing_of(V2::zeros(), &spline).import(&Options::default(), &groove()).unwrap().count, Some(6));
}

#[test]
fn a_side_view_of_a_thread_is_measured_from_its_axis() {
    let turn = |k: i32| [[0.0, 16.0], [2.0, 16.0], [3.0, 12.5], [5.0, 12.5]].map(|[x, y]| [100.0 + 6.0 * f64::from(k) + x, y]);
    let upper: Vec<[f64; 2]> = (0..5).flat_map(turn).chain([[130.0, 16.0]]).collect();
    let view: Vec<[f64; 2]> =
        upper.iter().map(|[x, y]| [*x, 80.0 + y]).chain(upper.iter().rev().map(|[x, y]| [*x, 80.0 - y])).collect();
    let mut drawing = Drawing::exact();
    drawing.lines(&view, true);
    drawing.lines(&[[95.0, 80.0], [135.0, 80.0]], false);
    let wanted = Wanted { is_radial: true, is_thread: true, ..wanting(Form::Chain { above: false }) };
    let imported = drawing.import(&Options::default(), &wanted).unwrap();
    let (space, pitch) = (imported.outline.profile().unwrap().bounds(), imported.pitch.unwrap());
    assert!((space.min - v2(-2.0, 12.5)).norm() + (space.max - v2(2.0, 16.0)).norm() + (pitch - 6.0).abs() < 1e-6, "{space:?}");
}

#[test]
fn a_project_follows_the_pitch_of_a_drawing_unless_it_is_stated() {
    let mut document = crate::Project::example("worm-for-rack").unwrap().0;
    assert!(document.follow_pitch(9.0, &["tool_lead"]).unwrap().starts_with("Warning"));
    document.follow_pitch(9.0, &[]);
    assert_eq!(document.follow_pitch(9.0, &["tool_lead"]), None);
}

#[test]
fn a_cam_with_two_holes_is_asked_about() {
    let mut drawing = Drawing::exact();
    drawing.lines(&[[160.0, 100.0], [230.0, 95.0], [225.0, 150.0], [170.0, 140.0]], true);
    drawing.circle(v2(180.0, 120.0), 8.0);
    drawing.circle(v2(205.0, 120.0), 6.0);
    let error = drawing.import(&Options::default(), &wanting(Form::Outline { hollow: false })).unwrap_err();
    assert_eq!(error.field(), Some("origin"));
}
