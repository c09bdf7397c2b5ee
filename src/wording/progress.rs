//! The count of steps that stands in front of a caption.

use crate::reduce::{RunProgress, RunStage};

impl RunProgress {
    pub fn phrase(self) -> String {
        let of_all: String = self.total.map(|total| format!(" of {total}")).unwrap_or_default();
        match self.stage {
            RunStage::Before(number) => format!("Step {number}{of_all}"),
            RunStage::CatchingUp(0) => "NEAL catches up".into(),
            RunStage::CatchingUp(done) => format!("Step {done}{of_all}, NEAL catches up"),
            RunStage::Alone(0) => "NEAL alone".into(),
            RunStage::Alone(done) => format!("NEAL alone, after step {done}"),
            RunStage::After(0) => "No step".into(),
            RunStage::After(1) => "After 1 step".into(),
            RunStage::After(done) => format!("After {done} steps"),
        }
    }
}
