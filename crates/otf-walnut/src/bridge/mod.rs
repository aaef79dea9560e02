//! The two ends of the bridge to Walnut: the source of a Java agent, and the answers to its requests.
//!
//! This serves only the command `otf walnut`. Both ends come from one build, so the protocol may
//! change with any release.
//!
//! Every item of the protocol is a little-endian 32-bit number. `X*` is a count and then that many
//! `X`. `X...` is any number of `X`, and then -1.
//!
//! ```text
//! agent     = "otf1" heap-MiB request request ...
//! request   = 1 automaton                  determinize
//!           | 2 automaton                  minimize
//!           | 3 automaton automaton        multiply
//!               (colour colour)*             the pairs that accept
//!               letters (left right joined)...
//! automaton = letters start* (colour (letter target)...)*
//! reply     = 0 states-built (accepts (letter target)*)*     a minimal DFA that starts in 0
//!           | 1 character*                 stopped, and why
//!           | 2                            declined: Walnut should do the step
//! ```
//!
//! A *colour* stands for the output of a state. Outside a product, a state accepts unless its colour is 0.
//!
//! To learn that the server works, the agent first asks it to minimize an automaton without states.
//! That is declined.

mod product;
mod reply;
mod request;
mod step;

use otf_core::{Checkpoint, Stop};
use otf_strategy::{Config, canonize};

pub use self::reply::Reply;
pub use self::request::{Request, Requests};
use self::step::{Input, Step};

/// The agent's main class.
pub const AGENT_CLASS: &str = "otf.Agent";

/// The agent's source files, with their names.
pub const AGENT_SOURCES: &[(&str, &str)] = &[
    ("Agent.java", include_str!("java/Agent.java")),
    ("ClassFile.java", include_str!("java/ClassFile.java")),
    ("Connection.java", include_str!("java/Connection.java")),
    ("Dfa.java", include_str!("java/Dfa.java")),
    ("Hooks.java", include_str!("java/Hooks.java")),
    ("Minimizer.java", include_str!("java/Minimizer.java")),
    ("Steps.java", include_str!("java/Steps.java")),
    ("Verification.java", include_str!("java/Verification.java")),
    ("Walnut.java", include_str!("java/Walnut.java")),
];

impl Request {
    /// Does the step. `config` applies to a determinization.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn answer(self, config: &Config, checkpoint: &mut Checkpoint) -> Result<Reply, Stop> {
        let step = self.run(config, checkpoint)?;
        Ok(step.map_or(Reply::Declined, Step::into_reply))
    }

    /// Like [`Self::answer`], but the result is also certified, and the independent checker must find
    /// it correct and minimal. Otherwise the reply is [`Reply::Stopped`]. For a product, the check
    /// covers only the minimization.
    ///
    /// # Errors
    /// At a limit of the checkpoint's budget.
    pub fn answer_verified(
        self,
        config: &Config,
        checkpoint: &mut Checkpoint,
    ) -> Result<Reply, Stop> {
        let Some(step) = self.run(config, checkpoint)? else { return Ok(Reply::Declined) };
        Ok(match step.find_fault(checkpoint)? {
            None => step.into_reply(),
            Some(fault) => Reply::Stopped(format!("its result failed the check, as {fault}")),
        })
    }

    fn run(self, config: &Config, checkpoint: &mut Checkpoint) -> Result<Option<Step>, Stop> {
        let (nfa, config) = match self {
            Self::Determinize(nfa) => (nfa, config.complete(false)),
            Self::Minimize(nfa) => (nfa, Config::new()),
            Self::Multiply(product) => {
                let built = product.build(checkpoint)?;
                let result = otf_minimize::minimize(&built, checkpoint)?;
                return Ok(Some(Step { input: Input::Product(built), result }));
            }
            Self::Unsuitable => return Ok(None),
        };
        let result = canonize(&nfa, &config, checkpoint)?.dfa;
        Ok(Some(Step { input: Input::Given(nfa), result }))
    }
}
