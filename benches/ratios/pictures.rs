//! The timeline, layout and frames.

use crate::export::{Format, Job, Settings, Steps};
use crate::gui::{App, Start};
use crate::limits::Limits;
use crate::measure::Target::{AtLeast, AtMost};
use crate::measure::{memory, report, time};
use crate::reduce::{Engine, Run, Strategy, Timeline};
use crate::scene::Theme;
use crate::testing::start;
use crate::views::{Annotations, Depth, Figure, Folds, Options, Shot, View};
use egui_kittest::Harness;
use std::process::Command;

fn unfolded() -> Options {
    Options { folds: Folds { depth: Depth::Whole, ..Folds::default() }, ..Options::default() }
}

/// A balanced composition of numerals, each of which is about 13 links of the net.
fn composition(count: usize) -> String {
    if count == 1 {
        "2".into()
    } else {
        format!("(\\f. {} ({} f))", composition(count / 2), composition(count - count / 2))
    }
}

pub fn seeking() {
    let mut timeline = Timeline::new(start("13 2"), Strategy::Level, Limits::DEFAULT);
    let kept =
        memory(|| (0..9).for_each(|_| timeline.record(None, |so_far| so_far.steps.len() < 10_000)));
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
    let (text, options) = (composition(385), unfolded());
    let export = |format: Format| {
        let timeline = Timeline::new(start(&text), Strategy::Level, Limits::DEFAULT);
        let (annotations, settings) = (&Annotations::default(), &Settings::new(Theme::Light));
        let job = Job {
            timeline: &timeline,
            annotations,
            figure: Figure::One(View::Net),
            options: &options,
            steps: Steps::At(0),
            settings,
            format,
        };
        job.render(&mut |_| true).unwrap().files.remove(0)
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

/// The whole window on its Net tab, in the middle of the first step.
fn frame_time(text: &str, zoom: f32) -> f64 {
    let builder = Harness::builder().with_size([1360.0, 840.0]);
    let mut window = builder.build_eframe(|creation| {
        App::new(&creation.egui_ctx, None, Start::Editing(None), Limits::DEFAULT, 1)
    });
    let settle = |window: &mut Harness<App>| {
        for _ in 0..4 {
            window.step();
            while window.state().is_busy() {
                std::thread::sleep(std::time::Duration::from_millis(20));
                window.step();
            }
        }
    };
    window.state_mut().model.options = unfolded();
    window.state_mut().model.set_text(text, None);
    window.key_press_modifiers(egui::Modifiers::COMMAND, egui::Key::Num4);
    settle(&mut window);
    let net = &window.state().model.projector.frame(View::Net).unwrap().0.from;
    let nodes: Vec<_> =
        net.items.iter().filter(|item| item.style.role == crate::scene::Role::Node).collect();
    assert!(text == "2 3" || nodes.len() >= 10_000, "{}", nodes.len());
    let focus = window.state().panes.canvases[&View::Net].transform
        * nodes[nodes.len() / 2].shape.bounds().center();
    window.hover_at(egui::pos2(focus.x as f32, focus.y as f32));
    window.event(egui::Event::Zoom(zoom));
    settle(&mut window);
    window.remove_cursor();
    settle(&mut window);
    // From here on egui runs alone, without the accessibility tree that the harness builds.
    let (context, mut app) = (window.ctx.clone(), window.into_state());
    context.disable_accesskit();
    let input = egui::RawInput {
        screen_rect: Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1360.0, 840.0))),
        ..Default::default()
    };
    let mut frames = 0;
    time(|| {
        for _ in 0..20 {
            frames += 1;
            app.model.player.jump(0.6 + 0.01 * f64::from(frames % 20));
            let mut output = context.run_ui(input.clone(), |ui| {
                eframe::App::ui(&mut app, ui, &mut eframe::Frame::_new_kittest())
            });
            output.textures_delta.clear();
            context.tessellate(output.shapes, output.pixels_per_point);
        }
    }) / 20.0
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
