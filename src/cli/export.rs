//! `lambox export`.

use super::args::ExportOptions;
use super::job::{CommandError, QueryJob};
use super::progress::with_progress;
use super::refusal;
use super::status::Status;
use crate::Format;
use crate::export::suffixed;
use std::io::Write;

pub fn run(
    job: &QueryJob,
    flags: &ExportOptions,
    out: &mut dyn Write,
) -> Result<Status, CommandError> {
    let format = Format::of(&flags.output).map_err(|error| job.query.error(error))?;
    let rendering =
        with_progress(|progress| job.query.render_with_progress(&flags.figure(), format, progress));
    let rendering = match rendering {
        Ok(rendering) => rendering,
        Err(error) => return refusal::write(job, error, false, out),
    };
    job.reporter.messages(rendering.remarks());
    let path = match job.number {
        Some(number) => suffixed(&flags.output, &number.to_string()),
        None => flags.output.clone(),
    };
    for written in rendering.write(path)? {
        writeln!(out, "{}", written.display())?;
    }
    Ok(Status::Done)
}
