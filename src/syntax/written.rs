//! Types as the user writes them: wanted types, and the notes of second-order terms.

use super::{Diagnostic, Span};
use rustc_hash::FxHashMap;
use std::sync::Arc;

/// Of a type that abbreviations make longer.
const MOST_NODES: usize = 20_000;

/// The numbers are indices into `Wanted::nodes`.
#[derive(Clone, Debug)]
pub enum WantedNode {
    Atom(Arc<str>),
    /// The variable of the `∀` that is this many `∀`s further out.
    Bound(u32),
    Arrow(usize, usize),
    Bang(usize),
    Paragraph(usize),
    Forall(Arc<str>, usize),
}

impl WantedNode {
    pub fn parts(&self) -> impl DoubleEndedIterator<Item = usize> + use<> {
        let parts = match *self {
            Self::Atom(_) | Self::Bound(_) => [None, None],
            Self::Arrow(a, b) => [Some(a), Some(b)],
            Self::Bang(a) | Self::Paragraph(a) | Self::Forall(_, a) => [Some(a), None],
        };
        parts.into_iter().flatten()
    }

    pub fn is_modality(&self) -> bool {
        matches!(self, Self::Bang(_) | Self::Paragraph(_))
    }

    fn renumbered(&self, number: impl Fn(usize) -> usize) -> Self {
        match *self {
            Self::Arrow(a, b) => Self::Arrow(number(a), number(b)),
            Self::Bang(a) => Self::Bang(number(a)),
            Self::Paragraph(a) => Self::Paragraph(number(a)),
            Self::Forall(ref name, a) => Self::Forall(name.clone(), number(a)),
            Self::Atom(_) | Self::Bound(_) => self.clone(),
        }
    }
}

/// A type that the user asks for, as a tree: each occurrence of an atom is a node of its own.
#[derive(Clone, Debug)]
pub struct Wanted {
    /// Parts before wholes, so the last node is the root.
    pub nodes: Vec<(WantedNode, Span)>,
    /// The text that the spans point into.
    pub text: Arc<str>,
    /// Whether that text is the source, and not an argument such as `--type`.
    pub in_source: bool,
}

/// What a `type` declaration stands for.
pub type Abbreviations = FxHashMap<Arc<str>, Wanted>;

/// What is written at a node of a term, beyond the λ-calculus.
#[derive(Clone, Debug)]
pub enum Note {
    /// `Λa. M`
    Generalize(Arc<str>, Span),
    /// `M @A`
    Instantiate(Arc<Wanted>),
    /// `(M : A)`
    Ascribe(Arc<Wanted>),
    /// `λ(x : A). M`
    Parameter(Arc<Wanted>),
    /// A definition starts here, and sees no type variable from around it.
    Definition,
}

impl Wanted {
    /// The type at `root` of the parser's `nodes`, with its variables bound and its abbreviations
    /// expanded.
    pub(super) fn resolve(
        nodes: &[(WantedNode, Span)],
        root: usize,
        text: Arc<str>,
        in_source: bool,
        abbreviations: &Abbreviations,
    ) -> Result<Wanted, Diagnostic> {
        let mut resolved: Vec<(WantedNode, Span)> = Vec::new();
        let mut places: FxHashMap<usize, usize> = FxHashMap::default();
        let (mut binders, mut depth): (FxHashMap<&str, Vec<u32>>, u32) = Default::default();
        let mut pending = vec![(root, false)];
        while let Some((index, has_parts)) = pending.pop() {
            let (node, span) = &nodes[index];
            if let WantedNode::Forall(name, _) = node {
                let own = binders.entry(name).or_default();
                if has_parts {
                    _ = own.pop()
                } else {
                    own.push(depth + 1)
                }
                depth = if has_parts { depth - 1 } else { depth + 1 };
            }
            if !has_parts {
                pending.push((index, true));
                pending.extend(node.parts().rev().map(|part| (part, false)));
                continue;
            }
            let atom = if let WantedNode::Atom(name) = node { &**name } else { "" };
            match (binders.get(atom).and_then(|own| own.last()), abbreviations.get(atom)) {
                (Some(binder), _) => resolved.push((WantedNode::Bound(depth - binder), *span)),
                (None, Some(meaning)) if resolved.len() + meaning.nodes.len() > MOST_NODES => {
                    return Err(Diagnostic::error(format!(
                        "this type has over {MOST_NODES} parts"
                    ))
                    .at(*span, ""));
                }
                (None, Some(meaning)) => {
                    let first = resolved.len();
                    // Its own parts are quoted from its declaration, where that is in the same text.
                    let place = |own: Span| if in_source { own } else { *span };
                    resolved.extend(
                        meaning
                            .nodes
                            .iter()
                            .map(|(node, own)| (node.renumbered(|part| first + part), place(*own))),
                    );
                    resolved[first + meaning.nodes.len() - 1].1 = *span;
                }
                (None, None) => resolved.push((node.renumbered(|part| places[&part]), *span)),
            }
            places.insert(index, resolved.len() - 1);
        }
        Ok(Wanted { nodes: resolved, text, in_source })
    }

    /// With the abbreviations of a program, for a type that was read apart from it.
    pub(super) fn expanded(&self, abbreviations: &Abbreviations) -> Result<Wanted, Diagnostic> {
        let expanded = Self::resolve(
            &self.nodes,
            self.root(),
            self.text.clone(),
            self.in_source,
            abbreviations,
        )
        .and_then(Self::restricted);
        expanded.map_err(|error| {
            if self.in_source { error } else { Diagnostic { labels: Vec::new(), ..error } }
        })
    }

    /// The restriction of the paper's section 7.2: `S ::= A ⊸ A | ∀α.S`.
    pub(super) fn restricted(self) -> Result<Wanted, Diagnostic> {
        let is_unrestricted = |&index: &usize| match self.nodes[index].0 {
            WantedNode::Forall(_, body) => {
                !matches!(self.nodes[body].0, WantedNode::Arrow(..) | WantedNode::Forall(..))
            }
            _ => false,
        };
        let Some(index) = (0..self.nodes.len()).find(is_unrestricted) else { return Ok(self) };
        let message =
            format!("`{}` is not allowed, as it would break subject reduction", self.quote(index));
        Err(Diagnostic::error(message)
            .at(self.nodes[index].1, "the body of a ∀ must be an arrow or a ∀")
            .hint(
                "an instance of it is modal, so a variable could get a type `!B` with no use of \
                 the rule `!`, and the substitution lemma would fail",
            ))
    }

    pub fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    /// Where the first node of some kind is written.
    pub fn find(&self, is_sought: impl Fn(&WantedNode) -> bool) -> Option<Span> {
        self.nodes.iter().find(|(node, _)| is_sought(node)).map(|&(_, span)| span)
    }

    pub fn is_polymorphic(&self) -> bool {
        self.find(|node| matches!(node, WantedNode::Forall(..))).is_some()
    }

    /// By node, the modalities above it.
    pub fn levels(&self) -> Vec<u32> {
        let mut levels = vec![0; self.nodes.len()];
        for (index, (node, _)) in self.nodes.iter().enumerate().rev() {
            node.parts()
                .for_each(|part| levels[part] = levels[index] + u32::from(node.is_modality()));
        }
        levels
    }

    pub fn quote(&self, index: usize) -> String {
        quote_type(&self.text[self.nodes[index].1.range()])
    }
}

/// The start of a type as it was written, with its signs.
pub fn quote_type(text: &str) -> String {
    let mut shown: String = text.chars().take(60).collect();
    shown.extend((shown.len() < text.len()).then_some('…'));
    shown
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
        .replace("-o", "⊸")
        .replace("forall ", "∀")
}
