//! Time and memory.

use peak_alloc::PeakAlloc;
use std::hint::black_box;
use std::time::Instant;

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// In seconds: the least of the runs that fit in half a second, and of at least three if they are short.
pub fn time<T>(mut work: impl FnMut() -> T) -> f64 {
    let (began, mut runs, mut least) = (Instant::now(), 0, f64::INFINITY);
    while began.elapsed().as_secs_f64() < if runs < 3 { 5.0 } else { 0.5 } {
        (runs, least) = (runs + 1, least.min(once(&mut work)));
    }
    least
}

/// The times of two jobs, which take turns so that a slow spell of the machine falls on both.
pub fn race<A, B>(mut first: impl FnMut() -> A, mut second: impl FnMut() -> B) -> [f64; 2] {
    let (began, mut least) = (Instant::now(), [f64::INFINITY; 2]);
    while began.elapsed().as_secs_f64() < 2.0 {
        // The first of three runs warms the caches that the other job has cooled.
        (0..3).for_each(|_| least[0] = least[0].min(once(&mut first)));
        (0..3).for_each(|_| least[1] = least[1].min(once(&mut second)));
    }
    least
}

fn once<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let _result = black_box(work());
    start.elapsed().as_secs_f64()
}

/// In bytes: the most that the work holds at once, its result included.
pub fn memory<T>(work: impl FnOnce() -> T) -> f64 {
    ALLOCATOR.reset_peak_usage();
    let before = ALLOCATOR.current_usage();
    let _result = black_box(work());
    (ALLOCATOR.peak_usage() - before) as f64
}

pub enum Target {
    AtMost(f64),
    AtLeast(f64),
}

pub fn report(what: &str, [numerator, denominator]: [f64; 2], target: Target) {
    let ratio = numerator / denominator;
    let (sign, bound, holds) = match target {
        Target::AtMost(bound) => ('≤', bound, ratio <= bound),
        Target::AtLeast(bound) => ('≥', bound, ratio >= bound),
    };
    println!(
        "  {what:<58} {ratio:>9.1}  {sign} {bound:<4} {:<6} ({numerator:.3e} / {denominator:.3e})",
        if holds { "met" } else { "MISSED" }
    );
}
