//! Notices when a file changes on disk.

use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

/// To wait before reading, as another program may write a file in several steps.
pub const SETTLING: Duration = Duration::from_millis(60);

pub struct Watch {
    has_changed: Arc<AtomicBool>,
    _watcher: Option<RecommendedWatcher>,
}

impl Watch {
    /// Watches the folder, since many editors save by replacing the file. It starts as changed: the
    /// file may have been written since it was last read.
    pub fn new(context: &egui::Context, path: &Path) -> Self {
        let has_changed = Arc::new(AtomicBool::new(true));
        let path = std::fs::canonicalize(path)
            .or_else(|_| std::path::absolute(path))
            .unwrap_or_else(|_| path.into());
        let (flag, context, file) = (has_changed.clone(), context.clone(), path.clone());
        let watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
            let change = event.ok().filter(|event| !matches!(event.kind, EventKind::Access(_)));
            if change.is_some_and(|event| {
                event.paths.iter().any(|path| path.file_name() == file.file_name())
            }) {
                flag.store(true, Ordering::Relaxed);
                context.request_repaint();
            }
        });
        let watcher = watcher.ok().and_then(|mut watcher| {
            watcher.watch(path.parent()?, RecursiveMode::NonRecursive).ok().map(|()| watcher)
        });
        Self { has_changed, _watcher: watcher }
    }

    pub fn take_change(&self) -> bool {
        self.has_changed.swap(false, Ordering::Relaxed)
    }
}

/// Watches the files that a text imports.
pub struct Imports {
    watches: Vec<(PathBuf, Watch)>,
    context: egui::Context,
}

impl Imports {
    pub fn new(context: &egui::Context) -> Self {
        Self { watches: Vec::new(), context: context.clone() }
    }

    /// A file that is new to the list counts as changed once, as it may have been since it was read.
    pub fn follow(&mut self, paths: &[PathBuf]) {
        self.watches.retain(|(path, _)| paths.contains(path));
        for path in paths {
            if self.watches.iter().all(|(known, _)| known != path) {
                self.watches.push((path.clone(), Watch::new(&self.context, path)));
                self.context.request_repaint();
            }
        }
    }

    pub fn take_change(&self) -> bool {
        self.watches.iter().filter(|(_, watch)| watch.take_change()).count() > 0
    }
}
