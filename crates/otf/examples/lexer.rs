//! A lexer: the longest match wins, and of two that are equally long, the earlier rule.

use otf::Checkpoint;
use otf::regex::Patterns;

const RULES: [(&str, &str); 5] = [
    ("keyword", "let|if|else"),
    ("name", r"\p{XID_Start}\p{XID_Continue}*"),
    ("number", r"[0-9]+(\.[0-9]+)?"),
    ("operator", "[-+*/]|[<>=]=?"),
    ("blank", r"\s+"),
];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let patterns = Patterns::new(RULES.map(|(_, pattern)| pattern))?;
    // This refuses a rule that can never win, and one with which the loop would not advance.
    let table = patterns.lexer(&mut Checkpoint::unlimited())?;

    let (mut rest, mut kinds) = ("let letter=größe*2.5", Vec::new());
    while !rest.is_empty() {
        let (rule, length) = table.longest_prefix(rest).ok_or("no rule matches")?;
        let (kind, (token, after)) = (RULES[rule.index()].0, rest.split_at(length));
        println!("{kind:8} {token:?}");
        kinds.push(kind);
        rest = after;
    }
    assert_eq!(kinds.join(" "), "keyword blank name operator name operator number");
    Ok(())
}
