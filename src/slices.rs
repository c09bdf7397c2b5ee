//! Long jobs that can be interrupted. Such a job is an `async` function that pauses between its parts. At a pause
//! the window may drop a job that is no longer wanted, and a browser may turn to its page.

use futures_lite::future;

/// Ends a slice of a job.
pub async fn pause() {
    future::yield_now().await;
}

/// Runs a job to its end, on this thread.
pub fn finish<T>(job: impl Future<Output = T>) -> T {
    future::block_on(job)
}

/// Collects results that are slow to compute, with a pause after each. It stops at the first error.
pub async fn collect_in_slices<T, E>(
    results: impl Iterator<Item = Result<T, E>>,
) -> Result<Vec<T>, E> {
    let mut values = Vec::new();
    for result in results {
        values.push(result?);
        pause().await;
    }
    Ok(values)
}
