//! `otf generate`.

use std::num::NonZeroU32;

use otf::formats::{Format, Notation};
use otf::generate::{self, Modular, ModularModel, Seed, TabakovVardi, WordList};
use otf::{Alphabet, Nfa};

use crate::failure::{Failure, Status};
use crate::format_names::OutputFormat;
use crate::session::{self, RunFlags};
use crate::writing::flags::OutputFlags;
use crate::writing::{self, Automaton};

/// Keeps every id and size far from overflow.
const MAX_TRANSITIONS: f64 = 1e9;

#[derive(clap::Args)]
#[command(after_help = "\
A family marked <eps> has epsilon moves, written as moves on the letter <eps>. Read it with
--epsilon '<eps>'. AT&T text cannot hold that letter.

Examples:
  otf generate modular 200 --seed 3 -o modular.ba
  otf generate tabakov-vardi 100 --density 1.25 --to mata
  otf generate nth-from-end 20 | otf canonize - -o /dev/null
  otf generate words-star 500 | otf canonize - --epsilon '<eps>' -o star.ba")]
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
    /// One of N made-up words
    WordsUnion,
    #[value(help = "Any number of N words in a row; <eps>")]
    WordsStar,
    #[value(help = "One of N words, then one of N others; <eps>")]
    WordsConcat,
    /// Any text, then one of N words
    WordsSuffix,
    /// Any text with one of N words in it; with one seed, a larger N includes a smaller
    WordsContains,
    #[value(help = "N optional pairs of letters in a row; <eps>")]
    OptionalChain,
    #[value(help = "The suffixes of a random string of N letters; <eps>")]
    Suffixes,
    #[value(help = "The words within 3 edits of a random word of N letters; <eps>")]
    Levenshtein,
    /// (a|b)* a^N: N + 1 states in the minimal DFA
    Run,
    #[value(help = "(a?)^N a^N: 2N + 1 states in the minimal DFA; <eps>")]
    Optional,
    #[value(help = "Thompson's automaton of a random regular expression with N letters; <eps>")]
    Thompson,
    /// N rules for whole messages of bytes, each a tag and some fields
    ByteRules,
    #[value(help = "A speech recognizer's guesses for N words in a row; <eps>")]
    ConfusionNetwork,
    /// A random DFA of N states that includes inclusion-small
    InclusionBig,
    /// (a|b)* | c in 3 states, whatever N is
    InclusionSmall,
}

fn non_negative(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|number| (0.0..f64::INFINITY).contains(number))
        .ok_or("expected a number from 0 up")
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        args.output.check(&[], &[])?;
        let (transitions, build) = args.plan()?;
        if transitions > MAX_TRANSITIONS {
            return Err(Failure::at(
                "generate",
                format_args!("about {transitions:.0} transitions are more than {MAX_TRANSITIONS}"),
            ));
        }
        let _lease = session.checkpoint.reserve((40.0 * transitions) as usize)?;
        let nfa = build();
        let target_for = |alphabet| args.output.target(&Notation::new(Format::Ba), alphabet);
        let no_letters = Alphabet::default();
        // The writer would refuse too, but advises a flag that this command lacks.
        if nfa.alphabet().find(generate::EPSILON).is_some()
            && target_for(&no_letters)?.format == OutputFormat::Automaton(Format::Att)
        {
            let cause = "att cannot hold the letter <eps>; choose another format, such as ba";
            return Err(Failure::at("generate", cause));
        }
        let target = target_for(nfa.alphabet())?;
        writing::write(Automaton::Nfa(&nfa), &target, &args.output, session).map(|()| Status::Done)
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
        let words = |shape| -> Build { Box::new(move || generate::word_list(shape, n, seed)) };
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
            WordsUnion => (12.0, words(WordList::Union)),
            WordsStar => (13.0, words(WordList::Star)),
            WordsConcat => (26.0, words(WordList::Concatenation)),
            WordsSuffix => (12.0, words(WordList::Suffix)),
            WordsContains => (12.0, words(WordList::Contains)),
            OptionalChain => (3.0, Box::new(move || generate::optional_chain(n, seed))),
            Suffixes => (2.0, Box::new(move || generate::suffixes(n, seed))),
            Levenshtein => (163.0, Box::new(move || generate::levenshtein(n, 3, seed))),
            Run => (1.0, Box::new(move || generate::trailing_run(n))),
            Optional => (3.0, Box::new(move || generate::optional_run(n))),
            Thompson => (3.3, Box::new(move || generate::thompson(n, seed))),
            ByteRules => (233.0, Box::new(move || generate::byte_rules(n, seed))),
            ConfusionNetwork => (4.0, Box::new(move || generate::confusion_network(n, seed))),
            InclusionBig => (2.5, Box::new(move || generate::inclusion_big(n, seed))),
            InclusionSmall => (0.0, Box::new(generate::inclusion_small)),
        };
        Ok((per_state * n as f64, build))
    }
}
