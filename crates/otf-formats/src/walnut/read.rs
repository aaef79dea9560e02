//! Reading Walnut's states and moves.

use otf_core::{Checkpoint, Letter, Nfa, StateId, Transition};

use super::digits::{self, first_item};
use crate::draft::{Draft, Raw, reserve_nfa};
use crate::error::{invalid, refuse};
use crate::lines::{Line, Lines, is_digits, split_arrow, trim, without_leading_zeros, words};
use crate::notation::Meaning;
use crate::reading::Reading;
use crate::remedy::Setting;
use crate::syntax::quote;
use crate::tracks::integer;
use crate::{Notation, ReadError, Tracks, limits};

struct Reader<'t> {
    tracks: Tracks,
    /// Numbers the states. The moves bypass it, since their letters have numbers already.
    draft: Draft<'t>,
    /// For each state, the line that first names it, until a line declares it.
    undeclared: Vec<Option<usize>>,
    current: Option<StateId>,
    accepting: Vec<StateId>,
    moves: Vec<Transition>,
    /// Moves with a set of `*` tracks, which are at their first digit. They are expanded last, so
    /// that too many are refused before any is.
    wild: Vec<(Transition, u64)>,
    expansion: usize,
}

pub(crate) fn read(
    text: &str,
    reading: &Reading<'_>,
    notation: &mut Notation,
    checkpoint: &mut Checkpoint,
) -> Result<Raw, ReadError> {
    let options = reading.options;
    reading.check_choice(1)?;
    let mut lines = Lines::new(text);
    let Some(header) = lines.next_uncommented(b"#", checkpoint)? else {
        refuse!(1, "the header is missing");
    };
    if let "true" | "false" = header.text {
        if let Some(line) = lines.next_uncommented(b"#", checkpoint)? {
            refuse!(line.number, "nothing can follow `{}`", header.text);
        }
        notation.meaning = Meaning::Tuples(Tracks::none());
        let holds = header.text == "true";
        let (only, accepting) = (holds.then(Transition::default), holds.then(StateId::default));
        let nfa = Nfa::new(
            Tracks::none().alphabet(),
            1,
            only.into_iter(),
            [StateId::default()],
            accepting,
        );
        return Ok(Raw::computed(nfa));
    }
    let systems = [&options.systems[..], &options.default_systems].concat();
    let stated = Tracks::parse_with(header.text, &systems)
        .map_err(|error| invalid(header.number, error.message()));
    let read = |tracks, checkpoint: &mut _| {
        read_states(text, header, lines.clone(), tracks, reading, checkpoint)
    };
    let (nfa, tracks) = match stated.and_then(|tracks| read(tracks, checkpoint)) {
        Err(error @ ReadError::Invalid { .. }) if options.tracks.is_none() => {
            let guess = digits::guess(header.text, lines.clone(), &systems, options, checkpoint)?;
            let Some(guess) = guess else { return Err(error) };
            reading.take_outputs();
            match read(guess.tracks.clone(), checkpoint) {
                Ok(result) if guess.is_safe_for(&result.0, reading.has_outputs()) => {
                    reading.note(header.number, guess.note);
                    result
                }
                Err(other)
                    if matches!(other, ReadError::Stopped(_))
                        || reading.has_outputs() && guess.replaces_none =>
                {
                    return Err(other);
                }
                _ => return Err(error),
            }
        }
        result => result?,
    };
    notation.meaning = Meaning::Tuples(tracks);
    Ok(Raw::computed(nfa))
}

/// Reads the `lines` of `text` that follow its header. Returns the tracks that the automaton has.
fn read_states<'t>(
    text: &'t str,
    header: Line<'t>,
    mut lines: Lines<'t>,
    tracks: Tracks,
    reading: &Reading<'_>,
    checkpoint: &mut Checkpoint,
) -> Result<(Nfa, Tracks), ReadError> {
    let options = reading.options;
    if let Some(given) = options.tracks.as_ref().filter(|given| !same_letters(given, &tracks)) {
        refuse!(header.number, ["this header has other digits than ", Setting::Tracks.to(given)]);
    }
    let mut reader = Reader {
        tracks: options.tracks.clone().unwrap_or(tracks),
        draft: Draft::new(text, checkpoint)?,
        undeclared: Vec::new(),
        current: None,
        accepting: Vec::new(),
        moves: Vec::new(),
        wild: Vec::new(),
        expansion: 0,
    };
    let mut lease = checkpoint.reserve(0)?;
    while let Some(line) = lines.next_uncommented(b"#", checkpoint)? {
        match split_arrow(line.text) {
            Some((digits, targets)) => reader.moves(digits, targets, line.number)?,
            None => reader.declaration(line, reading)?,
        }
        reader.draft.account(checkpoint)?;
        // Wildcards count from their own line on, so that a limit names it.
        checkpoint
            .hold(&mut lease, reader.memory() + reader.expansion * size_of::<Transition>())?;
    }
    if let Some(line) = reader.undeclared.iter().flatten().next() {
        refuse!(*line, "a target on this line is never declared as a state");
    }
    if reader.current.is_none() {
        refuse!(header.number, "no state follows the header");
    }
    reader.expand(checkpoint)?;
    reading.name_states(|| reader.draft.state_names().spelled());
    let Reader { tracks, undeclared, accepting, moves, .. } = reader;
    let _lease = reserve_nfa(undeclared.len(), moves.len(), checkpoint)?;
    let (moves, initial) = (moves.iter().copied(), [StateId::default()]);
    let nfa = Nfa::new(tracks.alphabet(), undeclared.len(), moves, initial, accepting);
    Ok((nfa, tracks))
}

fn same_letters(a: &Tracks, b: &Tracks) -> bool {
    a.len() == b.len() && (0..a.len()).all(|track| a.digits(track) == b.digits(track))
}

impl<'t> Reader<'t> {
    fn memory(&self) -> usize {
        size_of_val(&*self.moves) + size_of_val(&*self.wild) + size_of_val(&*self.undeclared)
    }

    fn state(&mut self, id: &'t str, line: usize) -> Result<StateId, ReadError> {
        match id {
            _ if is_digits(id) => {}
            _ if id.contains('/') => refuse!(line, "a move with an output makes this a transducer"),
            _ if id.contains('#') => refuse!(line, "a comment needs a line of its own"),
            _ => refuse!(line, "expected the number of a state, not {}", quote(id)),
        }
        let state = self.draft.state(without_leading_zeros(id));
        if state.index() == self.undeclared.len() {
            self.undeclared.push(Some(line));
        }
        Ok(state)
    }

    fn declaration(&mut self, line: Line<'t>, reading: &Reading<'_>) -> Result<(), ReadError> {
        let (id, output) = first_item(line.text);
        if output.is_empty() {
            refuse!(line.number, "a state without an output belongs to a transducer");
        }
        let Some(output) = integer(output) else {
            refuse!(line.number, "expected `state output` or `digits -> targets`");
        };
        let state = self.state(id, line.number)?;
        if self.undeclared[state.index()].take().is_none() {
            refuse!(line.number, "state {} is declared twice", quote(id));
        }
        self.accepting.extend(reading.add_output(state, output, line.number)?.then_some(state));
        self.current = Some(state);
        Ok(())
    }

    fn moves(&mut self, digits: &str, targets: &'t str, line: usize) -> Result<(), ReadError> {
        let Some(source) = self.current else { refuse!(line, "a move comes before any state") };
        let (mut rest, mut number, mut stride) = (trim(digits), 0, 1);
        let (mut wild, mut letters, count) = (0_u64, 1, self.tracks.len());
        for track in 0..count {
            let (item, after) = first_item(rest);
            let radix = self.tracks.digits(track).len();
            match integer(item).map(|digit| (digit, self.tracks.position(track, digit))) {
                Some((_, Some(position))) => number += stride * position,
                Some((digit, None)) => refuse!(line, "{digit} is no digit of track {}", track + 1),
                None if item == "*" => (wild, letters) = (wild | 1 << track, letters * radix),
                None => refuse!(line, "expected a digit or `*` for each of the {count} tracks"),
            }
            (rest, stride) = (trim(after), stride * radix);
        }
        if !rest.is_empty() {
            refuse!(line, "{} follows the digits of all {count} tracks", quote(rest));
        }
        if trim(targets).is_empty() {
            refuse!(line, "the move has no target");
        }
        for target in words(targets) {
            let target = self.state(target, line)?;
            let transition = Transition { source, letter: Letter::new(number), target };
            if wild == 0 {
                self.moves.push(transition);
                continue;
            }
            self.wild.push((transition, wild));
            self.expansion += letters;
            if self.expansion > limits::EXPANSION {
                refuse!(line, "the wildcards stand for more than {} moves", limits::EXPANSION);
            }
        }
        Ok(())
    }

    fn expand(&mut self, checkpoint: &mut Checkpoint) -> Result<(), ReadError> {
        self.moves.reserve_exact(self.expansion);
        for &(transition, wild) in &self.wild {
            let (start, mut stride) = (self.moves.len(), 1);
            self.moves.push(transition);
            for track in 0..self.tracks.len() {
                let (radix, so_far) = (self.tracks.digits(track).len(), start..self.moves.len());
                for position in (1..radix).take_while(|_| wild >> track & 1 == 1) {
                    checkpoint.tick(so_far.len())?;
                    for at in so_far.clone() {
                        let letter = Letter::new(self.moves[at].letter.index() + position * stride);
                        self.moves.push(Transition { letter, ..transition });
                    }
                }
                stride *= radix;
            }
        }
        Ok(())
    }
}
