//! Patterns in Python's syntax, with the answers that `re` of Python 3.11.7 gives.

use otf_regex::{Checkpoint, Doubt, PatternError, Patterns, Scope, Syntax};

/// A pattern, texts that it matches, and texts that it does not.
type Example = (&'static str, &'static [&'static str], &'static [&'static str]);
/// A pattern, the column of its fault, and a part of the cause.
type Fault = (&'static str, usize, &'static str);

const FULLMATCH: &[Example] = &[
    ("a{", &["a{"], &["a"]),
    ("a{}", &["a{}"], &["a"]),
    ("{a}", &["{a}"], &[]),
    ("a{1, 2}", &["a{1, 2}"], &["a"]),
    ("a{,3}", &["", "aaa"], &["aaaa"]),
    ("a{,}", &["", "aaaa"], &["a{,}"]),
    ("a{2}?b+?", &["aab"], &["b"]),
    ("a{٢}", &["a{٢}"], &["aa"]),
    ("[]a]", &["]", "a"], &["["]),
    ("[^]a]", &["b", "\n"], &["]"]),
    ("[a-]", &["-", "a"], &["b"]),
    (r"[\w-]", &["-", "é"], &["+"]),
    ("[--/]", &["."], &["0"]),
    ("[a-c-e]", &["-", "e"], &["d"]),
    (r"[\b]", &["\u{8}"], &["b"]),
    ("[a&&b]", &["&", "a"], &["c"]),
    ("[[:alpha:]]", &[":]"], &["a"]),
    (r"\0\07\101\1010", &["\0\u{7}AA0"], &[]),
    (r"\08", &["\08"], &[]),
    (r"[\1\18]", &["\u{1}", "8"], &["1"]),
    (r"\x41\u00e9\U00010400", &["Aé𐐀"], &[]),
    (r"\a\f\v\é\_\<", &["\u{7}\u{C}\u{B}é_<"], &[]),
    (r"a|\ud800", &["a"], &["", "�"]),
    (r"[\ud7ff-\udfff]", &["\u{D7FF}"], &["\u{E000}"]),
    (r"[^\ud800]", &["a", "\u{E000}"], &[]),
    (r"\ud801\udc00", &[], &["𐐀"]),
    (r"a(?#x\)y)*", &["", "aa"], &[]),
    ("(?P<é_1>a)(?P<b>b)", &["ab"], &[]),
    ("(?:ab)*(?:)+(?:^)?", &["abab"], &["abb"]),
    ("(?:a*)*", &["aa"], &[]),
    ("ab|ac|a", &["a", "ac"], &["b"]),
    ("(?x) a * # c \\\n d\n b", &["aab"], &["db"]),
    (r"(?x)[ #]\ a{1, 2}", &["# a{1,2}"], &["# a"]),
    ("(?x)a\u{A0}", &["a\u{A0}"], &["a"]),
    ("(?x: a )b c", &["ab c"], &["abc"]),
    ("(?#c)(?x) (?i)a|b c", &["A", "BC"], &["b c"]),
    ("(?i)a(?-i:b)", &["Ab"], &["AB"]),
    (".(?s:.)", &["\u{D}\n"], &["\n\n"]),
    ("a$", &["a"], &["a\n"]),
    (r"a$\n", &["a\n"], &[]),
    (r"a$\nb", &[], &["a\nb"]),
    (r"(?m)a$\n^b", &["a\nb"], &[]),
    (r"a\Z\n", &[], &["a\n"]),
    (r"\B", &[], &[""]),
    (r"\w", &["²", "Ⅷ", "_"], &["\u{301}", "‿", "Ⓐ", "\u{1E030}"]),
    (r"\d", &["٣"], &["²", "\u{11F50}"]),
    (r"\s", &["\u{1C}", "\u{85}", "\u{2028}"], &["\u{200B}"]),
    (r"(?a)[\w\s]", &["a", "\u{B}"], &["é", "\u{1C}"]),
    (r"(?a)\w(?u:\w)", &["aé"], &["éa"]),
    ("(?i)i", &["I", "İ", "ı"], &[]),
    ("(?i)İ", &["i", "ı"], &["i\u{307}"]),
    ("(?i)[a-z]", &["İ", "ı", "ſ", "\u{212A}"], &["é"]),
    ("(?i)[^k]", &["a"], &["K", "\u{212A}"]),
    ("(?i)[^rs]", &["ß"], &["ſ"]),
    ("(?i)ß", &["ẞ"], &["ss", "s"]),
    ("(?i)ΐ", &["\u{1FD3}"], &[]),
    ("(?i)ƛ", &["ƛ"], &["\u{A7DC}"]),
    ("(?ai)[ké]", &["K"], &["\u{212A}", "É"]),
    ("(?i)𐐀", &["𐐀", "𐐨"], &[]),
    ("(?i)[𐐀]", &["𐐀", "𐐨"], &[]),
    ("(?i)[𐐀x]", &["X"], &["𐐀", "𐐨"]),
    ("(?i)[𐐨x]", &["𐐀", "𐐨"], &[]),
    ("(?i)a𐐀|ax", &["ax"], &["a𐐀"]),
    ("(?i)(𐐀)|x", &["𐐀", "𐐨"], &[]),
    ("(?ai)[𐐀-𐐁]", &["𐐀", "𐐨"], &[]),
    ("(?i)[ʼ-𐀀]", &["ŉ"], &["a"]),
    (r"(?a:\W)", &["é"], &[]),
];

const SEARCH: &[Example] = &[
    ("a$", &["ba", "a\n"], &["a\n\n", "a\nb", "a\u{D}\n"]),
    ("^$", &["", "\n"], &["\n\n", "a\n"]),
    ("(?m)^$", &["a\n"], &["a"]),
    (r"(?m)\Aa\Z", &["a"], &["a\n", "\na"]),
    (r"\B", &[" ", "ab"], &["", "a"]),
    (r"a\b", &["a\u{301}"], &["a²", "aé"]),
    (r"(?a)a\b", &["aé"], &["a_"]),
    (r"(?a:\W)", &["-"], &["é"]),
    (r"(?a:\W+)", &["é"], &[]),
    (r"(?a:\Wa|\Wb)c", &["-ac"], &["éac"]),
    (r"(?a)(?u:\w|-)", &["a"], &["é"]),
    (r"(?ai:[\Wk])", &["é"], &[]),
    (r"()(?a:\W)", &["é"], &[]),
];

/// `re` rejects these too.
const MALFORMED: &[Fault] = &[
    ("*", 1, "nothing"),
    ("a|{2}", 3, "nothing"),
    ("(?i)+", 5, "nothing"),
    ("é^*", 3, "anchor"),
    (r"\b{2}", 3, "anchor"),
    ("a**", 3, "repeated only"),
    ("a*?+", 4, "repeated only"),
    ("a*(?#)?", 7, "repeated only"),
    ("(?x)a* ?", 8, "repeated only"),
    ("a{2,1}", 2, "greater"),
    ("a{4294967295}", 2, "too large"),
    ("a[b", 2, "never closed"),
    ("[]", 1, "never closed"),
    ("[a-", 1, "never closed"),
    (r"[\w-a]", 2, "each end"),
    (r"[a-\d]", 2, "each end"),
    ("[ab-a]", 3, "ends before"),
    (r"a\", 2, "backslash"),
    (r"(?x)#\", 6, "backslash"),
    (r"\z", 1, "no escape"),
    (r"\p{L}", 1, "no escape"),
    (r"[\A]", 2, "no escape"),
    (r"[\8]", 2, "no escape"),
    (r"\400", 1, "octal"),
    (r"\x4", 1, "2 hexa"),
    (r"\x{41}", 1, "2 hexa"),
    (r"\u123", 1, "4 hexa"),
    (r"\U00110000", 1, "beyond"),
    ("a(b(c)", 2, "never closed"),
    ("a)", 2, "closes no"),
    ("(?#a", 1, "comment"),
    ("(?", 1, "no such"),
    ("(?R)", 1, "no such"),
    ("(?<a>b)", 1, "(?P<"),
    ("(?P<a", 5, "lacks"),
    ("(?P<>)", 5, "identifier"),
    ("(?P<1>)", 5, "identifier"),
    ("(?P<a>)(?P<a>)", 12, "earlier group"),
    ("a(?i)", 2, "at the start"),
    ("|(?i)", 2, "at the start"),
    ("((?i))", 2, "at the start"),
    ("(?:)(?i)", 5, "at the start"),
    ("(?L)", 3, "bytes"),
    ("(?iU)", 4, "unknown"),
    ("(?au:)", 4, "exclude"),
    ("(?u)(?a)", 5, "exclude"),
    ("(?-a:)", 4, "turned off"),
    ("(?i-i:)", 5, "on and off"),
    ("(?-:)", 4, "must follow"),
    ("(?-i)", 5, "`:` must come"),
    ("(?i", 4, "must come"),
];

const UNSUPPORTED: &[Fault] = &[
    (r"(é)\1", 4, "backreferences"),
    ("(?P<a>)(?P=a)", 8, "backreferences"),
    ("(a)(?(1)b)", 4, "conditionals"),
    ("a(?=bc)", 2, "look-ahead"),
    ("a(?!bc)", 2, "look-ahead"),
    ("a(?<=ba)", 2, "look-behind"),
    ("a(?<!ba)", 2, "look-behind"),
    ("(?>a)", 1, "atomic"),
    ("a*+", 2, "possessive"),
    ("a{1,2}+", 2, "possessive"),
    (r"[\N{EM DASH}]", 2, "names of"),
    ("(?t)", 3, "flag t"),
    ("(a{9999}){99999}b{2}", 10, "written out"),
];

fn python(source: &str) -> Result<Patterns, PatternError> {
    Patterns::with_syntax([source], Syntax::new().python(true))
}

#[test]
fn texts_match_as_in_python() {
    let checkpoint = &mut Checkpoint::unlimited();
    for (scope, examples) in [(Scope::Whole, FULLMATCH), (Scope::Search, SEARCH)] {
        for &(source, matching, others) in examples {
            let dfa = python(source).unwrap().scope(scope).dfa(checkpoint).unwrap();
            for text in matching.iter().chain(others) {
                let answer = dfa.accepts_word(text.chars());
                assert_eq!(answer, matching.contains(text), "{scope:?} {source:?} {text:?}");
            }
        }
    }
}

#[test]
fn a_refusal_has_its_position_and_cause() {
    for &(source, column, cause) in MALFORMED.iter().chain(UNSUPPORTED) {
        let error = python(source).expect_err(source);
        assert!(error.column == column && error.cause.contains(cause), "{source}: {error}");
        assert_eq!(source[..error.offset].chars().count() + 1, column);
        assert!(!error.ascii_helps && !error.characters_help, "{source}");
    }
}

#[test]
fn ascii_is_the_global_flag() {
    let checkpoint = &mut Checkpoint::unlimited();
    let ascii = |source| Patterns::with_syntax([source], Syntax::new().python(true).ascii(true));
    let with_flag = python(r"(?a)\w\b(?i:k)?(?u:\d)").unwrap().dfa(checkpoint);
    assert_eq!(ascii(r"\w\b(?i:k)?(?u:\d)").unwrap().dfa(checkpoint), with_flag);
    assert!(ascii("(?u)a").is_err());
}

#[test]
fn categories_have_as_many_characters_as_in_python() {
    for (source, count) in [(r"\w", 133_548), (r"\d", 660), (r"\s", 29)] {
        let table = python(source).unwrap().table(&mut Checkpoint::unlimited()).unwrap();
        let members = ('\0'..=char::MAX).filter(|own| table.is_match(own.encode_utf8(&mut [0; 4])));
        assert_eq!(members.count(), count, "{source}");
    }
}

#[test]
fn only_a_lazy_repeat_gets_a_note() {
    let patterns = python(r"[[a]--b]\v{2}?é*?b+?").unwrap();
    let notes = Vec::from_iter(patterns.notes().map(|note| (note.column, note.doubt)));
    assert_eq!(notes, [(16, Doubt::LazyRepeat)]);
}

#[test]
fn nesting_is_limited() {
    let nested = |depth| format!("{}a{}", "(b|c".repeat(depth), ")*".repeat(depth));
    let deepest = python(&nested(250)).unwrap();
    assert_eq!(deepest.matches("cb", &mut Checkpoint::unlimited()).unwrap().len(), 1);
    assert_eq!(python(&nested(100_000)).unwrap_err().column, 1001);
}
