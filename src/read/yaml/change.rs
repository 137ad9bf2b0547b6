//! The record of a change.

use super::from_yaml::{Entries, entries};
use super::record::record;
use super::scalar::{prose, trimmed};
use crate::diagnostic::Spanned;
use crate::model::{Assessment, Change, Consultation, Moment, Submission};

record! {
    /// How the change was proposed, consulted on and decided.
    struct ChangeKeys as "`change`" {
        /// Its number in the register of changes.
        id: Option<String>,
        /// What it is called.
        title: Option<String>,
        /// Who proposed it.
        proposer | "proposed_by": Option<String>,
        /// Such as standard or fast track.
        process: Option<String>,
        /// What it does, and why.
        summary | "description": Option<String>,
        /// Each event and its date, in the order in which they are meant to happen.
        dates: Option<Entries<String, Spanned<Moment>>>,
        /// The times during which submissions are taken.
        periods | "submission_periods": Option<Vec<PeriodKeys>>,
        /// What each organisation said.
        submissions: Option<Vec<SubmissionKeys>>,
        /// How it bears on each objective.
        assessment | "assessments" | "objectives": Option<Vec<AssessmentKeys>>,
        /// What it costs to carry out.
        cost | "costs": Option<String>,
        /// What was decided.
        decision: Option<String>,
    }
}

record! {
    struct PeriodKeys as "a period" {
        /// What submissions call it.
        name: String,
        /// Its first day.
        opens | "from" | "start": Spanned<Moment>,
        /// Its last day.
        closes | "to" | "end": Spanned<Moment>,
    }
}

record! {
    struct SubmissionKeys as "a submission" {
        /// The organisation that made it.
        by | "organisation" | "organization" | "submitter" | "from": String,
        /// The name of the period in which it was made.
        period: Option<String>,
        /// Such as supports or opposes.
        position | "stance": Option<String>,
        /// What it says.
        summary | "comment": Option<String>,
    }
}

record! {
    struct AssessmentKeys as "an assessment" {
        /// The objective.
        objective: String,
        /// Such as better, consistent or worse.
        effect | "impact": String,
        /// Why.
        reason | "reasons" | "why": Option<String>,
    }
}

impl From<ChangeKeys> for Change {
    fn from(keys: ChangeKeys) -> Self {
        let period = |keys: PeriodKeys| Consultation {
            name: trimmed(keys.name),
            opens: keys.opens,
            closes: keys.closes,
        };
        let submission = |keys: SubmissionKeys| Submission {
            by: trimmed(keys.by),
            period: prose(keys.period),
            position: prose(keys.position),
            summary: prose(keys.summary),
        };
        let assessment = |keys: AssessmentKeys| Assessment {
            objective: trimmed(keys.objective),
            effect: trimmed(keys.effect),
            reason: prose(keys.reason),
        };
        Self {
            id: prose(keys.id),
            title: prose(keys.title),
            proposer: prose(keys.proposer),
            process: prose(keys.process),
            summary: prose(keys.summary),
            dates: entries(keys.dates).collect(),
            periods: keys.periods.into_iter().flatten().map(period).collect(),
            submissions: (keys.submissions.into_iter().flatten().map(submission)).collect(),
            assessment: (keys.assessment.into_iter().flatten().map(assessment)).collect(),
            cost: prose(keys.cost),
            decision: prose(keys.decision),
        }
    }
}
