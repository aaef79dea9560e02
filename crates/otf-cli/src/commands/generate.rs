//! `otf generate`.

use std::num::NonZeroU32;

use otf::Nfa;
use otf::formats::{Format, Notation};
use otf::generate::{self, Modular, ModularModel, Seed, TabakovVardi};

use crate::failure::{Failure, Status};
use crate::files::{self, OutputFlags};
use crate::session::{self, RunFlags};

/// Keeps every id and size far from overflow.
const MAX_TRANSITIONS: f64 = 1e9;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  otf generate modular 200 --seed 3 -o modular.ba
  otf generate tabakov-vardi 100 --density 1.25 --to mata
  otf generate nth-from-end 20 | otf canonize - -o /dev/null")]
pub(crate) struct Args {
    /// The family
    family: Family,
    /// Its size
    n: NonZeroU32,
    /// Selects a member of a random family
    #[arg(long, default_value_t)]
    seed: u64,
    /// The number of letters [default: 2; 256 for patterns]
    #[arg(long, value_name = "N")]
    letters: Option<NonZeroU32>,
    /// The moves for each state and letter [default: 2; 1.25 for tabakov-vardi]
    #[arg(long, value_name = "MEAN", value_parser = non_negative)]
    density: Option<f64>,
    /// The share of accepting states, for tabakov-vardi [default: 0.5]
    #[arg(long, value_name = "SHARE", value_parser = non_negative)]
    acceptance: Option<f64>,
    #[command(flatten)]
    output: OutputFlags,
    #[command(flatten)]
    run: RunFlags,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Family {
    /// N states in classes that no move leaves, like the paper's published files
    Modular,
    /// N states in classes that letters shift, as in the paper's text
    ModularShifting,
    /// N states with uniformly random moves
    TabakovVardi,
    /// A complete DFA of N states
    RandomDfa,
    /// The words that contain one of N random patterns
    Patterns,
    /// The Nth letter from the end is a: 2^N states in the minimal DFA
    NthFromEnd,
    /// Meyer and Fischer's N states: 2^N - 1 in the minimal DFA
    FullBlowup,
    /// .*a.{0,N}: 2^(N+1) subsets, N + 2 states in the minimal DFA
    CountedRepeat,
    /// One word of N letters
    Chain,
}

fn non_negative(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|number| (0.0..f64::INFINITY).contains(number))
        .ok_or("expected a number from 0 up")
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        args.output.check(None, None)?;
        let (transitions, build) = args.plan()?;
        if transitions > MAX_TRANSITIONS {
            return Err(Failure::at(
                "generate",
                format_args!("about {transitions:.0} transitions are more than {MAX_TRANSITIONS}"),
            ));
        }
        let _lease = session.checkpoint.reserve((40.0 * transitions) as usize)?;
        let nfa = build();
        let notation = args.output.notation(&Notation::new(Format::Ba), nfa.alphabet())?;
        files::write_nfa(&nfa, &notation, &args.output, session).map(|()| Status::Done)
    })
}

type Build = Box<dyn FnOnce() -> Nfa>;

impl Args {
    /// About how many transitions the automaton has, and how to make it.
    fn plan(&self) -> Result<(f64, Build), Failure> {
        use Family::*;
        let &Self { family, density, acceptance, .. } = self;
        let options = [
            (
                "--letters",
                self.letters.is_some(),
                matches!(family, TabakovVardi | RandomDfa | Patterns),
            ),
            (
                "--density",
                density.is_some(),
                matches!(family, Modular | ModularShifting | TabakovVardi),
            ),
            ("--acceptance", acceptance.is_some(), family == TabakovVardi),
        ];
        if let Some((flag, ..)) =
            options.into_iter().find(|&(_, is_given, applies)| is_given && !applies)
        {
            return Err(Failure::at(flag, "this family has no such setting"));
        }
        let (n, seed) = (self.n.get() as usize, Seed(self.seed));
        let letters = self
            .letters
            .map_or(if family == Patterns { 256 } else { 2 }, |letters| letters.get() as usize);
        let density = density.unwrap_or(if family == TabakovVardi { 1.25 } else { 2.0 });
        let (per_state, build): (f64, Build) = match family {
            Modular | ModularShifting => {
                let model =
                    if family == Modular { ModularModel::Closed } else { ModularModel::Shifting };
                let modular = self::Modular::new(n, model).density(density);
                (n.isqrt() as f64 * density.max(1.0), Box::new(move || modular.generate(seed)))
            }
            TabakovVardi => {
                let model = self::TabakovVardi::new(n).letters(letters).transition_density(density);
                let model =
                    acceptance.into_iter().fold(model, self::TabakovVardi::acceptance_density);
                (letters as f64 * density.max(1.0), Box::new(move || model.generate(seed)))
            }
            RandomDfa => (letters as f64, Box::new(move || generate::random_dfa(n, letters, seed))),
            Patterns => {
                (letters as f64 + 16.0, Box::new(move || generate::pattern_union(n, letters, seed)))
            }
            NthFromEnd => (2.0, Box::new(move || generate::nth_from_end(n))),
            FullBlowup => (3.0, Box::new(move || generate::full_blowup(n))),
            CountedRepeat => (2.0, Box::new(move || generate::counted_repeat(n))),
            Chain => (1.0, Box::new(move || generate::chain(n))),
        };
        Ok((per_state * n as f64, build))
    }
}
