//! The times that docs/speed.md gives.

use axode::Project;
use criterion::{Criterion, SamplingMode, criterion_group, criterion_main};
use std::process::Command;
use std::time::Duration;

/// From its parameters to its result, meshes included, as the window solves it.
fn examples(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("example");
    group
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500));
    for name in Project::examples() {
        let project = Project::example(name).expect("a built-in example opens");
        group.bench_function(name, |bencher| {
            bencher.iter(|| project.solve().expect("a built-in example solves"))
        });
    }
}

/// A little over 100,000 cutter positions, each checked for gouging.
fn many_positions(criterion: &mut Criterion) {
    let mut project = Project::example("blade-ball-milling").expect("a built-in example opens");
    project
        .set("scallop", "0.0002")
        .and(project.set("point_spacing", "0.38"))
        .expect("the numbers are in range");
    let count = project
        .solve()
        .ok()
        .and_then(|solution| solution.value("points"))
        .unwrap_or(0.0);
    let mut group = criterion.benchmark_group("rows");
    group
        .sample_size(10)
        .throughput(criterion::Throughput::Elements(count as u64));
    group.bench_function(format!("{count} positions"), |bencher| {
        bencher.iter(|| project.solve().expect("it solves"))
    });
}

fn searches(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("search");
    group.sample_size(10);
    for (name, angle) in [
        ("wheel-for-flute", "50"),
        ("end-mill-from-stock-wheel", "57"),
    ] {
        let mut project = Project::example(name).expect("a built-in example opens");
        project
            .set("axis_angle", angle)
            .expect("the angle is in range");
        group.bench_function(name, |bencher| {
            bencher.iter(|| project.optimised().expect("it finds a setting"))
        });
    }
}

/// `axode sweep` on so many threads. Its start-up is spread over all the settings.
fn sweep(threads: &str, arguments: &str) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_axode"));
    let output = command
        .arg("sweep")
        .args(arguments.split(' '))
        .env("RAYON_NUM_THREADS", threads)
        .output();
    assert!(output.expect("the program starts").status.success());
}

/// The trimmed section at 0.1 µm on one core, with its values and findings, a thousand times.
fn sections(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("thousand sections");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for (name, vary) in [
        ("wheel-cuts-groove", "centre_distance=180:180.1"),
        ("rack-cuts-profile", "blank_radius=15:15.01"),
    ] {
        group.bench_function(name, |bencher| {
            bencher.iter(|| sweep("1", &format!("{name} --vary {vary}:1000")))
        });
    }
}

/// The window traces a map to 1 µm, and first shows every sixteenth setting.
fn maps(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("map");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for count in [7, 100] {
        let ranges = format!("--vary axis_angle=38:78:{count} --vary groove_turn=-20:20:{count}");
        let run = || {
            sweep(
                "2",
                &format!("wheel-for-flute --set tolerance=0.001 {ranges}"),
            )
        };
        group.bench_function(format!("{count} x {count}"), |bencher| bencher.iter(run));
    }
}

/// A tapering flute in a table of so many rows, saved as a project.
fn tabulated_flute(rows: usize, folder: &std::path::Path) -> String {
    let row = |index: usize| {
        let t = index as f64 / (rows - 1) as f64;
        let (travel, turn) = (15.0 - 60.0 * t, 99.0 - 397.0 * t - 20.0 * t * t);
        format!(
            "{travel:.6},{turn:.6},{:.6},56,{:.6}\n",
            52.4 + 1.6 * t,
            t - 2.0
        )
    };
    let table = String::from("travel,turn,centre_distance,axis_angle,axial_shift\n")
        + &String::from_iter((0..rows).map(row));
    let [path, project] = ["csv", "ron"].map(|extension| {
        folder
            .join(format!("{rows}.{extension}"))
            .display()
            .to_string()
    });
    std::fs::write(&path, table).expect("a temporary folder can be written");
    let blank = "--set grooves=1 --set blank_radius=5 --set blank_start=0 --set blank_end=30";
    axode(&format!(
        "solve wheel-along-path {blank} --path {path} --save {project}"
    ));
    project
}

fn axode(line: &str) {
    let output = Command::new(env!("CARGO_BIN_EXE_axode"))
        .args(line.split(' '))
        .output();
    assert!(output.is_ok_and(|output| output.status.success()), "{line}");
}

/// Whole commands: a hundred sections of one flute, and its solid with the check that goes with it.
fn paths(criterion: &mut Criterion) {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    let mut group = criterion.benchmark_group("path");
    group.sample_size(10).sampling_mode(SamplingMode::Flat);
    for rows in [2, 100, 1_000, 10_000] {
        let project = tabulated_flute(rows, folder.path());
        let sections = format!("{project} --vary section_z=1:29:100");
        group.bench_function(format!("100 sections, {rows} rows"), |bencher| {
            bencher.iter(|| sweep("1", &sections))
        });
        let solid = format!("export {project} --within 0.002 --to {project}.stl");
        group.bench_function(format!("solid, {rows} rows"), |bencher| {
            bencher.iter(|| axode(&solid))
        });
    }
}

criterion_group!(
    benches,
    examples,
    sections,
    maps,
    many_positions,
    searches,
    paths
);
criterion_main!(benches);
