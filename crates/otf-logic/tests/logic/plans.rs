//! Planned formulas, against their evaluation as written.

use std::num::NonZeroUsize;

use otf_logic::otf_numeration::Error::Stopped;
use otf_logic::otf_numeration::otf_core::Budget;
use otf_logic::{
    Cause, Checkpoint, Dfa, Error, Evaluation, Formula, Library, Memory, Method, Relation, Rules,
    System, Track, Word,
};
use otf_testkit::arbitrary;
use proptest::prelude::*;
use proptest::sample::select;

/// Over one system: the words `W` and `V`, and `$near(a,b)`. Padding matters to the word `N` and to `$long(a)`. `$raw(a)` ignores padding, but
/// accepts invalid numerals, and `$foreign(a)` is in the other direction.
pub(crate) fn library(name: &str) -> Library {
    let (mut library, run) = (Library::new(), &mut Checkpoint::unlimited());
    let system = System::built_in(&name.into(), run).unwrap().unwrap();
    let (radix, is_msd) = (system.digits().len(), name.starts_with("msd"));
    let table = |states: usize, next: &dyn Fn(usize, usize) -> usize| {
        let rows =
            (0..states).map(|state| Vec::from_iter((0..radix).map(|digit| next(state, digit))));
        Dfa::from_table(0..radix, rows, [1]).unwrap()
    };
    let parity = table(2, &|state, digit| (state + digit) % 2);
    let last = table(3, &|state, digit| {
        if is_msd {
            digit.min(1)
        } else if state == 0 {
            2 - digit.min(1)
        } else {
            state
        }
    });
    let (length, tracks) = (table(2, &|state, _| 1 - state), [Track::Number(system.clone())]);
    for (name, dfa) in [("W", &parity), ("V", &last), ("N", &length)] {
        library.define_word(
            name,
            Word::new(&tracks, dfa, |state| state.index() as i32 % 2, run).unwrap(),
        );
    }
    for (name, system, dfa) in [
        ("raw", system.clone(), &parity),
        ("long", system.clone(), &length),
        ("foreign", system.reversed(), &parity),
    ] {
        library.define(name, Relation::new(&[Track::Number(system)], &dfa.to_nfa(), run).unwrap());
    }
    let near = Formula::new(&format!("?{name} a<=b & b<=a+2"), &mut library, run).unwrap();
    library.define(
        "near",
        near.evaluate(Method::new().as_written(), &mut Memory::new(), &mut (), run)
            .unwrap()
            .relation,
    );
    library
}

fn variable() -> impl Strategy<Value = &'static str> {
    select(&["x", "y", "z"][..])
}

fn term() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![4 => variable().prop_map(String::from), 1 => (0..4_u8).prop_map(|own| own.to_string())];
    leaf.prop_recursive(2, 3, 2, |inner| {
        prop_oneof![
            4 => (variable(), select(&['+', '-'][..]), inner.clone()).prop_map(|(a, operator, b)| format!("({a}{operator}{b})")),
            2 => (inner.clone(), select(&['+', '-'][..]), variable()).prop_map(|(a, operator, b)| format!("({a}{operator}{b})")),
            1 => (inner, select(&["*2", "/2", "*0", "/3"][..])).prop_map(|(a, rest)| format!("({a}{rest})")),
        ]
    })
}

fn comparison() -> impl Strategy<Value = &'static str> {
    select(&["=", "!=", "<", ">", "<=", ">="][..])
}

/// An atom whose arguments come from this.
fn call<S: Strategy<Value = String> + 'static>(argument: impl Fn() -> S) -> BoxedStrategy<String> {
    let word = || select(&["W", "W", "W", "V", "V", "V", "N"][..]);
    prop_oneof![
        4 => (word(), argument(), comparison(), word(), argument()).prop_map(|(v, a, operator, w, b)| format!("{v}[{a}]{operator}{w}[{b}]")),
        1 => (word(), argument(), comparison()).prop_map(|(word, a, operator)| format!("1-{word}[{a}]{operator}1")),
        1 => (argument(), argument()).prop_map(|(a, b)| format!("$near({a},{b})")),
        2 => (select(&["raw", "raw", "raw", "long", "foreign"][..]), argument()).prop_map(|(name, a)| format!("${name}({a})")),
    ]
    .boxed()
}

/// A quantifier over `t` with the bounds and the indices that the rule for intervals looks for, and with those that it must leave alone.
fn interval() -> impl Strategy<Value = String> {
    let index = || {
        (
            select(
                &[
                    "t", "t+#", "t+#", "t+#", "t-#", "#-t", "(t+#)-1", "2*t+#", "t/2+#", "(#-1)-t",
                    "#",
                ][..],
            ),
            prop_oneof![3 => variable().prop_map(String::from), 1 => term()],
        )
            .prop_map(|(shape, own)| shape.replace('#', &own))
    };
    let shapes = [
        "Et t<# & @",
        "At t<# => @",
        "At (t>=% & t<=#) => @",
        "Et t+%<# & @",
        "Et t+#>% & t<# & @",
        "Et t+1>=% & 2*t<# & @",
        "Et t+1>=% & t<# & V[t+2]=1 & @",
        "At 3*t<=# => @",
        "At t<# => (@ & W[t+%]=V[t])",
        "Et,u t<# & u+%=t & V[t]=1 & u<x",
        "Et,u t<# & u+#=t+% & W[u]=V[t] & @",
        "At,u (t>=% & t<# & u+%=t+x) => W[t]=W[u]",
        "Et t<# & W[t+%]=1 & Ex W[x]=0 & x=t+1",
    ];
    let bound = || prop_oneof![2 => variable().prop_map(String::from), 1 => term()];
    (select(shapes.to_vec()), bound(), bound(), call(index)).prop_map(|(shape, high, low, body)| {
        format!("({})", shape.replace('@', &body).replace('#', &high).replace('%', &low))
    })
}

fn formula() -> impl Strategy<Value = String> {
    let atom = prop_oneof![
        2 => (term(), comparison(), term()).prop_map(|(a, operator, b)| format!("{a}{operator}{b}")),
        2 => call(term),
        3 => interval(),
    ];
    atom.prop_recursive(3, 5, 2, |inner| {
        prop_oneof![
            1 => inner.clone().prop_map(|body| format!("~({body})")),
            4 => (inner.clone(), select(&["&", "&", "&", "|", "^", "=>", "<=>"][..]), inner.clone()).prop_map(|(a, own, b)| format!("({a} {own} {b})")),
            4 => (select(&["E", "A"][..]), prop::sample::subsequence(&["x", "y", "z"][..], 1..=3), inner).prop_map(|(quantifier, bound, body)| {
                let bound = Vec::from_iter(bound.into_iter().filter(|own| body.contains(own)));
                if bound.is_empty() { body } else { format!("({quantifier}{} {body})", bound.join(",")) }
            }),
        ]
    })
}

/// The default, no rule, and each rule alone.
fn methods() -> Vec<Method> {
    let switches: [fn(&mut Rules) -> &mut bool; 6] = [
        |own| &mut own.linear,
        |own| &mut own.intervals,
        |own| &mut own.inward,
        |own| &mut own.order,
        |own| &mut own.search,
        |own| &mut own.reuse,
    ];
    let alone = switches.map(|switch| {
        let mut rules = Rules::NONE;
        *switch(&mut rules) = true;
        rules
    });
    [Rules::ALL, Rules::NONE]
        .into_iter()
        .chain(alone)
        .map(|rules| Method::new().rules(rules))
        .collect()
}

/// Whether each method could be compared. A formula is passed over if it is malformed, or too large for a quick test.
pub(crate) fn agrees(
    text: &str,
    library: &mut Library,
    memory: &mut Memory,
    states: usize,
) -> Result<bool, TestCaseError> {
    let limited = |states| Checkpoint::new(Budget::new().states(states).threads(NonZeroUsize::MIN));
    let Ok(formula) = Formula::new(text, library, &mut limited(states)) else { return Ok(false) };
    let essence = |Evaluation { relation, example, .. }| {
        (
            relation.variables(),
            Vec::from_iter(relation.tracks().iter().map(Track::to_string)),
            relation.dfa().clone(),
            example,
        )
    };
    let Ok(written) = formula
        .evaluate(Method::new().as_written(), memory, &mut (), &mut limited(states))
        .map(essence)
    else {
        return Ok(false);
    };
    for method in methods().into_iter().chain([Method::new().verified()]) {
        match formula.evaluate(method, memory, &mut (), &mut limited(20 * states)) {
            Err(Error { cause: Cause::Automaton(Stopped(_)), .. }) => return Ok(false),
            Err(error) => prop_assert!(false, "{text} with {method:?}: {error}"),
            Ok(planned) => prop_assert!(essence(planned) == written, "{text} with {method:?}"),
        }
    }
    Ok(true)
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 200, ..arbitrary::seeded(20) })]

    #[test]
    fn every_rule_keeps_the_result(
        system in select(&["msd_2", "msd_2", "lsd_2", "msd_3", "msd_fib", "msd_fib", "lsd_fib", "msd_neg_2"][..]),
        formulas in prop::collection::vec(formula(), 12),
        index in select(&["t", "q"][..]),
    ) {
        let (mut library, mut memory, mut compared) = (library(system), Memory::new(), 0);
        for formula in formulas.iter().map(|own| own.replace('t', index)) {
            compared += usize::from(agrees(&format!("?{system} {formula}"), &mut library, &mut memory, 1000)?);
        }
        prop_assert!(compared >= 3);
    }
}

#[test]
fn each_guard_is_kept() {
    // What is remembered in one system must not serve another.
    let mut memory = Memory::new();
    for system in ["msd_2", "lsd_2", "msd_fib", "msd_neg_2"] {
        let mut library = library(system);
        for formula in [
            "(x-y)+y=x",
            "0*(x-3)=0 | W[(x-y)+y]=1",
            "Et,u t<x & u+y=t & W[t]=V[u+y]",
            "Et,u t<x & u+y=t & W[t]=1",
            "Et 3*t+y<=2*x & W[t+y]=W[t]",
            "Et t<x & W[t+y]!=V[(t+y)-x]",
            "At t<x => (W[t]=V[t+y] & W[y]=0)",
            "Et t+2>=y & t<x & W[t+2]=0",
            "Et t<x & W[t-y]=1",
            "Et t<x & W[(t+y)-z]=1",
            "At t<x => W[t+y]=W[t+z]",
            "Et t<y & W[t+x]=1 & Ex x=t+1 & V[x]=1",
            "Eq q<x & W[q/2+y]=1",
            "At t<x => W[t]=W[y+x-1-t]",
            "Et t>=y & t<x & W[t-y]=V[(x-2)-t]",
            "x/3<=y & y<z/2+x",
            "(x/2-1)/2>=y",
            "2*(x/3)<=y",
            "Et,u t<x & 2*u=t+y & W[t]=V[u]",
            "Et,u t<x & t+1=y & u=t+1 & W[t]=V[u]",
            "Et t<x & t<y & W[t+1]=1",
            "Et t<x & 2*t>=y & W[t]=1",
            "Et t<x & V[t+y]=1 & (t+y>=3 | W[t+y]=1)",
            "Et t<x & V[t+y]=1 & (t<=0 | W[t+y]=1)",
            "Et,u t>=y & t<x & 2*u=t & W[t]=V[u]",
            "Et t<x & N[t]=1",
            "Ey $raw(x) & y<3",
            "$raw(x) & $raw(y) & x<3",
            "Ey $raw(x) & $long(y) & y=x",
            "Ax,y x<y => (Ez x<z & z<y) | W[x]=V[y]",
        ] {
            assert!(
                agrees(&format!("?{system} {formula}"), &mut library, &mut memory, 1 << 20)
                    .unwrap(),
                "{system} {formula}"
            );
        }
    }
}
