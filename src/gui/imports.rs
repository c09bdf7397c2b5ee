//! Notices when a file that a text imports has changed.

use crate::platform::Watch;
use std::path::PathBuf;

/// Watches the files that a text imports.
pub struct Imports {
    watches: Vec<(PathBuf, Watch)>,
    context: egui::Context,
}

impl Imports {
    pub fn new(context: &egui::Context) -> Self {
        Self { watches: Vec::new(), context: context.clone() }
    }

    /// Watches just these files. One that is new to the list counts as changed once, as it may have changed
    /// since it was read.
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
        let mut has_changed = false;
        for (_, watch) in &self.watches {
            has_changed |= watch.take_change();
        }
        has_changed
    }
}
