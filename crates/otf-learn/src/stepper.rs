//! The successors of one metastate at a time.

use otf_core::{Checkpoint, Metastate, MetastateList, Nfa, Stop, Universe};
use otf_powerset::Kernel;

pub(crate) struct Stepper<'n> {
    kernel: Kernel<'n>,
    letters: usize,
    source: MetastateList,
    successors: MetastateList,
}

impl<'n> Stepper<'n> {
    pub(crate) fn new(nfa: &'n Nfa) -> Self {
        let source = MetastateList::new(Universe::of(nfa));
        Self {
            kernel: Kernel::new(nfa),
            letters: nfa.alphabet().len(),
            successors: source.clone(),
            source,
        }
    }

    /// One successor for each letter, empty ones included.
    pub(crate) fn step(
        &mut self,
        set: Metastate<'_>,
        checkpoint: &mut Checkpoint,
    ) -> Result<&MetastateList, Stop> {
        let Self { kernel, letters, source, successors } = self;
        let pad =
            |list: &mut MetastateList, len| (list.len()..len).for_each(|_| list.push_sorted(&[]));
        source.clear();
        source.push(set);
        successors.clear();
        kernel.successors(source, checkpoint, |chunk, _| {
            for (set, origin) in chunk.sets().iter().zip(chunk.origins()) {
                pad(successors, origin.letter().index());
                successors.push(set);
            }
            Ok(())
        })?;
        pad(successors, *letters);
        checkpoint.tick(*letters)?;
        Ok(successors)
    }
}
