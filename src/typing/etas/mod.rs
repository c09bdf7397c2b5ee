//! ETAS (Table 3): inference by level constraints, the checker, and the repair of terms that only EAL types.

pub mod check;
pub mod components;
pub mod infer;
pub mod levels;
pub mod repair;
