use super::*;
use crate::catalog;
use crate::project::examples;

fn sketches() -> Vec<(&'static str, &'static Document, Sketch)> {
    let all = examples::all().iter();
    all.map(|(name, example)| (*name, &example.0, sketch(&example.0, None).unwrap()))
        .collect()
}

fn points(item: &Item) -> Vec<V2> {
    match item {
        Item::Body { loops, .. } => loops.concat(),
        Item::Line { points, .. } => points.clone(),
        Item::Arrowhead { corners, .. } => corners.to_vec(),
    }
}

#[test]
fn every_sketch_stays_in_its_frame_and_keeps_its_symbols_apart() {
    let frame = Bounds::of([V2::zeros(), SIZE]).grown(1.0);
    for (name, _, sketch) in sketches() {
        let of_callouts = sketch.callouts.iter().flat_map(|callout| &callout.items);
        let symbols = Vec::from_iter(sketch.callouts.iter().map(|callout| callout.at));
        let drawn = sketch.items.iter().chain(of_callouts).flat_map(points);
        for point in drawn.chain(symbols.iter().copied()) {
            assert!(frame.meets(&Bounds::of([point])), "{name}: {point:?}");
        }
        for (index, symbol) in symbols.iter().enumerate() {
            let is_clear = |other: &V2| (symbol - other).norm() > SYMBOL_SIZE;
            assert!(symbols[..index].iter().all(is_clear), "{name}");
        }
    }
}

#[test]
fn different_diagrams_are_different_sketches() {
    let sketches = sketches();
    let diagram = |document: &Document| catalog::scheme(&document.scheme).unwrap().diagram;
    for (name, document, sketch) in &sketches {
        assert_eq!(sketch.items.is_empty(), diagram(document) == Diagram::None);
        for (other_name, other, other_sketch) in &sketches {
            let is_shared =
                diagram(document) != diagram(other) && sketch.items == other_sketch.items;
            assert!(!is_shared, "{name} and {other_name}");
        }
    }
}

#[test]
fn the_wheel_is_drawn_at_its_swivel_angle() {
    let mut project = crate::Project::example("wheel-for-flute").unwrap();
    project.set("axis_angle", "37").unwrap();
    let sketch = sketch(&project.0, None).unwrap();
    let mut callouts = sketch.callouts.iter();
    let swivel = callouts
        .find(|callout| callout.name == "axis_angle")
        .unwrap();
    let side = points(swivel.items.last().unwrap());
    assert!((turn(V2::x(), side[1] - side[0]).to_degrees() - 37.0).abs() < 1e-9);
}
