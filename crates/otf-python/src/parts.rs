//! An automaton from plain lists, and back. Constructors, `transitions` and `pickle` all go this way.
//!
//! Moves are the bytes of an `array("I")`, three numbers for each: source, letter and target. The
//! letter is a position in a list.

use otf::formats::{DigitOrder, Format, Notation, ReadOptions};
use otf::{Alphabet, Checkpoint, Dfa, Letter, Nfa, NoDfa, OutputNfa, StateId, Transition, formats};
use pyo3::prelude::*;

use crate::alphabets::{alphabet_of, parse_tracks};
use crate::automaton::{Automaton, Shared, States};
use crate::call::Call;
use crate::failure::Failure;
use crate::labels::numbers;
use crate::letters::{Kind, Letters, on_tracks};
use crate::value::{GivenLetter, Output, Value};

/// About what Python needs for a letter.
const LETTER_BYTES: usize = 200;

/// `Parts` of `_parts.py`.
#[derive(FromPyObject)]
pub(crate) struct Parts {
    state_count: u32,
    letters: Vec<GivenLetter>,
    /// The header, and the digits of its named systems.
    tracks: Option<(String, Vec<String>)>,
    has_pairs: bool,
    initial: Vec<u32>,
    accepting: Vec<u32>,
    epsilon_moves: Vec<(u32, u32)>,
    outputs: Option<Vec<(u32, Output)>>,
}

fn state(number: u32) -> StateId {
    StateId::new(number as usize)
}

impl Parts {
    /// The alphabet, and the letters of it that each given one stands for.
    fn letters(&self) -> Result<(Alphabet, Letters, Vec<Vec<Letter>>), Failure> {
        if let Some((header, systems)) = &self.tracks {
            let tracks = parse_tracks(header, systems)?;
            let image = |given| match on_tracks(given, &tracks)? {
                Some(letter) => Ok(vec![letter]),
                None => {
                    Err(Failure::Alphabet(format!("{} is no letter of \"{tracks}\"", given.name())))
                }
            };
            let (alphabet, images) =
                (tracks.alphabet(), self.letters.iter().map(image).collect::<Result<_, _>>()?);
            let notation = Notation::new(Format::Walnut).with_tracks(tracks);
            return Ok((alphabet, Letters { kind: Kind::Tracks, notation }, images));
        }
        let (alphabet, kind) = alphabet_of(&self.letters)?;
        let image = |given: &GivenLetter| match given.characters().filter(|_| kind == Kind::Text) {
            Some(set) => alphabet.letters_within(&set),
            None => Vec::from_iter(alphabet.find(&given.name())),
        };
        let images = self.letters.iter().map(image).collect();
        let notation = Notation::new(Format::Mata).with_pairs(self.has_pairs);
        Ok((alphabet, Letters { kind, notation }, images))
    }

    fn finish(self, nfa: Nfa, letters: Letters, is_dfa: bool) -> Result<Automaton, Failure> {
        let epsilon_moves =
            Vec::from_iter(self.epsilon_moves.iter().map(|own| (state(own.0), state(own.1))));
        let dfa = is_dfa.then(|| as_dfa(&nfa, &epsilon_moves)).transpose()?;
        let states = match (self.outputs, dfa) {
            (Some(outputs), _) => {
                let outputs = outputs.into_iter().map(|(number, output)| (state(number), output));
                States::WithOutputs(OutputNfa::try_new(nfa, outputs)?)
            }
            (None, Some(dfa)) => return Ok(Automaton::of_both(dfa, nfa, letters)),
            (None, None) => States::Nfa(nfa),
        };
        Ok(Automaton::new(states, letters).with_epsilon_moves(epsilon_moves))
    }

    fn nfa(
        &self,
        alphabet: Alphabet,
        moves: impl Iterator<Item = Transition> + Clone,
    ) -> Result<Nfa, Failure> {
        let [initial, accepting] =
            [&self.initial, &self.accepting].map(|own| own.iter().copied().map(state));
        Ok(Nfa::try_new(alphabet, self.state_count as usize, moves, initial, accepting)?)
    }
}

/// The same states as a DFA. It determinizes nothing: it tells the user why they are none.
pub(crate) fn as_dfa(nfa: &Nfa, epsilon_moves: &[(StateId, StateId)]) -> Result<Dfa, Failure> {
    let dfa = if epsilon_moves.is_empty() { nfa.to_dfa() } else { Err(NoDfa::Start) };
    dfa.map_err(|fault| {
        Failure::Automaton(match fault {
            NoDfa::Start => "a DFA has one initial state, and no move on the empty word".into(),
            NoDfa::TwoMoves(_, letter) => {
                format!("a state of the DFA has two moves on {:?}", nfa.alphabet().example(letter))
            }
        })
    })
}

#[pyfunction]
pub(crate) fn build(
    parts: Parts,
    moves: &[u8],
    is_dfa: bool,
    call: Call<'_>,
) -> PyResult<Automaton> {
    call.here(|checkpoint| {
        let (alphabet, letters, images) = parts.letters()?;
        let moves =
            moves.chunks_exact(size_of::<[u32; 3]>()).map(bytemuck::pod_read_unaligned::<[u32; 3]>);
        let copies = moves.clone().map(|[_, letter, _]| images.get(letter as usize).map(Vec::len));
        let copies = copies.sum::<Option<usize>>();
        let copies = copies.ok_or_else(|| Failure::Automaton("a move has no letter".into()))?;
        let _lease = checkpoint.reserve(16 * (copies + parts.state_count as usize))?;
        let transitions = moves.flat_map(|[source, letter, target]| {
            let on =
                move |&letter| Transition { source: state(source), letter, target: state(target) };
            images[letter as usize].iter().map(on)
        });
        let nfa = parts.nfa(alphabet, transitions)?;
        parts.finish(nfa, letters, is_dfa)
    })
}

fn values(
    automaton: &Automaton,
    letters: impl ExactSizeIterator<Item = Letter>,
    checkpoint: &mut Checkpoint,
) -> Result<Vec<Value>, Failure> {
    let _lease = checkpoint.reserve(letters.len() * LETTER_BYTES)?;
    let value = |letter| {
        checkpoint.tick(64)?;
        Ok(automaton.letters.letter(automaton.alphabet(), letter))
    };
    letters.map(value).collect()
}

#[pyfunction]
pub(crate) fn alphabet(automaton: Shared, call: Call<'_>) -> PyResult<Vec<Value>> {
    call.on([automaton], move |[automaton], checkpoint| {
        values(automaton, automaton.alphabet().letters(), checkpoint)
    })
}

/// The letters and the moves. Tracks may have millions of letters, so of those it lists mainly the used ones.
#[pyfunction]
pub(crate) fn moves(automaton: Shared, call: Call<'_>) -> PyResult<(Vec<Value>, Vec<u8>)> {
    call.on([automaton], move |[automaton], checkpoint| {
        let nfa = automaton.own_nfa(checkpoint)?;
        let slots = (automaton.letters.kind == Kind::Tracks).then(|| nfa.letter_slots());
        let letters = match &slots {
            Some(slots) => values(automaton, slots.letters(), checkpoint)?,
            None => values(automaton, nfa.alphabet().letters(), checkpoint)?,
        };
        let size = nfa.transition_count() * size_of::<[u32; 3]>();
        let (_lease, mut bytes) = (checkpoint.reserve(3 * size)?, Vec::with_capacity(size));
        for Transition { source, letter, target } in nfa.transitions() {
            let position = slots.as_ref().map_or(letter.index(), |slots| slots.of(letter));
            let numbers = [source.index(), position, target.index()].map(|own| own as u32);
            bytes.extend(bytemuck::bytes_of(&numbers));
            checkpoint.tick(2)?;
        }
        Ok((letters, bytes))
    })
}

#[derive(IntoPyObject)]
pub(crate) struct Roles {
    initial: Vec<usize>,
    accepting: Vec<usize>,
    epsilon_moves: Vec<(usize, usize)>,
    outputs: Option<Vec<(usize, Output)>>,
    has_pairs: bool,
}

/// The rest of [`Parts`], as a dictionary.
#[pyfunction]
pub(crate) fn roles(automaton: Shared, call: Call<'_>) -> PyResult<Roles> {
    call.on([automaton], move |[automaton], checkpoint| {
        let nfa = automaton.own_nfa(checkpoint)?;
        let outputs = match &automaton.states {
            States::WithOutputs(nfa) => {
                Some(nfa.all_outputs().map(|(state, own)| (state.index(), own.clone())).collect())
            }
            _ => None,
        };
        Ok(Roles {
            initial: numbers(nfa.initial()),
            accepting: nfa.accepting().map(StateId::index).collect(),
            epsilon_moves: automaton
                .epsilon_moves
                .iter()
                .map(|own| (own.0.index(), own.1.index()))
                .collect(),
            outputs,
            has_pairs: automaton.letters.notation.has_pairs(),
        })
    })
}

/// [`Parts::tracks`].
#[pyfunction]
pub(crate) fn track_header(automaton: &Automaton) -> Option<(String, Vec<String>)> {
    let tracks = automaton.letters.notation.tracks()?;
    let system = |track| {
        let order = if tracks.order(track)? == DigitOrder::Lsd { "lsd" } else { "msd" };
        let digits = Vec::from_iter(tracks.digits(track).iter().map(i32::to_string)).join(",");
        Some(format!("{order}_{}={digits}", tracks.named_system(track)?))
    };
    Some((tracks.to_string(), (0..tracks.len()).filter_map(system).collect()))
}

/// The moves of an automaton over bits, whose guards no list of letters can hold.
#[pyfunction]
pub(crate) fn mata_text(automaton: Shared, call: Call<'_>) -> PyResult<Option<Vec<u8>>> {
    if automaton.get().letters.kind != Kind::Bits {
        return Ok(None);
    }
    call.on([automaton], move |[automaton], checkpoint| {
        let (notation, mut text) = (automaton.letters.notation.clone(), Vec::new());
        let nfa = automaton.own_nfa(checkpoint)?;
        formats::write_nfa(nfa, &notation.with_format(Format::Mata), &mut text, checkpoint)?;
        Ok(Some(text))
    })
}

/// Like [`build`], with the moves of [`mata_text`].
#[pyfunction]
pub(crate) fn restore_mata(
    parts: Parts,
    text: &[u8],
    is_dfa: bool,
    call: Call<'_>,
) -> PyResult<Automaton> {
    call.here(|checkpoint| {
        let options = ReadOptions::default().format(Format::Mata).keep_states(true);
        let document = formats::read(text, &options, checkpoint);
        let document = document.map_err(|error| crate::reading::failure(None, error))?;
        let picture = document.picture();
        let number = |own| picture.name(own).strip_prefix('q')?.parse().ok().map(state);
        let states = document.nfa.states().map(number).collect::<Option<Vec<_>>>();
        let states = states.ok_or_else(|| Failure::Automaton("a state has no number".into()))?;
        let moves = document.nfa.transitions().map(|step| Transition {
            source: states[step.source.index()],
            target: states[step.target.index()],
            ..step
        });
        let nfa = parts.nfa(document.nfa.alphabet().clone(), moves)?;
        parts.finish(nfa, Letters { kind: Kind::Bits, notation: document.notation }, is_dfa)
    })
}
