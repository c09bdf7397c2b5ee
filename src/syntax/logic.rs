//! The type systems that a text can ask for.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Logic {
    /// The paper's Table 3, whose boxes have only variables at their doors.
    #[default]
    Etas,
    Lal,
    Sal,
}

impl Logic {
    pub const ALL: [Logic; 3] = [Logic::Etas, Logic::Lal, Logic::Sal];

    pub fn key(self) -> &'static str {
        ["etas", "lal", "sal"][self as usize]
    }

    pub fn named(key: &str) -> Option<Logic> {
        Self::ALL.into_iter().find(|logic| logic.key() == key)
    }

    pub fn name(self) -> &'static str {
        ["ETAS", "LAL", "SAL"][self as usize]
    }

    pub fn title(self) -> &'static str {
        ["Elementary Type Assignment System", "Light Affine Logic", "Soft Affine Logic"]
            [self as usize]
    }
}
