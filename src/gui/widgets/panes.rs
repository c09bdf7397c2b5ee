//! The middle of the window: which pictures each tab has, and where.

use super::canvas::Canvas;
use super::dividers::Dividers;
use super::refusal::refusal;
use super::tab::{Tab, TermChoice};
use super::title_bar::{either, title, title_bar};
use super::{WidgetContext, pt};
use crate::figure::{FigureSpec, Medium, PaneTree, Split};
use crate::gui::model::ShownQuery;
use crate::reduce::Strategy;
use crate::scene::Paint;
use crate::typing::Verdict;
use crate::views::{FigureKind, View, ViewOptions};
use egui::{Rect, UiBuilder};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Panes {
    pub derivation_below: bool,
    /// This one view has the window to itself.
    pub filling: Option<View>,
    dividers: Dividers,
    which: TermChoice,
    /// A link has asked for this view, and its query is not shown yet.
    linked_view: Option<View>,
    /// Whether the query is a λ-term that is typed in EAL.
    in_eal: bool,
    is_optimal: bool,
    pub canvases: FxHashMap<View, Canvas>,
    on_screen: Vec<(View, ViewOptions)>,
    /// The cameras were last reset for this tab and this value of `Model::query_count`.
    aimed_at: (Tab, u64),
}

impl Panes {
    pub fn new(derivation_below: bool) -> Self {
        Self { derivation_below, ..Self::default() }
    }

    pub fn fit(&mut self) {
        for canvas in self.canvases.values_mut() {
            canvas.fit();
        }
    }

    pub fn start_frame(&mut self) {
        self.on_screen.clear();
    }

    /// Returns the figure that an export of the tab shows.
    pub fn figure(&self, tab: Tab) -> FigureKind {
        let sharing = self.is_optimal.then_some(View::Sharing);
        self.filling.or(self.view(tab)).or(sharing).map_or(FigureKind::Lockstep, FigureKind::One)
    }

    /// Does what [`Self::figure`] does, but passes over a view that has no name to go by in a link.
    pub fn named_figure(&self, tab: Tab) -> FigureKind {
        let of_tab = self.view(tab).map_or(FigureKind::Lockstep, FigureKind::One);
        FigureKind::named(self.figure(tab).key()).unwrap_or(of_tab)
    }

    /// Returns the tab that has a figure, and makes that the tab's choice for the next query.
    pub fn turn_to(&mut self, figure: FigureKind) -> Tab {
        let FigureKind::One(view) = figure else { return Tab::Reduce };
        self.linked_view = Some(view);
        let has_view = |tab: &Tab| {
            tab.view() == Some(view)
                || tab.choices(true).iter().any(|choice| choice.1 == view)
                || (*tab, view) == (Tab::Levels, View::Bounds)
        };
        Tab::ALL.into_iter().find(has_view).unwrap_or(Tab::Reduce)
    }

    fn view(&self, tab: Tab) -> Option<View> {
        let choices = tab.choices(self.in_eal);
        let chosen = choices.iter().find(|own| own.0 == self.which).or(choices.first());
        chosen.map(|own| own.1).or(tab.view())
    }

    /// Lists the views drawn in this frame.
    pub fn on_screen(&self) -> &[(View, ViewOptions)] {
        &self.on_screen
    }

    /// Draws the chart in the sidebar.
    pub fn chart(&mut self, ui: &mut egui::Ui, shared: &mut WidgetContext, view: View) {
        shared.heading(ui, view.title());
        // The view does not know which system refused the term, and another may well type it.
        if let Some((shown_query, _)) = &shared.model.shown_query
            && let Err(refusal) = &shown_query.query.outcome
        {
            let lack = match refusal.explanation.verdict {
                Verdict::Unknown => "No typing was found",
                _ if refusal.has_another_type => "The term has no such typing",
                _ => "The term has no typing",
            };
            let sentence = format!("{lack} in {}.", shown_query.query.variant.name());
            ui.label(shared.sentence(&sentence, Paint::Muted));
            return;
        }
        self.picture(ui, shared, view, ui.available_rect_before_wrap().expand(8.0));
    }

    pub fn show(&mut self, ui: &mut egui::Ui, shared: &mut WidgetContext, tab: Tab) {
        let whole = ui.max_rect();
        ui.painter().rect_filled(whole, 0.0, shared.palette.of(Paint::Paper));
        let Some((shown_query, timeline)) = shared.model.shown_query.clone() else {
            self.filling = None;
            return;
        };
        let aim = (tab, shared.model.query_count);
        let earlier = std::mem::replace(&mut self.aimed_at, aim);
        if earlier != aim {
            self.fit();
        }
        if earlier.0 != aim.0 {
            self.filling = None;
        }
        if earlier.1 != aim.1 {
            self.which =
                if shown_query.query.is_neal() { TermChoice::Neal } else { TermChoice::Query };
        }
        self.in_eal = shown_query.query.as_written.is_some();
        if let Some(view) = self.linked_view.take()
            && let Some(choice) = tab.choices(self.in_eal).iter().find(|choice| choice.1 == view)
        {
            self.which = choice.0;
        }
        self.is_optimal = timeline.strategy == Strategy::Optimal;

        let kind = if timeline.strategy == Strategy::ByName { "by name" } else { "by value" };
        let term_note =
            match (timeline.term_steps(shared.model.player.step()), timeline.sizes.len() - 1) {
                (_, 0) => String::new(),
                (done, all) => format!("   {done} of {all} steps {kind} done."),
            };
        let frame = shared.model.layout_cache.frame(View::Term);
        let shows_cut_out = frame.is_some_and(|(tween, _)| tween.from.has_cut_out());
        let is_at_start = timeline.term_steps(shared.model.player.step()) == 0;
        let cut_outs = match &shown_query.query.as_written {
            Some(written) if !written.has_cut_outs() => "",
            Some(_) if is_at_start && shows_cut_out => "   A cut-out is computed outside its box.",
            Some(_) if is_at_start => "",
            Some(_) => "   `N#` names each cut-out outside its box.",
            None => "",
        };
        let written_note = term_note.clone() + cut_outs;
        let strategy_name = match timeline.strategy {
            Strategy::Level | Strategy::ByValue => "Call by value",
            Strategy::ByName => "Call by name",
            Strategy::Neal | Strategy::Optimal => View::Term.title(),
        };
        if let Some(view) = self.filling {
            self.titled(
                ui,
                shared,
                view,
                whole,
                [view.title(), &format!("   `{}`", shown_query.title)],
            );
        } else if tab == Tab::Inference {
            self.inference(ui, shared, &shown_query, whole);
        } else if shown_query.query.outcome.is_err() {
            let (left, right) = self.split(Split::across("Left of the refusal", 0.47), whole);
            self.titled(ui, shared, View::Term, left, [strategy_name, &term_note]);
            ui.scope_builder(
                UiBuilder::new().max_rect(right.shrink2(egui::vec2(18.0, 12.0))),
                |ui| refusal(ui, shared, &shown_query),
            );
        } else if tab == Tab::Levels {
            let (chart, bounds) = self.split(Split::down("Under the chart", 0.56), whole);
            self.titled(ui, shared, View::Levels, chart, [View::Levels.title(), &term_note]);
            self.titled(ui, shared, View::Bounds, bounds, [View::Bounds.title(), ""]);
        } else if let Some(view) = self.view(tab) {
            let rest = title_bar(ui, shared, whole, (view, false), |ui, shared| {
                title(
                    ui,
                    shared,
                    [
                        tab.title(),
                        match view {
                            View::Term => &written_note,
                            _ if view.is_neal() => "",
                            _ => &term_note,
                        },
                    ],
                );
                ui.add_space(12.0);
                for &(which, own, name) in tab.choices(self.in_eal) {
                    if ui.selectable_label(own == view, egui::RichText::new(name).small()).clicked()
                    {
                        self.which = which;
                    }
                }
            });
            self.picture(ui, shared, view, rest);
        } else if self.is_optimal {
            let (left, right) = self.split(Split::across("Left of the graph", 0.36), whole);
            let (term, costs) = self.split(Split::down("Over the costs", 0.42), left);
            let (graph, text) = self.split(Split::down("Under the graph", 0.84), right);
            self.titled(ui, shared, View::Term, term, ["Query", ""]);
            for (view, pane) in
                [(View::Costs, costs), (View::Sharing, graph), (View::ReadBack, text)]
            {
                self.titled(ui, shared, view, pane, [view.title(), ""]);
            }
        } else {
            let lockstep: PaneTree =
                PaneTree::of(&FigureSpec::of_window(), &shown_query.query, Medium::Window);
            let places = self.dividers.place(&lockstep, whole);
            let [term, tree, net, text] = [0, 1, 2, 3].map(|index| places[index].1);
            self.titled(ui, shared, View::Term, term, [strategy_name, &written_note]);
            self.tree(ui, shared, tree);
            self.titled(
                ui,
                shared,
                View::Net,
                net,
                [
                    if shown_query.query.variant.logic.system().has_neal() {
                        "NEAL net"
                    } else {
                        "Net"
                    },
                    "",
                ],
            );
            self.titled(ui, shared, View::NealTerm, text, [View::NealTerm.title(), ""]);
        }
        self.dividers.show(ui);
    }

    fn split(&mut self, split: Split, whole: Rect) -> (Rect, Rect) {
        let places = self.dividers.place(&split.of(PaneTree::Pane(()), PaneTree::Pane(())), whole);
        (places[0].1, places[1].1)
    }

    /// Draws the Inference tab: the step of PT beside the literals, and under them the derivation that they
    /// give.
    fn inference(
        &mut self,
        ui: &mut egui::Ui,
        shared: &mut WidgetContext,
        shown_query: &ShownQuery,
        whole: Rect,
    ) {
        const TITLE: [&str; 2] = ["The algorithm PT", ""];
        let has_failed =
            shown_query.principal().is_some_and(|principal| !principal.has_succeeded());
        if has_failed && shown_query.query.outcome.is_err() {
            return self.titled(ui, shared, View::Inference, whole, TITLE);
        }
        let (top, outcome) = self.split(Split::down("Under the algorithm", 0.6), whole);
        let usual = 1.0 - (260.0 / whole.width()).max(0.27);
        let (page, fields) =
            self.split(Split::across("Left of the literals", f64::from(usual)), top);
        let inside = |pane: Rect| UiBuilder::new().max_rect(pane.shrink2(egui::vec2(10.0, 6.0)));
        let mut violated = Vec::new();
        if let Some(principal) = shown_query.principal() {
            let fields = ui.scope_builder(inside(fields), |ui| {
                shared.heading(ui, "Literals");
                pt::literals(ui, shared, shown_query, principal)
            });
            violated.extend(fields.inner.iter().flat_map(|values| principal.violated(values)));
            if let Some(values) = fields.inner
                && !violated.is_empty()
            {
                ui.scope_builder(inside(outcome), |ui| {
                    pt::violations(ui, shared, shown_query, principal, &values, &violated)
                });
            }
        }
        if violated.is_empty() && shown_query.query.outcome.is_ok() {
            self.titled(
                ui,
                shared,
                View::Derivation,
                outcome,
                [
                    if shown_query.query.follows_pt() { "Their derivation" } else { "Derivation" },
                    "",
                ],
            );
        }
        shared.model.options.violated = violated;
        self.titled(ui, shared, View::Inference, page, TITLE);
    }

    /// Draws the boxes or the derivation, whichever the user has chosen.
    fn tree(&mut self, ui: &mut egui::Ui, shared: &mut WidgetContext, pane: Rect) {
        let view = match (self.derivation_below, self.in_eal) {
            (false, _) => View::Boxes,
            (true, false) => View::Derivation,
            (true, true) => View::EalDerivation,
        };
        let rest = title_bar(ui, shared, pane, (view, false), |ui, _| {
            either(ui, &mut self.derivation_below, ["As boxes", "As a derivation"]);
        });
        self.picture(ui, shared, view, rest);
    }

    fn titled(
        &mut self,
        ui: &mut egui::Ui,
        shared: &mut WidgetContext,
        view: View,
        pane: Rect,
        words: [&str; 2],
    ) {
        let rest = title_bar(ui, shared, pane, (view, self.filling.is_some()), |ui, shared| {
            title(ui, shared, words)
        });
        self.picture(ui, shared, view, rest);
    }

    fn picture(&mut self, ui: &egui::Ui, shared: &mut WidgetContext, view: View, screen: Rect) {
        let space = Canvas::space(screen, ui.ctx().content_rect());
        self.on_screen
            .push((view, ViewOptions { space: Some(space), ..shared.model.options.clone() }));
        self.canvases.entry(view).or_default().show(ui, shared, view, screen);
    }
}
