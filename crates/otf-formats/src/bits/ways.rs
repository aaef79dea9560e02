//! Choosing between classes and single bits, and going from one to the other.

use std::sync::Arc;

use otf_core::{Checkpoint, Nfa, size_threshold};

use super::arrange::arrange;
use super::classes::joint_variables;
use super::diagram::Overflow;
use super::guarded::Guarded;
use super::split::{self, Bounds};
use super::{BitOrder, Classes, MonaHeader, Source};
use crate::remedy::Excess;
use crate::view::View;
use crate::{AlignError, ReadError, limits};

/// Beyond so many classes single bits are faster, as on `prec`, unless the guards are about as many.
const FEW_CLASSES: usize = size_threshold(1 << 11, 4);
const LISTED_CLASSES: usize = 1 << 18;

/// What the letters of an automaton over bits become.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum BitReading {
    /// Classes of assignments, of which there may be too many.
    #[default]
    Classes,
    /// Single bits.
    Bits,
    /// Classes if they are few, and otherwise single bits.
    Auto,
    /// Classes unless listing them would take seconds, for a caller whose result would show the way.
    Listed,
}

/// What they have become.
pub(crate) enum BitLetters {
    Classes(Arc<Classes>),
    Bits(Arc<BitOrder>),
}

impl BitLetters {
    fn mona(&self) -> &MonaHeader {
        match self {
            Self::Classes(classes) => &classes.mona,
            Self::Bits(order) => &order.mona,
        }
    }

    /// Whether they are single bits of the same variables, in the same order.
    fn are_spelled_in(&self, order: &BitOrder) -> bool {
        let Self::Bits(own) = self else { return false };
        own.variables == order.variables && own.ranks == order.ranks
    }
}

/// For a try at classes, of which a file that lists its letters has `listed`, in a text or a diagram of this `size`.
fn few(listed: usize, size: usize) -> Bounds {
    let classes = (FEW_CLASSES + 2 * listed).min(limits::LETTERS);
    Bounds { classes, nodes: 32 * (classes + size), guard_nodes: LISTED_CLASSES + size }
}

pub(crate) fn from_guards(
    source: Source,
    way: BitReading,
    checkpoint: &mut Checkpoint,
) -> Result<(BitLetters, Nfa), ReadError> {
    let size = source.lines.iter().map(|own| own.0.len()).sum();
    let bounds = match way {
        BitReading::Classes => Some(Bounds::WIDEST),
        BitReading::Auto => Some(few(source.lines.len(), size)),
        BitReading::Listed => Some(few(source.lines.len().max(LISTED_CLASSES / 2), size)),
        BitReading::Bits => None,
    };
    let source = Arc::new(source);
    match bounds.map(|bounds| split::of_texts(&source, bounds, checkpoint)) {
        Some(Ok((mut classes, nfa))) => {
            classes.sources.extend((way == BitReading::Auto).then_some(source));
            return Ok((BitLetters::Classes(Arc::new(classes)), nfa));
        }
        Some(Err((Overflow::Size(..), _))) if way != BitReading::Classes => {}
        Some(Err((overflow, line))) => return Err(overflow.at(line)),
        None => {}
    }
    let arranged = arrange(vec![source.clone()], source.variables.clone(), checkpoint);
    let (order, guarded) = arranged.map_err(|(overflow, line)| overflow.at(line))?;
    let nfa = guarded[0].spell(&order, checkpoint)?;
    Ok((BitLetters::Bits(Arc::new(order)), nfa))
}

/// An automaton that came spelled, with classes if only those will do.
pub(crate) fn as_asked(
    nfa: Nfa,
    order: BitOrder,
    way: BitReading,
    checkpoint: &mut Checkpoint,
) -> Result<(BitLetters, Nfa), Overflow> {
    if way != BitReading::Classes {
        return Ok((BitLetters::Bits(Arc::new(order)), nfa));
    }
    let guarded =
        Guarded::of_spelled(&nfa, &order, checkpoint)?.reordered(&order.ranks, checkpoint)?;
    let (mut classes, nfa) = split::of_diagrams(guarded, order.variables, checkpoint)?;
    classes.mona = order.mona;
    Ok((BitLetters::Classes(Arc::new(classes)), nfa))
}

/// The order in which these letters are spelled. For classes it is that by name.
fn own_order(letters: &BitLetters) -> BitOrder {
    match letters {
        BitLetters::Bits(order) => (**order).clone(),
        BitLetters::Classes(classes) => BitOrder {
            sources: classes.sources.clone(),
            mona: classes.mona.clone(),
            ..BitOrder::by_name(classes.variables.clone())
        },
    }
}

fn spelled_in(
    view: &impl View,
    letters: &BitLetters,
    order: &BitOrder,
    checkpoint: &mut Checkpoint,
) -> Result<Nfa, Overflow> {
    let own = own_order(letters);
    let guarded = match letters {
        BitLetters::Classes(classes) => Guarded::of_classes(view, classes, checkpoint)?,
        _ => Guarded::of_spelled(view, &own, checkpoint)?,
    };
    Ok(guarded.reordered(&order.levels_of(&own), checkpoint)?.spell(order, checkpoint)?)
}

/// An automaton over classes, spelled as it would have been from the start.
pub(crate) fn spelled(
    view: &impl View,
    letters: &BitLetters,
    checkpoint: &mut Checkpoint,
) -> Result<(BitOrder, Nfa), Overflow> {
    let order = BitOrder { mona: letters.mona().clone(), ..joint_order([letters; 2], checkpoint)? };
    let nfa = spelled_in(view, letters, &order, checkpoint)?;
    Ok((order, nfa))
}

fn joint_order(
    letters: [&BitLetters; 2],
    checkpoint: &mut Checkpoint,
) -> Result<BitOrder, Overflow> {
    let [first, second] = letters.map(own_order);
    let variables = joint_variables([&first.variables, &second.variables]);
    if variables.len() > limits::VARIABLES {
        return Err(Overflow::Size(Excess::Variables, limits::VARIABLES));
    }
    if first.sources.is_empty() || second.sources.is_empty() {
        // Nothing tells why such an order is good, so it stays, and the other's variables follow.
        let (mut order, mut is_new) = (BitOrder::by_name(variables), vec![true; limits::VARIABLES]);
        let both = if first.sources.is_empty() { [&first, &second] } else { [&second, &first] };
        let ranks = both.into_iter().flat_map(|own| order.levels_of(own));
        order.ranks =
            Vec::from_iter(ranks.filter(|&rank| std::mem::replace(&mut is_new[rank], false)));
        return Ok(order);
    }
    let mut sources = first.sources.clone();
    sources.extend(
        second
            .sources
            .into_iter()
            .filter(|own| first.sources.iter().all(|known| !Arc::ptr_eq(own, known))),
    );
    arrange(sources, variables, checkpoint)
        .map(|(order, _)| order)
        .map_err(|(overflow, _)| overflow)
}

/// Two automata over bits with the same letters.
pub(crate) fn meet(
    sides: [(&BitLetters, &Nfa); 2],
    checkpoint: &mut Checkpoint,
) -> Result<(BitLetters, [Nfa; 2]), AlignError> {
    let mona = sides[0].0.mona().joined(sides[1].0.mona()).map_err(AlignError::Incompatible)?;
    Ok(meet_under(mona, sides, checkpoint)?)
}

fn meet_under(
    mona: MonaHeader,
    sides: [(&BitLetters, &Nfa); 2],
    checkpoint: &mut Checkpoint,
) -> Result<(BitLetters, [Nfa; 2]), Overflow> {
    if let [(BitLetters::Classes(a), first), (BitLetters::Classes(b), second)] = sides {
        let may_be_spelled = !a.sources.is_empty() && !b.sources.is_empty();
        let size = a.branches.len() + b.branches.len();
        let bounds = if may_be_spelled {
            few(a.alphabet.len() + b.alphabet.len(), size)
        } else {
            Bounds::WIDEST
        };
        match split::join([(a, first), (b, second)], bounds, checkpoint) {
            Ok((mut classes, automata)) => {
                classes.mona = mona;
                return Ok((BitLetters::Classes(Arc::new(classes)), automata));
            }
            Err(Overflow::Size(..)) if may_be_spelled => {}
            Err(other) => return Err(other),
        }
    }
    let order = match sides {
        [(BitLetters::Bits(first), _), (second, _)] if second.are_spelled_in(first) => BitOrder {
            sources: [first.sources.clone(), own_order(second).sources].concat(),
            ..(**first).clone()
        },
        _ => joint_order(sides.map(|side| side.0), checkpoint)?,
    };
    let [first, second] = sides.map(|(letters, nfa)| match letters.are_spelled_in(&order) {
        true => Ok(nfa.clone()),
        false => spelled_in(nfa, letters, &order, checkpoint),
    });
    Ok((BitLetters::Bits(Arc::new(BitOrder { mona, ..order })), [first?, second?]))
}
