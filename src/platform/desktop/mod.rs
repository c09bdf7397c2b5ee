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
