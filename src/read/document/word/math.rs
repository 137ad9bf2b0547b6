//! Word's equations, as LaTeX.

use super::tracking::{is_present, only_side};
use super::xml::Element;
use crate::read::document::Side;

pub(super) fn latex(element: Element, side: Side) -> String {
    let name = element.name();
    let inside = || {
        element
            .children()
            .map(|child| latex(child, side))
            .collect::<String>()
    };
    let settings = element
        .children()
        .find(|child| child.name().strip_prefix(name) == Some("Pr"));
    let is_drawn = is_present(settings.and_then(|settings| settings.child("ctrlPr")), side);
    let part = |name| {
        element
            .child(name)
            .map(|part| latex(part, side))
            .unwrap_or_default()
    };
    let each = |name, between: &str| {
        let parts: Vec<String> = element.all(name).map(|part| latex(part, side)).collect();
        parts.join(between)
    };
    let setting = |name, default: &str| {
        let value = settings.and_then(|settings| settings.value(name));
        escape(value.as_deref().unwrap_or(default))
    };
    let script = |sign, name| match part(name) {
        text if text.is_empty() => text,
        text => format!("{sign}{{{text}}}"),
    };
    let scripts = || script('_', "sub") + &script('^', "sup");
    match name {
        _ if name.ends_with("Pr") || only_side(name).is_some_and(|only| only != side) => {
            String::new()
        }
        // A tracked fraction bar or bracket goes, and leaves what it held.
        _ if !is_drawn => inside(),
        "t" | "delText" => escape(&element.text()),
        "f" => format!("\\frac{{{}}}{{{}}}", part("num"), part("den")),
        "sSub" | "sSup" | "sSubSup" => grouped(part("e")) + &scripts(),
        "sPre" => format!("{{}}{}{}", scripts(), part("e")),
        "rad" => match part("deg") {
            degree if degree.is_empty() => format!("\\sqrt{{{}}}", part("e")),
            degree => format!("\\sqrt[{degree}]{{{}}}", part("e")),
        },
        "d" => {
            setting("begChr", "(") + &each("e", &setting("sepChr", "|")) + &setting("endChr", ")")
        }
        "nary" => format!(
            "{}{} {}",
            operator(&setting("chr", "∫")),
            scripts(),
            part("e")
        ),
        "func" => format!("{} {}", part("fName"), part("e")),
        "limLow" => grouped(part("e")) + &script('_', "lim"),
        "limUpp" => grouped(part("e")) + &script('^', "lim"),
        "bar" if setting("pos", "bot") == "top" => format!("\\overline{{{}}}", part("e")),
        "bar" => format!("\\underline{{{}}}", part("e")),
        "acc" => format!("\\{}{{{}}}", accent(&setting("chr", "\u{302}")), part("e")),
        "m" => format!("\\begin{{matrix}}{}\\end{{matrix}}", each("mr", " \\\\ ")),
        "mr" => each("e", " & "),
        "eqArr" => format!("\\begin{{matrix}}{}\\end{{matrix}}", each("e", " \\\\ ")),
        "oMathPara" => {
            let lines = element.children().map(|line| latex(line, side));
            lines
                .filter(|line| !line.is_empty())
                .collect::<Vec<_>>()
                .join(" \\\\ ")
        }
        _ => inside(),
    }
}

fn grouped(base: String) -> String {
    if base.chars().count() == 1 {
        base
    } else {
        format!("{{{base}}}")
    }
}

fn operator(sign: &str) -> &str {
    match sign {
        "∑" => "\\sum",
        "∏" => "\\prod",
        "∫" => "\\int",
        other => other,
    }
}

fn accent(mark: &str) -> &'static str {
    match mark {
        "\u{303}" => "tilde",
        "\u{304}" | "\u{305}" => "bar",
        "\u{307}" => "dot",
        "\u{308}" => "ddot",
        "\u{20D7}" => "vec",
        _ => "hat",
    }
}

fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '\\' => out.push_str("\\backslash "),
            '{' | '}' | '$' | '%' | '#' | '&' | '_' => out.extend(['\\', c]),
            '\n' | '\r' => out.push(' '),
            _ => out.push(c),
        }
    }
    out
}
