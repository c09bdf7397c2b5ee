//! The names that the pictures of one query have given to long types, contexts, terms and parts.
//! With them in one book, a name means the same in every view and at every step.

use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum NameMeaning {
    /// The number is a hash of the whole type.
    Type(u64),
    /// The number is a hash of a part of a derivation.
    Part(u64),
    /// The name starts with this letter, and stands for this text.
    Text(char, String),
}

#[derive(Clone, Debug, Default)]
struct GivenNames {
    /// A meaning gets a second name only where its first would clash with something else.
    by_meaning: FxHashMap<NameMeaning, Vec<String>>,
    taken: FxHashSet<String>,
}

#[derive(Debug, Default)]
pub struct NameBook {
    given: Mutex<Arc<GivenNames>>,
    /// A draft began with this many names.
    inherited: usize,
}

impl NameBook {
    /// Returns the name that `meaning` has been given, or else gives it the first of `candidates`
    /// that means nothing yet. Only names that pass `is_usable` count.
    pub fn name(
        &self,
        meaning: NameMeaning,
        mut candidates: impl Iterator<Item = String>,
        is_usable: impl Fn(&str) -> bool,
    ) -> String {
        let mut given = self.given();
        let mut earlier = given.by_meaning.get(&meaning).into_iter().flatten();
        if let Some(name) = earlier.find(|name| is_usable(name)) {
            return name.clone();
        }
        let is_new = |name: &String| is_usable(name) && !given.taken.contains(name);
        let name: String = candidates.find(is_new).unwrap_or_default();
        let given: &mut GivenNames = Arc::make_mut(&mut given);
        given.taken.insert(name.clone());
        given.by_meaning.entry(meaning).or_default().push(name.clone());
        name
    }

    /// Returns a copy for a trial layout, so that a layout that is thrown away uses up no name.
    pub fn draft(&self) -> Self {
        let given: Arc<GivenNames> = self.given().clone();
        Self { inherited: given.taken.len(), given: Mutex::new(given) }
    }

    /// Keeps the names of a draft. This fails if another thread has given names meanwhile.
    #[must_use]
    pub fn adopt(&self, draft: &NameBook) -> bool {
        let drafted: Arc<GivenNames> = draft.given().clone();
        let mut given = self.given();
        let is_unchanged: bool = given.taken.len() == draft.inherited;
        let has_new_names: bool = drafted.taken.len() > draft.inherited;
        if is_unchanged {
            *given = drafted;
        }
        is_unchanged || !has_new_names
    }

    pub fn clear(&self) {
        *self.given() = Arc::default();
    }

    fn given(&self) -> MutexGuard<'_, Arc<GivenNames>> {
        self.given.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
