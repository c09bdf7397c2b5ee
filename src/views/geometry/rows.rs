//! Sets things side by side, in as many rows as a width asks for.

use kurbo::Size;
use std::ops::Range;

/// Fills each row in turn, with `gap` between neighbours. Returns the members and the size of each
/// row.
pub fn wrap(
    sizes: impl IntoIterator<Item = Size>,
    gap: f64,
    room: f64,
) -> Vec<(Range<usize>, Size)> {
    let mut rows: Vec<(Range<usize>, Size)> = Vec::new();
    for (index, size) in sizes.into_iter().enumerate() {
        match rows.last_mut().filter(|(_, row)| row.width + gap + size.width <= room) {
            Some((members, row)) => {
                members.end += 1;
                *row = Size::new(row.width + gap + size.width, row.height.max(size.height));
            }
            None => rows.push((index..index + 1, size)),
        }
    }
    rows
}
