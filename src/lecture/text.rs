//! Sets the words of a slide in a column.

use crate::scene::{Face, Paint, Role, Scene, Shape, Style, Thing};
use crate::views::{Paragraph, Run};
use kurbo::{Point, Rect};

/// Of the size of the text.
const BLOCK_GAP: f64 = 0.6;
const INDENT: f64 = 1.25;
const CELL_GAP: f64 = 1.3;

#[derive(Clone, Debug)]
pub enum Block {
    Paragraph {
        runs: Vec<Run>,
        indent: usize,
        bullet: Option<String>,
    },
    /// A formula on a line of its own.
    Display(Vec<Run>),
    Code(String),
    /// Rows of cells, the head first.
    Table(Vec<Vec<Vec<Run>>>),
}

impl Block {
    /// With a formula between each pair of backticks.
    pub fn sentence(text: &str, paint: Paint, bullet: Option<String>) -> Self {
        Block::Paragraph {
            runs: Run::sentence(text, Face::Text, paint),
            indent: bullet.is_some().into(),
            bullet,
        }
    }
}

/// Text that is set, in a scene of its own.
pub struct Column {
    pub scene: Scene,
    pub bounds: Rect,
}

impl Column {
    /// At the largest of `sizes` that fits `room`, or else at the last.
    pub fn fitting(blocks: &[Block], room: Rect, sizes: std::ops::RangeInclusive<u8>) -> Self {
        let smallest = f64::from(*sizes.start());
        let mut columns = sizes.rev().step_by(2).map(|size| Self::new(blocks, room, size.into()));
        columns
            .find(|column| column.fits(room))
            .unwrap_or_else(|| Self::new(blocks, room, smallest))
    }

    pub fn fits(&self, room: Rect) -> bool {
        self.bounds.x1 <= room.x1 + 1.0 && self.bounds.y1 <= room.y1 + 1.0
    }

    fn new(blocks: &[Block], room: Rect, size: f64) -> Self {
        let mut column = Self { scene: Scene::default(), bounds: room.with_size((0.0, 0.0)) };
        for (index, block) in blocks.iter().enumerate() {
            let top = Point::new(
                room.x0,
                column.bounds.y1 + if index > 0 { BLOCK_GAP * size } else { 0.0 },
            );
            match block {
                Block::Paragraph { runs, indent, bullet } => {
                    let margin = INDENT * size * *indent as f64;
                    if let Some(bullet) = bullet {
                        let mark = Paragraph::new(
                            &[Run::new(bullet, Face::Strong, Paint::Muted)],
                            size,
                            f64::INFINITY,
                        );
                        column.put(&mark, top + (margin - INDENT * size, 0.0));
                    }
                    column.put(
                        &Paragraph::new(runs, size, room.width() - margin),
                        top + (margin, 0.0),
                    );
                }
                Block::Display(runs) => {
                    let formula = Paragraph::new(runs, 1.1 * size, f64::INFINITY);
                    column.put(
                        &formula,
                        top + (((room.width() - formula.width) / 2.0).max(0.0), 0.0),
                    );
                }
                Block::Code(code) => {
                    let lines = Run::new(code.replace(' ', "\u{a0}"), Face::Code, Paint::Ink);
                    let lines = Paragraph::new(&[lines], 0.82 * size, f64::INFINITY);
                    column.put(&lines, top + (0.7 * size, 0.0));
                    column.rule([top + (2.0, 0.0), top + (2.0, lines.height)], Paint::Faint, 4.0);
                }
                Block::Table(rows) => column.table(rows, top, size),
            }
        }
        column
    }

    fn table(&mut self, rows: &[Vec<Vec<Run>>], top: Point, size: f64) {
        let cells = |row: &Vec<Vec<Run>>| {
            row.iter().map(|cell| Paragraph::new(cell, size, f64::INFINITY)).collect::<Vec<_>>()
        };
        let rows: Vec<Vec<Paragraph>> = rows.iter().map(cells).collect();
        let width = |index: usize| {
            rows.iter().filter_map(|row| row.get(index)).map(|cell| cell.width).fold(0.0, f64::max)
                + CELL_GAP * size
        };
        let widths: Vec<f64> = (0..rows.first().map_or(0, Vec::len)).map(width).collect();
        let whole = widths.iter().sum::<f64>() - CELL_GAP * size;
        for (index, row) in rows.iter().enumerate() {
            let mut corner = top + (0.0, 1.8 * size * index as f64);
            let under = corner + (0.0, 1.56 * size);
            self.rule(
                [under, under + (whole, 0.0)],
                if index == 0 { Paint::Muted } else { Paint::Faint },
                1.2,
            );
            for (cell, width) in row.iter().zip(&widths) {
                self.put(cell, corner);
                corner.x += width;
            }
        }
    }

    fn put(&mut self, paragraph: &Paragraph, corner: Point) {
        paragraph.paint(&mut self.scene, corner);
        self.bounds = self.bounds.union_pt(corner + (paragraph.width, paragraph.height));
    }

    fn rule(&mut self, ends: [Point; 2], paint: Paint, width: f64) {
        let key = Thing::new(self.scene.items.len() as u64).part(0);
        self.scene.add(key, Shape::polyline(ends), Style::stroked(Role::Line, paint, width));
        self.bounds = self.bounds.union_pt(ends[1]);
    }
}
