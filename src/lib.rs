//! Diff versions of a rulebook, and report what the change does to the numbers.
//!
//! A rulebook is versioned YAML: clause text with its formulas. Open a [`Workspace`], resolve two
//! [`Version`]s, and evaluate, diff or compare them on some [`Inputs`]. Each result renders in
//! several [`Format`]s. Faults come back several at a time, as the [`Diagnostic`]s of an [`Error`].
//!
//! Every command, with all its options, is also a [request] that gives a [`Report`].
//!
//! ```
//! use rulediff::{Format, Inputs, Workspace};
//!
//! # let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/src/api/starter");
//! // The workspace that `rulediff init` makes.
//! let workspace = Workspace::open(folder)?;
//! let (old, new) = (workspace.resolve("water@1")?, workspace.resolve("water@pay-for-use")?);
//! let inputs = Inputs::case("household").set("USAGE", "100 kL/year");
//!
//! let bill = workspace.evaluate(&old, &inputs)?.number("BILL");
//! assert_eq!(bill, Some((420.0, "USD/year".to_owned())));
//! assert_eq!(workspace.diff(&old, &new)?.clauses().count(), 2);
//!
//! let impact = workspace.impact(&old, &new, &inputs)?;
//! let bill = &impact.outputs()[0];
//! assert_eq!(bill.delta, Some(-120.0));
//! assert_eq!(bill.contributions[0].names, ["SERVICE_CHARGE"]);
//! assert!(impact.render(Format::Markdown)?.starts_with(b"# Impact of"));
//! # Ok::<(), rulediff::Error>(())
//! ```

// The command line names the library as any other program would.
#[cfg(feature = "cli")]
extern crate self as rulediff;

mod analysis;
mod api;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod collections;
mod compare;
mod diagnostic;
mod formula;
mod limits;
mod model;
mod progress;
mod read;
mod report;
mod system;
mod threads;
mod workspace;
mod write;

pub use api::{
    Contribution, Diff, Evaluation, File, Impact, Inputs, Output, Report, Request, Schema, Version,
    Workspace, examples, front_end, init, request,
};
pub use diagnostic::{Diagnostic, Error, Result, Severity};
pub use progress::{Progress, Task};
pub use workspace::MemoryFolder;
pub use write::render::Format;

/// Runs the programs in the manual as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/guides/library.md")]
struct LibraryGuide;
