//! Generates each lexer as a user would, and from the same rules an enum for logos.

mod rules;

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::Result;
use otf_regex::{Checkpoint, PatternId, Patterns};

use self::rules::Rules;

const ASCII_NAME: &str = "[a-zA-Z_][a-zA-Z0-9_]*";

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(std::env::var("OUT_DIR")?);
    for (name, rules) in [
        ("json", rules::json()),
        ("python", rules::python(r"[\p{XID_Start}_]\p{XID_Continue}*", "")),
        ("ascii_python", rules::python(ASCII_NAME, "")),
        ("bounded_python", rules::python(ASCII_NAME, r"(?-u:\b)")),
    ] {
        std::fs::write(folder.join(format!("{name}_otf.rs")), for_otf(&rules)?)?;
        std::fs::write(folder.join(format!("{name}_logos.rs")), for_logos(&rules)?)?;
    }
    Ok(())
}

fn for_otf(Rules { kept, skipped }: &Rules) -> Result<String> {
    let patterns = Patterns::new(kept.iter().map(String::as_str).chain(skipped.iter().copied()))?;
    let table = patterns.lexer(&mut Checkpoint::unlimited())?;
    Ok(table.skipping(PatternId::first(kept.len() + skipped.len()).skip(kept.len())).to_rust())
}

fn for_logos(Rules { kept, skipped }: &Rules) -> Result<String> {
    let mut source = String::from("#[derive(logos::Logos)]\n");
    for pattern in *skipped {
        writeln!(source, "#[logos(skip({pattern:?}, priority = 0, allow_greedy = true))]")?;
    }
    source += "pub enum Rule {\n";
    for (index, pattern) in kept.iter().enumerate() {
        let priority = kept.len() - index;
        writeln!(source, "    #[regex({pattern:?}, priority = {priority})] Number{index},")?;
    }
    Ok(source + "}\n")
}
