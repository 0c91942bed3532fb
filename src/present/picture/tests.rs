//! Pictures of solids, against closed forms and by their pixels.

use super::camera::{Camera, Subject};
use super::canvas::paint;
use super::edges::Edges;
use super::stage::{Look, Stage, triple};
use crate::geometry::*;
use crate::model::{Role, Scene, Solid};
use std::f64::consts::{PI, TAU};

const SIZE: [usize; 2] = [210, 150];

/// A cylinder of radius 10 and length 30 about z. Its facets turn by `phase` about that axis.
fn cylinder(role: Role, phase: f64) -> Solid {
    let axial = Frame {
        origin: V3::zeros(),
        x: V3::z(),
        y: polar(1.0, phase).push(0.0),
    };
    let tubes = move |_| Loft {
        tubes: vec![Tube::cylinder(axial, 10.0, (-15.0, 15.0))],
    };
    Solid::of_mesh(role, LoftRecipe::new(tubes).mesh_within(0.02))
}

fn example(name: &str) -> Scene {
    let project = crate::Project::example(name).unwrap();
    project.0.solve(true, Default::default()).unwrap().scene
}

fn pixels(scene: &Scene, camera: &Camera, look: Look) -> Vec<[i32; 3]> {
    let figures = Stage::new(scene, 1.0).figures(scene, &look, camera.opening, 0.0);
    let bytes = paint(&figures, camera, SIZE);
    bytes
        .chunks(4)
        .map(|pixel| [0, 1, 2].map(|i| pixel[i].into()))
        .collect()
}

#[test]
fn a_cylinder_is_outlined_by_its_two_rims_and_two_generators() {
    let mesh = cylinder(Role::Part, 0.0).mesh;
    let edges = Edges::of(&mesh, true);
    let lines = edges.seen_from(triple(V3::new(0.6, 0.3, 0.7)));
    let length: f64 = lines
        .map(|[a, b]| (mesh.points[a as usize] - mesh.points[b as usize]).norm())
        .sum();
    assert!((length - (2.0 * TAU * 10.0 + 60.0)).abs() < 1.0, "{length}");
}

#[test]
fn a_disc_covers_its_area_and_has_a_smooth_rim() {
    let scene = Scene {
        solids: vec![cylinder(Role::Part, 0.0)],
        ..Scene::default()
    };
    let camera = Camera {
        yaw: 0.0,
        pitch: 0.0,
        half_height: 12.5,
        ..Camera::default()
    };
    let reds: Vec<i32> = pixels(&scene, &camera, Look::default())
        .iter()
        .map(|pixel| pixel[0])
        .collect();
    let covered = reds.iter().filter(|&&red| red < 255).count() as f64;
    // Its radius is 60 pixels, and its edge touches at most one more.
    assert!((60.0..61.0).contains(&(covered / PI).sqrt()), "{covered}");
    assert!(reds.iter().filter(|red| (180..245).contains(*red)).count() > 100);
}

#[test]
fn a_generating_surface_lies_evenly_over_the_tool_that_it_touches() {
    let solids = vec![cylinder(Role::Tool, 0.0), cylinder(Role::Generating, 0.03)];
    let scene = Scene {
        solids,
        ..Scene::default()
    };
    let camera = Camera {
        yaw: 1.2,
        half_height: 5.0,
        ..Camera::default()
    };
    let tinted = |generating: bool| {
        let picture = pixels(
            &scene,
            &camera,
            Look {
                generating,
                ..Look::default()
            },
        );
        picture
            .iter()
            .filter(|[_, green, blue]| blue - green > 10)
            .count()
    };
    assert_eq!([tinted(false), tinted(true)], [0, SIZE[0] * SIZE[1]]);
}

#[test]
fn the_first_view_shows_both_bodies_whole_and_an_internal_part_open() {
    for (name, is_internal) in [
        ("wheel-cuts-groove", false),
        ("arched-gear-head", false),
        ("wheel-in-conical-bore", true),
        ("shaper-cuts-ring", true),
    ] {
        let scene = example(name);
        let camera = Camera::first(&scene, 1.4);
        assert_eq!(
            (Subject::first(&scene), camera.opening.is_some()),
            (Subject::Bodies, is_internal),
            "{name}"
        );
        let both = pixels(&scene, &camera, Look::default());
        for only in [
            Look {
                tool: false,
                ..Look::default()
            },
            Look {
                part: false,
                ..Look::default()
            },
        ] {
            let alone = pixels(&scene, &camera, only);
            let body = || {
                alone
                    .iter()
                    .zip(&both)
                    .filter(|(pixel, _)| **pixel != [255; 3])
            };
            assert!(
                2 * body().filter(|(alone, together)| alone == together).count() > body().count(),
                "{name}"
            );
        }
        let rows: Vec<_> = both.chunks(SIZE[0]).collect();
        let sides = rows.iter().flat_map(|row| [&row[0], &row[SIZE[0] - 1]]);
        assert!(
            sides
                .chain(rows[0])
                .chain(rows[SIZE[1] - 1])
                .all(|pixel| *pixel == [255; 3]),
            "{name}"
        );
    }
}

#[test]
fn the_stock_dwindles_as_the_motion_plays() {
    let area = |mesh: Mesh| -> f64 {
        let triangles = mesh
            .triangles
            .iter()
            .map(|corners| corners.map(|i| mesh.points[i as usize]));
        triangles
            .map(|[a, b, c]| (b - a).cross(&(c - a)).norm())
            .sum()
    };
    for name in [
        "wheel-cuts-groove",
        "wheel-for-shaft",
        "rack-cuts-gear",
        "shaper-cuts-ring",
        "turning-round-insert",
        "cam-milling",
        "arched-gear-head",
        "polygon-turning",
        "elliptic-boring",
        "sphere-milling",
    ] {
        let scene = example(name);
        let stock = scene.stock.unwrap();
        let areas: Vec<f64> = spaced(scene.span.0, scene.span.1, 2)
            .map(|time| area(stock.at(time)))
            .collect();
        assert!(areas.is_sorted_by(|a, b| a > b), "{name}: {areas:?}");
    }
}

#[test]
fn a_tap_or_a_broach_takes_the_stock_as_its_teeth_pass_through_the_hole() {
    let range = |values: Vec<f64>| {
        let least = values.iter().copied().fold(f64::MAX, f64::min);
        (least, values.into_iter().fold(f64::MIN, f64::max))
    };
    // The radii of the bore and of the roots, the pitch of the tool's teeth, and the hole's lead.
    for (name, bore, root, pitch, lead) in [
        ("tap-for-nut", 8.647, 10.09, 2.5, Some(2.5)),
        ("broach-for-spline-hub", 13.0, 16.0, 8.5, None),
    ] {
        let scene = example(name);
        let (stock, (start, end)) = (scene.stock.as_ref().unwrap(), scene.span);
        let tool = scene.solids_of(Role::Tool).next().unwrap();
        let velocity = tool.motion.velocity(V3::zeros()).z;
        let spin = tool.motion.spin * tool.motion.axis.z;
        let wanted_spin = lead.map_or(0.0, |lead| TAU * velocity / lead);
        assert!((spin - wanted_spin).abs() < 1e-9, "{name}: {spin}");

        let ahead = |point: &V3| point.z * velocity.signum();
        let (entry, exit) = range(stock.at(start).points.iter().map(ahead).collect());
        let foremost = |radius: f64, time: f64| {
            let points = tool.mesh.points.iter();
            let beyond = points.filter(|point| point.xy().norm() > radius);
            range(beyond.map(ahead).collect()).1 + velocity.abs() * time
        };
        let (first, full) = (foremost(bore + 0.02, start), foremost(root - 0.02, end));
        assert!((first - entry).abs() < pitch, "{name}: {first}, {entry}");
        assert!((full - exit).abs() < pitch, "{name}: {full}, {exit}");

        let left_at = |time: f64| -> f64 {
            let depth = |point: &V3| (root - point.xy().norm()).max(0.0);
            stock.at(time).points.iter().map(depth).sum()
        };
        let left: Vec<f64> = spaced(start, end, 4).map(left_at).collect();
        assert!(left.is_sorted_by(|a, b| a > b), "{name}: {left:?}");
        assert!(stock.at(end + 1e-6).points.is_empty(), "{name}");
    }
}

#[test]
fn a_gear_is_uncut_on_the_side_that_is_coming_to_the_rack() {
    let scene = example("rack-cuts-gear");
    let gear = scene.solids_of(Role::Part).next().unwrap();
    let stock = scene.stock.as_ref().unwrap().at(0.0);
    let middle = stock.points.iter().sum::<V3>() / stock.points.len() as f64;
    // The rack lies towards +y.
    assert!(gear.motion.velocity(middle).normalize().y > 0.8, "{middle}");
}
