//! What is inside a paragraph: runs of text, fields, equations, notes and text boxes.

use super::body::Walk;
use super::math::latex;
use super::spelling::{escape, shifted, symbol};
use super::tracking::{only_side, properties};
use super::xml::Element;
use crate::diagnostic::Diagnostic;
use crate::read::document::Side;

/// How a stretch of a paragraph is to be spelled. Word cuts text into runs at random, so the
/// stretches are joined first.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelling {
    Plain,
    Raised,
    Lowered,
    Markdown,
}

/// A paragraph's content so far.
#[derive(Default)]
pub(super) struct Inline<'a> {
    stretches: Vec<(Spelling, String)>,
    /// The notes that it refers to, each with its label.
    pub notes: Vec<(String, Element<'a>)>,
    pub text_boxes: Vec<Element<'a>>,
    /// For each open field, whether its instruction is still being read, and not yet its result.
    fields: Vec<bool>,
}

impl Inline<'_> {
    fn push(&mut self, spelling: Spelling, text: &str) {
        match self.stretches.last_mut() {
            _ if text.is_empty() || self.fields.last() == Some(&true) => {}
            Some((last, words)) if *last == spelling => words.push_str(text),
            _ => self.stretches.push((spelling, text.to_owned())),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.stretches.is_empty() && self.text_boxes.is_empty()
    }

    pub fn markdown(&self) -> String {
        let (mut out, mut plain) = (String::new(), String::new());
        for (spelling, text) in &self.stretches {
            match spelling {
                Spelling::Plain => plain.push_str(text),
                Spelling::Raised => plain.push_str(&shifted(text, true)),
                Spelling::Lowered => plain.push_str(&shifted(text, false)),
                Spelling::Markdown => {
                    out.extend([&escape(&std::mem::take(&mut plain)), text.as_str()])
                }
            }
        }
        out.push_str(&escape(&plain));
        let lines = out.lines().map(str::trim).filter(|line| !line.is_empty());
        lines.collect::<Vec<_>>().join("\n")
    }
}

impl<'a> Walk<'a> {
    /// Adds what is inside `element` to `out`.
    pub fn inline(&mut self, element: Element<'a>, out: &mut Inline<'a>) {
        let format = properties(element, "rPr", self.side);
        let is_on = |name| format.is_some_and(|format| format.is_on(name));
        if is_on("vanish") && element.child("t").is_some() {
            return self.omit("hidden text", "unhide it in Word to bring it in");
        }
        // Many drafters strike words out by hand.
        if (is_on("strike") || is_on("dstrike")) && self.side == Side::New {
            return;
        }
        let spelling = match format
            .and_then(|format| format.value("vertAlign"))
            .as_deref()
        {
            Some("superscript") => Spelling::Raised,
            Some("subscript") => Spelling::Lowered,
            _ => Spelling::Plain,
        };
        for child in self.content(element) {
            match child.name() {
                "t" | "delText" => out.push(spelling, &child.text().replace(['\n', '\r'], " ")),
                "tab" | "ptab" => out.push(Spelling::Plain, "\t"),
                "br" | "cr" => out.push(Spelling::Plain, "\n"),
                "noBreakHyphen" => out.push(spelling, "-"),
                "sym" => out.push(spelling, &self.symbol(child).to_string()),
                "fldChar" => field(child, &mut out.fields),
                "instrText" | "delInstrText" => self.instruction(&child.text()),
                "oMath" | "oMathPara" => self.equation(child, out),
                "footnoteReference" | "endnoteReference" => self.note(child, out),
                "commentReference" => self.omit("a comment", "comments are not part of the text"),
                "txbxContent" => out.text_boxes.push(child),
                "drawing" | "pict" | "object" => {
                    let boxes = out.text_boxes.len();
                    self.inline(child, out);
                    if out.text_boxes.len() == boxes {
                        self.omit(
                            "a picture or embedded object",
                            "if it holds a formula or a table, type that in",
                        );
                    }
                }
                "fldSimple" => {
                    self.instruction(&child.attribute("instr").unwrap_or_default());
                    self.inline(child, out);
                }
                _ => self.inline(child, out),
            }
        }
    }

    /// The children of `element` that are content on this side.
    pub fn content(&self, element: Element<'a>) -> impl Iterator<Item = Element<'a>> + use<'a> {
        let side = self.side;
        // Alternatives say the same thing twice; the last is the plainest.
        let skipped = match element.name() {
            "AlternateContent" => element.children().count().saturating_sub(1),
            _ => 0,
        };
        element.children().skip(skipped).filter(move |child| {
            !child.name().ends_with("Pr") && only_side(child.name()).is_none_or(|only| only == side)
        })
    }

    fn symbol(&mut self, element: Element) -> char {
        let code = element
            .attribute("char")
            .and_then(|code| u32::from_str_radix(&code, 16).ok());
        let found = match element.attribute("font").as_deref() {
            Some("Symbol") => code.and_then(symbol),
            _ => code
                .filter(|code| (0x100..0xE000).contains(code))
                .and_then(char::from_u32),
        };
        found.unwrap_or_else(|| {
            self.omit(
                "a character from a picture font",
                "type it in place of the `\u{FFFD}`",
            );
            char::REPLACEMENT_CHARACTER
        })
    }

    /// Other fields store the result that Word last showed.
    fn instruction(&mut self, instruction: &str) {
        let name = instruction.split_whitespace().next().unwrap_or_default();
        if name == "LISTNUM" || name.starts_with("AUTONUM") {
            self.omit(
                &format!("the number from a {name} field"),
                "type the number, or use a numbered list",
            );
        }
    }

    fn equation(&self, element: Element, out: &mut Inline) {
        let fence = if element.name() == "oMath" { "$" } else { "$$" };
        match latex(element, self.side).trim() {
            "" => {}
            latex => out.push(Spelling::Markdown, &format!("{fence}{latex}{fence}")),
        }
    }

    fn note(&mut self, reference: Element<'a>, out: &mut Inline<'a>) {
        let kind = reference.name().trim_end_matches("Reference");
        // Each note is taken once, so notes that refer to each other come to an end.
        let note = reference
            .attribute("id")
            .and_then(|id| self.notes.remove(&(kind, id)));
        let Some(note) = note else {
            return self.omit(
                &format!("a reference to a missing {kind}"),
                "check the note in Word",
            );
        };
        self.notes_seen += 1;
        let label = format!("[^{}]", self.notes_seen);
        out.push(Spelling::Markdown, &label);
        out.notes.push((label, note));
    }

    pub fn omit(&mut self, what: &str, hint: &str) {
        let omitted = Diagnostic::warning(format!("{what} was left out")).code("left-out");
        self.reading.doubt(self.line, omitted.hint(hint));
    }
}

fn field(mark: Element, open: &mut Vec<bool>) {
    match mark.attribute("fldCharType").as_deref() {
        Some("begin") => open.push(true),
        // The result of a field inside another's instruction is more of that instruction.
        Some("separate") if open.pop().is_some() => open.push(open.last() == Some(&true)),
        Some("end") => drop(open.pop()),
        _ => {}
    }
}
