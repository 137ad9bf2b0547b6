//! Prints why each output moves between two versions, and then the Markdown report.
//!
//! ```sh
//! cargo run --example impact -- . mrcp@4 mrcp@fuel-14h 2011-fuel
//! ```

use std::error::Error;
use std::io::{Write, stdout};

use rulediff::{Format, Inputs, Workspace};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let [folder, old, new, case] = arguments.as_slice() else {
        return Err("usage: impact WORKSPACE OLD NEW CASE".into());
    };
    let workspace = Workspace::open(folder)?;
    let (old, new) = (workspace.resolve(old)?, workspace.resolve(new)?);
    let impact = workspace.impact(&old, &new, &Inputs::case(case))?;

    let mut out = stdout().lock();
    for output in impact.outputs() {
        for cause in &output.contributions {
            let names = if cause.names.is_empty() {
                "rounding".to_owned()
            } else {
                cause.names.join(", ")
            };
            writeln!(
                out,
                "{}: {:+.2} {} from {names}",
                output.name, cause.amount, output.unit
            )?;
        }
    }
    Ok(out.write_all(&impact.render(Format::Markdown)?)?)
}
