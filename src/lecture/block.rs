//! What a `lambox` block stands for, in a lecture or in a document of Pandoc's.

use super::definitions::Definitions;
use super::spec::{BlockOptions, BlockView};
use crate::syntax::{Diagnostic, SystemChoice, outline};
use std::path::PathBuf;

pub struct ReadBlock {
    /// It is code, a figure, an exercise or hidden.
    pub view: BlockView,
    /// The definitions that hold before the block, which its figure is made with.
    pub before: Definitions,
    /// Their spans count from the start of the block.
    pub remarks: Vec<Diagnostic>,
    /// The files that this block and the earlier ones import.
    pub imports: Vec<PathBuf>,
}

impl ReadBlock {
    /// Reads a block that is not one of rules, and adds what it defines to `definitions`.
    pub fn new(
        text: &str,
        options: &BlockOptions,
        definitions: &mut Definitions,
    ) -> Result<Self, Diagnostic> {
        let (program, entry) = definitions.read_block(text)?;
        let remarks = program.remarks.iter().map(|remark| program.sources.localized(remark.into()));
        let is_in_block =
            |remark: &Diagnostic| remark.labels.iter().all(|label| label.span.end() <= text.len());
        let before: Definitions = definitions.clone();
        definitions.learn(&program, text);
        let declares: bool = !outline(text).is_empty() || program.system != SystemChoice::default();
        let is_code: bool =
            entry.map_or(declares, |entry| program.entries[entry].defines.is_some());
        let view: BlockView =
            options.view.unwrap_or(if is_code { BlockView::Code } else { BlockView::Figure });
        if matches!(view, BlockView::Code | BlockView::Hidden) {
            definitions.system = definitions.system_of(program.system);
        }
        let imports: Vec<PathBuf> = program.sources.paths.clone();
        Ok(Self { view, before, remarks: remarks.filter(is_in_block).collect(), imports })
    }
}
