//! Compiling the Java agent, once for each version of its source.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, io};

use otf::walnut::bridge::{AGENT_CLASS, AGENT_SOURCES};

use super::locale;
use crate::failure::Failure;

/// The oldest Java that runs Walnut 7. Every later one runs what is compiled for it.
const RELEASE: &str = "17";
const TIP: &str = "otf walnut needs a JDK, as building Walnut does: Java 17 or later, with javac";

/// The agent's jar, from the first cache folder that has it or can take it.
pub(super) fn jar(java: &Path) -> Result<PathBuf, Failure> {
    let mut hasher = DefaultHasher::new();
    AGENT_SOURCES.hash(&mut hasher);
    let name = format!("walnut-agent-{:016x}.jar", hasher.finish());
    for folder in cache_folders() {
        let jar = folder.join(&name);
        if jar.metadata().is_ok_and(|file| file.len() > 0) {
            return Ok(jar);
        }
        if let Ok(scratch) = fs::create_dir_all(&folder).and_then(|()| tempfile::tempdir_in(folder))
        {
            // The jar appears whole, so runs that start together do not disturb each other.
            let built = build(java, scratch.path())?;
            fs::rename(built, &jar).map_err(|error| Failure::at(jar.display(), error))?;
            return Ok(jar);
        }
    }
    let tip = "set XDG_CACHE_HOME to a folder that you can write to";
    Err(Failure::Invalid("there is no place for the Java agent".into()).with_tip(Some(tip.into())))
}

/// The user's own folders, and last the current one, which Walnut must be able to write to anyway.
fn cache_folders() -> impl Iterator<Item = PathBuf> {
    let places = [("XDG_CACHE_HOME", "otf"), ("LOCALAPPDATA", "otf"), ("HOME", ".cache/otf")];
    let folders = places.into_iter().filter_map(|(variable, within)| {
        Some(Path::new(&std::env::var_os(variable)?).join(within))
    });
    // Java ends an agent's path at `=`, and reads other than ASCII only in some locales.
    let is_usable = |text: &str| text.is_ascii() && !text.contains('=');
    folders
        .filter(move |folder| folder.is_absolute() && folder.to_str().is_some_and(is_usable))
        .chain([".otf".into()])
}

fn build(java: &Path, scratch: &Path) -> Result<PathBuf, Failure> {
    let manifest = format!("Premain-Class: {AGENT_CLASS}\n");
    for (name, text) in AGENT_SOURCES.iter().copied().chain([("manifest", &*manifest)]) {
        fs::write(scratch.join(name), text)
            .map_err(|error| Failure::at(scratch.display(), error))?;
    }
    // The tools are those of this very Java. Their names on the `PATH` may be another's.
    let run = |tool: &str, arguments: &[&str]| {
        let java =
            std::path::absolute(java).ok().filter(|java| java.is_file()).unwrap_or(java.into());
        let mut command = Command::new(&java);
        command.args(["-m", tool]).args(arguments).current_dir(scratch).stdin(Stdio::null());
        locale::adapt(&mut command);
        let output = command.output().map_err(|error| cannot_run(&java, &error))?;
        if output.status.success() {
            return Ok(());
        }
        let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        let cause = format!("cannot compile the agent: {}", said.trim());
        Err(Failure::at(java.display(), cause).with_tip(Some(TIP.into())))
    };
    // Joining strings in place spares each start of Walnut some milliseconds.
    let mut arguments = vec!["--release", RELEASE, "-XDstringConcat=inline", "-d", "classes"];
    arguments.extend(AGENT_SOURCES.iter().map(|(name, _)| name));
    run("jdk.compiler/com.sun.tools.javac.Main", &arguments)?;
    run("jdk.jartool/sun.tools.jar.Main", &["cfm", "agent.jar", "manifest", "-C", "classes", "."])?;
    Ok(scratch.join("agent.jar"))
}

pub(super) fn cannot_run(java: &Path, error: &io::Error) -> Failure {
    Failure::at(format_args!("cannot run {}", java.display()), error).with_tip(Some(TIP.into()))
}
