//! Packs the subtrees of a tree whose nodes stand in rows, as close as their outlines allow.

/// The horizontal extent of a subtree in one row.
#[derive(Clone, Copy, Debug, Default)]
pub struct RowExtent {
    pub left: f64,
    pub right: f64,
}

impl RowExtent {
    pub fn around(centre: f64, width: f64) -> Self {
        Self { left: centre - width / 2.0, right: centre + width / 2.0 }
    }

    pub fn union(self, other: RowExtent) -> RowExtent {
        RowExtent { left: self.left.min(other.left), right: self.right.max(other.right) }
    }

    pub fn shifted(self, by: f64) -> RowExtent {
        RowExtent { left: self.left + by, right: self.right + by }
    }

    pub fn centre(self) -> f64 {
        f64::midpoint(self.left, self.right)
    }
}

/// A subtree's extent in each row, starting with its root's.
pub type Contour = Vec<RowExtent>;

/// Sets subtrees side by side. Returns how far each is shifted, and their joint contour.
pub fn pack(subtrees: impl IntoIterator<Item = Contour>, gap: f64) -> (Vec<f64>, Contour) {
    let (mut shifts, mut joint) = (Vec::new(), Contour::new());
    for contour in subtrees {
        let needs = joint.iter().zip(&contour).map(|(left, right)| left.right + gap - right.left);
        let shift = needs.reduce(f64::max).unwrap_or(0.0);
        for (row, extent) in contour.into_iter().enumerate() {
            match joint.get_mut(row) {
                Some(shared) => *shared = shared.union(extent.shifted(shift)),
                None => joint.push(extent.shifted(shift)),
            }
        }
        shifts.push(shift);
    }
    (shifts, joint)
}
