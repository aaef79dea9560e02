//! Inputs from files and folders.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

/// Texts in one language that are timed together.
pub(crate) struct Input {
    pub(crate) name: String,
    /// That of the language's files.
    pub(crate) extension: &'static str,
    /// Each with its name.
    pub(crate) texts: Vec<(String, String)>,
}

/// An input for each language of which there are files at or under a path.
pub(crate) fn read(path: &Path) -> Result<Vec<Input>> {
    let (files, mut inputs) = (files_under(path)?, Vec::new());
    for extension in ["json", "py"] {
        let mut texts = Vec::new();
        for file in files.iter().filter(|file| file.extension().is_some_and(|own| own == extension))
        {
            let name = file.display().to_string();
            match String::from_utf8(std::fs::read(file).with_context(|| name.clone())?) {
                Ok(text) => texts.push((name, text)),
                Err(_) => eprintln!("left out {name}: logos needs UTF-8"),
            }
        }
        if !texts.is_empty() {
            inputs.push(Input { name: path.display().to_string(), extension, texts });
        }
    }
    ensure!(!inputs.is_empty(), "{}: no .json or .py file in UTF-8", path.display());
    Ok(inputs)
}

fn files_under(path: &Path) -> Result<Vec<PathBuf>> {
    let name = || path.display().to_string();
    if !path.metadata().with_context(name)?.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let mut files = Vec::new();
    for entry in path.read_dir().with_context(name)? {
        let entry = entry.with_context(name)?;
        // A link may dangle, or lead in a circle.
        if !entry.file_type()?.is_symlink() {
            files.extend(files_under(&entry.path())?);
        }
    }
    files.sort();
    Ok(files)
}
