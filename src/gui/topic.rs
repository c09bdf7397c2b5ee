//! The pages of the help.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Topic {
    Keys,
    Syntax,
    Rules,
    Nets,
}

impl Topic {
    pub const ALL: [Topic; 4] = [Topic::Keys, Topic::Syntax, Topic::Rules, Topic::Nets];

    pub fn title(self) -> &'static str {
        match self {
            Topic::Keys => "Keys and mouse",
            Topic::Syntax => "Syntax",
            Topic::Rules => "Typing rules",
            Topic::Nets => "Reading a net",
        }
    }
}
