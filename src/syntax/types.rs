//! EAL formulae, shared in an arena: written out as trees they can be exponentially long.

use super::Notation;
use rustc_hash::FxHashSet;
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct CoreId(u32);

impl CoreId {
    pub const FIRST: CoreId = CoreId(0);

    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// `!…!C`, where the core C is an atom or an arrow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Type {
    pub bangs: u32,
    pub core: CoreId,
}

impl Type {
    pub fn is_modal(self) -> bool {
        self.bangs > 0
    }

    pub fn banged(self) -> Type {
        self.under(1)
    }

    /// Seen from outside that many boxes.
    pub fn under(self, boxes: u32) -> Type {
        Type { bangs: self.bangs + boxes, ..self }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Core {
    Atom(Arc<str>),
    Arrow(Type, Type),
}

/// An arrow always comes after its two parts.
#[derive(Clone, Debug, Default)]
pub struct Types {
    cores: Vec<Core>,
}

impl Types {
    pub fn add(&mut self, core: Core) -> CoreId {
        self.cores.push(core);
        CoreId::new(self.cores.len() - 1)
    }

    pub fn core(&self, id: CoreId) -> &Core {
        &self.cores[id.index()]
    }

    pub fn cores(&self) -> &[Core] {
        &self.cores
    }

    /// The two sides of `ty`, if it is an arrow with no `!` in front.
    pub fn as_arrow(&self, ty: Type) -> Option<(Type, Type)> {
        match *self.core(ty.core) {
            Core::Arrow(domain, codomain) if !ty.is_modal() => Some((domain, codomain)),
            _ => None,
        }
    }

    /// The type of a function of type `ty`, once it has this many arguments.
    pub fn result(&self, ty: Type, arguments: usize) -> Type {
        (0..arguments).fold(ty, |ty, _| self.as_arrow(ty).map_or(ty, |(_, codomain)| codomain))
    }

    /// Syntactic identity of formulae.
    pub fn same(&self, a: Type, b: Type) -> bool {
        if a == b {
            return true;
        }
        let mut compared = FxHashSet::default();
        let mut pending = vec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            if a.bangs != b.bangs {
                return false;
            }
            if a.core == b.core || !compared.insert((a.core, b.core)) {
                continue;
            }
            match (self.core(a.core), self.core(b.core)) {
                (Core::Atom(a), Core::Atom(b)) if a == b => {}
                (&Core::Arrow(a1, a2), &Core::Arrow(b1, b2)) => {
                    pending.extend([(a1, b1), (a2, b2)])
                }
                _ => return false,
            }
        }
        true
    }

    /// The whole type, or `None` if it takes more than `max_bytes`.
    pub fn print(&self, ty: Type, notation: Notation, max_bytes: usize) -> Option<String> {
        self.print_named(ty, notation, max_bytes, |_| None).ok()
    }

    /// The type, cut short with `…` after about `max_bytes`.
    pub fn excerpt(&self, ty: Type, max_bytes: usize) -> String {
        let printed = self.print_named(ty, Notation::Unicode, max_bytes, |_| None);
        printed.unwrap_or_else(|start| start + "…")
    }

    /// Prints the cores that `name` knows by that name. The error holds the start of the text.
    pub fn print_named(
        &self,
        ty: Type,
        notation: Notation,
        max_bytes: usize,
        mut name: impl FnMut(CoreId) -> Option<String>,
    ) -> Result<String, String> {
        enum Task {
            Type { ty: Type, left_of_arrow: bool },
            Text(&'static str),
        }
        let mut text = String::new();
        let mut tasks = vec![Task::Type { ty, left_of_arrow: false }];
        while let Some(task) = tasks.pop() {
            match task {
                Task::Text(part) => text.push_str(part),
                Task::Type { ty, left_of_arrow } => {
                    text.extend(std::iter::repeat_n('!', (ty.bangs as usize).min(max_bytes + 1)));
                    match (name(ty.core), self.core(ty.core)) {
                        (Some(name), _) => text.push_str(&name),
                        (None, Core::Atom(atom)) => text.push_str(atom),
                        (None, &Core::Arrow(domain, codomain)) => {
                            if left_of_arrow || ty.is_modal() {
                                text.push('(');
                                tasks.push(Task::Text(")"));
                            }
                            tasks.push(Task::Type { ty: codomain, left_of_arrow: false });
                            tasks.push(Task::Text(notation.arrow()));
                            tasks.push(Task::Type { ty: domain, left_of_arrow: true });
                        }
                    }
                }
            }
            if text.len() > max_bytes {
                return Err(text);
            }
        }
        Ok(text)
    }
}

/// `a` to `z`, then `a1` to `z1`, and so on, but for those that are `taken`.
pub fn fresh_atoms(taken: impl IntoIterator<Item = Arc<str>>) -> impl Iterator<Item = Arc<str>> {
    let taken: FxHashSet<Arc<str>> = taken.into_iter().collect();
    let name = |index: usize| match (char::from(b'a' + (index % 26) as u8), index / 26) {
        (letter, 0) => letter.to_string().into(),
        (letter, round) => format!("{letter}{round}").into(),
    };
    (0..).map(name).filter(move |name| !taken.contains(name))
}
