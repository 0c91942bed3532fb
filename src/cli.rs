//! The command line.

use crate::envelope::Cancel;
use crate::error::{Error, Result};
use crate::exchange::import::{self, Options, Sheet};
use crate::exchange::{export, summary};
use crate::language::{Language, tr};
use crate::project::Project;
use crate::schemes::Given;
use crate::search::grid::{Grid, Range};
use crate::units;
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand};
use std::io::Write;
use std::path::PathBuf;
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
    /// Solve a project and print its values and findings
    Solve {
        /// Print everything, curves included, as JSON
        #[arg(long)]
        json: bool,
        /// Check the result against material removal
        #[arg(long)]
        verify: bool,
        #[command(flatten)]
        input: Input,
    },
    /// Solve a project and write a result to a file
    Export {
        /// The file to write: .dxf, .csv, .ngc, .pdf, .svg, .png, .gif, .stl or .step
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
}

impl Input {
    fn project(&self) -> Result<Project> {
        let mut project = Project::find(&self.project)?;
        let load = |path: &PathBuf, options: &Options| {
            let imported = import::load(path, options)?;
            imported.notes.iter().for_each(|note| eprintln!("{}: {note}", path.display()));
            Ok::<_, Error>(imported.outline)
        };
        if let Some(path) = self.profile.as_ref().filter(|_| project.0.takes_grid()) {
            project.0.grid = import::load_grid(path)?;
        } else if let Some(path) = &self.profile {
            project.0.set_profile(load(path, &self.options)?)?;
        } else if self.drawing.is_none() && self.options != Options::default() {
            return Err(Error::new("the options for reading a profile need --profile or --drawing"));
        }
        if let Some(id) = &self.ready_made {
            project.0.set_template(id)?;
        }
        if let Some(path) = &self.drawing {
            if !project.0.takes_drawing() {
                return Err(Error::in_field("drawing", "this project's part is given, and is itself the drawing; use --profile"));
            }
            project.0.drawing =
                Some(load(path, &if self.profile.is_some() { Options::default() } else { self.options.clone() })?);
        }
        for change in &self.set {
            let (name, value) =
                change.split_once('=').ok_or_else(|| Error::new(format!("--set needs NAME=VALUE, not `{change}`")))?;
            project.set(name.trim(), value)?;
        }
        self.save.iter().try_for_each(|path| project.save(path))?;
        Ok(project)
    }
}

fn execute(command: Command) -> Result<String> {
    Ok(match command {
        Command::Solve { input, json, verify } => {
            let project = input.project()?;
            let solution = if verify { project.verify()? } else { project.0.solve(false, Cancel::default())? };
            if json { format!("{}\n", summary::json(&solution)) } else { summary::text(&project.0, &solution) }
        }
        Command::Export { input, to, how } => {
            let project = input.project()?;
            let notes = export::export(&project.0, &project.solve()?, &to, &how)?;
            tr(format!("Wrote {}.\n", to.display()) + &notes.iter().map(|note| format!("{note}\n")).collect::<String>())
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
        Command::Inspect { file, options } => {
            let sheet = Sheet::open(&file, &options)?;
            let unit = sheet.unit.map_or("none declared, so millimetres are assumed", |unit| unit.names()[0]);
            let outcome = match sheet.import(&options) {
                Ok(imported) => imported
                    .notes
                    .into_iter()
                    .chain(crate::project::profile_of(&imported.outline, "profile").err().map(|e| e.to_string()))
                    .collect(),
                Err(error) if sheet.pick(&options).is_ok() || sheet.contours.is_empty() => vec![error.to_string()],
                Err(_) => sheet
                    .skipped_text()
                    .into_iter()
                    .chain(sheet.notes.clone())
                    .chain(["Choose one with --contour N.".into()])
                    .collect::<Vec<_>>(),
            };
            format!(
                "Units: {unit}\nContours, in the file's units:\n{}{}",
                sheet.listing(usize::MAX - 1),
                outcome.iter().map(|note| format!("{note}\n")).collect::<String>()
            )
        }
        Command::Examples => Project::examples()
            .map(|name| Ok(format!("{name:32} {}\n", tr(Project::example(name)?.0.title))))
            .collect::<Result<_>>()?,
        Command::Parameters { input } => {
            let document = input.project()?.0;
            let line = |p: &&crate::schemes::Parameter| {
                format!(
                    "{} = {}\n    {} {}\n",
                    p.name,
                    document.parameters[p.name],
                    tr(p.help),
                    tr(format!("It takes {}.", p.accepts()))
                )
            };
            let ready: Vec<&str> = document.templates()?.map(|template| template.id).collect();
            let ready =
                if ready.is_empty() { String::new() } else { format!("\n{}: {}\n", tr("Ready-made profiles"), ready.join(", ")) };
            document.declared()?.iter().map(line).collect::<String>() + &ready
        }
    })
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
        None => crate::app::run(cli.project.as_deref(), cli.language, cli.inches).map(|()| String::new()),
    };
    let written = outcome.and_then(|text| match std::io::stdout().write_all(text.as_bytes()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    });
    match written {
        Ok(()) => ExitCode::SUCCESS,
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
