//! Bringing two documents to the same letters.

use otf_core::{Alphabet, Checkpoint, Letter, Stop};

use crate::draft::reserve_nfa;
use crate::notation::Meaning;
use crate::syntax::quote;
use crate::{AlignError, Document, Notation, Tracks, bits};

/// Copies of two documents over one alphabet, so that their automata can be compared.
///
/// | letters | are matched |
/// |---|---|
/// | plain names | by name |
/// | classes of characters | by splitting them until no two overlap |
/// | Walnut's | by their tuples of digits |
/// | Walnut's in one, plain names in the other | by reading the names as its letter numbers or tuples |
/// | those of `@NFA-bits` | by forming the classes of assignments anew, from the guards of both |
///
/// ```
/// use otf_core::Checkpoint;
/// use otf_formats::{ReadOptions, align, read};
///
/// let (options, checkpoint) = (ReadOptions::default(), &mut Checkpoint::unlimited());
/// let first = read(&b"p\na,p->q\nq\n"[..], &options, checkpoint)?;
/// let second = read(&b"p\nb,p->q\nq\n"[..], &options, checkpoint)?;
/// let [first, second] = align(&first, &second, checkpoint)?;
/// assert_eq!((first.nfa.alphabet().len(), second.nfa.alphabet().len()), (2, 2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the letters cannot be matched in one of these ways or are too many together, or at a limit of
/// the checkpoint's budget.
pub fn align(
    first: &Document,
    second: &Document,
    checkpoint: &mut Checkpoint,
) -> Result<[Document; 2], AlignError> {
    if let [Some(a), Some(b)] = [first, second].map(|own| own.notation.meaning.over_bits()) {
        let (letters, [a, b]) = bits::meet([(&a, &first.nfa), (&b, &second.nfa)], checkpoint)?;
        let meaning = Meaning::from(letters);
        return Ok([(a, first), (b, second)].map(|(nfa, document)| {
            let mut notation: Notation = document.notation.clone();
            notation.meaning = meaning.clone();
            document.with_letters(nfa, notation)
        }));
    }
    let tracks = match (&first.notation.meaning, &second.notation.meaning) {
        (Meaning::Names, Meaning::Names) => return Ok(by_name([first, second], checkpoint)?),
        (Meaning::Assignments(_) | Meaning::Bits(_), _)
        | (_, Meaning::Assignments(_) | Meaning::Bits(_)) => {
            let cause = "one automaton reads assignments to bits, and the other named letters";
            return Err(AlignError::Incompatible(cause.into()));
        }
        (Meaning::Tuples(a), Meaning::Tuples(b)) => a.union(b)?,
        (Meaning::Tuples(tracks), _) | (_, Meaning::Tuples(tracks)) => tracks.clone(),
    };
    Ok([by_tuple(first, &tracks, checkpoint)?, by_tuple(second, &tracks, checkpoint)?])
}

fn by_name(documents: [&Document; 2], checkpoint: &mut Checkpoint) -> Result<[Document; 2], Stop> {
    let [a, b] = documents.map(|document| &document.nfa);
    let moves = a.transition_count() + b.transition_count();
    let _lease = reserve_nfa(a.state_count() + b.state_count(), moves, checkpoint)?;
    let alphabet = Alphabet::joined([a.alphabet(), b.alphabet()]);
    Ok(documents
        .map(|own| own.with_letters(own.nfa.with_alphabet(&alphabet), own.notation.clone())))
}

fn by_tuple(
    document: &Document,
    joint: &Tracks,
    checkpoint: &mut Checkpoint,
) -> Result<Document, AlignError> {
    let own = document.notation.tracks().unwrap_or(joint);
    let (nfa, alphabet) = (&document.nfa, document.nfa.alphabet());
    let own_letter = |name: &str| own.parse_letter(name).ok().flatten();
    // The numbers below this are letters of the tracks.
    let unsure = if alphabet.is_numbered() { own.letter_count() } else { 0 };
    for name in (unsure..alphabet.len()).map(|at| alphabet.spell(Letter::new(at))) {
        checkpoint.tick(1 + joint.len())?;
        if own_letter(&name).is_none() {
            let cause = format!("{} is no letter of the tracks \"{own}\"", quote(&name));
            return Err(AlignError::Incompatible(cause));
        }
    }
    let _lease = reserve_nfa(nfa.state_count(), nfa.transition_count(), checkpoint)?;
    let nfa = nfa.map_letters(joint.alphabet(), |letter| {
        joint.letter(&own.tuple(own_letter(&alphabet.spell(letter))?))
    });
    let notation = document.notation.clone().with_tracks(joint.clone());
    Ok(document.with_letters(nfa, notation))
}
