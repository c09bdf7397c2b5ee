//! Reading source files, and writing any file so that a failure leaves the old one whole.

use crate::limits::{Limit, Limits};
use crate::syntax::{Diagnostic, last_line};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

/// A longer chain of symbolic links is taken for a circle.
const MOST_LINKS: usize = 40;

/// Reads source text, stopping at the limit so that an endless stream does no harm.
pub fn read_source(reader: impl Read, limits: Limits) -> Result<String, Diagnostic> {
    let (mut bytes, most) = (Vec::new(), limits.source_mib << 20);
    reader
        .take(most as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| Diagnostic::error(error.to_string()))?;
    check_length(bytes.len(), limits)?;
    decode(&bytes)
}

/// Refuses a source text of this many bytes if that is over the limit.
pub fn check_length(bytes: usize, limits: Limits) -> Result<(), Diagnostic> {
    if bytes > limits.source_mib << 20 {
        let limit = Limit::Source(limits.source_mib);
        return Err(Diagnostic::from(limit).hint(limit.advice()));
    }
    Ok(())
}

pub fn read_file(path: &Path, limits: Limits) -> Result<String, Diagnostic> {
    let file = fs::File::open(path).map_err(|error| Diagnostic::error(error.to_string()));
    file.and_then(|file| read_source(file, limits)).map_err(|error| Diagnostic {
        message: format!("cannot read {}: {}", path.display(), error.message),
        ..error
    })
}

/// Decodes UTF-8, UTF-16 or Windows-1252. The text has no byte-order mark, and its lines end in `\n`.
fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess_encoding(bytes), 0));
    let (text, is_damaged) = encoding.decode_without_bom_handling(&bytes[mark..]);
    let text = text
        .replace("\r\r\n", "\n")
        .replace("\r\n", "\n")
        .replace(['\r', '\u{85}', '\u{2028}', '\u{2029}'], "\n");
    let Some(fault) = text.find(|c| c == '\0' || (is_damaged && c == char::REPLACEMENT_CHARACTER))
    else {
        return Ok(text);
    };
    let line = last_line(&text[..fault]);
    Err(Diagnostic::error(format!("line {line} is not {} text", encoding.name()))
        .hint("save the file as plain text, in UTF-8"))
}

fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    // In UTF-16 half of each ASCII letter is zero.
    let zeros =
        |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    // A file with some good UTF-8 in it is damaged UTF-8, and would be misread as anything else.
    let is_utf8 = || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) || bytes.is_ascii();
    match [zeros(0), zeros(1)] {
        [even, odd] if odd > even && 8 * odd > bytes.len() => UTF_16LE,
        [even, odd] if even > odd && 8 * even > bytes.len() => UTF_16BE,
        _ if is_utf8() => UTF_8,
        _ => WINDOWS_1252,
    }
}

pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    replace(path, bytes).map_err(|error| {
        let failure = Diagnostic::error(format!("cannot write {}: {error}", path.display()));
        failure.hint(match error.kind() {
            io::ErrorKind::NotFound => "its folder must exist",
            io::ErrorKind::IsADirectory => "give the name of a file in that folder",
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
                "free some space, or choose a file on another disk"
            }
            io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem => {
                "choose a file that you may write, in a folder that you may write in"
            }
            _ => "try another file",
        })
    })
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
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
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
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&path).map(drop).map_err(|error| error.error)
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;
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
    #[cfg(target_os = "linux")]
    fn a_full_disk_is_called_full() {
        let error = write_file(Path::new("/dev/full"), b"text").unwrap_err();
        assert!(error.hints[0].contains("free some space"), "{error:?}");
    }
}
