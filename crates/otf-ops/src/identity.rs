//! What tells one language from another, whatever their alphabets are.

use otf_core::{Alphabet, Budget, Checkpoint, Dfa, Letter, Nfa, Stop};
use otf_minimize::merge_characters;
use otf_strategy::{Config, Verdict, canonize, equivalent};

use crate::product::symmetric_difference;
use crate::shortest::shortest_accepted;

/// The search for a shorter counterexample gives up at DFAs of this size, which take some milliseconds.
const STATES_FOR_SHORTEST: usize = 20_000;

/// The canonical DFA over just the letters that its words have. If all are characters, it has the
/// fewest classes of them. So it is equal, and has one hash, exactly where the words are the same.
///
/// ```
/// use otf_ops::{Alphabet, Checkpoint, Dfa, normal_form};
///
/// let narrow = Dfa::from_table(['a'], [[Some(0)]], [0])?.to_nfa();
/// let wide = narrow.with_alphabet(&Alphabet::new(["a", "unused"]));
/// let run = &mut Checkpoint::unlimited();
/// assert_eq!(normal_form(&narrow, run)?, normal_form(&wide, run)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn normal_form(nfa: &Nfa, checkpoint: &mut Checkpoint) -> Result<Dfa, Stop> {
    let _lease = checkpoint.reserve(2 * nfa.memory())?;
    let trimmed = nfa.trim();
    checkpoint.tick(nfa.linear_size())?;
    let (slots, mut used) = (trimmed.letter_slots(), Vec::<Option<Letter>>::new());
    used.resize(slots.letters().len(), None);
    trimmed.transitions().for_each(|t| used[slots.of(t.letter)] = Some(t.letter));
    let letters: Alphabet = nfa.alphabet().only(used.iter().flatten().copied());
    let letters = letters.to_characters().unwrap_or(letters);
    let dfa = canonize(&trimmed.with_alphabet(&letters), &Config::new(), checkpoint)?.dfa;
    merge_characters(dfa, checkpoint)
}

/// A word that exactly one of the two accepts, as [`Verdict::Fails`] has it. It is a shortest one,
/// unless finding that takes large DFAs.
///
/// ```
/// use otf_ops::{Checkpoint, Dfa, counterexample, star};
///
/// let once = Dfa::from_table(['a'], [[Some(1)], [None]], [0, 1])?.to_nfa();
/// let word = counterexample(&once, &star(&once), &mut Checkpoint::unlimited())?;
/// assert_eq!(word.unwrap(), ["a", "a"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// At a limit of the checkpoint's budget.
pub fn counterexample(
    first: &Nfa,
    second: &Nfa,
    checkpoint: &mut Checkpoint,
) -> Result<Option<Vec<String>>, Stop> {
    let Verdict::Fails(some) = equivalent(first, second, checkpoint)? else { return Ok(None) };
    let budget = Budget::new().states(STATES_FOR_SHORTEST);
    let differing =
        match checkpoint.limited(&budget, |step| symmetric_difference(first, second, step)) {
            Err(Stop::States(_) | Stop::Memory(_)) => return Ok(Some(some)),
            other => other?,
        };
    let name = |letter| differing.alphabet().example(letter).into_owned();
    Ok(Some(
        shortest_accepted(&differing).map_or(some, |word| word.into_iter().map(name).collect()),
    ))
}
