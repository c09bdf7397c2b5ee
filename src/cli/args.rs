//! The commands and their flags.

use crate::limits::Limits;
use crate::reduce::Strategy;
use clap::builder::PossibleValue;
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
    #[command(subcommand)]
    pub command: Option<Command>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Infer the least ETAS typing of each query
    Infer(InferOptions),
    /// Reduce each query
    Reduce(ReduceOptions),
    /// Print each query, rewritten to be typable if it is not
    Repair(Input),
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
    /// Read each letter as a variable, as in λxy.x(xy)
    #[arg(long)]
    pub letters: bool,
    /// Type each query at this type, such as '!(a -o a) -o !(a -o a)'
    #[arg(long = "type", value_name = "T")]
    pub wanted: Option<String>,
    /// Refuse a term of more nodes than this
    #[arg(long, value_name = "N", default_value_t = Limits::default().nodes, value_parser = node_limit)]
    pub max_nodes: usize,
}

#[derive(Args)]
pub struct InferOptions {
    #[command(flatten)]
    pub input: Input,
    /// Print every rule of the derivation
    #[arg(long)]
    pub derivation: bool,
    /// The type system
    #[arg(long, default_value = "etas", value_parser = ["etas"])]
    pub logic: String,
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
    /// Run every step through the independent checkers
    #[arg(long)]
    pub check: bool,
    /// Print one JSON object a line
    #[arg(long)]
    pub json: bool,
}

impl ValueEnum for Strategy {
    fn value_variants<'a>() -> &'a [Self] {
        &Strategy::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.key()).help(self.phrase()))
    }
}

/// Nodes are numbered in 32 bits, and a NEAL term may have four for each.
fn node_limit(text: &str) -> Result<usize, String> {
    const MOST: usize = 500_000_000;
    text.parse()
        .ok()
        .filter(|&nodes| nodes <= MOST)
        .ok_or(format!("expected a number up to {MOST}"))
}
