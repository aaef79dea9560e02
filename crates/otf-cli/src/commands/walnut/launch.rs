//! Finding Walnut, and starting it with the agent.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;

use super::{Args, WalnutFlags, agent, locale};
use crate::failure::{Failure, note};
use crate::process::invocation;

const MAIN_CLASS: &str = "Main.Prover";
/// Where Maven, Gradle and a download leave the jar.
const JARS: [&str; 3] = ["target/Walnut-all.jar", "build/libs/Walnut-all.jar", "Walnut-all.jar"];

pub(super) fn run(args: &Args) -> Result<u8, Failure> {
    // The server would find these faults too, but only once Walnut is running.
    let _ = args.method.config()?;
    if args.method.complete {
        return Err(Failure::at("--complete", "Walnut's automata have no dead state"));
    }
    for flag in own_flags_after_dashes() {
        note(format_args!(
            "note: {flag} follows `--`, so it goes to Walnut; put it before `--` if it is meant for otf"
        ));
    }
    let walnut: Vec<OsString> = match &args.class_path {
        Some(path) => vec!["-cp".into(), path.clone(), MAIN_CLASS.into()],
        None => vec!["-jar".into(), find_jar(args.jar.as_deref())?.into()],
    };
    let java = find_java();
    let mut command = Command::new(&java);
    command.args(&args.java_option).arg(joined("-javaagent:", agent::jar(&java)?));
    name_server(&mut command)?;
    if args.all_steps {
        command.arg("-Dotf.allSteps=true");
    }
    if args.verify {
        command.arg("-Dotf.verify=true");
    }
    command.args(walnut).args(&args.arguments).args(spelled(&args.walnut_flags));
    locale::adapt(&mut command);
    become_process(command).map_err(|error| agent::cannot_run(&java, &error))
}

/// Walnut ignores flags that it does not know.
fn own_flags_after_dashes() -> Vec<String> {
    let command = <Args as clap::Args>::augment_args(clap::Command::new("walnut"));
    let is_ours = |word: &String| {
        let mut flags = command.get_arguments().filter(|flag| !flag.is_hide_set());
        match word.strip_prefix("--") {
            Some(long) => flags.any(|flag| flag.get_long() == long.split('=').next()),
            None => flags
                .filter_map(clap::Arg::get_short)
                .any(|short| word.starts_with(&format!("-{short}"))),
        }
    };
    let words = invocation::words().skip_while(|word| word != "--").skip(1);
    words.map(|word| word.to_string_lossy().into_owned()).filter(is_ours).collect()
}

fn find_jar(given: Option<&Path>) -> Result<PathBuf, Failure> {
    if let Some(jar) = given {
        return match jar.metadata() {
            Ok(file) if file.is_file() => Ok(jar.into()),
            Ok(_) => Err(Failure::at(jar.display(), "this is no file; --jar takes Walnut-all.jar")),
            Err(error) => Err(Failure::at(jar.display(), error)),
        };
    }
    let mut found = JARS.iter().map(PathBuf::from).filter(|jar| jar.is_file());
    let jar = found.next().ok_or_else(|| {
        let tip = "run this in the folder where Walnut was built, or pass --jar or --class-path";
        Failure::Invalid(format!("there is no {}", JARS.join(" or "))).with_tip(Some(tip.into()))
    })?;
    if let Some(other) = found.next() {
        note(format_args!("note: running {}, not {}", jar.display(), other.display()));
    }
    Ok(jar)
}

/// The one on the `PATH`, as for Walnut's own script, or else that of `JAVA_HOME`.
fn find_java() -> PathBuf {
    let name = format!("java{}", std::env::consts::EXE_SUFFIX);
    let path = std::env::var_os("PATH").unwrap_or_default();
    let home = std::env::var_os("JAVA_HOME").map(|home| Path::new(&home).join("bin"));
    let mut candidates = std::env::split_paths(&path).chain(home).map(|folder| folder.join(&name));
    candidates.find(|java| java.is_file()).unwrap_or(name.into())
}

/// Tells the agent how to start the server: by this command line, with `--serve` and without what
/// follows `--`.
fn name_server(java: &mut Command) -> Result<(), Failure> {
    let mut words = invocation::launcher().map_err(|error| Failure::at("otf's own path", error))?;
    // Java can garble such a path in any locale, but passes its environment on byte for byte.
    if cfg!(unix) && !words.iter().all(|word| word.is_ascii()) {
        let mut script = String::from("exec");
        for (position, word) in words.iter().enumerate() {
            java.env(format!("OTF_SERVER_{position}"), word);
            script += &format!(r#" "$OTF_SERVER_{position}""#);
        }
        words = ["/bin/sh", "-c", &format!(r#"{script} "$@""#), "otf"].map(OsString::from).into();
    }
    words.extend(["walnut".into(), "--serve".into()]);
    words.extend(invocation::words().skip(2).take_while(|word| word != "--"));
    for (position, word) in words.iter().enumerate() {
        java.arg(joined(&format!("-Dotf.server.{position}="), word));
    }
    Ok(())
}

fn spelled(flags: &WalnutFlags) -> impl Iterator<Item = OsString> {
    let sessions = flags.session_dir.iter().map(|folder| joined("--session-dir=", folder));
    let homes = flags.home_dir.iter().map(|folder| joined("--home-dir=", folder));
    flags.global_session.then(|| "--global-session".into()).into_iter().chain(sessions).chain(homes)
}

fn joined(start: &str, rest: impl AsRef<OsStr>) -> OsString {
    OsString::from_iter([start.as_ref(), rest.as_ref()])
}

#[cfg(unix)]
fn become_process(mut command: Command) -> std::io::Result<u8> {
    Err(std::os::unix::process::CommandExt::exec(&mut command))
}

#[cfg(not(unix))]
fn become_process(mut command: Command) -> std::io::Result<u8> {
    let code = command.status()?.code().and_then(|code| u8::try_from(code).ok());
    Ok(code.unwrap_or(1))
}
