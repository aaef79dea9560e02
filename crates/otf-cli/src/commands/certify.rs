//! `otf certify`, and the certificate of `otf canonize`.

use std::path::{Path, PathBuf};

use otf::certify::{Certificate, Outcome, certify};
use otf::{Nfa, Phase};

use super::compare::print_word;
use crate::failure::{Failure, Status};
use crate::process::destination::Destination;
use crate::reading::files::{self, Takes};
use crate::reading::operands::{Operands, Roles};
use crate::session::{self, RunFlags, Session};
use crate::writing;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Where to write the certificate; .gz compresses it [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    operands: Operands<Claim>,
    #[command(flatten)]
    run: RunFlags,
}

pub(super) struct Claim;

impl Roles for Claim {
    const AUTOMATA: &[[&str; 2]] = &[
        ["NFA", "The automaton that was canonized, or `-` for standard input"],
        ["DFA", "The result, from any tool. It need not be minimal"],
    ];
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        let inputs = &args.operands.inputs;
        if Destination::checked(args.output.as_deref())?.is_among(&files::destinations_of(inputs)) {
            return Err(Failure::at("--output", "this file is also an input"));
        }
        let documents = files::read_both(inputs, Takes::Acceptors, session)?;
        let [nfa, dfa] = documents.each_ref().map(|document| &document.nfa);
        if !dfa.is_deterministic() {
            let tip = "give the NFA first and the DFA second; `otf equiv` compares two NFAs";
            return Err(Failure::at(inputs[1].argument(), "this is not deterministic")
                .with_tip(Some(tip.into())));
        }
        match certify(nfa, dfa, &mut session.checkpoint)? {
            Outcome::Certified(certificate) => {
                write(&certificate, args.output.as_deref(), session)?;
                session.summarize(format_args!("certified by {}", certificate.route()));
                Ok(Status::Done)
            }
            Outcome::Differ(word) => {
                let word = nfa.alphabet().word(&word).expect("both have the letters of the word");
                let accepter = usize::from(!nfa.accepts(&word));
                let finding =
                    format!("not equivalent: only {} accepts", inputs[accepter].argument());
                print_word(&finding, &word, &documents[accepter], inputs, session)
            }
        }
    })
}

/// Certifies what our own canonization has made of `nfa`, and returns the route.
pub(super) fn own_result(
    nfa: &Nfa,
    dfa: &Nfa,
    path: &Path,
    session: &mut Session,
) -> Result<&'static str, Failure> {
    match certify(nfa, dfa, &mut session.checkpoint)? {
        Outcome::Certified(certificate) => {
            write(&certificate, Some(path), session).map(|()| certificate.route())
        }
        Outcome::Differ(word) => Err(Failure::Invalid(format!(
            "the result is wrong on the word {word:?}. This is a fault in otf; please report it"
        ))),
    }
}

fn write(
    certificate: &Certificate,
    path: Option<&Path>,
    session: &mut Session,
) -> Result<(), Failure> {
    let path = path.filter(|&path| path != "-");
    session.checkpoint.enter(Phase::Write);
    writing::make_way(path, session);
    writing::write_to(path, |output| Ok(certificate.write(output)?))
}
