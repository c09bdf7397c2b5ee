//! The text being edited and its file: opening, saving, and following changes on disk.

use super::saved_state::SavedState;
use super::worker::Worker;
use crate::export;
use crate::figure::FigureRequest;
use crate::files;
use crate::limits::Limits;
use crate::platform::{IS_BROWSER, Watch, fs, read_settled};
use crate::syntax::Diagnostic;
use std::path::{Path, PathBuf};

const RECENT_FILES: usize = 8;

#[derive(Debug)]
pub enum FileEvent {
    Opened(PathBuf, String),
    /// The file is a figure, which carries this.
    OpenedFigure(FigureRequest),
    Saved(PathBuf, String),
    /// The file was read again, and this is what it holds.
    OnDisk(PathBuf, Result<String, Diagnostic>),
    Failed(Diagnostic),
}

/// What the rest of the window must react to.
pub enum BufferChange {
    /// The text of another file has replaced the old one.
    Replaced,
    /// A figure has been opened. The text is not yet its text.
    Figure(FigureRequest),
    Reloaded,
    Saved,
    Failed(Diagnostic),
}

pub struct Buffer {
    pub text: String,
    /// The text as it was last opened or saved.
    pub unchanged_text: String,
    pub path: Option<PathBuf>,
    pub recent: Vec<PathBuf>,
    /// If the file and the text have both changed, this is what the file holds.
    pub conflict: Option<String>,
    /// Why the file cannot be read at present.
    pub read_error: Option<Diagnostic>,
    /// Whether the file was last found missing or unreadable, so that even an unedited text needs
    /// saving.
    is_only_copy: bool,
    worker: Worker<FileEvent>,
    watch: Option<Watch>,
    limits: Limits,
    context: egui::Context,
}

impl Buffer {
    pub fn new(context: &egui::Context, state: &SavedState, limits: Limits) -> Self {
        let mut buffer = Self {
            text: String::new(),
            unchanged_text: String::new(),
            path: None,
            recent: state.recent.clone(),
            conflict: None,
            read_error: None,
            is_only_copy: false,
            worker: Worker::new(context),
            watch: None,
            limits,
            context: context.clone(),
        };
        buffer.restore(state);
        buffer
    }

    /// Takes the text and the file of an earlier run.
    pub fn restore(&mut self, state: &SavedState) {
        self.replace(state.text.clone(), state.path.clone());
        if let Some(unchanged_text) = &state.unchanged_text {
            self.unchanged_text.clone_from(unchanged_text);
            // An unedited text needed saving only because its file was missing.
            self.is_only_copy = !self.has_edits();
        }
    }

    pub fn is_modified(&self) -> bool {
        self.has_edits() || self.is_only_copy
    }

    fn has_edits(&self) -> bool {
        self.text != self.unchanged_text
    }

    /// Gives up whatever is unsaved.
    pub fn discard(&mut self) {
        self.text.clone_from(&self.unchanged_text);
        self.is_only_copy = false;
    }

    pub fn is_busy(&self) -> bool {
        self.worker.is_busy()
    }

    pub fn name(&self) -> String {
        self.path
            .as_deref()
            .and_then(Path::file_name)
            .map_or("Untitled".into(), |name| name.to_string_lossy().into())
    }

    pub fn replace(&mut self, text: String, path: Option<PathBuf>) {
        (self.unchanged_text, self.text, self.conflict) = (text.clone(), text, None);
        self.set_path(path);
    }

    pub fn open(&mut self, path: PathBuf) {
        let limits = self.limits;
        let read = move || {
            Ok(match export::request_in(&path, limits)? {
                Some(request) => FileEvent::OpenedFigure(request),
                None => FileEvent::Opened(resolved(path.clone()), files::read_file(&path, limits)?),
            })
        };
        self.worker.enqueue(async move |_| read().unwrap_or_else(FileEvent::Failed));
    }

    pub fn save(&mut self, path: PathBuf) {
        let text = self.text.clone();
        self.worker.enqueue(async move |_| match files::write_file(&path, text.as_bytes()) {
            Ok(()) => FileEvent::Saved(resolved(path), text),
            Err(error) => FileEvent::Failed(error),
        });
    }

    /// Takes the file's text if `reload` is set. Otherwise keeps the editor's, which then counts as
    /// modified.
    pub fn resolve_conflict(&mut self, reload: bool) {
        if let Some(on_disk) = self.conflict.take() {
            if reload {
                self.text.clone_from(&on_disk);
            }
            self.unchanged_text = on_disk;
        }
    }

    pub fn poll(&mut self) -> Option<BufferChange> {
        if let Some(path) = self.path.clone()
            && !self.is_busy()
            && self.watch.as_ref().is_some_and(Watch::take_change)
        {
            let limits = self.limits;
            self.worker.enqueue(async move |_| {
                let text = read_settled(async || files::read_file(&path, limits)).await;
                FileEvent::OnDisk(path, text)
            });
        }
        let event = self.worker.poll()?;
        // Another change may have come in meanwhile.
        self.context.request_repaint();
        match event {
            FileEvent::Opened(path, text) => {
                self.replace(text, Some(path));
                Some(BufferChange::Replaced)
            }
            FileEvent::OpenedFigure(request) => Some(BufferChange::Figure(request)),
            FileEvent::Saved(path, text) => {
                (self.unchanged_text, self.conflict) = (text, None);
                self.set_path(Some(path));
                Some(BufferChange::Saved)
            }
            FileEvent::OnDisk(path, _) if Some(&path) != self.path.as_ref() => None,
            // `unchanged_text` stays, as some editors save by moving the file away and writing a
            // new one.
            FileEvent::OnDisk(_, Err(error)) => {
                (self.read_error, self.is_only_copy, self.conflict) = (Some(error), true, None);
                None
            }
            FileEvent::OnDisk(_, Ok(text)) => {
                (self.read_error, self.is_only_copy) = (None, false);
                let reload = !self.has_edits() || text == self.text;
                self.conflict = Some(text).filter(|text| *text != self.unchanged_text);
                if !reload || self.conflict.is_none() {
                    return None;
                }
                self.resolve_conflict(true);
                Some(BufferChange::Reloaded)
            }
            FileEvent::Failed(error) => Some(BufferChange::Failed(error)),
        }
    }

    fn set_path(&mut self, path: Option<PathBuf>) {
        if let Some(path) = &path {
            self.recent.retain(|other| other != path);
            self.recent.insert(0, path.clone());
            self.recent.truncate(RECENT_FILES);
        }
        // A page is given a copy of a file, which has nothing to follow.
        self.watch =
            path.as_deref().filter(|_| !IS_BROWSER).map(|path| Watch::new(&self.context, path));
        (self.path, self.read_error, self.is_only_copy) = (path, None, false);
    }
}

/// Returns the canonical path. A file that has gone since it was read or written keeps its given
/// path, and the watch reports it.
fn resolved(path: PathBuf) -> PathBuf {
    fs::canonical(&path).unwrap_or(path)
}
