//! Paints one figure with three-d: its surface, and then its edges.

use crate::present::picture::camera::Camera;
use crate::present::picture::palette::{self, Rgb};
use crate::present::picture::stage::{Figure, Material, Model, Triple};
use std::sync::Arc;
use three_d::{
    Blend, Context, DepthTest, ElementBuffer, Mat3, Program, RenderStates, Vec3, VertexBuffer,
    Viewport, WriteMask,
};

/// A model in the memory of the graphics card.
pub struct Buffers {
    pub model: Arc<Model>,
    points: VertexBuffer<Triple>,
    normals: VertexBuffer<Triple>,
    colours: VertexBuffer<Triple>,
    corners: ElementBuffer<u32>,
}

fn shares(colour: Rgb) -> Triple {
    colour.map(|channel| f32::from(channel) / 255.0)
}

impl Buffers {
    pub fn of(context: &Context, model: &Arc<Model>) -> Self {
        let colours: Vec<Triple> = model.colours.iter().copied().map(shares).collect();
        Self {
            model: model.clone(),
            points: VertexBuffer::new_with_data(context, &model.points),
            normals: VertexBuffer::new_with_data(context, &model.normals),
            colours: VertexBuffer::new_with_data(context, &colours),
            corners: ElementBuffer::new_with_data(context, model.triangles.as_flattened()),
        }
    }
}

/// Where and how large a frame is painted.
pub struct Lens {
    pub camera: Camera,
    pub viewport: Viewport,
    /// From the view's coordinates to those of the clipping box.
    pub to_box: Vec3,
    /// Half the width of an edge, in the view's coordinates.
    pub half_edge: f32,
}

pub struct Shaders {
    surface: Program,
    edge: Program,
    outline: VertexBuffer<Triple>,
}

fn states(write_mask: WriteMask) -> RenderStates {
    RenderStates {
        write_mask,
        blend: Blend::TRANSPARENCY,
        depth_test: DepthTest::LessOrEqual,
        ..RenderStates::default()
    }
}

impl Shaders {
    pub fn new(context: &Context) -> Option<Self> {
        let program = |vertex, fragment| Program::from_source(context, vertex, fragment).ok();
        Some(Self {
            surface: program(
                include_str!("../../../assets/solid.vert"),
                include_str!("../../../assets/solid.frag"),
            )?,
            edge: program(
                include_str!("../../../assets/edge.vert"),
                include_str!("../../../assets/edge.frag"),
            )?,
            outline: VertexBuffer::new(context),
        })
    }

    pub fn paint(&mut self, figure: &Figure, buffers: &Buffers, lens: &Lens) {
        if figure.opacity < 1.0 {
            // The depths alone come first, so that only the nearest surface is then coloured.
            self.paint_surface(figure, buffers, lens, WriteMask::DEPTH);
        }
        self.paint_surface(figure, buffers, lens, WriteMask::COLOR_AND_DEPTH);
        self.paint_edges(figure, lens);
    }

    fn paint_surface(&self, figure: &Figure, buffers: &Buffers, lens: &Lens, mask: WriteMask) {
        let (program, projection) = (&self.surface, figure.projection(&lens.camera));
        program.use_uniform("axes", Mat3::from(projection.axes));
        program.use_uniform("scale", projection.scale);
        program.use_uniform("origin", Vec3::from(projection.origin));
        program.use_uniform("to_box", lens.to_box);
        program.use_uniform("opacity", figure.opacity);
        program.use_uniform("polish", figure.polish());
        program.use_uniform("is_cut", f32::from(figure.model.material == Material::Cut));
        program.use_vertex_attribute("position", &buffers.points);
        program.use_vertex_attribute("normal", &buffers.normals);
        program.use_vertex_attribute("colour", &buffers.colours);
        program.draw_elements(states(mask), lens.viewport, &buffers.corners);
    }

    fn paint_edges(&mut self, figure: &Figure, lens: &Lens) {
        let outline = figure.outline(&lens.camera, lens.half_edge);
        if outline.is_empty() {
            return;
        }
        self.outline.fill(outline.as_flattened());
        let ink = Vec3::from(shares(palette::edge(figure.role))).extend(figure.opacity);
        self.edge.use_uniform("ink", ink);
        self.edge.use_uniform("to_box", lens.to_box);
        self.edge.use_vertex_attribute("position", &self.outline);
        self.edge.draw_arrays(
            states(WriteMask::COLOR),
            lens.viewport,
            3 * outline.len() as u32,
        );
    }
}
