//! A swept body as a STEP solid (AP214) of bicubic B-spline faces.
//!
//! A sweep moves points by affine maps, so it carries a profile's control points to those of the surface.

use crate::geometry::*;
use std::collections::HashMap;
use std::f64::consts::TAU;

#[derive(Default)]
struct File {
    lines: Vec<String>,
}

fn list(ids: impl IntoIterator<Item = String>) -> String {
    format!("({})", ids.into_iter().collect::<Vec<_>>().join(",\n"))
}

/// The multiplicities and the knots of so many control points of joined Bézier cubics.
fn knots(points: usize) -> (String, String) {
    let spans = points / 3;
    (list((0..=spans).map(|i| (if i % spans == 0 { "4" } else { "3" }).into())), list((0..=spans).map(|i| format!("{i}."))))
}

fn flag(value: bool) -> &'static str {
    if value { ".T." } else { ".F." }
}

/// A string of ISO 10303-21, in which only printable ASCII may stand bare.
fn string(text: &str) -> String {
    let letter = |c: char| match c {
        '\'' => "''".into(),
        ' '..='~' if c != '\\' => c.to_string(),
        _ if c > '\u{ffff}' => format!("\\X4\\{:08X}\\X0\\", u32::from(c)),
        _ => format!("\\X2\\{:04X}\\X0\\", u32::from(c)),
    };
    format!("'{}'", text.chars().take(200).map(letter).collect::<String>())
}

impl File {
    fn add(&mut self, entity: String) -> String {
        self.lines.push(format!("#{}={entity};\n", self.lines.len() + 1));
        format!("#{}", self.lines.len())
    }

    fn triple(&mut self, kind: &str, v: V3) -> String {
        self.add(format!("{kind}('',({:.9},{:.9},{:.9}))", v.x, v.y, v.z))
    }

    fn edge(&mut self, from: &str, to: &str, controls: Vec<String>) -> String {
        let (multiplicities, knots) = knots(controls.len());
        let curve = self.add(format!(
            "B_SPLINE_CURVE_WITH_KNOTS('',3,{},.UNSPECIFIED.,.F.,.F.,{multiplicities},{knots},.UNSPECIFIED.)",
            list(controls)
        ));
        self.add(format!("EDGE_CURVE('',{from},{to},{curve},.T.)"))
    }

    /// A loop of edges, each with whether it runs forwards; all of it the other way round unless `forwards`.
    fn bound(&mut self, mut edges: Vec<(String, bool)>, forwards: bool) -> String {
        if !forwards {
            edges.reverse();
        }
        let oriented: Vec<_> = edges
            .iter()
            .map(|(edge, sense)| self.add(format!("ORIENTED_EDGE('',*,*,{edge},{})", flag(*sense == forwards))))
            .collect();
        let ring = self.add(format!("EDGE_LOOP('',{})", list(oriented)));
        self.add(format!("FACE_BOUND('',{ring},.T.)"))
    }
}

/// The control points of each smooth stretch of a closed profile. Each starts exactly where the last ends.
fn stretches(profile: &Profile, within: f64) -> Vec<Vec<V2>> {
    let alike = |a: &Segment, b: &Segment| {
        matches!((a.shape, b.shape), (Shape::Cubic(_), Shape::Cubic(_)))
            && turn(a.shape.at(1.0).tangent, b.shape.at(0.0).tangent).abs() < 1e-3
    };
    let (mut all, mut at) = (Vec::<Vec<V2>>::new(), profile.start());
    for segments in profile.segments.chunk_by(alike) {
        let run = Profile { segments: segments.to_vec() };
        let mut controls = vec![at];
        for shape in fit_cubics(&|share| run.at(share * run.span()), within / 4.0) {
            let Shape::Cubic(points) = cubic_through([0.0, 1.0 / 3.0, 2.0 / 3.0, 1.0].map(|u| shape.at(u).point)) else {
                continue;
            };
            controls.extend(&points[1..]);
        }
        // A sliver of a face only makes trouble for the program that reads it.
        if controls.iter().any(|p| (p - at).norm() > within) {
            at = controls[controls.len() - 1];
            all.push(controls);
        }
    }
    all.last_mut().and_then(|last| last.last_mut()).into_iter().for_each(|end| *end = profile.start());
    all
}

pub fn write(body: &Swept, within: f64, title: &str) -> String {
    let (surface, (from, to)) = (body.surface, body.range);
    let full_turn = surface.is_revolved() && to - from >= TAU - 1e-9;
    // Faces of a quarter turn at most have no seam. Cubics with the true slopes miss a circle by r a⁴ / 384.
    let angle = (to - from) * body.spin();
    let bands = (angle / (TAU / 4.0) - 1e-9).ceil().max(1.0) as usize;
    let steps = (angle / bands as f64 / (96.0 * within / body.radius()).powf(0.25).min(0.5)).ceil().max(1.0) as usize;
    let (h, forwards) = ((to - from) / (bands * steps) as f64, body.runs_forwards());
    let control = |p: V2, k: usize| {
        let point = surface.sweep.carry(surface.frame.point(p), V3::zeros(), from + h * ((k + 1) / 3) as f64).0;
        point + surface.sweep.velocity(point) * h * [0.0, 1.0, -1.0][k % 3] / 3.0
    };
    let (mut file, mut faces) = (File::default(), Vec::new());
    let mut caps: [Vec<String>; 2] = Default::default();
    for profile in &body.loops {
        let stretches = stretches(profile, within);
        let on_axis = |p: &V2| surface.is_revolved() && p.y.abs() < within;
        let ring = |band: usize| if full_turn { band % bands } else { band };
        let mut shared: HashMap<(char, usize, usize), String> = HashMap::new();
        let mut cap_edges: [Vec<(String, bool)>; 2] = Default::default();
        for (i, controls) in stretches.iter().enumerate().filter(|(_, controls)| !controls.iter().all(on_axis)) {
            let joints = [i, (i + 1) % stretches.len()];
            for band in 0..bands {
                let columns = 3 * steps * band..=3 * steps * (band + 1);
                let settle = |p: &V2| if on_axis(p) { v2(p.x, 0.0) } else { *p };
                let net: Vec<Vec<String>> = controls
                    .iter()
                    .map(|p| columns.clone().map(|k| file.triple("CARTESIAN_POINT", control(settle(p), k))).collect())
                    .collect();
                let (last_row, last_column) = (net.len() - 1, 3 * steps);
                let mut vertex = |end: usize, side: usize| {
                    let key = ('v', joints[end], if on_axis(&stretches[joints[end]][0]) { 0 } else { ring(band + side) });
                    shared
                        .entry(key)
                        .or_insert_with(|| file.add(format!("VERTEX_POINT('',{})", net[end * last_row][side * last_column])))
                        .clone()
                };
                let corners = [[vertex(0, 0), vertex(0, 1)], [vertex(1, 0), vertex(1, 1)]];
                let across = [0, 1].map(|side| {
                    let make = || {
                        file.edge(
                            &corners[0][side],
                            &corners[1][side],
                            net.iter().map(|row| row[side * last_column].clone()).collect(),
                        )
                    };
                    shared.entry(('a', i, ring(band + side))).or_insert_with(make).clone()
                });
                let rails = [0, 1].map(|end| {
                    let make = || file.edge(&corners[end][0], &corners[end][1], net[end * last_row].clone());
                    (!on_axis(&stretches[joints[end]][0]))
                        .then(|| shared.entry(('r', joints[end], band)).or_insert_with(make).clone())
                });
                cap_edges[0].extend((band == 0).then(|| (across[0].clone(), true)));
                cap_edges[1].extend((band + 1 == bands).then(|| (across[1].clone(), true)));
                let ([first, second], [near, far]) = (across, rails);
                let edges = [(Some(first), true), (far, true), (Some(second), false), (near, false)];
                let bound = file.bound(edges.into_iter().filter_map(|(edge, sense)| Some((edge?, sense))).collect(), forwards);
                let ((mu, ku), (mv, kv)) = (knots(net.len()), knots(last_column + 1));
                let net = list(net.into_iter().map(list));
                let patch = file.add(format!(
                    "B_SPLINE_SURFACE_WITH_KNOTS('',3,3,{net},.UNSPECIFIED.,.F.,.F.,.F.,{mu},{mv},{ku},{kv},.UNSPECIFIED.)"
                ));
                faces.push(file.add(format!("ADVANCED_FACE('',({bound}),{patch},{})", flag(forwards))));
            }
        }
        for (end, edges) in cap_edges.into_iter().enumerate().filter(|_| !full_turn) {
            caps[end].push(file.bound(edges, forwards == (end == 1)));
        }
    }
    for (end, bounds) in caps.into_iter().enumerate().filter(|_| !full_turn) {
        let carry = |direction: V3| surface.sweep.carry(surface.frame.origin, direction, [from, to][end]);
        let origin = file.triple("CARTESIAN_POINT", carry(V3::zeros()).0);
        let [normal, x] = [surface.frame.normal(), surface.frame.x].map(|direction| file.triple("DIRECTION", carry(direction).1));
        let placement = file.add(format!("AXIS2_PLACEMENT_3D('',{origin},{normal},{x})"));
        let plane = file.add(format!("PLANE('',{placement})"));
        faces.push(file.add(format!("ADVANCED_FACE('',{},{plane},{})", list(bounds), flag(forwards == (end == 1)))));
    }
    wrap(file, faces, within, &string(title))
}

/// Adds the product, units and header that a reader expects around the faces.
fn wrap(mut file: File, faces: Vec<String>, within: f64, name: &str) -> String {
    let shell = file.add(format!("CLOSED_SHELL('',{})", list(faces)));
    let solid = file.add(format!("MANIFOLD_SOLID_BREP({name},{shell})"));
    let length = file.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))".into());
    let angle = file.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))".into());
    let solid_angle = file.add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())".into());
    let accuracy = file.add(format!(
        "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({:.9}),{length},'distance_accuracy_value','')",
        within / 100.0
    ));
    let context = file.add(format!(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy}))\
         GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))REPRESENTATION_CONTEXT('',''))"
    ));
    let representation = file.add(format!("ADVANCED_BREP_SHAPE_REPRESENTATION({name},({solid}),{context})"));
    let application = file.add("APPLICATION_CONTEXT('automotive design')".into());
    file.add(format!("APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})"));
    let discipline = file.add(format!("PRODUCT_CONTEXT('',{application},'mechanical')"));
    let product = file.add(format!("PRODUCT({name},{name},'',({discipline}))"));
    let formation = file.add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
    let stage = file.add(format!("PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"));
    let definition = file.add(format!("PRODUCT_DEFINITION('design','',{formation},{stage})"));
    let shape = file.add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));
    file.add(format!("SHAPE_DEFINITION_REPRESENTATION({shape},{representation})"));
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({name}),'2;1');\nFILE_NAME({name},'',(''),(''),'Axode','Axode','');\n\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
        file.lines.concat()
    )
}
