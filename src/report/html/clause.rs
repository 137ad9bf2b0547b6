//! A clause as it stands: its text, and the quantities that it defines.

use super::{Comparison, Html, Terms};
use crate::compare::redline::Redline;
use crate::diagnostic::{Written, listing};
use crate::formula::Formula;
use crate::model::{Clause, Data, Definition, Quantity};
use crate::report::document::{Block, Document, Line, Table, code, line, words};
use crate::report::quantity::{anchor, headings, sentence};
use crate::report::redline::{Detail, passages};

/// Its number, and its heading if it has one.
pub(in crate::report) fn title(clause: &Clause) -> Line {
    let heading = clause.heading.as_ref();
    line![
        clause.id.as_str(),
        heading.map(|heading| format!(" {heading}"))
    ]
}

pub(in crate::report) fn text(clause: &Clause) -> Document {
    let mut document = Document::default();
    if clause.repealed {
        document.prose(Clause::BLANK);
    }
    let blocks = Redline::unmarked(&clause.text).blocks;
    passages(&mut document, &blocks, Detail::Full);
    document
}

impl Html {
    /// The name of the place where a quantity is defined or worked out.
    pub fn quantity_place(name: &str) -> String {
        format!("quantity-{name}")
    }

    /// Each clause that a link leads to and the redline does not show, folded.
    pub(super) fn clauses_referred_to(&mut self, comparison: &Comparison) {
        let mut is_first = true;
        for (side, version, clause) in comparison.clauses() {
            let anchor = anchor(&version.instrument, &clause.id);
            if !self.owes(&anchor) {
                continue;
            }
            if std::mem::take(&mut is_first) {
                self.heading_at(2, "Clauses referred to", "clauses");
            }
            // A browser opens a fold to reach a place inside it.
            let id = self.place(&anchor);
            self.within("details", "referred", |html| {
                html.within("summary", "", |html| {
                    html.runs(&line![title(clause), " "]);
                    html.element("small", "", version.reference.as_str());
                });
                html.markup(&format!("<div{id}>"));
                html.blocks(&text(clause).blocks);
                html.quantities(clause, &comparison.terms[side]);
                html.markup("</div>");
            });
        }
    }

    pub fn quantities(&mut self, clause: &Clause, terms: &Terms) {
        if clause.defines.is_empty() {
            return;
        }
        self.within("dl", "quantities", |html| {
            for quantity in &clause.defines {
                let name = quantity.name.as_str();
                let is_target = terms.href(name).is_some();
                let id = is_target.then(|| html.place(&Self::quantity_place(name)));
                html.markup(&format!("<div{}>", id.unwrap_or_default()));
                let label = quantity.label.as_ref().map(|label| format!(" {label}"));
                html.element("dt", "", line![code(name), label]);
                html.within("dd", "", |html| html.definition(quantity, terms));
                html.markup("</div>\n");
            }
        });
    }

    fn definition(&mut self, quantity: &Quantity, terms: &Terms) {
        let mut remarks = Vec::new();
        match &quantity.definition {
            Definition::Formula(_) => self.formula(quantity, terms),
            Definition::Fixed(data) => remarks.push(format!("fixed: {}", stated(data, quantity))),
            Definition::Input { default } => remarks.push(match default {
                Some(data) => format!("an input, by default {}", stated(data, quantity)),
                None => "an input".to_owned(),
            }),
        }
        let bounds = [
            ("in", &quantity.unit),
            ("rounded to", &quantity.round),
            ("at least", &quantity.min),
            ("at most", &quantity.max),
        ];
        let said =
            |(what, bound): (&str, &Option<Written>)| Some(format!("{what} {}", bound.as_ref()?));
        remarks.extend(bounds.into_iter().filter_map(said));
        let layout = quantity.layout.as_ref();
        remarks.extend(layout.map(|layout| format!("with columns {}", listing(headings(layout)))));
        let sentences = [
            (!remarks.is_empty()).then(|| remarks.join(", ")),
            quantity
                .assumed
                .as_ref()
                .map(|why| format!("Assumed: {why}")),
            (quantity.range_in_words()).map(|range| format!("It could be {range}")),
            quantity
                .source
                .as_ref()
                .map(|source| format!("Source: {source}")),
        ];
        let sentences = sentences.iter().flatten().map(|said| sentence(said).into());
        let note = Line::joined(sentences, " ");
        if !note.is_empty() {
            self.element("p", "note", &note);
        }
        match (layout, quantity.data()) {
            (Some(layout), Some(Data::Rows(rows))) => {
                let mut table = Table::new(headings(layout).map(words));
                for row in rows.iter() {
                    table.row(row.cells(layout).into_iter().map(Line::from));
                }
                self.table(&table);
            }
            (Some(_), Some(Data::Text(csv))) => {
                self.blocks(&[Block::Literal(csv.trim_end().into())])
            }
            _ => {}
        }
    }

    /// A quantity's formula, if it has one: typeset or, if it does not parse, as written.
    pub(super) fn formula(&mut self, quantity: &Quantity, terms: &Terms) {
        if let Definition::Formula(written) = &quantity.definition {
            match Formula::parse(written) {
                Ok(formula) => self.markup(&terms.equation(&quantity.name, &formula)),
                Err(_) => self.element("p", "", code(written)),
            }
        }
    }
}

fn stated(data: &Data, quantity: &Quantity) -> String {
    match data {
        Data::File(file) => format!("the table in {}", file.path),
        Data::Text(value) if quantity.layout.is_none() => value.trim().to_owned(),
        _ => "the table below".to_owned(),
    }
}
