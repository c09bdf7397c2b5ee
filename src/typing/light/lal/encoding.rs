//! Encodes the LAL typings up to some depth as a SAT problem.
//!
//! It is not a Horn problem even at fixed levels: a shared variable needs some `!` in its type, and
//! there may be a choice of which. Rows of unknowns are indexed by level, where level i is the
//! modality or the box whose contents are at i.

use super::sharing::SharingSites;
use crate::limits::for_platform;
use crate::syntax::{CoreId, Modality, Node, NodeId, Variable};
use crate::typing::etas::levels::LevelProblem;
use crate::typing::light::places::Places;
use crate::typing::{Demands, Level, Reason};
use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, lbool};
use rustc_hash::FxHashMap;

const MOST_UNKNOWNS: usize = for_platform(1_500_000);
const MOST_CONFLICTS: usize = for_platform(100_000);
/// Making a typing shallower may visit this many unknowns in all. Each attempt visits every
/// unknown.
const MINIMIZING_WORK: usize = for_platform(20_000_000);

#[derive(Default)]
struct ConflictCount(usize);

impl Callbacks for ConflictCount {
    fn on_new_clause(&mut self, _: &[Lit], kind: ClauseKind) {
        self.0 += usize::from(kind == ClauseKind::Learnt);
    }

    fn stop(&self) -> bool {
        self.0 > MOST_CONFLICTS
    }
}

/// A row of unknowns, one for each level from 1, given by the index of its first. Level 0 is always
/// true.
#[derive(Clone, Copy)]
struct LevelRow(u32);

pub struct SatEncoding<'a> {
    solver: Solver<ConflictCount>,
    unknowns: Vec<Lit>,
    problem: &'a LevelProblem<'a>,
    places: &'a Places<'a>,
    depth: Level,
    /// The row of each class says whether it is at least at each level. The last row is for level 0
    /// itself.
    deep: Vec<LevelRow>,
    /// The row of each place says whether its word of modalities has a `!` at each level.
    bangs: Vec<LevelRow>,
    /// The row of each node says whether the box around it at each level is a `!` box.
    around: Vec<LevelRow>,
    /// Each of these literals switches on the clauses of one demand.
    switches: Vec<(Reason, Lit)>,
    switch_of: FxHashMap<Reason, Lit>,
}

impl<'a> SatEncoding<'a> {
    /// Builds the encoding, or returns `None` if it would be too large.
    pub fn new(
        problem: &'a LevelProblem<'a>,
        places: &'a Places<'a>,
        sharing: &SharingSites,
        demands: Demands,
        depth: Level,
    ) -> Option<Self> {
        let (classes, levels) = (places.simple.shapes.len() + 1, depth as usize + 1);
        let split_rows = sharing.splits.len().saturating_mul(levels);
        let rows = classes + places.count() + places.term.len() + split_rows;
        if rows.saturating_mul(levels) > MOST_UNKNOWNS {
            return None;
        }
        let mut solver = Solver::new(SolverOpts::default(), ConflictCount::default());
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        let mut encoding = Self {
            solver,
            unknowns: vec![truth],
            problem,
            places,
            depth,
            deep: Vec::new(),
            bangs: Vec::new(),
            around: Vec::new(),
            switches: Vec::new(),
            switch_of: FxHashMap::default(),
        };
        encoding.deep = (0..classes).map(|_| encoding.row()).collect();
        encoding.bangs = (0..places.count()).map(|_| encoding.row()).collect();
        encoding.order_levels();
        for id in places.term.ids() {
            encoding.add_node(id);
        }
        for &(variable, id) in &sharing.splits {
            encoding.add_split(variable, id);
        }
        for &(id, variables) in &sharing.crowded {
            encoding.add_crowded(id, variables);
        }
        encoding.add_given(demands);
        Some(encoding)
    }

    /// Adds the level constraints of ETAS.
    fn order_levels(&mut self) {
        let ground = CoreId::new(self.deep.len() - 1);
        self.clause([!self.class_at(ground, 1)]);
        for class in (0..self.deep.len()).map(CoreId::new) {
            for level in 1..self.depth {
                self.clause([!self.class_at(class, level + 1), self.class_at(class, level)]);
            }
        }
        for &(below, above, why) in &self.problem.constraints {
            for level in 0..=self.depth {
                let least = level + why.climb() as Level;
                self.clause([!self.class_at(below, level), self.class_at(above, least)]);
            }
        }
        for pin in &self.places.simple.pins {
            self.clause([!self.class_at(pin.class, pin.level + 1)]);
        }
    }

    fn add_node(&mut self, id: NodeId) {
        let parent = self.places.parents[id.index()];
        let outer = self.places.outer(id).map(|place| self.bangs[place]);
        let inherited = parent.map(|parent| self.around[parent.index()]);
        let around = if outer.is_some() { self.row() } else { inherited.unwrap_or(LevelRow(0)) };
        self.around.push(around);
        for level in 1..=self.depth {
            if let Some(outer) = outer {
                let is_inherited = self.node_at(parent, level);
                if let Some(row) = inherited {
                    self.equal_if(is_inherited, self.at(around, level), self.at(row, level));
                }
                self.equal_if(!is_inherited, self.at(around, level), self.at(outer, level));
                if let Some(place) = self.places.result(id) {
                    let is_bang = self.at(self.bangs[place], level);
                    self.equal_if(!self.node_at(Some(id), level), is_bang, self.at(outer, level));
                }
            }
            // A `!` box takes only a variable that has a `!` there.
            if let Node::Var(variable) = self.places.term.node(id) {
                let is_bound_inside = self.bound_at(variable, level);
                let is_outside = !self.node_at(Some(id), level);
                let has_bang = self.bang(variable, level);
                self.clause([is_bound_inside, is_outside, !self.at(around, level), has_bang]);
            }
        }
    }

    /// Requires the variable to be modal at the application `id`, or parked there: its last `!` was
    /// taken off by a `§` box, and only such boxes follow.
    fn add_split(&mut self, variable: Variable, id: NodeId) {
        let (class, around) = (self.class_of(variable), self.around[id.index()]);
        let mut choices = vec![!self.switch(Reason::Split(variable, id))];
        for level in 1..=self.depth {
            let chosen = self.unknown();
            let needs = [
                self.bang(variable, level),
                !self.bound_at(variable, level),
                self.class_at(class, level),
                self.node_at(Some(id), level - 1),
            ];
            for need in needs {
                self.clause([!chosen, need]);
            }
            for later in level..=self.depth {
                self.clause([!chosen, !self.node_at(Some(id), later), !self.at(around, later)]);
            }
            choices.push(chosen);
        }
        self.clause(choices);
    }

    fn add_crowded(&mut self, id: NodeId, variables: [Variable; 2]) {
        let Some(place) = self.places.outer(id) else { return };
        let switch = self.switch(Reason::Crowded(id, variables));
        for level in 1..=self.depth {
            let is_inherited = self.node_at(self.places.parents[id.index()], level);
            let is_outside = !self.node_at(Some(id), level);
            self.clause([is_inherited, is_outside, !switch, !self.at(self.bangs[place], level)]);
        }
    }

    fn add_given(&mut self, demands: Demands) {
        let written = self.places.written(demands).into_iter();
        for (place, part, above, word) in written.filter(|(.., word)| !word.is_empty()) {
            let switch = self.switch(Reason::Wanted(part));
            for (modality, level) in word.into_iter().zip(above + 1..) {
                let is_bang = self.at(self.bangs[place], level);
                self.clause([!switch, if modality == Modality::Bang { is_bang } else { !is_bang }]);
            }
        }
    }

    pub fn reasons(&self) -> Vec<Reason> {
        self.switches.iter().map(|own| own.0).collect()
    }

    /// Returns whether these demands can be met together, or `None` if the solver runs out of work.
    pub fn solve(&mut self, reasons: &[Reason]) -> Option<bool> {
        let assumptions: Vec<Lit> = reasons.iter().map(|reason| self.switch_of[reason]).collect();
        let answer = self.solver.solve_limited(&assumptions);
        (answer != lbool::UNDEF).then_some(answer == lbool::TRUE)
    }

    /// Lists the demands that the last refutation used.
    pub fn core(&self) -> Vec<Reason> {
        let used =
            self.switches.iter().filter(|own| self.solver.unsat_core_contains_var(own.1.var()));
        used.map(|own| own.0).collect()
    }

    /// Returns the word of modalities at each place, once a solution is found. In turn it makes
    /// each node as shallow as it can be, then each type, and each modality a `§` if it can be.
    /// `least` has a lower bound on the level of each class.
    pub fn shallow_words(&mut self, least: &[Level]) -> Vec<Vec<Modality>> {
        let mut model = self.solver.get_model().to_vec();
        let holds = |model: &[lbool], unknown: Lit| {
            (model[unknown.var().idx() as usize] == lbool::TRUE) == unknown.sign()
        };
        for (_, switch) in self.switches.clone() {
            self.clause([switch]);
        }
        let homes = self.places.term.ids().map(|id| self.problem.home(id));
        let classes = homes.chain((0..self.places.simple.shapes.len()).map(CoreId::new));
        let depths = classes.flat_map(|class| {
            (least[class.index()] + 1..=self.depth).rev().map(move |level| (class, level))
        });
        let kinds =
            self.bangs.iter().flat_map(|&row| (1..=self.depth).map(move |level| (row, level)));
        let unwanted: Vec<Lit> = depths
            .map(|(class, level)| self.class_at(class, level))
            .chain(kinds.map(|(row, level)| self.at(row, level)))
            .collect();
        let mut attempts = MINIMIZING_WORK / self.unknowns.len();
        for unknown in unwanted {
            if holds(&model, unknown)
                && attempts > 0
                && self.solver.value_lvl_0(unknown) != lbool::TRUE
            {
                attempts -= 1;
                if self.solver.solve_limited(&[!unknown]) == lbool::TRUE {
                    model = self.solver.get_model().to_vec();
                }
            }
            self.clause([if holds(&model, unknown) { unknown } else { !unknown }]);
        }
        let level = |class: CoreId| {
            (1..=self.depth).filter(|&level| holds(&model, self.class_at(class, level))).count()
                as Level
        };
        let mut words = vec![Vec::new(); self.places.count()];
        for (place, arrow, class) in self.places.all() {
            let kind = |level: Level| match holds(&model, self.at(self.bangs[place], level)) {
                true => Modality::Bang,
                false => Modality::Paragraph,
            };
            words[place] = (arrow.map_or(0, level) + 1..=level(class)).map(kind).collect();
        }
        words
    }

    fn class_of(&self, variable: Variable) -> CoreId {
        let simple = self.places.simple;
        let class = match variable {
            Variable::Free(name) => simple.free.iter().find(|own| own.0 == name).map(|own| own.1),
            Variable::Bound(binder) => {
                simple.shapes[simple.of_node[binder.index()].index()].parts().next()
            }
        };
        class.unwrap_or(CoreId::FIRST)
    }

    fn bang(&self, variable: Variable, level: Level) -> Lit {
        self.at(self.bangs[self.places.of_variable(variable)], level)
    }

    fn bound_at(&self, variable: Variable, level: Level) -> Lit {
        self.node_at(variable.binder(), level)
    }

    /// Returns the literal that says that the node is at least at `level`. `None` stands for level
    /// 0.
    fn node_at(&self, id: Option<NodeId>, level: Level) -> Lit {
        let ground = CoreId::new(self.deep.len() - 1);
        self.class_at(id.map_or(ground, |id| self.problem.home(id)), level)
    }

    fn class_at(&self, class: CoreId, level: Level) -> Lit {
        self.at(self.deep[class.index()], level)
    }

    fn at(&self, row: LevelRow, level: Level) -> Lit {
        match level {
            0 => self.unknowns[0],
            _ if level > self.depth => !self.unknowns[0],
            _ => self.unknowns[(row.0 + level - 1) as usize],
        }
    }

    fn row(&mut self) -> LevelRow {
        let first = LevelRow(self.unknowns.len() as u32);
        for _ in 0..self.depth {
            self.unknown();
        }
        first
    }

    fn unknown(&mut self) -> Lit {
        self.unknowns.push(Lit::new(self.solver.new_var_default(), true));
        self.unknowns[self.unknowns.len() - 1]
    }

    fn switch(&mut self, reason: Reason) -> Lit {
        let switch = self.unknown();
        self.switches.push((reason, switch));
        self.switch_of.insert(reason, switch);
        switch
    }

    fn equal_if(&mut self, condition: Lit, a: Lit, b: Lit) {
        self.clause([!condition, !a, b]);
        self.clause([!condition, a, !b]);
    }

    fn clause(&mut self, literals: impl IntoIterator<Item = Lit>) {
        self.solver.add_clause_reuse(&mut literals.into_iter().collect());
    }
}
