//! What the window remembers from one start to the next.
//!
//! Losing it is no loss of work, so its errors are not shown.

use super::layout::Pane;
use crate::files;
use crate::present::language::{Language, Locale};
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

/// As many recent files as fit in the File menu without making it long.
const MOST_RECENT: usize = 8;

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    #[serde(rename = "language_code", with = "by_code")]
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

impl Default for Preferences {
    fn default() -> Self {
        Self {
            language: Language::default(),
            inches: false,
            dark: None,
            gallery_at_start: true,
            recent: Vec::new(),
            panels: [None; 3],
            maximised: None,
        }
    }
}

/// Stores a language as its code. A code that this build has no messages for gives English.
mod by_code {
    use super::Language;
    use serde::{Deserialize, Deserializer, Serializer};

    pub fn serialize<S: Serializer>(language: &Language, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(language.code())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<Language, D::Error> {
        Ok(Language::with_code(&String::deserialize(from)?).unwrap_or_default())
    }
}

/// The language of a file in the older form, which has `language: Ukrainian` in place of a code.
fn language_in_older_form(bytes: &[u8]) -> Option<Language> {
    #[derive(Deserialize)]
    enum Named {
        English,
        Ukrainian,
    }
    #[derive(Deserialize)]
    struct Older {
        language: Named,
    }
    match ron::de::from_bytes::<Older>(bytes).ok()?.language {
        Named::English => Some(Language::ENGLISH),
        Named::Ukrainian => Language::with_code("uk"),
    }
}

impl Preferences {
    fn from_bytes(bytes: &[u8]) -> Self {
        let preferences: Self = ron::de::from_bytes(bytes).unwrap_or_default();
        let language = language_in_older_form(bytes).unwrap_or(preferences.language);
        Self {
            language,
            ..preferences
        }
    }

    /// Makes the language, the unit and the theme those of the frame that is about to be drawn.
    pub fn apply(&self, context: &egui::Context) {
        Locale {
            language: self.language,
            inches: self.inches,
        }
        .adopt();
        let theme = self.dark.map(egui::Theme::from_dark_mode);
        context.set_theme(theme.map_or(egui::ThemePreference::System, Into::into));
    }

    pub fn add_recent(&mut self, path: &Path) {
        let path = std::path::absolute(path).unwrap_or(path.into());
        self.recent.retain(|known| *known != path);
        self.recent.insert(0, path);
        self.recent.truncate(MOST_RECENT);
    }
}

pub struct PreferencesFile {
    path: PathBuf,
    /// What was last read from it or written to it.
    content: Preferences,
}

impl PreferencesFile {
    pub fn read_in(folder: &Path) -> Self {
        let path = folder.join("preferences.ron");
        let content = files::read(&path).map(|bytes| Preferences::from_bytes(&bytes));
        Self {
            path,
            content: content.unwrap_or_default(),
        }
    }

    pub fn content(&self) -> Preferences {
        self.content.clone()
    }

    /// Writes the file, unless it holds these preferences already.
    pub fn update(&mut self, preferences: &Preferences) {
        if self.content == *preferences {
            return;
        }
        self.content = preferences.clone();
        let Ok(text) = ron::ser::to_string_pretty(preferences, Default::default()) else {
            return;
        };
        if self
            .path
            .parent()
            .is_some_and(|folder| std::fs::create_dir_all(folder).is_ok())
        {
            files::write(&self.path, text.as_bytes()).ok();
        }
    }
}
