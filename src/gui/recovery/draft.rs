//! A window's unsaved text, in a file of its own. The window holds a lock beside that file, which the
//! system frees however the window ends. A draft that nobody holds is an orphan.

use crate::gui::saved_state::SavedState;
use crate::syntax::Diagnostic;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

const TITLE_CHARS: usize = 40;

pub struct Draft {
    path: PathBuf,
    /// The draft itself cannot carry the lock, as each write replaces it.
    lock: File,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Orphan {
    pub draft: PathBuf,
    /// This is the file that the text was meant for.
    pub file: Option<PathBuf>,
    pub title: String,
    written: SystemTime,
}

impl Draft {
    pub fn create(folder: &Path) -> Result<Self, Diagnostic> {
        let create = || -> io::Result<Self> {
            fs::create_dir_all(folder)?;
            let unique = tempfile::Builder::new()
                .prefix("")
                .rand_bytes(12)
                .suffix(".lock")
                .tempfile_in(folder)?;
            let (lock, path) = unique.keep()?;
            // No other window tries a lock before its draft exists.
            let is_held = try_hold(&lock);
            debug_assert!(is_held, "a new lock is free");
            Ok(Self { path: path.with_extension("json"), lock })
        };
        create().map_err(|error| failure("write in", folder, error))
    }

    /// Takes over an orphan. Returns `None` if a window holds the draft, or has removed it.
    pub fn claim(path: &Path) -> Result<Option<(Self, SavedState)>, Diagnostic> {
        let lock = File::options()
            .write(true)
            .create(true)
            .truncate(false)
            .open(path.with_extension("lock"));
        let lock = lock.map_err(|error| failure("lock", path, error))?;
        if !try_hold(&lock) {
            return Ok(None);
        }
        let draft = Self { path: path.into(), lock };
        match SavedState::load(path)? {
            Some(state) => Ok(Some((draft, state))),
            None => draft.remove().map(|()| None),
        }
    }

    pub fn write(&self, state: &SavedState) -> Result<(), Diagnostic> {
        state.clone().store(&self.path)
    }

    pub fn remove(&self) -> Result<(), Diagnostic> {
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

impl Drop for Draft {
    fn drop(&mut self) {
        // A child process may share the file for a moment. If this fails, closing frees the lock.
        _ = self.lock.unlock();
    }
}

/// Lists the orphans in a folder, newest first, and the errors of those that cannot be read.
pub fn orphans(folder: &Path) -> (Vec<Orphan>, Vec<Diagnostic>) {
    let (mut orphans, mut errors) = (Vec::new(), Vec::new());
    let entries = match fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>) {
        Ok(entries) => entries,
        Err(error) if error.kind() == ErrorKind::NotFound => Vec::new(),
        Err(error) => return (orphans, vec![failure("look for unsaved text in", folder, error)]),
    };
    for entry in entries {
        // A draft that was set aside has a longer extension.
        if let Some((_, "json")) = entry.file_name().to_string_lossy().split_once('.') {
            match Orphan::read(entry.path()) {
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
        let Some((_held, state)) = Draft::claim(&draft)? else { return Ok(None) };
        let written = fs::metadata(&draft)
            .and_then(|file| file.modified())
            .map_err(|error| failure("read", &draft, error))?;
        let name = state
            .path
            .as_deref()
            .and_then(Path::file_name)
            .map_or("Untitled".into(), |name| name.to_string_lossy());
        let words = state.text.split_whitespace().flat_map(|word| word.chars().chain([' ']));
        let start: String = words.take(TITLE_CHARS).collect();
        let title = format!("{name}: {}", start.trim_end());
        Ok(Some(Self { draft, file: state.path, title, written }))
    }
}

/// Tries to take a lock. On a file system without locks it always succeeds, since otherwise no draft could be
/// recovered.
fn try_hold(lock: &File) -> bool {
    !matches!(lock.try_lock(), Err(TryLockError::WouldBlock))
}

fn failure(verb: &str, path: &Path, error: io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot {verb} {}: {error}", path.display()))
}
