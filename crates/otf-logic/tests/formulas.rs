//! Formulas, against their meaning on integers.

use otf_logic::{
    Cause, Checkpoint, Dfa, Direction, Error, Formula, Library, Relation, System, Track, Word,
};

const SYSTEMS: [&str; 7] =
    ["msd_2", "lsd_3", "msd_fib", "lsd_pell", "msd_trib", "msd_neg_2", "lsd_neg_3"];

/// With the Thue-Morse word `T`, a word `EVEN` that is 1 at even indices, and `$below(a,b)`.
fn library() -> Library {
    let (mut library, run) = (Library::new(), &mut Checkpoint::unlimited());
    let tracks = vec![Track::Number(System::built_in("2", Direction::Msd, run).unwrap().unwrap())];
    for (name, table, first) in [("T", [[0, 1], [1, 0]], 0), ("EVEN", [[0, 1], [0, 1]], 1)] {
        let dfa = Dfa::from_table([0, 1], table.map(|row| row.map(Some)), []).unwrap();
        library.define_word(
            name,
            Word::new(tracks.clone(), dfa, |state| first ^ state.index() as i32),
        );
    }
    // `N` is the parity of the numeral's length. `F` is the last Fibonacci digit, or 2 after `11`.
    let parity = Dfa::from_table([0, 1], [[Some(1); 2], [Some(0); 2]], []).unwrap();
    library.define_word("N", Word::new(tracks, parity, |state| state.index() as i32));
    let last =
        Dfa::from_table([0, 1], [[0, 1], [0, 2], [2, 2]].map(|row| row.map(Some)), []).unwrap();
    let fibonacci = System::built_in("fib", Direction::Msd, run).unwrap().unwrap();
    library.define_word(
        "F",
        Word::new(vec![Track::Number(fibonacci)], last, |state| state.index() as i32),
    );
    let below = "b>a".parse::<Formula>().unwrap().evaluate(&mut library, run).unwrap();
    library.define("below", &below);
    library
}

fn evaluate(text: &str) -> Result<Relation, Error> {
    text.parse::<Formula>()?.evaluate(&mut library(), &mut Checkpoint::unlimited())
}

fn is_true(text: &str) -> bool {
    evaluate(text).unwrap_or_else(|error| panic!("{text}: {error}")).truth().unwrap()
}

#[test]
fn operators_group_as_documented() {
    for (text, expected) in [
        ("1=1 | 1=1 & 1=0", false),
        ("1=0 => 1=1 => 1=0", false),
        ("1=0 <=> 1=0 => 1=1", false),
        ("~1=0 & 1=0", false),
        ("~Ex x=1 & 1=0", true),
        ("1=0 & Ex x=1 | 1=1", false),
        ("1=1 ^ 1=1", false),
        ("7-2-1=4 & 2+3*4=14 & 7/2*2=6 & _7/2=_4 & 7/_2=@-4 & (2-3)+4=3", true),
        ("Ex x=1 & Ex x=2", true),
        ("Ax (?msd_neg_2 Ey y<0) & x>=0", true),
        ("?neg_2 Ax x>=0", false),
    ] {
        assert_eq!(is_true(text), expected, "{text}");
    }
}

/// Each term with its value, if it has one where `minus` subtracts.
type Meaning = fn(i64, i64, &dyn Fn(i64, i64) -> Option<i64>) -> Option<i64>;

#[test]
fn terms_have_their_values_in_every_system() {
    let terms: [(&str, Meaning); 5] = [
        ("x+2*y", |x, y, _| Some(x + 2 * y)),
        ("(x-y)+3", |x, y, minus| Some(minus(x, y)? + 3)),
        ("0*(x-y)", |x, y, minus| minus(x, y).map(|_| 0)),
        ("x/3+y*1", |x, y, _| Some(x.div_euclid(3) + y)),
        ("(5-x)/2-y", |x, y, minus| minus(minus(5, x)?.div_euclid(2), y)),
    ];
    let literal = |value: i64| value.to_string().replace('-', "_");
    for (system, (term, meaning)) in
        SYSTEMS.iter().flat_map(|system| terms.map(|term| (system, term)))
    {
        let (mut library, run) = (Library::new(), &mut Checkpoint::unlimited());
        let mut evaluate = |text: String, library: &mut Library| {
            format!("?{system} {text}").parse::<Formula>().unwrap().evaluate(library, run).unwrap()
        };
        let relation = evaluate(format!("z={term}"), &mut library);
        library.define("value", &relation);
        let is_signed = system.contains("neg");
        let minus = |a, b| Some(a - b).filter(|&difference| is_signed || difference >= 0);
        for (x, y) in [(0, 0), (1, 2), (4, 0), (7, 3), (-4, 1), (2, -5)]
            .into_iter()
            .filter(|&(x, y)| is_signed || x.min(y) >= 0)
        {
            let value = meaning(x, y, &minus)
                .map_or("z!=z".into(), |value| format!("z={}", literal(value)));
            let claim = format!("Az $value({},{},z) <=> {value}", literal(x), literal(y));
            assert_eq!(
                evaluate(claim, &mut library).truth(),
                Some(true),
                "{system} {term} {x} {y}"
            );
        }
    }
}

#[test]
fn true_statements_are_proved() {
    for text in [
        "Ax,y (x<=y <=> ~x>y) & (x>=y <=> y<x | x=y) & (x!=y <=> x<y ^ y<x)",
        // A subtraction without a value makes its comparison false.
        "Ax (x-3!=5 <=> x>=3 & x!=8) & (~x-3=5 <=> x!=8)",
        "?msd_neg_2 Ax x/_2=_((x+1)/2) & _x+x=0",
        "An T[2*n]=T[n] & T[2*n+1]=1-T[n] & T[n]!=@2",
        "An T[n]=n <=> n<2",
        "An (Ex x=T[n]-1) <=> T[n]=1",
        "An .EVEN[n]*n=n <=> Ek n=2*k",
        "T[7]=1 & $below(1,2) & ~$below(2,1) & ~Ex $below(x,x)",
        "Ax $below(x=1,2) <=> x=1",
        "Ax `(?lsd_2 x<5) <=> x<5",
        "Ay (Ix x>y & T[x]=1) & ~(Ix x<y) & ((Ix,z x<y & z>x) <=> y>0)",
        "?msd_neg_2 Ay Ix x<y",
        "F[?msd_fib 3]=0 & F[?msd_fib 2+2]=1 & (?msd_fib T[?msd_2 3]=0)",
        "~En F[n]=2",
        "An N[n]=1",
        "Ax x+(T[1]-1)=x",
        // The left system counts, and a word's before a variable's.
        "En n=3 & ~T[n]>F[n]",
        "An F[n]<=n+1 & F[n]<=n",
    ] {
        assert!(is_true(text), "{text}");
    }
}

#[test]
fn no_variable_vanishes() {
    for text in ["0*x=0", "1=2 & x=1", "T[x]=2", "T[x]<2"] {
        assert_eq!(evaluate(text).unwrap().tracks().len(), 1, "{text}");
    }
}

#[test]
fn errors_have_their_place_and_cause() {
    for (text, place, cause) in [
        ("x=", "", "expected an operand"),
        ("(x=1", "", "expected `)`"),
        ("x=1)", ")", "expected an operator"),
        ("x=-1", "-", "_1"),
        ("x=1 é", "é", "no meaning"),
        ("EVEN[x]=1", "EVEN", ".EVEN"),
        ("T[x][y", "", "expected `]`"),
        ("? =", "?", "must follow"),
        ("x<y<z", "x<y<z", "x<y & y<z"),
        ("1=1 & x", "1=1 & x", "compare it"),
        ("z=x*y", "x*y", "constant"),
        ("z=x/(1-1)", "x/(1-1)", "by 0"),
        ("z=1/x", "1/x", "divisor"),
        ("1=1 & x=_1", "x=_1", "negative"),
        ("x>=T[n]-1", "x>=T[n]-1", "negative"),
        ("y=x+(T[0]-1)", "x+(T[0]-1)", "negative"),
        ("N[n]!=N[n]", "N[n]!=N[n]", "pad"),
        ("Ix x>=0 & (?lsd y=1)", "Ix x>=0 & (?lsd y=1)", "one direction"),
        ("Ey x=1", "Ey x=1", "`y` is not free"),
        ("?msd_own x=1", "x=1", "`own`"),
        ("$below(x)", "$below(x)", "2 arguments, not 1"),
        ("$below(x<y,1)", "$below(x<y,1)", "one free variable"),
        ("$none(x) | U[x]=1", "$none(x)", "no predicate"),
        ("?3 x=1 & T[x]=1", "x=1 & T[x]=1", "different sets of digits"),
    ] {
        let error = evaluate(text).unwrap_err();
        assert_eq!(&text[error.span.clone()], place, "{text}: {error}");
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn nesting_has_a_limit_that_fits_the_stack() {
    let shapes: [fn(usize) -> String; 3] = [
        |depth| format!("{}1=1{}", "(".repeat(depth), ")".repeat(depth)),
        |depth| format!("{}1=1", "~".repeat(depth)),
        |depth| format!("{}1=1", "1=1&".repeat(depth)),
    ];
    for shape in shapes {
        assert!(is_true(&shape(498)));
        assert!(
            matches!(evaluate(&shape(100_000)).unwrap_err().cause, Cause::Invalid(text) if text.contains("500"))
        );
    }
}
