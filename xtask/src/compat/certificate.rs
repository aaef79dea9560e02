//! A certificate, which today's checkers must accept.

use std::path::Path;

use anyhow::Result;

use super::shell::Shell;

/// `automata` names the files of the NFA and the DFA, both in strict BA.
pub(super) fn check(shell: &Shell, folder: &Path, automata: &str, file: &str) -> Result<()> {
    shell.expect(folder, &format!("otf verify {automata} {file}"), 0)?;
    shell.expect(folder, &format!("gzip -dcf {file} | otf-check {automata} -"), 0).map(drop)
}
