//! What only the command line can find wrong. These sentences may name its flags.

use crate::wording::declare::{error, faults, note};
use std::path::PathBuf;

faults!(CommandFault {
    Output(why: String) => error(format!("cannot write the output: {why}")),
    MoreMessages(count: usize) => note(format!("and {count} more")),
    NoBounds(why: String) => error(why),
    BoundsNotByValue =>
        error("the bounds apply only to reduction by value").hint("use --strategy level or cbv"),
    OutsidePt(what: &'static str) =>
        error(format!("PT is for plain terms in ETAS, and knows nothing of {what}")),
    SmallerRepair(lines: Vec<String>) =>
        lines.into_iter().fold(note("it is enough to write this instead"), Self::hint),
    LectureExists(path: PathBuf) => error(format!("{} is there already", path.display()))
        .hint(format!("--force replaces it; `lambox present {}` presents it", path.display())),
    #[cfg_attr(feature = "window", allow(dead_code))]
    NoWindow => error("this lambox was built without its window")
        .hint("build it with the Cargo feature `window`"),
});
