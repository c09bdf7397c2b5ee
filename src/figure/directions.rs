//! An author's directions for a figure, as they are written: by their places.

use super::{FigureSpec, place};
use crate::document::InferredQuery;
use crate::scene::{Phrase, typeset};
use crate::syntax::{NodeId, Program, Term};
use crate::views::{Detail, Directions, Mark, QueryNodes, View};
use crate::wording::FigureFault;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct DirectionSpec {
    pub marks: Vec<String>,
    pub labels: Vec<PlacedLabel>,
    pub focus: Option<String>,
    pub closed: Vec<String>,
    pub opened: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct PlacedLabel {
    pub place: String,
    pub text: String,
}

impl PlacedLabel {
    /// Typesets the text, with a formula between each pair of dollars.
    fn phrase(&self) -> Phrase {
        let parts: Vec<&str> = self.text.split('$').collect();
        if parts.len().is_multiple_of(2) {
            return typeset::upright(&self.text);
        }
        let setters = [typeset::upright, typeset::formula].into_iter().cycle();
        parts.iter().zip(setters).fold(Phrase::default(), |phrase, (part, set)| phrase + &set(part))
    }
}

impl DirectionSpec {
    /// Finds the places in a query. Each that is not there is left out, with a fault.
    pub fn resolve(
        &self,
        query: &InferredQuery,
        program: &Program,
    ) -> (Directions, Vec<FigureFault>) {
        let mut faults: Vec<FigureFault> = Vec::new();
        let mut nodes = |place: &String| -> QueryNodes {
            let found = place::find(place, query, program).map_err(|fault| faults.push(fault));
            found.into_iter().flatten().collect()
        };
        let plain = self.marks.iter().map(|place| (place, None));
        let labelled = self.labels.iter().map(|label| (&label.place, Some(label.phrase())));
        let directions = Directions {
            marks: plain
                .chain(labelled)
                .map(|(place, label)| Mark { nodes: nodes(place), label })
                .collect(),
            focus: self.focus.iter().flat_map(&mut nodes).collect(),
            closed: self.closed.iter().flat_map(&mut nodes).collect(),
            opened: self.opened.iter().flat_map(&mut nodes).collect(),
        };
        (directions, faults)
    }

    /// Lists the keys that are given.
    fn keys(&self) -> impl Iterator<Item = &'static str> {
        let lengths = [
            ("mark", self.marks.len()),
            ("label", self.labels.len()),
            ("focus", self.focus.iter().len()),
            ("close", self.closed.len()),
            ("open", self.opened.len()),
        ];
        lengths.into_iter().filter(|(_, length)| *length > 0).map(|(key, _)| key)
    }
}

impl FigureSpec {
    /// Lists what it asks for that none of these views can do.
    pub(super) fn unhonoured(&self, views: &[View]) -> Vec<FigureFault> {
        let view: &'static str = self.view.key();
        let is_directed: bool = views.iter().any(|view| view.takes_directions());
        let keys = self.directions.keys().filter(|_| !is_directed);
        let is_absent = |detail: &&Detail| !views.iter().any(|view| view.has(**detail));
        let details = self.look.hidden.iter().filter(is_absent);
        let details =
            details.map(|detail| FigureFault::NothingToHide { detail: detail.key(), view });
        keys.map(|key| FigureFault::Undirected { key, view }).chain(details).collect()
    }

    /// Drops what none of these views can do.
    #[cfg(feature = "window")]
    pub fn keep_honoured(&mut self, views: &[View]) {
        self.look.hidden.retain(|&detail| views.iter().any(|view| view.has(detail)));
        if !views.iter().any(|view| view.takes_directions()) {
            self.directions = DirectionSpec::default();
            self.look.directions = Default::default();
        }
    }

    /// Warns of the marks that are on nothing in the `first` term of a figure, and of a focus that is
    /// on nothing in its `last`.
    pub fn lost_places(&self, [first, last]: [&Term; 2]) -> Vec<FigureFault> {
        let is_lost = |nodes: &QueryNodes, term: &Term| {
            !term.ids().any(|id: NodeId| nodes.contains(&term.origin(id).source))
        };
        let DirectionSpec { marks, labels, focus, .. } = &self.directions;
        let places = marks.iter().chain(labels.iter().map(|label| &label.place));
        let marked = places.zip(&self.look.directions.marks);
        let lost = marked.filter(|(_, mark)| is_lost(&mark.nodes, first));
        let focus = focus.iter().filter(|_| is_lost(&self.look.directions.focus, last));
        let focus = focus.map(|place| FigureFault::LostFocus(place.clone()));
        lost.map(|(place, _)| FigureFault::LostMark(place.clone())).chain(focus).collect()
    }
}
