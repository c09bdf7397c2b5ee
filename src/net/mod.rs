//! Proof nets and box-nesting trees, as graphs with no geometry.

mod boxes;
mod build;
mod bundles;
mod graph;

pub use boxes::{BoxId, BoxTree, Promotion};
pub use graph::{Inlet, Link, LinkId, LinkKind, Net, Outlet, Wire, WireId};

#[cfg(test)]
mod tests;
