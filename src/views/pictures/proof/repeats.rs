//! Finds equal subderivations, so that they are set once.

use super::breaks::FEWEST_RULES;
use super::line::Sequent;
use super::{Proof, ShownRule};
use rustc_hash::FxHashMap;
use std::cmp::Reverse;
use std::hash::{DefaultHasher, Hash, Hasher};

impl Proof {
    /// Cuts off each subderivation that equals another, and lets it continue as that one. Until the
    /// parts are numbered, its `part` is the index of the other's rule. Returns those indices.
    pub(super) fn drop_repeats(
        &mut self,
        sequents: &mut Vec<Sequent>,
        digests: &mut Vec<(u64, usize)>,
    ) -> Vec<usize> {
        let mut largest_first: Vec<usize> =
            (0..digests.len()).filter(|&index| digests[index].1 >= FEWEST_RULES).collect();
        largest_first.sort_by_key(|&index| Reverse(digests[index].1));
        let mut is_dropped: Vec<bool> = vec![false; digests.len()];
        let mut firsts: FxHashMap<u64, usize> = FxHashMap::default();
        let mut repeats: Vec<(usize, usize)> = Vec::new();
        for index in largest_first {
            if is_dropped[index] {
                continue;
            }
            let first: usize = *firsts.entry(digests[index].0).or_insert(index);
            if first != index {
                let mut above: Vec<usize> = self.rules[index].premises.clone().collect();
                while let Some(rule) = above.pop() {
                    is_dropped[rule] = true;
                    above.extend(self.rules[rule].premises.clone());
                }
                repeats.push((index, first));
            }
        }
        let mut places: Vec<usize> = vec![0];
        for (index, &is_dropped) in is_dropped.iter().enumerate() {
            places.push(places[index] + usize::from(!is_dropped));
        }
        for &(index, first) in &repeats {
            let stub: ShownRule = self.rules[index].stub(places[first]);
            self.rules[index] = ShownRule { thing: self.rules[index].thing, ..stub };
        }
        for rule in &mut self.rules {
            rule.premises = places[rule.premises.start]..places[rule.premises.end];
        }
        remove(&mut self.rules, &is_dropped);
        remove(&mut self.lines, &is_dropped);
        remove(sequents, &is_dropped);
        remove(digests, &is_dropped);
        repeats.into_iter().map(|(_, first)| places[first]).collect()
    }

    /// Returns for each rule a hash of all that its subderivation shows, and its number of rules.
    pub(super) fn digests(&self) -> Vec<(u64, usize)> {
        let mut digests: Vec<(u64, usize)> = vec![(0, 0); self.rules.len()];
        for (index, rule) in self.rules.iter().enumerate().rev() {
            let premises: &[(u64, usize)] = &digests[rule.premises.clone()];
            let mut hasher = DefaultHasher::new();
            (rule.name, rule.level, self.lines[index].phrase().to_string(), premises)
                .hash(&mut hasher);
            // What a fold hides may differ, and a label is for one place.
            let is_unique: bool = rule.elision.is_some() || rule.pointer.is_some();
            (rule.is_marked, is_unique.then_some(index)).hash(&mut hasher);
            let size: usize = 1 + premises.iter().map(|premise| premise.1).sum::<usize>();
            digests[index] = (hasher.finish(), size);
        }
        digests
    }
}

fn remove<T>(items: &mut Vec<T>, is_dropped: &[bool]) {
    let mut is_dropped = is_dropped.iter();
    items.retain(|_| is_dropped.next() == Some(&false));
}
