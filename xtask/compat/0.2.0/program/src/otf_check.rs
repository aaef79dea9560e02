//! Written by `cargo xtask compat --record`. Do not edit.

fn read_ba(argument0: [&str; 2]) -> otf_check::Checked<[otf_check::Automaton; 2]> {
    otf_check::read_ba(argument0)
}

mod Minimality {
    fn _shape(value: otf_check::Minimality) {
        match value {
            otf_check::Minimality::Minimal => {}
            otf_check::Minimality::MinimalComplete => {}
            otf_check::Minimality::NotMinimal => {}
        }
    }

    fn _traits0(
        value: otf_check::Minimality,
    ) -> impl Clone
    + Copy
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::fmt::Display
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

fn Checked<T>(value: otf_check::Checked<T>) -> Result<T, otf_check::Failure> {
    value
}

fn Checked_default(value: otf_check::Checked) -> otf_check::Checked<()> {
    value
}

mod Failure {
    fn _shape(value: otf_check::Failure) {
        match value {
            otf_check::Failure::Unreadable(field0) => {
                let _: String = field0;
            }
            otf_check::Failure::Unproven(field0) => {
                let _: String = field0;
            }
        }
    }

    fn _traits0(
        value: otf_check::Failure,
    ) -> impl Clone
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::error::Error
    + std::fmt::Debug
    + std::fmt::Display
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

fn check(
    nfa: otf_check::Automaton,
    dfa: otf_check::Automaton,
    certificate: impl std::io::BufRead,
) -> otf_check::Checked<otf_check::Minimality> {
    otf_check::check(nfa, dfa, certificate)
}

mod Letter {
    fn _shape(value: otf_check::Letter) {
        match value {
            otf_check::Letter(field0) => {
                let _: u32 = field0;
            }
        }
    }

    fn _traits0(
        value: otf_check::Letter,
    ) -> impl Clone
    + Copy
    + Eq
    + Ord
    + PartialEq
    + PartialOrd
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod State {
    fn _shape(value: otf_check::State) {
        match value {
            otf_check::State(field0) => {
                let _: u32 = field0;
            }
        }
    }

    fn _traits0(
        value: otf_check::State,
    ) -> impl Clone
    + Copy
    + Eq
    + Ord
    + PartialEq
    + PartialOrd
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

fn Move(value: otf_check::Move) -> (otf_check::State, otf_check::Letter, otf_check::State) {
    value
}

mod Automaton {
    fn _shape(value: otf_check::Automaton) {
        match value {
            otf_check::Automaton { .. } => {}
        }
    }

    fn new(
        initial: Vec<otf_check::State>,
        accepting: Vec<bool>,
        moves: Vec<otf_check::Move>,
    ) -> Option<otf_check::Automaton> {
        otf_check::Automaton::new(initial, accepting, moves)
    }

    fn _traits0(
        value: otf_check::Automaton,
    ) -> impl Clone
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
