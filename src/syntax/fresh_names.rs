//! Makes names that clash with none in use.

use super::Names;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// Hands out `x`, then `x1`, `x2`, … while the earlier ones are taken.
#[derive(Default)]
pub struct FreshNames {
    taken: FxHashSet<Arc<str>>,
    /// Holds the last suffix tried for each stem, so that a million clashes take linear time.
    suffixes: FxHashMap<Arc<str>, u32>,
}

/// A name in use, and what giving it back must restore.
pub struct TakenName {
    pub name: Arc<str>,
    earlier_suffix: Option<(Arc<str>, u32)>,
}

impl FreshNames {
    /// Starts with the names of the constants taken, so that no binder hides one.
    pub fn beside(names: &Names) -> Self {
        let taken = names.constants().map(|name| names.text(name).clone()).collect();
        Self { taken, ..Self::default() }
    }

    pub fn avoiding(mut self, names: impl IntoIterator<Item = Arc<str>>) -> Self {
        self.taken.extend(names);
        self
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

    /// Frees a name. Names must be given back in the reverse of the order in which they were taken.
    pub fn give_back(&mut self, taken: TakenName) {
        self.taken.remove(&taken.name);
        if let Some((stem, suffix)) = taken.earlier_suffix {
            self.suffixes.insert(stem, suffix);
        }
    }
}
