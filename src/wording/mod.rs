//! The sentences for what goes wrong, in a file for each subject.

mod figures;
mod files;
mod fit;
mod grammar;
mod hints;
mod limits;
mod notices;
mod refusal;
mod text;

pub use figures::FigureFault;
pub use files::FileFault;
pub use fit::Misfit;
pub use refusal::explain;
