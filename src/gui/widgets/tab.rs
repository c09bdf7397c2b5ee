//! The tabs of the window, and the views that each can show.

use crate::views::View;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Tab {
    #[default]
    Reduce,
    Derivation,
    Boxes,
    Net,
    ProofNet,
    Term,
    Levels,
    Terraces,
    Inference,
}

impl Tab {
    pub const ALL: [Tab; 9] = [
        Tab::Reduce,
        Tab::Derivation,
        Tab::Boxes,
        Tab::Net,
        Tab::ProofNet,
        Tab::Term,
        Tab::Levels,
        Tab::Terraces,
        Tab::Inference,
    ];

    /// Returns the tab's main view. Reduce has none.
    pub fn view(self) -> Option<View> {
        match self {
            Tab::Reduce => None,
            Tab::Derivation => Some(View::Derivation),
            Tab::Boxes => Some(View::Boxes),
            Tab::Net => Some(View::Net),
            Tab::ProofNet => Some(View::ProofNet),
            Tab::Term => Some(View::Term),
            Tab::Levels => Some(View::Levels),
            Tab::Terraces => Some(View::Terraces),
            Tab::Inference => Some(View::Inference),
        }
    }

    /// Lists the terms that the tab can show, each with its view and the name of its button. A query that is
    /// typed `in_eal` has a derivation of its own.
    pub(super) fn choices(self, in_eal: bool) -> &'static [(TermChoice, View, &'static str)] {
        match self {
            Tab::Derivation if in_eal => &[
                (TermChoice::Query, View::EalDerivation, "In EAL"),
                (TermChoice::Sharp, View::Derivation, "Of N#, in ETAS"),
                (TermChoice::Neal, View::NealDerivation, "Of the NEAL term"),
            ],
            Tab::Derivation => &[
                (TermChoice::Query, View::Derivation, "Of the λ-term"),
                (TermChoice::Neal, View::NealDerivation, "Of the NEAL term"),
            ],
            Tab::Term => &[
                (TermChoice::Query, View::Term, "With its boxes"),
                (TermChoice::Neal, View::Translations, "N, N* and N#"),
            ],
            _ => &[],
        }
    }

    pub fn title(self) -> &'static str {
        self.view().map_or("Reduce", View::title)
    }
}

/// The term that a tab shows, where it has a choice.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum TermChoice {
    #[default]
    Query,
    Sharp,
    Neal,
}
