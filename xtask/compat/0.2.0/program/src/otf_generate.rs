//! Written by `cargo xtask compat --record`. Do not edit.

const EPSILON: &str = otf_generate::EPSILON;

fn byte_rules(count: usize, seed: otf_generate::Seed) -> otf_core::Nfa {
    otf_generate::byte_rules(count, seed)
}

fn chain(length: usize) -> otf_core::Nfa {
    otf_generate::chain(length)
}

fn counted_repeat(n: usize) -> otf_core::Nfa {
    otf_generate::counted_repeat(n)
}

fn full_blowup(n: usize) -> otf_core::Nfa {
    otf_generate::full_blowup(n)
}

fn nth_from_end(n: usize) -> otf_core::Nfa {
    otf_generate::nth_from_end(n)
}

fn inclusion_big(states: usize, seed: otf_generate::Seed) -> otf_core::Nfa {
    otf_generate::inclusion_big(states, seed)
}

fn inclusion_small() -> otf_core::Nfa {
    otf_generate::inclusion_small()
}

mod Modular {
    fn _shape(value: otf_generate::Modular) {
        match value {
            otf_generate::Modular { .. } => {}
        }
    }

    fn new(states: usize, model: otf_generate::ModularModel) -> otf_generate::Modular {
        otf_generate::Modular::new(states, model)
    }

    fn density(this: otf_generate::Modular, density: f64) -> otf_generate::Modular {
        otf_generate::Modular::density(this, density)
    }

    fn generate(this: otf_generate::Modular, seed: otf_generate::Seed) -> otf_core::Nfa {
        otf_generate::Modular::generate(this, seed)
    }

    fn _traits0(
        value: otf_generate::Modular,
    ) -> impl Clone
    + Copy
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod ModularModel {
    fn _shape(value: otf_generate::ModularModel) {
        match value {
            otf_generate::ModularModel::Closed => {}
            otf_generate::ModularModel::Shifting => {}
            _ => {}
        }
    }

    fn _traits0(
        value: otf_generate::ModularModel,
    ) -> impl Clone
    + Copy
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

fn levenshtein(length: usize, edits: usize, seed: otf_generate::Seed) -> otf_core::Nfa {
    otf_generate::levenshtein(length, edits, seed)
}

fn suffixes(length: usize, seed: otf_generate::Seed) -> otf_core::Nfa {
    otf_generate::suffixes(length, seed)
}

mod TabakovVardi {
    fn _shape(value: otf_generate::TabakovVardi) {
        match value {
            otf_generate::TabakovVardi { .. } => {}
        }
    }

    fn new(states: usize) -> otf_generate::TabakovVardi {
        otf_generate::TabakovVardi::new(states)
    }

    fn letters(this: otf_generate::TabakovVardi, letters: usize) -> otf_generate::TabakovVardi {
        otf_generate::TabakovVardi::letters(this, letters)
    }

    fn transition_density(
        this: otf_generate::TabakovVardi,
        transition_density: f64,
    ) -> otf_generate::TabakovVardi {
        otf_generate::TabakovVardi::transition_density(this, transition_density)
    }

    fn acceptance_density(
        this: otf_generate::TabakovVardi,
        acceptance_density: f64,
    ) -> otf_generate::TabakovVardi {
        otf_generate::TabakovVardi::acceptance_density(this, acceptance_density)
    }

    fn generate(this: otf_generate::TabakovVardi, seed: otf_generate::Seed) -> otf_core::Nfa {
        otf_generate::TabakovVardi::generate(this, seed)
    }

    fn _traits0(
        value: otf_generate::TabakovVardi,
    ) -> impl Clone
    + Copy
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

fn pattern_union(patterns: usize, letters: usize, seed: otf_generate::Seed) -> otf_core::Nfa {
    otf_generate::pattern_union(patterns, letters, seed)
}

fn random_dfa(states: usize, letters: usize, seed: otf_generate::Seed) -> otf_core::Nfa {
    otf_generate::random_dfa(states, letters, seed)
}

fn thompson(size: usize, seed: otf_generate::Seed) -> otf_core::Nfa {
    otf_generate::thompson(size, seed)
}

mod Seed {
    fn _shape(value: otf_generate::Seed) {
        match value {
            otf_generate::Seed(field0) => {
                let _: u64 = field0;
            }
        }
    }

    fn _traits0(
        value: otf_generate::Seed,
    ) -> impl Clone
    + Copy
    + Default
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

fn optional_run(n: usize) -> otf_core::Nfa {
    otf_generate::optional_run(n)
}

fn trailing_run(n: usize) -> otf_core::Nfa {
    otf_generate::trailing_run(n)
}

fn confusion_network(slots: usize, seed: otf_generate::Seed) -> otf_core::Nfa {
    otf_generate::confusion_network(slots, seed)
}

fn optional_chain(n: usize, seed: otf_generate::Seed) -> otf_core::Nfa {
    otf_generate::optional_chain(n, seed)
}

mod WordList {
    fn _shape(value: otf_generate::WordList) {
        match value {
            otf_generate::WordList::Union => {}
            otf_generate::WordList::Star => {}
            otf_generate::WordList::Concatenation => {}
            otf_generate::WordList::Suffix => {}
            otf_generate::WordList::Contains => {}
            _ => {}
        }
    }

    fn _traits0(
        value: otf_generate::WordList,
    ) -> impl Clone
    + Copy
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

fn word_list(
    shape: otf_generate::WordList,
    count: usize,
    seed: otf_generate::Seed,
) -> otf_core::Nfa {
    otf_generate::word_list(shape, count, seed)
}
