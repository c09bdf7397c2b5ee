//! Inline mathematics: the part of LaTeX that a line of a slide needs.

use crate::scene::{Face, Paint, typeset};
use crate::syntax::Diagnostic;
use crate::views::Run;

/// Each command with what it stands for. Relations bring their spaces.
const COMMANDS: &str = "alpha α|beta β|gamma γ|delta δ|epsilon ε|eta η|theta θ|lambda λ|mu μ|pi π|rho ρ|sigma σ|tau τ|phi φ|psi ψ|omega ω|\
    Gamma Γ|Delta Δ|Theta Θ|Lambda Λ|Pi Π|Sigma Σ|Phi Φ|Omega Ω|multimap ~⊸~|to ~→~|rightarrow ~→~|Rightarrow ~⇒~|mapsto ~↦~|vdash ~⊢~|\
    le ~≤~|leq ~≤~|ge ~≥~|geq ~≥~|ne ~≠~|neq ~≠~|equiv ~≡~|in ~∈~|subseteq ~⊆~|cdot ~·~|times ~×~|otimes ~⊗~|parr ~⅋~|circ ~∘~|mid ~∣~|\
    emptyset ∅|partial ∂|forall ∀|exists ∃|sum ∑|infty ∞|bot ⊥|S §|ldots …|dots …|cdots ⋯|langle ⟨|rangle ⟩|quad ~~~~|\
    , \u{2009}|; \u{2004}|: \u{2004}|! |left |right |{ {|} }|_ _|# #|% %|& &|$ $";
const SCRIPT_SCALE: f64 = 0.72;

pub fn runs(latex: &str, paint: Paint) -> Result<Vec<Run>, Diagnostic> {
    let base = Run::formula("", Face::Text, paint);
    // The look inside each open brace, and the one that a script gives to the next thing.
    let (mut groups, mut script): (Vec<Run>, Option<Run>) = (Vec::new(), None);
    let (mut runs, mut rest): (Vec<Run>, &str) = (Vec::new(), latex);
    while let Some(c) = rest.chars().next() {
        rest = &rest[c.len_utf8()..];
        let look = script.as_ref().or(groups.last()).unwrap_or(&base).clone();
        let text = match c {
            '^' | '_' => {
                let rise = look.rise + look.scale * if c == '^' { 0.38 } else { -0.18 };
                script = Some(Run { scale: (look.scale * SCRIPT_SCALE).max(0.55), rise, ..look });
                continue;
            }
            '{' => {
                groups.push(script.take().unwrap_or(look));
                continue;
            }
            '}' => groups
                .pop()
                .map(|_| String::new())
                .ok_or(Diagnostic::error("this formula closes a brace that is not open"))?,
            '\\' => command(&mut rest)?,
            '=' | '<' | '>' | '+' | '-' | ':' if look.rise == 0.0 => {
                format!("~{}~", if c == '-' { '−' } else { c })
            }
            ',' | '.'
                if look.rise == 0.0 && !rest.starts_with(|next: char| next.is_ascii_digit()) =>
            {
                format!("{c}\u{2009}")
            }
            _ if c.is_whitespace() => continue,
            _ => typeset::formula(&c.to_string()),
        };
        script = None;
        let text = text.replace('~', if look.rise == 0.0 { "\u{a0}" } else { "" });
        match runs.last_mut().filter(|last| (last.scale, last.rise) == (look.scale, look.rise)) {
            Some(last) => last.text += &text,
            None => runs.push(Run { text, ..look }),
        }
    }
    if groups.is_empty() {
        Ok(runs)
    } else {
        Err(Diagnostic::error("this formula leaves a brace open"))
    }
}

/// Reads what follows a backslash.
fn command(rest: &mut &str) -> Result<String, Diagnostic> {
    let letters = rest.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(rest.len());
    let name;
    (name, *rest) = rest.split_at(if letters > 0 {
        letters
    } else {
        rest.chars().next().map_or(0, char::len_utf8)
    });
    if let ("text" | "mathrm" | "mathit" | "mathsf", Some((words, after))) =
        (name, rest.strip_prefix('{').and_then(|inside| inside.split_once('}')))
    {
        *rest = after;
        return Ok(if name == "mathit" {
            typeset::formula(words)
        } else {
            typeset::upright(words)
        });
    }
    let known =
        COMMANDS.split('|').filter_map(|pair| pair.split_once(' ')).chain([(" ", "\u{2004}")]);
    let meaning = known
        .into_iter()
        .find(|(own, _)| *own == name)
        .map(|(_, meaning)| typeset::formula(meaning));
    meaning.ok_or_else(|| {
        Diagnostic::error(format!("lambox does not know `\\{name}`"))
            .hint("write the symbol itself, as any Unicode symbol will do")
    })
}
