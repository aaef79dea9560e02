//! A lexer: the longest match wins, and of two that are equally long, the earlier rule.

use otf::Checkpoint;
use otf::regex::{PatternId, Patterns, Token};

const RULES: [(&str, &str); 5] = [
    ("blank", r"\s+"),
    ("keyword", "let|if|else"),
    ("name", r"\p{XID_Start}\p{XID_Continue}*"),
    ("number", r"[0-9]+(\.[0-9]+)?"),
    ("operator", "[-+*/]|[<>=]=?"),
];
const BLANK: PatternId = PatternId::new(0);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let patterns = Patterns::new(RULES.map(|(_, pattern)| pattern))?;
    // This refuses a rule that can never win, and one that matches the empty text.
    let table = patterns.lexer(&mut Checkpoint::unlimited())?.skipping([BLANK]);

    let (text, mut kinds) = ("let letter=größe*2.5", Vec::new());
    for token in table.tokens(text) {
        let Token { rule, span } = token?;
        let kind = RULES[rule.index()].0;
        println!("{kind:8} {:?}", &text[span]);
        kinds.push(kind);
    }
    assert_eq!(kinds.join(" "), "keyword name operator name operator number");
    Ok(())
}
