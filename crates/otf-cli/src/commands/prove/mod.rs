//! `otf prove`.

mod json;
mod prompt;
mod runner;
mod text;

use std::io::{self, BufRead, IsTerminal};
use std::path::{Path, PathBuf};

use otf::prover::{Command, Prover, Script, Shelf};
use otf_host::walnut_folder::{Folder, find_script};

use self::runner::{Flow, Runner};
use crate::failure::{Failure, Status};
use crate::process::signals;
use crate::process::source::Source;
use crate::session::{self, RunFlags};

const STANDARD_INPUT: &str = "standard input";

#[derive(clap::Args)]
#[group(skip)]
#[command(after_help = "\
Without a script or a formula, commands come from standard input, or from a prompt with `help`.
In a Walnut folder, definitions are read and written as Walnut does. Elsewhere nothing is written
unless a session folder is given. The limits hold for each command.

Exit status: 0 all commands ran, whether TRUE or FALSE; 2 a command failed; 3 one reached a limit.

Examples:
  otf prove -e '~Ei,n n>0 & Ak k<=n => T[i+k]=T[i+k+n]'
  otf prove proof.txt --global-session
  otf prove proof.txt --keep-going --timeout 10m --json")]
pub(crate) struct Args {
    /// A script, by its path or by its name in Command Files; - is standard input
    script: Option<PathBuf>,
    /// Decide a formula, after the script if there is one; repeat it for more
    #[arg(short = 'e', long = "eval", value_name = "FORMULA")]
    formulas: Vec<String>,
    /// Go on to the prompt afterwards
    #[arg(short, long)]
    interactive: bool,
    /// Go on after a command has failed; its name stays undefined
    #[arg(long)]
    keep_going: bool,
    /// Print one line of JSON for each command
    #[arg(long)]
    json: bool,
    /// Print each formula's plan, and each step's states, time and algorithms
    #[arg(long, help_heading = "Evaluation")]
    explain: bool,
    /// Evaluate formulas as they are written, without the planner; the results are the same
    #[arg(long, help_heading = "Evaluation")]
    as_written: bool,
    /// Certify and check each determinization, and test each result on small numbers
    #[arg(long, help_heading = "Evaluation")]
    verify: bool,
    /// The Walnut folder [default: this one]
    #[arg(long, value_name = "FOLDER", help_heading = "Folders")]
    home_dir: Option<PathBuf>,
    /// Where to write, and where to read first [default: a new folder in Session]
    #[arg(long, value_name = "FOLDER", help_heading = "Folders")]
    session_dir: Option<PathBuf>,
    /// Write to the Walnut folder itself
    #[arg(long, conflicts_with = "session_dir", help_heading = "Folders")]
    global_session: bool,
    #[command(flatten)]
    run: RunFlags,
}

pub(crate) fn run(args: &Args) -> Status {
    let is_dash = args.script.as_deref() == Some(Path::new("-"));
    let reads_input =
        is_dash || args.interactive || args.script.is_none() && args.formulas.is_empty();
    let interrupt = (reads_input && io::stdin().is_terminal()).then(signals::keep_interrupts);
    session::run(&args.run, |session| {
        session.rest();
        let folder = open_folder(args)?;
        let path = args.script.as_deref().filter(|_| !is_dash);
        let script = path.map(|path| read_script(path, &folder)).transpose()?;
        let history = folder.history();
        let mut runner = Runner::new(args, Prover::with_files(folder), session, interrupt.clone());
        let mut flow = script.map_or(Ok(Flow::GoOn), |script| runner.script(script))?;
        if is_dash && interrupt.is_none() {
            flow = run_input(&mut runner)?;
        }
        // `exit` ends only the script, since nearly every one has it.
        for formula in &args.formulas {
            if flow != Flow::Failed {
                flow = runner.command(&Command::formula("-e", formula), false)?;
            }
        }
        if interrupt.is_some() {
            return prompt::converse(&mut runner, history.as_deref()).map(|()| Status::Done);
        }
        if reads_input && !is_dash && flow != Flow::Failed {
            run_input(&mut runner)?;
        }
        // The monitor may not have acted on it yet.
        signals::received().map_or(Ok(runner.status()), |signal| Err(signal.into()))
    })
}

fn open_folder(args: &Args) -> Result<Folder, Failure> {
    let home = args.home_dir.clone().unwrap_or_default();
    if args.home_dir.is_some() && !home.is_dir() {
        return Err(Failure::at(home.display(), "--home-dir names no folder"));
    }
    if let Some(folder) = args.session_dir.as_ref().filter(|own| own.exists() && !own.is_dir()) {
        return Err(Failure::at(folder.display(), "--session-dir names no folder"));
    }
    let session = args.session_dir.clone().or_else(|| args.global_session.then(|| home.clone()));
    Ok(Folder::new(home, session))
}

fn read_script(path: &Path, folder: &Folder) -> Result<Script, Failure> {
    let path = &find_script(path, folder.home());
    let name = path.display().to_string();
    let mut source = Source::open(path).map_err(|error| {
        let tip = format!(
            "give the path of a script, or its name in {}; a formula needs -e",
            Shelf::Scripts.folder()
        );
        Failure::at(&name, format_args!("cannot read: {error}")).with_tip(Some(tip))
    })?;
    folder.latest_script().set(Some(path));
    Ok(Script::new(&name, &whole_text(&name, &mut source)?))
}

fn whole_text(name: &str, input: &mut dyn io::Read) -> Result<String, Failure> {
    otf::formats::read_text(input, &mut otf::Checkpoint::unlimited()).map_err(|error| match error {
        otf::formats::ReadError::Invalid { line, cause, .. } => {
            Failure::at(format_args!("{name}:{line}"), cause)
        }
        other => Failure::at(name, format_args!("cannot read: {other}")),
    })
}

/// Runs each command as soon as its last line has come, so that another program can converse with us.
fn run_input(runner: &mut Runner<'_>) -> Result<Flow, Failure> {
    let cannot_read = |error| Failure::at(STANDARD_INPUT, format_args!("cannot read: {error}"));
    let mut input = io::BufReader::new(Source::open(Path::new("-")).map_err(cannot_read)?);
    // UTF-16 and gzip have no lines to wait for.
    if let [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0x1f, 0x8b, ..] | [0, _, ..] | [_, 0, ..] =
        input.fill_buf().map_err(cannot_read)?
    {
        return runner
            .script(Script::new(STANDARD_INPUT, &whole_text(STANDARD_INPUT, &mut input)?));
    }
    let (mut text, mut first_line, mut line) = (String::new(), 1, Vec::new());
    loop {
        line.clear();
        let is_over = input.read_until(b'\n', &mut line).map_err(cannot_read)? == 0;
        text += &String::from_utf8_lossy(&line).replace("\r\n", "\n").replace('\r', "\n");
        if !is_over && !line.iter().any(|byte| b";:".contains(byte)) {
            continue;
        }
        let script = Script::continued(STANDARD_INPUT, &text, first_line);
        if is_over || !script.is_unfinished() && script.clone().next().is_some() {
            let flow = runner.script(script)?;
            if is_over || flow != Flow::GoOn {
                return Ok(flow);
            }
            first_line += std::mem::take(&mut text).matches('\n').count();
        }
    }
}
