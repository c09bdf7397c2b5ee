//! The commands and their flags.

use crate::export::Length;
use crate::limits::Limits;
use crate::reduce::Strategy;
use crate::scene::Theme;
use crate::syntax::LogicChoice;
use crate::views::FigureKind;
use clap::builder::{PossibleValue, PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use std::path::PathBuf;

/// See Elementary Affine Logic: typings, boxes, proof nets and their reduction.
#[derive(Parser)]
#[command(
    version,
    args_conflicts_with_subcommands = true,
    after_help = "Exit status: 0 done; 1 a query is not typable; 2 bad input or usage; 3 a limit was reached."
)]
pub struct Arguments {
    /// A .lam file to open in the window
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub limits: LimitFlags,
    #[command(subcommand)]
    pub command: Option<CliCommand>,
}

#[derive(Subcommand)]
pub enum CliCommand {
    /// Infer the least typing of each query
    Infer(InferOptions),
    /// Reduce each query
    Reduce(ReduceOptions),
    /// Print each query, rewritten to be typable if it is not
    Repair(Input),
    /// Write a figure of each query
    Export(Box<ExportOptions>),
    /// Present a lecture, or write its hand-out
    Present(PresentOptions),
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct PresentOptions {
    /// A lecture in Markdown; the built-in one, "Box depth", by default
    pub lecture: Option<PathBuf>,
    /// Write a .pdf or .html hand-out, or with .md a copy of the lecture, and open no window
    #[arg(short, long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Let a .md copy replace a file that is there
    #[arg(long)]
    pub force: bool,
    /// Of the hand-out
    #[arg(long, value_enum, default_value = "light")]
    pub theme: Theme,
}

#[derive(Args)]
pub struct Input {
    /// A .lam file, or - for standard input
    #[arg(required_unless_present = "expression")]
    pub file: Option<PathBuf>,
    /// Take TEXT as the input
    #[arg(short, value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    pub expression: Option<String>,
    /// Run on this definition, not on the queries
    #[arg(long, value_name = "NAME")]
    pub def: Option<String>,
    /// Bring in the usual definitions, as a line `:import prelude` does
    #[arg(long)]
    pub prelude: bool,
    /// Read each letter as a variable, as in λxy.x(xy)
    #[arg(long)]
    pub letters: bool,
    /// Type each query at this type, such as '!(a -o a) -o !(a -o a)'
    #[arg(long = "type", value_name = "T")]
    pub wanted: Option<String>,
    /// The type system, in place of the one that the input names; etas by default
    #[arg(long, value_enum)]
    pub logic: Option<LogicChoice>,
    /// Allow recursive types, in ETAS or EAL
    #[arg(long)]
    pub recursive: bool,
    #[command(flatten)]
    pub limits: LimitFlags,
}

#[derive(Args)]
pub struct LimitFlags {
    /// Refuse a term of more nodes than this
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.nodes, value_parser = up_to(MOST_NODES))]
    max_nodes: usize,
    /// Refuse a longer source text
    #[arg(long, value_name = "MIB", default_value_t = Limits::DEFAULT.source_mib, value_parser = up_to(MOST_SOURCE_MIB))]
    max_source: usize,
    /// Refuse a longer trace or derivation
    #[arg(long, value_name = "MIB", default_value_t = Limits::DEFAULT.output_mib, value_parser = up_to(1 << 20))]
    max_output: usize,
    /// Search the LAL typings to this depth, when no type is wanted
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT.depth)]
    max_depth: u32,
    /// Multiply the limits on what one picture draws
    #[arg(long, value_name = "FACTOR", default_value_t = 1, value_parser = up_to(1000))]
    pub max_drawn: usize,
}

impl LimitFlags {
    pub fn limits(&self) -> Limits {
        Limits {
            nodes: self.max_nodes,
            source_mib: self.max_source,
            output_mib: self.max_output,
            depth: self.max_depth,
            ..Limits::DEFAULT
        }
    }
}

#[derive(Args)]
pub struct InferOptions {
    #[command(flatten)]
    pub input: Input,
    /// Print every rule of the derivation
    #[arg(long)]
    pub derivation: bool,
    /// Print the principal typing, as PT gives it and simplified
    #[arg(long)]
    pub principal: bool,

    /// Run the derivation and the NEAL term through the independent checkers
    #[arg(long)]
    pub check: bool,
    /// Print one JSON object a line
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct ReduceOptions {
    #[command(flatten)]
    pub input: Input,
    #[arg(long, value_enum, default_value = "level")]
    pub strategy: Strategy,
    /// Stop after this many steps
    #[arg(long, value_name = "N", default_value_t = Limits::default().steps)]
    pub max_steps: usize,
    /// Print every step
    #[arg(long)]
    pub trace: bool,
    /// Set the sizes and the steps against the paper's bounds
    #[arg(long)]
    pub bounds: bool,
    /// Run every step through the independent checkers
    #[arg(long)]
    pub check: bool,
    /// Print one JSON object a line
    #[arg(long)]
    pub json: bool,
}

#[derive(Args)]
pub struct ExportOptions {
    #[command(flatten)]
    pub input: Input,
    #[arg(long, value_parser = PossibleValuesParser::new(FigureKind::all().map(FigureKind::key)).try_map(|key| FigureKind::named(&key).ok_or("")))]
    pub view: FigureKind,
    /// Its extension picks the format: svg, pdf, png, tex, typ, dot, gif or html
    #[arg(short, long, value_name = "FILE")]
    pub output: PathBuf,
    /// Show the figure after K steps, counted as `reduce` counts them
    #[arg(long, value_name = "K")]
    pub step: Option<usize>,
    /// A page, an overlay or a numbered file for each step
    #[arg(long, conflicts_with = "step")]
    pub all_steps: bool,
    /// The steps from --step on, --max-steps of them, as one figure with labelled arrows
    #[arg(long, conflicts_with = "all_steps")]
    pub sequence: bool,
    /// All steps as Beamer overlays, to put inside a frame of your own
    #[arg(long, conflicts_with_all = ["step", "sequence"])]
    pub overlays: bool,
    /// The width that the figure must fit: a number with pt, mm, cm, in or px
    #[arg(long, value_name = "LEN", value_parser = Length::of_side)]
    pub width: Option<Length>,
    /// The height that the figure must fit
    #[arg(long, value_name = "LEN", value_parser = Length::of_side)]
    pub height: Option<Length>,
    /// The size of the surrounding text [default: 10pt]
    #[arg(long, value_name = "LEN", value_parser = Length::of_font)]
    pub font_size: Option<Length>,
    /// Count each step of NEAL, as the window's timeline does
    #[arg(long)]
    pub neal_steps: bool,
    #[arg(long, value_enum, default_value = "level")]
    pub strategy: Strategy,
    /// Leave out the steps after this many, NEAL's included
    #[arg(long, value_name = "N")]
    pub max_steps: Option<usize>,
    /// Fold a large picture, as the window does
    #[arg(long)]
    pub fold: bool,
    /// Fold the boxes whose contents are deeper than this
    #[arg(long, value_name = "LEVEL", conflicts_with = "fold")]
    pub fold_below: Option<u32>,
    /// Dim the other levels
    #[arg(long, value_name = "LEVEL")]
    pub only_level: Option<u32>,
    /// Write types and names on the wires of a net
    #[arg(long)]
    pub wire_types: bool,
    /// List only the assumptions that a judgement uses
    #[arg(long)]
    pub used_contexts: bool,
    #[arg(long, value_enum, default_value = "light")]
    pub theme: Theme,
    /// A line over the figure
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub title: Option<String>,
    /// Pixels for each point of a PNG or GIF
    #[arg(long, value_parser = scale)]
    pub scale: Option<f64>,
    /// Leave out the background of a PNG or SVG
    #[arg(long)]
    pub transparent: bool,
    /// LaTeX or Typst to put in a document of your own
    #[arg(long)]
    pub fragment: bool,
    /// Write a LaTeX derivation for bussproofs, not ebproof
    #[arg(long)]
    pub bussproofs: bool,
}

impl ExportOptions {
    pub fn has_all_steps(&self) -> bool {
        self.all_steps || self.overlays
    }
}

impl ValueEnum for Theme {
    fn value_variants<'a>() -> &'a [Self] {
        &Theme::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.key()))
    }
}

impl ValueEnum for LogicChoice {
    fn value_variants<'a>() -> &'a [Self] {
        &LogicChoice::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.key()).help(self.title()))
    }
}

fn scale(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|scale: &f64| scale.is_finite() && *scale > 0.0)
        .ok_or("expected a number above 0")
}

impl ValueEnum for Strategy {
    fn value_variants<'a>() -> &'a [Self] {
        &Strategy::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.key()).help(self.phrase()))
    }
}

/// Nodes and offsets are numbered in 32 bits. A NEAL term may have four nodes for each, and decoding
/// may treble a text.
const MOST_NODES: u64 = 500_000_000;
const MOST_SOURCE_MIB: u64 = 1024;

fn up_to(most: u64) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(1..=most)
}
