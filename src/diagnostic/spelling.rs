//! Messages name commands and options as the front end spells them.
//!
//! A name is spelled as its message is put together, so no finished text is ever searched or
//! rewritten.

use std::fmt;
use std::sync::{PoisonError, RwLock};

/// Something that a message tells the user to give or to call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mention<'a> {
    /// A command, such as `show`, with any arguments. Those are spelled already.
    Command(&'a str, &'a [&'a str]),
    /// An argument or option by its name in the request, such as `keep_going`, with any value.
    Option(&'a str, Option<&'a str>),
}

/// As the library names it.
impl fmt::Display for Mention<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Command(name, arguments) => f.write_str(&[&[name], arguments].concat().join(" ")),
            Self::Option(name, None) => f.write_str(name),
            Self::Option(name, Some(value)) => write!(f, "{name}: {value}"),
        }
    }
}

static SPELLING: RwLock<fn(Mention<'_>) -> String> = RwLock::new(|mention| mention.to_string());

/// Sets how messages spell commands and options from now on, throughout the process.
///
/// By default they have their names in this library: `show water@1`, `sweep: USAGE`.
///
/// ```
/// use rulediff::front_end::{Mention, spell_with};
///
/// spell_with(|mention| match mention {
///     Mention::Command(name, arguments) => format!("{name}({})", arguments.join(", ")),
///     Mention::Option(name, Some(value)) => format!("{name}={value:?}"),
///     Mention::Option(name, None) => format!("{name}="),
///     other => other.to_string(),
/// });
/// # let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/src/api/starter");
/// let workspace = rulediff::Workspace::open(folder)?;
/// let error = workspace.call(rulediff::request::Run::new("water@1")).unwrap_err();
/// assert_eq!(
///     error.diagnostics()[0].fix(),
///     Some(r#"name a case with `case=` (`list()` shows them), or use `set="USAGE=VALUE"`"#)
/// );
/// # Ok::<(), rulediff::Error>(())
/// ```
pub fn spell_with(spelling: fn(Mention<'_>) -> String) {
    *SPELLING.write().unwrap_or_else(PoisonError::into_inner) = spelling;
}

fn spell(mention: Mention<'_>) -> String {
    let spelling = *SPELLING.read().unwrap_or_else(PoisonError::into_inner);
    spelling(mention)
}

pub(crate) fn command(name: &str, arguments: &[&str]) -> String {
    spell(Mention::Command(name, arguments))
}

pub(crate) fn option(name: &str) -> String {
    spell(Mention::Option(name, None))
}

pub(crate) fn option_with(name: &str, value: &str) -> String {
    spell(Mention::Option(name, Some(value)))
}
