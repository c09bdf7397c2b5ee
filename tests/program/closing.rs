//! Closing the real window, which takes a window manager.

use crate::support::{Outcome, command, finish};
use crate::window::{Running, eventually, start_display};
use std::process::{Command, Stdio};

struct Desktop {
    _manager: Running,
    _server: Running,
    display: String,
    home: tempfile::TempDir,
}

impl Desktop {
    fn new(screen: &str) -> Self {
        let (server, display) = start_display(screen);
        let home = tempfile::tempdir().unwrap();
        // Xvfb resets when its last client leaves, so nothing else may connect before the manager is up.
        let ready = home.path().join("ready");
        let manager = Command::new("openbox")
            .args(["--startup", "touch ready"])
            .current_dir(home.path())
            .env("HOME", home.path())
            .env("DISPLAY", &display)
            .stderr(Stdio::null())
            .spawn();
        let desktop = Self { _manager: Running(manager.unwrap()), _server: server, display, home };
        eventually("the window manager starts", || ready.exists());
        desktop
    }

    fn tool(&self, program: &str, arguments: &[&str]) -> Outcome {
        finish(Command::new(program).args(arguments).env("DISPLAY", &self.display), b"")
    }

    /// Returns the process and the id of its window.
    fn open(&self, arguments: &[&str]) -> (Running, String) {
        let app = command()
            .args(arguments)
            .env("DISPLAY", &self.display)
            .env_remove("WAYLAND_DISPLAY")
            .env("XDG_DATA_HOME", self.home.path())
            .spawn();
        let app = Running(app.unwrap());
        let list = || self.tool("wmctrl", &["-l"]).out;
        eventually("the window opens", || list().contains("Untitled"));
        (app, list().split(' ').next().unwrap().into())
    }

    fn has(&self, window: &str, property: &str, value: &str) -> bool {
        self.tool("xprop", &["-id", window, property]).ok().contains(value)
    }

    /// Types into the editor, and so also waits until the window has run for some frames.
    fn edit(&self, window: &str) {
        eventually("the text is edited", || {
            self.tool(
                "xdotool",
                &["windowactivate", "--sync", window, "key", "ctrl+l", "sleep", "0.5", "key", "7"],
            )
            .ok();
            self.tool("wmctrl", &["-l"]).out.contains('•')
        });
    }
}

#[test]
#[ignore = "needs Xvfb, openbox, wmctrl, xprop and xdotool"]
fn closing_a_minimized_window_with_unsaved_text_brings_it_back() {
    let desktop = Desktop::new("1400x900x24");
    let (mut app, window) = desktop.open(&[]);
    desktop.edit(&window);
    desktop.tool("xdotool", &["windowminimize", "--sync", &window]).ok();
    eventually("it is minimized", || desktop.has(&window, "_NET_WM_STATE", "HIDDEN"));
    desktop.tool("wmctrl", &["-i", "-c", &window]).ok();
    eventually("it comes back", || !desktop.has(&window, "_NET_WM_STATE", "HIDDEN"));
    assert!(app.0.try_wait().unwrap().is_none());
}

#[test]
#[ignore = "needs Xvfb, openbox, wmctrl, xprop and xdotool"]
fn closing_in_a_lecture_leaves_the_next_window_as_usual() {
    // The interface is enlarged on a screen of this height.
    let desktop = Desktop::new("2400x1600x24");
    let (mut lecture, window) = desktop.open(&["present"]);
    eventually("it fills the screen", || desktop.has(&window, "_NET_WM_STATE", "FULLSCREEN"));
    desktop.tool("xdotool", &["sleep", "2"]).ok();
    desktop.tool("wmctrl", &["-i", "-c", &window]).ok();
    eventually("it closes", || lecture.0.try_wait().unwrap().is_some());

    let (_app, window) = desktop.open(&[]);
    desktop.edit(&window);
    assert!(!desktop.has(&window, "_NET_WM_STATE", "FULLSCREEN"));
    // The lecture's zoom would multiply this size.
    let geometry = desktop.tool("xdotool", &["getwindowgeometry", &window]).ok();
    assert!(geometry.contains("1360x840"), "{geometry}");
}
