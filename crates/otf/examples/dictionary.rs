//! A dictionary as a minimal DFA, in which words share their beginnings and their ends.

use otf::regex::Patterns;
use otf::{Checkpoint, ops};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let checkpoint = &mut Checkpoint::unlimited();
    let words = ["walk", "walks", "walked", "walking", "talk", "talks", "talked", "talking"];
    let dictionary = Patterns::words(words).dfa(checkpoint)?;
    println!("{} words in {} states", words.len(), dictionary.state_count());
    assert!(dictionary.accepts_word(b"talked") && !dictionary.accepts_word(b"stalked"));

    // A crossword: the first word that fits a pattern.
    let clue = Patterns::new(["w.l...."])?.nfa(checkpoint)?;
    let fitting = ops::intersection(&dictionary.to_nfa(), &clue, checkpoint)?;
    let word = ops::shortest_accepted(&fitting).ok_or("no word fits")?;
    let word = String::from_utf8(fitting.alphabet().values(&word).ok_or("not bytes")?)?;
    println!("w.l.... is {word}");
    assert_eq!(word, "walking");
    Ok(())
}
