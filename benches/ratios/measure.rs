//! Time and memory.

use peak_alloc::PeakAlloc;
use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

/// With this flag, a job, a family of terms and a size, the benchmark prints the time of one run.
pub const ONCE: &str = "--once";

#[global_allocator]
static ALLOCATOR: PeakAlloc = PeakAlloc;

/// Returns a time in seconds: the least of the runs that fit in half a second, and of at least three if they are short.
pub fn time<T>(mut work: impl FnMut() -> T) -> f64 {
    let (began, mut runs, mut least) = (Instant::now(), 0, f64::INFINITY);
    while began.elapsed().as_secs_f64() < if runs < 3 { 5.0 } else { 0.5 } {
        (runs, least) = (runs + 1, least.min(once(&mut work)));
    }
    least
}

/// Returns the times of two jobs, which take turns so that a slow spell of the machine falls on both.
pub fn race<A, B>(mut first: impl FnMut() -> A, mut second: impl FnMut() -> B) -> [f64; 2] {
    let (began, mut least) = (Instant::now(), [f64::INFINITY; 2]);
    while began.elapsed().as_secs_f64() < 2.0 {
        // The first of three runs warms the caches that the other job has cooled.
        for _ in 0..3 {
            least[0] = least[0].min(once(&mut first));
        }
        for _ in 0..3 {
            least[1] = least[1].min(once(&mut second));
        }
    }
    least
}

/// Returns the times of a job at ten times a size and at that size. Each run is in a process of its own, as a
/// user's is. In one process the allocator would keep the small job's pages and give back the large one's, so
/// that only the large one paid for fresh memory.
pub fn tenfold(job: &str, family: &str, size: usize) -> [f64; 2] {
    let mut least = [f64::INFINITY; 2];
    for _ in 0..5 {
        for (least, size) in least.iter_mut().zip([10 * size, size]) {
            let mut command = Command::new(std::env::current_exe().unwrap());
            let output = command.args([ONCE, job, family, &size.to_string()]).output().unwrap();
            *least = least.min(String::from_utf8_lossy(&output.stdout).trim().parse().unwrap());
        }
    }
    least
}

pub fn once<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    let _result = black_box(work());
    start.elapsed().as_secs_f64()
}

/// Returns the most bytes that the work holds at once, its result included.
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
