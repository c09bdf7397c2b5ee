//! lambox makes Elementary Affine Logic visible: it infers the ETAS typing of a λ-term, draws its
//! derivation, boxes and proof net, and plays its call-by-value reduction beside NEAL's.
//!
//! The stable interface is the program: its commands, flags, JSON and `.lam` files. The library
//! offers only [`run`]. `docs/architecture.md` is the map of the code.

mod cli;
mod document;
mod export;
mod files;
#[cfg(test)]
mod fuzz;
mod gui;
mod lecture;
mod limits;
mod neal;
mod net;
mod reduce;
mod samples;
mod scene;
mod sharing;
mod syntax;
#[cfg(test)]
mod testing;
mod typing;
mod views;

/// Runs lambox with the arguments of the process, and returns its exit status.
pub fn run() -> std::process::ExitCode {
    cli::run()
}
