//! A quick lower bound on the number of classes, since finding too many takes gigabytes.
//!
//! A *block* is a few variables, with guards that name no others. Blocks share no variable, so their
//! numbers of classes multiply. Leaving out the guards that fit no block can only lower the product.

use std::collections::BTreeSet;

use hashbrown::HashMap;
use otf_core::{Checkpoint, FastHash, Stop};

use super::Source;
use super::diagram::Overflow;
use crate::formula::{self, Term};

// These bound the work, as each guard of a block is evaluated on all its assignments.
const BLOCK_VARIABLES: usize = 10;
const BLOCK_GUARDS: usize = 32;
const GUARD_TERMS: usize = 64;

#[derive(Default)]
struct Block<'t> {
    variables: BTreeSet<&'t str>,
    /// Each after its line.
    guards: Vec<(usize, Vec<Term<'t>>)>,
}

/// Refuses guards that surely make more than `most` classes, with the line by which they do.
pub(super) fn check(
    source: &Source,
    most: usize,
    checkpoint: &mut Checkpoint,
) -> Result<(), (Overflow, usize)> {
    if source.variables.len().min(source.lines.len()) <= most.ilog2() as usize {
        return Ok(());
    }
    let (mut product, mut line, stopped) = (1, 1, |stop: Stop| (stop.into(), 1));
    for block in blocks(source, checkpoint).map_err(stopped)? {
        let assignments = 1 << block.variables.len();
        let mut values = vec![0_u64; assignments];
        for (at, (guard_line, terms)) in block.guards.iter().enumerate() {
            checkpoint.tick(assignments * terms.len()).map_err(stopped)?;
            line = line.max(*guard_line);
            for (assignment, value) in values.iter_mut().enumerate() {
                *value |= u64::from(holds(terms, &block.variables, assignment)) << at;
            }
        }
        product *= BTreeSet::from_iter(values).len() as u64;
        if product > most as u64 {
            return Err((Overflow::of_classes(most), line));
        }
    }
    Ok(())
}

fn blocks<'t>(source: &'t Source, checkpoint: &mut Checkpoint) -> Result<Vec<Block<'t>>, Stop> {
    let (mut blocks, mut block_of) =
        (Vec::<Block<'t>>::new(), HashMap::<_, usize, FastHash>::default());
    // Short guards come first, since they tie the fewest variables together.
    let mut guards = Vec::from_iter(&source.lines);
    guards.sort_by_cached_key(|(text, _)| text.matches(['&', '|']).count());
    for (text, line) in guards {
        checkpoint.tick(text.len())?;
        let Some(terms) = formula::parse(text).ok().filter(|terms| terms.len() <= GUARD_TERMS)
        else {
            continue;
        };
        let name = |term: &Term<'t>| if let Term::Name(name) = *term { Some(name) } else { None };
        let mut variables = BTreeSet::from_iter(terms.iter().filter_map(name));
        let touched =
            BTreeSet::from_iter(variables.iter().filter_map(|v| block_of.get(v).copied()));
        variables.extend(touched.iter().flat_map(|&at| &blocks[at].variables));
        let held: usize = touched.iter().map(|&at| blocks[at].guards.len()).sum();
        if !(1..=BLOCK_VARIABLES).contains(&variables.len()) || held >= BLOCK_GUARDS {
            continue;
        }
        let mut guards = vec![(*line, terms)];
        touched.iter().for_each(|&at| guards.extend(std::mem::take(&mut blocks[at]).guards));
        block_of.extend(variables.iter().map(|&variable| (variable, blocks.len())));
        blocks.push(Block { variables, guards });
    }
    Ok(blocks)
}

/// The bits of `assignment` are the values of the `variables`, in their order.
fn holds(terms: &[Term<'_>], variables: &BTreeSet<&str>, assignment: usize) -> bool {
    // A stack of bits, with its top in the lowest.
    let stack = terms.iter().fold(0_u64, |stack, term| match *term {
        Term::Constant(value) => stack << 1 | u64::from(value),
        Term::Name(name) => {
            let position = variables.iter().take_while(|&&other| other != name).count();
            stack << 1 | (assignment >> position & 1) as u64
        }
        Term::Not => stack ^ 1,
        Term::And => stack >> 1 & (stack | !1),
        Term::Or => stack >> 1 | stack & 1,
    });
    stack & 1 == 1
}
