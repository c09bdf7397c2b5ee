//! How files reach the page: from the visitor's picker, and from the site.

use crate::platform::{FileAnswer, FileQuestion, UNTITLED};
use std::cell::Cell;
use std::path::Path;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(raw_module = "./files.js")]
extern "C" {
    #[wasm_bindgen(js_name = pickFiles)]
    async fn pick_files(extension: &str) -> JsValue;
    #[wasm_bindgen(js_name = fetchMissing)]
    async fn fetch_missing() -> JsValue;
    #[wasm_bindgen(js_name = countDeliveries)]
    fn count_deliveries() -> u32;
}

#[derive(Clone, Default)]
pub struct FileChooser(());

impl FileChooser {
    pub fn over(_: &eframe::CreationContext) -> Self {
        Self::default()
    }

    /// A file to write needs no dialog, as the browser asks about downloads if its user wants that.
    pub async fn ask(self, FileQuestion { extension, writes, near }: &FileQuestion) -> FileAnswer {
        if *writes {
            return FileAnswer::Chosen(near.clone().unwrap_or(UNTITLED.into()));
        }
        let name = pick_files(extension).await.as_string();
        name.map_or(FileAnswer::Cancelled, |name| FileAnswer::Chosen(name.into()))
    }
}

/// Counts as changed at first, and then whenever the visitor opens or drops files.
pub struct Watch(Cell<Option<u32>>);

impl Watch {
    pub fn new(_: &egui::Context, _: &Path) -> Self {
        Self(Cell::new(None))
    }

    pub fn take_change(&self) -> bool {
        let deliveries = Some(count_deliveries());
        self.0.replace(deliveries) != deliveries
    }
}

/// Does `read` once the files that it needs are ready. Only reading tells which those are, so it is done again
/// until it misses no file of the site.
pub async fn read_settled<T>(read: impl AsyncFn() -> T) -> T {
    loop {
        let outcome = read().await;
        if fetch_missing().await.is_falsy() {
            return outcome;
        }
    }
}
