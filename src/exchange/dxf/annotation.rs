//! What a drawing's names and texts say about its lines.

/// A ratio such as 5:1 in a text, unless it is 1:1.
pub fn scale_in(text: &str) -> Option<String> {
    let text = text.replace(" :", ":").replace(": ", ":");
    let is_scale = |word: &&str| {
        let numbers = word
            .split_once(':')
            .and_then(|(a, b)| Some([a.parse::<f64>().ok()?, b.parse().ok()?]));
        numbers.is_some_and(|[drawn, real]| (drawn == 1.0) != (real == 1.0))
    };
    text.split(|c: char| !c.is_ascii_digit() && c != ':' && c != '.')
        .map(|word| word.trim_matches(':'))
        .find(is_scale)
        .map(Into::into)
}

/// Centre lines, hidden lines and the like, told by the customary names of their layers and line
/// types.
pub fn is_auxiliary(layer: &str, style: &str) -> bool {
    const STYLES: [&str; 9] = [
        "cent",
        "dash",
        "dot",
        "hidden",
        "phantom",
        "divide",
        "acad_iso",
        "осев",
        "осьов",
    ];
    // Short names count only as whole words, or "Dimple" and "Praxis" would be among them.
    const LAYER_WORDS: [&str; 12] = [
        "center", "centers", "centre", "centres", "cl", "axis", "axes", "dim", "dims", "hatch",
        "hatches", "hatching",
    ];
    const LAYER_STEMS: [&str; 17] = [
        "centerline",
        "centreline",
        "centermark",
        "centremark",
        "dimension",
        "dimline",
        "defpoints",
        "construct",
        "mittellinie",
        "hilfslinie",
        "bemaßung",
        "bemassung",
        "schraffur",
        "осев",
        "осьов",
        "розмір",
        "размер",
    ];
    let (layer, style) = (layer.to_lowercase(), style.to_lowercase());
    STYLES.iter().any(|stem| style.contains(stem))
        || LAYER_STEMS.iter().any(|stem| layer.contains(stem))
        || layer
            .split(|c: char| !c.is_alphabetic())
            .any(|word| LAYER_WORDS.contains(&word))
}

#[test]
fn a_layer_is_auxiliary_by_its_words_and_not_by_their_letters() {
    assert!(
        [
            "DIM",
            "A-Dims",
            "CENTER",
            "CentreLines",
            "AM_Dimensions",
            "Осьові"
        ]
        .iter()
        .all(|layer| is_auxiliary(layer, ""))
    );
    assert!(
        !["Dimple", "Praxis", "Hatchet", "Centerpiece", "0"]
            .iter()
            .any(|layer| is_auxiliary(layer, "Continuous"))
    );
}

#[test]
fn a_scale_is_found_in_a_text() {
    assert_eq!(
        ["A-A (5 : 1)", "Scale: 1:2", "1:1", "12:30"].map(scale_in),
        [Some("5:1".into()), Some("1:2".into()), None, None]
    );
}
