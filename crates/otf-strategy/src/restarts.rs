//! Trying routes in turn on one thread, with a growing allowance of work.
//!
//! A route is an algorithm, or a way to a certificate. Restarts waste a constant factor but need no thread.

use otf_core::{Checkpoint, Stop, size_threshold};

use crate::contender::is_own_failure;
use crate::retry::within;

/// The work of each route's first attempt.
const FIRST_ALLOWANCE: usize = size_threshold(1 << 22, 1 << 8);

/// The routes in the order of their next attempts. For a series of similar problems, the route that
/// solved one goes first on the next, with the allowance that it needed.
pub struct Restarts<R> {
    routes: Vec<R>,
    work: usize,
}

impl<R: Copy> Restarts<R> {
    /// There must be at least one route.
    pub fn new(routes: Vec<R>) -> Self {
        Self { routes, work: FIRST_ALLOWANCE }
    }

    /// The result of the first route to finish. One that reaches the memory or state limit drops out.
    ///
    /// # Errors
    /// If the last route drops out, or the run is stopped.
    pub fn first_to_finish<T>(
        &mut self,
        new_task: impl Fn(R) -> Checkpoint,
        run: impl Fn(R, &mut Checkpoint) -> Result<T, Stop>,
    ) -> Result<T, Stop> {
        let (mut left, mut next) = (Vec::from_iter(0..self.routes.len()), 0);
        loop {
            let (route, is_last) = (self.routes[left[next]], left.len() == 1);
            let allowance = if is_last { usize::MAX } else { self.work };
            match within(allowance, new_task(route), |task| run(route, task)) {
                Ok(Some(result)) => {
                    self.routes.rotate_left(left[next]);
                    return Ok(result);
                }
                Ok(None) => next += 1,
                Err(stop) if is_own_failure(stop) && !is_last => _ = left.remove(next),
                Err(stop) => return Err(stop),
            }
            if next == left.len() {
                (self.work, next) = (self.work.saturating_mul(4), 0);
            }
        }
    }
}
