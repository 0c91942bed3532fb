//! What the window remembers from one start to the next. Losing it is no loss of work, so its errors are not shown.

use super::layout::Pane;
use crate::files;
use crate::present::language::Language;
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    pub language: Language,
    pub inches: bool,
    /// `None` follows the desktop.
    pub dark: Option<bool>,
    pub gallery_at_start: bool,
    pub recent: Vec<PathBuf>,
    /// The sizes of the left, right and bottom panels, once they have been dragged.
    pub panels: [Option<u16>; 3],
    pub maximised: Option<Pane>,
}

impl Preferences {
    pub fn load(path: &Path) -> Self {
        files::read(path).ok().and_then(|bytes| ron::de::from_bytes(&bytes).ok()).unwrap_or_default()
    }

    pub fn store(&self, path: &Path) {
        let text = ron::ser::to_string_pretty(self, Default::default()).ok();
        if let Some(text) = text.filter(|_| path.parent().is_some_and(|folder| std::fs::create_dir_all(folder).is_ok())) {
            files::write(path, text.as_bytes()).ok();
        }
    }

    pub fn used(&mut self, path: &Path) {
        let path = std::path::absolute(path).unwrap_or(path.into());
        self.recent.retain(|known| *known != path);
        self.recent.insert(0, path);
        self.recent.truncate(8);
    }
}
