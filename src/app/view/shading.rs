//! The one material of the 3D view.

use crate::geometry::V3;
use crate::present::picture::camera::Camera;
use three_d::{Blend, Cull, RenderStates, Vec3, WriteMask};

/// A vector in single precision.
pub fn single(vector: V3) -> Vec3 {
    Vec3::new(vector.x as f32, vector.y as f32, vector.z as f32)
}

/// Two-sided shading from a lamp beside the viewer, with the colours as the palette gives them.
#[derive(Clone, Copy)]
pub struct Shading {
    pub camera: Camera,
    pub opacity: f32,
    pub lit: bool,
    pub cull: Cull,
    /// Nothing is drawn where this, times (x, y, z, 1), is above zero.
    pub section: [f32; 4],
}

const SHADER: &str = include_str!("../../../assets/solid.frag");

impl three_d::Material for Shading {
    fn fragment_shader_source(&self, _: &[&dyn three_d::Light]) -> String {
        SHADER.into()
    }

    fn id(&self) -> three_d::EffectMaterialId {
        three_d::EffectMaterialId(1)
    }

    fn use_uniforms(
        &self,
        program: &three_d::Program,
        _: &dyn three_d::Viewer,
        _: &[&dyn three_d::Light],
    ) {
        let [right, up, back] = self.camera.axes();
        // The lamp is above the viewer's left shoulder.
        let lamp = (back * 0.6 + up * 0.65 - right * 0.45).normalize();
        program.use_uniform("lamp", single(lamp));
        program.use_uniform("eye", single(back));
        program.use_uniform("section", three_d::Vec4::from(self.section));
        program.use_uniform("opacity", self.opacity);
        program.use_uniform("lit", f32::from(self.lit));
    }

    fn render_states(&self) -> RenderStates {
        let (write_mask, blend) = if self.opacity < 1.0 {
            (WriteMask::COLOR, Blend::TRANSPARENCY)
        } else {
            (WriteMask::COLOR_AND_DEPTH, Blend::Disabled)
        };
        RenderStates {
            write_mask,
            blend,
            cull: self.cull,
            ..RenderStates::default()
        }
    }

    fn material_type(&self) -> three_d::MaterialType {
        if self.opacity < 1.0 {
            three_d::MaterialType::Transparent
        } else {
            three_d::MaterialType::Opaque
        }
    }
}
