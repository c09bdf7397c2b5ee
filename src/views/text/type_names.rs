//! Names for long types, as in the paper's "where B = !(a ⊸ a)".

use super::name_book::{NameBook, NameMeaning};
use crate::scene::{Phrase, typeset};
use crate::syntax::{Core, CoreId, Notation, Type, Types};
use rustc_hash::{FxHashMap, FxHashSet};
use std::hash::{DefaultHasher, Hash, Hasher};

const LEGEND_LINES: usize = 40;
const PRINTED_BYTES: usize = 160;
/// These leave out `A`, `E` and `I`, which name rules.
const LETTERS: &str = "BCDFGHJK";

pub struct TypeNames<'a> {
    types: &'a Types,
    firsts: Vec<CoreId>,
    long: FxHashSet<CoreId>,
    /// These cores have names, in the order of their first use.
    named: Vec<CoreId>,
    names: FxHashMap<CoreId, String>,
    atoms: FxHashSet<&'a str>,
    book: &'a NameBook,
    /// The hash of each core's whole type.
    hashes: Vec<u64>,
    /// Whether types are printed one-sided, so that the legend must be too.
    is_one_sided: bool,
}

impl<'a> TypeNames<'a> {
    /// Decides which types get names. `used` has a type once for each time that it will be printed.
    pub fn new(types: &'a Types, book: &'a NameBook, used: impl IntoIterator<Item = Type>) -> Self {
        let (mut uses, firsts) = (vec![0_usize; types.cores().len()], first_equals(types));
        for ty in used {
            uses[firsts[ty.core.index()].index()] += 1;
        }
        let roots = (0..uses.len()).filter(|&index| uses[index] > 0);
        let atoms = types.atoms(roots.map(|index| Type::linear(CoreId::new(index))));
        let atoms = atoms.map(|atom| &**atom).chain(types.declared_names()).collect();
        for (index, core) in types.cores().iter().enumerate().rev() {
            for part in core.parts().map(|part| firsts[part.core.index()].index()) {
                uses[part] = uses[part].saturating_add(uses[index]);
            }
        }
        let (mut lengths, mut long) = (vec![1; uses.len()], FxHashSet::default());
        // For each core, this counts how many `∀`s further out its variables reach. Only a closed
        // type can have a name.
        let mut reaches: Vec<u32> = Vec::new();
        for (index, core) in types.cores().iter().enumerate() {
            let inner = core.parts().filter_map(|part| reaches.get(part.core.index()));
            let reach = inner.max().copied().unwrap_or(0);
            reaches.push(match *core {
                Core::Bound(binder) => binder + 1,
                Core::Forall(..) => reach.saturating_sub(1),
                _ => reach,
            });
            let length = |ty: Type| lengths[firsts[ty.core.index()].index()] + ty.bangs as usize;
            let length = core.parts().map(length).fold(1, usize::saturating_add);
            let is_long = matches!(core, Core::Arrow(..) | Core::Forall(..))
                && reaches[index] == 0
                && deserves_name(length, uses[index]);
            if types.declared_name(Type::linear(CoreId::new(index))).is_some() {
                continue;
            }
            if is_long || types.knot_name(CoreId::new(index)).is_some() {
                long.insert(CoreId::new(index));
            } else {
                lengths[index] = length.min(PRINTED_BYTES);
            }
        }
        Self {
            types,
            firsts,
            long,
            named: Vec::new(),
            names: FxHashMap::default(),
            atoms,
            book,
            hashes: hashes(types),
            is_one_sided: false,
        }
    }

    /// Keeps a letter from naming a type, because it names a rule.
    pub fn reserve(&mut self, letter: &'a str) {
        self.atoms.insert(letter);
    }

    pub fn print(&mut self, ty: Type) -> String {
        let types = self.types;
        let printed =
            types.print_named(ty, Notation::Unicode, PRINTED_BYTES, |core| self.name(core));
        printed.unwrap_or_else(|start| start + "…")
    }

    /// Prints a type or its dual as a one-sided proof net has it, with `^{⊥}` for a negation.
    pub fn print_one_sided(&mut self, ty: Type, is_dual: bool) -> String {
        let types = self.types;
        self.is_one_sided = true;
        types.print_one_sided((ty, is_dual), false, PRINTED_BYTES, |core| self.name(core))
    }

    /// Returns the definitions of the names in use.
    pub fn legend(&mut self) -> Vec<Phrase> {
        let (mut lines, types, is_one_sided) = (Vec::new(), self.types, self.is_one_sided);
        while let Some(&core) = self.named.get(lines.len())
            && lines.len() < LEGEND_LINES
        {
            let name = |part: CoreId| self.name(part);
            let definition = match is_one_sided {
                true => {
                    types.print_one_sided((Type::linear(core), false), true, PRINTED_BYTES, name)
                }
                false => (types.print_unfolded(core, Notation::Unicode, PRINTED_BYTES, name))
                    .unwrap_or_else(|start| start + "…"),
            };
            lines.push(typeset::scripted(&format!("{} = {definition}", self.names[&core])));
        }
        if self.named.len() > lines.len() {
            lines.push(typeset::formula("…"));
        }
        lines
    }

    /// Returns the name of a type that is long or recursive.
    fn name(&mut self, core: CoreId) -> Option<String> {
        let core = self.firsts[core.index()];
        if !self.long.contains(&core) {
            return None;
        }
        if !self.names.contains_key(&core) {
            let name =
                self.types.knot_name(core).map_or_else(|| self.name_in_book(core), String::from);
            self.names.insert(core, name);
            self.named.push(core);
        }
        Some(self.names[&core].clone())
    }

    fn name_in_book(&self, core: CoreId) -> String {
        let numbers = std::iter::once(String::new()).chain((1..).map(|it: usize| it.to_string()));
        let candidates =
            numbers.flat_map(|number| LETTERS.chars().map(move |it| format!("{it}{number}")));
        let meaning = NameMeaning::Type(self.hashes[core.index()]);
        self.book.name(meaning, candidates, |name| !self.atoms.contains(name))
    }
}

/// Hashes each core's type, so that it is known again in the typing of another step.
fn hashes(types: &Types) -> Vec<u64> {
    let mut hashes: Vec<u64> = Vec::new();
    for core in types.cores() {
        let mut hasher = DefaultHasher::new();
        std::mem::discriminant(core).hash(&mut hasher);
        if core.parts().next().is_none() {
            core.hash(&mut hasher);
        }
        for part in core.parts() {
            // A knot may come later, and is known by its name.
            let knot: Option<&str> = types.knot_name(part.core);
            let inner: Option<&u64> = hashes.get(part.core.index()).filter(|_| knot.is_none());
            (part.bangs, knot, inner).hash(&mut hasher);
        }
        hashes.push(hasher.finish());
    }
    hashes
}

/// Whether a type of this many symbols is used often enough to get a name. A longer type needs
/// fewer uses.
fn deserves_name(length: usize, uses: usize) -> bool {
    match length {
        ..5 => uses >= 24,
        5..9 => uses >= 8,
        9..26 => uses >= 3,
        _ => true,
    }
}

/// Returns, for each core, the first core that is the same type. Unification keeps some equal types
/// apart.
fn first_equals(types: &Types) -> Vec<CoreId> {
    let (mut firsts, mut seen): (Vec<CoreId>, FxHashMap<Core, CoreId>) = Default::default();
    for (index, core) in types.cores().iter().enumerate() {
        // A part that comes later is a knot, which closes the cycle of a recursive type. It stands
        // for itself.
        let first =
            |ty: Type| Type { core: *firsts.get(ty.core.index()).unwrap_or(&ty.core), ..ty };
        let shape = match *core {
            Core::Arrow(from, to) => Core::Arrow(first(from), first(to)),
            Core::Paragraph(inside) => Core::Paragraph(first(inside)),
            Core::Forall(_, body) => Core::Forall("".into(), firsts[body.index()]),
            _ => core.clone(),
        };
        let id = CoreId::new(index);
        let first = *seen.entry(shape).or_insert(id);
        firsts.push(if types.knot_name(id).is_some() { id } else { first });
    }
    firsts
}
