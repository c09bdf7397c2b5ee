//! Chooses where a derivation breaks into parts. From the leaves down, each rule keeps the few ways
//! of setting its subderivation that no other way beats in both width and cost.

use super::tree::{self, FRAME_WIDTH, MeasuredTree, PremiseRow};
use super::{Elision, Proof, ShownRule};
use crate::views::geometry::contour::RowExtent;

/// A part should have at least this many rules.
pub const FEWEST_RULES: usize = 4;
/// A part with more rows than this would be taller than a page.
pub const MOST_ROWS: usize = 30;
pub const PART_COST: f64 = 100.0;
const SMALL_PART_COST: f64 = 90.0;
/// A break costs this much more if it is at no definition, numeral or `!` rule.
const ODD_BREAK_COST: f64 = 30.0;
/// A part's name costs this much if it replaces its conclusion too.
const BARE_COST: f64 = 25.0;
/// A part costs this for the square of its number of rules, which favours parts of similar size.
const BULK_COST: f64 = 0.03;
/// A rule keeps this many of its cheapest settings, and the second number of its narrowest.
const KEPT: [usize; 2] = [14, 4];
/// The name of a part is at most this wide.
const NAME_WIDTH: f64 = 26.0;

/// The subderivation of `rule` continues as a part of its own.
#[derive(Clone, Copy)]
pub struct Break {
    pub rule: usize,
    /// Whether the part's name replaces the rule's judgement too.
    pub is_bare: bool,
}

pub struct Breaks {
    pub chosen: Vec<Break>,
    pub cost: f64,
}

/// One way to set a subderivation, or the first few premises of a rule.
#[derive(Clone, Copy, Default)]
struct Setting {
    row: PremiseRow,
    /// These count only what stays in the present part.
    rules: usize,
    rows: usize,
    cost: f64,
    /// Indexes [`BreakFinder::lists`].
    breaks: Option<usize>,
}

/// Settings share their lists of breaks, so a list is a tree.
#[derive(Clone, Copy)]
enum BreakList {
    One(Break),
    Both([usize; 2]),
}

struct BreakFinder<'a> {
    proof: &'a Proof,
    lists: Vec<BreakList>,
}

impl Breaks {
    /// Finds the cheapest breaks with which each part fits. Each rule in `shared` must start a part.
    /// Premises are taken to be packed by their bounding boxes, so that every format has room.
    pub fn find(proof: &Proof, shared: &[usize]) -> Self {
        let mut finder = BreakFinder { proof, lists: Vec::new() };
        let mut settings: Vec<Vec<Setting>> = vec![Vec::new(); proof.rules.len()];
        let mut measures: Vec<MeasuredTree> = vec![MeasuredTree::default(); proof.rules.len()];
        for (index, rule) in proof.rules.iter().enumerate().rev() {
            let mut rows: Vec<Setting> = vec![Setting::default()];
            for (premise, frame) in rule.framed_premises() {
                let whole: Vec<Setting> = std::mem::take(&mut settings[premise]);
                let ways: Vec<Setting> =
                    finder.as_premise(premise, whole, shared.contains(&premise));
                rows = finder.extended(index, &rows, &ways, frame.is_some());
            }
            for setting in &mut rows {
                let reach: RowExtent = match rule.premises.is_empty() {
                    true => tree::measure_rule(proof, index, &mut measures).reach(),
                    false => setting.row.concluded(rule, proof.lines[index].width),
                };
                setting.row = PremiseRow::of(reach, proof.lines[index].width);
                setting.rules += 1;
                setting.rows += 1;
            }
            settings[index] = finder.best(index, rows);
        }
        let total = |it: &Setting| it.cost + if it.breaks.is_some() { it.size_cost() } else { 0.0 };
        let best = settings[0].iter().min_by(|a, b| total(a).total_cmp(&total(b)));
        let best: Setting = best.copied().unwrap_or_default();
        Self { chosen: finder.listed(best.breaks), cost: total(&best) }
    }
}

impl Setting {
    fn breadth(&self) -> f64 {
        self.row.reach.right - self.row.reach.left
    }

    /// Returns what its number of rules costs, if it is a whole part.
    fn size_cost(&self) -> f64 {
        let smallness: f64 = if self.rules < FEWEST_RULES { SMALL_PART_COST } else { 0.0 };
        smallness + BULK_COST * (self.rules * self.rules) as f64
    }

    fn is_as_good_as(&self, other: &Setting) -> bool {
        self.cost <= other.cost
            && self.breadth() <= other.breadth() + 0.5
            && self.rules >= other.rules.min(FEWEST_RULES)
            && self.rows / 8 <= other.rows / 8
    }
}

impl BreakFinder<'_> {
    /// Lists the ways in which a rule can stand as a premise: `whole`, or as the name of a part.
    fn as_premise(
        &mut self,
        index: usize,
        mut whole: Vec<Setting>,
        is_shared: bool,
    ) -> Vec<Setting> {
        let rule: &ShownRule = &self.proof.rules[index];
        let is_natural: bool = rule.definition.is_some() || rule.frame.is_some();
        let price: f64 = PART_COST + if is_natural { 0.0 } else { ODD_BREAK_COST };
        let has_part: bool = matches!(rule.elision, Some(Elision::Continued { .. }));
        let cost = |it: &Setting| if has_part { 0.0 } else { it.cost + it.size_cost() + price };
        let part = whole.iter().min_by(|a, b| cost(a).total_cmp(&cost(b)));
        let part: Setting = part.copied().unwrap_or_default();
        if is_shared {
            whole.clear();
        }
        for is_bare in [false, true] {
            let width: f64 = if is_bare { NAME_WIDTH } else { self.proof.lines[index].width };
            let this: Option<usize> = self.add(BreakList::One(Break { rule: index, is_bare }));
            whole.push(Setting {
                row: PremiseRow::of(RowExtent::around(0.0, width), width),
                rules: 0,
                rows: 2,
                cost: cost(&part) + if is_bare { BARE_COST } else { 0.0 },
                breaks: self.joined(part.breaks, this),
            });
        }
        whole
    }

    /// Puts one more premise of the rule at `index` beside those that are in `rows`.
    fn extended(
        &mut self,
        index: usize,
        rows: &[Setting],
        ways: &[Setting],
        is_boxed: bool,
    ) -> Vec<Setting> {
        let mut longer: Vec<Setting> = Vec::new();
        for (before, way) in rows.iter().flat_map(|row| ways.iter().map(move |way| (row, way))) {
            let premise: PremiseRow = if is_boxed { way.row.framed() } else { way.row };
            let is_first: bool = before.rows == 0;
            longer.push(Setting {
                row: if is_first { premise } else { before.row.beside(premise) },
                rules: before.rules + way.rules,
                rows: before.rows.max(way.rows),
                cost: before.cost + way.cost,
                breaks: self.joined(before.breaks, way.breaks),
            });
        }
        self.best(index, longer)
    }

    /// Keeps the settings of a rule that are worth going on with. If none fits, that is the narrowest.
    fn best(&self, index: usize, mut settings: Vec<Setting>) -> Vec<Setting> {
        let surround: f64 = if self.proof.rules[index].level > 0 { FRAME_WIDTH } else { 0.0 };
        let narrowest: f64 = settings.iter().map(Setting::breadth).fold(f64::INFINITY, f64::min);
        let room: f64 = (self.proof.width - surround).max(narrowest + 0.5);
        settings.retain(|setting| setting.breadth() <= room);
        if settings.iter().any(|setting| setting.rows <= MOST_ROWS) {
            settings.retain(|setting| setting.rows <= MOST_ROWS);
        }
        settings
            .sort_by(|a, b| a.cost.total_cmp(&b.cost).then(a.breadth().total_cmp(&b.breadth())));
        let mut kept: Vec<Setting> = Vec::new();
        for setting in settings {
            if !kept.iter().any(|other| other.is_as_good_as(&setting)) {
                kept.push(setting);
            }
        }
        if let Some(dearer) = kept.get_mut(KEPT[0]..) {
            dearer.sort_by(|a, b| a.breadth().total_cmp(&b.breadth()));
        }
        kept.truncate(KEPT[0] + KEPT[1]);
        kept
    }

    fn add(&mut self, list: BreakList) -> Option<usize> {
        self.lists.push(list);
        Some(self.lists.len() - 1)
    }

    fn joined(&mut self, first: Option<usize>, second: Option<usize>) -> Option<usize> {
        match first.zip(second) {
            Some(both) => self.add(BreakList::Both(both.into())),
            None => first.or(second),
        }
    }

    fn listed(&self, list: Option<usize>) -> Vec<Break> {
        let mut breaks: Vec<Break> = Vec::new();
        let mut pending: Vec<usize> = list.into_iter().collect();
        while let Some(list) = pending.pop() {
            match self.lists[list] {
                BreakList::One(one) => breaks.push(one),
                BreakList::Both(both) => pending.extend(both),
            }
        }
        breaks
    }
}
