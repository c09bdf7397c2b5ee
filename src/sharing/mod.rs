//! Sharing graphs, on which Lamping's abstract algorithm reduces a term optimally.
//!
//! A sharing graph is a net with its boxes erased. Each contraction becomes a fan, labelled with the level
//! that it had. The labels do the work of the boxes: they tell whether two fans that meet are the two ends
//! of one copying. That is sound because no step of a typed term moves a node to another level.

mod build;
mod graph;
mod interact;
mod read_back;

pub use graph::{Port, SharingGraph, SharingId, SharingKind, SharingNode};
pub use interact::{Interaction, Pair, Totals};
pub use read_back::Unreadable;

#[cfg(test)]
mod tests;
