//! The tabs of the window. A view's class says which tab it is in, so there is no list of them
//! here.

use crate::document::InferredQuery;
use crate::views::{FigureKind, View, ViewHome};
use serde::{Deserialize, Serialize};

/// A tab goes by its main figure. It is stored by that figure's key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "String", into = "String")]
pub struct Tab(pub FigureKind);

impl Tab {
    pub const REDUCE: Tab = Tab(FigureKind::Lockstep);

    pub fn all() -> impl Iterator<Item = Tab> {
        let views = View::ALL.iter().filter(|view| view.class().home == ViewHome::Tab);
        [Self::REDUCE].into_iter().chain(views.map(|&view| Tab(FigureKind::One(view))))
    }

    /// Returns the tab that shows a figure.
    pub fn of(figure: FigureKind) -> Tab {
        let FigureKind::One(view) = figure else { return Self::REDUCE };
        match view.class().home {
            ViewHome::Tab => Tab(figure),
            ViewHome::Choice(main, _) => Tab(FigureKind::One(main)),
            ViewHome::Pane(whole) => Tab(whole),
            ViewHome::Part => Self::REDUCE,
        }
    }

    pub fn title(self) -> &'static str {
        if let FigureKind::One(view) = self.0 { view.title() } else { "Reduce" }
    }

    /// Lists the views that the tab can switch between for this query, each with the label of its
    /// button. The list is empty if there is nothing to choose.
    pub fn choices(self, query: &InferredQuery) -> Vec<(View, &'static str)> {
        let FigureKind::One(main) = self.0 else { return Vec::new() };
        let in_eal: bool = query.as_written.is_some();
        let choice = |&view: &View| match view.class().home {
            ViewHome::Choice(parent, label) if parent == main => Some((view, label)),
            _ => None,
        };
        let mut choices: Vec<(View, &str)> = View::ALL.iter().filter_map(choice).collect();
        choices.retain(|&(view, _)| in_eal || view != View::EalDerivation);
        let label: &str = match main {
            _ if choices.is_empty() => return choices,
            View::Derivation if in_eal => "Of N#, in ETAS",
            View::Derivation => "Of the λ-term",
            View::Term => "With its boxes",
            _ => main.title(),
        };
        choices.insert(0, (main, label));
        choices.sort_by_key(|&(view, _)| view != View::EalDerivation);
        choices
    }

    /// Returns what the tab shows of this query until the user chooses.
    pub fn first_figure(self, query: &InferredQuery) -> FigureKind {
        match self.0 {
            FigureKind::One(View::Term) if query.is_neal() => FigureKind::One(View::Translations),
            main => query.figure(main),
        }
    }
}

impl From<String> for Tab {
    fn from(key: String) -> Self {
        FigureKind::named(&key).map_or(Self::REDUCE, Self::of)
    }
}

impl From<Tab> for String {
    fn from(tab: Tab) -> Self {
        if tab == Tab::REDUCE { "reduce" } else { tab.0.key() }.into()
    }
}
