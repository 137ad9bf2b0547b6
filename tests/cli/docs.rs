//! Runs the commands that the README and the docs show.
//!
//! Each page starts in a scratch copy of the bundled rulebook and of `docs/samples`. A code block
//! marked `file=PATH` is saved there. In a `console` block, each `$` line is run and must succeed,
//! and every other line must be part of what it printed.

use std::fs;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag, TagEnd};

use crate::support::*;

/// The README, and every page in `docs` and the folders below it.
fn pages() -> Vec<String> {
    let (mut pages, mut folders) = (vec!["README.md".to_owned()], vec!["docs".to_owned()]);
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(Folder::repository().path(&folder)).unwrap() {
            let entry = entry.unwrap();
            let name = format!("{folder}/{}", entry.file_name().display());
            if entry.path().is_dir() {
                folders.push(name);
            } else if name.ends_with(".md") {
                pages.push(name);
            }
        }
    }
    pages
}

/// The anchor that GitHub gives to each heading.
fn anchors(page: &str) -> Vec<String> {
    let (mut headings, mut is_open) = (Vec::new(), false);
    for event in Parser::new(page) {
        match event {
            Event::Start(Tag::Heading { .. }) => {
                headings.push(String::new());
                is_open = true;
            }
            Event::Text(text) | Event::Code(text) if is_open => {
                *headings.last_mut().unwrap() += &text.to_lowercase().replace(' ', "-");
            }
            Event::End(TagEnd::Heading(_)) => is_open = false,
            _ => {}
        }
    }
    for heading in &mut headings {
        heading.retain(|letter| letter.is_alphanumeric() || "-_".contains(letter));
    }
    headings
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
    let arguments = ["rulediff ", "cargo run -- "]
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
fn every_link_leads_to_a_file_of_the_project_and_to_a_heading_in_it() {
    let repository = Folder::repository();
    for name in pages() {
        for event in Parser::new_ext(
            &repository.read(&name),
            pulldown_cmark::Options::ENABLE_TABLES,
        ) {
            if let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
                && !dest_url.contains(':')
            {
                let (path, anchor) = dest_url.split_once('#').unwrap_or((&dest_url, ""));
                let mut target = repository.path(&name);
                if !path.is_empty() {
                    target.set_file_name(path);
                }
                assert!(target.exists(), "{name}: {dest_url}");
                if !anchor.is_empty() {
                    let anchors = anchors(&fs::read_to_string(target).unwrap());
                    assert!(anchors.contains(&anchor.to_owned()), "{name}: {dest_url}");
                }
            }
        }
    }
}

#[test]
fn every_path_that_the_architecture_names_exists() {
    let repository = Folder::repository();
    for event in Parser::new(&repository.read("docs/architecture.md")) {
        if let Event::Code(path) = event
            && path.contains('/')
            && !path.contains(' ')
        {
            assert!(repository.path(&path).exists(), "{path}");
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
