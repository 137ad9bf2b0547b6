//! The `EQ` field, which is how older documents set fractions, roots and sums, as LaTeX.

use super::math::{escape, matrix, operator, root};
use crate::limits::NESTING;

/// `None` if the instruction has a switch that is unknown or a bracket that is not closed.
pub(super) fn latex(instruction: &str) -> Option<String> {
    // Where the comma is the decimal mark, Word parts arguments with semicolons.
    let has_semicolon = instruction.replace("\\;", "").contains(';');
    let separators: &[char] = if has_semicolon { &[';', ','] } else { &[','] };
    separators.iter().find_map(|&separator| {
        let mut parser = Parser {
            rest: instruction,
            separator,
        };
        Some(parser.sequence(0)?.trim().to_owned())
    })
}

struct Parser<'a> {
    rest: &'a str,
    separator: char,
}

/// The options of a switch, such as `\co2` or `\lc\{`, each with its number or character.
struct Switches(Vec<(String, String)>);

impl Parser<'_> {
    fn next(&mut self) -> Option<char> {
        let mut characters = self.rest.chars();
        let next = characters.next();
        self.rest = characters.as_str();
        next
    }

    fn take_while(&mut self, test: fn(char) -> bool) -> String {
        let rest = self.rest.trim_start_matches(test);
        let taken = self.rest[..self.rest.len() - rest.len()].to_lowercase();
        self.rest = rest;
        taken
    }

    /// Passes over spaces and `mark`, if that is what comes next.
    fn skip(&mut self, mark: char) -> bool {
        let rest = self.rest.trim_start().strip_prefix(mark);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    /// Text and switches, up to the end of an argument or, at depth 0, of the instruction.
    fn sequence(&mut self, depth: usize) -> Option<String> {
        let (mut out, mut brackets) = (String::new(), 0_usize);
        loop {
            if depth > 0 && brackets == 0 && self.rest.starts_with([self.separator, ')']) {
                return Some(out.trim().to_owned());
            }
            let character = match self.next() {
                None => return (depth == 0).then_some(out),
                Some('\\') if self.rest.starts_with(|c: char| c.is_ascii_alphabetic()) => {
                    out += &self.switch(depth + 1)?;
                    continue;
                }
                // A switch that any field may have, such as `\* MERGEFORMAT`.
                Some('\\') if depth == 0 && self.skip('*') => {
                    self.take_while(|c| c != '\\');
                    continue;
                }
                Some('\\') => self.next()?,
                Some(character) => {
                    brackets += usize::from(character == '(');
                    brackets = brackets.saturating_sub(usize::from(character == ')'));
                    character
                }
            };
            out += &escape(&character.to_string());
        }
    }

    fn switch(&mut self, depth: usize) -> Option<String> {
        NESTING.check(depth).ok()?;
        let name = self.take_while(|c| c.is_ascii_alphabetic());
        let mut out = String::new();
        loop {
            let (options, arguments) = (self.options()?, self.arguments(depth)?);
            out += &layout(&name, &options, &arguments)?;
            // One `\s` may place several things.
            let next = self.rest.get(..3).map(str::to_lowercase);
            if name != "s" || !matches!(next.as_deref(), Some("\\up" | "\\do" | "\\ai" | "\\di")) {
                return Some(out);
            }
        }
    }

    fn options(&mut self) -> Option<Switches> {
        let mut options = Vec::new();
        while self.skip('\\') {
            let name = self.take_while(|c| c.is_ascii_alphabetic());
            let value = if ["lc", "rc", "bc", "fc", "vc"].contains(&name.as_str()) {
                self.skip('\\');
                self.next()?.to_string()
            } else {
                self.take_while(char::is_whitespace);
                self.take_while(|c| c.is_ascii_digit() || c == '-')
            };
            options.push((name, value));
        }
        Some(Switches(options))
    }

    fn arguments(&mut self, depth: usize) -> Option<Vec<String>> {
        self.skip('(').then_some(())?;
        let mut arguments = vec![self.sequence(depth)?];
        while self.next()? != ')' {
            arguments.push(self.sequence(depth)?);
        }
        Some(arguments)
    }
}

impl Switches {
    fn get(&self, name: &str) -> Option<&str> {
        let (_, value) = self.0.iter().rfind(|(option, _)| option == name)?;
        Some(value)
    }

    fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }
}

fn layout(switch: &str, options: &Switches, arguments: &[String]) -> Option<String> {
    let rows = |width: usize| matrix(arguments.chunks(width.max(1)).map(|row| row.join(" & ")));
    Some(match (switch, arguments) {
        ("f", [above, below]) => format!("\\frac{{{above}}}{{{below}}}"),
        ("r", [base]) => root("", base),
        ("r", [degree, base]) => root(degree, base),
        ("i", [from, to, body]) => {
            let sign = match options.get("fc").or(options.get("vc")) {
                Some(sign) => sign,
                None if options.has("su") => "∑",
                None if options.has("pr") => "∏",
                None => "∫",
            };
            format!("{}_{{{from}}}^{{{to}}} {body}", operator(&escape(sign)))
        }
        ("s", [text]) => match (options.get("up"), options.get("do")) {
            (None, None) if !options.0.is_empty() => text.clone(),
            (Some("0"), _) | (_, Some("0")) => text.clone(),
            (Some(up), _) if up.starts_with('-') => format!("_{{{text}}}"),
            (None, Some(down)) if !down.starts_with('-') => format!("_{{{text}}}"),
            _ => format!("^{{{text}}}"),
        },
        ("s", [above, below]) => format!("^{{{above}}}_{{{below}}}"),
        ("a", _) => rows(options.get("co").map_or(Ok(1), str::parse).ok()?),
        ("b", _) => {
            let (left, right) = brackets(options);
            format!("{}{}{}", escape(left), arguments.join(","), escape(right))
        }
        ("l", _) => arguments.join(","),
        ("d", _) => format!(" {}", arguments.concat()),
        ("o", [text]) => text.clone(),
        ("o", [base, over]) => format!("\\overset{{{over}}}{{{base}}}"),
        ("x", [text]) => match (options.0.len(), options.has("to"), options.has("bo")) {
            (1, true, _) => format!("\\overline{{{text}}}"),
            (1, _, true) => format!("\\underline{{{text}}}"),
            (2, false, false) => format!("|{text}|"),
            _ => format!("\\boxed{{{text}}}"),
        },
        _ => return None,
    })
}

fn brackets(options: &Switches) -> (&str, &str) {
    match (options.get("bc"), options.get("lc"), options.get("rc")) {
        (Some("("), ..) | (None, None, None) => ("(", ")"),
        (Some("["), ..) => ("[", "]"),
        (Some("{"), ..) => ("{", "}"),
        (Some("<"), ..) => ("<", ">"),
        (Some(both), ..) => (both, both),
        (None, left, right) => (left.unwrap_or_default(), right.unwrap_or_default()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_switch_has_its_latex() {
        for (instruction, expected) in [
            (r"\F(1, 2) \* MERGEFORMAT", r"\frac{1}{2}"),
            (r"\f(1,5;2)", r"\frac{1,5}{2}"),
            (
                r"\f(1\,000,(a+b)\r(3,x))",
                r"\frac{1,000}{(a+b)\sqrt[3]{x}}",
            ),
            (r"10\s\up8(6) + x\s\do4(i)", "10^{6} + x_{i}"),
            (r"x\s\up8(2)\do8(i)", "x^{2}_{i}"),
            (r"\i\su(n=1,5,n%)", r"\sum_{n=1}^{5} n\%"),
            (r"\b\bc\[(x)\b\lc\{(y)", r"[x]\{y"),
            (
                r"\a\al\co2(1,2,3,4)",
                r"\begin{matrix}1 & 2 \\ 3 & 4\end{matrix}",
            ),
            (r"\x\to(x)", r"\overline{x}"),
        ] {
            assert_eq!(latex(instruction).as_deref(), Some(expected));
        }
    }

    #[test]
    fn an_instruction_that_word_would_refuse_is_not_guessed_at() {
        for instruction in [r"\f(1,2", r"\f(1,2,3)", r"\q(1)", &r"\r(".repeat(100_000)] {
            assert_eq!(latex(instruction), None);
        }
    }
}
