//! What a verified run decides directly, on numbers. Each answer that differs from the automaton's would be an error.

use otf_logic::{Checkpoint, Formula, Memory, Method};

use crate::plans::library;

/// The values that are tested for one free variable, and the pairs for two.
const VALUES: usize = 300;
const PAIRS: usize = 17 * 17;

fn assert_tested(cases: &[(&str, usize)]) {
    let (library, run) = (&mut library("msd_2"), &mut Checkpoint::unlimited());
    for &(text, count) in cases {
        let formula = Formula::new(text, library, run).unwrap();
        let answer = formula.evaluate(Method::new().verified(), &mut Memory::new(), &mut (), run);
        assert_eq!(
            answer.map(|own| own.tested_values).map_err(|own| own.to_string()),
            Ok(count),
            "{text}"
        );
    }
}

#[test]
fn a_formula_without_quantifiers_is_decided_everywhere() {
    assert_tested(&[
        ("x<y ^ y<3", PAIRS),
        ("~x=y <=> x<3", PAIRS),
        ("(x-3)+1=y", PAIRS),
        ("$near(x-2,y) | W[x]-1<V[y]-1", PAIRS),
        ("$raw(x<9)", VALUES),
        ("?msd_neg_2 x-3<_7", VALUES),
    ]);
}

#[test]
fn a_quantifier_is_decided_where_a_comparison_bounds_it() {
    assert_tested(&[
        ("At t<n => W[i+t]=W[j+t]", 6 * 6 * 6),
        ("At ~t<x | t<20", VALUES),
        ("Et x+(2*t+0)<y+20 & t>12", PAIRS),
        ("Et x>=t*1 & t>20", VALUES),
        ("Et t<W[x]-1", VALUES),
        ("At t<1000 => t>=0", 1),
        // That would take too long.
        ("At t<10000 => t>=0", 0),
    ]);
}

#[test]
fn a_comparison_that_leaves_large_values_possible_is_no_bound() {
    assert_tested(&[
        ("Ax x+1>x", 0),
        ("Et ~t<x+20", 0),
        ("Et 0*t<x & t>x+20", 0),
        ("Et t*W[0]<x & t>x+20", 0),
        ("Et t+(W[0]-30)<x & t>x+20", 0),
        // The second operand decides where it is false.
        ("(Et t>x+20) & x<5", VALUES - 5),
    ]);
}

#[test]
fn the_example_is_tested_too() {
    assert_tested(&[("Ex x=9", 2), ("~Ex x=9", 2), ("~~Ax x<9", 2)]);
}

#[test]
fn nothing_is_tested_where_padding_or_a_second_system_matters() {
    assert_tested(&[
        ("N[x]=1", 0),
        ("$long(x)", 0),
        ("$raw(N[x])", 0),
        ("W[x+N[x]]=1", 0),
        ("W[N[x]+x]=1", 0),
        ("$near(N[x],x)", 0),
        ("$raw(?lsd_2 x+1)", 0),
        ("$foreign(x) & x=1", 0),
    ]);
}
