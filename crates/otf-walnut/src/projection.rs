//! Existential quantification on Walnut automata.

use std::collections::BTreeSet;

use otf_core::{Checkpoint, Dfa, InvalidInput, Letter, Nfa, StateId, Stop};
use otf_formats::Tracks;
use otf_numeration::{needs_repair, repair_padding};
use otf_strategy::{Canonized, Config, canonize};

/// The removal of some tracks, which is what Walnut's `E` does to their variables. A *track* is one
/// component of the tuples of digits that a Walnut automaton reads.
#[derive(Clone, Debug)]
pub struct Projection {
    before: Tracks,
    removed: BTreeSet<usize>,
    after: Tracks,
}

impl Projection {
    /// Prepares to remove the tracks at these positions, counted from 0. Gives `None` if there is no
    /// track at one of them.
    ///
    /// ```
    /// use otf_formats::Tracks;
    /// use otf_walnut::Projection;
    ///
    /// let tracks: Tracks = "msd_2 msd_fib msd_3".parse()?;
    /// let projection = Projection::new(&tracks, [1]).ok_or("no such track")?;
    /// assert_eq!(projection.tracks().to_string(), "msd_2 msd_3");
    /// assert!(Projection::new(&tracks, [3]).is_none());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(tracks: &Tracks, removed: impl IntoIterator<Item = usize>) -> Option<Self> {
        let removed = BTreeSet::from_iter(removed);
        if removed.last().is_some_and(|&last| last >= tracks.len()) {
            return None;
        }
        let after = removed.iter().rev().fold(tracks.clone(), |rest, &track| rest.without(track));
        Some(Self { before: tracks.clone(), removed, after })
    }

    /// The tracks of the result.
    pub fn tracks(&self) -> &Tracks {
        &self.after
    }

    /// The minimal DFA over the remaining tracks. It accepts their values if some values of the
    /// removed tracks make `nfa` accept.
    ///
    /// As in Walnut, a last step makes acceptance independent of the zeros that pad the numbers. The
    /// statistics of the result do not include that step.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget, and with [`Stop::Invalid`] if `nfa` has more letters
    /// than the tracks.
    pub fn apply(
        &self,
        nfa: &Nfa,
        config: &Config,
        checkpoint: &mut Checkpoint,
    ) -> Result<Canonized, Stop> {
        // The repair comes second, on the minimal DFA, as in Walnut. Done on the NFA, it would merge
        // everything that zeros lead to into the first metastate.
        let mut result = canonize(&self.remove_tracks(nfa)?, &config.complete(false), checkpoint)?;
        if let Some(repaired) = repair_zeros(&result.dfa, &self.after) {
            result.dfa = canonize(&repaired, &Config::new(), &mut checkpoint.helper())?.dfa;
        }
        if config.is_complete() {
            result.dfa = result.dfa.complete_within(checkpoint)?;
        }
        Ok(result)
    }

    /// With no track left, the automaton accepts exactly if some word did.
    fn remove_tracks(&self, nfa: &Nfa) -> Result<Nfa, Stop> {
        let (before, alphabet) = (self.before.alphabet(), self.after.alphabet());
        if self.after.is_empty() {
            let state = StateId::new(0);
            let accepting = (!nfa.useful_states().is_empty()).then_some(state);
            return Ok(Nfa::new(alphabet, 1, [].into_iter(), [state], accepting));
        }
        if nfa.alphabet().len() > before.len() {
            return Err(Stop::Invalid(InvalidInput::UnknownLetter(Letter::new(before.len()))));
        }
        Ok(nfa.map_letters(alphabet.clone(), |letter| {
            let digits = before.digits(letter).enumerate();
            let kept = digits.filter(|(track, _)| !self.removed.contains(track));
            alphabet.letter_with_digits(kept.map(|(_, digit)| digit))
        }))
    }
}

/// Makes acceptance independent of padding with zeros again, or gives `None` if it still is.
///
/// Like Walnut, this does nothing unless all tracks are number systems with the same digit order.
fn repair_zeros(dfa: &Dfa, tracks: &Tracks) -> Option<Nfa> {
    let mut orders = (0..tracks.len()).map(|track| tracks.order(track));
    let order = orders.next()?.filter(|&first| orders.all(|other| other == Some(first)))?;
    let zero = tracks.letter(&vec![0; tracks.len()])?;
    needs_repair(dfa, order, zero).then(|| repair_padding(dfa.to_nfa(), order, zero))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_ignores_padding_needs_no_repair() {
        let (zero, one) = (Letter::new(0), Letter::new(1));
        for header in ["msd_2", "lsd_2"] {
            let tracks: Tracks = header.parse().unwrap();
            let mut powers = Dfa::new(tracks.alphabet(), false);
            let end = powers.add_state(true);
            powers.set_row(Dfa::START, &[zero, one], [Dfa::START, end]);
            powers.set_row(end, &[zero], [end]);
            assert!(repair_zeros(&powers, &tracks).is_none());

            let mut only_zero = Dfa::new(tracks.alphabet(), false);
            let end = only_zero.add_state(true);
            only_zero.set_row(Dfa::START, &[zero], [end]);
            assert!(repair_zeros(&only_zero, &tracks).unwrap().accepts(&[]));
        }
    }
}
