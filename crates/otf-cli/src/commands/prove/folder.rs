//! A Walnut folder and its session, on disk.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use otf::prover::{Files, Fill, Found, Shelf};

use super::Args;
use crate::destination::{self, cannot_write};
use crate::failure::Failure;

const SESSIONS: &str = "Session";

pub(super) struct Folder {
    /// Empty for the current folder, so that paths are shown as users know them.
    home: PathBuf,
    session: Session,
    /// Where `load` looks last: beside the script.
    beside_script: Option<PathBuf>,
    log: Log,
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
    pub(super) fn new(args: &Args) -> Result<Self, Failure> {
        let home = args.home_dir.clone().unwrap_or_default();
        if args.home_dir.is_some() && !home.is_dir() {
            return Err(Failure::at(home.display(), "--home-dir names no folder"));
        }
        // A folder called Result could be anybody's.
        let is_walnuts = || {
            Shelf::ALL
                .iter()
                .any(|&shelf| shelf != Shelf::Results && home.join(shelf.folder()).is_dir())
        };
        let session = match &args.session_dir {
            Some(folder) if folder.exists() && !folder.is_dir() => {
                return Err(Failure::at(folder.display(), "--session-dir names no folder"));
            }
            Some(folder) => Session::At(folder.clone()),
            None if args.global_session => Session::At(home.clone()),
            None if is_walnuts() => Session::Dated,
            None => Session::None,
        };
        Ok(Self { home, session, beside_script: None, log: Log::Pending(String::new()) })
    }

    pub(super) fn home(&self) -> &Path {
        &self.home
    }

    pub(super) fn load_beside(&mut self, script: &Path) {
        self.beside_script = script.parent().map(Path::to_path_buf);
    }

    /// Where the prompt keeps its lines, if anything may be written.
    pub(super) fn history(&self) -> Option<PathBuf> {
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
                [at_home, PathBuf::new()].into_iter().chain(self.beside_script.clone()).collect()
            }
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

fn make_folder(path: &Path) -> io::Result<()> {
    fs::create_dir_all(path).map_err(|error| io::Error::other(cannot_write(Some(path), error)))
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
            Err(error) => return Err(io::Error::other(cannot_write(Some(&folder), error))),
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
            fill(output).map_err(|error| cannot_write(Some(&path), error))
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
