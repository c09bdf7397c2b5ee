//! The files of an export, which are named before any is written so that the user can be asked.

use crate::platform::{IS_BROWSER, fs};
use crate::syntax::Diagnostic;
use crate::wording::WindowFault;
use crate::{export, files};
use std::path::{Path, PathBuf};

pub struct ExportFiles(Vec<(PathBuf, Vec<u8>)>);

impl ExportFiles {
    /// Names the files. Several are numbered, as on the command line.
    pub fn new(path: &Path, contents: Vec<Vec<u8>>) -> Result<Self, Diagnostic> {
        let files = export::paths(path, contents.len()).into_iter().zip(contents).collect();
        Ok(Self(
            fs::packed(path, files).map_err(|error| WindowFault::NotPacked(error.to_string()))?,
        ))
    }

    /// Lists the files that writing would replace, other than the one that the user chose.
    pub fn unapproved(&self, chosen: &Path) -> Vec<PathBuf> {
        let paths = self.0.iter().map(|(path, _)| path);
        paths
            .filter(|path| *path != chosen && matches!(fs::exists(path), Ok(true)))
            .cloned()
            .collect()
    }

    /// Writes the files, and returns a sentence that says so.
    pub fn write(&self) -> Result<String, Diagnostic> {
        for (path, bytes) in &self.0 {
            files::write_file(path, bytes)?;
        }
        let kilobytes = self.0.iter().map(|(_, bytes)| bytes.len()).sum::<usize>().div_ceil(1000);
        let what = match &self.0[..] {
            [(first, _), .., (last, _)] => {
                format!("{} files, from {} to {}", self.0.len(), first.display(), last.display())
            }
            files => files.iter().map(|(path, _)| path.display().to_string()).collect(),
        };
        let verb = if IS_BROWSER { "Downloaded" } else { "Wrote" };
        Ok(format!("{verb} {what} ({kilobytes} kB)."))
    }
}
