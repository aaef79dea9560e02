//! What users type by habit or by mistake, and what they are told.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

#[test]
fn one_of_a_thing_is_singular() {
    let sandbox = Sandbox::with(&[("loop.ba", "a,p->p\n"), ("two.ba", "a,p->q\nq\n")]);
    assert_snapshot!(sandbox.transcript(&[
        "canonize loop.ba -o out.ba",
        "reduce loop.ba -o out.ba",
        "SC loop.ba --debug",
        "canonize two.ba -a sc --max-states 1",
    ]));
}
