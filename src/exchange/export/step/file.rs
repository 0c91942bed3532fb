//! The entities of a STEP file (ISO 10303-21), which are numbered as they are added.

use crate::geometry::V3;

/// In letters. The user's title may be of any length, and is cut to this, since it names the solid.
const LONGEST_NAME: usize = 200;
/// The file declares an accuracy so many times finer than the tolerance, so that a reader merges no
/// points that are meant to be apart.
const TOLERANCE_IN_ACCURACIES: f64 = 100.0;

/// A reference to an entity, such as `#12`.
pub type Id = String;

/// An edge as a loop passes it.
pub struct OrientedEdge {
    pub edge: Id,
    pub is_forwards: bool,
}

#[derive(Default)]
pub struct File {
    lines: Vec<String>,
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("({})", items.into_iter().collect::<Vec<_>>().join(",\n"))
}

/// The multiplicities and the knots of joined Bézier cubics, from the length of each in their
/// parameter.
fn knots(spans: &[f64]) -> (String, String) {
    let multiplicities =
        (0..=spans.len()).map(|i| if i % spans.len() == 0 { "4" } else { "3" }.into());
    let knots = (0..=spans.len())
        .map(|i| format!("{:.7}", spans[..i].iter().fold(0.0, |sum, span| sum + span)));
    (list(multiplicities), list(knots))
}

/// Equal spans for so many control points.
fn even(points: usize) -> Vec<f64> {
    vec![1.0; points / 3]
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
    format!(
        "'{}'",
        text.chars()
            .take(LONGEST_NAME)
            .map(letter)
            .collect::<String>()
    )
}

impl File {
    fn add(&mut self, entity: String) -> Id {
        self.lines
            .push(format!("#{}={entity};\n", self.lines.len() + 1));
        format!("#{}", self.lines.len())
    }

    fn triple(&mut self, kind: &str, v: V3) -> Id {
        self.add(format!("{kind}('',({:.9},{:.9},{:.9}))", v.x, v.y, v.z))
    }

    pub fn point(&mut self, point: V3) -> Id {
        self.triple("CARTESIAN_POINT", point)
    }

    pub fn vertex(&mut self, point: &Id) -> Id {
        self.add(format!("VERTEX_POINT('',{point})"))
    }

    /// Joined cubics between two vertices.
    pub fn edge(&mut self, from: &Id, to: &Id, controls: Vec<Id>) -> Id {
        self.edge_with_spans([from, to], &even(controls.len()), controls)
    }

    pub fn edge_with_spans(
        &mut self,
        [from, to]: [&Id; 2],
        spans: &[f64],
        controls: Vec<Id>,
    ) -> Id {
        let (multiplicities, knots) = knots(spans);
        let controls = list(controls);
        let curve = self.add(format!(
            "B_SPLINE_CURVE_WITH_KNOTS('',3,{controls},.UNSPECIFIED.,.F.,.F.,{multiplicities},{knots},.UNSPECIFIED.)"
        ));
        self.add(format!("EDGE_CURVE('',{from},{to},{curve},.T.)"))
    }

    /// A loop of edges, all of it the other way round unless `forwards`.
    pub fn bound(&mut self, mut edges: Vec<OrientedEdge>, forwards: bool) -> Id {
        if !forwards {
            edges.reverse();
        }
        let mut oriented = Vec::new();
        for OrientedEdge { edge, is_forwards } in edges {
            oriented.push(self.add(format!(
                "ORIENTED_EDGE('',*,*,{edge},{})",
                flag(is_forwards == forwards)
            )));
        }
        let ring = self.add(format!("EDGE_LOOP('',{})", list(oriented)));
        self.add(format!("FACE_BOUND('',{ring},.T.)"))
    }

    /// Joined bicubic patches, from the rows of their control points.
    pub fn patches(&mut self, net: Vec<Vec<Id>>) -> Id {
        self.patches_with_spans([&even(net.len()), &even(net[0].len())], net)
    }

    /// The spans from row to row, and along a row.
    pub fn patches_with_spans(&mut self, spans: [&[f64]; 2], net: Vec<Vec<Id>>) -> Id {
        let [(u_multiplicities, u_knots), (v_multiplicities, v_knots)] = spans.map(knots);
        let net = list(net.into_iter().map(list));
        self.add(format!(
            "B_SPLINE_SURFACE_WITH_KNOTS('',3,3,{net},.UNSPECIFIED.,.F.,.F.,.F.,\
             {u_multiplicities},{v_multiplicities},{u_knots},{v_knots},.UNSPECIFIED.)"
        ))
    }

    pub fn plane(&mut self, origin: V3, normal: V3, x: V3) -> Id {
        let origin = self.point(origin);
        let [normal, x] = [normal, x].map(|direction| self.triple("DIRECTION", direction));
        let placement = self.add(format!("AXIS2_PLACEMENT_3D('',{origin},{normal},{x})"));
        self.add(format!("PLANE('',{placement})"))
    }

    /// `forwards` says that the surface's normal points out of the solid.
    pub fn face(&mut self, bounds: Vec<Id>, surface: &Id, forwards: bool) -> Id {
        self.add(format!(
            "ADVANCED_FACE('',{},{surface},{})",
            list(bounds),
            flag(forwards)
        ))
    }
}

/// Adds the product, units and header that a reader expects around the faces.
pub fn wrap(mut file: File, faces: Vec<Id>, within: f64, title: &str) -> String {
    let name = string(title);
    let shell = file.add(format!("CLOSED_SHELL('',{})", list(faces)));
    let solid = file.add(format!("MANIFOLD_SOLID_BREP({name},{shell})"));
    let length = file.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))".into());
    let angle = file.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))".into());
    let solid_angle = file.add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())".into());
    let accuracy = file.add(format!(
        "UNCERTAINTY_MEASURE_WITH_UNIT(LENGTH_MEASURE({:.9}),{length},'distance_accuracy_value','')",
        within / TOLERANCE_IN_ACCURACIES
    ));
    let context = file.add(format!(
        "(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT(({accuracy}))\
         GLOBAL_UNIT_ASSIGNED_CONTEXT(({length},{angle},{solid_angle}))REPRESENTATION_CONTEXT('',''))"
    ));
    let representation = file.add(format!(
        "ADVANCED_BREP_SHAPE_REPRESENTATION({name},({solid}),{context})"
    ));
    let application = file.add("APPLICATION_CONTEXT('automotive design')".into());
    file.add(format!("APPLICATION_PROTOCOL_DEFINITION('international standard','automotive_design',2000,{application})"));
    let discipline = file.add(format!("PRODUCT_CONTEXT('',{application},'mechanical')"));
    let product = file.add(format!("PRODUCT({name},{name},'',({discipline}))"));
    let formation = file.add(format!("PRODUCT_DEFINITION_FORMATION('','',{product})"));
    let stage = file.add(format!(
        "PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')"
    ));
    let definition = file.add(format!(
        "PRODUCT_DEFINITION('design','',{formation},{stage})"
    ));
    let shape = file.add(format!("PRODUCT_DEFINITION_SHAPE('','',{definition})"));
    file.add(format!(
        "SHAPE_DEFINITION_REPRESENTATION({shape},{representation})"
    ));
    format!(
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(({name}),'2;1');\nFILE_NAME({name},'',(''),(''),'Axode','Axode','');\n\
         FILE_SCHEMA(('AUTOMOTIVE_DESIGN {{ 1 0 10303 214 1 1 1 1 }}'));\nENDSEC;\nDATA;\n{}ENDSEC;\nEND-ISO-10303-21;\n",
        file.lines.concat()
    )
}
