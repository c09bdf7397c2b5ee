//! Selects subterms and redexes without a pointer.

use super::Model;
use crate::gui::state::{Action, PlayerMove};
use crate::reduce::Choice;
use crate::scene::{Residual, Scene, Subject};
use crate::syntax::{NodeId, Term};
use std::cmp::Reverse;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SelectionMove {
    /// To the function of an application, or the body of a λ.
    In,
    Out,
    /// To the largest subterm that ends before this one starts.
    Left,
    /// To the largest subterm that starts after this one ends.
    Right,
}

impl SelectionMove {
    pub const ALL: [Self; 4] = [Self::In, Self::Out, Self::Left, Self::Right];

    fn target(self, term: &Term, id: NodeId) -> Option<NodeId> {
        let earlier = (0..id.index()).map(NodeId::new);
        match self {
            Self::In => term.children(id).next(),
            Self::Out => earlier.rev().find(|&outer| term.contains(outer, id)),
            Self::Left => earlier
                .filter(|&other| !term.contains(other, id))
                .max_by_key(|&other| (term.end(other), Reverse(other))),
            Self::Right => Some(term.end(id)).filter(|next| next.index() < term.len()),
        }
    }
}

impl Model {
    /// Moves the selection in the λ-term on show. With nothing selected, it takes the whole term.
    pub fn move_selection(&mut self, motion: SelectionMove) {
        let Some(layout) = self.layout_cache.step_layout().cloned() else { return };
        let (term, written) = (&*layout.state.term, layout.as_written());
        let wanted: Option<Residual> = self.selected.and_then(|subject| subject.node);
        let current: Option<NodeId> =
            wanted.and_then(|wanted| term.ids().find(|&id| Residual::of(term, id).meets(wanted)));
        let shown: &Term = written.map_or(term, |written| &written.term);
        let next: NodeId = current.map_or(NodeId::ROOT, |id| {
            let id: NodeId = written.map_or(id, |written| written.sources[id.index()]);
            motion.target(shown, id).unwrap_or(id)
        });
        let next: NodeId = written.map_or(next, |written| written.place(next));
        // With its variable, the subject would light up the other occurrences too.
        self.update(Action::Select(Some(Subject {
            variable: None,
            ..Subject::subterm(term, next)
        })));
    }

    /// Selects the next thing in the active pane that a click would fire.
    pub fn select_next_redex(&mut self) {
        let mut redexes: Vec<Subject> = self.redexes();
        let current: Option<Choice> = self.selected.and_then(|subject| subject.fires);
        let place: Option<usize> = redexes.iter().position(|subject| subject.fires == current);
        redexes.rotate_left(place.map_or(0, |place| place + 1));
        self.update(Action::Select(redexes.first().copied()));
    }

    /// Fires the selected redex or cut. The selection may date from another step, so what it fires
    /// is looked up in the picture.
    pub fn fire_selected(&mut self) {
        let Some(selected) = self.selected else { return };
        let redexes: Vec<Subject> = self.redexes();
        let same = redexes.iter().find(|&&subject| subject == selected);
        if let Some(subject) = same.or(redexes.iter().find(|subject| subject.meets(&selected))) {
            self.move_player(PlayerMove::Jump(self.player.position.floor()));
            self.update(Action::Fire(subject.fires));
            self.update(Action::Select(None));
        }
    }

    /// Lists one subject for each redex or cut of the active pane, if its picture is up to date.
    fn redexes(&self) -> Vec<Subject> {
        let is_settled: bool = self.is_current() && !self.layout_cache.is_changing();
        let frame = self.layout_cache.frame(self.workspace.active()).filter(|_| is_settled);
        let scene: Option<&Scene> = frame.map(|(tween, _)| &*tween.from);
        let mut redexes: Vec<Subject> = Vec::new();
        for subject in scene.iter().flat_map(|scene| &scene.regions).map(|region| region.subject) {
            if subject.fires.is_some() && redexes.iter().all(|other| other.fires != subject.fires) {
                redexes.push(subject);
            }
        }
        redexes
    }
}
