//! Finds the cut of the NEAL term N that is a given redex of the λ-term M, while `N# = M`.
//!
//! The twin of a node of M is the node of N that `#` makes it from. Twins are found by walking down
//! both terms, and are remembered until either node is copied, so a step costs no walk of the whole
//! term.

use super::machine::{CellId, ChildRole, Machine};
use crate::neal::{Identity, Neal, NealId, NealKind};

pub struct Twins {
    /// The twin of each marked cell, with the identity that shows it to be the same node still.
    known: Vec<Option<(NealId, Identity)>>,
    /// Whether any door or contraction stands for a redex. If none does, no box's doors need be
    /// searched.
    has_written_redexes: bool,
}

impl Twins {
    pub fn new(neal: Option<&Neal>) -> Self {
        let has_redexes = |neal: &Neal| neal.preorder().any(|id| neal.node(id).is_redex);
        Self { known: Vec::new(), has_written_redexes: neal.is_some_and(has_redexes) }
    }

    /// Returns the λ, box or constant whose cut is this redex. The NEAL term must be flat.
    pub fn cut(&mut self, machine: &mut Machine, neal: &Neal, redex: CellId) -> NealId {
        let twin = self.twin(machine, neal, redex);
        if neal.kind(twin) == NealKind::App {
            return self.twin(machine, neal, machine.head(redex));
        }
        neal.innermost_body(neal.operand(twin))
    }

    fn twin(&mut self, machine: &mut Machine, neal: &Neal, cell: CellId) -> NealId {
        let mut way_up: Vec<(CellId, ChildRole)> = Vec::new();
        let mut top = cell;
        let mut twin = loop {
            if let Some(twin) = self.remembered(machine, neal, top) {
                break twin;
            }
            let Some((parent, part)) = machine.parent(top) else {
                let twin = self.top_of(neal, neal.root());
                self.remember(machine, neal, top, twin);
                break twin;
            };
            way_up.push((top, part));
            top = parent;
        };
        for (cell, part) in way_up.into_iter().rev() {
            twin = self.child(neal, twin, part);
            self.remember(machine, neal, cell, twin);
        }
        twin
    }

    fn remembered(&self, machine: &Machine, neal: &Neal, cell: CellId) -> Option<NealId> {
        let (twin, identity) = (*self.known.get(cell as usize)?)?;
        let is_alive = neal.kind(twin) != NealKind::Top && neal.node(twin).identity == identity;
        (machine.is_marked(cell) && is_alive).then_some(twin)
    }

    fn remember(&mut self, machine: &mut Machine, neal: &Neal, cell: CellId, twin: NealId) {
        self.known.resize(machine.capacity(), None);
        self.known[cell as usize] = Some((twin, neal.node(twin).identity));
        machine.mark(cell);
    }

    /// Returns the twin of a child, given that of its parent. A door or a contraction that stands
    /// for a redex is the twin of both the application and its λ.
    fn child(&self, neal: &Neal, twin: NealId, part: ChildRole) -> NealId {
        match (part, neal.kind(twin)) {
            (ChildRole::Argument, _) => self.top_of(neal, neal.operand(twin)),
            (ChildRole::Function, NealKind::Door(_) | NealKind::Contract(..)) => twin,
            (ChildRole::Body, NealKind::Door(_)) => {
                let promotion = neal.parent(twin);
                let mut later = neal.doors(promotion).skip_while(|&door| door != twin).skip(1);
                let next = later.find(|&door| neal.node(door).is_redex);
                next.unwrap_or_else(|| self.top_of(neal, neal.body(promotion)))
            }
            (ChildRole::Function | ChildRole::Body, _) => self.top_of(neal, neal.body(twin)),
        }
    }

    /// Returns the twin of the root of `P#`, where P is the subterm at `id`.
    fn top_of(&self, neal: &Neal, mut id: NealId) -> NealId {
        loop {
            match neal.kind(id) {
                NealKind::Box if self.has_written_redexes => {
                    if let Some(door) = neal.doors(id).find(|&door| neal.node(door).is_redex) {
                        return door;
                    }
                }
                NealKind::Box => {}
                NealKind::Contract(..) if !neal.node(id).is_redex => {}
                _ => return id,
            }
            id = neal.body(id);
        }
    }
}
