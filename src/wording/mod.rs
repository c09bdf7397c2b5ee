//! The sentences for what goes wrong, in a file for each subject.

#[cfg(feature = "cli")]
mod blocks;
mod figures;
mod files;
mod fit;
mod grammar;
mod hints;
mod limits;
mod notices;
mod refusal;
mod text;

#[cfg(feature = "cli")]
pub use blocks::BlockFault;
pub use figures::FigureFault;
pub use files::FileFault;
pub use fit::Misfit;
pub use refusal::explain;
