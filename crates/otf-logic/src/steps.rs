//! Telling the observer of each step, with its own time and its algorithms.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use otf_core::{Checkpoint, Dfa, Nfa};
use otf_numeration::{Auditor, Error};

use crate::observer::{Observer, Step};

/// Collects the algorithms that have won, and has their results checked if that is asked for.
#[derive(Debug)]
pub(crate) struct Audit {
    algorithms: Mutex<Vec<&'static str>>,
    verifies: bool,
}

impl Audit {
    pub(crate) fn new(verifies: bool) -> Arc<Self> {
        Arc::new(Self { algorithms: Mutex::default(), verifies })
    }

    fn algorithms(&self) -> MutexGuard<'_, Vec<&'static str>> {
        self.algorithms.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Auditor for Audit {
    fn note(&self, algorithm: &'static str) {
        let mut algorithms = self.algorithms();
        if !algorithms.contains(&algorithm) {
            algorithms.push(algorithm);
        }
    }

    fn checks(&self) -> bool {
        self.verifies
    }

    fn check(&self, nfa: &Nfa, dfa: &Dfa, checkpoint: &mut Checkpoint) -> Result<(), Error> {
        otf_certify::find_fault(nfa, dfa, checkpoint)?.map_or(Ok(()), |fault| {
            Err(Error::Unverified(format!("of a determinization, {fault}")))
        })
    }
}

pub(crate) struct Steps<'a> {
    pub(crate) observer: &'a mut dyn Observer,
    audit: Arc<Audit>,
    /// The steps that have begun, from the outermost on.
    open: Vec<Open>,
}

struct Open {
    text: String,
    start: Instant,
    /// The time of the steps within it.
    inner: Duration,
    /// The open steps within it that have its text, and so are told as one with it.
    repeats: usize,
    /// Those from before the latest step within it.
    algorithms: Vec<&'static str>,
}

impl<'a> Steps<'a> {
    pub(crate) fn new(observer: &'a mut dyn Observer, audit: Arc<Audit>) -> Self {
        Self { observer, audit, open: Vec::new() }
    }

    pub(crate) fn begin(&mut self, text: String) {
        if let Some(outer) = self.open.last_mut().filter(|outer| outer.text == text) {
            outer.repeats += 1;
            return;
        }
        let algorithms = std::mem::take(&mut *self.audit.algorithms());
        if let Some(outer) = self.open.last_mut() {
            outer.algorithms = algorithms;
        }
        self.observer.begin(&text);
        self.open.push(Open {
            text,
            start: Instant::now(),
            inner: Duration::ZERO,
            repeats: 0,
            algorithms: Vec::new(),
        });
    }

    pub(crate) fn note(&self, method: &'static str) {
        self.audit.note(method);
    }

    /// Ends the latest step, which has an automaton of so many states unless it has failed.
    pub(crate) fn end(&mut self, states: Option<usize>) {
        if let Some(outer) = self.open.last_mut().filter(|outer| outer.repeats > 0) {
            outer.repeats -= 1;
            return;
        }
        let Open { text, start, inner, .. } = self.open.pop().expect("a step has begun");
        let earlier = self.open.last_mut().map(|outer| std::mem::take(&mut outer.algorithms));
        let algorithms =
            &std::mem::replace(&mut *self.audit.algorithms(), earlier.unwrap_or_default());
        let Some(states) = states else { return };
        let (depth, time) = (self.open.len(), start.elapsed().saturating_sub(inner));
        self.observer.finish(&Step { subformula: &text, depth, states, time, algorithms });
        if let Some(outer) = self.open.last_mut() {
            outer.inner += start.elapsed();
            self.observer.begin(&outer.text);
        }
    }
}
