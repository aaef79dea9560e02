use otf_regex::{Checkpoint, Keep, Patterns, Scope};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // By default, a pattern has to match the whole text.
    let dfa = otf_regex::compile(r"\p{Greek}+")?;
    assert!(dfa.accepts_word("λόγος".bytes()) && !dfa.accepts_word("a λόγος".bytes()));

    let checkpoint = &mut Checkpoint::unlimited();
    let search = Patterns::new(["^ab", "c+$"])?.scope(Scope::Search).table(checkpoint)?;
    assert!(search.is_match("abx") && search.is_match("xcc") && !search.is_match("xabcx"));

    // Of two patterns that match, the earlier one wins.
    let lexer = Patterns::new(["if", "[a-z]+"])?.table_with_outputs(Keep::Least, checkpoint)?;
    let (pattern, length) = lexer.longest_prefix("if x").ok_or("no token")?;
    assert_eq!((pattern.index(), length), (0, 2));
    Ok(())
}
