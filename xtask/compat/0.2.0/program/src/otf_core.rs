//! Written by `cargo xtask compat --record`. Do not edit.

mod Alphabet {
    fn _shape(value: otf_core::Alphabet) {
        match value {
            otf_core::Alphabet { .. } => {}
        }
    }

    fn new<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> otf_core::Alphabet {
        otf_core::Alphabet::new::<S>(names)
    }

    fn numbered(count: usize) -> otf_core::Alphabet {
        otf_core::Alphabet::numbered(count)
    }

    fn len<'this>(this: &'this otf_core::Alphabet) -> usize {
        otf_core::Alphabet::len(this)
    }

    fn is_empty<'this>(this: &'this otf_core::Alphabet) -> bool {
        otf_core::Alphabet::is_empty(this)
    }

    fn letters<'this>(
        this: &'this otf_core::Alphabet,
    ) -> impl ExactSizeIterator<Item = otf_core::Letter> + Clone + use<> {
        otf_core::Alphabet::letters(this)
    }

    fn names<'this>(
        this: &'this otf_core::Alphabet,
    ) -> impl ExactSizeIterator<Item = &'this str> + Clone {
        otf_core::Alphabet::names(this)
    }

    fn name<'this>(this: &'this otf_core::Alphabet, letter: otf_core::Letter) -> &'this str {
        otf_core::Alphabet::name(this, letter)
    }

    fn find<'this>(this: &'this otf_core::Alphabet, name: &str) -> Option<otf_core::Letter> {
        otf_core::Alphabet::find(this, name)
    }

    fn of(letters: impl IntoIterator<Item: otf_core::AsLetter>) -> otf_core::Alphabet {
        otf_core::Alphabet::of(letters)
    }

    fn bytes() -> otf_core::Alphabet {
        otf_core::Alphabet::bytes()
    }

    fn letter<'this>(
        this: &'this otf_core::Alphabet,
        value: impl otf_core::AsLetter,
    ) -> Option<otf_core::Letter> {
        otf_core::Alphabet::letter(this, value)
    }

    fn word<'this>(
        this: &'this otf_core::Alphabet,
        values: impl IntoIterator<Item: otf_core::AsLetter>,
    ) -> Option<Vec<otf_core::Letter>> {
        otf_core::Alphabet::word(this, values)
    }

    fn values<'this, T: std::str::FromStr>(
        this: &'this otf_core::Alphabet,
        word: &[otf_core::Letter],
    ) -> Option<Vec<T>> {
        otf_core::Alphabet::values::<T>(this, word)
    }

    fn _traits0<'de>(value: otf_core::Alphabet) -> impl serde::Deserialize<'de> {
        value
    }

    fn _traits1(
        value: otf_core::Alphabet,
    ) -> impl Clone
    + Default
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + serde::Serialize
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod AsLetter {
    struct Required;

    impl otf_core::AsLetter for Required {
        fn with_name<R>(self: &Self, use_name: impl FnOnce(&str) -> R) -> R {
            unreachable!()
        }
    }

    struct All;

    impl otf_core::AsLetter for All {
        fn with_name<R>(self: &Self, use_name: impl FnOnce(&str) -> R) -> R {
            unreachable!()
        }
    }

    fn _traits0<T: otf_core::AsLetter + ?Sized>(value: &T) -> impl otf_core::AsLetter {
        value
    }

    fn _traits1(value: String) -> impl otf_core::AsLetter {
        value
    }

    fn _traits2(value: char) -> impl otf_core::AsLetter {
        value
    }

    fn _traits3(value: i128) -> impl otf_core::AsLetter {
        value
    }

    fn _traits4(value: i16) -> impl otf_core::AsLetter {
        value
    }

    fn _traits5(value: i32) -> impl otf_core::AsLetter {
        value
    }

    fn _traits6(value: i64) -> impl otf_core::AsLetter {
        value
    }

    fn _traits7(value: i8) -> impl otf_core::AsLetter {
        value
    }

    fn _traits8(value: isize) -> impl otf_core::AsLetter {
        value
    }

    fn _traits9()
    where
        str: otf_core::AsLetter,
    {
    }

    fn _traits10(value: u128) -> impl otf_core::AsLetter {
        value
    }

    fn _traits11(value: u16) -> impl otf_core::AsLetter {
        value
    }

    fn _traits12(value: u32) -> impl otf_core::AsLetter {
        value
    }

    fn _traits13(value: u64) -> impl otf_core::AsLetter {
        value
    }

    fn _traits14(value: u8) -> impl otf_core::AsLetter {
        value
    }

    fn _traits15(value: usize) -> impl otf_core::AsLetter {
        value
    }
}

mod DraftLetter {
    fn _shape(value: otf_core::DraftLetter) {
        match value {
            otf_core::DraftLetter { .. } => {}
        }
    }

    fn _traits0(
        value: otf_core::DraftLetter,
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
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod NfaBuilder {
    fn _shape(value: otf_core::NfaBuilder) {
        match value {
            otf_core::NfaBuilder { .. } => {}
        }
    }

    fn new() -> otf_core::NfaBuilder {
        otf_core::NfaBuilder::new()
    }

    fn add_state<'this>(this: &'this mut otf_core::NfaBuilder) -> otf_core::StateId {
        otf_core::NfaBuilder::add_state(this)
    }

    fn letter<'this>(this: &'this mut otf_core::NfaBuilder, name: &str) -> otf_core::DraftLetter {
        otf_core::NfaBuilder::letter(this, name)
    }

    fn add_move<'this>(
        this: &'this mut otf_core::NfaBuilder,
        source: otf_core::StateId,
        letter: otf_core::DraftLetter,
        target: otf_core::StateId,
    ) {
        otf_core::NfaBuilder::add_move(this, source, letter, target)
    }

    fn add_move_on<'this>(
        this: &'this mut otf_core::NfaBuilder,
        source: otf_core::StateId,
        letter: impl otf_core::AsLetter,
        target: otf_core::StateId,
    ) {
        otf_core::NfaBuilder::add_move_on(this, source, letter, target)
    }

    fn add_epsilon_move<'this>(
        this: &'this mut otf_core::NfaBuilder,
        source: otf_core::StateId,
        target: otf_core::StateId,
    ) {
        otf_core::NfaBuilder::add_epsilon_move(this, source, target)
    }

    fn add_initial<'this>(this: &'this mut otf_core::NfaBuilder, state: otf_core::StateId) {
        otf_core::NfaBuilder::add_initial(this, state)
    }

    fn add_accepting<'this>(this: &'this mut otf_core::NfaBuilder, state: otf_core::StateId) {
        otf_core::NfaBuilder::add_accepting(this, state)
    }

    fn state_count<'this>(this: &'this otf_core::NfaBuilder) -> usize {
        otf_core::NfaBuilder::state_count(this)
    }

    fn move_count<'this>(this: &'this otf_core::NfaBuilder) -> usize {
        otf_core::NfaBuilder::move_count(this)
    }

    fn build(this: otf_core::NfaBuilder) -> otf_core::Nfa {
        otf_core::NfaBuilder::build(this)
    }

    fn build_within(
        this: otf_core::NfaBuilder,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_core::Nfa, otf_core::Stop> {
        otf_core::NfaBuilder::build_within(this, checkpoint)
    }

    fn build_with_outputs<O: Ord + Clone>(
        this: otf_core::NfaBuilder,
        outputs: impl IntoIterator<Item = (otf_core::StateId, O)>,
    ) -> otf_core::OutputNfa<O> {
        otf_core::NfaBuilder::build_with_outputs::<O>(this, outputs)
    }

    fn build_with_outputs_within<O: Ord + Clone>(
        this: otf_core::NfaBuilder,
        outputs: impl IntoIterator<Item = (otf_core::StateId, O)>,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_core::OutputNfa<O>, otf_core::Stop> {
        otf_core::NfaBuilder::build_with_outputs_within::<O>(this, outputs, checkpoint)
    }

    fn _traits0(
        value: otf_core::NfaBuilder,
    ) -> impl Clone
    + Default
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Budget {
    fn _shape(value: otf_core::Budget) {
        match value {
            otf_core::Budget { .. } => {}
        }
    }

    fn new() -> otf_core::Budget {
        otf_core::Budget::new()
    }

    fn time(this: otf_core::Budget, limit: std::time::Duration) -> otf_core::Budget {
        otf_core::Budget::time(this, limit)
    }

    fn memory(this: otf_core::Budget, bytes: usize) -> otf_core::Budget {
        otf_core::Budget::memory(this, bytes)
    }

    fn states(this: otf_core::Budget, limit: usize) -> otf_core::Budget {
        otf_core::Budget::states(this, limit)
    }

    fn threads(this: otf_core::Budget, count: std::num::NonZeroUsize) -> otf_core::Budget {
        otf_core::Budget::threads(this, count)
    }

    fn _traits0(
        value: otf_core::Budget,
    ) -> impl Clone
    + Default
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

mod Checkpoint {
    fn _shape(value: otf_core::Checkpoint) {
        match value {
            otf_core::Checkpoint { .. } => {}
        }
    }

    fn new(budget: otf_core::Budget) -> otf_core::Checkpoint {
        otf_core::Checkpoint::new(budget)
    }

    fn unlimited() -> otf_core::Checkpoint {
        otf_core::Checkpoint::unlimited()
    }

    fn watch<'this>(this: &'this otf_core::Checkpoint) -> otf_core::Watch {
        otf_core::Checkpoint::watch(this)
    }

    fn counts<'this>(this: &'this otf_core::Checkpoint) -> otf_core::Counts {
        otf_core::Checkpoint::counts(this)
    }

    fn progress<'this>(this: &'this otf_core::Checkpoint) -> otf_core::Progress {
        otf_core::Checkpoint::progress(this)
    }

    fn tick<'this>(
        this: &'this mut otf_core::Checkpoint,
        work: usize,
    ) -> Result<(), otf_core::Stop> {
        otf_core::Checkpoint::tick(this, work)
    }

    fn reserve<'this>(
        this: &'this mut otf_core::Checkpoint,
        bytes: usize,
    ) -> Result<otf_core::Lease, otf_core::Stop> {
        otf_core::Checkpoint::reserve(this, bytes)
    }

    fn hold<'this>(
        this: &'this mut otf_core::Checkpoint,
        lease: &mut otf_core::Lease,
        bytes: usize,
    ) -> Result<(), otf_core::Stop> {
        otf_core::Checkpoint::hold(this, lease, bytes)
    }

    fn _traits0(value: otf_core::Checkpoint) -> impl Send + Sync + Unpin + std::fmt::Debug {
        value
    }
}

mod Counts {
    fn _shape(value: otf_core::Counts) {
        match value {
            otf_core::Counts {
                explored,
                queued,
                states,
                peak_states,
                kept,
                peak_kept,
                minimizations,
                intermediate_states,
                ..
            } => {
                let _: usize = explored;
                let _: usize = queued;
                let _: usize = states;
                let _: usize = peak_states;
                let _: usize = kept;
                let _: usize = peak_kept;
                let _: usize = minimizations;
                let _: usize = intermediate_states;
            }
        }
    }

    fn _traits0(
        value: otf_core::Counts,
    ) -> impl Clone
    + Copy
    + Default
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

mod Fate {
    fn _shape(value: otf_core::Fate) {
        match value {
            otf_core::Fate::Finished => {}
            otf_core::Fate::MemoryLimit => {}
            otf_core::Fate::StateLimit => {}
            otf_core::Fate::SimulationSize => {}
            otf_core::Fate::Replaced => {}
            otf_core::Fate::Dismissed => {}
            otf_core::Fate::Outrun => {}
            _ => {}
        }
    }

    fn _traits0(
        value: otf_core::Fate,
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

mod Lease {
    fn _shape(value: otf_core::Lease) {
        match value {
            otf_core::Lease { .. } => {}
        }
    }

    fn _traits0(
        value: otf_core::Lease,
    ) -> impl Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe
    {
        value
    }
}

mod Phase {
    fn _shape(value: otf_core::Phase) {
        match value {
            otf_core::Phase::Waiting => {}
            otf_core::Phase::Parse => {}
            otf_core::Phase::Preprocess => {}
            otf_core::Phase::Simulation => {}
            otf_core::Phase::Determinize => {}
            otf_core::Phase::Reduce => {}
            otf_core::Phase::SecondPass => {}
            otf_core::Phase::Learn => {}
            otf_core::Phase::Fold => {}
            otf_core::Phase::Compare => {}
            otf_core::Phase::Minimize => {}
            otf_core::Phase::Write => {}
            otf_core::Phase::Certify => {}
            otf_core::Phase::Verify => {}
            _ => {}
        }
    }

    fn name(this: otf_core::Phase) -> &'static str {
        otf_core::Phase::name(this)
    }

    fn _traits0(
        value: otf_core::Phase,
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
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Progress {
    fn _shape(value: otf_core::Progress) {
        match value {
            otf_core::Progress { name, phase, has_ended, fate, counts, memory, phases, .. } => {
                let _: &'static str = name;
                let _: otf_core::Phase = phase;
                let _: bool = has_ended;
                let _: Option<otf_core::Fate> = fate;
                let _: otf_core::Counts = counts;
                let _: usize = memory;
                let _: Vec<(otf_core::Phase, std::time::Duration)> = phases;
            }
        }
    }

    fn _traits0(
        value: otf_core::Progress,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Snapshot {
    fn _shape(value: otf_core::Snapshot) {
        match value {
            otf_core::Snapshot { elapsed, memory, lower_bound, tasks, .. } => {
                let _: std::time::Duration = elapsed;
                let _: usize = memory;
                let _: Option<usize> = lower_bound;
                let _: Vec<otf_core::Progress> = tasks;
            }
        }
    }

    fn _traits0(
        value: otf_core::Snapshot,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Stop {
    fn _shape(value: otf_core::Stop) {
        match value {
            otf_core::Stop::Time(field0) => {
                let _: std::time::Duration = field0;
            }
            otf_core::Stop::Memory(field0) => {
                let _: usize = field0;
            }
            otf_core::Stop::States(field0) => {
                let _: usize = field0;
            }
            otf_core::Stop::SimulationSize { states, limit } => {
                let _: usize = states;
                let _: usize = limit;
            }
            otf_core::Stop::Cancelled => {}
            otf_core::Stop::Dismissed => {}
            otf_core::Stop::Invalid(field0) => {
                let _: otf_core::InvalidInput = field0;
            }
            _ => {}
        }
    }

    fn _traits0(
        value: otf_core::Stop,
    ) -> impl Clone
    + Copy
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

mod Watch {
    fn _shape(value: otf_core::Watch) {
        match value {
            otf_core::Watch { .. } => {}
        }
    }

    fn snapshot<'this>(this: &'this otf_core::Watch) -> otf_core::Snapshot {
        otf_core::Watch::snapshot(this)
    }

    fn cancel<'this>(this: &'this otf_core::Watch) {
        otf_core::Watch::cancel(this)
    }

    fn _traits0(
        value: otf_core::Watch,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Dfa {
    fn _shape(value: otf_core::Dfa) {
        match value {
            otf_core::Dfa { .. } => {}
        }
    }

    fn accepts_word<'this>(
        this: &'this otf_core::Dfa,
        word: impl IntoIterator<Item: otf_core::AsLetter>,
    ) -> bool {
        otf_core::Dfa::accepts_word(this, word)
    }

    fn state_after<'this>(
        this: &'this otf_core::Dfa,
        word: impl IntoIterator<Item: otf_core::AsLetter>,
    ) -> Option<otf_core::StateId> {
        otf_core::Dfa::state_after(this, word)
    }

    const START: otf_core::StateId = otf_core::Dfa::START;

    fn new(alphabet: otf_core::Alphabet, accepting: bool) -> otf_core::Dfa {
        otf_core::Dfa::new(alphabet, accepting)
    }

    fn add_state<'this>(this: &'this mut otf_core::Dfa, accepting: bool) -> otf_core::StateId {
        otf_core::Dfa::add_state(this, accepting)
    }

    fn set_row<'this>(
        this: &'this mut otf_core::Dfa,
        state: otf_core::StateId,
        letters: &[otf_core::Letter],
        targets: impl IntoIterator<Item = otf_core::StateId>,
    ) {
        otf_core::Dfa::set_row(this, state, letters, targets)
    }

    fn check_targets<'this>(this: &'this otf_core::Dfa) -> Result<(), otf_core::Stop> {
        otf_core::Dfa::check_targets(this)
    }

    fn alphabet<'this>(this: &'this otf_core::Dfa) -> &'this otf_core::Alphabet {
        otf_core::Dfa::alphabet(this)
    }

    fn state_count<'this>(this: &'this otf_core::Dfa) -> usize {
        otf_core::Dfa::state_count(this)
    }

    fn transition_count<'this>(this: &'this otf_core::Dfa) -> usize {
        otf_core::Dfa::transition_count(this)
    }

    fn states<'this>(
        this: &'this otf_core::Dfa,
    ) -> impl std::iter::DoubleEndedIterator<Item = otf_core::StateId> + ExactSizeIterator + Clone + use<>
    {
        otf_core::Dfa::states(this)
    }

    fn is_accepting<'this>(this: &'this otf_core::Dfa, state: otf_core::StateId) -> bool {
        otf_core::Dfa::is_accepting(this, state)
    }

    fn set_accepting<'this>(
        this: &'this mut otf_core::Dfa,
        state: otf_core::StateId,
        is_accepting: bool,
    ) {
        otf_core::Dfa::set_accepting(this, state, is_accepting)
    }

    fn accepting<'this>(
        this: &'this otf_core::Dfa,
    ) -> impl Iterator<Item = otf_core::StateId> + Clone {
        otf_core::Dfa::accepting(this)
    }

    fn row<'this>(this: &'this otf_core::Dfa, state: otf_core::StateId) -> otf_core::Row<'this> {
        otf_core::Dfa::row(this, state)
    }

    fn next<'this>(
        this: &'this otf_core::Dfa,
        state: otf_core::StateId,
        letter: otf_core::Letter,
    ) -> Option<otf_core::StateId> {
        otf_core::Dfa::next(this, state, letter)
    }

    fn transitions<'this>(
        this: &'this otf_core::Dfa,
    ) -> impl Iterator<Item = otf_core::Transition> + Clone {
        otf_core::Dfa::transitions(this)
    }

    fn accepts<'this>(this: &'this otf_core::Dfa, word: &[otf_core::Letter]) -> bool {
        otf_core::Dfa::accepts(this, word)
    }

    fn is_complete<'this>(this: &'this otf_core::Dfa) -> bool {
        otf_core::Dfa::is_complete(this)
    }

    fn complete_state_count<'this>(this: &'this otf_core::Dfa) -> usize {
        otf_core::Dfa::complete_state_count(this)
    }

    fn complete<'this>(this: &'this otf_core::Dfa) -> otf_core::Dfa {
        otf_core::Dfa::complete(this)
    }

    fn to_nfa<'this>(this: &'this otf_core::Dfa) -> otf_core::Nfa {
        otf_core::Dfa::to_nfa(this)
    }

    fn reverse<'this>(this: &'this otf_core::Dfa) -> otf_core::Nfa {
        otf_core::Dfa::reverse(this)
    }

    fn from_table(
        columns: impl IntoIterator<Item: otf_core::AsLetter>,
        rows: impl IntoIterator<Item: IntoIterator<Item: otf_core::TableCell>>,
        accepting: impl IntoIterator<Item = usize>,
    ) -> Result<otf_core::Dfa, otf_core::TableError> {
        otf_core::Dfa::from_table(columns, rows, accepting)
    }

    fn to_table<'this>(
        this: &'this otf_core::Dfa,
        columns: impl IntoIterator<Item: otf_core::AsLetter>,
    ) -> Result<Vec<Vec<Option<usize>>>, otf_core::TableError> {
        otf_core::Dfa::to_table(this, columns)
    }

    fn _traits0<'de>(value: otf_core::Dfa) -> impl serde::Deserialize<'de> {
        value
    }

    fn _traits1(
        value: otf_core::Dfa,
    ) -> impl Clone
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + serde::Serialize
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Row {
    fn _shape<'a>(value: otf_core::Row<'a>) {
        match value {
            otf_core::Row { .. } => {}
        }
    }

    fn letters<'a>(this: otf_core::Row<'a>) -> &'a [otf_core::Letter] {
        otf_core::Row::<'a>::letters(this)
    }

    fn targets<'a>(this: otf_core::Row<'a>) -> &'a [otf_core::StateId] {
        otf_core::Row::<'a>::targets(this)
    }

    fn iter<'a>(
        this: otf_core::Row<'a>,
    ) -> impl ExactSizeIterator<Item = (otf_core::Letter, otf_core::StateId)> + Clone + 'a {
        otf_core::Row::<'a>::iter(this)
    }

    fn _traits0<'a>(
        value: otf_core::Row<'a>,
    ) -> impl Clone
    + Copy
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Letter {
    fn _shape(value: otf_core::Letter) {
        match value {
            otf_core::Letter { .. } => {}
        }
    }

    const fn new(index: usize) -> otf_core::Letter {
        otf_core::Letter::new(index)
    }

    const fn index(this: otf_core::Letter) -> usize {
        otf_core::Letter::index(this)
    }

    fn first(
        count: usize,
    ) -> impl std::iter::DoubleEndedIterator<Item = otf_core::Letter> + ExactSizeIterator + Clone
    {
        otf_core::Letter::first(count)
    }

    fn _traits0<'de>(value: otf_core::Letter) -> impl serde::Deserialize<'de> {
        value
    }

    fn _traits1(
        value: otf_core::Letter,
    ) -> impl Clone
    + Copy
    + Default
    + Eq
    + Ord
    + PartialEq
    + PartialOrd
    + Send
    + Sync
    + Unpin
    + serde::Serialize
    + std::fmt::Debug
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod StateId {
    fn _shape(value: otf_core::StateId) {
        match value {
            otf_core::StateId { .. } => {}
        }
    }

    const fn new(index: usize) -> otf_core::StateId {
        otf_core::StateId::new(index)
    }

    const fn index(this: otf_core::StateId) -> usize {
        otf_core::StateId::index(this)
    }

    fn first(
        count: usize,
    ) -> impl std::iter::DoubleEndedIterator<Item = otf_core::StateId> + ExactSizeIterator + Clone
    {
        otf_core::StateId::first(count)
    }

    fn _traits0<'de>(value: otf_core::StateId) -> impl serde::Deserialize<'de> {
        value
    }

    fn _traits1(
        value: otf_core::StateId,
    ) -> impl Clone
    + Copy
    + Default
    + Eq
    + Ord
    + PartialEq
    + PartialOrd
    + Send
    + Sync
    + Unpin
    + otf_core::TableCell
    + serde::Serialize
    + std::fmt::Debug
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod InvalidInput {
    fn _shape(value: otf_core::InvalidInput) {
        match value {
            otf_core::InvalidInput::DanglingTarget { from, to } => {
                let _: otf_core::StateId = from;
                let _: otf_core::StateId = to;
            }
            otf_core::InvalidInput::OtherAutomaton => {}
            otf_core::InvalidInput::ColourCount { states } => {
                let _: usize = states;
            }
            otf_core::InvalidInput::NotDeterministic => {}
            _ => {}
        }
    }

    fn _traits0(
        value: otf_core::InvalidInput,
    ) -> impl Clone
    + Copy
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

mod Metastate {
    fn _shape<'a>(value: otf_core::Metastate<'a>) {
        match value {
            otf_core::Metastate { .. } => {}
        }
    }

    fn universe<'a>(this: otf_core::Metastate<'a>) -> otf_core::Universe {
        otf_core::Metastate::<'a>::universe(this)
    }

    fn bitmap<'a>(this: otf_core::Metastate<'a>) -> Option<&'a [u64]> {
        otf_core::Metastate::<'a>::bitmap(this)
    }

    fn len<'a>(this: otf_core::Metastate<'a>) -> usize {
        otf_core::Metastate::<'a>::len(this)
    }

    fn is_empty<'a>(this: otf_core::Metastate<'a>) -> bool {
        otf_core::Metastate::<'a>::is_empty(this)
    }

    fn iter<'a>(
        this: otf_core::Metastate<'a>,
    ) -> impl Iterator<Item = otf_core::StateId> + Clone + 'a {
        otf_core::Metastate::<'a>::iter(this)
    }

    fn contains<'a>(this: otf_core::Metastate<'a>, state: otf_core::StateId) -> bool {
        otf_core::Metastate::<'a>::contains(this, state)
    }

    fn meets<'a>(this: otf_core::Metastate<'a>, other: &otf_core::StateSet) -> bool {
        otf_core::Metastate::<'a>::meets(this, other)
    }

    fn is_within<'a>(this: otf_core::Metastate<'a>, other: &otf_core::StateSet) -> bool {
        otf_core::Metastate::<'a>::is_within(this, other)
    }

    fn is_subset<'a>(this: otf_core::Metastate<'a>, other: otf_core::Metastate<'_>) -> bool {
        otf_core::Metastate::<'a>::is_subset(this, other)
    }

    fn _traits0(value: otf_core::Metastate<'_>) -> impl std::fmt::Debug {
        value
    }

    fn _traits1<'a>(
        value: otf_core::Metastate<'a>,
    ) -> impl Clone
    + Copy
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod MetastateList {
    fn _shape(value: otf_core::MetastateList) {
        match value {
            otf_core::MetastateList { .. } => {}
        }
    }

    fn new(universe: otf_core::Universe) -> otf_core::MetastateList {
        otf_core::MetastateList::new(universe)
    }

    fn universe<'this>(this: &'this otf_core::MetastateList) -> otf_core::Universe {
        otf_core::MetastateList::universe(this)
    }

    fn len<'this>(this: &'this otf_core::MetastateList) -> usize {
        otf_core::MetastateList::len(this)
    }

    fn is_empty<'this>(this: &'this otf_core::MetastateList) -> bool {
        otf_core::MetastateList::is_empty(this)
    }

    fn get<'this>(
        this: &'this otf_core::MetastateList,
        index: usize,
    ) -> otf_core::Metastate<'this> {
        otf_core::MetastateList::get(this, index)
    }

    fn iter<'this>(
        this: &'this otf_core::MetastateList,
    ) -> impl std::iter::DoubleEndedIterator<Item = otf_core::Metastate<'this>> + ExactSizeIterator + Clone
    {
        otf_core::MetastateList::iter(this)
    }

    fn push<'this>(this: &'this mut otf_core::MetastateList, set: otf_core::Metastate<'_>) {
        otf_core::MetastateList::push(this, set)
    }

    fn push_sorted<'this>(this: &'this mut otf_core::MetastateList, states: &[otf_core::StateId]) {
        otf_core::MetastateList::push_sorted(this, states)
    }

    fn push_bitmap<'this>(this: &'this mut otf_core::MetastateList, bitmap: &[u64]) {
        otf_core::MetastateList::push_bitmap(this, bitmap)
    }

    fn truncate<'this>(this: &'this mut otf_core::MetastateList, len: usize) {
        otf_core::MetastateList::truncate(this, len)
    }

    fn retain<'this>(this: &'this mut otf_core::MetastateList, keep: impl FnMut(usize) -> bool) {
        otf_core::MetastateList::retain(this, keep)
    }

    fn clear<'this>(this: &'this mut otf_core::MetastateList) {
        otf_core::MetastateList::clear(this)
    }

    fn memory<'this>(this: &'this otf_core::MetastateList) -> usize {
        otf_core::MetastateList::memory(this)
    }

    fn _traits0(
        value: otf_core::MetastateList,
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

mod StateSet {
    fn _shape(value: otf_core::StateSet) {
        match value {
            otf_core::StateSet { .. } => {}
        }
    }

    fn new(universe: otf_core::Universe) -> otf_core::StateSet {
        otf_core::StateSet::new(universe)
    }

    fn of(
        universe: otf_core::Universe,
        states: impl IntoIterator<Item = otf_core::StateId>,
    ) -> otf_core::StateSet {
        otf_core::StateSet::of(universe, states)
    }

    fn universe<'this>(this: &'this otf_core::StateSet) -> otf_core::Universe {
        otf_core::StateSet::universe(this)
    }

    fn bitmap<'this>(this: &'this otf_core::StateSet) -> &'this [u64] {
        otf_core::StateSet::bitmap(this)
    }

    fn bitmap_mut<'this>(this: &'this mut otf_core::StateSet) -> &'this mut [u64] {
        otf_core::StateSet::bitmap_mut(this)
    }

    fn contains<'this>(this: &'this otf_core::StateSet, state: otf_core::StateId) -> bool {
        otf_core::StateSet::contains(this, state)
    }

    fn insert<'this>(this: &'this mut otf_core::StateSet, state: otf_core::StateId) {
        otf_core::StateSet::insert(this, state)
    }

    fn remove<'this>(this: &'this mut otf_core::StateSet, state: otf_core::StateId) {
        otf_core::StateSet::remove(this, state)
    }

    fn insert_all<'this>(this: &'this mut otf_core::StateSet, set: otf_core::Metastate<'_>) {
        otf_core::StateSet::insert_all(this, set)
    }

    fn remove_all<'this>(this: &'this mut otf_core::StateSet, set: otf_core::Metastate<'_>) {
        otf_core::StateSet::remove_all(this, set)
    }

    fn clear<'this>(this: &'this mut otf_core::StateSet) {
        otf_core::StateSet::clear(this)
    }

    fn iter<'this>(
        this: &'this otf_core::StateSet,
    ) -> impl Iterator<Item = otf_core::StateId> + Clone {
        otf_core::StateSet::iter(this)
    }

    fn _traits0(
        value: otf_core::StateSet,
    ) -> impl Clone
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

mod Universe {
    fn _shape(value: otf_core::Universe) {
        match value {
            otf_core::Universe { .. } => {}
        }
    }

    fn new(states: usize) -> otf_core::Universe {
        otf_core::Universe::new(states)
    }

    fn of(nfa: &otf_core::Nfa) -> otf_core::Universe {
        otf_core::Universe::of(nfa)
    }

    fn states(this: otf_core::Universe) -> usize {
        otf_core::Universe::states(this)
    }

    fn words(this: otf_core::Universe) -> usize {
        otf_core::Universe::words(this)
    }

    fn _traits0(
        value: otf_core::Universe,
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

mod Move {
    fn _shape(value: otf_core::Move) {
        match value {
            otf_core::Move { letter, target } => {
                let _: otf_core::Letter = letter;
                let _: otf_core::StateId = target;
            }
        }
    }

    fn _traits0(
        value: otf_core::Move,
    ) -> impl Clone
    + Copy
    + Default
    + Eq
    + Ord
    + PartialEq
    + PartialOrd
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

mod Nfa {
    fn _shape(value: otf_core::Nfa) {
        match value {
            otf_core::Nfa { .. } => {}
        }
    }

    fn accepts_word<'this>(
        this: &'this otf_core::Nfa,
        word: impl IntoIterator<Item: otf_core::AsLetter>,
    ) -> bool {
        otf_core::Nfa::accepts_word(this, word)
    }

    fn remove_epsilon<'this>(
        this: &'this otf_core::Nfa,
        letters: &[otf_core::Letter],
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_core::Nfa, otf_core::Stop> {
        otf_core::Nfa::remove_epsilon(this, letters, checkpoint)
    }

    fn new(
        alphabet: otf_core::Alphabet,
        states: usize,
        transitions: impl Iterator<Item = otf_core::Transition> + Clone,
        initial: impl IntoIterator<Item = otf_core::StateId>,
        accepting: impl IntoIterator<Item = otf_core::StateId>,
    ) -> otf_core::Nfa {
        otf_core::Nfa::new(alphabet, states, transitions, initial, accepting)
    }

    fn alphabet<'this>(this: &'this otf_core::Nfa) -> &'this otf_core::Alphabet {
        otf_core::Nfa::alphabet(this)
    }

    fn state_count<'this>(this: &'this otf_core::Nfa) -> usize {
        otf_core::Nfa::state_count(this)
    }

    fn transition_count<'this>(this: &'this otf_core::Nfa) -> usize {
        otf_core::Nfa::transition_count(this)
    }

    fn states<'this>(
        this: &'this otf_core::Nfa,
    ) -> impl std::iter::DoubleEndedIterator<Item = otf_core::StateId> + ExactSizeIterator + Clone + use<>
    {
        otf_core::Nfa::states(this)
    }

    fn initial<'this>(this: &'this otf_core::Nfa) -> &'this [otf_core::StateId] {
        otf_core::Nfa::initial(this)
    }

    fn accepting<'this>(this: &'this otf_core::Nfa) -> impl Iterator<Item = otf_core::StateId> {
        otf_core::Nfa::accepting(this)
    }

    fn is_accepting<'this>(this: &'this otf_core::Nfa, state: otf_core::StateId) -> bool {
        otf_core::Nfa::is_accepting(this, state)
    }

    fn set_accepting<'this>(
        this: &'this mut otf_core::Nfa,
        state: otf_core::StateId,
        is_accepting: bool,
    ) {
        otf_core::Nfa::set_accepting(this, state, is_accepting)
    }

    fn moves<'this>(
        this: &'this otf_core::Nfa,
        state: otf_core::StateId,
    ) -> &'this [otf_core::Move] {
        otf_core::Nfa::moves(this, state)
    }

    fn moves_on<'this>(
        this: &'this otf_core::Nfa,
        state: otf_core::StateId,
        letter: otf_core::Letter,
    ) -> &'this [otf_core::Move] {
        otf_core::Nfa::moves_on(this, state, letter)
    }

    fn transitions<'this>(
        this: &'this otf_core::Nfa,
    ) -> impl Iterator<Item = otf_core::Transition> + Clone {
        otf_core::Nfa::transitions(this)
    }

    fn is_deterministic<'this>(this: &'this otf_core::Nfa) -> bool {
        otf_core::Nfa::is_deterministic(this)
    }

    fn accepts<'this>(this: &'this otf_core::Nfa, word: &[otf_core::Letter]) -> bool {
        otf_core::Nfa::accepts(this, word)
    }

    fn reverse<'this>(this: &'this otf_core::Nfa) -> otf_core::Nfa {
        otf_core::Nfa::reverse(this)
    }

    fn trim<'this>(this: &'this otf_core::Nfa) -> otf_core::Nfa {
        otf_core::Nfa::trim(this)
    }

    fn map_states<'this>(
        this: &'this otf_core::Nfa,
        states: usize,
        image: impl Fn(otf_core::StateId) -> Option<otf_core::StateId>,
    ) -> otf_core::Nfa {
        otf_core::Nfa::map_states(this, states, image)
    }

    fn with_alphabet<'this>(
        this: &'this otf_core::Nfa,
        alphabet: &otf_core::Alphabet,
    ) -> otf_core::Nfa {
        otf_core::Nfa::with_alphabet(this, alphabet)
    }

    fn _traits0<'de>(value: otf_core::Nfa) -> impl serde::Deserialize<'de> {
        value
    }

    fn _traits1(
        value: otf_core::Nfa,
    ) -> impl Clone
    + Eq
    + PartialEq
    + Send
    + Sync
    + Unpin
    + serde::Serialize
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod Transition {
    fn _shape(value: otf_core::Transition) {
        match value {
            otf_core::Transition { source, letter, target } => {
                let _: otf_core::StateId = source;
                let _: otf_core::Letter = letter;
                let _: otf_core::StateId = target;
            }
        }
    }

    fn _traits0(
        value: otf_core::Transition,
    ) -> impl Clone
    + Copy
    + Default
    + Eq
    + Ord
    + PartialEq
    + PartialOrd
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

mod Keep {
    fn _shape(value: otf_core::Keep) {
        match value {
            otf_core::Keep::All => {}
            otf_core::Keep::Least => {}
            _ => {}
        }
    }

    fn _traits0(
        value: otf_core::Keep,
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

mod OutputDfa {
    fn _shape<O>(value: otf_core::OutputDfa<O>) {
        match value {
            otf_core::OutputDfa { .. } => {}
        }
    }

    fn new<O: Ord + Clone>(
        dfa: otf_core::Dfa,
        outputs: impl IntoIterator<Item = (otf_core::StateId, O)>,
    ) -> otf_core::OutputDfa<O> {
        otf_core::OutputDfa::<O>::new(dfa, outputs)
    }

    fn dfa<'this, O: Ord + Clone>(this: &'this otf_core::OutputDfa<O>) -> &'this otf_core::Dfa {
        otf_core::OutputDfa::<O>::dfa(this)
    }

    fn outputs<'this, O: Ord + Clone>(
        this: &'this otf_core::OutputDfa<O>,
        state: otf_core::StateId,
    ) -> &'this [O] {
        otf_core::OutputDfa::<O>::outputs(this, state)
    }

    fn all_outputs<'this, O: Ord + Clone>(
        this: &'this otf_core::OutputDfa<O>,
    ) -> impl Iterator<Item = (otf_core::StateId, &'this O)> + Clone {
        otf_core::OutputDfa::<O>::all_outputs(this)
    }

    fn outputs_of<'this, O: Ord + Clone>(
        this: &'this otf_core::OutputDfa<O>,
        word: &[otf_core::Letter],
    ) -> &'this [O] {
        otf_core::OutputDfa::<O>::outputs_of(this, word)
    }

    fn outputs_of_word<'this, O: Ord + Clone>(
        this: &'this otf_core::OutputDfa<O>,
        word: impl IntoIterator<Item: otf_core::AsLetter>,
    ) -> &'this [O] {
        otf_core::OutputDfa::<O>::outputs_of_word(this, word)
    }

    fn keeping<O: Ord + Clone>(
        this: otf_core::OutputDfa<O>,
        keep: otf_core::Keep,
    ) -> otf_core::OutputDfa<O> {
        otf_core::OutputDfa::<O>::keeping(this, keep)
    }

    fn to_nfa<'this, O: Ord + Clone>(
        this: &'this otf_core::OutputDfa<O>,
    ) -> otf_core::OutputNfa<O> {
        otf_core::OutputDfa::<O>::to_nfa(this)
    }

    fn _traits0<'de, O: Ord + Clone + serde::Deserialize<'de>>(
        value: otf_core::OutputDfa<O>,
    ) -> impl serde::Deserialize<'de> {
        value
    }

    fn _traits1<O: Clone>(value: otf_core::OutputDfa<O>) -> impl Clone {
        value
    }

    fn _traits2<O: Eq>(value: otf_core::OutputDfa<O>) -> impl Eq {
        value
    }

    fn _traits3<O: Ord + Clone + serde::Serialize>(
        value: otf_core::OutputDfa<O>,
    ) -> impl serde::Serialize {
        value
    }

    fn _traits4<O: PartialEq>(value: otf_core::OutputDfa<O>) -> impl PartialEq {
        value
    }

    fn _traits5<O: std::fmt::Debug>(value: otf_core::OutputDfa<O>) -> impl std::fmt::Debug {
        value
    }

    fn _traits6<O>(value: otf_core::OutputDfa<O>) -> impl Send
    where
        O: Send,
    {
        value
    }

    fn _traits7<O>(value: otf_core::OutputDfa<O>) -> impl Sync
    where
        O: Sync,
    {
        value
    }

    fn _traits8<O>(value: otf_core::OutputDfa<O>) -> impl Unpin
    where
        O: Unpin,
    {
        value
    }

    fn _traits9<O>(value: otf_core::OutputDfa<O>) -> impl std::panic::RefUnwindSafe
    where
        O: std::panic::RefUnwindSafe,
    {
        value
    }

    fn _traits10<O>(value: otf_core::OutputDfa<O>) -> impl std::panic::UnwindSafe
    where
        O: std::panic::UnwindSafe,
    {
        value
    }
}

mod OutputNfa {
    fn _shape<O>(value: otf_core::OutputNfa<O>) {
        match value {
            otf_core::OutputNfa { .. } => {}
        }
    }

    fn new<O: Ord + Clone>(
        nfa: otf_core::Nfa,
        outputs: impl IntoIterator<Item = (otf_core::StateId, O)>,
    ) -> otf_core::OutputNfa<O> {
        otf_core::OutputNfa::<O>::new(nfa, outputs)
    }

    fn nfa<'this, O: Ord + Clone>(this: &'this otf_core::OutputNfa<O>) -> &'this otf_core::Nfa {
        otf_core::OutputNfa::<O>::nfa(this)
    }

    fn outputs<'this, O: Ord + Clone>(
        this: &'this otf_core::OutputNfa<O>,
        state: otf_core::StateId,
    ) -> &'this [O] {
        otf_core::OutputNfa::<O>::outputs(this, state)
    }

    fn all_outputs<'this, O: Ord + Clone>(
        this: &'this otf_core::OutputNfa<O>,
    ) -> impl Iterator<Item = (otf_core::StateId, &'this O)> + Clone {
        otf_core::OutputNfa::<O>::all_outputs(this)
    }

    fn outputs_of<'this, O: Ord + Clone>(
        this: &'this otf_core::OutputNfa<O>,
        word: &[otf_core::Letter],
    ) -> Vec<O> {
        otf_core::OutputNfa::<O>::outputs_of(this, word)
    }

    fn outputs_of_word<'this, O: Ord + Clone>(
        this: &'this otf_core::OutputNfa<O>,
        word: impl IntoIterator<Item: otf_core::AsLetter>,
    ) -> Vec<O> {
        otf_core::OutputNfa::<O>::outputs_of_word(this, word)
    }

    fn with_alphabet<'this, O: Ord + Clone>(
        this: &'this otf_core::OutputNfa<O>,
        alphabet: &otf_core::Alphabet,
    ) -> otf_core::OutputNfa<O> {
        otf_core::OutputNfa::<O>::with_alphabet(this, alphabet)
    }

    fn _traits0<'de, O: Ord + Clone + serde::Deserialize<'de>>(
        value: otf_core::OutputNfa<O>,
    ) -> impl serde::Deserialize<'de> {
        value
    }

    fn _traits1<O: Clone>(value: otf_core::OutputNfa<O>) -> impl Clone {
        value
    }

    fn _traits2<O: Eq>(value: otf_core::OutputNfa<O>) -> impl Eq {
        value
    }

    fn _traits3<O: Ord + Clone + serde::Serialize>(
        value: otf_core::OutputNfa<O>,
    ) -> impl serde::Serialize {
        value
    }

    fn _traits4<O: PartialEq>(value: otf_core::OutputNfa<O>) -> impl PartialEq {
        value
    }

    fn _traits5<O: std::fmt::Debug>(value: otf_core::OutputNfa<O>) -> impl std::fmt::Debug {
        value
    }

    fn _traits6<O>(value: otf_core::OutputNfa<O>) -> impl Send
    where
        O: Send,
    {
        value
    }

    fn _traits7<O>(value: otf_core::OutputNfa<O>) -> impl Sync
    where
        O: Sync,
    {
        value
    }

    fn _traits8<O>(value: otf_core::OutputNfa<O>) -> impl Unpin
    where
        O: Unpin,
    {
        value
    }

    fn _traits9<O>(value: otf_core::OutputNfa<O>) -> impl std::panic::RefUnwindSafe
    where
        O: std::panic::RefUnwindSafe,
    {
        value
    }

    fn _traits10<O>(value: otf_core::OutputNfa<O>) -> impl std::panic::UnwindSafe
    where
        O: std::panic::UnwindSafe,
    {
        value
    }
}

mod Merge {
    fn _shape(value: otf_core::Merge) {
        match value {
            otf_core::Merge { kept, merged } => {
                let _: otf_core::StateId = kept;
                let _: otf_core::StateId = merged;
            }
        }
    }

    fn _traits0(
        value: otf_core::Merge,
    ) -> impl Clone
    + Copy
    + Default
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

mod Registry {
    struct Required;

    impl otf_core::Registry for Required {
        fn get(self: &mut Self, set: otf_core::Metastate<'_>) -> Option<otf_core::StateId> {
            unreachable!()
        }
        fn put(self: &mut Self, set: otf_core::Metastate<'_>, state: otf_core::StateId) {
            unreachable!()
        }
        fn unify(self: &mut Self, kept: otf_core::StateId, merged: otf_core::StateId) {
            unreachable!()
        }
    }

    struct All;

    impl otf_core::Registry for All {
        fn get(self: &mut Self, set: otf_core::Metastate<'_>) -> Option<otf_core::StateId> {
            unreachable!()
        }
        fn put(self: &mut Self, set: otf_core::Metastate<'_>, state: otf_core::StateId) {
            unreachable!()
        }
        fn unify(self: &mut Self, kept: otf_core::StateId, merged: otf_core::StateId) {
            unreachable!()
        }
        fn resolve_all(
            self: &mut Self,
            sets: &otf_core::MetastateList,
            resolution: &mut otf_core::Resolution,
            checkpoint: &mut otf_core::Checkpoint,
        ) -> Result<(), otf_core::Stop> {
            unreachable!()
        }
        fn unify_all(
            self: &mut Self,
            merges: &[otf_core::Merge],
            checkpoint: &mut otf_core::Checkpoint,
        ) -> Result<(), otf_core::Stop> {
            unreachable!()
        }
        fn is_for(self: &Self, _nfa: &otf_core::Nfa) -> bool {
            unreachable!()
        }
        fn held(self: &Self) -> usize {
            unreachable!()
        }
        fn memory(self: &Self) -> usize {
            unreachable!()
        }
    }

    fn _object(value: &dyn otf_core::Registry) {}
}

mod Resolution {
    fn _shape(value: otf_core::Resolution) {
        match value {
            otf_core::Resolution { .. } => {}
        }
    }

    fn found<'this>(this: &'this mut otf_core::Resolution, state: otf_core::StateId) {
        otf_core::Resolution::found(this, state)
    }

    fn create<'this>(
        this: &'this mut otf_core::Resolution,
        set: otf_core::Metastate<'_>,
    ) -> otf_core::StateId {
        otf_core::Resolution::create(this, set)
    }

    fn _traits0(
        value: otf_core::Resolution,
    ) -> impl Clone
    + Send
    + Sync
    + Unpin
    + std::fmt::Debug
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod TableCell {
    struct Required;

    impl otf_core::TableCell for Required {
        fn row(self: &Self) -> Option<i128> {
            unreachable!()
        }
    }

    struct All;

    impl otf_core::TableCell for All {
        fn row(self: &Self) -> Option<i128> {
            unreachable!()
        }
    }

    fn _object(value: &dyn otf_core::TableCell) {}

    fn _traits0<T: otf_core::TableCell>(value: &T) -> impl otf_core::TableCell {
        value
    }

    fn _traits1<T: otf_core::TableCell>(value: Option<T>) -> impl otf_core::TableCell {
        value
    }

    fn _traits2(value: i16) -> impl otf_core::TableCell {
        value
    }

    fn _traits3(value: i32) -> impl otf_core::TableCell {
        value
    }

    fn _traits4(value: i64) -> impl otf_core::TableCell {
        value
    }

    fn _traits5(value: i8) -> impl otf_core::TableCell {
        value
    }

    fn _traits6(value: isize) -> impl otf_core::TableCell {
        value
    }

    fn _traits7(value: otf_core::StateId) -> impl otf_core::TableCell {
        value
    }

    fn _traits8(value: u16) -> impl otf_core::TableCell {
        value
    }

    fn _traits9(value: u32) -> impl otf_core::TableCell {
        value
    }

    fn _traits10(value: u64) -> impl otf_core::TableCell {
        value
    }

    fn _traits11(value: u8) -> impl otf_core::TableCell {
        value
    }

    fn _traits12(value: usize) -> impl otf_core::TableCell {
        value
    }
}

mod TableError {
    fn _shape(value: otf_core::TableError) {
        match value {
            otf_core::TableError::NoRows => {}
            otf_core::TableError::RepeatedColumn(field0) => {
                let _: String = field0;
            }
            otf_core::TableError::MissingColumn(field0) => {
                let _: String = field0;
            }
            otf_core::TableError::RowLength { row, cells, columns, .. } => {
                let _: usize = row;
                let _: usize = cells;
                let _: usize = columns;
            }
            otf_core::TableError::Target { row, column, target, .. } => {
                let _: usize = row;
                let _: usize = column;
                let _: i128 = target;
            }
            otf_core::TableError::Accepting(field0) => {
                let _: usize = field0;
            }
            _ => {}
        }
    }

    fn _traits0(
        value: otf_core::TableError,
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
