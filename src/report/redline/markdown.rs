//! The redline as Markdown, with `<del>` and `<ins>`.

use super::{Page, by_mark, labelled};
use crate::compare::redline::{Block, Mark, Run};
use crate::report::text;

#[derive(Default)]
pub(crate) struct Markdown {
    out: String,
    /// The depth in the rules of each item of the list that is open, outermost first.
    open: Vec<usize>,
}

impl Markdown {
    fn block(&mut self, block: &str) {
        if !self.out.is_empty() {
            self.out.push('\n');
        }
        self.out.extend([block, "\n"]);
        self.open.clear();
    }

    /// Nests an item under those that are shown, since one indented too far would read as code.
    fn item(&mut self, depth: usize, line: &str) {
        if depth == 0 {
            return self.block(line);
        }
        if self.open.is_empty() && !self.out.is_empty() {
            self.out.push('\n');
        }
        self.open.retain(|outer| *outer < depth);
        self.out
            .extend([&"  ".repeat(self.open.len()), "- ", line, "\n"]);
        self.open.push(depth);
    }
}

impl Page for Markdown {
    fn heading(&mut self, level: usize, title: &[Run]) {
        self.block(&format!(
            "{} {}",
            "#".repeat(level.min(6)),
            marked(title, false)
        ));
    }

    fn note(&mut self, note: &str) {
        self.block(&text::markdown(note));
    }

    fn paragraph(&mut self, depth: usize, label: &[Run], text: &[Run]) {
        let bulleted = matches!(label, [bullet] if bullet.text == Block::BULLET);
        let label = if bulleted { &[] } else { label };
        self.item(depth, marked(&labelled(label, text), false).trim());
    }

    fn literal(&mut self, runs: &[Run]) {
        let stretch = |(mark, runs): (Mark, &[Run])| {
            let code: String = runs.iter().map(|run| text::printable(&run.text)).collect();
            tagged(mark, &code.replace('&', "&amp;").replace('<', "&lt;"))
        };
        self.block(&format!(
            "<pre>{}</pre>",
            by_mark(runs).map(stretch).collect::<String>()
        ));
    }

    fn fold(&mut self, depth: usize, what: &str) {
        self.item(depth, &format!("*… {what}*"));
    }

    fn table(&mut self, rows: &[Vec<Vec<Run>>]) {
        let line = |row: &Vec<Vec<Run>>| {
            let cells: Vec<String> = row.iter().map(|cell| marked(cell, true)).collect();
            format!("| {} |", cells.join(" | "))
        };
        let mut lines: Vec<String> = rows.iter().map(line).collect();
        if let Some(header) = rows.first() {
            lines.insert(1, format!("|{}", "---|".repeat(header.len())));
            self.block(&lines.join("\n"));
        }
    }

    fn finish(self) -> String {
        self.out
    }
}

fn tagged(mark: Mark, markup: &str) -> String {
    match mark {
        Mark::Kept => markup.to_owned(),
        Mark::Deleted => format!("<del>{markup}</del>"),
        Mark::Inserted => format!("<ins>{markup}</ins>"),
    }
}

fn marked(runs: &[Run], in_table: bool) -> String {
    let stretch = |(mark, runs): (Mark, &[Run])| {
        // What is escaped depends on its neighbours, so text in one style is escaped as one.
        let mut merged: Vec<Run> = Vec::new();
        for run in runs {
            let mut run = run.clone();
            // An anchor or a relative address leads nowhere outside its own document.
            run.style.link = run.style.link.filter(|link| link.contains(':'));
            match merged.last_mut() {
                Some(last) if last.style == run.style => last.text.push_str(&run.text),
                _ => merged.push(run),
            }
        }
        let mut out = String::new();
        merged
            .iter()
            .for_each(|run| push_styled(&mut out, run, in_table));
        tagged(mark, &out)
    };
    by_mark(runs).map(stretch).collect()
}

fn push_styled(out: &mut String, run: &Run, in_table: bool) {
    let (words, style) = (run.text.trim(), &run.style);
    if run.text.starts_with(char::is_whitespace) {
        out.push(' ');
    }
    if words.is_empty() {
        return;
    }
    let mut markup = match (style.code, in_table) {
        (true, true) => text::cell(&text::code(words)),
        (true, false) => text::code(words),
        (false, _) => text::markdown(words),
    };
    for (wanted, stars, tag) in [(style.emphasis, "*", "em"), (style.strong, "**", "strong")] {
        // Stars take effect for certain only between a letter and something that is no star.
        let plain_ends =
            markup.starts_with(char::is_alphanumeric) && markup.ends_with(char::is_alphanumeric);
        markup = match wanted {
            true if plain_ends && !out.ends_with('*') => format!("{stars}{markup}{stars}"),
            true => format!("<{tag}>{markup}</{tag}>"),
            false => markup,
        };
    }
    if let Some(link) = &style.link {
        if out.ends_with('!') {
            out.insert(out.len() - 1, '\\');
        }
        let encoded = text::printable(link)
            .replace('<', "%3C")
            .replace('>', "%3E")
            .replace('|', "%7C");
        markup = format!("[{markup}](<{encoded}>)");
    }
    out.push_str(&markup);
    if run.text.ends_with(char::is_whitespace) {
        out.push(' ');
    }
}
