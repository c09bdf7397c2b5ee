//! The environments of Krivine's machine, with a collector that frees those that no closure can
//! reach.

/// Stands for no binding, and for no code.
pub const EMPTY: u32 = u32::MAX;
/// There is room for at least this many bindings between two collections. They fit a processor's
/// cache.
const LEAST_ROOM: usize = 1 << 14;

/// A subterm with its environment. If `code` is `EMPTY`, it is instead a variable of the result,
/// and `environment` is the position of its λ there.
#[derive(Clone, Copy)]
pub struct Closure {
    pub code: u32,
    pub environment: u32,
}

impl Closure {
    /// Returns the binding that it keeps alive, if there is one.
    fn binding(&mut self) -> Option<&mut u32> {
        (self.code != EMPTY && self.environment != EMPTY).then_some(&mut self.environment)
    }
}

#[derive(Clone, Copy)]
struct EnvironmentEntry {
    value: Closure,
    /// The environment that it extends.
    outer: u32,
}

impl EnvironmentEntry {
    fn references(&mut self) -> impl Iterator<Item = &mut u32> {
        let outer = (self.outer != EMPTY).then_some(&mut self.outer);
        self.value.binding().into_iter().chain(outer)
    }
}

/// An environment is the index of its innermost binding. A binding refers only to older ones.
pub struct Environments {
    bindings: Vec<EnvironmentEntry>,
    /// The next collection is due when there are this many bindings.
    room: usize,
}

impl Default for Environments {
    fn default() -> Self {
        Self { bindings: Vec::new(), room: LEAST_ROOM }
    }
}

impl Environments {
    pub fn bind(&mut self, value: Closure, outer: u32) -> u32 {
        self.bindings.push(EnvironmentEntry { value, outer });
        self.bindings.len() as u32 - 1
    }

    /// Returns the value of the variable with this de Bruijn index.
    pub fn look_up(&self, environment: u32, index: u32) -> Closure {
        let mut binding = &self.bindings[environment as usize];
        for _ in 0..index {
            binding = &self.bindings[binding.outer as usize];
        }
        binding.value
    }

    pub fn is_full(&self) -> bool {
        self.bindings.len() >= self.room
    }

    /// Keeps only the bindings that these closures reach, and renumbers them. Returns `current`
    /// renumbered, and how many bindings are left.
    #[cold]
    pub fn collect(&mut self, mut current: Closure, stack: &mut [Closure]) -> (Closure, usize) {
        let mut live = LiveSet::new(self.bindings.len());
        for root in stack.iter_mut().chain([&mut current]).filter_map(Closure::binding) {
            live.insert(*root);
        }
        // One pass from the newest binding finds all that are live, as references point backwards.
        let mut kept: Vec<u32> = Vec::new();
        let mut end = self.bindings.len();
        while let Some(index) = live.last_before(end) {
            for reference in self.bindings[index].references() {
                live.insert(*reference);
            }
            kept.push(index as u32);
            end = index;
        }
        live.count();
        for (new, &old) in kept.iter().rev().enumerate() {
            self.bindings[new] = self.bindings[old as usize];
            for reference in self.bindings[new].references() {
                *reference = live.rank(*reference);
            }
        }
        for root in stack.iter_mut().chain([&mut current]).filter_map(Closure::binding) {
            *root = live.rank(*root);
        }
        self.bindings.truncate(kept.len());
        // The room grows with the work of a collection, so that a binding costs constant time in
        // all.
        self.room = LEAST_ROOM + 2 * kept.len() + stack.len();
        (current, kept.len())
    }
}

/// A set of bindings, with a bit for each, so that a pass skips the dead ones 64 at a time.
struct LiveSet {
    words: Vec<u64>,
    /// The number of members before each word.
    earlier: Vec<u32>,
}

impl LiveSet {
    fn new(size: usize) -> Self {
        Self { words: vec![0; size / 64 + 1], earlier: Vec::new() }
    }

    fn insert(&mut self, index: u32) {
        self.words[index as usize / 64] |= 1 << (index % 64);
    }

    /// Returns the bits of the members that share a word with `index` and come before it.
    fn bits_before(&self, index: usize) -> u64 {
        self.words[index / 64] & ((1 << (index % 64)) - 1)
    }

    fn last_before(&self, end: usize) -> Option<usize> {
        let (mut word, mut bits) = (end / 64, self.bits_before(end));
        while bits == 0 {
            word = word.checked_sub(1)?;
            bits = self.words[word];
        }
        Some(64 * word + bits.ilog2() as usize)
    }

    /// Prepares for [`LiveSet::rank`], once the set is complete.
    fn count(&mut self) {
        let mut total = 0;
        for word in &self.words {
            self.earlier.push(total);
            total += word.count_ones();
        }
    }

    /// Returns how many members come before this one.
    fn rank(&self, index: u32) -> u32 {
        self.earlier[index as usize / 64] + self.bits_before(index as usize).count_ones()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_collection_keeps_just_what_the_closures_reach() {
        let mut environments = Environments::default();
        let closed = |code| Closure { code, environment: EMPTY };
        let (mut chain, mut held) = (EMPTY, EMPTY);
        for code in 0..300 {
            environments.bind(closed(999), chain);
            chain = environments.bind(closed(code), chain);
            if code == 99 {
                held = chain;
            }
        }
        let outer = environments.bind(Closure { code: 7, environment: held }, EMPTY);

        let mut stack = [Closure { code: EMPTY, environment: 555 }];
        let (current, live) =
            environments.collect(Closure { code: 0, environment: outer }, &mut stack);
        assert_eq!(live, 101);
        let inner = environments.look_up(current.environment, 0).environment;
        let codes: Vec<_> = (0..100).map(|index| environments.look_up(inner, index).code).collect();
        assert_eq!(codes, (0..100).rev().collect::<Vec<_>>());
        assert_eq!(stack[0].environment, 555);
    }
}
