//! Watching the determinizations of a computation, to name their algorithms or to check their results.

use std::sync::Arc;

use otf_core::{Checkpoint, Dfa, Nfa};

use crate::error::Error;

/// Is told of each determinization within [`audited`].
pub trait Auditor: Send + Sync + 'static {
    /// An algorithm has given its result.
    fn note(&self, _algorithm: &'static str) {}

    /// Whether it wants to [`check`](Self::check), which can make a step build an NFA just for that.
    fn checks(&self) -> bool {
        false
    }

    /// `dfa` should be the minimal DFA of `nfa`.
    ///
    /// # Errors
    /// [`Error::Unverified`] if it is not, or at a limit. The step then fails with that.
    fn check(&self, _nfa: &Nfa, _dfa: &Dfa, _checkpoint: &mut Checkpoint) -> Result<(), Error> {
        Ok(())
    }
}

/// Does some work with an auditor, in the place of any other.
pub fn audited<T>(
    auditor: Arc<dyn Auditor>,
    checkpoint: &mut Checkpoint,
    work: impl FnOnce(&mut Checkpoint) -> T,
) -> T {
    checkpoint.with_context(Arc::new(auditor), work)
}

pub(crate) fn is_checking(checkpoint: &Checkpoint) -> bool {
    checkpoint.context::<Arc<dyn Auditor>>().is_some_and(|auditor| auditor.checks())
}

/// Tells the auditor, if there is one, that an algorithm has determinized what `nfa` gives.
pub(crate) fn report<N: std::borrow::Borrow<Nfa>>(
    algorithm: &'static str,
    dfa: &Dfa,
    checkpoint: &mut Checkpoint,
    nfa: impl FnOnce(&mut Checkpoint) -> Result<N, Error>,
) -> Result<(), Error> {
    let Some(auditor) = checkpoint.context::<Arc<dyn Auditor>>().cloned() else { return Ok(()) };
    auditor.note(algorithm);
    if auditor.checks() {
        auditor.check(nfa(checkpoint)?.borrow(), dfa, checkpoint)
    } else {
        Ok(())
    }
}
