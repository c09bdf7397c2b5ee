//! Reading source files, and writing any file so that a failure leaves the old one whole.

use crate::limits::{Limit, SOURCE_BYTES};
use crate::syntax::Diagnostic;
use std::fs;
use std::io::{self, Read, Write};
use std::path::Path;

/// Reads source text, stopping at the limit so that an endless stream does no harm.
pub fn read_source(reader: impl Read) -> Result<String, Diagnostic> {
    let mut bytes = Vec::new();
    let read = reader.take(SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|error| Diagnostic::error(error.to_string()))?;
    if bytes.len() > SOURCE_BYTES {
        return Err(Limit::Source.into());
    }
    String::from_utf8(bytes).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = 1 + valid.iter().filter(|&&byte| byte == b'\n').count();
        Diagnostic::error(format!("line {line} is not UTF-8 text")).hint("save the file as UTF-8")
    })
}

pub fn read_file(path: &Path) -> Result<String, Diagnostic> {
    let file = fs::File::open(path).map_err(|error| Diagnostic::error(error.to_string()));
    file.and_then(read_source).map_err(|error| Diagnostic {
        message: format!("cannot read {}: {}", path.display(), error.message),
        ..error
    })
}

pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Diagnostic> {
    replace(path, bytes).map_err(|error| {
        let hint = match error.kind() {
            io::ErrorKind::NotFound => "its folder must exist",
            io::ErrorKind::IsADirectory => "give the name of a file in that folder",
            _ => "choose a file that you may write, in a folder that you may write in",
        };
        Diagnostic::error(format!("cannot write {}: {}", path.display(), error.kind())).hint(hint)
    })
}

/// Writes beside the file and then renames. A symbolic link and the permissions are kept.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let existing = fs::metadata(&path).ok();
    match &existing {
        Some(metadata) if !metadata.is_file() => return fs::write(&path, bytes),
        Some(metadata) if metadata.permissions().readonly() => {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        _ => {}
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
    // Created as any file is, and not with the private mode of a temporary one.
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
}
