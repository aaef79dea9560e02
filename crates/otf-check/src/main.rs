//! `otf-check NFA.ba DFA.ba CERTIFICATE`.

use std::io::{BufReader, Read, Write, stderr, stdin, stdout};
use std::{env, fs, path::PathBuf, process::ExitCode};

use otf_check::{Failure, Minimality, check, read_ba};

fn run() -> Result<Minimality, Failure> {
    let usage = "usage: otf-check NFA.ba DFA.ba CERTIFICATE, which may be - for standard input";
    let paths = Vec::from_iter(env::args_os().skip(1).map(PathBuf::from));
    let [nfa, dfa, proof] = &paths[..] else { return Err(Failure::Unreadable(usage.into())) };
    let fault = |path: &PathBuf, error| Failure::Unreadable(format!("{}: {error}", path.display()));
    let text = |path| fs::read_to_string(path).map_err(|error| fault(path, error));
    let [nfa, dfa] = read_ba([&text(nfa)?, &text(dfa)?])?;
    let input: Box<dyn Read> = match proof.to_str() {
        Some("-") => Box::new(stdin()),
        _ => Box::new(fs::File::open(proof).map_err(|error| fault(proof, error))?),
    };
    check(nfa, dfa, BufReader::new(input))
}

fn main() -> ExitCode {
    let (status, _) = match run() {
        Ok(size) => (0, writeln!(stdout(), "verified: the DFA has the NFA's language\n{size}")),
        Err(Failure::Unproven(step)) => (1, writeln!(stdout(), "not verified: {step}")),
        Err(Failure::Unreadable(cause)) => (2, writeln!(stderr(), "error: {cause}")),
    };
    ExitCode::from(status)
}
