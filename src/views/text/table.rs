//! Paragraphs in rows and columns.

use crate::scene::Scene;
use crate::views::Paragraph;
use kurbo::{Point, Rect};

pub struct Table {
    /// Each row comes with the space under it.
    rows: Vec<(Vec<Paragraph>, f64)>,
    column_gap: f64,
}

impl Table {
    pub fn new(column_gap: f64) -> Self {
        Self { rows: Vec::new(), column_gap }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = Paragraph>) {
        self.rows.push((cells.into_iter().collect(), 2.0));
    }

    /// Adds space under the last row.
    pub fn space(&mut self, height: f64) {
        if let Some((_, space)) = self.rows.last_mut() {
            *space += height;
        }
    }

    pub fn width(&self) -> f64 {
        self.column_widths().iter().sum::<f64>() - self.column_gap
    }

    /// Returns the width of each column, including the gap after it.
    fn column_widths(&self) -> Vec<f64> {
        let mut widths: Vec<f64> = Vec::new();
        for (column, cell) in self.rows.iter().flat_map(|(cells, _)| cells.iter().enumerate()) {
            widths.resize(widths.len().max(column + 1), 0.0);
            widths[column] = widths[column].max(cell.width + self.column_gap);
        }
        widths
    }

    /// Paints the table, and returns the rectangle of each row.
    pub fn paint(&self, scene: &mut Scene, corner: Point) -> Vec<Rect> {
        let (widths, width, mut top) = (self.column_widths(), self.width(), corner.y);
        let mut places = Vec::with_capacity(self.rows.len());
        for (cells, space) in &self.rows {
            // The first lines of a row share their baseline.
            let baseline = cells.iter().map(|cell| cell.baseline).fold(0.0, f64::max);
            let (mut left, mut height) = (corner.x, 0.0_f64);
            for (cell, width) in cells.iter().zip(&widths) {
                let drop = baseline - cell.baseline;
                cell.paint(scene, Point::new(left, top + drop));
                (left, height) = (left + width, height.max(drop + cell.height));
            }
            top += height + space;
            places.push(Rect::from_origin_size((corner.x, top - height - space), (width, height)));
        }
        places
    }
}
