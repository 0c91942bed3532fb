//! What each command does and prints.

use super::arguments::{Command, Input};
use super::input::new_project;
use crate::envelope::Cancel;
use crate::exchange::import::{self, Options, Sheet, Survey, Wanted};
use crate::exchange::{export, summary, tool_list};
use crate::model::{
    Error, Field, Given, Message, MessageId, Note, Parameter, Result, Solution, Value, msg,
    profile_of, say,
};
use crate::present::language::{plain, tr};
use crate::present::titles;
use crate::profiles::Template;
use crate::project::starts::JOBS;
use crate::project::{Document, Project};
use crate::search::grid::{Grid, Range};
use std::path::{Path, PathBuf};

/// What a command prints, and whether it has met what `--strict` does not let pass.
#[derive(Default)]
pub struct Answer {
    pub text: String,
    pub is_faulty: bool,
}

pub fn execute(command: Command) -> Result<Answer> {
    let text = match command {
        Command::New { job: None, .. } => job_list()?,
        Command::New {
            job: Some(job),
            set,
            profile,
            save,
            json,
            options,
        } => {
            let project = new_project(&job, &set, profile.as_deref(), &options)?;
            let solution = solve(&project, false)?;
            if let Some(path) = save {
                project.save(path)?;
            }
            summarise(&project, &solution, json)
        }
        Command::Solve {
            input,
            json,
            verify,
            strict,
        } => {
            let project = input.project()?;
            let solution = solve(&project, verify || strict)?;
            let is_faulty = strict && solution.faults().next().is_some();
            return Ok(Answer {
                text: summarise(&project, &solution, json),
                is_faulty,
            });
        }
        Command::Export { input, to, how } => return export_to(&to, &input.project()?, &how),
        Command::Sweep { input, vary } => sweep(&input.project()?.0, &vary)?,
        Command::Optimise {
            input,
            json,
            verify,
            wheel,
            tools,
        } => optimise(input, &wheel, tools.as_deref(), verify, json)?,
        Command::Inspect { file, options } => inspect(&file, &options)?,
        Command::Examples => example_list()?,
        Command::Parameters { input } => parameter_list(&input.project()?.0)?,
    };
    Ok(Answer {
        text,
        is_faulty: false,
    })
}

/// Each message on a line of its own, in the user's language and unit.
fn lines(messages: impl IntoIterator<Item = Message>) -> String {
    messages
        .into_iter()
        .map(|message| tr(message) + "\n")
        .collect()
}

fn messages_of(notes: Vec<Note>) -> impl Iterator<Item = Message> {
    notes.into_iter().map(|note| note.message)
}

/// Solves without the meshes, which only pictures and solids need.
fn solve(project: &Project, verify: bool) -> Result<Solution> {
    if verify {
        project.verify()
    } else {
        project.0.solve(false, Cancel::default())
    }
}

fn summarise(project: &Project, solution: &Solution, json: bool) -> String {
    if json {
        format!("{}\n", summary::json(solution))
    } else {
        summary::text(&project.0, solution)
    }
}

fn export_to(path: &Path, project: &Project, options: &export::Options) -> Result<Answer> {
    let exported = export::export(
        &project.0,
        &project.solve()?,
        path,
        options,
        &Cancel::default(),
    )?;
    let file = path.display();
    let outcome = if exported.is_written {
        msg!(export_was_written, file)
    } else {
        msg!(was_not_written_because_of_strict, file)
    };
    let text = lines([outcome].into_iter().chain(messages_of(exported.notes)));
    Ok(Answer {
        text,
        is_faulty: !exported.is_written,
    })
}

fn sweep(document: &Document, ranges: &[String]) -> Result<String> {
    let ranges = ranges
        .iter()
        .map(|text| Range::parse(text, document))
        .collect::<Result<_>>()?;
    let grid = Grid::new(document, ranges)?;
    grid.fill(0.0, false, &Cancel::default());
    Ok(summary::table(&grid))
}

fn optimise(
    mut input: Input,
    wheels: &[PathBuf],
    tools: Option<&Path>,
    verify: bool,
    json: bool,
) -> Result<String> {
    // It is the project with the found setting that is saved.
    let save = input.save.take();
    let mut document = input.project()?.0;
    let has_stock = document.given == Given::Tool && document.scheme()?.takes_targets();
    if !wheels.is_empty() && !has_stock {
        return Err(Error::in_field(
            Field::unlabelled("wheel"),
            msg!(only_given_wheel_has_stock),
        ));
    }
    for path in wheels {
        document
            .wheels
            .push(import::load_wheel(path, &Options::default())?);
    }
    if let Some(path) = tools {
        document.tools = tool_list::load(path, &document)?;
    }
    let found = document.optimise(&Cancel::default())?;
    let project = Project(found.document);
    let solution = solve(&project, verify)?;
    if let Some(path) = save {
        project.save(path)?;
    }
    if json {
        let mut all = summary::json(&solution);
        let entry = |(name, value): (&str, Value)| (name.to_string(), serde_json::json!(value));
        all["setting"] = found.setting.into_iter().map(entry).collect();
        all["reached"] = found.reached.into();
        all["verdict"] = found.verdict.iter().map(plain).collect();
        return Ok(format!("{all}\n"));
    }
    let verdict: Vec<String> = found.verdict.iter().map(tr).collect();
    let flag = |(name, value): &(&str, Value)| format!("--set {name}={value}");
    let flags = Vec::from_iter(found.setting.iter().map(flag));
    Ok(format!(
        "{}\n{}\n\n{}",
        verdict.join("\n"),
        flags.join(" "),
        summary::text(&project.0, &solution)
    ))
}

fn inspect(file: &Path, options: &Options) -> Result<String> {
    let sheet = Sheet::open(file, options)?;
    let survey = Survey::of(&sheet, options, None);
    let unit = sheet
        .unit
        .map_or(msg!(inspected_without_unit).into(), |unit| {
            msg!(inspected_unit, unit = unit.name())
        });
    let mut said = vec![unit, msg!(inspected_contours).into()];
    if !sheet.contours.is_empty() {
        said.push(survey.listing(&sheet, 0..sheet.contours.len(), usize::MAX));
    }
    // A file that gives no profile can still be inspected, so its faults are no errors here.
    match sheet.import(&survey, options, &Wanted::default()) {
        Ok(imported) => {
            said.extend(messages_of(imported.notes));
            said.extend(
                profile_of(&imported.outline, Field::PROFILE)
                    .err()
                    .map(Message::from),
            );
        }
        Err(error) if survey.candidates(&sheet, options).len() < 2 => said.push(error.into()),
        Err(_) => {
            said.extend(messages_of(sheet.reading_notes()));
            said.push(msg!(choose_contour_by_flag).into());
        }
    }
    Ok(lines(said))
}

/// Each job, and the numbers that it needs without a drawing.
fn job_list() -> Result<String> {
    let mut text = String::new();
    for start in JOBS {
        let title = tr(start.title);
        let questions = start.draft(title.clone())?.questions();
        let needed: Vec<&str> = questions
            .iter()
            .filter(|(_, is_open)| *is_open)
            .map(|(parameter, _)| parameter.name)
            .collect();
        text += &format!("{:16} {title}\n{:16} {}\n", start.id, "", needed.join(", "));
    }
    Ok(text)
}

fn example_list() -> Result<String> {
    let line = |name: &str| {
        Ok(format!(
            "{name:32} {}\n",
            titles::title(&Project::example(name)?.0)
        ))
    };
    Project::examples().map(line).collect()
}

/// Each value is printed as `--set` takes it, in millimetres.
fn parameter_list(document: &Document) -> Result<String> {
    let entry = |parameter: &Parameter| {
        let value = document
            .value(parameter.name)
            .map_or(String::new(), |value| value.to_string());
        let accepted = tr(msg!(parameter_takes, values = parameter.accepts()));
        format!(
            "{} = {value}\n    {} {accepted}\n",
            parameter.name,
            tr(parameter.help)
        )
    };
    let mut text = String::new();
    for parameter in document.declared()? {
        text.extend(document.diameter_for(parameter).map(entry));
        text += &entry(parameter);
    }
    let (by_designation, by_numbers): (Vec<_>, Vec<_>) = document
        .templates()?
        .partition(|template| template.is_by_designation());
    // Scripts read the first of these lines, so further kinds of profile get lines of their own.
    let (hollow, by_numbers): (Vec<_>, Vec<_>) = by_numbers
        .into_iter()
        .partition(|template| template.is_hollow_wheel());
    let listed = |heading: MessageId, templates: Vec<&Template>| {
        let ids = say::list(templates.iter().map(|template| template.id));
        (!templates.is_empty()).then(|| format!("{}: {}", tr(heading), tr(ids)))
    };
    text.extend(listed(msg!(ready_made_profiles), by_numbers).map(|line| format!("\n{line}\n")));
    for (heading, templates) in [
        (msg!(by_designation), by_designation),
        (msg!(cups_and_dishes), hollow),
    ] {
        text.extend(listed(heading, templates).map(|line| format!("    {line}\n")));
    }
    Ok(text)
}
