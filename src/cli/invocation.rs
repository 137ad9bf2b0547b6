//! The command line as a report shows it.

use crate::diagnostic::shell_word;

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
