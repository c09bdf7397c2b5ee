//! Interned names, which of them are constants, and the making of names that clash with none in use.

use super::{Algebra, Constant, Operator};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(u32);

impl Name {
    /// The binders of Church numerals.
    pub const F: Name = Name(0);
    pub const X: Name = Name(1);
    /// The binder that names an application in a repair.
    pub const G: Name = Name(2);
}

#[derive(Clone, Debug)]
pub struct Names {
    texts: Vec<Arc<str>>,
    index: FxHashMap<Arc<str>, Name>,
    algebras: Vec<Algebra>,
    constants: FxHashMap<Name, (u8, Operator)>,
}

impl Default for Names {
    fn default() -> Self {
        let mut names = Self {
            texts: Vec::new(),
            index: FxHashMap::default(),
            algebras: Vec::new(),
            constants: FxHashMap::default(),
        };
        for text in ["f", "x", "g"] {
            names.intern(text);
        }
        names
    }
}

impl Names {
    pub fn intern(&mut self, text: &str) -> Name {
        if let Some(&name) = self.index.get(text) {
            return name;
        }
        let name = Name(self.texts.len() as u32);
        let text: Arc<str> = text.into();
        self.texts.push(text.clone());
        self.index.insert(text, name);
        name
    }

    pub fn find(&self, text: &str) -> Option<Name> {
        self.index.get(text).copied()
    }

    pub fn text(&self, name: Name) -> &Arc<str> {
        &self.texts[name.0 as usize]
    }

    pub fn declare(&mut self, algebra: Algebra, [iter, cond]: [Name; 2]) {
        let number = self.algebras.len() as u8;
        let constructors = algebra.constructors.iter().zip((0..).map(Operator::Constructor));
        let constructors = constructors.map(|(&(name, _), operator)| (name, operator));
        let all = constructors.chain([(iter, Operator::Iter), (cond, Operator::Cond)]);
        self.constants.extend(all.map(|(name, operator)| (name, (number, operator))));
        self.algebras.push(algebra);
    }

    pub fn algebras(&self) -> &[Algebra] {
        &self.algebras
    }

    pub fn algebra(&self, name: Name) -> Option<&Algebra> {
        self.algebras.iter().find(|algebra| algebra.name == name)
    }

    pub fn constant(&self, name: Name) -> Option<Constant<'_>> {
        let &(algebra_number, operator) = self.constants.get(&name)?;
        Some(Constant {
            algebra: &self.algebras[usize::from(algebra_number)],
            algebra_number,
            operator,
        })
    }

    /// For a name that is known to be a constant.
    pub fn meaning(&self, constant: Name) -> Constant<'_> {
        self.constant(constant).expect("only a declared name is resolved as a constant")
    }

    pub fn constants(&self) -> impl Iterator<Item = Name> {
        self.constants.keys().copied()
    }
}

/// These are the raised digits from 0 to 9.
pub const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

pub fn superscript(number: usize) -> String {
    number.to_string().bytes().map(|digit| SUPERSCRIPTS[usize::from(digit - b'0')]).collect()
}

/// Hands out `x`, then `x1`, `x2`, … while the earlier ones are taken.
#[derive(Default)]
pub struct FreshNames {
    taken: FxHashSet<Arc<str>>,
    /// Per stem, the last suffix tried, so that a million clashes take linear time.
    suffixes: FxHashMap<Arc<str>, u32>,
}

/// A name in use, and what giving it back must restore.
pub struct TakenName {
    pub name: Arc<str>,
    earlier_suffix: Option<(Arc<str>, u32)>,
}

impl FreshNames {
    /// With the constants taken, so that no binder hides one.
    pub fn beside(names: &Names) -> Self {
        let taken = names.constants().map(|name| names.text(name).clone()).collect();
        Self { taken, ..Self::default() }
    }

    pub fn reserve(&mut self, name: Arc<str>) {
        self.taken.insert(name);
    }

    pub fn take(&mut self, wish: &Arc<str>) -> TakenName {
        if self.taken.insert(wish.clone()) {
            return TakenName { name: wish.clone(), earlier_suffix: None };
        }
        let stem: Arc<str> = wish.trim_end_matches(|c: char| c.is_ascii_digit()).into();
        let suffix = self.suffixes.entry(stem.clone()).or_default();
        let earlier = *suffix;
        loop {
            *suffix += 1;
            let name: Arc<str> = format!("{stem}{suffix}").into();
            if self.taken.insert(name.clone()) {
                return TakenName { name, earlier_suffix: Some((stem, earlier)) };
            }
        }
    }

    /// Names must be given back in the reverse of the order in which they were taken.
    pub fn give_back(&mut self, taken: TakenName) {
        self.taken.remove(&taken.name);
        if let Some((stem, suffix)) = taken.earlier_suffix {
            self.suffixes.insert(stem, suffix);
        }
    }
}
