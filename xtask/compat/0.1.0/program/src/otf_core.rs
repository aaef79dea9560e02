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

    fn _traits0(
        value: otf_core::Alphabet,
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

    const INTERVAL: usize = otf_core::Checkpoint::INTERVAL;

    fn new(budget: otf_core::Budget) -> otf_core::Checkpoint {
        otf_core::Checkpoint::new(budget)
    }

    fn unlimited() -> otf_core::Checkpoint {
        otf_core::Checkpoint::unlimited()
    }

    fn tick<'this>(
        this: &'this mut otf_core::Checkpoint,
        work: usize,
    ) -> Result<(), otf_core::Stop> {
        otf_core::Checkpoint::tick(this, work)
    }

    fn check<'this>(this: &'this mut otf_core::Checkpoint) -> Result<(), otf_core::Stop> {
        otf_core::Checkpoint::check(this)
    }

    fn count<'this>(
        this: &'this mut otf_core::Checkpoint,
        update: impl FnOnce(&mut otf_core::Counts),
    ) -> Result<(), otf_core::Stop> {
        otf_core::Checkpoint::count(this, update)
    }

    fn counts<'this>(this: &'this otf_core::Checkpoint) -> otf_core::Counts {
        otf_core::Checkpoint::counts(this)
    }

    fn enter<'this>(
        this: &'this mut otf_core::Checkpoint,
        phase: otf_core::Phase,
    ) -> otf_core::Phase {
        otf_core::Checkpoint::enter(this, phase)
    }

    fn phase<'this>(this: &'this otf_core::Checkpoint) -> otf_core::Phase {
        otf_core::Checkpoint::phase(this)
    }

    fn prove_lower_bound<'this>(this: &'this otf_core::Checkpoint, states: usize) {
        otf_core::Checkpoint::prove_lower_bound(this, states)
    }

    fn progress<'this>(this: &'this otf_core::Checkpoint) -> otf_core::Progress {
        otf_core::Checkpoint::progress(this)
    }

    fn watch<'this>(this: &'this otf_core::Checkpoint) -> otf_core::Watch {
        otf_core::Checkpoint::watch(this)
    }

    fn fork<'this>(this: &'this otf_core::Checkpoint, name: &'static str) -> otf_core::Checkpoint {
        otf_core::Checkpoint::fork(this, name)
    }

    fn helper<'this>(this: &'this otf_core::Checkpoint) -> otf_core::Checkpoint {
        otf_core::Checkpoint::helper(this)
    }

    fn supervised(
        this: otf_core::Checkpoint,
        supervisor: std::sync::Arc<dyn otf_core::Supervisor>,
    ) -> otf_core::Checkpoint {
        otf_core::Checkpoint::supervised(this, supervisor)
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

    fn leased<'this>(this: &'this otf_core::Checkpoint) -> usize {
        otf_core::Checkpoint::leased(this)
    }

    fn idle_threads<'this>(this: &'this otf_core::Checkpoint) -> usize {
        otf_core::Checkpoint::idle_threads(this)
    }

    fn borrow_threads<'this>(
        this: &'this otf_core::Checkpoint,
        wanted: usize,
    ) -> otf_core::IdleThreads {
        otf_core::Checkpoint::borrow_threads(this, wanted)
    }

    fn share<'this, T: Send>(
        this: &'this mut otf_core::Checkpoint,
        items: impl ExactSizeIterator<Item = T> + Send,
        job: impl Fn(T, &mut otf_core::Checkpoint) -> Result<(), otf_core::Stop> + Sync,
    ) -> Result<(), otf_core::Stop> {
        otf_core::Checkpoint::share::<T>(this, items, job)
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

mod IdleThreads {
    fn _shape(value: otf_core::IdleThreads) {
        match value {
            otf_core::IdleThreads { .. } => {}
        }
    }

    fn count<'this>(this: &'this otf_core::IdleThreads) -> usize {
        otf_core::IdleThreads::count(this)
    }

    fn adjust<'this>(this: &'this mut otf_core::IdleThreads, wanted: usize) {
        otf_core::IdleThreads::adjust(this, wanted)
    }

    fn _traits0(
        value: otf_core::IdleThreads,
    ) -> impl Send + Sync + Unpin + std::fmt::Debug + std::panic::RefUnwindSafe + std::panic::UnwindSafe
    {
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
            otf_core::Progress { name, phase, has_ended, counts, memory, phases, .. } => {
                let _: &'static str = name;
                let _: otf_core::Phase = phase;
                let _: bool = has_ended;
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

mod Supervisor {
    struct Required;

    impl otf_core::Supervisor for Required {
        fn poll(
            self: &Self,
            work: usize,
            checkpoint: &otf_core::Checkpoint,
        ) -> Result<(), otf_core::Stop> {
            unreachable!()
        }
        fn poll_borrowed(self: &Self, work: usize) -> Result<(), otf_core::Stop> {
            unreachable!()
        }
    }

    struct All;

    impl otf_core::Supervisor for All {
        fn poll(
            self: &Self,
            work: usize,
            checkpoint: &otf_core::Checkpoint,
        ) -> Result<(), otf_core::Stop> {
            unreachable!()
        }
        fn poll_borrowed(self: &Self, work: usize) -> Result<(), otf_core::Stop> {
            unreachable!()
        }
        fn relieve_memory(self: &Self, _checkpoint: &otf_core::Checkpoint) -> bool {
            unreachable!()
        }
    }

    fn _supertraits(value: impl otf_core::Supervisor) -> impl Send + Sync {
        value
    }

    fn _object(value: &dyn otf_core::Supervisor) {}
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

    fn report_resident_memory<'this>(this: &'this otf_core::Watch, bytes: usize) {
        otf_core::Watch::report_resident_memory(this, bytes)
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

    fn merge_states<'this>(
        this: &'this mut otf_core::Dfa,
        image: impl Fn(otf_core::StateId) -> otf_core::StateId,
        spare: &mut Vec<otf_core::StateId>,
    ) {
        otf_core::Dfa::merge_states(this, image, spare)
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

    fn memory<'this>(this: &'this otf_core::Dfa) -> usize {
        otf_core::Dfa::memory(this)
    }

    fn _traits0(
        value: otf_core::Dfa,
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

mod Row {
    fn _shape<'a>(value: otf_core::Row<'a>) {
        match value {
            otf_core::Row { .. } => {}
        }
    }

    fn shape<'a>(this: otf_core::Row<'a>) -> otf_core::ShapeId {
        otf_core::Row::<'a>::shape(this)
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

mod ShapeId {
    fn _shape(value: otf_core::ShapeId) {
        match value {
            otf_core::ShapeId { .. } => {}
        }
    }

    const fn new(index: usize) -> otf_core::ShapeId {
        otf_core::ShapeId::new(index)
    }

    const fn index(this: otf_core::ShapeId) -> usize {
        otf_core::ShapeId::index(this)
    }

    fn first(
        count: usize,
    ) -> impl std::iter::DoubleEndedIterator<Item = otf_core::ShapeId> + ExactSizeIterator + Clone
    {
        otf_core::ShapeId::first(count)
    }

    fn _traits0(
        value: otf_core::ShapeId,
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

mod Groups {
    fn _shape<T>(value: otf_core::Groups<T>) {
        match value {
            otf_core::Groups { .. } => {}
        }
    }

    fn new<T: Copy + Default>(
        keys: usize,
        pairs: impl Iterator<Item = (usize, T)> + Clone,
    ) -> otf_core::Groups<T> {
        otf_core::Groups::<T>::new(keys, pairs)
    }

    fn refill<'this, T: Copy + Default>(
        this: &'this mut otf_core::Groups<T>,
        keys: usize,
        pairs: impl Iterator<Item = (usize, T)> + Clone,
    ) {
        otf_core::Groups::<T>::refill(this, keys, pairs)
    }

    fn push<'this, T>(this: &'this mut otf_core::Groups<T>, list: impl IntoIterator<Item = T>) {
        otf_core::Groups::<T>::push(this, list)
    }

    fn keys<'this, T>(this: &'this otf_core::Groups<T>) -> usize {
        otf_core::Groups::<T>::keys(this)
    }

    fn get<'this, T>(this: &'this otf_core::Groups<T>, key: usize) -> &'this [T] {
        otf_core::Groups::<T>::get(this, key)
    }

    fn range<'this, T>(this: &'this otf_core::Groups<T>, key: usize) -> std::ops::Range<usize> {
        otf_core::Groups::<T>::range(this, key)
    }

    fn items<'this, T>(this: &'this otf_core::Groups<T>) -> &'this [T] {
        otf_core::Groups::<T>::items(this)
    }

    fn memory<'this, T>(this: &'this otf_core::Groups<T>) -> usize {
        otf_core::Groups::<T>::memory(this)
    }

    fn _traits0<T: Clone>(value: otf_core::Groups<T>) -> impl Clone {
        value
    }

    fn _traits1<T: Eq>(value: otf_core::Groups<T>) -> impl Eq {
        value
    }

    fn _traits2<T: PartialEq>(value: otf_core::Groups<T>) -> impl PartialEq {
        value
    }

    fn _traits3<T: std::fmt::Debug>(value: otf_core::Groups<T>) -> impl std::fmt::Debug {
        value
    }

    fn _traits4<T>(value: otf_core::Groups<T>) -> impl Default {
        value
    }

    fn _traits5<T>(value: otf_core::Groups<T>) -> impl Send
    where
        T: Send,
    {
        value
    }

    fn _traits6<T>(value: otf_core::Groups<T>) -> impl Sync
    where
        T: Sync,
    {
        value
    }

    fn _traits7<T>(value: otf_core::Groups<T>) -> impl Unpin
    where
        T: Unpin,
    {
        value
    }

    fn _traits8<T>(value: otf_core::Groups<T>) -> impl std::panic::RefUnwindSafe
    where
        T: std::panic::RefUnwindSafe,
    {
        value
    }

    fn _traits9<T>(value: otf_core::Groups<T>) -> impl std::panic::UnwindSafe
    where
        T: std::panic::UnwindSafe,
    {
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

    fn _traits0(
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

    fn _traits0(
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
    + std::fmt::Debug
    + std::hash::Hash
    + std::panic::RefUnwindSafe
    + std::panic::UnwindSafe {
        value
    }
}

mod LetterClasses {
    fn _shape(value: otf_core::LetterClasses) {
        match value {
            otf_core::LetterClasses { .. } => {}
        }
    }

    fn merge(nfa: &otf_core::Nfa) -> (otf_core::Nfa, otf_core::LetterClasses) {
        otf_core::LetterClasses::merge(nfa)
    }

    fn members<'this>(
        this: &'this otf_core::LetterClasses,
        class: otf_core::Letter,
    ) -> &'this [otf_core::Letter] {
        otf_core::LetterClasses::members(this, class)
    }

    fn expand<'this>(
        this: &'this otf_core::LetterClasses,
        dfa: otf_core::Dfa,
        checkpoint: &mut otf_core::Checkpoint,
    ) -> Result<otf_core::Dfa, otf_core::Stop> {
        otf_core::LetterClasses::expand(this, dfa, checkpoint)
    }

    fn _traits0(
        value: otf_core::LetterClasses,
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

mod Metastate {
    fn _shape<'a>(value: otf_core::Metastate<'a>) {
        match value {
            otf_core::Metastate { .. } => {}
        }
    }

    fn universe<'a>(this: otf_core::Metastate<'a>) -> otf_core::Universe {
        otf_core::Metastate::<'a>::universe(this)
    }

    fn key<'a>(this: otf_core::Metastate<'a>) -> &'a [u64] {
        otf_core::Metastate::<'a>::key(this)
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

    fn bitmaps<'this>(this: &'this otf_core::MetastateList) -> Option<&'this [u64]> {
        otf_core::MetastateList::bitmaps(this)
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

    fn push_bitmaps<'this>(this: &'this mut otf_core::MetastateList, bitmaps: &[u64]) {
        otf_core::MetastateList::push_bitmaps(this, bitmaps)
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

    fn is_inline(this: otf_core::Universe) -> bool {
        otf_core::Universe::is_inline(this)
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

    fn transitions_by_letter<'this>(
        this: &'this otf_core::Nfa,
    ) -> otf_core::Groups<(otf_core::StateId, otf_core::StateId)> {
        otf_core::Nfa::transitions_by_letter(this)
    }

    fn is_deterministic<'this>(this: &'this otf_core::Nfa) -> bool {
        otf_core::Nfa::is_deterministic(this)
    }

    fn accepts<'this>(this: &'this otf_core::Nfa, word: &[otf_core::Letter]) -> bool {
        otf_core::Nfa::accepts(this, word)
    }

    fn memory<'this>(this: &'this otf_core::Nfa) -> usize {
        otf_core::Nfa::memory(this)
    }

    fn reverse<'this>(this: &'this otf_core::Nfa) -> otf_core::Nfa {
        otf_core::Nfa::reverse(this)
    }

    fn trim<'this>(this: &'this otf_core::Nfa) -> otf_core::Nfa {
        otf_core::Nfa::trim(this)
    }

    fn useful_states<'this>(this: &'this otf_core::Nfa) -> Vec<otf_core::StateId> {
        otf_core::Nfa::useful_states(this)
    }

    fn map_states<'this>(
        this: &'this otf_core::Nfa,
        states: usize,
        image: impl Fn(otf_core::StateId) -> Option<otf_core::StateId>,
    ) -> otf_core::Nfa {
        otf_core::Nfa::map_states(this, states, image)
    }

    fn with_transitions<'this>(
        this: &'this otf_core::Nfa,
        alphabet: otf_core::Alphabet,
        transitions: impl Iterator<Item = otf_core::Transition> + Clone,
    ) -> otf_core::Nfa {
        otf_core::Nfa::with_transitions(this, alphabet, transitions)
    }

    fn with_alphabet<'this>(
        this: &'this otf_core::Nfa,
        alphabet: &otf_core::Alphabet,
    ) -> otf_core::Nfa {
        otf_core::Nfa::with_alphabet(this, alphabet)
    }

    fn _traits0(
        value: otf_core::Nfa,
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

    fn new(universe: otf_core::Universe) -> otf_core::Resolution {
        otf_core::Resolution::new(universe)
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

    fn states<'this>(this: &'this otf_core::Resolution) -> &'this [otf_core::StateId] {
        otf_core::Resolution::states(this)
    }

    fn created<'this>(
        this: &'this otf_core::Resolution,
    ) -> impl Iterator<Item = (otf_core::StateId, otf_core::Metastate<'this>)> {
        otf_core::Resolution::created(this)
    }

    fn next_batch<'this>(this: &'this mut otf_core::Resolution) {
        otf_core::Resolution::next_batch(this)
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
