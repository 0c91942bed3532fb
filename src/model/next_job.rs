//! A tool that has been found, as the part of a job that makes it.

use super::{MessageId, msg};
use crate::body::{Body, Layout};
use crate::geometry::{Profile, Sweep};

#[derive(Clone, Debug)]
pub struct NextJob {
    /// What `--then` calls it.
    pub id: &'static str,
    pub label: MessageId,
    pub body: Body,
    /// In the body's generating section, with its material on the left.
    pub profile: Profile,
}

impl NextJob {
    /// `None` for a tool that no scheme can make: a bare edge, a ring, or one of varying section.
    pub fn for_tool(body: &Body, profile: &Profile) -> Option<Self> {
        let is_uniform = !body.edge && matches!(body.surface.sweep, Sweep::Twist(_));
        let (id, label) = match body.layout {
            _ if !is_uniform || profile.is_closed() => return None,
            Layout::Round { hollow: false, .. } => ("grinding-wheel", msg!(next_grinding_wheel)),
            Layout::Row { .. } if !body.surface.is_revolved() => {
                ("grinding-wheel", msg!(next_grinding_wheel))
            }
            Layout::Row { .. } if !body.is_hollow() => ("dressing-roll", msg!(next_dressing_roll)),
            _ => return None,
        };
        Some(Self {
            id,
            label,
            body: *body,
            profile: profile.clone(),
        })
    }
}
