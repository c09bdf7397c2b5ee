//! The table of names: their texts, and which of them are constants.

use super::{Algebra, Constant, Name, Operator};
use rustc_hash::FxHashMap;
use std::sync::Arc;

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
        let algebra = &self.algebras[usize::from(algebra_number)];
        Some(Constant { algebra, algebra_number, operator })
    }

    /// Returns the constant that a name denotes. Panics if it is not a constant.
    pub fn meaning(&self, constant: Name) -> Constant<'_> {
        self.constant(constant).expect("only a declared name is resolved as a constant")
    }

    pub fn constants(&self) -> impl Iterator<Item = Name> {
        self.constants.keys().copied()
    }
}
