//! A slide part-way through being read: where the next block goes, and how the next word looks.

use crate::lecture::contents::{BlockKind, Contents, SlidePanel, TextBlock};
use crate::scene::{Face, Paint};
use crate::views::TextRun;
use pulldown_cmark::{Alignment, HeadingLevel, Tag, TagEnd};
use rustc_hash::FxHashSet;
use std::mem::discriminant;
use std::sync::Arc;

/// What a pair of lines `:::` encloses.
#[derive(Clone, Copy, PartialEq)]
pub enum Division {
    Columns,
    Column,
    /// The division's list items appear one at a time.
    Incremental,
    Plain,
}

#[derive(Clone, PartialEq)]
pub enum TextStyle {
    Strong,
    Coloured,
    Code,
    Struck,
    Lowered,
    Raised,
    Link(Arc<str>),
}

/// Only this many of the innermost styles have an effect, so that a text full of them stays quick.
const MOST_STYLES: usize = 16;
const LONGEST_NAME: usize = 60;

#[derive(Default)]
pub struct SlideDraft {
    pub contents: Contents,
    pub runs: Vec<TextRun>,
    /// The styles that are open, with the innermost last.
    pub styles: Vec<TextStyle>,
    /// The numbers of the footnotes that the slide has.
    pub footnote_numbers: FxHashSet<usize>,
    /// Whether something on the slide only makes definitions.
    pub defines: bool,
    pub is_skipped: bool,
    /// Whether the draft is of one line of text.
    is_line: bool,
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
    /// Starts a line of text, which is read as a heading but has the weight of its surroundings.
    pub fn of_line() -> Self {
        Self { is_line: true, ..Self::default() }
    }

    /// Returns the blocks of all its panels.
    pub fn into_blocks(self) -> Vec<TextBlock> {
        self.contents.bands.into_iter().flatten().flat_map(|panel| panel.blocks).collect()
    }

    /// Gives a run the look of the text around it.
    pub fn styled(&self, mut run: TextRun) -> TextRun {
        for style in self.open_styles() {
            match style {
                TextStyle::Coloured | TextStyle::Link(_) => run.paint = Paint::Level(1),
                TextStyle::Struck => run.is_struck = true,
                TextStyle::Lowered => run = TextRun { scale: 0.7, rise: -0.2, ..run },
                TextStyle::Raised => run = TextRun { scale: 0.7, rise: 0.38, ..run },
                TextStyle::Strong | TextStyle::Code => {}
            }
        }
        TextRun { address: self.address(), ..run }
    }

    /// Returns the address of the link that is open.
    pub fn address(&self) -> Option<Arc<str>> {
        self.open_styles().find_map(|style| match style {
            TextStyle::Link(address) => Some(address.clone()),
            _ => None,
        })
    }

    pub fn face(&self) -> Face {
        let face = self.open_styles().find_map(|style| match style {
            TextStyle::Strong => Some(Face::Strong),
            TextStyle::Code => Some(Face::Code),
            _ => None,
        });
        face.unwrap_or(Face::Text)
    }

    fn open_styles(&self) -> impl Iterator<Item = &TextStyle> {
        self.styles.iter().rev().take(MOST_STYLES)
    }

    /// Ends the innermost style of this kind, if one is open.
    pub fn close_style(&mut self, style: &TextStyle) {
        let is_alike = |other: &TextStyle| discriminant(other) == discriminant(style);
        let depth: Option<usize> = self.open_styles().position(is_alike);
        if let Some(depth) = depth {
            self.styles.remove(self.styles.len() - 1 - depth);
        }
    }

    /// Holds back all that follows.
    pub fn pause(&mut self) {
        if !self.is_in_line() {
            self.end_paragraph();
            self.contents.pauses += 1;
        }
    }

    /// Puts a placeholder for a picture that has this name.
    pub fn put_missing(&mut self, name: &str) {
        let name: String = name.chars().take(LONGEST_NAME).collect();
        match self.is_in_line() {
            true => self.add(TextRun::new(format!("[{name}]"), Face::Text, Paint::Cut)),
            false => self.put(BlockKind::Missing(name)),
        }
    }

    pub fn add(&mut self, run: TextRun) {
        self.is_in_row &= run.text.trim_start().is_empty();
        self.runs.push(self.styled(run));
    }

    pub fn write(&mut self, text: &str) {
        if !text.is_empty() {
            self.add(TextRun::new(text, self.face(), Paint::Ink));
        }
    }

    /// Whether the runs so far belong to one line or to a cell of a table, where no block can stand.
    pub fn is_in_line(&self) -> bool {
        self.is_line || !self.table.1.is_empty()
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
            Tag::Heading { .. } if self.is_line => {}
            Tag::Strong | Tag::Heading { .. } | Tag::TableHead => {
                self.styles.push(TextStyle::Strong)
            }
            Tag::Emphasis => self.styles.push(TextStyle::Coloured),
            Tag::Strikethrough => self.styles.push(TextStyle::Struck),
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
            TagEnd::Strong => self.close_style(&TextStyle::Strong),
            TagEnd::Emphasis => self.close_style(&TextStyle::Coloured),
            TagEnd::Strikethrough => self.close_style(&TextStyle::Struck),
            TagEnd::Heading(rank) => {
                self.close_style(&TextStyle::Strong);
                if self.contents.title.is_empty() && self.divisions.is_empty() {
                    (self.contents.title, self.contents.is_part) =
                        (std::mem::take(&mut self.runs), rank == HeadingLevel::H1);
                }
                self.end_paragraph();
            }
            TagEnd::Paragraph | TagEnd::HtmlBlock | TagEnd::Item => {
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
                if tag == TagEnd::TableHead {
                    self.close_style(&TextStyle::Strong);
                }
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
