//! The checker, with nothing but the standard library.

mod against_naive;
mod ba;
mod command;
mod faults;
mod naive;

/// The verdict on three texts, in words.
fn verdict(nfa: &str, dfa: &str, certificate: &str) -> String {
    let automata = otf_check::read_ba([nfa, dfa]);
    match automata.and_then(|[nfa, dfa]| otf_check::check(nfa, dfa, certificate.as_bytes())) {
        Ok(minimality) => minimality.to_string(),
        Err(failure @ otf_check::Failure::Unproven(_)) => format!("1: {failure}"),
        Err(failure) => format!("2: {failure}"),
    }
}
