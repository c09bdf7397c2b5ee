//! Interned variable names, and the making of names that clash with none in use.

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
}

impl Default for Names {
    fn default() -> Self {
        let mut names = Self { texts: Vec::new(), index: FxHashMap::default() };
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

    pub fn text(&self, name: Name) -> &Arc<str> {
        &self.texts[name.0 as usize]
    }
}

/// Hands out `x`, then `x1`, `x2`, … while the earlier ones are taken.
#[derive(Default)]
pub struct FreshNames {
    taken: FxHashSet<Arc<str>>,
    /// Per stem, the last suffix tried, so that a million clashes take linear time.
    suffixes: FxHashMap<Arc<str>, u32>,
}

/// A name in use, and what giving it back must restore.
pub struct Taken {
    pub name: Arc<str>,
    earlier_suffix: Option<(Arc<str>, u32)>,
}

impl FreshNames {
    pub fn reserve(&mut self, name: Arc<str>) {
        self.taken.insert(name);
    }

    pub fn take(&mut self, wish: &Arc<str>) -> Taken {
        if self.taken.insert(wish.clone()) {
            return Taken { name: wish.clone(), earlier_suffix: None };
        }
        let stem: Arc<str> = wish.trim_end_matches(|c: char| c.is_ascii_digit()).into();
        let suffix = self.suffixes.entry(stem.clone()).or_default();
        let earlier = *suffix;
        loop {
            *suffix += 1;
            let name: Arc<str> = format!("{stem}{suffix}").into();
            if self.taken.insert(name.clone()) {
                return Taken { name, earlier_suffix: Some((stem, earlier)) };
            }
        }
    }

    /// Names must be given back in the reverse of the order in which they were taken.
    pub fn give_back(&mut self, taken: Taken) {
        self.taken.remove(&taken.name);
        if let Some((stem, suffix)) = taken.earlier_suffix {
            self.suffixes.insert(stem, suffix);
        }
    }
}
