//! LaTeX in a text: formulae, definitions, and the commands of Beamer that a Pandoc deck may have.

use super::cursor::{Cursor, Piece, Rewrite, rest_of_slide, split_in_paragraph};
use super::{Extract, Quoted};
use crate::lecture::markdown::draft::TextStyle;
use crate::lecture::math::source::{BRACES, BRACKETS, environment, group, split_at_top, token};
use crate::lecture::math::{Macros, starts_tree};
use crate::syntax::capitalized;
use crate::wording::LectureFault;

/// These only space or size what follows, which lambox does for itself.
const IDLE_COMMANDS: &str = "vfill hfill bigskip medskip smallskip centering raggedright noindent par \
    tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge newpage maketitle titlepage";
const IDLE_ENVIRONMENTS: &str = "center flushleft flushright minipage columns column quote \
    itemize enumerate small footnotesize scriptsize";
const TITLED_ENVIRONMENTS: &str = "block alertblock exampleblock";
/// The name of each of these is its title.
const STATEMENTS: &str = "theorem lemma corollary proposition definition example remark proof";

/// `cursor` is at a backslash or a dollar.
pub fn rewrite(cursor: Cursor) -> Option<Rewrite> {
    let delimited: Option<Rewrite> = delimited(cursor, cursor.rest())
        .and_then(|(piece, after)| cursor.replace_until(after, [piece]));
    if delimited.is_some() {
        return delimited;
    } else if cursor.rest().starts_with('$') {
        return formula_with_bar(cursor);
    }
    let (command, after) = token(cursor.far())?;
    let overlay: Option<(&str, &str)> = after.strip_prefix('<').and_then(|it| it.split_once('>'));
    let is_overlay =
        |marks: &str| marks.chars().all(|c| c.is_ascii_digit() || "+-.,()| ".contains(c));
    let Some((_, after)) = overlay.filter(|(marks, _)| is_overlay(marks)) else {
        return text_command(cursor, command, after);
    };
    let mut rewrite: Rewrite = text_command(cursor, command, after)?;
    if command != "\\note" {
        rewrite
            .pieces
            .push(cursor.warning(LectureFault::Overlay, cursor.offset_of(after) - cursor.at));
    }
    Some(rewrite)
}

/// Leaves out a comment at the end of a line of LaTeX. `cursor` is at a `%`.
pub fn comment(cursor: Cursor) -> Option<Rewrite> {
    let before: &str = cursor.before_in_line();
    let is_comment: bool = before.trim_start().starts_with('\\') && before.ends_with([' ', '}']);
    cursor.replace(cursor.line().len(), []).filter(|_| is_comment && cursor.dialect.is_pandoc)
}

/// `after` follows the command, and its overlay marks if it has any.
fn text_command(cursor: Cursor, command: &str, after: &str) -> Option<Rewrite> {
    let (option, past_option) = match after.starts_with('[') {
        true => group(after, BRACKETS)?,
        false => ("", after),
    };
    // Elsewhere `\small x. x` may be a λ-term.
    let is_latex = || {
        let next: Option<char> = after.trim_start_matches(' ').chars().next();
        cursor.dialect.is_pandoc || next.is_none_or(|c| "\r\n{\\".contains(c))
    };
    let wrap = |style: Option<TextStyle>, braced: &str| {
        let (_, end) = braced.starts_with('{').then(|| cursor.bracketed(braced))??;
        cursor.replace_until(&braced[1..], [Piece::Wrap(style, end - 1..end)])
    };
    match &command[1..] {
        "pause" => cursor.replace_until(past_option, [Piece::Extract(Extract::Pause)]),
        "vspace" | "hspace" | "column" => {
            dropped(cursor, group(after.trim_start_matches('*'), BRACES)?.1)
        }
        name if is_listed(IDLE_COMMANDS, name) && is_latex() => {
            wrap(None, after).or_else(|| dropped(cursor, after))
        }
        "newline" => cursor.replace(command.len(), [Piece::Extract(Extract::LineBreak)]),
        "ldots" | "dots" => cursor.replace(command.len(), [Piece::Markdown("…".into())]),
        " " if cursor.dialect.is_pandoc => cursor.replace(1, []),
        "\n" if cursor.dialect.is_pandoc && after.starts_with('\n') => cursor.replace(1, []),
        "textbf" => wrap(Some(TextStyle::Strong), after),
        "emph" | "textit" | "alert" | "structure" => wrap(Some(TextStyle::Coloured), after),
        "textcolor" => wrap(Some(TextStyle::Coloured), group(after, BRACES)?.1),
        "texttt" => wrap(Some(TextStyle::Code), after),
        "textsc" | "textsf" | "textrm" | "underline" | "mbox" => wrap(None, after),
        "only" | "uncover" | "visible" | "onslide" => wrap(None, after),
        "iffalse" => {
            let (inside, after) = after.split_once("\n\\fi")?;
            cursor.replace_until(after, [Piece::Note(cursor.range_of(inside))])
        }
        "footnote" => {
            let (inside, after) = group(after, BRACES)?;
            let footnote = Extract::Footnote(cursor.written.part(cursor.range_of(inside)));
            cursor.replace_until(after, [Piece::Extract(footnote)])
        }
        "note" => {
            let (inside, after) = group(past_option, BRACES)?;
            cursor.replace_until(after, [Piece::Note(cursor.range_of(inside))])
        }
        "item" if cursor.opens_line() => {
            let label: String =
                if option.is_empty() { String::new() } else { format!("**{option}** ") };
            cursor.replace_until(
                past_option.trim_start_matches(' '),
                [Piece::Markdown(format!("\n- {label}"))],
            )
        }
        "begin" | "end" => environment_edge(cursor, command, after),
        _ if starts_tree(command) => raw_formula(cursor, tree(cursor.far(), after)?),
        _ if cursor.opens_line() && Macros::starts_preamble(command) => {
            let has_argument: bool = after.starts_with(['{', '\\', '*', '[']);
            raw_formula(cursor, balanced_lines(cursor.far()).filter(|_| has_argument)?)
        }
        name if cursor.dialect.is_pandoc && name.len() > 1 && after.starts_with('{') => {
            // A command of the author's theme most likely gives its one argument a look.
            let has_one: bool = !group(after, BRACES)?.1.starts_with('{');
            let written = || cursor.replace(command.len(), [Piece::Markdown(command.into())]);
            let mut rewrite: Rewrite = if has_one { wrap(None, after)? } else { written()? };
            let fault = LectureFault::TextCommand(command.into());
            rewrite.pieces.push(cursor.warning(fault, command.len()));
            Some(rewrite)
        }
        _ => None,
    }
}

/// Takes out a formula that the parser has found, or that a deck keeps from its parser in a code span,
/// if the parser would misread it. The cursor is at that code, which has this length.
pub fn formula_in_code(cursor: Cursor, length: usize) -> Option<Rewrite> {
    let code: &str = &cursor.rest()[..length];
    if code.starts_with('$') {
        return formula_with_bar(cursor);
    }
    let inside: &str = code.strip_prefix('`')?.strip_suffix('`')?;
    let (piece, after) = delimited(cursor, inside).filter(|_| cursor.dialect.is_remark)?;
    after.is_empty().then(|| cursor.replace(length, [piece]))?
}

/// Reads the formula between `$$`, `\(` or `\[` and its closing that a text starts with. Returns it
/// with the rest of the text.
fn delimited<'a>(cursor: Cursor, text: &'a str) -> Option<(Piece, &'a str)> {
    let pairs = [
        ["$$", "$$"],
        ["$", "\n$"],
        ["\\(", "\\)"],
        ["\\[", "\\]"],
        ["\\\\(", "\\\\)"],
        ["\\\\[", "\\\\]"],
    ];
    let [opening, closing] = pairs.into_iter().find(|pair| text.starts_with(pair[0]))?;
    // In `M\[x := N\]` the brackets are those of a substitution.
    let is_attached: bool =
        cursor.before_in_line().ends_with(|c: char| c.is_alphanumeric() || c == ')');
    if (opening == "$" && !cursor.opens_line()) || (opening.ends_with('[') && is_attached) {
        return None;
    }
    let is_display: bool = !opening.ends_with('(');
    let reach: &str = if is_display { cursor.far() } else { cursor.near() };
    let text: &str = &text[..text.floor_char_boundary(reach.len())];
    let inside: &str = &text[opening.len()..];
    // Between two lines that have only its delimiters, a formula may have empty lines.
    let as_block = || {
        let (latex, after) = rest_of_slide(inside).split_once(closing)?;
        let edges = [latex.split('\n').next()?, latex.rsplit('\n').next()?];
        (cursor.opens_line() && edges.iter().all(|edge| edge.trim().is_empty()))
            .then_some((latex, after))
    };
    let (latex, after) = split_in_paragraph(inside, closing).or_else(as_block)?;
    // Markdown has `\[1\]` for a plain bracket too.
    let is_alone =
        || cursor.opens_line() && after.lines().next().is_none_or(|it| it.trim().is_empty());
    let is_formula: bool = match opening {
        "$" => is_alone() && !latex.contains('$'),
        _ => !opening.ends_with('[') || latex.contains(['\\', '^', '_', '=']) || is_alone(),
    };
    is_formula.then(|| (cursor.formula(latex, is_display), after))
}

/// Takes out a formula between dollars that has a `|`, where a table would cut it.
fn formula_with_bar(cursor: Cursor) -> Option<Rewrite> {
    let (latex, after) = cursor.line().get(1..)?.split_once('$')?;
    let is_formula: bool = latex.trim().len() == latex.len()
        && !latex.ends_with('\\')
        && !after.starts_with(|c: char| c.is_ascii_digit());
    let has_bar: bool = latex.replace("\\|", "").contains('|');
    (is_formula && has_bar).then(|| cursor.replace_until(after, [cursor.formula(latex, false)]))?
}

/// Takes out LaTeX that has no dollars around it.
fn raw_formula(cursor: Cursor, latex: &str) -> Option<Rewrite> {
    cursor.replace(latex.len(), [cursor.formula(latex, cursor.opens_line())])
}

/// Leaves out all up to `after`. At the start of a line the spaces that follow go too, as they could
/// start a block of code.
fn dropped(cursor: Cursor, after: &str) -> Option<Rewrite> {
    cursor
        .replace_until(if cursor.opens_line() { after.trim_start_matches(' ') } else { after }, [])
}

/// `after` follows a `\begin` or an `\end`.
fn environment_edge(cursor: Cursor, command: &str, after: &str) -> Option<Rewrite> {
    let (name, mut after) = group(after, BRACES)?;
    let is_text =
        [IDLE_ENVIRONMENTS, TITLED_ENVIRONMENTS, STATEMENTS].iter().any(|it| is_listed(it, name));
    if !is_text {
        let (_, inside, after) = environment(rest_of_slide(cursor.far()))?;
        let whole: &str = &cursor.rest()[..cursor.offset_of(after) - cursor.at];
        if name == "comment" {
            return cursor.replace(whole.len(), [Piece::Note(cursor.range_of(inside))]);
        }
        let Some(table) = table(inside).filter(|_| name == "tabular") else {
            return raw_formula(cursor, whole);
        };
        let table = Quoted::value(table, cursor.written.span_of(cursor.range_of(whole)));
        return cursor.replace(whole.len(), [Piece::Extract(Extract::Table(table))]);
    }
    let mut title: String = match is_listed(STATEMENTS, name) && command == "\\begin" {
        true => capitalized(name),
        false => String::new(),
    };
    while let Some(delimiters) = [BRACKETS, BRACES].into_iter().find(|it| after.starts_with(it[0]))
    {
        let (argument, rest) = group(after, delimiters)?;
        if !is_listed(IDLE_ENVIRONMENTS, name) {
            title += &format!(" {argument}");
        }
        after = rest;
    }
    let heading: String =
        if title.trim().is_empty() { String::new() } else { format!("**{}**\n\n", title.trim()) };
    let pieces = [Piece::paragraph_break(), Piece::Markdown(heading), Piece::Outdent(usize::MAX)];
    cursor.replace_until(after.trim_start_matches(' '), pieces)
}

/// Writes the contents of a `tabular` as a table of Markdown.
fn table(inside: &str) -> Option<String> {
    let (_, body) = group(inside, BRACES)?;
    let lines = ["\\hline", "\\toprule", "\\midrule", "\\bottomrule", "\n"];
    let body: String = lines.iter().fold(body.into(), |body: String, line| body.replace(line, " "));
    let rows = split_at_top(&body, "\\\\").into_iter().filter(|row| !row.trim().is_empty());
    let rows: Vec<Vec<&str>> = rows.map(|row| split_at_top(row, "&")).collect();
    let columns: usize = rows.iter().map(Vec::len).max()?;
    let mut lines: Vec<String> = rows.iter().map(|row| format!("|{}|", row.join("|"))).collect();
    lines[0] += &" |".repeat(columns - rows[0].len());
    lines.insert(1, "|-".repeat(columns) + "|");
    Some(lines.join("\n"))
}

/// Returns the proof tree that a text starts with. `after` follows its first command.
fn tree<'a>(text: &'a str, after: &'a str) -> Option<&'a str> {
    let rest: &str = if text.starts_with("\\infer") {
        let after: &str = after.trim_start_matches(['*', '=']);
        group(group(group(after, BRACKETS).map_or(after, |it| it.1), BRACES)?.1, BRACES)?.1
    } else {
        let end: usize = rest_of_slide(text).split_once("\\DisplayProof")?.0.len();
        &text[end + "\\DisplayProof".len()..]
    };
    Some(&text[..text.len() - rest.len()])
}

/// Returns the first lines of a paragraph, up to one at whose end no brace is open.
fn balanced_lines(text: &str) -> Option<&str> {
    let mut depth: isize = 0;
    let mut length: usize = 0;
    text.split_inclusive('\n').take_while(|line| !line.trim().is_empty()).find_map(|line| {
        depth += line.matches('{').count() as isize - line.matches('}').count() as isize;
        length += line.len();
        (depth <= 0).then(|| text[..length].trim_end())
    })
}

pub fn is_listed(list: &str, name: &str) -> bool {
    list.split_whitespace().any(|listed| listed == name)
}
