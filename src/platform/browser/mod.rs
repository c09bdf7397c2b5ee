//! A browser's tab. The scripts in the folder `web` do what is simpler in JavaScript.

pub mod fs;
mod incoming;
pub mod window;

pub use incoming::{FileChooser, Watch, read_settled};

use futures_lite::{FutureExt, future, ready};
use std::pin::pin;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, js_sys::Promise, spawn_local};

pub const IS_BROWSER: bool = true;

#[wasm_bindgen(raw_module = "./slices.js")]
extern "C" {
    #[wasm_bindgen(js_name = isSliceOver)]
    fn is_slice_over() -> bool;
    #[wasm_bindgen(js_name = nextSlice)]
    fn next_slice() -> Promise;
}

/// Runs a task out of the window's way. There is only the page's own thread, so once a slice of
/// time is over, the task waits at its next pause until the page has had a turn.
pub fn spawn(task: impl AsyncFnOnce() + Send + 'static) {
    spawn_local(async {
        let (mut task, mut page_turn) = (pin!(task()), None);
        future::poll_fn(|context| {
            if page_turn.is_none() && is_slice_over() {
                page_turn = Some(JsFuture::from(next_slice()));
            }
            if let Some(turn) = &mut page_turn {
                let resolved = ready!(turn.poll(context));
                debug_assert!(resolved.is_ok(), "the next slice always comes");
                page_turn = None;
            }
            task.as_mut().poll(context)
        })
        .await;
    });
}

/// Does the work for each item. With only one thread, it takes them in turn and pauses before each.
pub async fn map_in_parallel<T, R>(items: &[T], work: impl Fn(&T) -> R) -> Vec<R> {
    let mut results: Vec<R> = Vec::new();
    for item in items {
        crate::slices::pause().await;
        results.push(work(item));
    }
    results
}
