//! "Will a tool that I have cut this gear?": each hob or cutter of a list cuts it, and the
//! best is adopted.

use crate::envelope::Cancel;
use crate::model::{
    Error, Field, Finding, Group, Message, Parameter, Result, Severity, Solution, Value, figure,
    msg, say,
};
use crate::project::best_setting::Found;
use crate::project::{Document, FULL_ACCURACY, StockTool};
use crate::schemes::gear_tools::stock::{Listing, listing};
use rayon::prelude::*;

const TOOLS: Field = Field::labelled("tools", msg!(tools_in_stock));

/// A tool that has been tried, or the reason why it could not be.
struct Tried<'a> {
    tool: &'a StockTool,
    outcome: Result<(Document, Solution)>,
}

fn faults(solution: &Solution) -> impl Iterator<Item = &Finding> {
    solution
        .findings
        .iter()
        .filter(|finding| finding.severity > Severity::Note)
}

fn is_of_tool(parameter: &Parameter) -> bool {
    matches!(
        parameter.group,
        Group::Tool | Group::ToolTeeth | Group::Regrinding
    )
}

impl Tried<'_> {
    /// Less is better: no error, few warnings, small ones, and then the root nearest to the drawn.
    fn badness(&self, drawn_root: f64) -> [f64; 4] {
        let Ok((_, solution)) = &self.outcome else {
            return [f64::MAX; 4];
        };
        let errors = faults(solution)
            .filter(|finding| finding.severity == Severity::Error)
            .count();
        let largest = faults(solution)
            .filter_map(Finding::size)
            .fold(0.0, f64::max);
        let root_error = solution
            .value(figure::ROOT_RADIUS)
            .map_or(f64::MAX, |root| (root - drawn_root).abs());
        [
            errors as f64,
            faults(solution).count() as f64,
            largest,
            root_error,
        ]
    }

    fn is_good(&self) -> bool {
        self.outcome
            .as_ref()
            .is_ok_and(|(_, solution)| faults(solution).next().is_none())
    }

    fn verdict(&self) -> Message {
        let name = &self.tool.name;
        match &self.outcome {
            Ok(_) if self.is_good() => msg!(stock_tool_cuts_gear, name),
            Ok((_, solution)) => msg!(
                stock_tool_fails,
                name,
                why = say::sentences(faults(solution).map(|finding| &finding.message))
            ),
            Err(error) => msg!(stock_tool_fails, name, why = error),
        }
    }
}

impl Document {
    /// What a list of tools for this project must hold; `None` if it takes no list.
    pub fn stock_listing(&self) -> Option<Listing> {
        listing(self.scheme().ok()?)
    }

    /// The parameters that describe the tool, and that a list may therefore have as its columns.
    pub fn tool_parameters(&self) -> Result<Vec<&'static Parameter>> {
        let of_tool = self.scheme()?.parameters.iter();
        Ok(of_tool.filter(|parameter| is_of_tool(parameter)).collect())
    }

    /// The project with this tool, and nothing left of the one before.
    fn with_tool(&self, tool: &StockTool, listing: &Listing) -> Result<Self> {
        let mut document = self.clone();
        for parameter in self.tool_parameters()? {
            document
                .parameters
                .insert(parameter.name.into(), parameter.default_value());
        }
        for (name, value) in &listing.unless_stated {
            document.parameters.insert((*name).into(), value.clone());
        }
        for (name, value) in &tool.parameters {
            document.assign(self.parameter(name)?.name, value);
        }
        let is_stated = |name: &&str| tool.parameters.get(*name).and_then(Value::number).is_some();
        match listing
            .required
            .iter()
            .find(|names| !names.iter().any(is_stated))
        {
            Some(names) => Err(Error::in_field(
                self.parameter(names[0])?,
                msg!(stock_tool_must_state),
            )),
            None => Ok(document),
        }
    }
}

pub fn choose(document: &Document, listing: &Listing, cancel: &Cancel) -> Result<Found> {
    let gear = document.job(false, cancel.clone())?.given_profile.gear;
    let drawn_root = gear.map_or(0.0, |gear| gear.root_radius);
    let try_tool = |tool| {
        let outcome = document.with_tool(tool, listing).and_then(|with_tool| {
            let solution = with_tool.probe(FULL_ACCURACY, cancel)?;
            Ok((with_tool, solution))
        });
        Tried { tool, outcome }
    };
    let mut tried: Vec<Tried> = document.tools.par_iter().map(try_tool).collect();
    cancel.check()?;
    tried.sort_by(|a, b| {
        a.badness(drawn_root)
            .partial_cmp(&b.badness(drawn_root))
            .unwrap_or(std::cmp::Ordering::Equal)
    });
    let best = tried
        .first()
        .ok_or_else(|| Error::in_field(TOOLS, msg!(list_of_tools_is_needed)))?;
    let (chosen, _) = best
        .outcome
        .as_ref()
        .map_err(|error| error.clone().within(best.tool.name.as_str()))?;

    let name = &best.tool.name;
    let mut verdict = vec![if best.is_good() {
        msg!(best_stock_tool_is, name)
    } else {
        msg!(no_stock_tool_cuts_gear, name)
    }];
    verdict.extend(tried.iter().map(Tried::verdict));
    verdict.push(listing.assumed.into());
    // The tool also brings its words, such as its hand, and takes back what the one before stated.
    let brought = |parameter: &'static Parameter| {
        let value = chosen.parameters.get(parameter.name)?;
        let is_new = document.parameters.get(parameter.name) != Some(value);
        let is_tools_number = is_of_tool(parameter) && value.number().is_some();
        (is_new || is_tools_number).then(|| (parameter.name, value.clone()))
    };
    let setting = document.scheme()?.parameters.iter().filter_map(brought);
    Ok(Found {
        document: chosen.clone(),
        setting: setting.collect(),
        reached: best.is_good(),
        verdict,
    })
}
