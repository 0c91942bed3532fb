//! Times every example from its parameters to its result, meshes included, as the window solves it.

use axode::Project;
use criterion::{Criterion, criterion_group, criterion_main};
use std::time::Duration;

fn examples(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("example");
    group.sample_size(10).warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_millis(500));
    for name in Project::examples() {
        let project = Project::example(name).expect("a built-in example opens");
        group.bench_function(name, |bencher| bencher.iter(|| project.solve().expect("a built-in example solves")));
    }
}

/// A little over 100,000 cutter positions, each checked for gouging.
fn many_positions(criterion: &mut Criterion) {
    let mut project = Project::example("blade-ball-milling").expect("a built-in example opens");
    project.set("scallop", "0.0002").and(project.set("point_spacing", "0.38")).expect("the numbers are in range");
    let count = project.solve().ok().and_then(|solution| solution.value("points")).unwrap_or(0.0);
    let mut group = criterion.benchmark_group("rows");
    group.sample_size(10).throughput(criterion::Throughput::Elements(count as u64));
    group.bench_function(format!("{count} positions"), |bencher| bencher.iter(|| project.solve().expect("it solves")));
}

fn searches(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("search");
    group.sample_size(10);
    for (name, angle) in [("wheel-for-flute", "50"), ("end-mill-from-stock-wheel", "57")] {
        let mut project = Project::example(name).expect("a built-in example opens");
        project.set("axis_angle", angle).expect("the angle is in range");
        group.bench_function(name, |bencher| bencher.iter(|| project.optimised().expect("it finds a setting")));
    }
}

criterion_group!(benches, examples, many_positions, searches);
criterion_main!(benches);
