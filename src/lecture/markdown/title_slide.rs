//! What becomes of the fields of a lecture.

use super::MarkdownReader;
use super::front_matter::{self, Field, FrontMatter};
use crate::lecture::contents::{BlockKind, Contents, SlidePanel, TextBlock};
use crate::scene::{Face, Paint};
use crate::views::TextRun;
use crate::wording::LectureFault;
use rustc_hash::FxHashSet;

impl MarkdownReader<'_> {
    /// Makes the title slide, if there is a field to show. `settings` are the fields of single slides.
    pub(super) fn title_slide(&mut self, front_matter: &FrontMatter, settings: &[Field]) {
        self.warn_of_unread(&front_matter.fields, settings);
        if let Some(field) = front_matter.field(front_matter::DEFINITIONS) {
            let values: String = field.values.join("\n");
            // Pandoc lets a block of raw LaTeX stand here.
            let lines =
                values.split_inclusive('\n').filter(|line| !line.trim_start().starts_with("```"));
            for warning in self.macros.learn_preamble(&lines.collect::<String>()) {
                self.report(warning, field.line);
            }
        }
        let mut contents = Contents { is_part: true, ..Contents::default() };
        let mut blocks: Vec<TextBlock> = Vec::new();
        for field in front_matter::SHOWN.into_iter().filter_map(|key| front_matter.field(key)) {
            let mut runs: Vec<TextRun> = self.read_line(&field.values.join(", "), field.line);
            if matches!(&*field.key, "institute" | "date") {
                runs.iter_mut().for_each(|run| run.paint = Paint::Muted);
            }
            match &*field.key {
                "title" => {
                    let plain = runs.iter_mut().filter(|run| run.face == Face::Text);
                    plain.for_each(|run| run.face = Face::Strong);
                    contents.title = runs;
                }
                _ => blocks.push(TextBlock::new(BlockKind::Paragraph(runs))),
            }
        }
        if !contents.title.is_empty() || !blocks.is_empty() {
            contents.bands.push(vec![SlidePanel { blocks, ..SlidePanel::default() }]);
            contents.notes = self.read_notes();
            self.parsed.slides.push((contents, front_matter.fields[0].line));
        }
    }

    /// Warns of each key that has no effect, where it is first given.
    fn warn_of_unread(&mut self, fields: &[Field], settings: &[Field]) {
        let is_read = |key: &str| {
            key == front_matter::DEFINITIONS
                || front_matter::SHOWN.contains(&key)
                || front_matter::HEEDED.contains(&key)
        };
        let mut seen: FxHashSet<&str> = FxHashSet::default();
        for field in fields.iter().filter(|field| !is_read(&field.key)).chain(settings) {
            if seen.insert(&field.key) {
                self.report(LectureFault::UnknownField(field.key.clone()), field.line);
            }
        }
    }
}
