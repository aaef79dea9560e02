//! Canonizing, reducing and comparing automata with outputs.
//!
//! Each output becomes a letter that ends the word, so the algorithms see a plain acceptor.

use otf_core::{Checkpoint, EndMarkers, Keep, Nfa, OutputDfa, OutputNfa, Stop};
use otf_minimize::minimize_outputs;

use crate::least_output::Numerals;
use crate::{Config, Stats, Verdict, canonize, equivalent, includes, reduce};

/// A canonical DFA with outputs, and what it took.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CanonizedOutputs<O> {
    /// The minimal DFA, numbered breadth-first, over the input's alphabet.
    pub dfa: OutputDfa<O>,
    /// The measurements.
    pub stats: Stats,
}

/// The minimal DFA that gives each word the outputs that it reaches in `nfa`: all, or the least.
///
/// The statistics, the state limit and any lower bound count one more state than the result has.
/// For the least of over 64 different outputs they count more, but fewer than there are outputs.
///
/// ```
/// use otf_core::{Checkpoint, Keep, NfaBuilder};
/// use otf_strategy::{Config, canonize_outputs};
///
/// let mut builder = NfaBuilder::new();
/// let [start, zero, digit] = [(); 3].map(|()| builder.add_state());
/// builder.add_initial(start);
/// builder.add_move_on(start, '0', zero);
/// ('0'..='9').for_each(|letter| builder.add_move_on(start, letter, digit));
/// let nfa = builder.build_with_outputs([(zero, 1), (digit, 2)]);
///
/// let result = canonize_outputs(&nfa, Keep::Least, &Config::new(), &mut Checkpoint::unlimited())?;
/// assert_eq!((result.dfa.outputs_of_word(['0']), result.dfa.outputs_of_word(['7'])), (&[1][..], &[2][..]));
/// # Ok::<(), otf_core::Stop>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget, or if the run is cancelled. It may give [`Stop::Invalid`] if
/// letters and outputs together are 2³² or more.
pub fn canonize_outputs<O: Ord + Clone>(
    nfa: &OutputNfa<O>,
    keep: Keep,
    config: &Config,
    checkpoint: &mut Checkpoint,
) -> Result<CanonizedOutputs<O>, Stop> {
    let mut lease = checkpoint.reserve(3 * nfa.nfa().memory())?;
    let partial = config.complete(false);
    let (mut dfa, stats) = if keep == Keep::Least && !nfa.nfa().is_deterministic() {
        let numerals = Numerals::of(nfa);
        checkpoint.hold(&mut lease, 3 * nfa.nfa().memory() + numerals.added_memory())?;
        let spelled = canonize(&numerals.acceptor()?, &partial, checkpoint)?;
        checkpoint.hold(&mut lease, 2 * spelled.dfa.memory())?;
        (numerals.decode(&spelled.dfa), spelled.stats)
    } else {
        let markers = EndMarkers::of([nfa])?;
        let marked = canonize(&markers.mark_nfa(nfa), &partial, checkpoint)?;
        checkpoint.hold(&mut lease, 2 * marked.dfa.memory())?;
        (markers.unmark_dfa(&marked.dfa), marked.stats)
    };
    let loses_outputs = |state| keep.of(dfa.outputs(state)).len() < dfa.outputs(state).len();
    if dfa.dfa().states().any(loses_outputs) {
        dfa = minimize_outputs(&dfa.keeping(keep), checkpoint)?;
    }
    if config.complete {
        dfa = dfa.complete_within(checkpoint)?;
    }
    Ok(CanonizedOutputs { dfa, stats })
}

/// Like [`reduce()`]: an NFA that gives every word the same outputs, with no more states.
///
/// # Errors
/// At a limit of the checkpoint's budget, or if the run is cancelled. It may give [`Stop::Invalid`] if
/// letters and outputs together are 2³² or more.
pub fn reduce_outputs<O: Ord + Clone>(
    nfa: &OutputNfa<O>,
    checkpoint: &mut Checkpoint,
) -> Result<OutputNfa<O>, Stop> {
    let markers = EndMarkers::of([nfa])?;
    let _lease = checkpoint.reserve(2 * nfa.nfa().memory())?;
    Ok(markers.unmark_nfa(&reduce(&markers.mark_nfa(nfa), checkpoint)?))
}

/// Whether two automata give every word the same outputs. Letters are matched by name.
///
/// # Errors
/// At a limit of the checkpoint's budget, or if the run is cancelled. It may give [`Stop::Invalid`] if
/// letters and outputs together are 2³² or more.
pub fn equivalent_outputs<O: Ord + Clone>(
    left: &OutputNfa<O>,
    right: &OutputNfa<O>,
    checkpoint: &mut Checkpoint,
) -> Result<Verdict, Stop> {
    compare([left, right], equivalent, checkpoint)
}

/// Whether `larger` gives every word all the outputs that `smaller` gives it.
///
/// # Errors
/// At a limit of the checkpoint's budget, or if the run is cancelled. It may give [`Stop::Invalid`] if
/// letters and outputs together are 2³² or more.
pub fn includes_outputs<O: Ord + Clone>(
    larger: &OutputNfa<O>,
    smaller: &OutputNfa<O>,
    checkpoint: &mut Checkpoint,
) -> Result<Verdict, Stop> {
    compare([larger, smaller], includes, checkpoint)
}

fn compare<O: Ord + Clone>(
    sides: [&OutputNfa<O>; 2],
    question: fn(&Nfa, &Nfa, &mut Checkpoint) -> Result<Verdict, Stop>,
    checkpoint: &mut Checkpoint,
) -> Result<Verdict, Stop> {
    let markers = EndMarkers::of(sides)?;
    let _lease = checkpoint.reserve(sides.iter().map(|side| 2 * side.nfa().memory()).sum())?;
    let [first, second] = sides.map(|side| markers.mark_nfa(side));
    let Verdict::Fails(mut word) = question(&first, &second, checkpoint)? else {
        return Ok(Verdict::Holds);
    };
    word.pop();
    let letters = first.alphabet().word(&word).expect("the word is over the marked letters");
    Ok(Verdict::Fails(
        letters.iter().map(|&letter| markers.alphabet().example(letter).into()).collect(),
    ))
}
