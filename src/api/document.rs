//! A text that has been read, with its imports.

use super::{Error, Message, Options, Query};
use crate::document::{self, TextOrigin};
use crate::files;
use crate::syntax::{Diagnostic, EntryId, Program, Sources, Wanted, parse_type};
use crate::wording::QueryFault;
use std::fmt;
use std::io::Read;
use std::path::Path;
use std::sync::Arc;

/// A text in the language of `.lam` files: its definitions and its queries. A clone is cheap.
#[derive(Clone)]
pub struct Document {
    pub(crate) program: Arc<Program>,
    pub(super) options: Arc<Options>,
    pub(super) wanted: Option<Arc<Wanted>>,
}

impl Document {
    /// Reads a text. Its imports are looked for in the working folder.
    pub fn parse(text: &str, options: &Options) -> Result<Self, Error> {
        Self::new(text, None, options)
    }

    /// Reads a file. Its imports are looked for beside it.
    pub fn open(path: impl AsRef<Path>, options: &Options) -> Result<Self, Error> {
        let text = files::read_file(path.as_ref(), options.limits).map_err(Error::plain)?;
        Self::new(&text, Some(path.as_ref()), options)
    }

    /// Reads a stream to its end, and decodes it as a file would be.
    pub fn read(stream: impl Read, options: &Options) -> Result<Self, Error> {
        Self::parse(&files::read_source(stream, options.limits).map_err(Error::plain)?, options)
    }

    fn new(text: &str, path: Option<&Path>, options: &Options) -> Result<Self, Error> {
        files::check_length(text.len(), options.limits)
            .map_err(|fault| Error::plain(fault.into()))?;
        let origin = TextOrigin {
            name: path.map_or(options.text_name.clone(), |path| path.display().to_string()),
            path: path.map(Path::to_path_buf),
            has_prelude: options.has_prelude,
        };
        let sources = Arc::new(document::gather(text, &origin, options.limits));
        let wanted = options.wanted_type.as_deref().map(|text| {
            parse_type(text).map_err(|error| {
                Message::new(error.into(), &Sources::of_text("--type", text).into())
            })
        });
        match (wanted.transpose(), document::parse(sources.clone(), options.reads_letters)) {
            (Ok(wanted), Ok(program)) => Ok(Self {
                program: Arc::new(program),
                options: Arc::new(options.clone()),
                wanted: wanted.map(Arc::new),
            }),
            (wanted, program) => {
                let others =
                    program.map_or_else(|errors| errors, |program| program.worded_remarks());
                let others = others.into_iter().map(|other| Message::new(other, &sources));
                Err(Error::of_messages(wanted.err().into_iter().chain(others).collect()))
            }
        }
    }

    /// Lists its queries, or its definitions if it has no query.
    pub fn queries(&self) -> impl ExactSizeIterator<Item = Query> + use<> {
        let (document, entries) = (self.clone(), document::target_ids(&self.program));
        entries.into_iter().map(move |entry| Query::new(document.clone(), entry))
    }

    /// Returns the first of [`Document::queries`]. It is an error if the text has no term at all.
    pub fn first_query(&self) -> Result<Query, Error> {
        self.queries().next().ok_or_else(|| self.error(QueryFault::NoTerm))
    }

    /// Returns the last of its own entries, be it a query or a definition.
    #[cfg(feature = "cli")]
    pub(crate) fn last_entry(&self) -> Result<Query, Error> {
        let entry = self.program.own_ids().last().ok_or_else(|| self.error(QueryFault::NoTerm));
        Ok(Query::new(self.clone(), entry?))
    }

    /// Returns a definition, its own or an imported one, as a query.
    pub fn definition(&self, name: &str) -> Result<Query, Error> {
        let program = &self.program;
        let entry: Option<EntryId> =
            program.names.find(name).and_then(|name| program.definition(name));
        if let Some(entry) = entry {
            return Ok(Query::new(self.clone(), entry));
        }
        let names = program.definitions().filter_map(|entry| program.name_of(entry));
        Err(self.error(QueryFault::Undefined {
            name: name.into(),
            defined: names.map(String::from).collect(),
        }))
    }

    /// Returns the warnings about the text, and the notes on how its notation was read.
    pub fn remarks(&self) -> Vec<Message> {
        self.program.remarks.iter().map(|remark| self.message(remark.into())).collect()
    }

    pub(super) fn message(&self, diagnostic: Diagnostic) -> Message {
        Message::new(diagnostic, &self.program.sources)
    }

    pub(super) fn error(&self, fault: impl Into<Diagnostic>) -> Error {
        Error::new(fault.into(), &self.program.sources)
    }
}

impl fmt::Debug for Document {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let name = &self.program.sources.files[0].name;
        f.debug_struct("Document").field("name", name).finish_non_exhaustive()
    }
}
