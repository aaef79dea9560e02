//! Formulas that are faulty or too large.

use otf_logic::otf_numeration::Error::TooManyLetters;
use otf_logic::{Cause, Checkpoint, Formula, Library, Relation};

use crate::formulas::{evaluate, is_true, library};

#[test]
fn errors_have_their_place_and_cause() {
    for (text, place, cause) in [
        ("x=", "", "expected an operand"),
        ("(x=1", "", "or `)`"),
        ("x=1)", ")", "expected an operator"),
        ("x=-1", "-", "_1"),
        ("x=1 é", "é", "no meaning"),
        ("x≤1", "≤", "<="),
        ("!x=1", "!", "~ for not"),
        ("∀x x=x", "∀", "as in Ax"),
        ("∃x x=x", "∃", "as in Ex"),
        ("x=1 ∧ x=2", "∧", "& for and"),
        ("x=1 ∨ x=2", "∨", "| for or"),
        ("x=1 → x=2", "→", "=> for implies"),
        ("x=1 ⇔ x=2", "⇔", "<=> for if"),
        ("x−1=0", "−", "minus sign"),
        ("x%3=0", "%", "x-3*(x/3)"),
        ("{x=1}", "{", "group with"),
        ("(x=1 & y=1", "", "close each"),
        ("(x=1]", "]", "closes none"),
        ("2(x+1)=y", "(", "2*(x+1)"),
        ("x==1", "=", "with one ="),
        ("x=1 && y=1", "&", "between two statements"),
        ("$below x", "x", "as in $name"),
        (".EVEN=1", "=", "as in .EVEN"),
        ("1=1 & (x)", "(x)", "compare it"),
        ("1/T[x]=1", "1/T[x]", "by 0"),
        ("T[x][y]=1", "T[x][y]", "one index for each"),
        ("$below(x,y,z)", "$below(x,y,z)", "in alphabetical order"),
        ("#twice(1=1)x", "x", "expected an operator"),
        ("x#in(2)&1=1", "x", "compare it"),
        ("EVEN[x]=1", "EVEN", ".EVEN"),
        ("T[x][y", "", "or `]`"),
        ("? =", "?", "must follow"),
        ("x<y<z", "x<y", "x<y & y<z"),
        ("1=1 & x", "x", "compare it"),
        ("z=x*y", "x*y", "constant"),
        ("z=x/(1-1)", "x/(1-1)", "by 0"),
        ("z=x/T[y]", "x/T[y]", "by 0"),
        ("z=1/x", "1/x", "divisor"),
        ("z=x*10000001", "x*10000001", "more than 10000000"),
        ("1=1 & x=_1", "_1", "negative"),
        ("T[2-3]=0", "2-3", "negative"),
        ("Ix x>=0 & (?lsd y=1)", "Ix x>=0 & (?lsd y=1)", "one direction"),
        ("Ey x=1", "Ey x=1", "`y` is not free"),
        ("?msd_own 1=1", "?msd_own", "`msd_own`"),
        ("$below(x)", "$below(x)", "2 arguments, not 1"),
        ("$below(x<y,1)", "x<y", "one free variable"),
        ("$none(x) | U[x]=1", "$none(x)", "no predicate"),
        ("?3 x=1 & T[x]=1", "x=1 & T[x]=1", "msd_3 meets msd_2"),
        ("#none(x)", "#none(x)", "no macro"),
        ("x=1 # note", "#", "comment"),
        ("#either(x=1)", "#either(x=1)", "`%1`, but gets 1 argument"),
        ("#again(x)", "#again(x)", "call itself"),
        ("#twice(1=1) & #twice(x*x=1)", "#twice(x*x=1)", "constant"),
        ("#twice(1=1) & #twice(1=1) & x*x=1", "x*x", "constant"),
    ] {
        let error = evaluate(text).unwrap_err();
        assert_eq!(&text[error.span.clone()], place, "{text}: {error}");
        assert!(format!("{error} {error:?}").contains(cause), "{text}: {error:?}");
    }
}

#[test]
fn nesting_has_a_limit_that_fits_the_stack() {
    let shapes: [fn(usize) -> String; 5] = [
        |depth| format!("{}1=1{}", "(".repeat(depth), ")".repeat(depth)),
        |depth| format!("{}1=1", "~".repeat(depth)),
        |depth| format!("{}1=1{}", "1=1&(".repeat(depth / 2), ")".repeat(depth / 2)),
        |depth| format!("Ax x{}=x", "+0".repeat(depth)),
        |depth| format!("{}0{}=0", "T[".repeat(depth), "]".repeat(depth)),
    ];
    for shape in shapes {
        assert!(is_true(&shape(496)));
        let cause = evaluate(&shape(100_000)).unwrap_err().cause;
        assert!(matches!(cause, Cause::Invalid { fault, .. } if fault.contains("500")));
    }
    assert!(is_true(&format!("{}1=1", "1=1&".repeat(5000))));
    // A sum does not nest in its text, but in its tree.
    for (before, most) in [("", 498), ("1=1 & ", 497)] {
        let fits = |terms| {
            refusal(&format!("{before}x{}=x", "+0".repeat(terms)), &mut Library::new()).is_none()
        };
        assert_eq!([most, most + 1].map(fits), [true, false]);
    }
}

#[test]
fn too_many_variables_and_digits_are_refused_before_any_work() {
    let refusal = |text: &str| refusal(text, &mut library());
    let sum = |count| Vec::from_iter((0..count).map(|own| format!("x{own}"))).join("+") + "=0";
    assert_eq!(refusal(&sum(22)), None);
    assert!(refusal(&sum(23)).unwrap().contains("23 free variables"));
    let nines = "9".repeat(1000);
    assert_eq!(refusal(&format!("x={nines}")), None);
    for text in [format!("x=1{nines}"), format!("x={nines}+1")] {
        assert!(refusal(&text).unwrap().contains("1000 digits"));
    }
}

fn refusal(text: &str, library: &mut Library) -> Option<String> {
    let error = Formula::new(text, library, &mut Checkpoint::unlimited()).err()?;
    Some(format!("{error} {error:?}"))
}

#[test]
fn a_predicate_without_variables_cannot_be_called() {
    let library = &mut Library::new();
    library.define("yes", Relation::closed(true));
    assert!(refusal("$yes(x)", library).unwrap().contains("leave it out"));
}

#[test]
fn macros_have_limits_on_their_nesting_and_their_size() {
    let library = &mut Library::new();
    library.define_macro("m1", "1=1");
    for depth in 2..=65 {
        library.define_macro(&format!("m{depth}"), &format!("#m{}()", depth - 1));
    }
    library.define_macro("blanks", &" ".repeat(1 << 20));
    let calls = |count| "#blanks()".repeat(count) + "1=1";
    for (fits, too_large) in [("#m64()", "#m65()"), (&calls(3), &calls(4))] {
        assert_eq!(refusal(fits, library), None);
        assert!(refusal(too_large, library).unwrap().contains("more than 64 deep, or"));
    }
}

#[test]
fn a_formula_whose_plans_all_have_too_many_tracks_says_so() {
    let cause = evaluate("?msd_2000 Ea,b a=x+y & 2*b=x+y+1").unwrap_err().cause;
    assert!(matches!(cause, Cause::Automaton(TooManyLetters)), "{cause}");
}
