//! Standard output, for commands whose work must not depend on who reads it.

use std::io::{self, BufWriter, ErrorKind, StdoutLock, Write};

pub fn standard_output() -> BufWriter<Output> {
    BufWriter::new(Output { stream: Some(io::stdout().lock()) })
}

/// A reader that closes the pipe, as `| head` does, has all that it wants. The rest of the output is then
/// thrown away, but the command goes on, so that it writes all its files and gives its true status.
pub struct Output {
    stream: Option<StdoutLock<'static>>,
}

impl Output {
    fn attempt(
        &mut self,
        action: impl FnOnce(&mut StdoutLock) -> io::Result<()>,
    ) -> io::Result<()> {
        match self.stream.as_mut().map_or(Ok(()), action) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => {
                self.stream = None;
                Ok(())
            }
            outcome => outcome,
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.attempt(|stream| stream.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.attempt(|stream| stream.flush())
    }
}
