//! The command line as reports and messages show it.

use rulediff::front_end::{Mention, shell_word};

/// Options that say where things are or go, and change nothing in a result. Each takes a value.
const INCIDENTAL: [&str; 7] = [
    "-C",
    "-o",
    "--out",
    "--format",
    "--fail-above",
    "--threads",
    "--rejects",
];

/// The command that is running, as it would give the same result anywhere.
pub(super) fn this_command() -> String {
    let mut arguments = std::env::args_os()
        .skip(1)
        .map(|argument| argument.to_string_lossy().into_owned());
    let mut words = vec!["rulediff".to_owned()];
    while let Some(argument) = arguments.next() {
        let has_value = |option: &&str| {
            argument
                .strip_prefix(*option)
                .is_some_and(|value| option.len() == 2 || value.starts_with('='))
        };
        if INCIDENTAL.contains(&argument.as_str()) {
            arguments.next();
        } else if !INCIDENTAL.iter().any(has_value) {
            words.push(shell_word(&argument));
        }
    }
    words.join(" ")
}

/// How a command or an option of the library is typed here.
pub(super) fn spell(mention: Mention<'_>) -> String {
    match mention {
        Mention::Command(name, arguments) => [&["rulediff", name], arguments].concat().join(" "),
        Mention::Option(name, Some(value)) => format!("{} {value}", label(name)),
        Mention::Option(name, None) => label(name),
        #[allow(
            unreachable_patterns,
            reason = "outside this crate, there may be more kinds"
        )]
        other => other.to_string(),
    }
}

fn label(name: &str) -> String {
    match name {
        "old" | "new" | "base" | "edited_copy" | "instrument" | "clause" | "file" => {
            name.to_uppercase()
        }
        "reference" => "REF".to_owned(),
        "targets" => "argument".to_owned(),
        "out" => "-o".to_owned(),
        "workspace" => "-C".to_owned(),
        flag => format!("--{}", flag.replace('_', "-")),
    }
}
