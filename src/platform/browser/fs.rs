//! Stands in for a file system. A path names one of three things:
//!
//! - `storage:/…` is in the browser's storage, which lasts from visit to visit. The folder
//!   `storage:/session` is each tab's own;
//! - `/…` is on the site, and can be read once [`read_settled`](super::read_settled) has fetched it;
//! - any other is a file that the visitor has opened or dropped, known by its name alone. Writing one is a
//!   download.

use crate::platform::LockAttempt;
use std::io::{self, Cursor, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::js_sys;

const STORAGE: &str = "storage:";

#[wasm_bindgen(raw_module = "./files.js")]
extern "C" {
    #[wasm_bindgen(catch, js_name = identify)]
    fn identify(path: &str) -> Result<String, JsValue>;
    #[wasm_bindgen(catch, js_name = readFile)]
    fn read_file(path: &str) -> Result<Vec<u8>, JsValue>;
    fn download(name: &str, bytes: &[u8]);
}

#[wasm_bindgen(raw_module = "./storage.js")]
extern "C" {
    #[wasm_bindgen(catch, js_name = readStored)]
    fn read_stored(path: &str) -> Result<String, JsValue>;
    #[wasm_bindgen(catch, js_name = storedAt)]
    fn stored_at(path: &str) -> Result<f64, JsValue>;
    #[wasm_bindgen(catch)]
    fn store(path: &str, text: &str) -> Result<(), JsValue>;
    #[wasm_bindgen(js_name = removeStored)]
    fn remove_stored(path: &str);
    #[wasm_bindgen(js_name = listStored)]
    fn list_stored(folder: &str) -> Vec<String>;
    #[wasm_bindgen(catch, js_name = takeLock)]
    fn take_lock(path: &str) -> Result<Option<bool>, JsValue>;
    #[wasm_bindgen(js_name = holdsLock)]
    fn holds_lock(path: &str) -> bool;
    #[wasm_bindgen(js_name = uniqueName)]
    fn unique_name() -> String;
}

pub(super) fn in_storage(name: &str) -> PathBuf {
    Path::new(STORAGE).join(name)
}

pub fn open(path: &Path) -> io::Result<impl Read> {
    read(path).map(Cursor::new)
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    match path.starts_with(STORAGE) {
        true => read_stored(&path.to_string_lossy()).map(String::into_bytes),
        false => read_file(&path.to_string_lossy()),
    }
    .map_err(io_error)
}

/// Whether a write would replace something. A download never does.
pub fn exists(path: &Path) -> io::Result<bool> {
    Ok(path.starts_with(STORAGE) && read(path).is_ok())
}

pub fn plain_length(path: &Path) -> io::Result<Option<u64>> {
    Ok(Some(read(path)?.len() as u64))
}

pub fn canonical(path: &Path) -> io::Result<PathBuf> {
    identify(&path.to_string_lossy()).map(PathBuf::from).map_err(io_error)
}

pub fn written(path: &Path) -> io::Result<WriteTime> {
    Ok(stored_at(&path.to_string_lossy()).map_err(io_error)? as WriteTime)
}

pub type WriteTime = u64;

pub fn working_folder() -> PathBuf {
    PathBuf::new()
}

pub fn session_folder() -> Option<PathBuf> {
    Some(in_storage("session"))
}

pub fn list(folder: &Path) -> io::Result<Vec<PathBuf>> {
    Ok(list_stored(&folder.to_string_lossy()).into_iter().map(PathBuf::from).collect())
}

/// Packs several files into one archive, as a browser blocks a run of downloads.
pub fn packed(name: &Path, files: Vec<(PathBuf, Vec<u8>)>) -> io::Result<Vec<(PathBuf, Vec<u8>)>> {
    if files.len() < 2 {
        return Ok(files);
    }
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (path, bytes) in files {
        archive.start_file(file_name(&path), zip::write::SimpleFileOptions::default())?;
        archive.write_all(&bytes)?;
    }
    Ok(vec![(name.with_extension("zip"), archive.finish()?.into_inner())])
}

pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if path.starts_with(STORAGE) {
        let text = str::from_utf8(bytes).map_err(io::Error::other)?;
        return store(&path.to_string_lossy(), text).map_err(io_error);
    }
    download(&file_name(path), bytes);
    Ok(())
}

/// Does nothing, as the storage has no folders to make.
pub fn create_dir_all(_: &Path) -> io::Result<()> {
    Ok(())
}

pub fn remove_file(path: &Path) -> io::Result<()> {
    remove_stored(&path.to_string_lossy());
    Ok(())
}

pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    replace(to, &read(from)?)?;
    remove_file(from)
}

/// A lock in the storage, which names the tab that holds it.
pub struct Lock(String);

impl Lock {
    pub fn create_in(folder: &Path) -> io::Result<(Self, PathBuf)> {
        let path = folder.join(unique_name()).with_extension("lock");
        match Self::try_take(&path)? {
            LockAttempt::Taken(lock) => Ok((lock, path)),
            LockAttempt::Held | LockAttempt::Unknown => Err(ErrorKind::WouldBlock.into()),
        }
    }

    pub fn try_take(path: &Path) -> io::Result<LockAttempt> {
        let path = path.to_string_lossy();
        Ok(match take_lock(&path).map_err(io_error)? {
            Some(true) => LockAttempt::Taken(Self(path.into())),
            Some(false) => LockAttempt::Held,
            None => LockAttempt::Unknown,
        })
    }

    /// A page that comes back from the browser's history takes back the locks that it had.
    pub fn is_lost(&self) -> bool {
        !holds_lock(&self.0)
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        if !self.is_lost() {
            remove_stored(&self.0);
        }
    }
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

fn io_error(thrown: JsValue) -> io::Error {
    let error: js_sys::Error = thrown.unchecked_into();
    let kind = match String::from(error.name()).as_str() {
        "NotFoundError" => ErrorKind::NotFound,
        "QuotaExceededError" => ErrorKind::QuotaExceeded,
        _ => ErrorKind::Other,
    };
    io::Error::new(kind, String::from(error.message()))
}
