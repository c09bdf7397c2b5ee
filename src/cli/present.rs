//! `lambox present`.

use super::args::PresentOptions;
use super::progress::with_progress;
use super::report::Reporter;
use super::wording::CommandFault;
use super::{Status, window};
use crate::files;
use crate::lecture::{BUILT_IN, Lecture};
use crate::limits::Limits;
use crate::syntax::Severity;

pub fn run(options: &PresentOptions) -> Status {
    let (name, text) = match &options.lecture {
        None => ("the built-in lecture".into(), BUILT_IN.into()),
        Some(path) => match files::read_file(path, Limits::DEFAULT) {
            Ok(text) => (path.display().to_string(), text),
            Err(error) => return Reporter::default().report(&error),
        },
    };
    let source = Reporter::of_lecture(&name, &text);
    let lecture = match Lecture::parse(&text, options.lecture.as_deref()) {
        Ok(lecture) => lecture,
        Err(errors) => return source.report_all(errors.iter()),
    };
    lecture.warnings.iter().for_each(|warning| _ = source.report(warning));
    let warnings = lecture.warnings.iter().filter(|it| it.severity == Severity::Warning);
    if let count @ 1.. = warnings.count()
        && options.strict
    {
        return source.report(&CommandFault::Strict(count).into());
    }
    let Some(path) = &options.output else {
        return window::present(options.lecture.clone());
    };
    let bytes = match path.extension().is_some_and(|extension| extension == "md") {
        // A hand-out can be made again, but a lecture is someone's work.
        true if path.exists() && !options.force => {
            Err(CommandFault::LectureExists(path.clone()).into())
        }
        true => Ok(text.into()),
        false => with_progress(|progress| lecture.handout(path, options.theme, progress)),
    };
    bytes
        .and_then(|bytes| files::write_file(path, &bytes))
        .map_or_else(|error| source.report(&error), |()| Status::Done)
}
