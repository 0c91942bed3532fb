//! The 3D view: its controls and its camera.

mod overlay;
mod render;
mod shading;

pub use render::release as release_renderer;

use super::widgets::{describe, fields};
use super::{Pointing, Shown, layout};
use crate::envelope::roots::Judge;
use crate::envelope::{Envelope, Vertex};
use crate::geometry::{HalfSpace, V3};
use crate::model::{Operations, Role, Scene, Solution, msg};
use crate::present::language::tr;
use crate::present::lessons::Surfaces;
use crate::present::picture::camera::{Camera, Subject};
use crate::present::picture::stage::Look;
use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Response, Ui, vec2};
use overlay::Overlay;
use render::Picture;
use std::f64::consts::{FRAC_PI_2, PI};
use std::ops::Range;

/// One pass of the motion, or one operation, lasts so many seconds.
const PLAY_TIME: f64 = 7.0;
/// A frame counts as no more seconds than this, so that the motion does not jump after a stall.
const LONGEST_FRAME: f32 = 0.2;
/// Radians that the view turns for each point of a drag: half a turn across a small pane.
const TURN_PER_POINT: f64 = 0.008;
/// The logarithm of the zoom for each point that the wheel scrolls.
const ZOOM_PER_POINT: f32 = 0.003;
/// The half heights of view that can be zoomed to, in millimetres. Beyond them the single
/// precision of the meshes would show.
const HALF_HEIGHTS: Range<f64> = 1e-3..1e6;
/// A drag of this many points moves the section plane from the view's centre to its edge.
const POINTS_TO_EDGE: f64 = 200.0;
const PLAYER_HEIGHT: f32 = 24.0;

pub struct Viewport {
    pub camera: Camera,
    /// The view that was chosen for the scene.
    oblique: Camera,
    /// What the view keeps in its frame; `None` once the user has moved it.
    framing: Option<Subject>,
    time: f64,
    is_playing: bool,
    /// Its stock shows only once the motion has been played.
    look: Look,
    shows_contact: bool,
    shows_axes: bool,
    /// An internal part is cut open.
    opens_part: bool,
    has_positions: bool,
    /// The body that the viewer rides on; `None` is the machine.
    riding: Option<Role>,
    /// The axis that the section plane is square to.
    section_axis: Option<usize>,
    /// The plane's place along that axis.
    section_offset: f64,
}

impl Default for Viewport {
    fn default() -> Self {
        Self {
            camera: Camera::default(),
            oblique: Camera::default(),
            framing: Some(Subject::Bodies),
            time: 0.0,
            is_playing: false,
            look: Look {
                stock: true,
                ..Look::default()
            },
            shows_contact: true,
            shows_axes: true,
            opens_part: true,
            has_positions: false,
            riding: None,
            section_axis: None,
            section_offset: 0.0,
        }
    }
}

/// The contact of the place that the user points at.
fn pointed_contact(solution: &Solution, place: Option<f64>) -> Option<(&Envelope, Vertex)> {
    let envelope = solution.envelopes.first()?;
    let place = place.filter(|place| *place <= envelope.family.profile.span())?;
    Some((envelope, Judge::new(envelope).principal(place)?.vertex))
}

impl Viewport {
    pub fn start_afresh(&mut self, scene: &Scene) {
        let oblique = Camera::oblique(scene);
        *self = Self {
            camera: oblique,
            oblique,
            framing: Some(Subject::first(scene)),
            look: self.look,
            shows_contact: self.shows_contact,
            shows_axes: self.shows_axes,
            ..Self::default()
        };
    }

    /// Shows what a lesson speaks of.
    pub fn show_surfaces(&mut self, surfaces: Surfaces) {
        self.look.auxiliary = surfaces != Surfaces::Bodies;
        self.look.part = surfaces != Surfaces::AxodesAlone;
        self.look.tool = self.look.part;
    }

    /// Moves the motion on by a share of its whole time, and holds it there.
    pub fn step(&mut self, (from, to): (f64, f64), share: f64) {
        self.is_playing = false;
        self.time = (self.time + share * (to - from)).max(from).min(to);
    }

    /// The time that the motion has been played to, where time orders the family of positions.
    pub fn moment(&self) -> Option<f64> {
        (self.has_positions && self.is_played()).then_some(self.time)
    }

    fn is_played(&self) -> bool {
        self.is_playing || self.time != 0.0
    }

    fn toolbar(&mut self, ui: &mut Ui, scene: &Scene) {
        let oblique = self.oblique;
        // A ground part has its tip towards −z.
        let end_on = if scene.operations.is_some() { -PI } else { 0.0 };
        let directions = [
            (msg!(oblique), [oblique.yaw, oblique.pitch]),
            (msg!(end), [end_on, 0.0]),
            (msg!(side), [-FRAC_PI_2, 0.0]),
            (msg!(top), [-FRAC_PI_2, FRAC_PI_2]),
        ];
        for (label, direction) in directions {
            let is_chosen = [self.camera.yaw, self.camera.pitch] == direction;
            if ui.selectable_label(is_chosen, tr(label)).clicked() {
                [self.camera.yaw, self.camera.pitch] = direction;
                self.framing.get_or_insert_with(|| Subject::first(scene));
            }
        }
        ui.separator();
        ui.selectable_value(
            &mut self.framing,
            Some(Subject::Contact),
            tr(msg!(fit_the_contact)),
        );
        ui.selectable_value(&mut self.framing, Some(Subject::Bodies), tr(msg!(fit_all)));
        ui.separator();
        let stays_open =
            MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
        MenuButton::new(tr(msg!(show)))
            .config(stays_open)
            .ui(ui, |ui| self.show_menu(ui, scene));
    }

    fn show_menu(&mut self, ui: &mut Ui, scene: &Scene) {
        let has = |role: Role| scene.solids_of(role).next().is_some();
        let look = &mut self.look;
        let switches = [
            (&mut look.part, msg!(part), true),
            (&mut look.tool, msg!(tool), true),
            (
                &mut look.generating,
                msg!(show_generating_surface),
                has(Role::Generating),
            ),
            (
                &mut look.auxiliary,
                msg!(axodes_and_auxiliary_surfaces),
                has(Role::Auxiliary),
            ),
            (&mut self.shows_contact, msg!(contact_line), true),
            (&mut self.shows_axes, msg!(axes), true),
            (
                &mut look.stock,
                msg!(show_stock_while_playing),
                scene.stock.is_some(),
            ),
            (
                &mut look.operations,
                msg!(show_operations),
                scene.operations.is_some(),
            ),
            (&mut self.opens_part, msg!(show_part_cut_open), scene.inside),
        ];
        for (is_on, label, applies) in switches {
            ui.add_enabled(applies, egui::Checkbox::new(is_on, tr(label)));
        }
        ui.separator();
        ui.radio_value(&mut look.see_through, None, tr(msg!(show_solid_bodies)));
        ui.radio_value(
            &mut look.see_through,
            Some(Role::Tool),
            tr(msg!(show_see_through_tool)),
        );
        ui.radio_value(
            &mut look.see_through,
            Some(Role::Part),
            tr(msg!(show_see_through_part)),
        );
        ui.separator();
        ui.radio_value(&mut self.riding, None, tr(msg!(seen_from_machine)));
        ui.radio_value(&mut self.riding, Some(Role::Part), tr(msg!(seen_from_part)));
        ui.radio_value(&mut self.riding, Some(Role::Tool), tr(msg!(seen_from_tool)));
        ui.separator();
        ui.radio_value(&mut self.section_axis, None, tr(msg!(no_section_plane)));
        for (index, axis) in ['x', 'y', 'z'].into_iter().enumerate() {
            ui.radio_value(
                &mut self.section_axis,
                Some(index),
                tr(msg!(cut_square_to, axis)),
            );
        }
        let offset = fields::length(
            &mut self.section_offset,
            self.camera.half_height / POINTS_TO_EDGE,
        );
        ui.add_enabled_ui(self.section_axis.is_some(), |ui| {
            ui.horizontal(|ui| fields::labelled(ui, msg!(cut_at), offset))
        });
    }

    fn player(&mut self, ui: &mut Ui, scene: &Scene) {
        let (from, to) = scene.span;
        let operations = scene
            .operations
            .as_ref()
            .map_or(1, |operations| operations.named(None).len());
        if self.is_playing {
            let seconds = ui.input(|input| input.stable_dt).min(LONGEST_FRAME);
            self.time += f64::from(seconds) * (to - from) / (PLAY_TIME * operations as f64);
            if self.time > to {
                self.time = from;
            }
            ui.ctx().request_repaint();
        }
        ui.horizontal(|ui| {
            let label = if self.is_playing {
                msg!(pause)
            } else {
                msg!(play)
            };
            if ui
                .add_sized([64.0, 18.0], egui::Button::new(tr(label)))
                .clicked()
            {
                if !self.is_played() {
                    self.time = from;
                }
                self.is_playing = !self.is_playing;
            }
            ui.spacing_mut().slider_width = (ui.available_width() - 116.0).max(40.0);
            let slider = egui::Slider::new(&mut self.time, from..=to)
                .show_value(false)
                .smart_aim(false)
                .text(tr(msg!(motion)));
            if ui.add(slider).dragged() {
                self.is_playing = false;
            }
            if ui
                .add_enabled(self.time != 0.0, egui::Button::new(tr(msg!(reset))))
                .clicked()
            {
                self.time = 0.0;
                self.is_playing = false;
            }
        });
    }

    /// Turns, pans and zooms the camera as the pointer asks.
    fn steer(&mut self, ui: &Ui, response: &Response, scene: &Scene) {
        let camera = &mut self.camera;
        let [right, up, _] = camera.axes();
        let mm_per_point = 2.0 * camera.half_height / f64::from(response.rect.height());
        let in_scene =
            |step: egui::Vec2| (right * f64::from(step.x) - up * f64::from(step.y)) * mm_per_point;
        if response.dragged() {
            let drag = response.drag_delta();
            let is_shifted = ui.input(|input| input.modifiers.shift);
            if response.dragged_by(egui::PointerButton::Primary) && !is_shifted {
                camera.yaw -= f64::from(drag.x) * TURN_PER_POINT;
                camera.pitch += f64::from(drag.y) * TURN_PER_POINT;
                camera.pitch = camera.pitch.clamp(-FRAC_PI_2, FRAC_PI_2);
            } else {
                camera.target -= in_scene(drag);
            }
            self.framing = None;
        }
        let zoom = ui.input(|input| {
            let by_wheel = (input.smooth_scroll_delta.y * ZOOM_PER_POINT).exp();
            f64::from(by_wheel * input.zoom_delta())
        });
        let can_zoom = zoom != 1.0 && HALF_HEIGHTS.contains(&(camera.half_height / zoom));
        if can_zoom && let Some(pointer) = response.hover_pos() {
            // The point under the pointer stays there.
            camera.target += in_scene(pointer - response.rect.center()) * (1.0 - 1.0 / zoom);
            camera.half_height /= zoom;
            self.framing = None;
        }
        if response.double_clicked() {
            self.framing = Some(Subject::first(scene));
        }
    }

    /// The camera, carried along by the body that the viewer rides on.
    fn camera_at(&self, scene: &Scene, time: f64) -> Camera {
        let ridden = scene
            .solids
            .iter()
            .find(|solid| Some(solid.role) == self.riding);
        let now_from_start = ridden
            .map(|solid| solid.pose(time) * solid.pose(0.0).inverse())
            .unwrap_or_default();
        let riding = now_from_start.rotation;
        let target = riding * self.camera.target + now_from_start.translation.vector;
        Camera {
            riding,
            target,
            ..self.camera
        }
    }

    /// The plane that cuts away the side which faces the viewer.
    fn section_plane(&self, camera: &Camera) -> Option<HalfSpace> {
        let axis = self.section_axis?;
        let [_, _, towards_viewer] = camera.axes();
        let side = towards_viewer[axis].signum();
        Some(HalfSpace {
            normal: V3::ith(axis, side),
            offset: side * self.section_offset,
        })
    }

    /// The toolbar, the player and the gestures. Returns the room between them for the picture.
    fn controls(&mut self, ui: &mut Ui, scene: &Scene) -> (egui::Rect, egui::Painter) {
        layout::toolbar(ui, |ui| self.toolbar(ui, scene));
        let size = (ui.available_size() - vec2(0.0, PLAYER_HEIGHT)).max(vec2(16.0, 16.0));
        let (response, painter) = ui.allocate_painter(size, egui::Sense::click_and_drag());
        describe(&response, egui::Role::Image, || tr(msg!(view_3d)));
        ui.add_enabled_ui(scene.moves(), |ui| self.player(ui, scene));
        self.steer(ui, &response, scene);
        if scene.inside != self.oblique.opening.is_some() {
            // The setting has changed between an external and an internal part.
            self.start_afresh(scene);
        }
        self.camera.opening = self.oblique.opening.filter(|_| self.opens_part);
        if let Some(subject) = self.framing {
            let subject = if self.is_played() {
                subject.played()
            } else {
                subject
            };
            self.camera
                .fit(scene, response.rect.aspect_ratio().into(), subject);
        }
        (response.rect, painter)
    }

    pub fn show(
        &mut self,
        ui: &mut Ui,
        shown: &Shown,
        pointing: &Pointing,
        opacity: f32,
        can_render: bool,
    ) {
        let solution = &shown.solution;
        let scene = &solution.scene;
        self.has_positions = scene.action.is_some();
        let (rect, painter) = self.controls(ui, scene);

        let pointed = pointed_contact(solution, pointing.place());
        let time = match pointed {
            // In a rolling scheme the bodies move to the moment at which that place touches.
            Some((_, vertex)) if self.has_positions && !self.is_playing => vertex.t,
            _ => self.time,
        };
        let camera = self.camera_at(scene, time);
        let allowed_deviation = shown.document.allowed_deviation();

        let overlay = Overlay::new(&painter, rect, camera, ui.visuals());
        overlay.fill(1.0);
        if can_render {
            let picture = Picture {
                solution: solution.clone(),
                allowed_deviation,
                camera,
                time,
                look: Look {
                    stock: self.look.stock && self.is_played(),
                    section: self.section_plane(&camera),
                    ..self.look
                },
            };
            painter.add(render::callback(rect, picture));
        }
        if self.shows_axes {
            overlay.guides(&scene.shown_guides(self.look.auxiliary));
        }
        if self.shows_contact {
            overlay.contact(&scene.contact_at(time), &scene.spots_at(time));
        }
        if let Some(finding) = pointing
            .finding
            .and_then(|index| solution.findings.get(index))
        {
            for side in finding.with_twin() {
                overlay.finding(side, scene, time);
            }
        }
        if let Some((envelope, vertex)) = pointed {
            overlay.normal_and_velocity(envelope, &vertex);
        }
        overlay.triad();
        let moment = self.is_played().then_some(time);
        let is_named = self.look.operations || moment.is_some();
        let named = |operations: &Operations| {
            if is_named {
                operations.named(moment)
            } else {
                Vec::new()
            }
        };
        overlay.legend(
            scene,
            allowed_deviation,
            scene.operations.as_ref().map(named),
        );
        overlay.fill(1.0 - opacity);
    }
}
