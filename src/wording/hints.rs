//! Tells how to change a setting, in the terms of each front end.

use crate::front_end::FrontEnd::{self, CommandLine, Lecture, Library, Window};
use crate::limits::LimitSetting;
use crate::platform::IS_BROWSER;
use crate::syntax::Hint;

impl Hint {
    pub fn text(&self, front_end: FrontEnd) -> String {
        let choose = |command_line: &str, lecture: &str, window: &str, library: &str| {
            String::from(match front_end {
                CommandLine => command_line,
                Lecture => lecture,
                Window => window,
                Library => library,
            })
        };
        match *self {
            Hint::Text(ref text) => text.clone(),
            Hint::ChooseLogic(logic) => {
                let key = logic.key();
                let setting = choose(
                    &format!("--logic {key}"),
                    &format!("the key `logic={key}`"),
                    "the switch above the panes",
                    "`Options::logic`",
                );
                format!("choose {}, with `:logic {key}` or {setting}", logic.name())
            }
            Hint::AllowRecursion => {
                let setting = choose(
                    "--recursive",
                    "the key `recursive`",
                    "the switch Recursive types",
                    "`Options::recursive`",
                );
                format!("allow them, with `:recursive` or {setting}")
            }
            Hint::ReadLetters => {
                let setting = choose("--letters or ", "", "", "`Options::letters` or ");
                format!("to read each letter as a variable, use {setting}a line `:letters`")
            }
            Hint::WriteOutNealTerm => {
                let source = choose(
                    "`infer --json` gives",
                    "`view=neal-derivation` concludes with",
                    "the view NEAL term shows",
                    "`Typing::neal_term` gives",
                );
                format!("write out its NEAL term, which {source}")
            }
            Hint::SearchDeeper => {
                let further = match front_end {
                    CommandLine => "With no wanted type, --max-depth takes the search further",
                    Library => "With no wanted type, `Options::max_depth` takes the search further",
                    Lecture | Window => "A wanted type lifts the limit on depth",
                };
                format!("There may be a deeper one. {further}.")
            }
            Hint::WithKey { advice, key } => choose(
                &format!("{advice} with --{key}"),
                &format!("{advice} with the key `{key}`"),
                advice,
                &format!("{advice} with `Figure::{}`", key.replace('-', "_")),
            ),
            Hint::Raise(setting) => raise(setting, front_end),
        }
    }
}

fn raise(setting: LimitSetting, front_end: FrontEnd) -> String {
    let (owner, name) = match setting {
        LimitSetting::Source => ("Options", "source"),
        LimitSetting::Nodes => ("Options", "nodes"),
        LimitSetting::Steps => ("Options", "steps"),
        LimitSetting::Output => ("Options", "output"),
        LimitSetting::Drawn => ("Figure", "drawn"),
    };
    match front_end {
        CommandLine => format!("--max-{name} raises it"),
        Library => format!("`{owner}::max_{name}` raises it"),
        Lecture | Window if IS_BROWSER => "the desktop app allows more".into(),
        Lecture | Window => "the command line allows more".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::Logic;
    use LimitSetting::{Drawn, Nodes, Output, Source, Steps};

    #[test]
    fn only_the_command_line_names_a_flag_and_only_the_library_a_method() {
        let settings = [
            Hint::ChooseLogic(Logic::Lal),
            Hint::AllowRecursion,
            Hint::ReadLetters,
            Hint::WriteOutNealTerm,
            Hint::SearchDeeper,
            Hint::WithKey { advice: "fold it", key: "fold-below" },
        ];
        for hint in
            settings.into_iter().chain([Source, Nodes, Steps, Output, Drawn].map(Hint::Raise))
        {
            for front_end in [CommandLine, Lecture, Window, Library] {
                let text = hint.text(front_end);
                assert_eq!(text.contains("--"), front_end == CommandLine, "{text}");
                assert_eq!(text.contains("::"), front_end == Library, "{text}");
            }
        }
    }
}
