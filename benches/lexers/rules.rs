//! The rules of each language, from which both sides are generated.

/// What a lexer is made from. Of two equally long matches, the earlier rule wins.
pub(crate) struct Rules {
    pub(crate) kept: Vec<String>,
    /// These are numbered after the others.
    pub(crate) skipped: &'static [&'static str],
}

const PYTHON_KEYWORDS: &str = "False None True and as assert async await break class continue def \
    del elif else except finally for from global if import in is lambda nonlocal not or pass raise \
    return try while with yield";

const PYTHON_OPERATORS: &str = "+ - * ** / // % @ << >> & | ^ ~ := < > <= >= == != ( ) [ ] { } , \
    : . ... ; = -> += -= *= /= //= %= @= &= |= ^= >>= <<= **=";

/// A pattern for each word of a list.
fn literals(words: &str) -> impl Iterator<Item = String> {
    let escaped = |character: char| {
        if character.is_alphabetic() {
            character.to_string()
        } else {
            format!(r"\x{:02X}", u32::from(character))
        }
    };
    words.split(' ').map(move |word| word.chars().map(escaped).collect())
}

pub(crate) fn json() -> Rules {
    let others = [
        r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
        r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
    ];
    let kept = literals("{ } [ ] : , true false null").chain(others.map(String::from)).collect();
    Rules { kept, skipped: &[r"[ \t\r\n]+"] }
}

/// Python, with this pattern for its names, and this one after each keyword.
pub(crate) fn python(name: &str, after_keyword: &str) -> Rules {
    let (digits, prefix) = ("[0-9](_?[0-9])*", "([rRbBuUfF]|[rR][bBfF]|[bBfF][rR])?");
    let exponent = format!("[eE][+-]?{digits}");
    let short = |quote| format!(r"{prefix}{quote}([^{quote}\\\n]|\\(?s:.))*{quote}");
    let long = |quote| {
        format!(r"{prefix}{quote}{{3}}({quote}{{0,2}}([^{quote}\\]|\\(?s:.)))*{quote}{{3}}")
    };
    let others = [
        name.to_owned(),
        format!("{digits}[jJ]?|0[xX](_?[0-9a-fA-F])+|0[oO](_?[0-7])+|0[bB](_?[01])+"),
        format!(r"(({digits}\.({digits})?|\.{digits})({exponent})?|{digits}{exponent})[jJ]?"),
        format!("{}|{}", short('"'), short('\'')),
        format!("{}|{}", long('"'), long('\'')),
        r"\r?\n".to_owned(),
    ];
    let keywords = literals(PYTHON_KEYWORDS).map(|keyword| keyword + after_keyword);
    let kept = keywords.chain(literals(PYTHON_OPERATORS)).chain(others).collect();
    Rules { kept, skipped: &[r"[ \t\x0C]+", r"#[^\r\n]*", r"\\\r?\n"] }
}
