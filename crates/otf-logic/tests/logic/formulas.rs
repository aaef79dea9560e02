//! Formulas, against their meaning on integers.

use otf_logic::otf_numeration::Automata;
use otf_logic::{
    Checkpoint, Clash, Dfa, Error, Evaluation, Formula, Library, Memory, Method, Observer,
    Relation, Step, System, Track, Word,
};

const SYSTEMS: [&str; 7] =
    ["msd_2", "lsd_3", "msd_fib", "lsd_pell", "msd_trib", "msd_neg_2", "lsd_neg_3"];

/// With the Thue-Morse word `T`, and `$below(a,b)`. `EVEN` is 1 at even indices, `N` is the parity of the numeral's
/// length, and `F` is the last Fibonacci digit, or 2 after `11`.
pub(crate) fn library() -> Library {
    let (mut library, run) = (Library::new(), &mut Checkpoint::unlimited());
    for (name, system, table, first) in [
        ("T", "2", &[[0, 1], [1, 0]][..], 0),
        ("EVEN", "2", &[[0, 1], [0, 1]], 1),
        ("N", "2", &[[1, 1], [0, 0]], 0),
        ("F", "fib", &[[0, 1], [0, 2], [2, 2]], 0),
    ] {
        let track = Track::Number(System::built_in(&system.into(), run).unwrap().unwrap());
        let dfa = Dfa::from_table([0, 1], table.iter().copied(), []).unwrap();
        library.define_word(
            name,
            Word::new(&[track], &dfa, |state| first ^ state.index() as i32, run).unwrap(),
        );
    }
    let below = answer("b>a", &mut library, &mut ()).unwrap().relation;
    library.define("below", below);
    for (name, text) in [
        ("either", "%0 | %1"),
        ("in", "?%0"),
        ("twice", "#either(%0,%0)"),
        ("again", "#again(%0%0)"),
    ] {
        library.define_macro(name, text);
    }
    library
}

fn answer(
    text: &str,
    library: &mut Library,
    observer: &mut dyn Observer,
) -> Result<Evaluation, Error> {
    let run = &mut Checkpoint::unlimited();
    Formula::new(text, library, run)?.evaluate(Method::new(), &mut Memory::new(), observer, run)
}

pub(crate) fn evaluate(text: &str) -> Result<Relation, Error> {
    answer(text, &mut library(), &mut ()).map(|answer| answer.relation)
}

pub(crate) fn is_true(text: &str) -> bool {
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
        ("1=0 => 1=1 & 1=0", true),
        // A marker holds up to the end of its parentheses, or of its argument.
        ("(?neg_2 (1=1) & 1=1) & Ax x>=0", true),
        ("$below(?fib 3,4)", false),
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
        let mut library = Library::new();
        let evaluate = |text: String, library: &mut Library| {
            answer(&format!("?{system} {text}"), library, &mut ()).unwrap().relation
        };
        let relation = evaluate(format!("z={term}"), &mut library);
        library.define("value", relation);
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
        "Ey 1=1",
        "Ax x+100000000>x",
        "An N[n]=1",
        "Ax x+(T[1]-1)=x",
        "~En N[n]!=N[n]",
        // A negative letter meets a natural number.
        "Ax,n x>=T[n]-1 & (x=T[n]-1 <=> x=0 & T[n]=1) & (x!=T[n]-2)",
        "Ax,y (y=x+(T[0]-1) <=> y+1=x) & (y=x-(T[0]-1) <=> y=x+1) & ~y=(T[0]-1)-x",
        "Ax,y (y=x*(T[0]-1) <=> x=0 & y=0) & (y=x/(T[0]-2) <=> x=0 & y=0) & (y=_x <=> x=0 & y=0)",
        "An T[n]+T[n+1]+T[n+2]<3 & T[T[n]]=T[n]",
        "(Ix,y x>=0 & (?lsd y=1)) & ~(Ix,y x=5 & (?lsd y=1)) & ~In F[n]=2",
        // A macro adds no parentheses.
        "~(#either(1=1,$below(2,(1))) & 1=0) & #twice(1=1) & #in(neg_2) Ex x<0",
        // The left system counts, and a word's before a variable's.
        "En n=3 & ~T[n]>F[n]",
        "An F[n]<=n+1 & F[n]<=n",
    ] {
        assert!(is_true(text), "{text}");
    }
}

#[test]
fn a_library_has_its_own_system_in_both_directions() {
    let (mut library, run) = (Library::new(), &mut Checkpoint::unlimited());
    let pell = Automata::ostrowski(&[], &[2], run).unwrap();
    library.define_system(System::custom("own".into(), &pell, run).unwrap());
    for direction in ["msd", "lsd"] {
        let [own, known] = ["own", "pell"].map(|stem| {
            answer(&format!("?{direction}_{stem} y=x+3"), &mut library, &mut ()).unwrap().relation
        });
        assert_eq!(own.dfa(), known.dfa());
    }
}

#[test]
fn no_variable_vanishes() {
    for text in ["0*x=0", "1=2 & x=1", "T[x]=2", "T[x]<2"] {
        assert_eq!(evaluate(text).unwrap().columns().len(), 1, "{text}");
    }
}

#[test]
fn the_outermost_variables_get_the_values_that_decide() {
    for (text, truth, example) in [
        ("An 3*n!=51", false, "n=17"),
        ("?lsd_fib Ex Ey x>10 & y=2*x", true, "x=11 y=22"),
        ("~En n>0 & T[n]=T[n+1]", false, "n=1"),
        ("?neg_2 Ax x>_7", false, "x=-7"),
        ("Ax Ey y+y=x", false, "x=1"),
        ("Ax x=x", true, ""),
        ("(Ex x=1) & 1=1", true, ""),
    ] {
        let answer = answer(text, &mut library(), &mut ()).unwrap();
        let values =
            Vec::from_iter(answer.example.iter().map(|(own, value)| format!("{own}={value}")));
        assert_eq!((answer.relation.truth(), &*values.join(" ")), (Some(truth), example), "{text}");
    }
}

#[derive(Default)]
struct Notes(Vec<String>, Vec<Clash>);

impl Observer for Notes {
    fn finish(&mut self, step: &Step<'_>) {
        self.0.push(format!("{}:{}", step.subformula, step.states));
    }

    fn clash(&mut self, clash: &Clash) {
        self.1.push(clash.clone());
    }
}

#[test]
fn each_step_is_told_and_each_pair_of_systems_once() {
    let notes = |text| {
        let mut notes = Notes::default();
        answer(text, &mut library(), &mut notes).map(|_| notes).unwrap()
    };
    assert_eq!(
        notes("Ey (x<y) & ~y>1").0,
        ["x<y:2", "y<=1:2", "x<y & y<=1:2", "Ey x<y & y<=1:1", "Ey (x<y) & ~y>1:1"]
    );
    for (text, place, variable, systems) in [
        ("An F[n]=@1 => F[n+1]=@0 & F[n+2]=@0", "F[n+1]=@0", None, "msd_fib msd_2"),
        ("?lsd_2 An T[2*n]=T[n]", "T[2*n]=T[n]", None, "msd_2 lsd_2"),
        ("T[n]=F[n]", "T[n]=F[n]", Some("n"), "msd_2 msd_fib"),
        ("?fib x=1 & $below(x,y)", "x=1 & $below(x,y)", Some("x"), "msd_fib msd_2"),
    ] {
        let [clash] = &notes(text).1[..] else { panic!("{text}") };
        assert_eq!(
            (&text[clash.span.clone()], clash.variable.as_ref().map(|own| own.as_str())),
            (place, variable)
        );
        assert_eq!(clash.systems.each_ref().map(ToString::to_string).join(" "), systems);
    }
    for text in ["F[n]=@1", "?fib F[n+1]=T[m]", "x=1 & (?fib y=1)", "`(?lsd x=1) & x=1"] {
        assert_eq!(notes(text).1, [], "{text}");
    }
}
