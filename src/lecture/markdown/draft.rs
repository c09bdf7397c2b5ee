//! A slide part-way through being read: where the next block goes, and how the next word looks.

use crate::lecture::contents::{BlockKind, Contents, SlidePanel, TextBlock};
use crate::scene::{Face, Paint};
use crate::views::TextRun;
use pulldown_cmark::{Alignment, HeadingLevel, Tag, TagEnd};
use std::sync::Arc;

/// What a pair of lines `:::` encloses.
#[derive(Clone, Copy, PartialEq)]
pub enum Division {
    Columns,
    Column,
    Notes,
    /// The division's list items appear one at a time.
    Incremental,
    Plain,
}

#[derive(Default)]
pub struct SlideDraft {
    pub contents: Contents,
    pub runs: Vec<TextRun>,
    strong: usize,
    emphasis: usize,
    pub struck: usize,
    pub address: Option<Arc<str>>,
    quotes: usize,
    /// For each open list, this has the number of its next item if it is numbered.
    lists: Vec<Option<u64>>,
    bullet: Option<String>,
    table: (Vec<Vec<Vec<TextRun>>>, Vec<Alignment>),
    pub divisions: Vec<Division>,
    /// Whether the last band has ended, so that the next block starts another.
    is_band_closed: bool,
    /// Whether the last block is a row of images that the next image may join.
    pub is_in_row: bool,
}

impl SlideDraft {
    /// Gives a run the look of the text around it.
    pub fn styled(&self, run: TextRun) -> TextRun {
        let is_coloured = self.emphasis > 0 || self.address.is_some();
        let paint = if is_coloured { Paint::Level(1) } else { run.paint };
        TextRun { paint, address: self.address.clone(), is_struck: self.struck > 0, ..run }
    }

    pub fn face(&self) -> Face {
        if self.strong > 0 { Face::Strong } else { Face::Text }
    }

    pub fn add(&mut self, run: TextRun) {
        self.is_in_row &= run.text.trim_start().is_empty();
        self.runs.push(self.styled(run));
    }

    pub fn write(&mut self, text: &str) {
        self.add(TextRun::new(text, self.face(), Paint::Ink));
    }

    /// Whether the runs so far belong to a cell of a table, where no block can stand.
    pub fn is_in_line(&self) -> bool {
        !self.table.1.is_empty()
    }

    pub fn panel(&mut self) -> &mut SlidePanel {
        let bands = &mut self.contents.bands;
        if bands.is_empty() || std::mem::take(&mut self.is_band_closed) {
            bands.push(vec![SlidePanel::default()]);
        }
        bands.last_mut().and_then(|band| band.last_mut()).expect("a band is made with a panel")
    }

    pub fn put(&mut self, kind: BlockKind) {
        self.end_paragraph();
        self.place(kind);
    }

    pub fn end_paragraph(&mut self) {
        let mut runs = std::mem::take(&mut self.runs);
        let is_blank = |run: &TextRun| run.text.trim_start().is_empty() && run.inset.is_none();
        runs.drain(..runs.iter().take_while(|run| is_blank(run)).count());
        if let Some(first) = runs.first_mut() {
            first.text =
                first.text.iter().copied().skip_while(|atom| atom.glyph() == Some(' ')).collect();
            self.place(BlockKind::Paragraph(runs));
        }
    }

    fn place(&mut self, kind: BlockKind) {
        self.is_in_row = matches!(kind, BlockKind::Images(_));
        let (indent, quotes, pause) = (self.lists.len(), self.quotes, self.contents.pauses);
        let block = TextBlock { kind, indent, quotes, pause, bullet: self.bullet.take() };
        self.panel().blocks.push(block);
    }

    pub fn start_division(&mut self, division: Division, share: Option<f64>) {
        if division == Division::Column {
            let is_first = std::mem::take(&mut self.is_band_closed)
                || !self.divisions.contains(&Division::Columns);
            let panel = SlidePanel { share, ..SlidePanel::default() };
            match self.contents.bands.last_mut() {
                Some(band) if !is_first => band.push(panel),
                _ => self.contents.bands.push(vec![panel]),
            }
        }
        self.is_band_closed |= division == Division::Columns;
        self.divisions.push(division);
    }

    pub fn end_division(&mut self) -> Option<Division> {
        let division = self.divisions.pop()?;
        self.is_band_closed |= division == Division::Columns;
        Some(division)
    }

    pub fn open(&mut self, tag: Tag) {
        match tag {
            Tag::Strong | Tag::Heading { .. } | Tag::TableHead => self.strong += 1,
            Tag::Emphasis => self.emphasis += 1,
            Tag::Table(alignments) => {
                self.end_paragraph();
                self.table = (Vec::new(), alignments);
            }
            Tag::BlockQuote(_) => {
                self.end_paragraph();
                self.quotes += 1;
            }
            Tag::List(first) => {
                self.end_paragraph();
                self.lists.push(first);
            }
            Tag::Item => {
                let number = self
                    .lists
                    .last_mut()
                    .and_then(Option::as_mut)
                    .map(|next| std::mem::replace(next, *next + 1));
                let sign = if self.lists.len() % 2 == 1 { "•" } else { "–" };
                self.bullet = Some(number.map_or(sign.into(), |number| format!("{number}.")));
                self.contents.pauses +=
                    usize::from(self.divisions.contains(&Division::Incremental));
            }
            _ => {}
        }
    }

    pub fn close(&mut self, tag: TagEnd) {
        match tag {
            TagEnd::Strong => self.strong -= 1,
            TagEnd::Emphasis => self.emphasis -= 1,
            TagEnd::Link => self.address = None,
            TagEnd::Heading(rank) => {
                self.strong -= 1;
                if self.contents.title.is_empty() && self.divisions.is_empty() {
                    (self.contents.title, self.contents.is_part) =
                        (std::mem::take(&mut self.runs), rank == HeadingLevel::H1);
                }
                self.end_paragraph();
            }
            TagEnd::Paragraph | TagEnd::Item => {
                self.end_paragraph();
                self.is_in_row = false;
                if tag == TagEnd::Item {
                    self.bullet = None;
                }
            }
            TagEnd::BlockQuote(_) => self.quotes -= 1,
            TagEnd::List(_) => {
                self.lists.pop();
            }
            TagEnd::TableCell => {
                let cell = std::mem::take(&mut self.runs);
                match self.table.0.last_mut() {
                    Some(row) => row.push(cell),
                    None => self.table.0.push(vec![cell]),
                }
            }
            TagEnd::TableHead | TagEnd::TableRow => {
                self.strong -= usize::from(tag == TagEnd::TableHead);
                self.table.0.push(Vec::new());
            }
            TagEnd::Table => {
                let (mut rows, alignments) = std::mem::take(&mut self.table);
                rows.pop();
                self.put(BlockKind::Table(rows, alignments));
            }
            _ => {}
        }
    }
}
