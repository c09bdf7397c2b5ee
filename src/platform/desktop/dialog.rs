//! The system's file dialog.

use crate::platform::{FileAnswer, FileQuestion, UNTITLED};
use std::path::Path;
use std::time::{Duration, Instant};

/// Where there is no file dialog, rfd answers at once, as if the user had cancelled.
const QUICKEST_CANCEL: Duration = Duration::from_millis(400);

#[derive(Clone, Default)]
pub struct FileChooser(rfd::FileDialog);

impl FileChooser {
    /// Makes a chooser whose dialogs stay over the window.
    pub fn over(window: &eframe::CreationContext) -> Self {
        Self(rfd::FileDialog::new().set_parent(window))
    }

    /// Shows the dialog, and holds up this thread until it closes.
    pub async fn ask(self, FileQuestion { extension, writes, near }: &FileQuestion) -> FileAnswer {
        let mut dialog = self.0;
        // macOS merges all filters and takes `*` for an extension, which leaves other files unselectable.
        if !cfg!(target_os = "macos") {
            dialog = dialog
                .add_filter(format!(".{extension} files"), &[extension])
                .add_filter("All files", &["*"]);
        }
        if let Some(folder) = near.as_deref().and_then(Path::parent) {
            dialog = dialog.set_directory(folder);
        }
        let name = near.as_deref().and_then(Path::file_name);
        let (name, began) =
            (name.map_or(UNTITLED.into(), |name| name.to_string_lossy()), Instant::now());
        let path =
            if *writes { dialog.set_file_name(name).save_file() } else { dialog.pick_file() };
        match path {
            Some(path) => FileAnswer::Chosen(path),
            None if began.elapsed() < QUICKEST_CANCEL => FileAnswer::NoDialog,
            None => FileAnswer::Cancelled,
        }
    }
}
