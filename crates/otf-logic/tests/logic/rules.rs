//! What each of the planner's rules makes of a formula. No result shows whether a rule applies, so these tests read the plans.

use std::fmt::Display;

use otf_logic::{Checkpoint, Formula, Memory, Method, Observer, Rules, Step};

use crate::plans::{agrees, library};

#[derive(Default)]
struct Notes {
    plans: Vec<String>,
    steps: Vec<String>,
    algorithms: Vec<&'static str>,
}

impl Observer for Notes {
    fn plan(&mut self, plan: &dyn Display) {
        self.plans.push(plan.to_string());
    }

    fn finish(&mut self, step: &Step<'_>) {
        self.steps.push(step.subformula.into());
        self.algorithms.extend(step.algorithms);
    }
}

fn notes(text: &str, system: &str, method: Method, memory: &mut Memory) -> Notes {
    let (run, mut notes) = (&mut Checkpoint::unlimited(), Notes::default());
    let formula = Formula::new(&format!("?{system} {text}"), &mut library(system), run).unwrap();
    formula.evaluate(method, memory, &mut notes, run).unwrap();
    notes
}

/// Each formula has its plan, and that gives what the formula does as written.
fn assert_plans(system: &str, cases: &[(&str, &str)]) {
    for &(text, plan) in cases {
        let memory = &mut Memory::new();
        assert_eq!(notes(text, system, Method::new(), memory).plans, [plan], "{text}");
        let marked = format!("?{system} {text}");
        assert!(agrees(&marked, &mut library(system), memory, 1 << 20).unwrap(), "{text}");
    }
}

#[test]
fn constraints_are_simplified() {
    assert_plans(
        "msd_2",
        &[
            ("2*x=2*y+1", "~(0=0)"),
            ("2*x<=2*y+1", "x<=y"),
            ("x<=x+1", "0=0"),
            ("x<=x", "0=0"),
            ("x=x+1", "~(0=0)"),
            ("x+y=0", "x+y=0"),
            ("x+1<=0", "~(0=0)"),
            ("0=x+1", "~(0=0)"),
            ("0<=x+1", "0=0"),
            ("x<y & y+1=0 & W[x]=1", "~(0=0)"),
        ],
    );
}

#[test]
fn a_quotient_is_multiplied_out_where_it_can_be() {
    assert_plans(
        "msd_2",
        &[
            ("y<=x/2", "2*y<=x"),
            ("x/3<=y", "x<=3*y+2"),
            ("x/2<=y/3", "E'q1 2*'q1<=x & x<=2*'q1+1 & 3*'q1<=y"),
            ("x/2=y", "E'q1 2*'q1<=x & x<=2*'q1+1 & 'q1=y"),
        ],
    );
    assert_plans(
        "msd_neg_2",
        &[
            ("x/_2<=y", "E'q1 2*'q1+x<=0 & 0<=2*'q1+x+1 & 'q1<=y"),
            ("y<=x/_3", "E'q1 3*'q1+x<=0 & 0<=3*'q1+x+2 & y<='q1"),
        ],
    );
}

#[test]
fn calls_and_evaluated_parts_are_operands() {
    assert_plans(
        "msd_2",
        &[
            ("$near(x+1,y) | ~W[x]=1", "~(~$near(x+1,y) & W[x]=1)"),
            ("~(W[x]=1 & x<y) & ~V[y]=1", "(~(W[x]=1 & x<y)) & ~V[y]=1"),
            ("W[x]*2=V[y]+0 ^ W[x]/1=1", "W[x]*2=V[y]+0 ^ W[x]/1=1"),
            ("W[x]+V[y]=1 & x<y", "(W[x]+V[y]=1 where x=x, y=y) & x<y"),
        ],
    );
}

#[test]
fn quantifiers_move_inward() {
    assert_plans(
        "msd_neg_2",
        &[
            ("Et W[t+x]=1 | $near(t,y)", "(Et W[t+x]=1) | (Et $near(t,y))"),
            ("Et ~$near(t,y)", "Et ~$near(t,y)"),
            ("Et $near(t,x) & W[y]=1", "W[y]=1 & (Et $near(t,x))"),
            ("Et,u $near(t,x) & $near(u,y)", "(Eu $near(u,y)) & (Et $near(t,x))"),
            ("Et,u $near(t,u) & $near(t+x,u)", "Et,u $near(t,u) & $near(t+x,u)"),
            ("Et t<x & (W[t]=1 | $near(t,y))", "(Et t<x & W[t]=1) | (Et t<x & $near(t,y))"),
            ("Et t<x & (W[y]=1 | $near(t,y))", "(W[y]=1 & (Et t<x)) | (Et t<x & $near(t,y))"),
            ("Et t<x & ($near(y,t) | $near(t,y))", "Et t<x & ($near(y,t) | $near(t,y))"),
            ("Et t<x & (t<y | W[t]=1)", "Et t<x & (~(y<=t & ~W[t]=1))"),
        ],
    );
    let mut rules = Rules::ALL;
    rules.inward = false;
    let plans =
        notes("Et $near(t,x) & W[y]=1", "msd_2", Method::new().rules(rules), &mut Memory::new())
            .plans;
    assert_eq!(plans, ["Et $near(t,x) & W[y]=1"]);
}

#[test]
fn a_bounded_quantifier_ranges_over_an_interval() {
    assert_plans(
        "msd_2",
        &[
            (
                "At t<n => W[i+t]=W[j+t]",
                "~(((Et a'<=t & t<b' & ~W[t]=W[t+t'1]) where a'=i, b'=i+n, t'1=j-i) | ((Et a'<=t & t<b' & ~W[t+t'1]=W[t]) where a'=j, b'=j+n, t'1=i-j))",
            ),
            (
                "Et 3*t<n & W[i+t]=W[t]",
                "Et'0 3*t'0<n & n<=3*t'0+3 & ((Et a'<=t & t<b' & W[t]=W[t-t'1]) where a'=i, b'=i+t'0+1, t'1=i)",
            ),
            (
                "Et t>=i & t<=j & W[t]=V[t+n]",
                "(Et a'<=t & t<b' & W[t]=V[t+t'1]) where a'=i, b'=j+1, t'1=n",
            ),
            (
                "Et,u t>=i & t<i+n & u+i=t+j & W[t]=W[u]",
                "((Et a'<=t & t<b' & W[t]=W[t+t'1]) where a'=i, b'=i+n, t'1=j-i) | ((Et a'<=t & t<b' & W[t+t'1]=W[t]) where a'=j, b'=j+n, t'1=i-j)",
            ),
            ("Et t>=i & t<n & W[t-i]=V[t]", "(Et 0<=t & t<b' & W[t]=V[t+t'1]) where b'=n-i, t'1=i"),
            ("Et t<n & W[t]=V[(n-1)-t]", "Et t<n & 0<n & t<n & W[t]=V[n-t-1]"),
            ("Et t<n & (t>=n | W[t+i]=1)", "(Et a'<=t & t<b' & W[t]=1) where a'=i, b'=i+n"),
            // It would have two parameters.
            ("Et t<n & W[t+i]=V[t] & W[t+j]=1", "Et t<n & W[i+t]=V[t] & W[j+t]=1"),
        ],
    );
    for text in ["At t<n => W[i+t]=W[j+t]", "Et t>=i & t<=j & W[t]=V[t+n]"] {
        let algorithms = notes(text, "msd_fib", Method::new(), &mut Memory::new()).algorithms;
        assert!(algorithms.contains(&"interval"), "{text}: {algorithms:?}");
    }
}

#[test]
fn a_sentence_is_searched_without_building_its_conjunction() {
    let is_built = |search| {
        let mut rules = Rules::ALL;
        rules.search = search;
        let steps =
            notes("Ex,y x<y & W[x]=V[y]", "msd_2", Method::new().rules(rules), &mut Memory::new())
                .steps;
        steps.contains(&"x<y & W[x]=V[y]".into())
    };
    assert_eq!([true, false].map(is_built), [false, true]);
}

#[test]
fn a_subformula_is_reused_under_other_names() {
    let memory = &mut Memory::new();
    let [first, second] = ["At t<n => W[i+t]=W[j+t]", "Ak k<z => W[x+k]=W[y+k]"]
        .map(|text| notes(text, "msd_fib", Method::new(), memory).algorithms);
    assert!(first.iter().any(|&own| own != "reuse"));
    assert!(!second.is_empty() && second.iter().all(|&own| own == "reuse"), "{second:?}");
    assert!(
        agrees("?msd_fib Ak k<a => W[c+k]=W[b+k]", &mut library("msd_fib"), memory, 1 << 20)
            .unwrap()
    );
}
