//! Runs the commands that the README and the docs show.
//!
//! Each page starts in a scratch copy of the bundled rulebook and of `docs/samples`. A code block
//! marked `file=PATH` is saved there. In a `console` block, each `$` line is run and must succeed,
//! and every other line must be part of what it printed.

use std::fs;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use crate::support::*;

fn pages() -> Vec<String> {
    let names = fs::read_dir(Folder::repository().path("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().file_name());
    let docs = names
        .map(|name| format!("docs/{}", name.display()))
        .filter(|name| name.ends_with(".md"));
    docs.chain(["README.md".to_owned()]).collect()
}

/// Each fenced block's info string and text.
fn blocks(page: &str) -> Vec<(String, String)> {
    let (mut blocks, mut is_open) = (Vec::new(), false);
    for event in Parser::new(page) {
        match event {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))) => {
                blocks.push((info.into_string(), String::new()));
                is_open = true;
            }
            Event::Text(text) if is_open => blocks.last_mut().unwrap().1 += &text,
            _ => is_open = false,
        }
    }
    blocks
}

/// Runs one line, which may end in `> FILE` or a comment, and returns what it printed.
fn run(folder: &Folder, line: &str) -> String {
    let line = line.split(" # ").next().unwrap().replace('"', "'");
    let arguments = ["rulediff ", "cargo run --release -- "]
        .iter()
        .find_map(|program| line.strip_prefix(program));
    let arguments = arguments.unwrap_or_else(|| panic!("`{line}` is not a rulediff command"));
    let (arguments, file) = arguments
        .split_once(" > ")
        .map_or((arguments, None), |(arguments, file)| {
            (arguments, Some(file))
        });
    let printed = folder.ok(arguments);
    file.into_iter()
        .for_each(|file| folder.write(file.trim(), &printed));
    printed
}

fn follow(name: &str) -> usize {
    let (repository, folder) = (Folder::repository(), Folder::bundled());
    for sample in fs::read_dir(repository.path("docs/samples"))
        .unwrap()
        .map(Result::unwrap)
    {
        fs::copy(
            sample.path(),
            folder.path(sample.file_name().to_str().unwrap()),
        )
        .unwrap();
    }
    let (mut commands, mut printed) = (0, String::new());
    for (info, text) in blocks(&repository.read(name)) {
        if let Some((_, path)) = info.split_once("file=") {
            folder.write(path, &text);
        }
        for line in text.lines() {
            match line.strip_prefix("$ ") {
                _ if info != "console" => assert!(
                    !line.starts_with("rulediff ") || info != "sh",
                    "{name}: `{line}` is not run"
                ),
                Some(command) => (commands, printed) = (commands + 1, run(&folder, command)),
                None => assert!(
                    printed.contains(line.trim_matches([' ', '…'])),
                    "{name}: `{line}` is not in:\n{printed}"
                ),
            }
        }
    }
    commands
}

#[test]
fn every_command_shown_works() {
    assert!(pages().iter().map(|name| follow(name)).sum::<usize>() > 50);
}

#[test]
fn every_link_to_a_file_of_the_project_leads_somewhere() {
    let repository = Folder::repository();
    for name in pages() {
        for event in Parser::new_ext(
            &repository.read(&name),
            pulldown_cmark::Options::ENABLE_TABLES,
        ) {
            if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
                && let Some(path) = dest_url
                    .split('#')
                    .next()
                    .filter(|path| !path.is_empty() && !path.contains(':'))
            {
                assert!(
                    repository.path(&name).with_file_name(path).exists(),
                    "{name}: {path}"
                );
            }
        }
    }
}

#[test]
fn the_readme_quotes_the_report_as_it_is() {
    let repository = Folder::repository();
    let (readme, report) = (
        repository.read("README.md"),
        repository.read("reports/fuel.md"),
    );
    let quoted: Vec<&str> = readme
        .lines()
        .filter_map(|line| line.strip_prefix("> "))
        .collect();
    assert!(quoted.len() > 3);
    assert_has(&report, &quoted);
}
