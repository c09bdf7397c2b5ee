//! The commands that a figure defines, unless the document already has. None has a `#`, which would
//! not survive being pasted into a Beamer frame. So each reads its two arguments by defining two
//! commands.

const READ: &str = r"\providecommand{\lamboxread}{\afterassignment\lamboxreadsecond\def\lamboxfirst}%
\providecommand{\lamboxreadsecond}{\afterassignment\lamboxthen\def\lamboxsecond}%
";

/// The dashes are leaders, so that they need no package.
const DASHES: &str = r"\providecommand{\lamboxdashes}{%
  \setbox2=\hbox to\wd0{\xleaders\hbox{\kern1pt\vrule width3pt height.4pt\kern1pt}\hfil}%
  \setbox4=\vbox to\dimexpr\ht0+\dp0{\xleaders\vbox{\kern1pt\hrule width.4pt height3pt\kern1pt}\vfil}%
  \rlap{\copy0}\textcolor{level\lamboxfirst}{\lower\dimexpr\dp0+.4pt\relax
    \vbox{\offinterlineskip\copy2\hbox to\wd0{\copy4\hfil\copy4}\copy2}}}%
";

/// A subderivation, standing on the baseline.
const TREE: &str =
    r"\textcolor{ink}{\raisebox{\depth}[\dimexpr\totalheight+3pt\relax]{\lamboxsecond}}";
const LEVEL_NUMBER: &str = r"\textcolor{level\lamboxfirst}{${}^{\lamboxfirst}\,$}";
const REDEX: &str =
    r"\textcolor{\lamboxfirst}{\hbox{$\underline{\hbox{\textcolor{ink}{\lamboxsecond}}}$}}";

/// pdfLaTeX and LuaLaTeX have different names for the size of the page.
pub const CROPPED_PAGE: &str = r"% The page has the size of the figure.
\ifdefined\pagewidth \let\pdfpagewidth\pagewidth \let\pdfpageheight\pageheight \fi
\pdfpagewidth=\dimexpr\wd0+8pt\relax \pdfpageheight=\dimexpr\ht0+\dp0+8pt\relax
\hoffset=\dimexpr4pt-1in\relax \voffset=\hoffset
\shipout\box0
";

/// Defines the commands that `body` uses.
pub fn used_in(body: &str, has_level_numbers: bool) -> String {
    let solid = |contents: &str| {
        format!("\\fcolorbox{{level\\lamboxfirst}}{{tint\\lamboxfirst}}{{{contents}}}")
    };
    let dashed = |contents: &str| {
        format!("\\sbox0{{\\colorbox{{tint\\lamboxfirst}}{{{contents}}}}}\\lamboxdashes")
    };
    let fit = |measure: &str, resize: &str| {
        format!(
            "\\sbox0{{\\lamboxsecond}}\\ifdim{measure}>\\lamboxfirst\\relax\\{resize}{{\\usebox0}}\\else\\usebox0\\fi"
        )
    };
    let tight = "\\fboxsep=.15em ";
    let number: &str = if has_level_numbers { LEVEL_NUMBER } else { "" };
    let term: &str = &format!("{number}\\textcolor{{ink}}{{\\lamboxsecond}}");
    let commands = [
        ("lamboxredex", REDEX.into()),
        ("lamboxmark", format!("{tight}\\colorbox{{\\lamboxfirst}}{{\\lamboxsecond}}")),
        ("lamboxframe", solid(TREE)),
        ("lamboxdashed", dashed(TREE)),
        ("lamboxbox", format!("{tight}{}", solid(term))),
        ("lamboxdashedbox", format!("{tight}{}", dashed(term))),
        ("lamboxfit", fit("\\wd0", "resizebox{\\lamboxfirst}{!}")),
        ("lamboxfitheight", fit("\\dimexpr\\ht0+\\dp0\\relax", "resizebox*{!}{\\lamboxfirst}")),
    ];
    let used = commands.iter().filter(|(name, _)| body.contains(&format!("\\{name}{{")));
    let define = |(name, action): &(&str, String)| {
        format!(
            "\\providecommand{{\\{name}}}{{\\leavevmode\\bgroup\\def\\lamboxthen{{%\n  {action}\\egroup}}\\lamboxread}}%\n"
        )
    };
    let defined: String = used.map(define).collect();
    let parr = "\\providecommand{\\parr}{\\mathbin{\\rotatebox[origin=c]{180}{\\&}}}%\n";
    let helpers = [
        (body.contains("\\parr"), parr),
        (!defined.is_empty(), READ),
        (defined.contains("\\lamboxdashes"), DASHES),
    ];
    helpers.into_iter().filter_map(|(is_used, text)| is_used.then_some(text)).collect::<String>()
        + &defined
}
