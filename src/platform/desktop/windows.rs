//! What only Windows needs.

use std::io::{self, ErrorKind};
use std::time::Duration;

const RETRIES: u32 = 10;
const FIRST_WAIT: Duration = Duration::from_millis(2);
const SHARING_VIOLATION: i32 = 32;
const LOCK_VIOLATION: i32 = 33;

/// Tries a change to a file for about two seconds. A virus scanner or an indexer often holds a new file for a
/// moment, and until it lets go the file cannot be renamed, replaced or removed.
pub fn patiently(change: impl Fn() -> io::Result<()>) -> io::Result<()> {
    let is_locked = |error: &io::Error| {
        error.kind() == ErrorKind::PermissionDenied
            || matches!(error.raw_os_error(), Some(SHARING_VIOLATION | LOCK_VIOLATION))
    };
    for attempt in 0..RETRIES {
        match change() {
            Err(error) if is_locked(&error) => std::thread::sleep(FIRST_WAIT * (1 << attempt)),
            outcome => return outcome,
        }
    }
    change()
}

/// Closes the console that Windows opens for a program that is started from Explorer, and returns whether there
/// is none now. lambox stays a console program, since a shell would neither wait for the commands of any other
/// kind nor show what they print. The newest Windows reads in the manifest that it need not open one at all.
#[cfg(feature = "window")]
pub fn leave_own_console() -> bool {
    use windows_sys::Win32::System::Console::{FreeConsole, GetConsoleProcessList};
    let mut processes = [0; 2];
    // SAFETY: The list has room for as many processes as the call is told, and `FreeConsole` takes nothing.
    unsafe {
        match GetConsoleProcessList(processes.as_mut_ptr(), processes.len() as u32) {
            0 => true,
            1 => FreeConsole() != 0,
            _ => false,
        }
    }
}

/// Shows an error that there is no console to print.
#[cfg(feature = "window")]
pub fn alert(message: &str) {
    let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error);
    dialog.set_title("lambox").set_description(message).show();
}

#[cfg(test)]
mod tests {
    use crate::files::write_file;
    use crate::platform::fs;
    use std::os::windows::fs::OpenOptionsExt;
    use std::time::Duration;

    #[test]
    fn a_file_that_is_locked_for_a_moment_is_replaced() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.lam");
        std::fs::write(&path, "old").unwrap();
        // As a virus scanner does, this lets others read and write the file, and not replace it.
        let held = std::fs::File::options().read(true).share_mode(3).open(&path).unwrap();
        assert!(write_file(&path, b"new").is_err());
        assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);

        std::thread::spawn(move || {
            std::thread::sleep(Duration::from_millis(200));
            drop(held);
        });
        write_file(&path, b"new").unwrap();
        assert_eq!(std::fs::read(&path).unwrap(), b"new");
    }

    #[test]
    fn a_canonical_path_is_written_as_people_write_it() {
        let path = fs::canonical(&std::env::temp_dir()).unwrap();
        assert_eq!(&path.to_str().unwrap()[1..3], ":\\");
    }
}
