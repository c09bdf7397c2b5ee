//! Reads a printed NEAL term back, with no types, for tests.

use super::term::NealNode;
use super::{Identity, Kind, Neal, NealId, VarId};
use crate::syntax::surface::{Expr, ExprId, Surface};
use crate::syntax::{CoreId, Name, NodeId, Type, parse_surface};
use std::sync::Arc;

pub fn read(text: &str) -> Neal {
    let (surface, root, names) = parse_surface(text);
    let mut reader = Reader { surface, neal: Neal::empty(Arc::new(names)), scope: Vec::new() };
    let root = reader.term(root, 0);
    let mut neal = reader.neal;
    neal.tree.insert(neal.top, None, root);
    neal
}

/// The shape of a term with its variables numbered: equal just for α-equivalent terms.
pub fn shape(neal: &Neal) -> Vec<String> {
    let bound: Vec<VarId> = neal.preorder().flat_map(|id| neal.kind(id).binds()).collect();
    let describe = |id| match neal.kind(id) {
        Kind::Var(x) => match bound.iter().position(|&y| x == y) {
            Some(index) => index.to_string(),
            None => neal.names.text(neal.var(x).name).to_string(),
        },
        Kind::Box => format!("!{}", neal.doors(id).count()),
        Kind::Lam(_) => "λ".into(),
        Kind::Door(_) => "/".into(),
        Kind::Contract(..) => "=".into(),
        Kind::App | Kind::Top => "@".into(),
    };
    neal.preorder().map(describe).collect()
}

struct Reader {
    surface: Surface,
    neal: Neal,
    scope: Vec<(Name, VarId)>,
}

impl Reader {
    fn var(&mut self, name: Name) -> VarId {
        self.neal.add_var(name, Type { bangs: 0, core: CoreId::new(0) }, Identity(0))
    }

    fn add(&mut self, kind: Kind, level: u32, children: &[NealId]) -> NealId {
        self.neal
            .add(NealNode { kind, level, source: NodeId::ROOT, identity: Identity(0) }, children)
    }

    fn under(&mut self, vars: &[VarId], body: ExprId, level: u32) -> NealId {
        self.scope.extend(vars.iter().map(|&var| (self.neal.var(var).name, var)));
        let body = self.term(body, level);
        self.scope.truncate(self.scope.len() - vars.len());
        body
    }

    fn term(&mut self, id: ExprId, level: u32) -> NealId {
        let (kind, children) = match self.surface.get(id).0.clone() {
            Expr::Numeral(_) => panic!("a NEAL term has no numerals"),
            Expr::Name(name) => {
                let bound =
                    self.scope.iter().rfind(|(other, _)| *other == name).map(|&(_, var)| var);
                let var = bound.unwrap_or_else(|| self.var(name));
                self.neal.free.extend(bound.is_none().then_some(var));
                assert!(self.neal.var(var).occurrence.is_none(), "a variable occurs twice");
                (Kind::Var(var), vec![])
            }
            Expr::Lam(binder, body) => {
                let x = self.var(binder.name);
                (Kind::Lam(x), vec![self.under(&[x], body, level)])
            }
            Expr::App(function, argument) => {
                (Kind::App, vec![self.term(function, level), self.term(argument, level)])
            }
            Expr::Contract { body, subject, copies } => {
                let [x, y] = copies.map(|binder| self.var(binder.name));
                (
                    Kind::Contract(x, y),
                    vec![self.under(&[x, y], body, level), self.term(subject, level)],
                )
            }
            Expr::Promote { body, doors } => {
                let vars: Vec<VarId> =
                    doors.iter().map(|(_, binder)| self.var(binder.name)).collect();
                let mut children = vec![self.under(&vars, body, level + 1)];
                for (&(subject, _), x) in doors.iter().zip(vars) {
                    let subject = self.term(subject, level);
                    children.push(self.add(Kind::Door(x), level, &[subject]));
                }
                (Kind::Box, children)
            }
        };
        self.add(kind, level, &children)
    }
}
