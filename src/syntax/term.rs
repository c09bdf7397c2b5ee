//! λ-terms, stored flat in pre-order: a subterm is a range, and a traversal is a loop.

use super::{Algebra, Form, Name, Names};
use rustc_hash::{FxHashMap, FxHashSet, FxHasher};
use std::hash::{Hash, Hasher};
use std::sync::Arc;

/// A node's position in the pre-order of its term.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct NodeId(u32);

impl NodeId {
    pub const ROOT: NodeId = NodeId(0);

    pub fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    /// Returns the body of a λ, or the function of an application.
    pub fn first_child(self) -> NodeId {
        Self(self.0 + 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Variable {
    Free(Name),
    /// The variable is bound by the λ at this node.
    Bound(NodeId),
}

impl Variable {
    pub fn binder(self) -> Option<NodeId> {
        if let Self::Bound(binder) = self { Some(binder) } else { None }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    Var(Variable),
    /// The name is only a hint for printing.
    Lam(Name),
    App,
    /// A constant is a constructor, `iter` or `cond`.
    Const(Name),
}

/// Where a node of a reduct comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Origin {
    /// This node is a residual of the node `source` of the query, which fixes its level and its
    /// type.
    pub source: NodeId,
    /// A node keeps its id from step to step, and each copy gets a new one.
    pub id: u32,
    /// The node had this id one step earlier. For a new copy it is the id of the original.
    pub earlier_id: u32,
    /// For an application that `iter` or `cond` has made, `source` is the branch that it applies,
    /// and this counts the arguments. Otherwise it is 0.
    pub applied: u8,
}

#[derive(Clone, Debug)]
pub struct Term {
    nodes: Vec<Node>,
    /// For each node, this holds the position just past its subterm.
    ends: Vec<NodeId>,
    /// Each node has an origin if the term is a reduct. Otherwise the list is empty.
    origins: Vec<Origin>,
    /// Each node has a form if an algebra is declared. Otherwise the list is empty.
    forms: Vec<Form>,
    names: Arc<Names>,
}

impl Term {
    /// Makes a term from `nodes`, which must be one whole term in pre-order.
    pub fn new(nodes: Vec<Node>, names: Arc<Names>) -> Self {
        let mut ends = vec![NodeId::ROOT; nodes.len()];
        for (index, node) in nodes.iter().enumerate().rev() {
            ends[index] = match node {
                Node::Var(_) | Node::Const(_) => NodeId::new(index + 1),
                Node::Lam(_) => ends[index + 1],
                Node::App => ends[ends[index + 1].index()],
            };
        }
        let mut term = Self { nodes, ends, origins: Vec::new(), forms: Vec::new(), names };
        if !term.names.algebras().is_empty() {
            let mut forms = vec![Form::INERT; term.len()];
            for id in term.ids().rev() {
                forms[id.index()] = term.form_from(id, |child| forms[child.index()]);
            }
            term.forms = forms;
        }
        term
    }

    pub fn with_origins(self, origins: Vec<Origin>) -> Self {
        Self { origins, ..self }
    }

    /// Returns the paper's length L(M), the number of nodes.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    pub fn names(&self) -> &Arc<Names> {
        &self.names
    }

    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id.index()]
    }

    pub fn ids(&self) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        self.subterm(NodeId::ROOT)
    }

    pub fn subterm(&self, root: NodeId) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        (root.0..self.end(root).0).map(NodeId)
    }

    pub fn end(&self, root: NodeId) -> NodeId {
        self.ends[root.index()]
    }

    pub fn size(&self, root: NodeId) -> usize {
        self.end(root).index() - root.index()
    }

    pub fn contains(&self, root: NodeId, node: NodeId) -> bool {
        root <= node && node < self.end(root)
    }

    pub fn argument(&self, application: NodeId) -> NodeId {
        self.end(application.first_child())
    }

    pub fn children(&self, id: NodeId) -> impl DoubleEndedIterator<Item = NodeId> + use<> {
        let children = match self.node(id) {
            Node::Var(_) | Node::Const(_) => [None, None],
            Node::Lam(_) => [Some(id.first_child()), None],
            Node::App => [Some(id.first_child()), Some(self.argument(id))],
        };
        children.into_iter().flatten()
    }

    pub fn parents(&self) -> Vec<Option<NodeId>> {
        let mut parents = vec![None; self.len()];
        for id in self.ids() {
            for child in self.children(id) {
                parents[child.index()] = Some(id);
            }
        }
        parents
    }

    pub fn origin(&self, id: NodeId) -> Origin {
        let itself = Origin { source: id, id: id.0, earlier_id: id.0, applied: 0 };
        self.origins.get(id.index()).copied().unwrap_or(itself)
    }

    pub fn is_application(&self, id: NodeId) -> bool {
        self.node(id) == Node::App
    }

    pub fn form(&self, id: NodeId) -> Form {
        // With no constants, only the kinds of a node's children matter.
        let shallow = |child: NodeId| self.form_from(child, |_| Form::INERT);
        self.forms.get(id.index()).copied().unwrap_or_else(|| self.form_from(id, shallow))
    }

    fn form_from(&self, id: NodeId, of_child: impl Fn(NodeId) -> Form) -> Form {
        match self.node(id) {
            Node::Var(_) => Form::VARIABLE,
            Node::Lam(_) => Form::LAMBDA,
            Node::Const(name) => Form::of(self.names.meaning(name)),
            Node::App => of_child(id.first_child()).applied_to(of_child(self.argument(id))),
        }
    }

    pub fn has_constants(&self) -> bool {
        !self.forms.is_empty() && self.nodes.iter().any(|node| matches!(node, Node::Const(_)))
    }

    /// Returns the head `H` of `H M₁ … Mₙ`.
    pub fn head(&self, root: NodeId) -> NodeId {
        self.subterm(root).find(|&id| !self.is_application(id)).unwrap_or(root)
    }

    /// Lists the arguments `M₁ … Mₙ` of `H M₁ … Mₙ`.
    pub fn arguments(&self, root: NodeId) -> impl Iterator<Item = NodeId> {
        (root.0..self.head(root).0).rev().map(|application| self.argument(NodeId(application)))
    }

    /// Returns a literal such as `3_Nat`, if the subterm is a unary number.
    pub fn as_literal(&self, id: NodeId) -> Option<String> {
        if !self.forms.get(id.index())?.is_datum() {
            return None;
        }
        let Node::Const(name) = self.node(self.head(id)) else { return None };
        let algebra: &Algebra = self.names.meaning(name).algebra;
        algebra.unary().map(|_| format!("{}_{}", self.size(id) / 2, self.names.text(algebra.name)))
    }

    /// Lists the occurrences of variables in pre-order.
    pub fn occurrences(&self) -> impl DoubleEndedIterator<Item = (NodeId, Variable)> {
        self.nodes.iter().enumerate().filter_map(|(index, &node)| {
            if let Node::Var(variable) = node { Some((NodeId::new(index), variable)) } else { None }
        })
    }

    pub fn free_occurrences(&self) -> impl Iterator<Item = (NodeId, Name)> {
        self.occurrences().filter_map(|(id, variable)| {
            if let Variable::Free(name) = variable { Some((id, name)) } else { None }
        })
    }

    /// Returns the occurrences of each variable, in pre-order.
    pub fn uses(&self) -> FxHashMap<Variable, Vec<NodeId>> {
        let mut uses: FxHashMap<Variable, Vec<NodeId>> = FxHashMap::default();
        for (id, variable) in self.occurrences() {
            uses.entry(variable).or_default().push(id);
        }
        uses
    }

    /// Lists the free variables in the order of their first occurrences.
    pub fn free_variables(&self) -> Vec<Name> {
        let mut seen = FxHashSet::default();
        self.free_occurrences().map(|(_, name)| name).filter(|&name| seen.insert(name)).collect()
    }

    /// Returns a hash that equal terms share, whatever the names of their bound variables.
    pub fn fingerprint(&self) -> u64 {
        let mut hasher = FxHasher::default();
        for node in &self.nodes {
            match node {
                Node::Var(variable) => (0, variable).hash(&mut hasher),
                Node::Const(name) => (1, name).hash(&mut hasher),
                Node::Lam(_) => 2.hash(&mut hasher),
                Node::App => 3.hash(&mut hasher),
            }
        }
        hasher.finish()
    }

    /// Returns n if the term is the Church numeral `λf x. fⁿ x`.
    pub fn as_numeral(&self) -> Option<usize> {
        self.numeral_at(NodeId::ROOT)
    }

    pub fn numeral_at(&self, root: NodeId) -> Option<usize> {
        let nodes = &self.nodes[root.index()..self.end(root).index()];
        let [Node::Lam(_), Node::Lam(_), body @ .., last] = nodes else { return None };
        let bound = |index: u32| Node::Var(Variable::Bound(NodeId(root.0 + index)));
        let applies_f = |pair: &[Node]| pair == [Node::App, bound(0)];
        (*last == bound(1) && body.chunks(2).all(applies_f)).then_some(body.len() / 2)
    }
}

/// Terms are equal up to the names of bound variables.
impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        let same = |(ours, theirs): (&Node, &Node)| match (*ours, *theirs) {
            (Node::Lam(_), Node::Lam(_)) => true,
            (Node::Var(Variable::Free(a)), Node::Var(Variable::Free(b)))
            | (Node::Const(a), Node::Const(b)) => self.names.text(a) == other.names.text(b),
            (a, b) => a == b,
        };
        self.len() == other.len() && self.nodes.iter().zip(&other.nodes).all(same)
    }
}
