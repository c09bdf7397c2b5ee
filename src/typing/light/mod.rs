//! LAL and SAL, whose typings are found by search.

pub mod lal;
pub mod places;
pub mod sal;
#[cfg(test)]
mod tests;
