//! The patterns of the benchmark.

use otf::regex::Scope;

pub(crate) struct Case {
    pub(crate) name: &'static str,
    pub(crate) patterns: Vec<String>,
    pub(crate) scope: Scope,
    /// Whether the peer takes too long to be run many times.
    pub(crate) is_slow_for_peer: bool,
}

const KEYWORDS: &str = "as async await break const continue crate dyn else enum extern false fn for \
    if impl in let loop match mod move mut pub ref return self Self static struct super trait true \
    type unsafe use where while";
const PUNCTUATION: &str = "+ - * / % ^ ! & | && || << >> += -= *= /= %= ^= &= |= <<= >>= = == != > < \
    >= <= @ _ . .. ... ..= , ; : :: -> => # $ ? ~ { } [ ] ( )";

/// The tokens of Rust, with these names.
fn lexer(name: &str) -> Vec<String> {
    let escaped = |mark: &str| mark.bytes().map(|byte| format!(r"\x{byte:02x}")).collect();
    let escape = r#"\\([nrt0\\'"]|x[0-7][0-9a-fA-F]|u\{[0-9a-fA-F]{1,6}\})"#;
    let others = [
        name.into(),
        format!("'{name}"),
        "([0-9][0-9_]*|0x[0-9a-fA-F_]+|0o[0-7_]+|0b[01_]+)([iu](8|16|32|64|128|size))?".into(),
        r"[0-9][0-9_]*\.[0-9][0-9_]*([eE][-+]?[0-9_]+)?(f32|f64)?".into(),
        format!(r#"b?"([^"\\]|{escape})*""#),
        format!(r"b?'([^'\\\n]|{escape})'"),
        r"//[^\n]*".into(),
        r"/\*([^*]|\*+[^*/])*\*+/".into(),
        r"\s+".into(),
    ];
    KEYWORDS
        .split(' ')
        .map(String::from)
        .chain(PUNCTUATION.split(' ').map(escaped))
        .chain(others)
        .collect()
}

/// Words of 4 to 11 letters that look random.
fn keywords(count: u64) -> Vec<String> {
    let word = |index: u64| {
        let hash = (index + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = (hash ^ hash >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93);
        (0..4 + (hash >> 61) as u32)
            .map(|at| char::from(b'a' + (hash / 26_u64.pow(at) % 26) as u8))
            .collect()
    };
    (0..count).map(word).collect()
}

/// An object with bounded strings and lists, as tools for constrained generation write it.
fn json_schema() -> String {
    let string = |most: usize| format!(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]){{1,{most}}}""#);
    let list = |item: &str, most: usize| format!(r"\[ ?({item}(, ?{item}){{0,{}}})? ?\]", most - 1);
    let fields = [
        ("name", string(40)),
        ("age", "(0|[1-9][0-9]{0,2})".into()),
        ("role", r#""(admin|editor|viewer)""#.into()),
        ("tags", list(&string(20), 10)),
        ("scores", list(r"-?(0|[1-9][0-9]{0,5})(\.[0-9]{1,4})?", 20)),
        ("about", string(200)),
    ];
    format!(r"\{{ ?{} ?\}}", fields.map(|(key, value)| format!(r#""{key}": ?{value}"#)).join(", ?"))
}

pub(crate) fn all() -> Vec<Case> {
    let case = |name, patterns, scope| Case { name, patterns, scope, is_slow_for_peer: false };
    let slow = |case| Case { is_slow_for_peer: true, ..case };
    let one = |name, pattern: &str| case(name, vec![pattern.into()], Scope::Whole);
    vec![
        one("date", "[0-9]{4}-[0-9]{2}-[0-9]{2}"),
        case("lexer-ascii", lexer("[a-zA-Z_][a-zA-Z0-9_]*"), Scope::Whole),
        case("lexer-unicode", lexer(r"[_\p{XID_Start}]\p{XID_Continue}*"), Scope::Whole),
        slow(case("keywords-search", keywords(1000), Scope::Search)),
        slow(case("keywords-suffix", keywords(1000), Scope::Suffix)),
        one("json-schema", &json_schema()),
        one("word-characters-5", r"\w{1,5}"),
        slow(one("word-characters-50", r"\w{1,50}")),
        one("counted-repeat-10", "[ac]{0,10}a[ac]{0,10}"),
        slow(one("counted-repeat-20", "[ac]{0,20}a[ac]{0,20}")),
    ]
}
