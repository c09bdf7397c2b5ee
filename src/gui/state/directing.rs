//! Directs the figure from the window. A subterm that is pointed at becomes the place `@N`.

use super::WindowState;
use crate::figure::{DirectionSpec, FigureSpec, PlacedLabel, place};
use crate::views::Detail;

#[derive(Clone, Debug, PartialEq)]
pub enum Direction {
    /// This and the next two are about the selected subterm, and undo themselves when given again.
    Highlight,
    Focus,
    KeepOpen,
    /// Gives the selected subterm this label, or takes its label away if this is blank.
    Label(String),
    Hide(Detail),
    /// Drops all marks, labels and folds, and the focus.
    Clear,
}

impl WindowState {
    /// Returns the spec with one more direction, unless that needs a selection and there is none.
    pub(super) fn directed(&self, direction: &Direction) -> Option<FigureSpec> {
        let mut spec: FigureSpec = self.spec().clone();
        let DirectionSpec { marks, labels, focus, opened, .. } = &mut spec.directions;
        match direction {
            Direction::Highlight => toggle(marks, self.selected_place()?),
            Direction::KeepOpen => toggle(opened, self.selected_place()?),
            Direction::Focus => {
                *focus = self.selected_place().filter(|it| Some(it) != focus.as_ref())
            }
            Direction::Label(text) => {
                let place: String = self.selected_place()?;
                labels.retain(|label| label.place != place);
                if !text.trim().is_empty() {
                    spec.set("label", &format!("{place}: {text}")).ok()?;
                }
            }
            &Direction::Hide(detail) => {
                toggle(&mut spec.look.hidden, detail);
                spec.look.hidden.sort();
            }
            Direction::Clear => {
                spec.directions = DirectionSpec::default();
                spec.look.folds.chosen.clear();
            }
        }
        Some(spec)
    }

    /// Whether a direction that undoes itself is in force.
    pub fn has(&self, direction: &Direction) -> bool {
        let FigureSpec { directions, look, .. } = self.spec();
        let has_selection =
            |places: &[String]| self.selected_place().is_some_and(|it| places.contains(&it));
        match direction {
            Direction::Highlight => has_selection(&directions.marks),
            Direction::KeepOpen => has_selection(&directions.opened),
            Direction::Focus => has_selection(directions.focus.as_slice()),
            &Direction::Hide(detail) => !look.shows(detail),
            Direction::Label(_) | Direction::Clear => false,
        }
    }

    /// Returns the text of the selection's label, which may be empty, if a subterm is selected.
    pub fn selected_label(&self) -> Option<String> {
        let place: String = self.selected_place()?;
        let label: Option<&PlacedLabel> =
            self.spec().directions.labels.iter().find(|it| it.place == place);
        Some(label.map(|label| label.text.clone()).unwrap_or_default())
    }

    /// Finds the places of the directions in the query on show. The analysis has already warned of
    /// any that are not there.
    pub(super) fn find_places(&mut self) {
        let Some(shown) = self.shown().cloned() else { return };
        let spec: &mut FigureSpec = &mut self.input.spec;
        spec.look.directions =
            spec.directions.resolve(&shown.query, &shown.parsed_text.program).0.into();
    }

    fn selected_place(&self) -> Option<String> {
        let query = &self.shown()?.query;
        let node = self.selected?.node.filter(|node| node.source.index() < query.term.len())?;
        Some(place::of_node(query, node.source))
    }
}

fn toggle<T: PartialEq>(items: &mut Vec<T>, item: T) {
    match items.iter().position(|other| *other == item) {
        Some(index) => drop(items.remove(index)),
        None => items.push(item),
    }
}
