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

criterion_group!(benches, examples);
criterion_main!(benches);
