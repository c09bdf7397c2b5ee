use crate::support::{command, finish};
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

#[track_caller]
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let held = (0..240).any(|_| {
        std::thread::sleep(Duration::from_millis(500));
        holds()
    });
    assert!(held, "{what}");
}

/// Returns an X server with a screen of this size and depth, and its name.
pub fn start_display(screen: &str) -> (Running, String) {
    let server = Command::new("Xvfb")
        .args(["-displayfd", "1", "-screen", "0", screen])
        .stdout(Stdio::piped())
        .spawn();
    let mut server = Running(server.unwrap());
    let number = BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    (server, format!(":{number}"))
}

#[test]
#[ignore = "needs Xvfb, xdotool, xclip and ImageMagick"]
fn a_term_typed_into_the_real_window_plays_to_its_result() {
    let home = tempfile::tempdir().unwrap();
    type_and_play(command().env("XDG_DATA_HOME", home.path()));
}

#[test]
#[ignore = "needs the same, and Wine with the program that `.ci/windows` builds"]
fn the_windows_program_does_the_same_under_wine() {
    let prefix = std::env::var("WINEPREFIX").unwrap();
    // Wine keeps the state in its prefix, where the text of an earlier run would hide the first sample.
    for user in std::fs::read_dir(format!("{prefix}/drive_c/users")).unwrap() {
        _ = std::fs::remove_dir_all(user.unwrap().path().join("AppData/Roaming/lambox"));
    }
    type_and_play(Command::new("wine").arg(std::env::var("LAMBOX_WINDOWS_PROGRAM").unwrap()));
}

fn type_and_play(program: &mut Command) {
    let (_server, display) = start_display("1400x900x24");
    let _app =
        Running(program.env("DISPLAY", &display).env_remove("WAYLAND_DISPLAY").spawn().unwrap());
    let tool = |program: &str, arguments: &[&str]| {
        finish(Command::new(program).args(arguments).env("DISPLAY", &display), b"")
    };

    let find = || tool("xdotool", &["search", "--onlyvisible", "--name", "Untitled"]).out;
    eventually("the window opens", || !find().is_empty());
    let window = find().trim().to_string();
    // The tint of level 2, which the first sample has and the result below lacks.
    let has_deep_box = || {
        tool(
            "import",
            &[
                "-window",
                &window,
                "-crop",
                "1000x600+340+130",
                "-depth",
                "8",
                "-format",
                "%c",
                "histogram:info:",
            ],
        )
        .ok()
        .contains("#FDF0DC")
    };
    eventually("the first sample is drawn", has_deep_box);

    tool(
        "xdotool",
        &[
            "windowfocus",
            "--sync",
            &window,
            "sleep",
            "1",
            "key",
            "ctrl+l",
            "sleep",
            "1",
            "key",
            "ctrl+a",
            "sleep",
            "1",
        ],
    )
    .ok();
    tool("xdotool", &["type", "--delay", "40", "(\\x. p x x) (\\y. y)"]).ok();
    let copied = || {
        tool("xdotool", &["key", "ctrl+k", "sleep", "0.3"]).ok();
        tool("xclip", &["-out", "-selection", "clipboard"]).out
    };
    eventually("the term is read", || copied() == "(λx. p x x) (λy. y)");
    tool("xdotool", &["key", "ctrl+Return"]).ok();
    eventually("it plays to its result", || copied() == "p (λy. y) (λy. y)");
    assert!(!has_deep_box());
}

#[test]
#[cfg(target_os = "linux")]
fn with_no_display_the_window_says_what_works() {
    let outcome = finish(
        command().env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").env_remove("WAYLAND_SOCKET"),
        b"",
    );
    assert!(
        outcome.status == 2 && outcome.err.contains("cannot open the window"),
        "{}",
        outcome.err
    );
}
