//! Reading patterns: refusals, notes and ASCII.

use otf_regex::{Checkpoint, Doubt, LexerError, PatternId, Patterns, RuleFault, Syntax};

#[test]
fn refusals_give_the_position_and_advice() {
    for (pattern, column, cause) in [
        ("é(b", 2, "unclosed group"),
        (r"(a)\1", 4, "backreferences"),
        ("a(?=b)", 2, "look-around"),
        (r"a\p{Elvish}", 2, "not found"),
        (r"(?-u:\b)é(?-u)\b(?u:x\B)", 22, "Unicode word boundary"),
        (r"((?-u)\b)\<", 10, "Unicode word boundary"),
        ("a{2}b{4000000000}", 6, "repeats"),
        ("((a{1000}){1001}){1000}", 11, "repeats"),
        (r"\w{5000}", 3, "repeats"),
        ("a{99999999999}", 3, "decimal"),
        ("[rb]{,2}", 6, "write {0,2}"),
        (r"a\Z", 2, r"write \z"),
        ("a{", 2, r"write \{"),
        ("a{b}", 3, r"write \{"),
        ("{a", 1, r"write \{"),
        ("a[", 2, r"write \["),
        ("[^[]", 3, r"write \["),
        (r"[\w-.]", 2, r"write \-"),
        (r"[\b]", 2, r"write \x08"),
        (r"\<b", 1, "leave out the backslash"),
        (r"\033", 1, "hexadecimal"),
        ("(?>a)", 3, "atomic"),
        ("(?P<a>a)(?P=a)", 11, "backreferences"),
    ] {
        let error = Patterns::new(["fine", pattern]).unwrap_err();
        assert_eq!((error.pattern.index(), error.column), (1, column), "{pattern}: {error}");
        assert!(error.cause.contains(cause), "{pattern}: {error}");
    }
}

#[test]
fn an_error_says_whether_ascii_helps() {
    let errors = Syntax::new().errors([r"\b", r"\w{5000}", r"(?u)\b", r"\b(", "a"]);
    assert_eq!(Vec::from_iter(errors.map(|error| error.ascii_helps)), [true, true, false, false]);
}

#[test]
fn groups_nest_up_to_their_limit_whatever_they_hold() {
    let checkpoint = &mut Checkpoint::unlimited();
    for syntax in [Syntax::new(), Syntax::new().ascii(true)] {
        let nested = |depth| format!("(?i){}[a]{}", "(b|c".repeat(depth), ")?".repeat(depth));
        let patterns = Patterns::with_syntax([nested(250)], syntax).unwrap();
        let faults = vec![(PatternId::new(0), RuleFault::MatchesEmpty)];
        assert_eq!(patterns.lexer(checkpoint).err(), Some(LexerError::Rules(faults)));
        assert!(patterns.table(checkpoint).unwrap().is_match("c".repeat(250) + "A"));
        let stacked = Patterns::with_syntax([format!("a{}", "{1,}".repeat(1000))], syntax).unwrap();
        assert_eq!(stacked.matches("aa", checkpoint).unwrap().len(), 1);
        for pattern in [nested(251), nested(5000), "[".repeat(5000) + "a" + &"]".repeat(5000)] {
            let error = Patterns::with_syntax([pattern], syntax).unwrap_err();
            assert!(error.cause.contains("more than 250 deep"), "{error}");
        }
    }
}

#[test]
fn what_other_dialects_read_otherwise_gets_a_note() {
    use Doubt::*;
    for (pattern, expected) in [
        (r"<([^[>]|\[[a-z]*])+>", &[(5, NestedClass)][..]),
        ("[[:alpha:]]", &[(2, PosixClass)]),
        ("é[a-z--b]", &[(6, ClassOperator)]),
        ("[a&&b][a~~b]", &[(3, ClassOperator)]),
        ("[+--]", &[(3, ClassOperator)]),
        ("[^]-a]", &[(4, LeadingRange)]),
        ("[--a]", &[(3, LeadingRange)]),
        ("(?x)[a b]", &[(7, BlankInClass)]),
        ("\u{a0}(?x)a\u{a0}b", &[(7, UnicodeBlank)]),
        ("a{1, 2}", &[(2, BlankInCount)]),
        ("a*?b?+", &[(2, LazyRepeat), (6, Possessive)]),
        ("a{2}+", &[(5, Possessive)]),
        ("(?U)a*", &[(6, LazyRepeat)]),
        (r"(?-u)\<a", &[(6, WordEdge)]),
        (r"[\v]", &[(2, VerticalTab)]),
        ("a(?R)", &[(2, Recursion)]),
        (r"(a*)+[\[\-\-&~][a b][]-][--](?x:[\ ] a{2} )a{2}?", &[]),
    ] {
        let patterns = Patterns::new([pattern]).unwrap();
        let notes = Vec::from_iter(patterns.notes().map(|note| (note.column, note.doubt)));
        assert_eq!(notes, expected, "{pattern}");
    }
}

#[test]
fn ascii_changes_only_its_five_things() {
    for (pattern, meaning) in [
        (r"\w\d\s", r"[0-9A-Za-z_][0-9][\t-\r ]"),
        (r"\W[\D][^\S]", r"[^0-9A-Za-z_][^0-9][\t-\r ]"),
        (r".\b.\B.", r".(?-u:\b).(?-u:\B)."),
        (r"é.[^é]\p{Greek}", r"é.[^é]\p{Greek}"),
        ("(?i)kéS\u{17f}", "[kK]é[sS]\u{17f}"),
        ("(?i)[j-l][^s][Z-a][à-é]", "[j-lJ-L][^sS][Z-azA][à-é]"),
        (r"(?i)[\w&&[^k]]", "[0-9A-JL-Za-jl-z_]"),
        (r"(?i)\P{Lu}[[:^lower:]]\p{sc!=Greek}", r"[^\p{Lu}a-z][^a-zA-Z]\P{Greek}"),
        ("(?i:a|b)c(?i)d(?-i)e", "[aAbB]c[dD]e"),
        (r"(?u:\d(?i)k)\d(?-u:(?i)k.)", r"\d(?i:k)[0-9][kK](?-u:.)"),
    ] {
        let ascii = Patterns::with_syntax([pattern], Syntax::new().ascii(true)).unwrap();
        let dfa = ascii.dfa(&mut Checkpoint::unlimited()).unwrap();
        assert!(dfa == otf_regex::compile(meaning).unwrap(), "{pattern}");
    }
}
