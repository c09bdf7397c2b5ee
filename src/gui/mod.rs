//! The window: the only place that knows egui, eframe and rfd. No widget holds any of the calculus,
//! and whatever grows with the term runs on a worker thread.

mod app;
mod buffer;
mod command;
mod export_files;
mod failures;
mod model;
mod presenter;
mod recovery;
mod saved_state;
mod start;
mod style;
mod topic;
mod watch;
mod widgets;
mod worker;

use crate::limits::Limits;
use crate::syntax::Diagnostic;
pub use app::App;
pub use start::Start;

const APP_ID: &str = "lambox";
const ICON: &[u8] = include_bytes!("../../assets/icon.png");

pub fn open(start: Start, limits: Limits, max_drawn: usize) -> Result<(), Diagnostic> {
    // A mistyped command would otherwise open an empty window.
    if let Start::Editing(Some(file)) = &start {
        crate::files::read_file(file, limits)?;
    }
    let viewport = egui::ViewportBuilder::default()
        .with_app_id(APP_ID)
        .with_inner_size([1360.0, 840.0])
        .with_min_inner_size([900.0, 560.0])
        .with_drag_and_drop(true)
        .with_icon(eframe::icon_data::from_png_bytes(ICON).expect("the built-in icon is a PNG"));
    let state_path = eframe::storage_dir(APP_ID).map(|folder| folder.join("state.json"));
    let options = eframe::NativeOptions { viewport, ..Default::default() };
    let create: eframe::AppCreator = Box::new(move |creation| {
        if state_path.is_none() {
            let failure = Diagnostic::error("there is no home folder to keep the settings in")
                .hint("unsaved text will not come back after a crash");
            failures::report(&creation.egui_ctx, failure);
        }
        Ok(Box::new(App::new(&creation.egui_ctx, state_path, start, limits, max_drawn)))
    });
    eframe::run_native(APP_ID, options, create).map_err(|error| {
        Diagnostic::error(format!("cannot open the window: {error}")).hint(
            "the window needs a display with OpenGL; the commands that --help lists need none",
        )
    })
}

#[cfg(test)]
mod tests;
