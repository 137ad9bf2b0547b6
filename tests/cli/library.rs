//! The public types, used as another program would use them.

use rulediff::Workspace;

use crate::support::Folder;

#[test]
fn a_diff_is_not_empty_when_only_the_outputs_differ() {
    let clauses = "[{id: 1, text: Fees., defines: {A: {value: 1}, B: {value: 2}}}]";
    let first = format!("{{version: 1, effective: 2020-01-01, outputs: [A], clauses: {clauses}}}");
    let folder = Folder::with(&[
        ("rules/r/1.yaml", &first),
        (
            "rules/r/p.yaml",
            "{version: p, status: proposed, amends: 1, outputs: [B]}",
        ),
    ]);
    let workspace = Workspace::open(folder.path(".")).unwrap();
    let [old, new] = ["r@1", "r@p"].map(|reference| workspace.resolve(reference).unwrap());
    assert!(workspace.diff(&old, &old).unwrap().is_empty());
    assert!(!workspace.diff(&old, &new).unwrap().is_empty());
}
