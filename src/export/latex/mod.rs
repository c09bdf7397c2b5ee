//! LaTeX source that needs only TeX Live's base, recommended, pictures and science collections.

mod proof;
mod text;
mod tikz;

pub use proof::write_proofs;
pub use tikz::write_pictures;

use super::Settings;
use super::notation::colour_name;
use super::svg::hex;
use crate::scene::{Paint, Theme};
use kurbo::Size;

/// In points. TeX's own limit is 16,383.
const LONGEST_SIDE: f64 = 12_000.0;
/// What a Beamer frame of 16:9 has room for, in points.
const FRAME: Size = Size::new(390.0, 235.0);

fn define_colours(paints: impl IntoIterator<Item = (Paint, bool)>, theme: Theme) -> String {
    let define = |(paint, dimmed): (Paint, bool)| {
        let code = hex(theme.shade(paint, dimmed))[1..].to_uppercase();
        format!("\\definecolor{{{}}}{{HTML}}{{{code}}}\n", colour_name(paint, dimmed))
    };
    paints.into_iter().map(define).collect()
}

/// A whole document, or a fragment. One figure is cropped to itself; several are overlays of a frame,
/// and each must measure `size` or less.
fn document(
    packages: &str,
    definitions: &str,
    figures: &[String],
    size: Size,
    settings: &Settings,
) -> Vec<u8> {
    let packages = format!("\\usepackage{{amsmath,amssymb,graphicx,xcolor}}\n{packages}\n");
    let definitions = format!(
        "\\providecommand{{\\parr}}{{\\mathbin{{\\rotatebox[origin=c]{{180}}{{\\&}}}}}}\n{definitions}"
    );
    let (class, body) = match figures {
        [figure] => ("\\documentclass{article}", figure.clone()),
        _ => {
            let scale = (FRAME.width / size.width).min(FRAME.height / size.height).min(1.2);
            let overlay = |(figure, number): (&String, usize)| {
                format!(
                    "\\only<{number}>{{\\vbox to {}pt{{\\vss\\hbox to \\linewidth{{\\hss\\scalebox{{{scale:.3}}}{{%\n{figure}%\n}}\\hss}}}}}}%\n",
                    (size.height * scale).ceil()
                )
            };
            let overlays: String = figures.iter().zip(1..).map(overlay).collect();
            (
                "\\documentclass[aspectratio=169]{beamer}\n\\setbeamertemplate{navigation symbols}{}",
                format!("\\begin{{frame}}\n{overlays}\\end{{frame}}"),
            )
        }
    };
    if settings.fragment {
        let needs: String = packages.lines().map(|line| format!("%   {line}\n")).collect();
        return format!("% The preamble needs:\n{needs}{definitions}{body}\n").into_bytes();
    }
    let body = match figures {
        [_] => format!(
            "\\setbox0=\\hbox{{%\n{body}%\n}}\n% A page of the figure's size.\n\\pdfpagewidth=\\dimexpr\\wd0+8pt\\relax \\pdfpageheight=\\dimexpr\\ht0+\\dp0+8pt\\relax\n\\hoffset=\\dimexpr4pt-1in\\relax \\voffset=\\hoffset\n\\shipout\\box0"
        ),
        _ => body,
    };
    let ground = (settings.theme == Theme::Dark).then(|| {
        format!(
            "\\pagecolor[HTML]{{{}}}\n",
            &hex(settings.theme.colour(Paint::Paper))[1..].to_uppercase()
        )
    });
    format!(
        "{class}\n{packages}{definitions}\\begin{{document}}\n{}{body}\n\\end{{document}}\n",
        ground.unwrap_or_default()
    )
    .into_bytes()
}
