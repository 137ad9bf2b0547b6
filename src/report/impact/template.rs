//! The Markdown report, arranged by a Tera template.

use std::collections::BTreeMap;
use std::sync::Arc;

use tera::{Context, ErrorKind, Kwargs, State, Tera, Value};

use super::ImpactView;
use crate::diagnostic::{Code, Diagnostic, Result, Source, Span, option_with};
use crate::formula::Unit;
use crate::write::document::{Document, Markdown, escaped};
use crate::write::{Notation, Numbers, Render, text};

const BUILT_IN: &str = include_str!("impact.md.tera");
/// Tera escapes by a template's name.
const NAME: &str = "report.md";

/// Renders the user's template, or else the built-in one.
pub(super) fn render(view: &ImpactView<'_>, markdown: &mut Markdown) -> Result<String> {
    let (report, template) = (view.report(), view.extras.template.as_ref());
    let source = template
        .cloned()
        .unwrap_or_else(|| Source::file("the built-in template", BUILT_IN));
    let mut rendered =
        |document: &Document| Value::safe_string(markdown.render(document).trim_end());
    let mut render = || {
        let mut context = if template.is_some() {
            Context::from_serialize(&view.json())?
        } else {
            Context::new()
        };
        context.insert("title", &report.title);
        context.insert_value("summary", rendered(&report.summary));
        let (mut sections, mut by_id) = (Vec::new(), BTreeMap::new());
        for section in &report.sections {
            let body = rendered(&section.body);
            by_id.insert(section.id, body.clone());
            sections.push(Value::from(BTreeMap::from([
                ("id", section.id.into()),
                ("title", section.title.into()),
                ("body", body),
            ])));
        }
        context.insert_value("sections", sections.into());
        context.insert_value("section", by_id.into());
        engine(&source.text)?.render(NAME, &context)
    };
    let text = render().map_err(|error| fault(&error, &source))?;
    Ok(format!("{}\n", text::printable(text.trim_end())))
}

/// Whatever a template prints from the data is escaped, so that users' text stays text.
fn engine(template: &str) -> tera::TeraResult<Tera> {
    let mut tera = Tera::default();
    tera.autoescape_on([NAME]);
    tera.set_escape_fn(|plain, out| out.write_all(escaped(plain).as_bytes()));
    let numbers = |number: f64, options: &Kwargs| -> tera::TeraResult<Numbers> {
        Ok(match options.get::<u8>("decimals")? {
            Some(decimals) => Notation::Written.to_decimals(&Unit::PURE, decimals.into()),
            None => Numbers::new(&Unit::PURE, [number]),
        })
    };
    tera.register_filter("number", move |x: f64, options: Kwargs, _: &State| {
        numbers(x, &options).map(|numbers| numbers.plain(x))
    });
    tera.register_filter("signed", move |x: f64, options: Kwargs, _: &State| {
        numbers(x, &options).map(|numbers| numbers.signed(x))
    });
    tera.add_raw_template(NAME, template)?;
    Ok(tera)
}

fn fault(error: &tera::Error, source: &Arc<Source>) -> Diagnostic {
    let (message, span) = match error.kind() {
        ErrorKind::SyntaxError(report) | ErrorKind::RenderingError(report) => (
            report.message().to_owned(),
            Span::new(source, report.span().range.clone()),
        ),
        _ => (error.to_string(), Span::file(&source.name)),
    };
    Diagnostic::error(message)
        .coded(Code::Template)
        .at(&span)
        .hint(format!(
            "a template has `title`, `summary`, `sections`, `section.ID`, and every field of `{}`",
            option_with("format", "json")
        ))
}
