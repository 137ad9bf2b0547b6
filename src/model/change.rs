//! The record of how a change was proposed, consulted on and decided.

use serde::Serialize;

use super::Moment;
use crate::diagnostic::Spanned;

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Change {
    pub id: Option<String>,
    pub title: Option<String>,
    pub proposer: Option<String>,
    /// Such as `standard` or `fast track`.
    pub process: Option<String>,
    pub summary: Option<String>,
    /// Each event and its date, in the order in which they are meant to happen.
    pub dates: Vec<(String, Spanned<Moment>)>,
    pub periods: Vec<Consultation>,
    pub submissions: Vec<Submission>,
    pub assessment: Vec<Assessment>,
    pub cost: Option<String>,
    pub decision: Option<String>,
}

impl Change {
    /// Its id and title, as far as it has them: `A-7: A lower rate`.
    pub fn caption(&self) -> Option<String> {
        match (&self.id, &self.title) {
            (Some(id), Some(title)) => Some(format!("{id}: {title}")),
            (id, title) => id.as_ref().or(title.as_ref()).cloned(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Consultation {
    pub name: String,
    pub opens: Spanned<Moment>,
    pub closes: Spanned<Moment>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Submission {
    /// The organisation that made it.
    pub by: String,
    /// The name of the period in which it was made.
    pub period: Option<String>,
    pub position: Option<String>,
    pub summary: Option<String>,
}

/// How the change bears on one objective.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Assessment {
    pub objective: String,
    pub effect: String,
    pub reason: Option<String>,
}
