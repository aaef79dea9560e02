//! A Walnut folder and its session, on disk.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use otf::prover::{Files, Fill, Found, Shelf};

use crate::destination::{self, CannotWrite};

const SESSIONS: &str = "Session";

pub struct Folder {
    /// Empty for the current folder, so that paths are shown as users know them.
    home: PathBuf,
    /// Otherwise only scripts are looked for there.
    has_definitions: bool,
    session: Session,
    script: LatestScript,
    log: Log,
}

/// The script beside which `load` looks last. It can be changed after a prover has taken the folder.
#[derive(Clone, Default)]
pub struct LatestScript(Arc<Mutex<Option<PathBuf>>>);

impl LatestScript {
    pub fn set(&self, script: Option<&Path>) {
        *self.0.lock().unwrap_or_else(PoisonError::into_inner) = script.map(Path::to_path_buf);
    }

    fn folder(&self) -> Option<PathBuf> {
        let script = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        script.as_ref()?.parent().map(Path::to_path_buf)
    }
}

enum Session {
    /// Nothing is written.
    None,
    /// A new folder is made when the first file is written.
    Dated,
    At(PathBuf),
}

/// The session's log begins with its first file.
enum Log {
    Pending(String),
    Open(Option<File>),
}

impl Folder {
    /// Without a `session`, a Walnut folder gets a new one, and in any other nothing is written.
    pub fn new(home: PathBuf, session: Option<PathBuf>) -> Self {
        // A folder called Result could be anybody's.
        let is_walnuts = || {
            Shelf::ALL
                .iter()
                .any(|&shelf| shelf != Shelf::Results && home.join(shelf.folder()).is_dir())
        };
        let session = match session {
            Some(folder) => Session::At(folder),
            None if is_walnuts() => Session::Dated,
            None => Session::None,
        };
        Self { home, has_definitions: true, session, ..Self::without_home(None) }
    }

    /// One that has no definitions but those of its session.
    pub fn without_home(session: Option<PathBuf>) -> Self {
        Self {
            home: PathBuf::new(),
            has_definitions: false,
            session: session.map_or(Session::None, Session::At),
            script: LatestScript::default(),
            log: Log::Pending(String::new()),
        }
    }

    pub fn home(&self) -> &Path {
        &self.home
    }

    pub fn latest_script(&self) -> LatestScript {
        self.script.clone()
    }

    /// Where the prompt keeps its lines, if anything may be written.
    pub fn history(&self) -> Option<PathBuf> {
        let folder = match &self.session {
            Session::None => return None,
            Session::At(folder) if *folder != self.home => folder.clone(),
            _ => self.home.join(SESSIONS),
        };
        Some(folder.join(".otf_history"))
    }

    /// The folders that may hold a shelf's files, in the order in which they count.
    fn places(&self, shelf: Shelf) -> Vec<PathBuf> {
        let at_home = self.home.join(shelf.folder());
        match (shelf, &self.session) {
            (Shelf::Scripts, _) => {
                [at_home, PathBuf::new()].into_iter().chain(self.script.folder()).collect()
            }
            (_, Session::At(session)) if !self.has_definitions => {
                vec![session.join(shelf.folder())]
            }
            _ if !self.has_definitions => Vec::new(),
            (_, Session::At(session)) if *session != self.home => {
                vec![session.join(shelf.folder()), at_home]
            }
            _ => vec![at_home],
        }
    }

    /// The session's folder, which gets all that Walnut expects there before the first file.
    fn prepared_session(&mut self) -> io::Result<PathBuf> {
        let folder = match &self.session {
            Session::At(folder) => folder.clone(),
            _ => new_dated_folder(&self.home.join(SESSIONS))?,
        };
        self.session = Session::At(folder.clone());
        if let Log::Pending(text) = &self.log {
            for shelf in Shelf::ALL
                .iter()
                .filter(|shelf| !matches!(shelf, Shelf::Scripts | Shelf::Transducers))
            {
                make_folder(&folder.join(shelf.folder()))?;
            }
            // No result depends on the log.
            let file = File::create(folder.join(Shelf::Results.folder()).join("global_log.txt"));
            self.log = Log::Open(
                file.and_then(|mut file| file.write_all(text.as_bytes()).map(|()| file)).ok(),
            );
        }
        Ok(folder)
    }
}

/// A script by its path, or else by its name among those of a Walnut folder.
pub fn find_script(path: &Path, home: &Path) -> PathBuf {
    let listed = home.join(Shelf::Scripts.folder()).join(path);
    if (!path.exists() || path.is_dir()) && listed.exists() { listed } else { path.into() }
}

fn make_folder(path: &Path) -> io::Result<()> {
    fs::create_dir_all(path).map_err(|error| io::Error::other(CannotWrite::new(Some(path), error)))
}

/// Named by the local time, as Walnut's are. No two runs share one, lest one read the other's definitions.
fn new_dated_folder(sessions: &Path) -> io::Result<PathBuf> {
    make_folder(sessions)?;
    let time = chrono::Local::now().format("%Y_%m_%d_%H_%M_%S").to_string();
    let (mut folder, mut count) = (sessions.join(&time), 1);
    loop {
        match fs::create_dir(&folder) {
            Ok(()) => return Ok(folder),
            Err(error) if error.kind() == ErrorKind::AlreadyExists => {
                count += 1;
                folder = sessions.join(format!("{time}_{count}"));
            }
            Err(error) => return Err(io::Error::other(CannotWrite::new(Some(&folder), error))),
        }
    }
}

impl Files for Folder {
    fn find(&mut self, shelf: Shelf, name: &str) -> io::Result<Option<Found>> {
        for path in self.places(shelf).into_iter().map(|place| place.join(name)) {
            match path.metadata() {
                Ok(metadata) => {
                    let mut version = DefaultHasher::new();
                    (metadata.len(), metadata.modified().ok()).hash(&mut version);
                    #[cfg(unix)]
                    std::os::unix::fs::MetadataExt::ino(&metadata).hash(&mut version);
                    return Ok(Some(Found::new(path, version.finish())));
                }
                // Another definition must not stand in for a link that leads nowhere.
                Err(error)
                    if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory)
                        && !path.is_symlink() => {}
                Err(error) => {
                    return Err(io::Error::other(format!(
                        "{}: cannot read: {error}",
                        path.display()
                    )));
                }
            }
        }
        Ok(None)
    }

    fn open(&mut self, file: &Found) -> io::Result<Box<dyn Read>> {
        Ok(Box::new(File::open(&file.path)?))
    }

    fn names(&mut self, shelf: Shelf) -> Vec<String> {
        let entries = self
            .places(shelf)
            .into_iter()
            .flat_map(|place| Path::new(".").join(place).read_dir())
            .flatten()
            .flatten();
        let names = entries
            .filter_map(|entry| entry.file_name().into_string().ok())
            .filter(|name| name.ends_with(".txt"));
        BTreeSet::from_iter(names).into_iter().collect()
    }

    fn has_session(&self) -> bool {
        !matches!(self.session, Session::None)
    }

    fn write(&mut self, shelf: Shelf, name: &str, fill: Fill<'_>) -> io::Result<()> {
        let path = self.prepared_session()?.join(shelf.folder()).join(name);
        if is_unchanged(&path, fill) {
            return Ok(());
        }
        let written = destination::write(Some(&path), |output| {
            fill(output).map_err(|error| CannotWrite::new(Some(&path), error))
        });
        written.map_err(io::Error::other)
    }

    fn log(&mut self, text: &str) {
        match &mut self.log {
            _ if matches!(self.session, Session::None) => {}
            Log::Pending(earlier) => earlier.push_str(text),
            Log::Open(file) => _ = file.as_mut().map(|file| file.write_all(text.as_bytes())),
        }
    }
}

/// Replacing a file waits for the disk, which would be most of the time of a script that is run again.
fn is_unchanged(path: &Path, fill: Fill<'_>) -> bool {
    let Some(Ok(file)) = path.is_file().then(|| File::open(path)) else { return false };
    let mut comparison = Comparison(BufReader::new(file));
    fill(&mut comparison).is_ok() && comparison.0.fill_buf().is_ok_and(<[u8]>::is_empty)
}

/// Fails at the first byte that the file does not have.
struct Comparison(BufReader<File>);

impl Write for Comparison {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let old = self.0.fill_buf()?;
        let length = old.len().min(bytes.len());
        if old[..length] != bytes[..length] {
            return Err(ErrorKind::InvalidData.into());
        }
        self.0.consume(length);
        Ok(length)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
