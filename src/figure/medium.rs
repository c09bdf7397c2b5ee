//! What a figure is shown on.

use crate::syntax::{Diagnostic, Severity};
use crate::wording::FigureFault;

/// The medium decides how much of a reduction is recorded, and what becomes of a request that
/// cannot be met.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    File { is_animated: bool },
    Slide,
    Window,
}

/// The parts of a request that a figure has gone without.
pub(super) struct Concessions {
    pub medium: Medium,
    pub warnings: Vec<Diagnostic>,
}

impl Concessions {
    /// Goes on with a warning if the medium allows it. A file is exactly what was asked for or
    /// nothing, while the window shows what it can.
    pub fn concede(&mut self, fault: FigureFault) -> Result<(), Diagnostic> {
        let goes_on: bool = match self.medium {
            Medium::File { .. } => false,
            Medium::Slide => fault.is_pardoned_on_slides(),
            Medium::Window => true,
        };
        if !goes_on {
            return Err(fault.into());
        }
        self.warnings.push(Diagnostic { severity: Severity::Warning, ..fault.into() });
        Ok(())
    }
}
