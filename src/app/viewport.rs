//! The 3D view: its controls, and the lines and labels that lie over the solids.

use super::render::{self, Picture};
use super::{Pointing, Shown, colour};
use crate::envelope::roots::Judge;
use crate::geometry::V3;
use crate::model::{Role, Scene};
use crate::present::language::tr;
use crate::present::picture::camera::Camera;
use crate::present::picture::palette;
use egui::containers::menu::{MenuButton, MenuConfig};
use egui::{Align2, FontId, Pos2, Shape, Stroke, Ui, vec2};
use std::f64::consts::FRAC_PI_2;

/// One pass of the motion takes so many seconds.
const PLAY_TIME: f64 = 7.0;

pub struct Viewport {
    pub camera: Camera,
    /// Until the user pans or zooms, the view keeps the work (or, if `true`, everything) in its frame.
    fitting: Option<bool>,
    pub time: f64,
    playing: bool,
    /// Part, tool, axodes or auxiliary surfaces, contact, axes.
    shown: [bool; 5],
    solid_tool: bool,
    has_positions: bool,
    /// The body that the viewer rides on; `None` is the machine.
    riding: Option<Role>,
    /// The axis that the section plane is square to, and its place along it.
    section: (Option<usize>, f64),
}

impl Default for Viewport {
    fn default() -> Self {
        Self {
            camera: Camera::default(),
            fitting: Some(false),
            time: 0.0,
            playing: false,
            shown: [true, true, false, true, true],
            solid_tool: false,
            has_positions: false,
            riding: None,
            section: (None, 0.0),
        }
    }
}

impl Viewport {
    pub fn start_afresh(&mut self, scene: &Scene) {
        *self = Self { camera: Camera::oblique(scene), shown: self.shown, solid_tool: scene.inside, ..Self::default() };
    }

    /// The time that the motion has been played to, where that time orders the family of positions.
    pub fn moment(&self) -> Option<f64> {
        (self.has_positions && (self.playing || self.time != 0.0)).then_some(self.time)
    }

    fn toolbar(&mut self, ui: &mut Ui, scene: &Scene) {
        super::layout::toolbar(ui, |ui| {
            let usual = Camera::oblique(scene);
            let views = [
                ("Oblique", usual.yaw, usual.pitch),
                ("End", 0.0, 0.0),
                ("Side", -FRAC_PI_2, 0.0),
                ("Top", -FRAC_PI_2, FRAC_PI_2),
            ];
            for (label, yaw, pitch) in views {
                if ui.selectable_label((self.camera.yaw, self.camera.pitch) == (yaw, pitch), tr(label)).clicked() {
                    (self.camera.yaw, self.camera.pitch, self.fitting) = (yaw, pitch, self.fitting.or(Some(false)));
                }
            }
            ui.separator();
            ui.selectable_value(&mut self.fitting, Some(false), tr("Fit the contact"));
            ui.selectable_value(&mut self.fitting, Some(true), tr("Fit all"));
            ui.separator();
            let stays_open = MenuConfig::new().close_behavior(egui::PopupCloseBehavior::CloseOnClickOutside);
            MenuButton::new(tr("Show")).config(stays_open).ui(ui, |ui| {
                let has_auxiliary = scene.solids.iter().any(|solid| solid.role == Role::Auxiliary);
                for (i, label) in
                    ["Part", "Tool", "Axodes and auxiliary surfaces", "Contact line", "Axes"].into_iter().enumerate()
                {
                    ui.add_enabled(i != 2 || has_auxiliary, egui::Checkbox::new(&mut self.shown[i], tr(label)));
                }
                ui.checkbox(&mut self.solid_tool, tr("Solid tool, see-through part"));
                ui.separator();
                for (role, label) in [
                    (None, "Seen from the machine"),
                    (Some(Role::Part), "Seen from the part"),
                    (Some(Role::Tool), "Seen from the tool"),
                ] {
                    ui.radio_value(&mut self.riding, role, tr(label));
                }
                ui.separator();
                for (axis, label) in [
                    (None, "No section plane"),
                    (Some(0), "Cut square to x"),
                    (Some(1), "Cut square to y"),
                    (Some(2), "Cut square to z"),
                ] {
                    ui.radio_value(&mut self.section.0, axis, tr(label));
                }
                ui.add_enabled_ui(self.section.0.is_some(), |ui| {
                    ui.horizontal(|ui| {
                        let label = ui.label(tr("Cut at"));
                        ui.add(super::fields::length(&mut self.section.1, self.camera.half_height / 200.0)).labelled_by(label.id);
                    })
                });
            });
        });
    }

    fn player(&mut self, ui: &mut Ui, (from, to): (f64, f64)) {
        if self.playing {
            self.time += f64::from(ui.input(|input| input.stable_dt).min(0.2)) * (to - from) / PLAY_TIME;
            self.time = if self.time > to { from } else { self.time };
            ui.ctx().request_repaint();
        }
        ui.horizontal(|ui| {
            self.playing ^=
                ui.add_sized([64.0, 18.0], egui::Button::new(tr(if self.playing { "Pause" } else { "▶ Play" }))).clicked();
            ui.spacing_mut().slider_width = (ui.available_width() - 116.0).max(40.0);
            let slider =
                ui.add(egui::Slider::new(&mut self.time, from..=to).show_value(false).smart_aim(false).text(tr("Motion")));
            self.playing &= !slider.dragged();
            if ui.add_enabled(self.time != 0.0, egui::Button::new(tr("Reset"))).clicked() {
                (self.time, self.playing) = (0.0, false);
            }
        });
    }

    fn steer(&mut self, ui: &Ui, response: &egui::Response) {
        let ([right, up, _], per_point) = (self.camera.axes(), 2.0 * self.camera.half_height / f64::from(response.rect.height()));
        let across = |delta: egui::Vec2| (right * f64::from(delta.x) - up * f64::from(delta.y)) * per_point;
        let drag = response.drag_delta();
        if response.dragged_by(egui::PointerButton::Primary) && !ui.input(|input| input.modifiers.shift) {
            self.camera.yaw -= f64::from(drag.x) * 0.008;
            self.camera.pitch = (self.camera.pitch + f64::from(drag.y) * 0.008).clamp(-FRAC_PI_2, FRAC_PI_2);
            self.fitting = None;
        } else if response.dragged() {
            (self.camera.target, self.fitting) = (self.camera.target - across(drag), None);
        }
        let zoom = ui.input(|input| f64::from((input.smooth_scroll_delta.y * 0.003).exp() * input.zoom_delta()));
        if let Some(pointer) =
            response.hover_pos().filter(|_| zoom != 1.0 && (1e-3..1e6).contains(&(self.camera.half_height / zoom)))
        {
            self.camera.target += across(pointer - response.rect.center()) * (1.0 - 1.0 / zoom);
            (self.camera.half_height, self.fitting) = (self.camera.half_height / zoom, None);
        }
        if response.double_clicked() {
            self.fitting = Some(false);
        }
    }

    pub fn show(&mut self, ui: &mut Ui, shown: &Shown, pointing: &Pointing, dim: f32, can_render: bool) {
        let (solution, scene) = (&shown.solution, &shown.solution.scene);
        self.has_positions = scene.action.is_some();
        self.toolbar(ui, scene);
        let size = (ui.available_size() - vec2(0.0, 24.0)).max(vec2(16.0, 16.0));
        let (response, painter) = ui.allocate_painter(size, egui::Sense::click_and_drag());
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Image, true, "3D view"));
        ui.add_enabled_ui(!scene.solids.is_empty(), |ui| self.player(ui, scene.span));
        self.steer(ui, &response);
        let rect = response.rect;
        if let Some(everything) = self.fitting {
            self.camera.fit(scene, rect.aspect_ratio().into(), everything);
        }
        let envelope = solution.envelopes.first();
        let root = envelope
            .zip(pointing.place())
            .filter(|(e, u)| *u <= e.family.profile.span())
            .and_then(|(e, u)| Some((e, Judge::new(e).principal(u)?.vertex)));
        let finding = pointing.finding.and_then(|index| solution.findings.get(index));
        // In a rolling scheme the bodies move to the moment at which the place under the cursor touches.
        let time = root.filter(|_| scene.action.is_some() && !self.playing).map_or(self.time, |(_, vertex)| vertex.t);

        let background = if ui.visuals().dark_mode { egui::Color32::from_rgb(52, 56, 63) } else { egui::Color32::WHITE };
        painter.rect_filled(rect, 4.0, background);
        let ridden = scene.solids.iter().find(|solid| Some(solid.role) == self.riding);
        let carried = ridden.map_or_else(Default::default, |solid| solid.pose(time) * solid.pose(0.0).inverse());
        let target = carried.rotation * self.camera.target + carried.translation.vector;
        let camera = Camera { riding: carried.rotation, target, ..self.camera };
        let mut section = [0.0; 4];
        if let (Some(axis), at) = self.section {
            // The side that faces the viewer is the one cut away.
            section[axis] = camera.axes()[2][axis].signum() as f32;
            section[3] = -section[axis] * at as f32;
        }
        let contact = if self.shown[3] { scene.contact_at(time) } else { vec![] };
        if can_render {
            let [part, tool, auxiliary, ..] = self.shown;
            let allowed = shown.document.allowed_deviation();
            let picture = Picture {
                solution: solution.clone(),
                allowed,
                camera,
                time,
                shown: [part, tool, auxiliary],
                solid_tool: self.solid_tool,
                contact: contact.clone(),
                section,
            };
            painter.add(render::callback(rect, picture));
        }

        let screen =
            |p: &V3| rect.center() + vec2(camera.project(*p).x as f32, -camera.project(*p).y as f32) * rect.height() / 2.0;
        let path = |points: &[V3]| points.iter().map(screen).collect::<Vec<Pos2>>();
        let (ink, font) = (ui.visuals().text_color(), FontId::proportional(11.0));
        for line in &contact {
            // Where the part hides the contact, a thin line still tells where it is.
            painter.add(Shape::line(path(line), Stroke::new(1.0, colour(palette::CONTACT).gamma_multiply(0.55))));
        }
        for spot in scene.spots_at(time).iter().filter(|_| self.shown[3]) {
            painter.circle(screen(spot), 5.0, colour(palette::CONTACT), Stroke::new(1.5, egui::Color32::WHITE));
        }
        for (name, line) in scene.guides.iter().filter(|_| self.shown[4]) {
            let (points, stroke) = (path(line), Stroke::new(1.0, ink.gamma_multiply(0.55)));
            if name.is_empty() || points.iter().any(|p| !rect.expand(5000.0).contains(*p)) {
                painter.add(Shape::line(points, stroke));
            } else if let Some(&end) = points.iter().rev().find(|p| rect.shrink(30.0).contains(**p)).or(points.last()) {
                painter.extend(Shape::dashed_line(&points, stroke, 12.0, 5.0));
                let label = painter.layout_no_wrap(tr(name), font.clone(), ink);
                painter.rect_filled(
                    egui::Rect::from_min_size(end, label.size()).expand(2.0),
                    3.0,
                    background.gamma_multiply(0.7),
                );
                painter.galley(end, label, ink);
            }
        }
        if let (Some(finding), Some(part)) = (finding, scene.solids.iter().find(|solid| solid.role == Role::Part)) {
            let points =
                path(&finding.on_part.iter().map(|p| (part.pose(time) * nalgebra::Point3::from(*p)).coords).collect::<Vec<_>>());
            let bounds = egui::Rect::from_points(&points);
            painter.add(Shape::line(points, Stroke::new(5.0, colour(palette::GOUGE))));
            if bounds.is_finite() {
                painter.circle_stroke(
                    bounds.center(),
                    bounds.size().length() / 2.0 + 12.0,
                    Stroke::new(2.0, colour(palette::GOUGE)),
                );
            }
        }
        let arrow = |from: Pos2, direction: V3, length: f32, label: &str, ink: egui::Color32| {
            let reach = vec2(camera.axes()[0].dot(&direction) as f32, -camera.axes()[1].dot(&direction) as f32) * length;
            painter.arrow(from, reach, Stroke::new(if length > 40.0 { 2.0 } else { 1.0 }, ink));
            painter.text(
                from + reach + reach.normalized() * 8.0,
                Align2::CENTER_CENTER,
                tr(label),
                FontId::proportional(13.0),
                ink,
            );
        };
        if let Some((envelope, vertex)) = root {
            let (touch, strong) = (envelope.family.touch(&vertex), ui.visuals().strong_text_color());
            arrow(screen(&touch.point), touch.normal, 70.0, "n", strong);
            arrow(
                screen(&touch.point),
                touch.velocity.try_normalize(1e-9).unwrap_or_default(),
                70.0,
                "v",
                colour(palette::piece(0)),
            );
            painter.circle(screen(&touch.point), 4.5, colour(palette::CONTACT), Stroke::new(1.5, background));
        }
        for (direction, label) in [(V3::x(), "x"), (V3::y(), "y"), (V3::z(), "z")] {
            arrow(rect.left_bottom() + vec2(42.0, -42.0), direction, 26.0, label, ink);
        }
        let deviates = |sign: f32| {
            scene.solids.iter().any(|s| {
                s.role == Role::Part
                    && s.mesh.tags.iter().flatten().any(|tag| f64::from(sign * tag) > shown.document.allowed_deviation() / 5.0)
            })
        };
        let keys = [
            ("part", palette::PART, true),
            ("tool", palette::TOOL, true),
            ("contact", palette::CONTACT, true),
            ("uncut", palette::UNCUT, deviates(1.0)),
            ("gouged", palette::GOUGE, deviates(-1.0)),
        ];
        let mut at = rect.left_top() + vec2(12.0, 14.0);
        for (label, rgb, _) in keys.into_iter().filter(|key| key.2 && !scene.solids.is_empty()) {
            let label = painter.layout_no_wrap(tr(label), font.clone(), ink);
            let key = egui::Rect::from_min_size(at - vec2(7.0, 8.0), vec2(label.size().x + 19.0, 16.0));
            painter.rect_filled(key, 3.0, background.gamma_multiply(0.8));
            painter.circle_filled(at, 4.0, colour(rgb));
            painter.galley(at + vec2(8.0, -label.size().y / 2.0), label, ink);
            at.x += key.width() + 3.0;
        }
        painter.rect_filled(rect, 4.0, background.gamma_multiply(1.0 - dim));
    }
}
