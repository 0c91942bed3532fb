//! From the flags to a project: an existing one with changes, or a new one for a job.

use super::arguments::Input;
use crate::catalog;
use crate::envelope::Cancel;
use crate::exchange::import::{self, Imported, Options, Wanted};
use crate::exchange::path;
use crate::forming::parameters::{CENTRE_DISTANCE, LEAD, PITCH_RADIUS};
use crate::model::{Error, Field, Given, Result, msg, say, typed};
use crate::present::language::tr;
use crate::project::starts::Start;
use crate::project::{Document, Project};
use std::path::Path;

/// These lengths suit one part only, so they are doubtful once the profile is another.
const TIED_TO_PART: [&str; 3] = [LEAD.name, CENTRE_DISTANCE.name, PITCH_RADIUS.name];

/// The name and the text of each `--set`.
struct Changes<'a>(Vec<(&'a str, &'a str)>);

impl<'a> Changes<'a> {
    fn parse(flags: &'a [String]) -> Result<Self> {
        let parse = |change: &'a String| match change.split_once('=') {
            Some((name, text)) => Ok((name.trim(), text)),
            None => Err(Error::new(msg!(set_needs_name_and_value, change))),
        };
        flags.iter().map(parse).collect::<Result<_>>().map(Self)
    }

    fn names(&self) -> Vec<&'a str> {
        self.0.iter().map(|(name, _)| *name).collect()
    }

    /// Makes the changes, and then suits the motion to the `pitch` of an imported profile, if any.
    fn apply(&self, document: &mut Document, pitch: Option<f64>) -> Result<()> {
        document.change(&self.0)?;
        for (name, text) in &self.0 {
            let parameter = document.parameter(name)?;
            if let Some(doubt) =
                typed::doubt(text, parameter.unit).filter(|_| parameter.choices.is_empty())
            {
                eprintln!("{}", tr(msg!(doubtful_value, name, doubt)));
            }
        }
        if let Some(note) = pitch.and_then(|pitch| document.follow_pitch(pitch, &self.names())) {
            eprintln!("{}", tr(note.message));
        }
        Ok(())
    }

    /// Reads the profile of one of a project's bodies, and prints what there is to say about it.
    fn load_with(
        &self,
        path: &Path,
        options: &Options,
        document: &Document,
        body: Given,
    ) -> Result<Imported> {
        let imported = import::load(path, options, &Wanted::by(document, body, &self.0)?)?;
        for note in &imported.notes {
            eprintln!("{}: {}", path.display(), tr(&note.message));
        }
        Ok(imported)
    }

    /// Names the lengths that were meant for the project's old part, and are not set anew.
    fn warn_of_old_setting(&self, document: &Document, before: &Document) {
        let sets = |changed: &str, name: &str| {
            document.stored_as(changed).0 == name || document.partner(name) == Some(changed)
        };
        let is_stale = |name: &&str| {
            let is_in_use = document
                .number(name, None)
                .is_some_and(|number| number != 0.0);
            is_in_use && !self.names().iter().any(|changed| sets(changed, name))
        };
        let stale: Vec<&str> = TIED_TO_PART.into_iter().filter(is_stale).collect();
        if !stale.is_empty()
            && document.has_derivable_setting()
            && document.has_other_part_than(before)
        {
            eprintln!("{}", tr(msg!(meant_for_old_part, names = say::list(stale))));
        }
    }
}

impl Input {
    /// The project with all its changes, which is also saved if `--save` asks for that.
    pub fn project(&self) -> Result<Project> {
        let mut document = Project::find(&self.project)?.0;
        let changes = Changes::parse(&self.set)?;
        if let Some(id) = &self.scheme {
            document = document.in_scheme(catalog::scheme(id)?, &Cancel::default())?;
        }
        if let Some(name) = &self.keep {
            document
                .operations
                .push(document.as_operation(name.clone())?);
        }
        if let Some(file) = &self.blank {
            document.set_blank(import::load_blank(file)?)?;
        }
        let pitch = self.replace_profile(&mut document, &changes)?;
        if let Some(id) = &self.ready_made {
            document.set_template(id)?;
        }
        if let Some(path) = &self.drawing {
            if !document.takes_drawing() {
                return Err(Error::in_field(
                    Field::DRAWING,
                    msg!(given_part_is_itself_drawing),
                ));
            }
            // With two files, the options are those of the profile.
            let options = if self.profile.is_some() {
                &Options::default()
            } else {
                &self.options
            };
            document.drawing = Some(
                changes
                    .load_with(path, options, &document, Given::Part)?
                    .outline,
            );
        }
        changes.apply(&mut document, pitch)?;
        document.machine = document.machine.changed_by(&self.machine);
        document.machine.check()?;
        if let Some(file) = &self.path {
            let (rows, note) = path::load(file, &document)?;
            document.path = rows;
            if let Some(note) = note {
                eprintln!("{}: {}", file.display(), tr(note.message));
            }
        }
        for step in &self.then {
            let mut words = step.split(':').map(String::from);
            let job = words.next().unwrap_or_default();
            let flags: Vec<String> = words.collect();
            document = document.next_job(
                job.trim(),
                &Changes::parse(&flags)?.0,
                tr,
                &Cancel::default(),
            )?;
        }
        let project = Project(document);
        if let Some(path) = &self.save {
            project.save(path)?;
        }
        Ok(project)
    }

    /// Follows `--profile`, and returns the pitch that its file shows.
    fn replace_profile(&self, document: &mut Document, changes: &Changes) -> Result<Option<f64>> {
        let Some(path) = &self.profile else {
            let has_idle_options = self.drawing.is_none() && self.options != Options::default();
            return if has_idle_options {
                Err(Error::new(msg!(reading_options_need_file)))
            } else {
                Ok(None)
            };
        };
        if document.takes_grid() {
            document.grid = import::load_grid(path)?;
            return Ok(None);
        }
        let before = document.clone();
        let imported = changes.load_with(path, &self.options, document, document.given)?;
        let pitch = imported.pitch;
        imported.adopt(document)?;
        changes.warn_of_old_setting(document, &before);
        Ok(pitch)
    }
}

/// `set` holds the texts of the `--set` flags.
pub fn new_project(
    job: &str,
    set: &[String],
    profile: Option<&Path>,
    options: &Options,
) -> Result<Project> {
    let changes = Changes::parse(set)?;
    let start = Start::named(job)?;
    let mut draft = start.draft(tr(start.title))?;
    let mut pitch = None;
    if let Some(path) = profile {
        let mut document = draft.ready_for_drawing();
        let imported = changes.load_with(path, options, &document, document.given)?;
        let is_counted = imported.count.is_some();
        pitch = imported.pitch;
        imported.adopt(&mut document)?;
        draft.take_drawn(document, is_counted);
    }
    changes.apply(&mut draft.document, pitch)?;
    let stated = changes.names();
    for name in &stated {
        draft.note_answer(name);
    }
    draft.finish(&stated, &Cancel::default()).map(Project)
}
