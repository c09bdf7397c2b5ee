//! Names the files of an export, and writes them.

use crate::files;
use crate::syntax::Diagnostic;
use std::path::{Path, PathBuf};

/// Names the files of an export: one is at `path`, and several have their numbers before its extension.
pub fn paths(path: &Path, count: usize) -> Vec<PathBuf> {
    if count == 1 {
        return vec![path.into()];
    }
    let digits = count.saturating_sub(1).to_string().len();
    (0..count).map(|index| suffixed(path, &format!("{index:0digits$}"))).collect()
}

pub fn write(path: &Path, contents: &[Vec<u8>]) -> Result<Vec<PathBuf>, Diagnostic> {
    let paths = paths(path, contents.len());
    for (path, bytes) in paths.iter().zip(contents) {
        files::write_file(path, bytes)?;
    }
    Ok(paths)
}

/// Adds a suffix to a file's stem, as in `figure-3.svg`.
pub fn suffixed(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{suffix}."));
    name.push(path.extension().unwrap_or_default());
    path.with_file_name(name)
}
