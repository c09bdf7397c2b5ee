//! Moves things on a line apart, as little as possible.

/// Returns positions near `wishes` and in the same order, with position `i` at least `gaps[i]` after the one
/// before. This is a least-squares fit, by pooling adjacent violators.
pub fn spread(wishes: &[f64], gaps: &[f64]) -> Vec<f64> {
    let mut offsets: Vec<f64> = Vec::with_capacity(wishes.len());
    // Each pool moves as one. It has the sum of its members' wishes less their offsets, and their number.
    let mut pools: Vec<(f64, usize)> = Vec::new();
    let mean = |(sum, count): (f64, usize)| sum / count as f64;
    for (wish, gap) in wishes.iter().zip(gaps) {
        let offset = offsets.last().map_or(0.0, |last| last + gap);
        offsets.push(offset);
        let mut pool = (wish - offset, 1);
        while let Some(before) = pools.pop_if(|before| mean(*before) > mean(pool) + 1e-6) {
            pool = (before.0 + pool.0, before.1 + pool.1);
        }
        pools.push(pool);
    }
    let bases = pools.into_iter().flat_map(|pool| std::iter::repeat_n(mean(pool), pool.1));
    bases.zip(offsets).map(|(base, offset)| base + offset).collect()
}
