//! What a command tells on the way.

use std::fmt::Display;

use otf_prover::{Checkpoint, Command, Listener, Method, Prover};

#[derive(Default)]
struct Notes {
    plans: Vec<String>,
    begun: Vec<String>,
}

impl Listener for Notes {
    fn plan(&mut self, plan: &dyn Display) {
        self.plans.push(plan.to_string());
    }

    fn begin(&mut self, subformula: &str) {
        self.begun.push(subformula.into());
    }
}

fn notes(formula: &str, method: Method) -> Notes {
    let (mut prover, mut notes) = (Prover::new(), Notes::default());
    prover.set_method(method);
    prover.run(&Command::formula("f", formula), &mut notes, &mut Checkpoint::unlimited()).unwrap();
    notes
}

#[test]
fn a_listener_gets_the_plan_and_each_subformula_on_one_line() {
    let Notes { plans, begun } = notes("y >\n x", Method::new());
    assert_eq!((&plans[..], &*begun[0]), (&["x<y".to_owned()][..], "y > x"));
}

#[test]
fn a_long_subformula_is_told_without_its_middle() {
    let told = |zeros| {
        notes(&format!("x={}1", "0".repeat(zeros)), Method::new().as_written()).begun.remove(0)
    };
    assert_eq!(told(397).len(), 400);
    assert_eq!(told(900), format!("x={} ... {}1", "0".repeat(198), "0".repeat(199)));
}
