//! Scratch workspaces, and ways to run the binary in one.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// A folder to run `rulediff` in.
#[derive(Debug)]
pub struct Folder {
    path: PathBuf,
    _scratch: Option<TempDir>,
}

/// What one run printed.
pub struct Ran {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    /// The repository, which is itself a workspace.
    pub fn repository() -> Self {
        Self {
            path: env!("CARGO_MANIFEST_DIR").into(),
            _scratch: None,
        }
    }

    /// A scratch folder that holds each `(path, text)`.
    pub fn with(files: &[(&str, &str)]) -> Self {
        let scratch = TempDir::new().unwrap();
        let folder = Self {
            path: scratch.path().to_owned(),
            _scratch: Some(scratch),
        };
        for (path, text) in files {
            folder.write(path, text);
        }
        folder
    }

    /// A scratch copy of the bundled rulebook.
    pub fn bundled() -> Self {
        let folder = Self::with(&[]);
        for part in ["rules", "procedures"] {
            copy(&Self::repository().path(part), &folder.path(part));
        }
        folder
    }

    /// A scratch copy of a folder of the repository.
    pub fn copy_of(path: &str) -> Self {
        let folder = Self::with(&[]);
        copy(&Self::repository().path(path), &folder.path);
        folder
    }

    pub fn path(&self, relative: &str) -> PathBuf {
        self.path.join(relative)
    }

    pub fn write(&self, relative: &str, bytes: impl AsRef<[u8]>) {
        let path = self.path(relative);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }

    pub fn read(&self, relative: &str) -> String {
        fs::read_to_string(self.path(relative)).unwrap()
    }

    /// Replaces `old`, which must be there, in a file.
    pub fn edit(&self, relative: &str, old: &str, new: &str) {
        let text = self.read(relative);
        assert!(text.contains(old), "{relative} lacks {old:?}");
        self.write(relative, text.replace(old, new));
    }

    /// The command for `line`, which is split at spaces outside quotes of whichever kind is first.
    pub fn command(&self, line: &str) -> Command {
        let quote = line.chars().find(|c| ['\'', '"'].contains(c));
        let parts = line.split(quote.unwrap_or('"')).enumerate();
        let words = parts.flat_map(|(i, part)| match i % 2 {
            0 => part.split_whitespace().collect(),
            _ => vec![part],
        });
        let mut command = Command::new(env!("CARGO_BIN_EXE_rulediff"));
        command
            .args(words)
            .current_dir(&self.path)
            .env_remove("CLICOLOR_FORCE");
        command
    }

    pub fn run(&self, line: &str) -> Ran {
        let output = self.command(line).output().unwrap();
        Ran {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    /// The standard output of a run that must succeed.
    #[track_caller]
    pub fn ok(&self, line: &str) -> String {
        let ran = self.run(line);
        assert_eq!(
            ran.status, 0,
            "`{line}` failed:\n{}{}",
            ran.stdout, ran.stderr
        );
        ran.stdout
    }

    #[track_caller]
    pub fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.ok(&format!("{line} --format json"))).unwrap()
    }

    /// Asserts that the input is refused, with each of `parts` in the message.
    #[track_caller]
    pub fn refuses(&self, line: &str, parts: &[&str]) {
        let ran = self.run(line);
        assert_eq!(
            (ran.status, ran.stdout.as_str()),
            (2, ""),
            "`{line}`:\n{}",
            ran.stderr
        );
        assert_has(&ran.stderr, parts);
    }
}

#[track_caller]
pub fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in:\n{text}");
    }
}

#[track_caller]
pub fn assert_near(actual: &Value, expected: f64, tolerance: f64) {
    let near = actual
        .as_f64()
        .is_some_and(|actual| (actual - expected).abs() <= tolerance);
    assert!(near, "{actual} is not within {tolerance} of {expected}");
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in fs::read_dir(from).unwrap() {
        let entry = entry.unwrap();
        if entry.path().is_dir() {
            copy(&entry.path(), &to.join(entry.file_name()));
        } else {
            fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}
