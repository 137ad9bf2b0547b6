//! The shape of `src/`.

use std::fs;
use std::path::{Path, PathBuf};

/// From the bottom up.
const LAYERS: [&str; 13] = [
    "collections",
    "diagnostic",
    "limits",
    "threads",
    "formula",
    "model",
    "read",
    "workspace",
    "compare",
    "analysis",
    "report",
    "api",
    "cli",
];

/// The Rust files of a module, less those that hold only tests.
fn sources(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        _ if path.file_stem().is_some_and(|stem| stem == "tests") => Vec::new(),
        Ok(entries) => entries
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect(),
        Err(_) => Vec::from_iter(Some(path.with_extension("rs")).filter(|file| file.exists())),
    }
}

#[test]
fn each_folder_uses_only_those_below_it() {
    for (height, layer) in LAYERS.iter().enumerate() {
        let files = sources(
            &Path::new(env!("CARGO_MANIFEST_DIR"))
                .join("src")
                .join(layer),
        );
        assert!(!files.is_empty(), "{layer}");
        for file in files {
            let text = fs::read_to_string(&file).unwrap();
            let above = LAYERS[height + 1..]
                .iter()
                .find(|above| text.contains(&format!("crate::{above}")));
            assert_eq!(above, None, "{}", file.display());
        }
    }
}
