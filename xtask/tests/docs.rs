//! The links in the manual and the READMEs lead somewhere.

use std::fs;
use std::path::{Path, PathBuf};

use xtask_support::cargo::workspace_root;

fn pages() -> Vec<PathBuf> {
    let entries = |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let root = workspace_root();
    let folders = ["", "docs", "benches", "xtask"].map(|name| root.join(name));
    let files =
        folders.into_iter().chain(entries(&root.join("crates"))).flat_map(|own| entries(&own));
    files.filter(|file| file.extension().is_some_and(|own| own == "md")).collect()
}

/// The text without its blocks of code.
fn prose(page: &Path) -> String {
    fs::read_to_string(page).unwrap().split("```").step_by(2).collect()
}

/// As GitHub names a heading.
fn anchor(heading: &str) -> String {
    let title = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    title.replace(|own: char| !own.is_alphanumeric() && own != '-' && own != '_', "")
}

fn leads_somewhere(page: &Path, link: &str) -> bool {
    let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
    let target = if file.is_empty() { page.into() } else { page.with_file_name(file) };
    let is_wanted = |line: &str| line.starts_with('#') && anchor(line) == wanted;
    target.exists() && (wanted.is_empty() || prose(&target).lines().any(is_wanted))
}

#[test]
fn every_link_within_the_repository_has_its_file_and_heading() {
    let (mut count, mut broken) = (0, Vec::new());
    for page in pages() {
        let text: String = prose(&page).split('`').step_by(2).collect();
        let links = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
        for link in links.filter(|link| !link.starts_with("https://")) {
            count += 1;
            broken.extend(
                (!leads_somewhere(&page, link)).then(|| format!("{}: {link}", page.display())),
            );
        }
    }
    assert!(count > 50 && broken.is_empty(), "of {count} links, these are broken: {broken:#?}");
}
