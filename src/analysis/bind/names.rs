//! The quantities that a user asks for by name.

use super::Binder;
use crate::collections::IndexSet;
use crate::diagnostic::{Code, Diagnostic, Error, Result, Span, command};
use crate::formula::Name;

impl Binder<'_> {
    /// Those asked for or else every side's own, the last side's first.
    pub fn outputs(&self, asked: &[String]) -> Result<Vec<Name>> {
        let names: IndexSet<Name> = match asked {
            [] => self
                .sides
                .iter()
                .rev()
                .flat_map(|side| side.outputs())
                .collect(),
            _ => self.quantities("output", asked)?.into_iter().collect(),
        };
        Ok(names.into_iter().collect())
    }

    /// The quantities that the option `option` names, each of which some side must define.
    pub fn quantities(&self, option: &str, names: &[String]) -> Result<Vec<Name>> {
        let defined = || self.sides.iter().flat_map(|side| side.defined.keys());
        let find = |name: &String| {
            defined()
                .find(|known| known.as_str() == name.trim())
                .cloned()
                .ok_or_else(|| {
                    Diagnostic::error(format!("there is no quantity `{name}`"))
                        .coded(Code::UnknownName)
                        .at(&Span::argument(option, name))
                        .hint(format!(
                            "`{}` lists each clause's quantities",
                            command("show", &[])
                        ))
                        .suggest(name, defined().map(Name::as_str))
                })
        };
        Error::all(names.iter().map(|name| Ok(find(name)?)))
    }
}
