//! Notices when a file changes on disk.

use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Weak};
use std::time::Duration;

/// A changed file is read after this long, as another program may write it in several steps.
const SETTLING: Duration = Duration::from_millis(60);
const POLLING_INTERVAL: Duration = Duration::from_millis(500);

pub struct Watch {
    has_changed: Arc<AtomicBool>,
    _watcher: Option<RecommendedWatcher>,
}

impl Watch {
    /// Watches the folder, since many editors save by replacing the file. It starts as changed: the
    /// file may have been written since it was last read.
    pub fn new(context: &egui::Context, path: &Path) -> Self {
        let has_changed = Arc::new(AtomicBool::new(true));
        // A file that does not exist yet has no canonical path, and is watched by its given one.
        let path = super::fs::canonical(path)
            .or_else(|_| std::path::absolute(path))
            .unwrap_or_else(|_| path.into());
        let (flag, window, file) = (has_changed.clone(), context.clone(), path.clone());
        let watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
            if may_concern(&event, &file) {
                flag.store(true, Ordering::Relaxed);
                window.request_repaint();
            }
        });
        let watcher = watcher.and_then(|mut watcher| {
            watcher.watch(path.parent().unwrap_or(&path), RecursiveMode::NonRecursive)?;
            Ok(watcher)
        });
        if watcher.is_err() {
            poll(context.clone(), path, Arc::downgrade(&has_changed));
        }
        Self { has_changed, _watcher: watcher.ok() }
    }

    pub fn take_change(&self) -> bool {
        self.has_changed.swap(false, Ordering::Relaxed)
    }
}

/// Does `read` once the files that it needs are ready.
pub async fn read_settled<T>(read: impl AsyncFn() -> T) -> T {
    std::thread::sleep(SETTLING);
    read().await
}

/// Whether an event may be about this file. An error or an overflow may have hidden a change to any file.
fn may_concern(event: &notify::Result<notify::Event>, file: &Path) -> bool {
    let Ok(event) = event else { return true };
    let names_file = event.paths.iter().any(|path| path.file_name() == file.file_name());
    event.need_rescan() || (names_file && !matches!(event.kind, EventKind::Access(_)))
}

/// Polls a file that the system cannot watch, as when its folder is missing or no watches are left.
fn poll(context: egui::Context, path: PathBuf, has_changed: Weak<AtomicBool>) {
    // Whoever reads the file reports why it cannot be read.
    let stamp =
        move || std::fs::metadata(&path).ok().map(|file| (file.len(), file.modified().ok()));
    let mut last = stamp();
    std::thread::spawn(move || {
        while let Some(has_changed) = has_changed.upgrade() {
            let current = stamp();
            if std::mem::replace(&mut last, current) != current {
                has_changed.store(true, Ordering::Relaxed);
                context.request_repaint();
            }
            std::thread::sleep(POLLING_INTERVAL);
        }
    });
}
