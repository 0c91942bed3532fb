//! The commands and their flags. The doc comments here are the English help.

use crate::exchange::export;
use crate::exchange::import::Options;
use crate::present::language::Language;
use crate::project::machine::Machine;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};
use std::path::PathBuf;

/// A workbench for conjugate surfaces in machining. With no command it opens the window.
#[derive(Parser)]
#[command(name = "axode", version)]
pub struct Cli {
    /// A project file to open in the window, or the name of an example
    pub project: Option<PathBuf>,
    /// The language of the window, of findings and of reports
    #[arg(long, global = true, value_name = "CODE", value_parser = language_parser())]
    pub language: Option<Language>,
    /// Show lengths in inches in the window, in summaries and in reports; input and data files stay
    /// in millimetres
    #[arg(long, global = true)]
    pub inches: bool,
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Start a project from a part's numbers or its drawing, derive a setting, and solve; with no
    /// job, list the jobs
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
        /// Check the result too, and exit with status 1 if there is a warning or an error, or the
        /// check disagrees
        #[arg(long)]
        strict: bool,
        #[command(flatten)]
        input: Input,
    },
    /// Solve a project and write a result to a file
    Export {
        /// The file to write: .dxf, .csv, .ngc (or .nc, .mpf), .pdf, .svg, .png, .gif, .stl or
        /// .step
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
    /// Find the best setting: for a given part the widest margin, for a given wheel its targets or
    /// drawing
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
        /// A CSV list of hobs or shaper cutters in stock, from which to choose
        #[arg(long, value_name = "FILE")]
        tools: Option<PathBuf>,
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
pub struct Input {
    /// A project file, or the name of an example
    pub project: PathBuf,
    /// Take the part to another scheme, in a setting that is derived for it
    #[arg(long, value_name = "ID")]
    pub scheme: Option<String>,
    /// Change a parameter; may be repeated
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<String>,
    /// Replace the given profile with one from a DXF drawing or a table of points
    #[arg(long, value_name = "FILE")]
    pub profile: Option<PathBuf>,
    /// Replace the given profile with a ready-made one
    #[arg(long, value_name = "ID", conflicts_with = "profile")]
    pub ready_made: Option<String>,
    /// Compare what a given tool cuts with this drawing of the part
    #[arg(long, value_name = "FILE")]
    pub drawing: Option<PathBuf>,
    /// Take the wheel's path from a table of the axes, or from a program that Axode wrote
    #[arg(long, value_name = "FILE")]
    pub path: Option<PathBuf>,
    /// Take the blank's outline, as z and radius, from a DXF drawing or a table of points
    #[arg(long, value_name = "FILE")]
    pub blank: Option<PathBuf>,
    /// Before any other change, keep the project's wheel and path as an operation of this name
    #[arg(long, value_name = "NAME")]
    pub keep: Option<String>,
    /// Go on to a job whose part is this project's tool, such as grinding-wheel; may be repeated
    #[arg(long, value_name = "JOB[:NAME=VALUE]...")]
    pub then: Vec<String>,
    /// Save the changed project as this file
    #[arg(long, value_name = "FILE")]
    pub save: Option<PathBuf>,
    #[command(flatten)]
    pub options: Options,
    #[command(flatten)]
    pub machine: Machine,
}

/// Accepts the code of each folder in `assets/locales`.
fn language_parser() -> impl TypedValueParser<Value = Language> {
    let codes = PossibleValuesParser::new(Language::all().map(Language::code));
    codes.map(|code| Language::with_code(&code).unwrap_or_default())
}
