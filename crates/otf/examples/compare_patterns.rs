//! Deciding whether two patterns match the same texts, and finding one on which they differ.

use otf::regex::Patterns;
use otf::{Checkpoint, Verdict};

fn difference(first: &str, second: &str) -> Result<Option<String>, Box<dyn std::error::Error>> {
    let checkpoint = &mut Checkpoint::unlimited();
    let first = Patterns::new([first])?.nfa(checkpoint)?;
    let second = Patterns::new([second])?.nfa(checkpoint)?;
    let Verdict::Fails(word) = otf::equivalent(&first, &second, checkpoint)? else {
        return Ok(None);
    };
    // The letters are bytes, named by their values.
    let bytes = word.iter().map(|name| name.parse()).collect::<Result<_, _>>()?;
    Ok(Some(String::from_utf8(bytes)?))
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    assert_eq!(difference("(a*b)*a*", "[ab]*")?, None);
    let text = difference(r"\d+", "[0-9]+")?.ok_or("they match the same texts")?;
    println!(r"only \d+ matches {text}");
    assert!(!text.is_ascii());
    Ok(())
}
