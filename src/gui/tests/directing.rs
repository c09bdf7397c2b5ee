use super::*;
use crate::scene::Paint;
use egui::OutputCommand;

impl Window {
    fn direct(&mut self, view: View, index: usize, item: &str) {
        self.click_at(self.find(view, node(index)), PointerButton::Secondary, 1);
        self.click(item);
    }

    fn painted(&self, view: View, paint: Paint) -> usize {
        self.scene(view).items.iter().filter(|item| item.style.fill == Some(paint)).count()
    }

    fn copied(&mut self, item: &str) -> String {
        let OutputCommand::CopyText(text) = self.copy(item) else { panic!("{item}") };
        text
    }
}

#[test]
fn a_right_click_directs_every_pane_and_can_be_undone() {
    let mut window = Window::with("2 3");
    let whole = window.count(View::Net, ItemRole::Node);
    window.direct(View::Net, 8, "Label…");
    for letter in ["t", "h", "3"] {
        window.0.event(Event::Text(letter.into()));
        window.settle();
    }
    window.press(Key::Enter);
    assert!([View::Term, View::Net].iter().all(|&view| window.painted(view, Paint::Mark) == 1));
    window.direct(View::Net, 8, "Show it alone");
    window.direct(View::Net, 8, "Hide the colours");
    assert!(
        window.count(View::Net, ItemRole::Node) < whole
            && window.painted(View::Net, Paint::Tint(1)) == 0
    );
    for _ in 0..3 {
        window.control(Key::Z);
    }
    assert!(
        window.count(View::Net, ItemRole::Node) == whole
            && window.painted(View::Term, Paint::MarkTint) == 0
    );
    window.0.key_press_modifiers(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    window.press(Key::ArrowRight);
    assert_eq!(window.painted(View::Term, Paint::MarkTint), 2);
    window.write("3 2 2");
    assert_eq!(window.painted(View::Term, Paint::MarkTint), 0);
}

#[test]
fn an_exported_figure_opens_as_it_was_and_is_made_again_by_its_command() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::with("unused = 5\nid = \\x. x\nid 2 3");
    window.control(Key::Num4);
    for _ in 0..2 {
        window.press(Key::ArrowRight);
    }
    window.select(View::Net, |subject| subject.node.is_some());
    window.press(Key::H);
    let path = folder.path().join("net.svg");
    window.export_to("SVG", &path);
    window.settle();

    let command = window.copied("as command");
    assert!(command.contains("--neal-steps") && !command.contains("unused"), "{command}");
    let words = shlex::split(&command).unwrap();
    let arguments = <crate::cli::args::Arguments as clap::Parser>::parse_from(words);
    let Some(crate::cli::args::CliCommand::Export(flags)) = arguments.command else { panic!() };
    let text = flags.input.expression.as_ref().unwrap();
    let query =
        crate::Document::parse(text, &flags.input.options()).unwrap().first_query().unwrap();
    let remade = query.render(&flags.figure(), crate::Format::Svg).unwrap();
    assert!(remade.files()[0] == std::fs::read(&path).unwrap(), "{command}");

    window.control(Key::Num7);
    assert!(!window.copied("as command").contains("--mark"), "a chart has no subterm to mark");

    let opened = Window::open(None, Some(path));
    assert_eq!((opened.views(), opened.position()), (vec![View::Net], window.position()));
    assert!(opened.painted(View::Net, Paint::MarkTint) > 0 && opened.app().buffer.path.is_none());
}

#[test]
fn a_copied_lecture_block_has_the_figures_keys() {
    let mut window = Window::with("2 3");
    let label = r"\x. f (f (f x)): it's `this` &amp; \_ $f$";
    window.0.state_mut().model.change(|spec| spec.set("label", label).unwrap());
    let lecture =
        crate::lecture::Lecture::parse(&window.copied("as lecture block"), None).ok().unwrap();
    assert_eq!(
        lecture.slides[0].figures().next().unwrap().prepared.spec.directions,
        window.app().model.spec().directions
    );
}
