//! The file system.

#[cfg(windows)]
use super::windows::patiently;
use crate::platform::LockAttempt;
use std::fs::{self, File, TryLockError};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

pub use std::fs::create_dir_all;

/// A longer chain of symbolic links is taken for a circle.
const MOST_LINKS: usize = 40;

pub fn open(path: &Path) -> io::Result<impl Read> {
    File::open(path)
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    fs::read(path)
}

pub fn exists(path: &Path) -> io::Result<bool> {
    path.try_exists()
}

/// Returns the length of a file, or `None` for a folder, a pipe or a device.
pub fn plain_length(path: &Path) -> io::Result<Option<u64>> {
    let metadata = fs::metadata(path)?;
    Ok(metadata.is_file().then_some(metadata.len()))
}

/// Returns the one path by which a file is known. On Windows it has no `\\?\` in front, unless it
/// needs that.
pub fn canonical(path: &Path) -> io::Result<PathBuf> {
    dunce::canonicalize(path)
}

/// Returns a value that is greater for a file that was written later.
pub fn written(path: &Path) -> io::Result<WriteTime> {
    fs::metadata(path)?.modified()
}

pub type WriteTime = std::time::SystemTime;

/// Returns the working folder, or the empty path if it is gone.
pub fn working_folder() -> PathBuf {
    std::env::current_dir().unwrap_or_default()
}

/// Returns a folder that only this window sees, and that outlasts a reload. Only a tab has one.
pub fn session_folder() -> Option<PathBuf> {
    None
}

pub fn list(folder: &Path) -> io::Result<Vec<PathBuf>> {
    fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect()
}

/// Returns the files that deliver these to the user. `name` is what the user has called them
/// together.
pub fn packed(_name: &Path, files: Vec<(PathBuf, Vec<u8>)>) -> io::Result<Vec<(PathBuf, Vec<u8>)>> {
    Ok(files)
}

pub fn rename(from: &Path, to: &Path) -> io::Result<()> {
    patiently(|| fs::rename(from, to))
}

pub fn remove_file(path: &Path) -> io::Result<()> {
    patiently(|| fs::remove_file(path))
}

/// Elsewhere than on Windows, a file can be changed while another program has it open.
#[cfg(not(windows))]
fn patiently(change: impl Fn() -> io::Result<()>) -> io::Result<()> {
    change()
}

/// Follows symbolic links to the file that they name, which need not exist yet.
fn link_target(path: &Path) -> io::Result<PathBuf> {
    let mut path = path.to_path_buf();
    for _ in 0..MOST_LINKS {
        if !path.is_symlink() {
            return Ok(path);
        }
        path = path.parent().unwrap_or(Path::new("")).join(fs::read_link(&path)?);
    }
    Err(io::Error::other("its symbolic links go in a circle"))
}

/// Writes beside the file and then renames. A symbolic link and the permissions are kept.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    replace_with_sync(path, bytes, File::sync_all)
}

fn replace_with_sync(
    path: &Path,
    bytes: &[u8],
    sync: impl Fn(&File) -> io::Result<()>,
) -> io::Result<()> {
    let existing = match fs::metadata(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        found => Some(found?),
    };
    match &existing {
        Some(metadata) if !metadata.is_file() => return fs::write(path, bytes),
        Some(metadata) if metadata.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    let path = link_target(path)?;
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    // It gets the permissions of any new file, and not the private mode of a temporary one.
    let mut draft = tempfile::Builder::new()
        .prefix(".lambox")
        .make_in(folder.unwrap_or(Path::new(".")), |draft| fs::File::create_new(draft))?;
    draft.write_all(bytes)?;
    // Where all files have the same permissions, as on FAT, setting them may be refused.
    if let Some(metadata) = existing
        && metadata.permissions() != draft.as_file().metadata()?.permissions()
    {
        if_supported(draft.as_file().set_permissions(metadata.permissions()))?;
    }
    if_supported(sync(draft.as_file()))?;
    let mut draft = draft.into_temp_path();
    rename(&draft, &path)?;
    draft.disable_cleanup(true);
    Ok(())
}

/// Forgives a file system that lacks an operation, as some network shares do. Any other failure may
/// mean that the new file is not whole, so it must not replace the old one.
fn if_supported(outcome: io::Result<()>) -> io::Result<()> {
    // The standard library has no kind for ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED, for
    // ENOTTY, or for the ENOTSUP of macOS.
    const CODES: &[i32] = match (cfg!(windows), cfg!(target_os = "macos")) {
        (true, _) => &[1, 50],
        (_, true) => &[25, 45],
        _ => &[25],
    };
    outcome.or_else(|error| match error.kind() {
        io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput => Ok(()),
        _ if error.raw_os_error().is_some_and(|code| CODES.contains(&code)) => Ok(()),
        _ => Err(error),
    })
}

/// A lock that the system frees however the window ends.
pub struct Lock(File);

impl Lock {
    /// Takes a new lock in a folder, and returns it with its path, which ends in `.lock`.
    pub fn create_in(folder: &Path) -> io::Result<(Self, PathBuf)> {
        let unique = tempfile::Builder::new()
            .prefix("")
            .rand_bytes(12)
            .suffix(".lock")
            .tempfile_in(folder)?;
        let (file, path) = unique.keep()?;
        match file.try_lock() {
            Err(TryLockError::WouldBlock) => Err(io::ErrorKind::WouldBlock.into()),
            // Where there are no locks, no other window takes a draft away either.
            Ok(()) | Err(TryLockError::Error(_)) => Ok((Self(file), path)),
        }
    }

    pub fn try_take(path: &Path) -> io::Result<LockAttempt> {
        let file = File::options().write(true).create(true).truncate(false).open(path)?;
        Ok(match file.try_lock() {
            Ok(()) => LockAttempt::Taken(Self(file)),
            Err(TryLockError::WouldBlock) => LockAttempt::Held,
            Err(TryLockError::Error(_)) => LockAttempt::Unknown,
        })
    }

    /// Whether another window has taken the lock away, which can happen only in a browser.
    pub fn is_lost(&self) -> bool {
        false
    }
}

impl Drop for Lock {
    fn drop(&mut self) {
        // A child process may share the file for a moment. If this fails, closing frees the lock.
        _ = self.0.unlock();
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
    use crate::files::write_file;
    use std::os::unix::fs::{PermissionsExt, symlink};

    #[test]
    fn writing_keeps_links_and_permissions_and_leaves_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("a.lam"), folder.path().join("link.lam"));
        fs::write(&file, "old").unwrap();
        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        symlink(&file, &link).unwrap();
        write_file(&link, b"new").unwrap();
        assert_eq!(fs::read_to_string(&file).unwrap(), "new");
        assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, 0o640);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);

        fs::set_permissions(&file, fs::Permissions::from_mode(0o440)).unwrap();
        assert!(write_file(&file, b"newer").unwrap_err().message.contains("permission denied"));
        assert_eq!(fs::read_to_string(&file).unwrap(), "new");
    }

    #[test]
    fn a_dangling_link_is_written_through() {
        let folder = tempfile::tempdir().unwrap();
        let [file, middle, link] = ["a.lam", "b.lam", "c.lam"].map(|name| folder.path().join(name));
        symlink("a.lam", &middle).unwrap();
        symlink(&middle, &link).unwrap();
        write_file(&link, b"new").unwrap();
        assert!(link.is_symlink() && middle.is_symlink());
        assert_eq!(fs::read_to_string(&file).unwrap(), "new");

        fs::remove_file(&file).unwrap();
        symlink(&link, &file).unwrap();
        assert!(write_file(&link, b"new").is_err() && link.is_symlink());
    }

    #[test]
    fn a_disk_that_cannot_sync_is_written_to_and_one_that_fails_keeps_the_old_file() {
        const EIO: i32 = 5;
        const EINVAL: i32 = 22;
        const ENOTTY: i32 = 25;
        const ENOSPC: i32 = 28;
        const ENOTSUP: i32 = if cfg!(target_os = "macos") { 45 } else { 95 };
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("a.lam");
        for (code, kept) in
            [(ENOTSUP, "new"), (EINVAL, "new"), (ENOTTY, "new"), (EIO, "old"), (ENOSPC, "old")]
        {
            fs::write(&file, "old").unwrap();
            let saved =
                replace_with_sync(&file, b"new", |_| Err(io::Error::from_raw_os_error(code)));
            assert_eq!(saved.is_ok(), kept == "new", "{code}");
            assert_eq!(fs::read_to_string(&file).unwrap(), kept, "{code}");
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
        }
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_full_disk_is_called_full() {
        let error = write_file(Path::new("/dev/full"), b"text").unwrap_err();
        assert!(
            error.hints[0]
                .text(crate::front_end::FrontEnd::CommandLine)
                .contains("free some space"),
            "{error:?}"
        );
    }
}
