//! A solution's values as people read them: the few that matter first, and the rest by topic.

use crate::forming::diameters;
use crate::model::{Figure, MessageId, Solution, Topic, figure, msg};

const TOPICS: [(Topic, MessageId); 4] = [
    (Topic::Part, msg!(topic_part)),
    (Topic::Tool, msg!(topic_tool)),
    (Topic::Setting, msg!(topic_setting)),
    (Topic::Checks, msg!(topic_checks)),
];

/// Values under one heading.
pub struct Group<'a> {
    pub heading: MessageId,
    pub figures: Vec<&'a Figure>,
}

/// The main results, and then those of the part, the tool, the setting and the checks. Each value
/// stands once, a radius gives way to its diameter, and no group is empty.
pub fn grouped(solution: &Solution) -> Vec<Group<'_>> {
    let leading = in_shop_terms(solution, solution.leading.iter().copied());
    let mut rest = in_shop_terms(solution, solution.values.iter().map(|figure| figure.name));
    // The class is theory, which the lessons and the free scheme put in a sentence.
    rest.retain(|figure| figure.name != figure::CLASS);
    rest.retain(|figure| leading.iter().all(|first| first.name != figure.name));

    let main = Group {
        heading: msg!(main_results),
        figures: leading,
    };
    let by_topic = TOPICS.map(|(topic, heading)| Group {
        heading,
        figures: rest
            .iter()
            .copied()
            .filter(|figure| figure.topic == topic)
            .collect(),
    });
    let groups = [main].into_iter().chain(by_topic);
    groups.filter(|group| !group.figures.is_empty()).collect()
}

/// Those of the named values that the solution has, each as the shop calls it, and once.
fn in_shop_terms(solution: &Solution, names: impl Iterator<Item = &'static str>) -> Vec<&Figure> {
    let named = |name: &str| solution.values.iter().find(|figure| figure.name == name);
    let mut figures: Vec<&Figure> = Vec::new();
    for name in names {
        let Some(mut shown) = diameters::name_for(name).and_then(named).or(named(name)) else {
            continue;
        };
        if shown.name == figure::ROOT_DIAMETER {
            // A flute's root is called its core.
            shown = named(figure::CORE_DIAMETER).unwrap_or(shown);
        }
        if figures.iter().all(|known| known.name != shown.name) {
            figures.push(shown);
        }
    }
    figures
}
