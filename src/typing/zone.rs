//! The parts of a judgement's context.

/// The three contexts of `Γ | Δ | Θ ⊢ M : A`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Zone {
    /// Γ has the variables of linear types, each of which is used at most once.
    Linear,
    /// Δ has the variables of modal types.
    Modal,
    /// Θ has the variables of linear types that are shared, as they come from outside a box.
    Parking,
}

impl Zone {
    pub(crate) const ALL: [Zone; 3] = [Zone::Linear, Zone::Modal, Zone::Parking];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Zone::Linear => "linear",
            Zone::Modal => "modal",
            Zone::Parking => "parking",
        }
    }
}
