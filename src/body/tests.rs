use super::*;

fn body(layout: Layout) -> Body {
    Body::new(Surface::helical(Frame::END, None), layout, END_COORDINATES)
}

/// A groove with the area 1, drawn with the material above it.
fn groove() -> Profile {
    Profile::of([
        Shape::Line(v2(-1.0, 5.0), v2(0.0, 4.0)),
        Shape::Line(v2(0.0, 4.0), v2(1.0, 5.0)),
    ])
}

#[test]
fn a_row_is_closed_round_its_neighbours_whichever_way_it_was_drawn() {
    let rack = body(Layout::Row {
        pitch: Some(3.0),
        back: Back::Axis,
        lands: false,
    });
    for backwards in [false, true] {
        let solid = rack.solid(&rack.oriented(&groove().reversed_if(backwards)), 2, true);
        assert!(solid.is_closed());
        assert!((area(&solid.sketch()) - 5.0 * (3.0 * 5.0 - 1.0)).abs() < 1e-9);
        // The two flanks, and half a land on either side.
        assert_eq!(
            solid
                .segments
                .iter()
                .filter(|segment| segment.studied)
                .count(),
            4
        );
    }
}

#[test]
fn a_round_body_has_as_many_grooves_as_are_asked_for() {
    let shaft = body(Layout::Round {
        count: 8,
        hollow: false,
        facing: 0.0,
    });
    let grooves = |outline: &Profile| outline.zeros(|p| p.norm() - 4.5).len() / 2;
    for backwards in [false, true] {
        let chain = shaft.oriented(&groove().reversed_if(backwards));
        let solid = shaft.solid(&chain, 1, false);
        assert!(solid.is_closed() && area(&solid.sketch()) > 0.0);
        assert_eq!(grooves(&solid), 3);
        assert_eq!(
            shaft
                .whole(&[chain], 26f64.sqrt(), 0)
                .iter()
                .map(grooves)
                .collect::<Vec<_>>(),
            [8]
        );
    }
}
