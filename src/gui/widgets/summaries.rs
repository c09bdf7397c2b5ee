//! The words and colours for what is known of an entry.

use crate::gui::state::EntrySummary;
use crate::scene::Paint;
use crate::syntax::Severity;

pub fn summary_text(summary: &EntrySummary) -> (String, Paint) {
    match summary {
        EntrySummary::Typed(ty) => (format!("` : {ty}`"), Paint::Muted),
        EntrySummary::Untypable(reason) => (format!("  {reason}"), Paint::Cut),
        EntrySummary::Failed(message) => (format!("  error: {message}"), Paint::Cut),
        EntrySummary::Skipped => (String::new(), Paint::Muted),
    }
}

pub fn severity_paint(severity: Severity) -> Paint {
    match severity {
        Severity::Note => Paint::Muted,
        Severity::Warning => Paint::Level(2),
        Severity::Error | Severity::Limit => Paint::Cut,
    }
}
