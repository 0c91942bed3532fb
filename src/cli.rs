//! The command line.

use crate::catalog;
use crate::envelope::Cancel;
use crate::exchange::import::{Imported, Options, Sheet, Survey, Wanted};
use crate::exchange::{export, import, summary};
use crate::model::{Error, Given, Parameter, Result, profile_of, typed};
use crate::present::language::{Language, tr};
use crate::present::units;
use crate::project::machine::Machine;
use crate::project::starts::{STARTS, Start};
use crate::project::{Document, Project};
use crate::search::grid::{Grid, Range};
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// A workbench for conjugate surfaces in machining. With no command it opens the window.
#[derive(Parser)]
#[command(name = "axode", version)]
struct Cli {
    /// A project file to open in the window, or the name of an example
    project: Option<PathBuf>,
    /// The language of the window, of findings and of reports
    #[arg(long, global = true, value_name = "CODE")]
    language: Option<Language>,
    /// Show lengths in inches in the window, in summaries and in reports; input and data files stay in millimetres
    #[arg(long, global = true)]
    inches: bool,
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Start a project from a part's numbers or its drawing, derive a setting, and solve; with no job, list the jobs
    New {
        /// What to make, such as flute-wheel or hob
        job: Option<String>,
        /// Give a number that the job needs, or change a parameter; may be repeated
        #[arg(long, value_name = "NAME=VALUE")]
        set: Vec<String>,
        /// Take the part from a DXF drawing or a table of points
        #[arg(long, value_name = "FILE")]
        profile: Option<PathBuf>,
        /// Save the new project as this file
        #[arg(long, value_name = "FILE")]
        save: Option<PathBuf>,
        /// Print everything, curves included, as JSON
        #[arg(long)]
        json: bool,
        #[command(flatten)]
        options: Options,
    },
    /// Solve a project and print its values and findings
    Solve {
        /// Print everything, curves included, as JSON
        #[arg(long)]
        json: bool,
        /// Check the result against material removal
        #[arg(long)]
        verify: bool,
        /// Check the result too, and exit with status 1 if there is any finding or the check disagrees
        #[arg(long)]
        strict: bool,
        #[command(flatten)]
        input: Input,
    },
    /// Solve a project and write a result to a file
    Export {
        /// The file to write: .dxf, .csv, .ngc (or .nc, .mpf), .pdf, .svg, .png, .gif, .stl or .step
        #[arg(long, value_name = "FILE")]
        to: PathBuf,
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        how: export::Options,
    },
    /// Solve at every setting of a grid, and print a CSV row for each
    Sweep {
        /// A parameter and its range; may be repeated
        #[arg(long, value_name = "NAME=FROM:TO:COUNT", required = true)]
        vary: Vec<String>,
        #[command(flatten)]
        input: Input,
    },
    /// Find the best setting: for a given part the widest margin, for a given wheel its targets or drawing
    Optimise {
        /// Print the setting and its solution as JSON
        #[arg(long)]
        json: bool,
        /// Check the result against material removal
        #[arg(long)]
        verify: bool,
        /// Another wheel in stock to try; may be repeated
        #[arg(long, value_name = "FILE")]
        wheel: Vec<PathBuf>,
        #[command(flatten)]
        input: Input,
    },
    /// List the contours, sizes and units of a drawing or a table of points
    Inspect {
        /// A DXF drawing, or a table of points
        file: PathBuf,
        #[command(flatten)]
        options: Options,
    },
    /// List the built-in examples
    Examples,
    /// List a project's parameters, with their values and meanings
    Parameters {
        #[command(flatten)]
        input: Input,
    },
}

/// A project and the changes to make to it.
#[derive(Args)]
struct Input {
    /// A project file, or the name of an example
    project: PathBuf,
    /// Take the part to another scheme, in a setting that is derived for it
    #[arg(long, value_name = "ID")]
    scheme: Option<String>,
    /// Change a parameter; may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    set: Vec<String>,
    /// Replace the given profile with one from a DXF drawing or a table of points
    #[arg(long, value_name = "FILE")]
    profile: Option<PathBuf>,
    /// Replace the given profile with a ready-made one
    #[arg(long, value_name = "ID", conflicts_with = "profile")]
    ready_made: Option<String>,
    /// Compare what a given tool cuts with this drawing of the part
    #[arg(long, value_name = "FILE")]
    drawing: Option<PathBuf>,
    /// Save the changed project as this file
    #[arg(long, value_name = "FILE")]
    save: Option<PathBuf>,
    #[command(flatten)]
    options: Options,
    #[command(flatten)]
    machine: Machine,
}

/// The name and the text of each `--set`.
fn changes(set: &[String]) -> Result<Vec<(&str, &str)>> {
    let split = set
        .iter()
        .map(|change| change.split_once('=').ok_or_else(|| Error::new(format!("--set needs NAME=VALUE, not `{change}`"))));
    split.map(|change| change.map(|(name, text)| (name.trim(), text))).collect()
}

fn change(document: &mut Document, changes: &[(&str, &str)]) -> Result<()> {
    document.change(changes)?;
    for (name, text) in changes {
        let parameter = document.parameter(name)?;
        if let Some(doubt) = typed::doubt(text, parameter.unit).filter(|_| parameter.choices.is_empty()) {
            eprintln!("{name}: {}", tr(format!("Warning: {doubt}")));
        }
    }
    Ok(())
}

/// Reads a profile, and prints what there is to say about it.
fn load(path: &Path, options: &Options, wanted: &Wanted) -> Result<Imported> {
    let imported = import::load(path, options, wanted)?;
    imported.notes.iter().for_each(|note| eprintln!("{}: {}", path.display(), tr(note)));
    Ok(imported)
}

impl Input {
    fn project(&self) -> Result<Project> {
        let (mut document, changes) = (Project::find(&self.project)?.0, changes(&self.set)?);
        let mut pitch = None;
        if let Some(id) = &self.scheme {
            document = document.in_scheme(catalog::scheme(id)?, &Cancel::default())?;
        }
        if let Some(path) = self.profile.as_ref().filter(|_| document.takes_grid()) {
            document.grid = import::load_grid(path)?;
        } else if let Some(path) = &self.profile {
            let before = document.clone();
            let imported = load(path, &self.options, &Wanted::by(&document, document.given, &changes)?)?;
            pitch = imported.pitch;
            imported.adopt(&mut document)?;
            warn_of_old_setting(&document, &before, &changes);
        } else if self.drawing.is_none() && self.options != Options::default() {
            return Err(Error::new("the options for reading a profile need --profile or --drawing"));
        }
        if let Some(id) = &self.ready_made {
            document.set_template(id)?;
        }
        if let Some(path) = &self.drawing {
            if !document.takes_drawing() {
                return Err(Error::in_field("drawing", "this project's part is given, and is itself the drawing; use --profile"));
            }
            let options = if self.profile.is_some() { Options::default() } else { self.options.clone() };
            document.drawing = Some(load(path, &options, &Wanted::by(&document, Given::Part, &changes)?)?.outline);
        }
        change(&mut document, &changes)?;
        follow_pitch(&mut document, pitch, &changes);
        document.machine = document.machine.changed_by(&self.machine);
        document.machine.check()?;
        let project = Project(document);
        self.save.iter().try_for_each(|path| project.save(path))?;
        Ok(project)
    }
}

fn follow_pitch(document: &mut Document, pitch: Option<f64>, changes: &[(&str, &str)]) {
    let stated: Vec<&str> = changes.iter().map(|change| change.0).collect();
    pitch.and_then(|pitch| document.follow_pitch(pitch, &stated)).into_iter().for_each(|note| eprintln!("{}", tr(note)));
}

/// Names the lengths that were meant for the project's old part, and that the user has not set anew.
fn warn_of_old_setting(document: &Document, before: &Document, changes: &[(&str, &str)]) {
    let is_set = |name: &str| {
        changes.iter().any(|change| document.stored_as(change.0).0 == name || document.partner(name) == Some(change.0))
    };
    let is_stale = |name: &&str| document.number(name, None).is_some_and(|number| number != 0.0) && !is_set(name);
    let stale: Vec<&str> = ["lead", "centre_distance", "pitch_radius"].into_iter().filter(is_stale).collect();
    if !stale.is_empty() && document.has_derivable_setting() && document.has_other_part_than(before) {
        let warning = format!(
            "Warning: these were meant for the project's old part: {}. Set them, or let `axode new` derive a setting.",
            stale.join(", ")
        );
        eprintln!("{}", tr(warning));
    }
}

fn new_project(job: &str, changes: &[(&str, &str)], profile: Option<&Path>, options: &Options) -> Result<Project> {
    let (mut draft, mut pitch) = (Start::named(job)?.draft()?, None);
    if let Some(path) = profile {
        let mut document = draft.ready_for_drawing();
        let imported = load(path, options, &Wanted::by(&document, document.given, changes)?)?;
        let is_counted = imported.count.is_some();
        pitch = imported.pitch;
        imported.adopt(&mut document)?;
        draft.take_drawn(document, is_counted);
    }
    change(&mut draft.document, changes)?;
    follow_pitch(&mut draft.document, pitch, changes);
    let stated: Vec<&str> = changes.iter().map(|change| change.0).collect();
    stated.iter().for_each(|name| draft.note_answer(name));
    draft.finish(&stated, &Cancel::default()).map(Project)
}

/// Each job, and the numbers that it needs without a drawing.
fn job_list() -> Result<String> {
    let line = |start: &'static Start| {
        let needed: Vec<&str> =
            start.draft()?.questions().iter().filter(|question| question.1).map(|question| question.0.name).collect();
        Ok(format!("{:16} {}\n{:16} {}\n", start.id, tr(start.title), "", needed.join(", ")))
    };
    STARTS.iter().map(line).collect()
}

fn inspection(file: &Path, options: &Options) -> Result<String> {
    let sheet = Sheet::open(file, options)?;
    let survey = Survey::of(&sheet, options, None);
    let unit = sheet.unit.map_or("none declared, so millimetres are assumed", |unit| unit.name());
    let outcome = match sheet.import(&survey, options, &Wanted::default()) {
        Ok(imported) => {
            let fault = profile_of(&imported.outline, "profile").err();
            imported.notes.into_iter().chain(fault.map(|error| error.to_string())).collect()
        }
        Err(error) if survey.candidates(&sheet, options).len() < 2 => vec![error.to_string()],
        Err(_) => sheet
            .skipped_text()
            .into_iter()
            .chain(sheet.notes.clone())
            .chain(["Choose one with --contour N.".into()])
            .collect::<Vec<_>>(),
    };
    let listing = survey.listing(&sheet, 0..sheet.contours.len(), usize::MAX);
    Ok(format!("Units: {unit}\nContours, in the file's units:\n{listing}{}\n", tr(outcome.join("\n"))))
}

fn parameter_list(document: &Document) -> Result<String> {
    let line = |parameter: &Parameter| {
        let value = document.value(parameter.name).map_or(String::new(), |value| value.to_string());
        format!("{} = {value}\n    {} {}\n", parameter.name, tr(parameter.help), tr(format!("It takes {}.", parameter.accepts())))
    };
    let declared = document.declared()?;
    let lines = declared.iter().flat_map(|&parameter| document.diameter_for(parameter).into_iter().chain([parameter])).map(line);
    let ready: Vec<&str> = document.templates()?.map(|template| template.id).collect();
    let ready = (!ready.is_empty()).then(|| format!("\n{}: {}\n", tr("Ready-made profiles"), ready.join(", ")));
    Ok(lines.chain(ready).collect())
}

/// What a command prints, and whether it has met what `--strict` does not let pass.
struct Answer {
    text: String,
    is_faulty: bool,
}

fn execute(command: Command) -> Result<Answer> {
    let mut is_faulty = false;
    let text = match command {
        Command::New { job: None, .. } => job_list()?,
        Command::New { job: Some(job), set, profile, save, json, options } => {
            let project = new_project(&job, &changes(&set)?, profile.as_deref(), &options)?;
            let solution = project.0.solve(false, Cancel::default())?;
            save.iter().try_for_each(|path| project.save(path))?;
            if json { format!("{}\n", summary::json(&solution)) } else { summary::text(&project.0, &solution) }
        }
        Command::Solve { input, json, verify, strict } => {
            let project = input.project()?;
            let solution = if verify || strict { project.verify()? } else { project.0.solve(false, Cancel::default())? };
            is_faulty = strict && !solution.findings.is_empty();
            if json { format!("{}\n", summary::json(&solution)) } else { summary::text(&project.0, &solution) }
        }
        Command::Export { input, to, how } => {
            let project = input.project()?;
            let exported = export::export(&project.0, &project.solve()?, &to, &how, &Cancel::default())?;
            is_faulty = !exported.is_written;
            let outcome = if is_faulty {
                format!("{} was not written, because of --strict.", to.display())
            } else {
                format!("Wrote {}.", to.display())
            };
            tr([outcome].into_iter().chain(exported.notes).map(|line| line + "\n").collect::<String>())
        }
        Command::Sweep { input, vary } => {
            let document = input.project()?.0;
            let grid = Grid::new(&document, vary.iter().map(|text| Range::parse(text, &document)).collect::<Result<_>>()?)?;
            grid.fill(0.0, false, &Cancel::default());
            summary::table(&grid)
        }
        Command::Optimise { mut input, json, verify, wheel } => {
            let (save, mut document) = (input.save.take(), input.project()?.0);
            let has_stock = document.given == Given::Tool && document.scheme()?.takes_targets();
            if !wheel.is_empty() && !has_stock {
                return Err(Error::in_field("wheel", "only a project with a given wheel in a groove can try other wheels"));
            }
            for path in &wheel {
                document.wheels.push(import::load_wheel(path, &Options::default())?);
            }
            let found = document.optimise(&Cancel::default())?;
            let project = Project(found.document);
            let solution = if verify { project.verify()? } else { project.0.solve(false, Cancel::default())? };
            save.iter().try_for_each(|path| project.save(path))?;
            if json {
                let mut all = summary::json(&solution);
                all["setting"] = found.setting.into_iter().collect();
                (all["reached"], all["verdict"]) = (found.reached.into(), found.verdict.into());
                format!("{all}\n")
            } else {
                let flags: Vec<String> = found.setting.iter().map(|(name, value)| format!("--set {name}={value}")).collect();
                format!(
                    "{}\n{}\n\n{}",
                    units::said(found.verdict.join("\n")),
                    flags.join(" "),
                    summary::text(&project.0, &solution)
                )
            }
        }
        Command::Inspect { file, options } => inspection(&file, &options)?,
        Command::Examples => Project::examples()
            .map(|name| Ok(format!("{name:32} {}\n", tr(Project::example(name)?.0.title))))
            .collect::<Result<_>>()?,
        Command::Parameters { input } => parameter_list(&input.project()?.0)?,
    };
    Ok(Answer { text, is_faulty })
}

/// The commands and flags, with their help in the user's language.
fn command() -> clap::Command {
    fn translated(command: clap::Command) -> clap::Command {
        let about = command.get_about().map_or(String::new(), |about| tr(about.to_string()));
        let flag = |flag: clap::Arg| {
            let help = flag.get_help().map_or(String::new(), |help| tr(help.to_string()));
            flag.help(help)
        };
        command.about(about).mut_args(flag).mut_subcommands(translated)
    }
    translated(Cli::command())
}

/// Runs the `axode` program with the process's arguments.
pub fn run() -> ExitCode {
    // The help is wanted in the user's language before the flags have been read.
    let words: Vec<_> = std::env::args_os().collect();
    if words.windows(2).any(|pair| pair == ["--language", "uk"]) || words.iter().any(|word| word == "--language=uk") {
        Language::Ukrainian.adopt();
    }
    let cli = Cli::from_arg_matches(&command().get_matches()).unwrap_or_else(|error| error.exit());
    units::adopt(cli.inches);
    let outcome = match cli.command {
        Some(_) if cli.project.is_some() => Err(Error::new("the command comes first, and the project after it")),
        Some(command) => execute(command),
        None => crate::app::run(cli.project.as_deref(), cli.language, cli.inches)
            .map(|()| Answer { text: String::new(), is_faulty: false }),
    };
    let written = outcome.and_then(|answer| match std::io::stdout().write_all(answer.text.as_bytes()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the result: {error}")))
        }
        _ => Ok(answer.is_faulty),
    });
    match written {
        Ok(is_faulty) => ExitCode::from(u8::from(is_faulty)),
        Err(error) => {
            eprintln!("axode: {}", tr(error.to_string()));
            ExitCode::from(2)
        }
    }
}

#[test]
fn all_the_help_has_its_ukrainian() {
    Language::Ukrainian.adopt();
    let root = command();
    let texts = |command: &clap::Command| {
        command
            .get_arguments()
            .filter_map(clap::Arg::get_help)
            .chain(command.get_about())
            .map(ToString::to_string)
            .collect::<Vec<_>>()
    };
    let english: Vec<_> = root.get_subcommands().chain([&root]).flat_map(texts).filter(|text| text.is_ascii()).collect();
    assert!(english.is_empty(), "{}", english.join("\n"));
}
