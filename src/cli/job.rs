//! The work of a command on one query.

use super::report::Reporter;
use crate::limits::OutputBudget;
use crate::{Error, Query};
use std::io;

pub struct QueryJob<'a> {
    pub reporter: &'a Reporter,
    pub query: Query,
    /// If there are several queries, this counts them from 1.
    pub number: Option<usize>,
}

/// What ends the work on one query early.
#[derive(Debug, thiserror::Error)]
pub enum CommandError {
    #[error(transparent)]
    Query(#[from] Error),
    #[error(transparent)]
    Output(#[from] io::Error),
}

impl QueryJob<'_> {
    pub fn budget(&self) -> QueryBudget<'_> {
        QueryBudget { budget: OutputBudget::new(self.query.limits()), query: &self.query }
    }
}

/// The limit on one query's output, with errors that point at the query.
pub struct QueryBudget<'a> {
    budget: OutputBudget,
    query: &'a Query,
}

impl QueryBudget<'_> {
    /// Gives the text back, if there is room for it.
    pub fn spend(&mut self, text: String) -> Result<String, Error> {
        self.budget.spend(&text).map_err(|limit| self.query.limit_error(limit))?;
        Ok(text)
    }
}
