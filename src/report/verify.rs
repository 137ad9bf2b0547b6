//! Published figures beside the computed ones.

use serde_json::{Value as Json, json};

use super::document::{Document, Line, Table, code, figures, line, strong, words};
use super::number::Numbers;
use super::quantity::sentence;
use super::render::Render;
use super::text::counted;
use crate::analysis::verify::{Figure, Verdict, Verification};
use crate::formula::Cell;
use crate::formula::decimal::Toward;

const VERDICTS: [(Verdict, &str, &str); 4] = [
    (Verdict::Exact, "exact", "Equal at the printed digits"),
    (
        Verdict::WithinRounding,
        "within-rounding",
        "Reachable when each input moves within its last printed digit",
    ),
    (Verdict::Known, "known", "Differs, and the case says why"),
    (Verdict::Differs, "differs", "Differs, with no reason given"),
];

impl Render for [Verification] {
    fn document(&self) -> Document {
        document(self)
    }

    fn json(&self) -> impl serde::Serialize {
        json(self)
    }
}

pub(crate) fn document(cases: &[Verification]) -> Document {
    let mut document = Document::default();
    document.title(1, "Published figures, recomputed");
    let all = || {
        cases
            .iter()
            .flat_map(|case| case.figures.iter().map(move |figure| (case, figure)))
    };
    let count = |verdict: Verdict| {
        all()
            .filter(|(_, figure)| figure.verdict == verdict)
            .count()
    };
    let (total, differing) = (all().count(), count(Verdict::Differs));
    document.prose(strong(match (total, differing) {
        (0, _) => "No case has published figures.".to_owned(),
        (_, 0) => format!(
            "Of {} in {}, none differs without a stated reason.",
            counted(total, "figure"),
            counted(cases.len(), "case")
        ),
        _ => format!(
            "Verification fails: {differing} of {} cannot be reproduced.",
            counted(total, "figure")
        ),
    }));
    let mut summary = Table::new([words("Verdict"), figures("Figures"), words("Meaning")]);
    for (verdict, name, meaning) in VERDICTS
        .into_iter()
        .filter(|(verdict, ..)| count(*verdict) > 0)
    {
        summary.row([
            name.into(),
            count(verdict).to_string().into(),
            meaning.into(),
        ]);
    }
    document.grid(summary);

    let list = |wanted: &dyn Fn(&Figure) -> bool| {
        let mut list = Document::default();
        for (case, figure) in all().filter(|(_, figure)| wanted(figure)) {
            let [published, computed, _] = shown(figure);
            let why = figure
                .source
                .known
                .as_ref()
                .map(|why| format!(" {}", sentence(why)));
            list.item(
                1,
                line![
                    code(figure.name()),
                    format!(
                        " in {}: published {published}, computed {computed}.",
                        case.case.name
                    ),
                    why
                ],
            );
        }
        list
    };
    document.section(
        2,
        "Figures that differ",
        list(&|figure| figure.verdict == Verdict::Differs),
    );
    document.section(
        2,
        "Figures marked as known to differ that now match",
        list(&Figure::has_come_to_match),
    );
    document.section(
        2,
        "Known differences",
        list(&|figure| figure.verdict == Verdict::Known),
    );
    cases.iter().for_each(|case| one_case(&mut document, case));
    document
}

fn one_case(document: &mut Document, verification: &Verification) {
    let case = &verification.case;
    document.title(
        2,
        line![
            case.name.as_str(),
            case.title.as_ref().map(|title| format!(": {title}"))
        ],
    );
    document.prose(line![
        "Under ",
        code(&verification.under),
        ".",
        case.source
            .as_ref()
            .map(|source| format!(" Source: {}", sentence(source)))
    ]);
    let mut table = Table::new([
        words("Figure"),
        words("Unit"),
        figures("Published"),
        figures("Computed"),
        words("Verdict"),
        words("Rounding of the inputs allows"),
        words("Source"),
    ]);
    for figure in &verification.figures {
        let name = VERDICTS
            .iter()
            .find(|(verdict, ..)| *verdict == figure.verdict)
            .map(|(_, name, _)| *name);
        let verdict = if figure.verdict == Verdict::Differs {
            strong(name)
        } else {
            name.into()
        };
        let [published, computed, range] = shown(figure).map(Line::from);
        table.row([
            code(figure.name()),
            figure.kind.unit().map(ToString::to_string).into(),
            published,
            computed,
            verdict,
            range,
            figure
                .source
                .source
                .as_ref()
                .filter(|source| case.source.as_ref() != Some(source))
                .into(),
        ]);
    }
    document.grid(table);
}

/// The published figure at its own digits; the computed one and its range at two more.
fn shown(figure: &Figure) -> [String; 3] {
    let Some(unit) = figure.kind.unit() else {
        return [
            figure.published.to_string(),
            figure.computed.to_string(),
            String::new(),
        ];
    };
    let printed = Numbers::printed_to(unit, figure.resolution);
    let is_finer = |number: f64| {
        Numbers::printed_to(unit, number).plain(number).len() > printed.plain(number).len()
    };
    let finer = figure
        .computed
        .number()
        .into_iter()
        .chain(figure.range.into_iter().flatten())
        .any(is_finer);
    let computed = if finer {
        Numbers::printed_to(unit, figure.resolution / 100.0)
    } else {
        printed.clone()
    };
    let write = |numbers: &Numbers, cell: &Cell| {
        cell.number()
            .map_or_else(|| cell.to_string(), |number| numbers.plain(number))
    };
    let range = figure
        .range
        .filter(|[low, high]| low < high)
        .map(|[low, high]| {
            let [low, high] = [(low, Toward::Below), (high, Toward::Above)]
                .map(|(end, outward)| computed.plain(computed.rounded(end, outward)));
            format!("{low} to {high}")
        });
    [
        write(&printed, &figure.published),
        write(&computed, &figure.computed),
        range.unwrap_or_default(),
    ]
}

fn json(cases: &[Verification]) -> Json {
    let figure = |case: &Verification, figure: &Figure| {
        json!({
            "case": case.case.name,
            "name": figure.name(),
            "published": figure.published,
            "computed": figure.computed,
            "verdict": figure.verdict,
            "unit": figure.kind.to_string(),
            "under": case.under,
            "range": figure.range,
            "known": figure.source.known,
        "source": figure.source.source,
            "now_matches": figure.has_come_to_match(),
        })
    };
    json!({"figures": cases.iter().flat_map(|case| case.figures.iter().map(|each| figure(case, each))).collect::<Vec<_>>()})
}
