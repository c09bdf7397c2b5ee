//! A window's unsaved text, in a file of its own. The window holds a lock beside that file, which
//! the system frees however the window ends. A draft that nobody holds is an orphan.
//!
//! Only the window that made a draft ever writes it. Another one copies an orphan's text to a draft
//! of its own, and removes the orphan only if it has the lock.

use crate::gui::saved_state::{SavedState, failure};
use crate::platform::LockAttempt;
use crate::platform::fs::{self, Lock, WriteTime};
use crate::syntax::Diagnostic;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

const TITLE_CHARS: usize = 40;

pub struct Draft {
    pub path: PathBuf,
    /// The draft itself cannot carry the lock, as each write replaces it.
    lock: Lock,
}

pub struct Claim {
    pub state: SavedState,
    /// The draft that the state was read from, unless its window may still be open.
    pub source: Option<Draft>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Orphan {
    pub draft: PathBuf,
    /// The file that the text was meant for.
    pub file: Option<PathBuf>,
    pub title: String,
    /// Whether its window is known to have ended, which takes a system with locks.
    pub has_ended: bool,
    written: WriteTime,
}

impl Draft {
    pub fn create(folder: &Path) -> Result<Self, Diagnostic> {
        let create = || -> io::Result<Self> {
            fs::create_dir_all(folder)?;
            // No other window tries a lock before its draft exists.
            let (lock, path) = Lock::create_in(folder)?;
            Ok(Self { path: path.with_extension("json"), lock })
        };
        create().map_err(|error| failure("write in", folder, error))
    }

    /// Reads an orphan. Returns `None` if a window holds the draft, or has removed it.
    pub fn claim(path: &Path) -> Result<Option<Claim>, Diagnostic> {
        let attempt = Lock::try_take(&path.with_extension("lock"));
        let source = match attempt.map_err(|error| failure("lock", path, error))? {
            LockAttempt::Taken(lock) => Some(Self { path: path.into(), lock }),
            LockAttempt::Held => return Ok(None),
            LockAttempt::Unknown => None,
        };
        match SavedState::load(path)? {
            Some(state) => Ok(Some(Claim { state, source })),
            None => source.as_ref().map_or(Ok(()), Self::remove).map(|()| None),
        }
    }

    /// Whether another window has the draft now.
    pub fn is_lost(&self) -> bool {
        self.lock.is_lost()
    }

    pub fn write(&self, state: &SavedState) -> Result<(), Diagnostic> {
        state.clone().store(&self.path)
    }

    pub fn remove(&self) -> Result<(), Diagnostic> {
        if self.is_lost() {
            return Ok(());
        }
        for path in [&self.path, &self.path.with_extension("lock")] {
            match fs::remove_file(path) {
                Err(error) if error.kind() != ErrorKind::NotFound => {
                    return Err(failure("remove", path, error));
                }
                _ => {}
            }
        }
        Ok(())
    }
}

/// Lists the orphans in a folder, newest first, and the errors of those that cannot be read.
pub fn orphans(folder: &Path) -> (Vec<Orphan>, Vec<Diagnostic>) {
    let (mut orphans, mut errors) = (Vec::new(), Vec::new());
    let entries = match fs::list(folder) {
        Ok(entries) => entries,
        Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
        Err(error) => return (orphans, vec![failure("look for unsaved text in", folder, error)]),
    };
    for entry in entries {
        // A draft that was set aside has a longer extension.
        if let Some((_, "json")) =
            entry.file_name().unwrap_or_default().to_string_lossy().split_once('.')
        {
            match Orphan::read(entry.clone()) {
                Ok(orphan) => orphans.extend(orphan),
                Err(error) => errors.push(error),
            }
        }
    }
    orphans.sort_by_key(|orphan| std::cmp::Reverse(orphan.written));
    (orphans, errors)
}

impl Orphan {
    fn read(draft: PathBuf) -> Result<Option<Self>, Diagnostic> {
        let Some(Claim { state, source }) = Draft::claim(&draft)? else { return Ok(None) };
        let written = fs::written(&draft).map_err(|error| failure("read", &draft, error))?;
        let name = state
            .path
            .as_deref()
            .and_then(Path::file_name)
            .map_or("Untitled".into(), |name| name.to_string_lossy());
        let words = state.text.split_whitespace().flat_map(|word| word.chars().chain([' ']));
        let start: String = words.take(TITLE_CHARS).collect();
        let title = format!("{name}: {}", start.trim_end());
        Ok(Some(Self { draft, file: state.path, title, has_ended: source.is_some(), written }))
    }
}
