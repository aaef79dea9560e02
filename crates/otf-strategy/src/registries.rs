//! The registries that have a name.

use std::fmt;
use std::str::FromStr;

use otf_congruence::Congruence;
use otf_core::{Nfa, Registry, Universe};
use otf_lattice::Lattices;
use otf_powerset::OneToOne;
use otf_simulation::Order;

use crate::UnknownName;

/// Makes an empty registry for an automaton and an order on its states.
type Constructor = for<'a> fn(&'a Nfa, &'a Order) -> Box<dyn Registry + 'a>;

/// A named way to make a [`Registry`], which maps sets of NFA states to the DFA states built so
/// far.
///
/// Parse the name of a built-in one, or describe your own with [`Self::new`]. Then pass it to
/// [`Config::registry`](crate::Config::registry).
///
/// ```
/// use otf_core::Checkpoint;
/// use otf_strategy::{Algorithm, Config, RegistryKind, canonize};
///
/// let kind: RegistryKind = "congruence".parse()?;
/// let config = Config::new().algorithm(Algorithm::Otf).registry(kind);
/// let result = canonize(&otf_generate::counted_repeat(6), &config, &mut Checkpoint::unlimited())?;
/// assert_eq!(result.dfa.state_count(), 8);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy)]
pub struct RegistryKind {
    name: &'static str,
    constructor: Constructor,
    needs_simulation: bool,
}

impl RegistryKind {
    /// The built-in registries. The command line, the tests and the benchmarks all go through this
    /// list, so a new one is added only here.
    pub const ALL: &[RegistryKind] = &[
        Self::new("one-to-one", |nfa, _| Box::new(OneToOne::new(Universe::of(nfa)))),
        Self::new("ccl", |nfa, _| Box::new(Lattices::ccl(Universe::of(nfa)))),
        Self::new("ccls", |_, order| Box::new(Lattices::ccls(order))).with_simulation(),
        Self::new("congruence", |nfa, _| Box::new(Congruence::new(Universe::of(nfa)))),
    ];

    /// Describes a registry. The constructor gets the simulation order under an `-s` algorithm, and
    /// otherwise the discrete order, in which no two states are related.
    pub const fn new(name: &'static str, constructor: Constructor) -> Self {
        Self { name, constructor, needs_simulation: false }
    }

    /// Asks for the simulation order under every algorithm.
    #[must_use]
    pub const fn with_simulation(self) -> Self {
        Self { needs_simulation: true, ..self }
    }

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// An empty registry.
    pub fn build<'a>(self, nfa: &'a Nfa, order: &'a Order) -> Box<dyn Registry + 'a> {
        (self.constructor)(nfa, order)
    }

    pub(crate) fn needs_simulation(self) -> bool {
        self.needs_simulation
    }
}

impl fmt::Debug for RegistryKind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name)
    }
}

impl FromStr for RegistryKind {
    type Err = UnknownName;

    fn from_str(text: &str) -> Result<Self, UnknownName> {
        let known = Self::ALL.iter().copied();
        let kind = known.clone().find(|kind| kind.name.eq_ignore_ascii_case(text));
        kind.ok_or_else(|| UnknownName::new(text, known.map(Self::name)))
    }
}
