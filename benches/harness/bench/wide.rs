//! `cargo xtask bench wide`: automata over many bits, beside MONA and Spot, which start from formulas of the same languages.

use std::fs::File;
use std::num::NonZeroUsize;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use xtask_support::is_installed;

use crate::process::{OTF_LIMIT, Runner, Usage, measure_capped};
use crate::sample::Sample;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The runs of each command, of which the table has the median
    #[arg(long, value_name = "N", default_value = "3")]
    runs: NonZeroUsize,
    /// The time cap of each run
    #[arg(long, value_name = "SECONDS", default_value_t = 15)]
    timeout: u64,
    /// Only the cases with at most so many bits
    #[arg(long, value_name = "N", default_value_t = 200)]
    max_bits: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Family {
    /// The bits are set one after the other, at any distance.
    Chain,
    /// Some bit is set although the one before it never was.
    Prec,
    /// Each bit holds until the rest of them do so in turn.
    Until,
    /// An even bit is set, and in the next letter the odd one after it is not.
    Resp,
}

const CASES: [(Family, usize); 8] = {
    use Family::*;
    [
        (Chain, 40),
        (Prec, 40),
        (Until, 40),
        (Chain, 200),
        (Prec, 200),
        (Until, 200),
        (Resp, 16),
        (Resp, 30),
    ]
};

impl Family {
    /// The NFA, in which `name` gives each bit its number.
    fn mata(self, bits: usize, name: impl Fn(usize) -> usize) -> String {
        let step = |source: usize, sign: &str, bit: usize, target: usize| {
            format!("q{source} {sign}a{} q{target}\n", name(bit))
        };
        let stay = |state: usize| format!("q{state} \\true q{state}\n");
        let (end, mut initial) = (bits, " q0".to_owned());
        let moves = match self {
            Self::Chain => {
                String::from_iter((0..bits).map(|at| stay(at) + &step(at, "", at, at + 1)))
            }
            Self::Prec => {
                initial = (0..bits - 1).map(|at| format!(" q{at}")).collect();
                (0..bits - 1).map(|at| step(at, "!", at, at) + &step(at, "", at + 1, end)).collect()
            }
            Self::Until => {
                let pairs = (0..bits - 1).flat_map(|at| (at..bits).map(move |later| (at, later)));
                pairs
                    .map(|(at, later)| {
                        step(at, "", later, if later + 1 == bits { end } else { later })
                    })
                    .collect()
            }
            Self::Resp => {
                let pairs = (0..bits)
                    .step_by(2)
                    .map(|at| step(0, "", at, at + 1) + &step(at + 1, "!", at + 1, end));
                stay(0) + &String::from_iter(pairs)
            }
        };
        format!("@NFA-bits\n%Initial{initial}\n%Final q{end}\n{}{moves}", stay(end))
    }

    fn mona(self, bits: usize) -> String {
        let (last, any) = (bits - 1, |parts: Vec<String>| parts.join(" | "));
        let formula = match self {
            Self::Chain => (0..last).rev().fold(
                format!("ex1 p{last}: p{} < p{last} & p{last} in a{last}", last - 1),
                |rest, at| {
                    let after =
                        if at == 0 { String::new() } else { format!("p{} < p{at} & ", at - 1) };
                    format!("ex1 p{at}: {after}p{at} in a{at} & ({rest})")
                },
            ),
            Self::Prec => any((0..last)
                .map(|at| format!("(ex1 p: p in a{} & all1 q: q < p => q notin a{at})", at + 1))
                .collect()),
            Self::Until => {
                let nested = (0..last).rev().fold(format!("p{last} in a{last}"), |rest, at| {
                    let next = at + 1;
                    format!("ex1 p{next}: p{at} <= p{next} & ({rest}) & (all1 q: p{at} <= q & q < p{next} => q in a{at})")
                });
                format!("ex1 p0: p0 = 0 & ({nested})")
            }
            Self::Resp => any((0..bits)
                .step_by(2)
                .map(|at| format!("(ex1 p: p < max($) & p in a{at} & p+1 notin a{})", at + 1))
                .collect()),
        };
        format!(
            "m2l-str;\nvar2 {};\n{formula};\n",
            Vec::from_iter((0..bits).map(|at| format!("a{at}"))).join(", ")
        )
    }

    fn ltlf(self, bits: usize) -> String {
        let (earlier, any) = ((0..bits - 1).rev(), |parts: Vec<String>| parts.join(" | "));
        match self {
            Self::Chain => earlier
                .fold(format!("F a{}", bits - 1), |rest, at| format!("F(a{at} & X[!]({rest}))")),
            Self::Prec => any(earlier.rev().map(|at| format!("(!a{at} U a{})", at + 1)).collect()),
            Self::Until => {
                earlier.fold(format!("a{}", bits - 1), |rest, at| format!("a{at} U ({rest})"))
            }
            Self::Resp => any((0..bits)
                .step_by(2)
                .map(|at| format!("F(a{at} & X[!] !a{})", at + 1))
                .collect()),
        }
    }
}

/// Times commands whose standard output goes to a file.
struct Clock<'a> {
    runner: &'a Runner,
    args: &'a Args,
}

impl Clock<'_> {
    /// The times, or else the first run that fails or meets the cap.
    fn time(&self, command: &mut Command, output: &str) -> Result<Result<Sample, Usage>> {
        let mut times = Vec::new();
        for _ in 0..self.args.runs.get() {
            command.current_dir(self.runner.scratch("")).stderr(Stdio::null());
            let usage = measure_capped(
                command.stdout(File::create(self.runner.scratch(output))?),
                Duration::from_secs(self.args.timeout),
            )?;
            if !usage.status.success() {
                return Ok(Err(usage));
            }
            times.push(usage.seconds);
        }
        Ok(Ok(Sample::new(times).expect("there is a run")))
    }

    /// `None` at the cap or at a limit. Any other failure is an error.
    fn otf(&self, input: &str, format: &str, output: &str) -> Result<Option<Sample>> {
        match self.time(self.runner.command().args(["canonize", input, "--to", format]), output)? {
            Ok(times) => Ok(Some(times)),
            Err(usage) => match usage.code_within(Duration::from_secs(self.args.timeout))? {
                None | Some(OTF_LIMIT) => Ok(None),
                Some(code) => bail!("it ended with status {code}"),
            },
        }
    }

    fn peer(&self, program: &str, arguments: &[&str], output: &str) -> Result<(String, bool)> {
        if !is_installed(program) {
            return Ok(("not installed".into(), false));
        }
        let time = self.time(Command::new(program).args(arguments), output)?.ok();
        Ok((shown(time.as_ref()), time.is_some()))
    }
}

/// The states of the automaton in a scratch file.
fn states(runner: &Runner, name: &str) -> Result<u64> {
    let info = runner.command().args(["info", "--json"]).arg(runner.scratch(name)).output()?;
    ensure!(info.status.success(), "otf cannot read its result `{name}`");
    let info: serde_json::Value = serde_json::from_slice(&info.stdout)?;
    info["states"].as_u64().context("`otf info` gives no states")
}

fn shown(time: Option<&Sample>) -> String {
    time.map_or("-".into(), ToString::to_string)
}

pub(super) fn run(args: &Args) -> Result<()> {
    let runner = Runner::new()?;
    let clock = Clock { runner: &runner, args };
    println!("| family | bits | written as | otf | with shuffled bits | MONA | Spot |");
    println!("|---|--:|---|--:|--:|--:|--:|");
    for (family, bits) in CASES.into_iter().filter(|&(_, bits)| bits <= args.max_bits) {
        let files = [
            ("in.mata", family.mata(bits, |bit| bit)),
            ("shuffled.mata", family.mata(bits, |bit| (bit * 37 + 11) % bits)),
            ("in.mona", family.mona(bits)),
            ("in.ltlf", family.ltlf(bits)),
        ];
        files
            .into_iter()
            .try_for_each(|(name, text)| std::fs::write(runner.scratch(name), text))?;
        // Mata has a line for each pair of states with a move, which would be a billion for `resp 30`.
        let format = if family == Family::Resp && bits > 16 { "mona" } else { "mata" };
        let otf = |input, output| {
            clock
                .otf(input, format, output)
                .with_context(|| format!("otf on {input} of {family:?} {bits}"))
        };
        let (shuffled, plain) = (otf("shuffled.mata", "shuffled")?, otf("in.mata", "ours")?);
        ensure!(plain.is_some(), "otf has not finished {family:?} {bits}");
        ensure!(
            shuffled.is_none() || states(&runner, "shuffled")? == states(&runner, "ours")?,
            "shuffling the bits of {family:?} {bits} changes the size"
        );
        let (mona, has_finished) = clock.peer("mona", &["-q", "-xw", "in.mona"], "theirs")?;
        let mut equiv = runner.command();
        equiv
            .args(["equiv", "ours", if has_finished { "theirs" } else { "in.mata" }])
            .current_dir(runner.scratch(""));
        ensure!(equiv.output()?.status.success(), "the answers for {family:?} {bits} differ");
        // Spot too writes a line for each pair of states, so here it only counts them.
        let (spot, _) = clock.peer("ltlf2dfa", &["-F", "in.ltlf", "--mtdfa-stats"], "spot")?;
        let (name, [plain, shuffled]) = (
            format!("{family:?}").to_lowercase(),
            [plain, shuffled].map(|own| shown(own.as_ref())),
        );
        println!("| `{name}` | {bits} | {format} | {plain} | {shuffled} | {mona} | {spot} |");
    }
    Ok(())
}
