//! `rulediff sensitivity`.

use clap::builder::RangedU64ValueParser;

use super::inputs::{self, Inputs, Outputs};
use super::output::{Format, Output};
use super::{Context, Outcome, console};
use crate::analysis::bind::Binder;
use crate::analysis::sensitivity::{Asked, Question, Sensitivity};
use crate::diagnostic::{Error, Result, Written};
use crate::limits::{self, Limit};

/// Show what an output, or the change in it between two versions, hangs on
///
/// By default, each input moves alone over its range. Outputs are taken before their own rounding.
///
/// Formats: text, markdown, json, html, docx.
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  rulediff sensitivity water@1 water@pay-for-use --case household --break-even USAGE"
)]
pub(super) struct Args {
    /// The version to study or, with NEW, the version before
    #[arg(value_name = "REF")]
    reference: String,
    /// The version after; with it, the change is studied
    new: Option<String>,
    #[command(flatten)]
    inputs: Inputs,
    #[command(flatten)]
    outputs: Outputs,
    /// Move a quantity over this range, whatever the case says; may be repeated
    #[arg(long, value_name = "NAME=LOW..HIGH", conflicts_with_all = ["sweep", "break_even"])]
    range: Vec<String>,
    /// How far an input with no stated range moves each way
    #[arg(long, value_name = "PERCENT", default_value = "10%", value_parser = percentage, conflicts_with_all = ["draws", "break_even"])]
    spread: f64,
    /// Step one quantity along its range
    #[arg(long, value_name = "NAME[=LOW..HIGH]", group = "question")]
    sweep: Option<String>,
    /// The steps in a sweep, which has one more point than this
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = up_to(limits::SWEEP_STEPS), requires = "sweep", conflicts_with_all = ["draws", "break_even"])]
    steps: usize,
    /// Draw the inputs that have a range or a distribution at random, this many times
    #[arg(long, value_name = "N", value_parser = up_to(limits::DRAWS), group = "question")]
    draws: Option<usize>,
    /// The same seed gives the same draws
    #[arg(long, value_name = "S", default_value_t = 1, requires = "draws", conflicts_with_all = ["sweep", "break_even"])]
    seed: u64,
    /// Find the values of a quantity that leave the output unchanged, or that meet `--target`
    #[arg(long, value_name = "NAME[=LOW..HIGH]", group = "question")]
    break_even: Option<String>,
    /// What the first output, or the change in it, should be at the break-even
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true, requires = "break_even", conflicts_with_all = ["sweep", "draws"])]
    target: Option<String>,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<Outcome> {
        let format = self.output.format(&Format::TEXT_FIRST)?;
        let question = self.question()?;
        let workspace = context.workspace()?;
        let rulebook = |argument, reference| inputs::rulebook(context, argument, reference);
        let rulebooks = match &self.new {
            Some(new) => <[_; 2]>::from(Error::both(
                rulebook("OLD", &self.reference),
                rulebook("NEW", new),
            )?)
            .into(),
            None => vec![rulebook("REF", &self.reference)?],
        };
        let supply = self
            .inputs
            .supply(&workspace, &Vec::from_iter(&rulebooks))?;
        let binder = Binder::new(&workspace, rulebooks)?;
        let sensitivity =
            Sensitivity::new(&binder, &supply, &self.outputs.of(&binder)?, &question)?;
        console::diagnose(&sensitivity.warnings());
        self.output.write(context, &sensitivity, format)?;
        Ok(Outcome::Done)
    }

    fn question(&self) -> Result<Question> {
        let mut faults = Error::default();
        let ranges = self
            .range
            .iter()
            .filter_map(|text| faults.keep(Asked::with_range("--range", text)));
        let (ranges, spread) = (ranges.collect(), self.spread);
        faults.or(match (&self.sweep, self.draws, &self.break_even) {
            (Some(of), ..) => Question::Sweep {
                of: Asked::parse("--sweep", of)?,
                steps: self.steps,
                spread,
            },
            (_, Some(count), _) => Question::Draws {
                ranges,
                count,
                seed: self.seed,
            },
            (.., Some(of)) => Question::BreakEven {
                of: Asked::parse("--break-even", of)?,
                target: self
                    .target
                    .as_ref()
                    .map(|target| Written::argument("--target", target)),
            },
            _ => Question::Tornado { ranges, spread },
        })
    }
}

fn up_to(most: Limit) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=most.max as u64)
}

/// The sign is required, since `0.5` could mean a half or half of one per cent.
fn percentage(text: &str) -> Result<f64, &'static str> {
    let number = text
        .trim()
        .strip_suffix('%')
        .and_then(|number| number.trim().parse::<f64>().ok());
    let percent = number.filter(|percent| *percent > 0.0 && *percent <= 100.0);
    percent
        .map(|percent| percent / 100.0)
        .ok_or("write a percentage above 0% and up to 100%, such as `10%`")
}
