//! Linux, Windows and macOS.

#[cfg(feature = "window")]
mod dialog;
pub mod fs;
#[cfg(feature = "window")]
mod watch;
#[cfg(feature = "window")]
pub mod window;
#[cfg(windows)]
mod windows;

#[cfg(feature = "window")]
pub use {
    dialog::FileChooser,
    watch::{Watch, read_settled},
};

pub const IS_BROWSER: bool = false;

/// Runs a task out of the window's way, on a thread of its own.
pub fn spawn(task: impl AsyncFnOnce() + Send + 'static) {
    std::thread::spawn(|| futures_lite::future::block_on(task()));
}

/// Does the work for each item, on a thread for each. A panic in one of them goes on in the caller.
#[cfg(feature = "window")]
pub async fn map_in_parallel<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    crate::slices::pause().await;
    std::thread::scope(|scope| {
        let threads: Vec<_> = items.iter().map(|item| scope.spawn(|| work(item))).collect();
        let outcomes = threads.into_iter().map(|thread| thread.join());
        outcomes
            .map(|outcome| outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
            .collect()
    })
}
