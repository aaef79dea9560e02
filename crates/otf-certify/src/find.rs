//! From two automata to a certificate.

use std::sync::Arc;

use otf_core::{Checkpoint, InvalidInput, Nfa, Phase, Stop, size_threshold};
use otf_product::{Accept, Product};
use otf_race::{Turn, race};
use otf_strategy::Parts;

use crate::letters::Letters;
use crate::proof::{Automaton, Claim, NoProof, Rule, finding};
use crate::quotients::{Reduced, reduce};
use crate::routes::{Contender, Contenders, Route};
use crate::{Certificate, split};

/// The work that any attempt gets.
const LEAST_WORK: usize = size_threshold(1 << 20, 0);
/// The further work, for each state and move of the two automata, of the attempt on the NFA itself.
const WORK_BEFORE_QUOTIENTS: usize = size_threshold(16, 0);
/// Likewise for the forward route on the quotient, before the race.
const WORK_BEFORE_RACE: usize = size_threshold(128, 0);
/// The name of the route that needs no search.
const PRODUCT: &str = "product";

/// Whether a DFA has the language of an NFA.
#[derive(Debug)]
#[must_use]
pub enum Outcome {
    /// It has.
    Certified(Certificate),
    /// Only one of them accepts this word, which is given as the names of its letters.
    Differ(Vec<String>),
}

/// Finds a certificate that `dfa` has the language of `nfa`, or a word on which they differ. Letters
/// are matched by name. The certificate may differ from run to run, as routes race for it.
///
/// ```
/// use otf_certify::{Checkpoint, Outcome, certify, minimal_dfa};
/// use otf_generate::nth_from_end;
///
/// let (nfa, checkpoint) = (nth_from_end(3), &mut Checkpoint::unlimited());
/// let [right, wrong] = [3, 4].map(|n| minimal_dfa(&nth_from_end(n)).to_nfa());
/// assert!(matches!(certify(&nfa, &right, checkpoint)?, Outcome::Certified(_)));
/// assert!(matches!(certify(&nfa, &wrong, checkpoint)?, Outcome::Differ(word) if word.len() == 3));
/// # Ok::<(), otf_certify::Stop>(())
/// ```
///
/// # Errors
/// At a limit of `checkpoint`, and with [`InvalidInput::NotDeterministic`] if `dfa` is no DFA.
pub fn certify(nfa: &Nfa, dfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Outcome, Stop> {
    if !dfa.is_deterministic() {
        return Err(Stop::Invalid(InvalidInput::NotDeterministic));
    }
    checkpoint.call(|checkpoint| {
        checkpoint.enter(Phase::Preprocess);
        let [nfa, dfa] = &Nfa::over_common_classes([nfa, dfa]);
        let letters = Letters::of(nfa, dfa);
        let mut renamed = |automaton: &Nfa| Automaton::new(letters.rename(automaton), checkpoint);
        // Claims do not name the DFA's states, so they hold for it however it is numbered.
        let given = [renamed(nfa)?, renamed(&dfa.trim())?];
        Ok(match finding(prove(&given, checkpoint))? {
            Ok((claims, route)) => Outcome::Certified(Certificate { given, claims, route }),
            Err(word) => {
                let (alphabet, names) = (nfa.alphabet(), word.into_iter().map(|l| letters.name(l)));
                let shown = |name| alphabet.find(name).map_or(name.into(), |l| alphabet.example(l));
                Outcome::Differ(names.map(|name| shown(name).into_owned()).collect())
            }
        })
    })
}

/// The claims, and the name of the route that found them.
type Proof = (Vec<Claim>, &'static str);

fn prove(given: &[Arc<Automaton>; 2], checkpoint: &mut Checkpoint) -> Result<Proof, NoProof> {
    let [nfa, dfa] = given;
    if nfa.nfa.is_deterministic() {
        return Ok((both_products(nfa, dfa, checkpoint)?.into(), PRODUCT));
    }
    // Most automata need no lemma and no thread.
    let plain = attempt(WORK_BEFORE_QUOTIENTS, [nfa, dfa], checkpoint, |task| {
        let upper = by_product(nfa, dfa, task)?;
        Ok(Vec::from_iter([upper].into_iter().chain(Route::FORWARD.prove(dfa, nfa, task)?)))
    })?;
    if let Some(claims) = plain {
        return Ok((claims, Route::FORWARD.name));
    }

    let Reduced { automaton: reduced, mut claims } = reduce(nfa, checkpoint)?;
    if reduced.nfa.is_deterministic() {
        claims.extend(both_products(&reduced, dfa, checkpoint)?);
        return Ok((claims, PRODUCT));
    }
    claims.push(by_product(&reduced, dfa, checkpoint)?);
    let forward = |task: &mut Checkpoint| Route::FORWARD.prove(dfa, &reduced, task);
    if let Some(rest) = attempt(WORK_BEFORE_RACE, [&reduced, dfa], checkpoint, forward)? {
        claims.extend(rest);
        return Ok((claims, Route::FORWARD.name));
    }

    // A quotient may join parts, so `split` works on the NFA itself.
    let parts = split::parts_of(&nfa.nfa);
    let contenders = Arc::new(Contenders { has_split: parts.is_some() });
    let (rest, route) = race(&contenders, checkpoint, |contender, task| {
        let claims = follow(contender, given, &reduced, parts.as_ref(), task);
        finding(claims.map(|claims| (claims, contender.name()))).map(Turn::Answer)
    })?
    .map_err(NoProof::Word)?;
    claims.extend(rest);
    Ok((claims, route))
}

/// Runs a search whose work is linear in the size of the automata, or else gives `None`.
fn attempt(
    work_for_each: usize,
    automata: [&Automaton; 2],
    checkpoint: &mut Checkpoint,
    search: impl FnOnce(&mut Checkpoint) -> Result<Vec<Claim>, NoProof>,
) -> Result<Option<Vec<Claim>>, NoProof> {
    let size: usize = automata.iter().map(|Automaton { nfa, .. }| nfa.linear_size()).sum();
    checkpoint.enter(Phase::Waiting);
    let (task, allowance) =
        (checkpoint.fork(Route::FORWARD.name), LEAST_WORK + work_for_each * size);
    let found = otf_race::attempt(
        task,
        move |so_far| so_far.work < allowance,
        |task| finding(search(task)),
    )?;
    found.done().transpose().map_err(NoProof::Word)
}

/// Between two DFAs, the checker needs no help.
fn both_products(
    first: &Arc<Automaton>,
    second: &Arc<Automaton>,
    checkpoint: &mut Checkpoint,
) -> Result<[Claim; 2], NoProof> {
    Ok([by_product(first, second, checkpoint)?, by_product(second, first, checkpoint)?])
}

fn by_product(
    nfa: &Arc<Automaton>,
    dfa: &Arc<Automaton>,
    checkpoint: &mut Checkpoint,
) -> Result<Claim, NoProof> {
    // The checker walks through the product by itself, so this only serves to find a word.
    let product = Product::new(&nfa.nfa, &dfa.nfa, Accept::OnlyFirst);
    if let Some(word) = product.first_witness(checkpoint.for_step())? {
        return Err(NoProof::Word(word));
    }
    Ok(Claim { left: nfa.clone(), rights: vec![dfa.clone()], rule: Rule::Product })
}

fn follow(
    contender: Contender,
    [nfa, dfa]: &[Arc<Automaton>; 2],
    reduced: &Arc<Automaton>,
    parts: Option<&Parts<'_>>,
    task: &mut Checkpoint,
) -> Result<Vec<Claim>, NoProof> {
    match contender {
        Contender::Whole(route) => route.prove(dfa, reduced, task),
        Contender::Split => split::prove(dfa, nfa, parts.expect("it is a contender"), task),
    }
}

#[cfg(test)]
mod tests {
    use otf_testkit::{arbitrary, oracle};
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(arbitrary::seeded(300))]

        /// In a race, one route could hide the faults of the others.
        #[test]
        fn each_route_proves_an_inclusion_or_refutes_it(
            parts in [arbitrary::nfa_over(6, 2), arbitrary::nfa_over(6, 2), arbitrary::nfa_over(4, 2)],
            extra in prop_oneof![Just(None), arbitrary::nfa_over(3, 2).prop_map(Some)],
            states in prop_oneof![Just(16), Just(700)],
        ) {
            let union = parts.into_iter().reduce(|a, b| a.side_by_side(&b)).unwrap();
            let larger = extra.iter().fold(union.clone(), |a, b| a.side_by_side(b));
            let (nfa, dfa) = (arbitrary::spread(&union, states), oracle::canonize(&larger).to_nfa());
            // The certificate numbers only the letters that the NFA uses.
            prop_assume!(Letters::of(&nfa, &nfa).alphabet().len() == 2);
            let checkpoint = &mut Checkpoint::unlimited();
            let given = [nfa.clone(), dfa.trim()].map(|nfa| Automaton::new(nfa, checkpoint).unwrap());
            let parts = Parts::of(&nfa);
            let split = Some(Contender::Split).filter(|_| parts.count() > 1);
            for contender in Route::ALL.into_iter().map(Contender::Whole).chain(split) {
                let Reduced { automaton: reduced, mut claims } = reduce(&given[0], checkpoint).unwrap();
                claims.push(by_product(&reduced, &given[1], checkpoint).unwrap());
                match finding(follow(contender, &given, &reduced, Some(&parts), checkpoint)).unwrap() {
                    Err(word) => prop_assert!(dfa.accepts(&word) && !nfa.accepts(&word)),
                    Ok(rest) => {
                        claims.extend(rest);
                        let mut text = Vec::new();
                        Certificate { given: given.clone(), claims, route: "" }.write(&mut text).unwrap();
                        prop_assert_eq!(crate::verify(&nfa, &dfa, &text[..]), Ok(crate::Minimality::Minimal));
                    }
                }
            }
        }
    }
}
