//! `otf verify`.

mod cleaned;

use std::io::{self, BufRead, BufReader, Read};
use std::path::Path;

use flate2::bufread::MultiGzDecoder;
use otf::Phase;
use otf::certify::{self, Minimality, check};
use otf::formats::{Document, Format};

use self::cleaned::Cleaned;
use super::certify::Claim;
use crate::failure::{Failure, Status};
use crate::process::destination::print;
use crate::process::source::Source;
use crate::reading::files::{self, Takes};
use crate::reading::notes;
use crate::reading::operands::{Input, Operands, Rest, Roles};
use crate::session::{self, RunFlags};

const TRUST: &str = "this also trusts otf's reader, with its removal of epsilon moves. The checker's own \
    takes only two files of strict BA, such as `otf convert` writes, without classes of characters, --epsilon or --tracks";

#[derive(clap::Args)]
pub(crate) struct Args {
    #[command(flatten)]
    operands: Operands<Proof>,
    #[command(flatten)]
    run: RunFlags,
}

struct Proof;

impl Roles for Proof {
    const AUTOMATA: &[[&str; 2]] = Claim::AUTOMATA;
    const REST: Option<(Rest, [&str; 2])> = Some((
        Rest::OneWord,
        [
            "CERTIFICATE",
            "The certificate, which may be compressed with gzip, or `-` for standard input",
        ],
    ));
}

pub(crate) fn run(args: &Args) -> Status {
    session::run(&args.run, |session| {
        let (inputs, path) = (&args.operands.inputs, Path::new(&args.operands.words[0]));
        if path == "-" && inputs.iter().any(Input::is_standard_input) {
            return Err(Failure::at("-", "only one file can come from standard input"));
        }
        let name = files::name(path).display();
        let certificate = unpacked(path).and_then(Cleaned::new);
        let mut certificate = certificate.map_err(|error| Failure::at(&name, error))?;
        // Our reader comes first in any case, since it tells the formats and explains faults.
        let documents = files::read_both(inputs, Takes::Acceptors, session)?;
        session.checkpoint.enter(Phase::Verify);
        let rewrite = documents[1].rewrite();
        let verdict = match read_as_checker(inputs, &documents) {
            Some([nfa, dfa]) => {
                drop(documents);
                check::check(nfa, dfa, &mut certificate)
            }
            None => {
                session.note(TRUST);
                certify::verify(&documents[0].nfa, &documents[1].nfa, &mut certificate)
            }
        };
        session.hide_progress();
        match verdict {
            Ok(mut minimality) => {
                // The checker has seen only what reading made of the file.
                if let Some(rewrite) = rewrite {
                    minimality = Minimality::NotMinimal;
                    session.note(notes::on_rewrite(&inputs[1].name(), rewrite));
                }
                print(format_args!("verified: the DFA has the NFA's language\n{minimality}"))
                    .map(|()| Status::Done)
            }
            Err(check::Failure::Unproven(step)) => {
                let step = certificate.renumbered(&step);
                print(format_args!("not verified: {step}")).map(|()| Status::No)
            }
            Err(check::Failure::Unreadable(cause)) => {
                Err(Failure::at(name, certificate.renumbered(&cause)))
            }
        }
    })
}

/// The automata as the checker's own reader sees them, if it can read them as they were meant.
fn read_as_checker(inputs: &[Input], documents: &[Document; 2]) -> Option<[check::Automaton; 2]> {
    let text = |at: usize| {
        let is_ba = documents[at].notation.format() == Format::Ba
            && inputs[at].flags.takes_letters_as_written()
            && !documents[at].nfa.alphabet().is_of_characters();
        // A pipe cannot be read again.
        let path = inputs[at].path().filter(|&path| is_ba && path != "-" && path.is_file())?;
        unpacked(path).and_then(io::read_to_string).ok()
    };
    check::read_ba([&text(0)?, &text(1)?]).ok()
}

/// The content of a file, which is unpacked if it is gzip data.
fn unpacked(path: &Path) -> io::Result<Box<dyn BufRead>> {
    let (mut source, mut magic) = (Source::open(path)?, Vec::new());
    source.by_ref().take(2).read_to_end(&mut magic)?;
    let is_gzip = magic == [0x1f, 0x8b];
    let input = BufReader::new(io::Cursor::new(magic).chain(source));
    Ok(if is_gzip { Box::new(BufReader::new(MultiGzDecoder::new(input))) } else { Box::new(input) })
}
