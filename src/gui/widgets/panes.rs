//! The middle of the window: it draws the panes of the tab.

use super::canvas::Canvas;
use super::dividers::Dividers;
use super::pane_titles::words;
use super::refusal::refusal;
use super::title_bar::{title, title_bar};
use super::{WidgetContext, pt};
use crate::figure::{Medium, PaneTree, Split};
use crate::gui::state::{ShownQuery, WindowState};
use crate::gui::tab::Tab;
use crate::scene::Paint;
use crate::typing::Verdict;
use crate::views::{FigureKind, View, ViewHome, ViewOptions};
use egui::{Rect, RichText, UiBuilder, vec2};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Panes {
    dividers: Dividers,
    pub canvases: FxHashMap<View, Canvas>,
    on_screen: Vec<(View, ViewOptions)>,
    /// The cameras were last reset for this tab, this view that fills the window, and this count of
    /// queries.
    aimed_at: Option<(Tab, Option<View>, u64)>,
}

#[derive(Clone, Copy)]
enum Pane {
    Picture(View),
    Refusal,
    Literals,
    /// The derivation that the literals give, or the constraints that they violate.
    Instance,
}

impl From<View> for Pane {
    fn from(view: View) -> Self {
        Self::Picture(view)
    }
}

/// Returns the panes that are on show, in a space of this width.
fn tree(state: &WindowState, shown_query: &ShownQuery, width: f32) -> PaneTree<Pane> {
    let picture = |view: View| PaneTree::Pane(Pane::Picture(view));
    let is_refused: bool = shown_query.query.outcome.is_err();
    let has_failed = shown_query.principal().is_some_and(|principal| !principal.has_succeeded());
    match state.tab_figure() {
        _ if let Some(view) = state.filling => picture(view),
        FigureKind::One(View::Inference) if has_failed && is_refused => picture(View::Inference),
        FigureKind::One(View::Inference) => {
            let share = f64::from(1.0 - (260.0 / width).max(0.27));
            let top = Split::across("Left of the literals", share)
                .of(picture(View::Inference), PaneTree::Pane(Pane::Literals));
            Split::down("Under the algorithm", 0.6).of(top, PaneTree::Pane(Pane::Instance))
        }
        _ if is_refused => Split::across("Left of the refusal", 0.47)
            .of(picture(View::Term), PaneTree::Pane(Pane::Refusal)),
        FigureKind::One(View::Sharing) => Split::across("Left of the graph", 0.36).of(
            Split::down("Over the costs", 0.42).of(picture(View::Term), picture(View::Costs)),
            Split::down("Under the graph", 0.84)
                .of(picture(View::Sharing), picture(View::ReadBack)),
        ),
        figure @ FigureKind::One(main) => {
            let below = View::ALL.iter().filter(|view| view.class().home == ViewHome::Pane(figure));
            below.fold(picture(main), |above, &view| {
                Split::down(view.title(), 0.56).of(above, picture(view))
            })
        }
        FigureKind::Lockstep => PaneTree::of(state.spec(), &shown_query.query, Medium::Window),
    }
}

impl Panes {
    pub fn fit(&mut self) {
        for canvas in self.canvases.values_mut() {
            canvas.fit();
        }
    }

    pub fn start_frame(&mut self) {
        self.on_screen.clear();
    }

    /// Lists the views drawn in this frame. Only these are laid out.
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
            shared.remark(ui, &sentence);
            return;
        }
        self.picture(ui, shared, view, ui.available_rect_before_wrap().expand(8.0), &[]);
    }

    pub fn show(&mut self, ui: &mut egui::Ui, shared: &mut WidgetContext) {
        let whole: Rect = ui.max_rect();
        ui.painter().rect_filled(whole, 0.0, shared.palette.of(Paint::Paper));
        let Some((shown_query, _)) = shared.model.shown_query.clone() else { return };
        let aim = Some((shared.model.tab(), shared.model.filling, shared.model.query_count));
        if std::mem::replace(&mut self.aimed_at, aim) != aim {
            self.fit();
        }
        let tree: PaneTree<Pane> = tree(shared.model, &shown_query, whole.width());
        let has_literals: bool = shared.model.spec().view == FigureKind::One(View::Inference);
        let chosen = shared.model.spec().typing.literals.as_ref();
        let literals = shown_query.principal().filter(|_| has_literals).and_then(|principal| {
            let values: Vec<u32> = pt::values(&shown_query, principal, chosen).ok()?;
            Some((principal, principal.violated(&values), values))
        });
        let violated: &[usize] = literals.as_ref().map_or(&[], |literals| &literals.1);
        for (pane, area) in self.dividers.place(&tree, whole) {
            let inside = |x: f32, y: f32| UiBuilder::new().max_rect(area.shrink2(vec2(x, y)));
            match (pane, &literals) {
                (Pane::Picture(view), _) => self.titled(ui, shared, view, area, violated),
                (Pane::Refusal, _) => {
                    refusal(&mut ui.new_child(inside(18.0, 12.0)), shared, &shown_query)
                }
                (Pane::Literals, _) => {
                    pt::literals(&mut ui.new_child(inside(10.0, 6.0)), shared, &shown_query)
                }
                (Pane::Instance, Some((principal, _, values))) if !violated.is_empty() => {
                    let ui = &mut ui.new_child(inside(10.0, 6.0));
                    pt::violations(ui, shared, &shown_query, principal, values, violated);
                }
                (Pane::Instance, _) if shown_query.query.outcome.is_ok() => {
                    self.titled(ui, shared, View::Derivation, area, &[])
                }
                (Pane::Instance, _) => {}
            }
        }
        self.dividers.show(ui);
    }

    /// Draws a picture under its title bar, which has the buttons that put another view in its
    /// place.
    fn titled(
        &mut self,
        ui: &mut egui::Ui,
        shared: &mut WidgetContext,
        view: View,
        area: Rect,
        violated: &[usize],
    ) {
        let rest: Rect = title_bar(ui, shared, area, view, |ui, shared| {
            let model = &*shared.model;
            let Some((shown_query, timeline)) = &model.shown_query else { return };
            let (name, note) = words(model, shown_query, timeline, view);
            let is_beside_others: bool = model.filling.is_none();
            let button = |ui: &mut egui::Ui, is_on: bool, label: &str| {
                ui.selectable_label(is_on, RichText::new(label).small()).clicked()
            };
            let is_tree: bool = view == View::Boxes || view.is_proof();
            if is_beside_others && is_tree && model.tab() == Tab::REDUCE {
                for (is_derivation, label) in [(false, "As boxes"), (true, "As a derivation")] {
                    if button(ui, is_derivation == view.is_proof(), label) {
                        shared.model.change(|spec| spec.as_derivation = is_derivation);
                    }
                }
                return;
            }
            let choices = model.tab().choices(&shown_query.query);
            let has_choices: bool = is_beside_others && shown_query.query.outcome.is_ok();
            title(ui, shared, name, &note);
            ui.add_space(12.0);
            for (choice, label) in choices.into_iter().filter(|_| has_choices) {
                if button(ui, choice == view, label) {
                    shared.model.change(|spec| spec.view = FigureKind::One(choice));
                }
            }
        });
        self.picture(ui, shared, view, rest, violated);
    }

    fn picture(
        &mut self,
        ui: &egui::Ui,
        shared: &mut WidgetContext,
        view: View,
        screen: Rect,
        violated: &[usize],
    ) {
        let space = Some(Canvas::space(screen, ui.ctx().content_rect()));
        let look: ViewOptions = shared.model.spec().look.clone();
        self.on_screen.push((view, ViewOptions { space, violated: violated.into(), ..look }));
        self.canvases.entry(view).or_default().show(ui, shared, view, screen);
    }
}
