//! `lambox filter`.

use super::output::standard_output;
use super::report::Reporter;
use super::{Status, report_output_error};
use crate::lecture::pandoc::{self, Report};
use crate::wording::FilterFault;
use serde_json::Value;
use std::io::{self, Read, Write};
use std::path::Path;

/// A longer input is cut off, and so is no JSON.
const MOST_BYTES: u64 = 512 << 20;

/// Returns the name of the output format, if Pandoc has run lambox with that as its one argument.
pub fn format_from_pandoc(argument: Option<&Path>) -> Option<&str> {
    let is_name = |word: &&str| word.bytes().all(|c| c.is_ascii_alphanumeric() || c == b'_');
    argument?.to_str().filter(is_name).filter(|_| std::env::var_os("PANDOC_VERSION").is_some())
}

pub fn run(format: &str) -> Status {
    let mut document: Value = match serde_json::from_reader(io::stdin().lock().take(MOST_BYTES)) {
        Ok(document) => document,
        Err(error) => {
            return Reporter::default().report(&FilterFault::NoDocument(error.to_string()).into());
        }
    };
    let report = |Report { text, diagnostic }: Report| {
        Reporter::of_lecture("lambox", &text).report(&diagnostic)
    };
    let status: Option<Status> =
        pandoc::filter(&mut document, format).into_iter().map(report).max();
    if let Some(status) = status.filter(|status| *status != Status::Done) {
        return status;
    }
    let mut out = standard_output();
    match writeln!(out, "{document}").and_then(|()| out.flush()) {
        Ok(()) => Status::Done,
        Err(error) => report_output_error(&error),
    }
}
