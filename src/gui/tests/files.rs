use super::*;
use std::fs;
use std::path::Path;

fn folder_with(text: &str) -> (tempfile::TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = dunce::canonicalize(folder.path()).unwrap().join("a.lam");
    fs::write(&path, text).unwrap();
    (folder, path)
}

impl Window {
    fn type_path(&mut self, item: &str, path: &Path) {
        self.click("File");
        self.click(item);
        self.control(Key::A);
        self.0.event(Event::Text(path.display().to_string()));
        self.press(Key::Enter);
    }
}

#[test]
fn a_typed_path_opens_and_saves_and_is_remembered() {
    let (folder, path) = folder_with("3");
    let mut window = Window::open(None, None);
    window.type_path("Open a typed path", &path);
    assert_eq!(window.shown_query().title, "3");
    window.write("4");
    window.control(Key::S);
    assert_eq!(fs::read_to_string(&path).unwrap(), "4");

    window.write("5");
    window.type_path("Save to a typed path", &folder.path().join("b.lam"));
    assert_eq!(fs::read_to_string(folder.path().join("b.lam")).unwrap(), "5");
    window.click("File");
    window.click("Open recent");
    window.click(path.to_str().unwrap());
    assert_eq!(window.shown_query().title, "4");
}

#[test]
fn a_failed_save_says_why_and_keeps_the_text() {
    let (folder, _) = folder_with("");
    let mut window = Window::with("7");
    window.type_path("Save to a typed path", &folder.path().join("no/such.lam"));
    assert!(window.says("Cannot write") && window.app().buffer.is_modified());
}

#[test]
fn a_dropped_file_opens() {
    #[derive(Debug)]
    struct Dropped(PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }
        fn bytes(&self) -> Result<Vec<u8>, String> {
            fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let (_folder, path) = folder_with("6");
    let mut window = Window::open(None, None);
    window.0.input_mut().dropped_files.push(Arc::new(Dropped(path)));
    window.settle();
    assert_eq!(window.shown_query().title, "6");
}

#[test]
fn unsaved_text_is_not_lost_without_a_question() {
    let (_folder, path) = folder_with("3");
    let mut window = Window::open(None, Some(path.clone()));
    window.write("4");
    window.control(Key::N);
    window.click("Cancel");
    assert_eq!(window.app().buffer.text, "4");
    window
        .0
        .input_mut()
        .viewports
        .entry(egui::ViewportId::ROOT)
        .or_default()
        .events
        .push(egui::ViewportEvent::Close);
    window.settle();
    assert!(window.says("Save the changes to a.lam?"));
    window.click("Cancel");
    window.control(Key::N);
    window.click("Save");
    assert_eq!(
        (fs::read_to_string(&path).unwrap(), window.app().buffer.text.as_str()),
        ("4".into(), "")
    );
    window.write("5");
    window.control(Key::N);
    window.click("Discard");
    assert_eq!(window.app().buffer.text, "");
}

#[test]
fn a_change_on_disk_reloads_unless_the_text_has_changed_too() {
    let (_folder, path) = folder_with("3");
    let mut window = Window::open(None, Some(path.clone()));
    fs::write(&path, "4").unwrap();
    window.until(|app| {
        app.model.shown_query.as_ref().is_some_and(|(shown_query, _)| shown_query.title == "4")
    });
    for (choice, on_disk, text) in [("Keep mine", "6", "5"), ("Reload", "7", "7")] {
        window.write("5");
        fs::write(&path, on_disk).unwrap();
        window.until(|app| app.buffer.conflict.as_deref() == Some(on_disk));
        window.click(choice);
        assert_eq!(window.app().buffer.text, text);
    }
}

#[test]
fn a_file_that_is_moved_away_and_written_anew_conflicts_only_with_edits() {
    let (_folder, path) = folder_with("3");
    let mut window = Window::open(None, Some(path.clone()));
    for (edit, on_disk, text, conflict) in
        [(None, "4", "4", None), (Some("5"), "4", "5", None), (None, "6", "5", Some("6"))]
    {
        if let Some(edit) = edit {
            window.write(edit);
        }
        fs::rename(&path, path.with_extension("lam~")).unwrap();
        window.until(|app| app.buffer.read_error.is_some());
        assert!(window.says("may be the only copy") && window.app().buffer.is_modified());
        fs::write(&path, on_disk).unwrap();
        window.until(|app| app.buffer.read_error.is_none());
        window.settle();
        let buffer = &window.app().buffer;
        assert_eq!(
            (buffer.text.as_str(), buffer.conflict.as_deref(), buffer.is_modified()),
            (text, conflict, text != on_disk)
        );
    }
}

#[test]
fn the_text_and_the_view_come_back_after_a_crash() {
    let (folder, path) = folder_with("3");
    let state = Some(folder.path().join("state/state.json"));
    let mut window = Window::open(state.clone(), Some(path.clone()));
    window.write("2 2");
    window.show(View::ProofNet);
    // This is a crash, as it does not call `on_exit`.
    drop(window);
    let window = Window::open(state, None);
    let App { buffer, model, .. } = window.app();
    assert_eq!(
        (buffer.text.as_str(), &buffer.path, buffer.is_modified(), model.workspace.spelling()),
        ("2 2", &Some(path), true, "across.50.proof-net.net".into())
    );
}

#[test]
fn a_state_of_version_one_opens_whole() {
    let (folder, _) = folder_with("");
    let path = folder.path().join("state.json");
    fs::write(&path, include_str!("../../../tests/stored/state-1/state.json")).unwrap();
    let window = Window::open(Some(path), None);
    let App { buffer, model, theme, .. } = window.app();
    assert_eq!(
        (window.shown_query().title.as_str(), buffer.unchanged_text.as_str(), buffer.recent.len()),
        ("2 2", "3\n", 1)
    );
    assert_eq!((theme.key(), window.views()), ("dark", vec![View::ProofNet]));
    assert!(model.spec().look.wire_labels && !model.spec().look.full_contexts);
}

#[test]
fn each_damaged_state_is_set_aside() {
    let (folder, _) = folder_with("");
    let damaged =
        [("state.unreadable.json", "{\"text\": \"precious"), ("state.unreadable-2.json", "{")];
    for (_, text) in damaged {
        fs::write(folder.path().join("state.json"), text).unwrap();
        let window = Window::open(Some(folder.path().join("state.json")), None);
        assert!(window.says("Cannot restore the last text"));
    }
    for (name, text) in damaged {
        assert_eq!(fs::read_to_string(folder.path().join(name)).unwrap(), text);
    }
}

#[test]
fn a_state_that_cannot_be_read_is_reported() {
    let (folder, _) = folder_with("");
    fs::create_dir(folder.path().join("state.json")).unwrap();
    let window = Window::open(Some(folder.path().join("state.json")), None);
    assert!(window.says("Cannot restore the last text"));
}

#[test]
fn a_broken_file_does_not_keep_the_picture_of_the_file_before_it() {
    let (_folder, path) = folder_with("(2");
    let mut window = Window::open(None, None);
    window.type_path("Open a typed path", &path);
    assert!(window.says("Line 1:") && window.app().model.layout_cache.step_layout().is_none());
    window.write("3");
    assert_eq!(window.count(View::Net, ItemRole::Box), 1);
}

#[test]
fn an_imported_file_is_followed_from_before_it_exists() {
    let folder = tempfile::tempdir().unwrap();
    let (main, other) = (folder.path().join("main.lam"), folder.path().join("other.lam"));
    std::fs::write(&main, ":import \"other.lam\"\nn").unwrap();
    let mut window = Window::open(None, Some(main));
    assert!(window.says("Line 1: cannot import"));
    for (text, nodes) in [("n = 2", 7), ("n = 3", 9)] {
        std::fs::write(&other, text).unwrap();
        window.until(|app| {
            app.model.shown_query.as_ref().is_some_and(|own| own.0.query.term.len() == nodes)
        });
    }
}

#[test]
fn an_import_is_followed_though_its_folder_cannot_be_watched() {
    let (folder, main) = folder_with(":import \"later/other.lam\"\nn");
    let mut window = Window::open(None, Some(main));
    assert!(window.says("Line 1: cannot import"));
    fs::create_dir(folder.path().join("later")).unwrap();
    fs::write(folder.path().join("later/other.lam"), "n = 2").unwrap();
    window.until(|app| app.model.shown_query.is_some());
    assert_eq!(window.shown_query().query.term.len(), 7);
}

#[test]
fn the_switch_is_kept_between_runs() {
    let folder = tempfile::tempdir().unwrap();
    let state = Some(folder.path().join("state.json"));
    let mut window = Window::open(state.clone(), None);
    window.write("\\x. x x");
    window.choose_logic("EAL");
    window.click("Recursive types");
    drop(window);
    let variant = Window::open(state, None).shown_query().query.variant;
    assert_eq!((variant.logic.key(), variant.recursive), ("eal", true));
}

#[test]
fn a_paste_past_the_editors_limit_can_be_saved_and_undone() {
    let (_folder, path) = folder_with("3");
    let mut window = Window::open(None, Some(path.clone()));
    window.control(Key::L);
    window.control(Key::A);
    // The paste follows the typing too soon for egui to keep an undo point between them.
    window.0.event(Event::Text("4".into()));
    window.0.step();
    let pasted = " -- λ\n".repeat(30_000);
    window.0.event(Event::Paste(pasted.clone()));
    window.settle();
    assert!(window.says("The text has 211 kB") && window.says("Nothing is lost"));
    window.click("Save");
    assert!(fs::read_to_string(&path).unwrap() == format!("4{pasted}"));
    window.click("Undo");
    assert_eq!(window.app().buffer.text, "4");
    assert!(!window.says("Nothing is lost"));
}
