//! When the race is as good as won.
//!
//! Every algorithm must build each state of the result. So an entrant that builds few others, at
//! little work each, is within a small factor of the best possible. It takes the *lead*: the others
//! pause, and are then dropped to free their memory. The evidence covers only the states so far, so
//! a lead can lapse, and those who were dropped start again.

use super::promise::Promise;
use super::turns::EntryId;

/// A leader's work for a state is at most this many times that of any rival.
const COSTLIER: usize = 2;
/// An entrant is dropped when the leader has done this many times its work. That bounds the share
/// of work that is lost if it has to start again.
const OUTRUN: usize = 4;

/// The leader among the `racing` entries. One that leads already needs less evidence to stay.
pub(super) fn leader<'p>(
    previous: Option<EntryId>,
    racing: impl Iterator<Item = (EntryId, &'p Promise)> + Clone,
) -> Option<EntryId> {
    let rivals = racing.clone().filter(|(_, promise)| promise.may_build_needed_states());
    let least_work = rivals.filter_map(|(_, promise)| promise.work_per_state()).min();
    let is_ahead = |id, promise: &Promise| {
        let is_cheapest = promise.work_per_state() <= least_work.map(|work| COSTLIER * work);
        let is_frugal = promise.builds_needed_states() && promise.has_cheap_states();
        if previous == Some(id) {
            is_frugal || promise.wastes_little()
        } else {
            is_frugal && is_cheapest
        }
    };
    let able = racing.filter(|&(id, promise)| promise.is_about_to_win() || is_ahead(id, promise));
    able.max_by_key(|&(id, promise)| (previous == Some(id), promise.is_about_to_win()))
        .map(|(id, _)| id)
}

/// Whether the leader has paused an entrant for long enough to drop it.
pub(super) fn has_outrun(leader: &Promise, other: &Promise) -> bool {
    !other.is_about_to_win() && (leader.is_about_to_win() || leader.work() / OUTRUN >= other.work())
}
