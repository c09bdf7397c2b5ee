//! The timeline, layout and frames.

use crate::measure::Target::{AtLeast, AtMost};
use crate::measure::{memory, once, report, tenfold, time};
use crate::terms::{TOWER, start};
use egui_kittest::Harness;
use lambox::internals::*;
use lambox::{Document, Figure, Format, Options, Strategy};
use std::process::Command;
use std::time::Duration;

/// A balanced composition of numerals, each of which is about 13 links of the net.
fn composition(count: usize) -> String {
    if count == 1 {
        "2".into()
    } else {
        format!("(\\f. {} ({} f))", composition(count / 2), composition(count - count / 2))
    }
}

fn record_whole(start: &State) -> Timeline {
    let mut timeline = Timeline::new(start.clone(), Strategy::Level, Limits::DEFAULT);
    timeline.record(None, |_| true);
    assert_eq!(timeline.ending, Ending::Normal);
    timeline
}

pub fn time_recording(name: &str, count: usize) -> f64 {
    let start = start(&match name {
        "numeral" => format!("{count} (\\x. x) y"),
        _ => "(\\x. x) ".repeat(count),
    });
    once(|| record_whole(&start))
}

pub fn recording() {
    for name in ["identities", "numeral"] {
        for count in [1_000, 10_000] {
            let times = tenfold("recording", name, count);
            report(&format!("{name}, {count} × 10: time"), times, AtMost(13.0));
        }
    }
    let (tower, mut timeline) = (start(&format!("{TOWER}\ntower2 4_Nat")), None);
    let held = memory(|| timeline = Some(record_whole(&tower)));
    report("tower² 4: megabytes at the peak", [held, 1e6], AtMost(1000.0));
    let timeline = timeline.unwrap();
    let places = (0..=20).map(|part| timeline.steps.len() * part / 20);
    let worst = places.map(|position| time(|| timeline.state(position))).fold(0.0, f64::max);
    let whole = time(|| record_whole(&tower));
    println!(
        "  tower² 4: {} steps; the worst of 21 seeks takes {:.2} of the recording",
        timeline.steps.len(),
        worst / whole
    );
}

pub fn seeking() {
    let mut timeline = Timeline::new(start("13 2"), Strategy::Level, Limits::DEFAULT);
    let kept = memory(|| timeline.record(None, |so_far| so_far.steps.len() < 10_000));
    assert_eq!(timeline.steps.len(), 10_000);
    // A step forward keeps the state before it, since both are drawn.
    let times =
        (0..9_900).step_by(980).flat_map(|position| [position, position | 127]).map(|position| {
            let engine = Engine::new(timeline.state(position), Strategy::Level);
            let forward = time(|| {
                let mut run = Run::new(engine.clone(), None, Limits::DEFAULT);
                let step = run.plan().unwrap();
                run.take(step).map(|()| run.engine.into_state())
            });
            [time(|| timeline.state(position)), forward]
        });
    report(
        "the worst of 22 places: seeking against a step forward",
        times.max_by(|a, b| (a[0] / a[1]).total_cmp(&(b[0] / b[1]))).unwrap(),
        AtMost(50.0),
    );
    println!("  the timeline holds {:.0} MB", kept / 1e6);
}

pub fn layout() {
    let text: String = composition(385);
    let export = |format: Format| {
        let query = Document::parse(&text, &Options::new()).unwrap().first_query().unwrap();
        query.render(&Figure::new("net"), format).unwrap().files()[0].clone()
    };
    let (dot, folder) = (export(Format::Dot), tempfile::tempdir().unwrap());
    let links = String::from_utf8_lossy(&dot).matches("shape=").count();
    std::fs::write(folder.path().join("net.dot"), dot).unwrap();
    let graphviz =
        || Command::new("dot").args(["-Tsvg", "-O", "net.dot"]).current_dir(folder.path()).status();
    match Command::new("dot").arg("-V").output() {
        Ok(_) => report(
            &format!("{links} links: dot against lambox"),
            [time(|| assert!(graphviz().unwrap().success())), time(|| export(Format::Svg))],
            AtLeast(100.0),
        ),
        Err(_) => println!("  not measured: Graphviz is not installed"),
    }
}

fn open_window() -> Harness<'static, App> {
    Harness::builder().with_size([1360.0, 840.0]).build_eframe(|creation| {
        App::new(&creation.egui_ctx, None, Start::Editing(None), Limits::DEFAULT, 1)
    })
}

fn settle(window: &mut Harness<App>) {
    for _ in 0..4 {
        window.step();
        while window.state().is_busy() {
            std::thread::sleep(Duration::from_millis(20));
            window.step();
        }
    }
}

/// The window with egui alone, without the accessibility tree that the harness builds.
struct BareWindow {
    context: egui::Context,
    app: App,
}

impl BareWindow {
    fn new(window: Harness<App>) -> Self {
        let context = window.ctx.clone();
        context.disable_accesskit();
        Self { context, app: window.into_state() }
    }

    fn frame(&mut self) {
        let screen = egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1360.0, 840.0));
        let input = egui::RawInput { screen_rect: Some(screen), ..Default::default() };
        let mut output = self.context.run_ui(input, |ui| {
            let frame = &mut eframe::Frame::_new_kittest();
            eframe::App::logic(&mut self.app, ui.ctx(), frame);
            eframe::App::ui(&mut self.app, ui, frame);
        });
        output.textures_delta.clear();
        self.context.tessellate(output.shapes, output.pixels_per_point);
    }

    /// Sleeps until a frame is asked for, as a real window does, so that the workers have the cores.
    fn next_frame(&mut self) {
        while !self.context.has_requested_repaint() {
            std::thread::sleep(Duration::from_micros(20));
        }
        self.frame();
    }

    /// Returns the time from an edit to its pictures, once the work on the last edit is over.
    fn wait_for(&mut self, text: &str) -> f64 {
        while self.app.is_busy() || self.context.has_requested_repaint() {
            self.frame();
        }
        let earlier: u64 = self.app.model.query_count;
        once(|| {
            self.app.model.set_text(text, None);
            while self.app.model.query_count == earlier || !self.app.model.is_current() {
                self.next_frame();
            }
        })
    }

    /// Returns the time of a frame in the middle of the first step.
    fn frame_time(&mut self) -> f64 {
        time(|| {
            for frame in 0..20 {
                self.app.model.move_player(PlayerMove::Jump(0.6 + 0.01 * f64::from(frame)));
                self.frame();
            }
        }) / 20.0
    }
}

/// The wait from a change of the text to the frame that has both new pictures.
pub fn keystroke() {
    let mut window = open_window();
    window.state_mut().model.set_text("2 3", None);
    settle(&mut window);
    let mut window = BareWindow::new(window);
    let frame = window.frame_time();
    let texts = [
        ("numeral", "1000 (\\x. x)".to_string()),
        ("identities", "(\\x. x) ".repeat(666)),
        ("composition", composition(182)),
    ];
    for (name, text) in texts {
        let edits = ["y", "z"].repeat(10).into_iter().map(|letter| format!("{text} {letter}"));
        let wait: f64 = edits.map(|edit| window.wait_for(&edit)).fold(f64::INFINITY, f64::min);
        report(
            &format!("{name} of 2,000 nodes: against a frame of 2 3"),
            [wait, frame],
            AtMost(20.0),
        );
    }
}

/// Returns the time of a frame of the whole window with the net alone, in the middle of the first step.
fn frame_time(text: &str, zoom: f32) -> f64 {
    let mut window = open_window();
    window.state_mut().model.change(|spec| spec.look.folds.depth = Depth::Whole);
    window.state_mut().model.set_text(text, None);
    // This closes the term, and leaves the net alone.
    window.key_press(egui::Key::X);
    settle(&mut window);
    let net = &window.state().model.layout_cache.frame(View::Net).unwrap().0.from;
    let nodes: Vec<_> = net.items.iter().filter(|item| item.style.role == ItemRole::Node).collect();
    assert!(text == "2 3" || nodes.len() >= 10_000, "{}", nodes.len());
    let focus = window.state().panes.canvases[&View::Net].transform
        * nodes[nodes.len() / 2].shape.bounds().center();
    window.hover_at(egui::pos2(focus.x as f32, focus.y as f32));
    window.event(egui::Event::Zoom(zoom));
    settle(&mut window);
    window.remove_cursor();
    settle(&mut window);
    BareWindow::new(window).frame_time()
}

pub fn frames() {
    let small = frame_time("2 3", 1.0);
    for (name, text) in [("composition", composition(780)), ("numeral", "5000 (\\x. x)".into())] {
        for (how, zoom) in [("zoomed out", 1.0), ("half way", 10.0), ("zoomed in", 150.0)] {
            report(
                &format!("{name} of 10,000 nodes, {how}: against 2 3"),
                [frame_time(&text, zoom), small],
                AtMost(5.0),
            );
        }
    }
}
