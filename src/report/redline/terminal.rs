//! The redline on a terminal: `[-old-]{+new+}`, in colour where there is any.

use anstream::adapter::strip_str;
use anstyle::{AnsiColor, Style};

use super::{Page, by_mark, labelled};
use crate::compare::redline::{Mark, Run};
use crate::report::text::printable;

const DELETED: Style = AnsiColor::Red.on_default();
const INSERTED: Style = AnsiColor::Green.on_default();
const TITLE: Style = Style::new().bold();
const ASIDE: Style = Style::new().dimmed();

/// A cell wider than this overflows, rather than widening its whole column.
const WIDEST: usize = 48;

#[derive(Default)]
pub(crate) struct Terminal {
    out: String,
    /// Whether the last thing written was a table, which a blank line must follow.
    after_table: bool,
}

impl Terminal {
    fn line(&mut self, depth: usize, text: &str) {
        if std::mem::take(&mut self.after_table) {
            self.out.push('\n');
        }
        self.out
            .extend([&"  ".repeat(depth), text.trim_end(), "\n"]);
    }
}

impl Page for Terminal {
    fn heading(&mut self, _level: usize, title: &[Run]) {
        self.after_table = !self.out.is_empty();
        self.line(0, &marked(title, TITLE).replace('\n', " "));
    }

    fn note(&mut self, text: &str) {
        self.line(1, &printable(text).replace('\n', " "));
    }

    fn paragraph(&mut self, depth: usize, label: &[Run], text: &[Run]) {
        self.line(depth + 1, &marked(&labelled(label, text), Style::new()));
    }

    fn literal(&mut self, text: &[Run]) {
        marked(text, Style::new())
            .lines()
            .for_each(|line| self.line(3, line));
    }

    fn fold(&mut self, depth: usize, what: &str) {
        self.line(depth + 1, &format!("{ASIDE}… {what}{ASIDE:#}"));
    }

    fn table(&mut self, rows: &[Vec<Vec<Run>>]) {
        let cells = |(at, row): (usize, &Vec<Vec<Run>>)| {
            let style = if at == 0 { ASIDE } else { Style::new() };
            row.iter()
                .map(|cell| marked(cell, style).replace('\n', " "))
                .collect()
        };
        let rows: Vec<Vec<String>> = rows.iter().enumerate().map(cells).collect();
        let width = |cell: &str| {
            strip_str(cell)
                .map(|part| part.chars().count())
                .sum::<usize>()
        };
        let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for (widest, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
            widths[widest] = widths[widest].max(width(cell).min(WIDEST));
        }
        self.after_table = true;
        for row in &rows {
            let pad = |(cell, to): (&String, &usize)| {
                format!("{cell}{}", " ".repeat(to.saturating_sub(width(cell)) + 2))
            };
            self.line(2, &row.iter().zip(&widths).map(pad).collect::<String>());
        }
        self.after_table = true;
    }

    fn finish(self) -> String {
        self.out
    }
}

fn marked(runs: &[Run], kept: Style) -> String {
    let stretch = |(mark, runs): (Mark, &[Run])| {
        let (style, open, close) = match mark {
            Mark::Kept => (kept, "", ""),
            Mark::Deleted => (DELETED, "[-", "-]"),
            Mark::Inserted => (INSERTED, "{+", "+}"),
        };
        let mut text = String::new();
        for run in runs {
            text.push_str(&run.text);
            // A link may change while its words do not.
            let link = run.style.link.as_deref().filter(|_| mark != Mark::Kept);
            let link = link.filter(|link| !link.starts_with('#') && !link.ends_with(&run.text));
            text.extend(link.into_iter().flat_map(|link| [" <", link, ">"]));
        }
        format!("{style}{open}{}{close}{style:#}", printable(&text))
    };
    by_mark(runs).map(stretch).collect()
}
