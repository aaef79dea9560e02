//! Noticing that one task has as good as won, so that the others can stop.
//!
//! Every algorithm must build each state of the result. So a task that builds few states besides
//! those, with little work for each, is within a small factor of the best possible. It becomes the
//! *leader*: the other tasks pause, and are later dropped to free their memory.
//!
//! The evidence covers only the states built so far, so a task can lose the lead again. The jobs
//! that were dropped then start anew.

use super::evidence::Evidence;
use super::run_queue::TaskId;

/// To take the lead, a task may do at most this many times a rival's work for each state.
const MAX_COST_RATIO: usize = 2;
/// A paused task is dropped when the leader has done this many times its work. That bounds the
/// share of all work that is lost if it has to start again.
const DROP_RATIO: usize = 4;

/// The leader among the `racing` tasks. Keeping the lead takes less evidence than gaining it.
pub(super) fn choose<'e>(
    previous: Option<TaskId>,
    racing: impl Iterator<Item = (TaskId, &'e Evidence)> + Clone,
) -> Option<TaskId> {
    let rivals = racing.clone().filter(|(_, evidence)| evidence.may_build_needed_states());
    let least_work = rivals.filter_map(|(_, evidence)| evidence.work_per_state()).min();
    let is_ahead = |id, evidence: &Evidence| {
        let is_cheapest = evidence.work_per_state() <= least_work.map(|work| MAX_COST_RATIO * work);
        let is_efficient = evidence.builds_needed_states() && evidence.has_cheap_states();
        if previous == Some(id) {
            is_efficient || evidence.wastes_little()
        } else {
            is_efficient && is_cheapest
        }
    };
    let candidates =
        racing.filter(|&(id, evidence)| evidence.is_about_to_win() || is_ahead(id, evidence));
    candidates
        .max_by_key(|&(id, evidence)| (previous == Some(id), evidence.is_about_to_win()))
        .map(|(id, _)| id)
}

/// Whether the leader is so far ahead of a paused task that this is dropped.
pub(super) fn has_outrun(leader: &Evidence, other: &Evidence) -> bool {
    !other.is_about_to_win()
        && (leader.is_about_to_win() || leader.work() / DROP_RATIO >= other.work())
}
