//! The real window, under Xvfb. Needs the packages that `tests/run` installs.
#![cfg(target_os = "linux")]

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

/// Ends its process when the test does.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        self.0.kill().and_then(|()| self.0.wait()).ok();
    }
}

/// How many pixels of the 3D view have the hue of the part, the tool and the contact line.
fn counts(display: &str) -> [usize; 3] {
    // Clear of the panels, the plots and the view's own legend.
    let shot = Command::new("import")
        .args([
            "-window",
            "root",
            "-crop",
            "600x500+350+110",
            "-depth",
            "8",
            "rgb:-",
        ])
        .env("DISPLAY", display)
        .output()
        .unwrap();
    let count = |is: &dyn Fn(i32, i32, i32) -> bool| {
        shot.stdout
            .chunks_exact(3)
            .filter(|p| is(p[0].into(), p[1].into(), p[2].into()))
            .count()
    };
    [
        count(&|r, g, b| b > r + 40 && b > g + 10),
        count(&|r, g, b| r > b + 50 && r > g && g > b + 20),
        count(&|r, g, b| r > 210 && g < 40 && (115..145).contains(&b)),
    ]
}

/// A screen of its own with the window on it, once the part, the tool and the contact line are
/// drawn.
struct Screen {
    display: String,
    _processes: [Process; 2],
    _home: tempfile::TempDir,
}

impl Screen {
    fn showing(project: &str) -> Self {
        Self::showing_on(project, &[], &[])
    }

    /// With more options for the server, and variables for the window.
    fn showing_on(project: &str, server: &[&str], variables: &[(&str, &str)]) -> Self {
        let arguments = [
            "-displayfd",
            "1",
            "-screen",
            "0",
            "1440x900x24",
            "-nolisten",
            "tcp",
            "-noreset",
        ];
        let xvfb = Command::new("Xvfb")
            .args(arguments)
            .args(server)
            .stdout(Stdio::piped())
            .spawn();
        let mut xvfb = Process(xvfb.expect("Xvfb is needed; tests/run installs it"));
        let display = format!(
            ":{}",
            BufReader::new(xvfb.0.stdout.take().unwrap())
                .lines()
                .next()
                .unwrap()
                .unwrap()
        );
        let (home, mut command) = (
            tempfile::tempdir().unwrap(),
            Command::new(env!("CARGO_BIN_EXE_axode")),
        );
        command
            .arg(project)
            .env("DISPLAY", &display)
            .env_remove("WAYLAND_DISPLAY")
            .env("XDG_DATA_HOME", home.path());
        command.envs(variables.iter().copied());
        let (window, mut seen) = (Process(command.spawn().unwrap()), [0; 3]);
        // The thick line is three-d's own: the hairline laid over it is far fainter.
        let drawn = eventually(|| {
            seen = counts(&display);
            seen[0] > 2000 && seen[1] > 5000 && seen[2] > 150
        });
        assert!(
            drawn,
            "{project}: pixels of part, tool and contact: {seen:?}"
        );
        Self {
            display,
            _processes: [window, xvfb],
            _home: home,
        }
    }

    fn run(&self, line: &str) -> String {
        let mut words = line.split(' ');
        let output = Command::new(words.next().unwrap())
            .args(words)
            .env("DISPLAY", &self.display)
            .output()
            .unwrap();
        String::from_utf8_lossy(&output.stdout).into()
    }
}

fn eventually(mut holds: impl FnMut() -> bool) -> bool {
    (0..240).any(|_| {
        std::thread::sleep(Duration::from_millis(250));
        holds()
    })
}

#[test]
fn the_part_the_tool_and_the_contact_line_are_drawn() {
    Screen::showing("projects/wheel-cuts-groove.ron");
    Screen::showing("projects/wheel-for-flute.ron");
}

#[test]
fn what_is_copied_reaches_other_programs() {
    let screen = Screen::showing("projects/wheel-for-flute.ron");
    let mut copied = String::new();
    let arrives = eventually(|| {
        screen.run("xdotool search --onlyvisible --name Axode windowfocus mousemove 100 42 sleep 0.2 click 1 sleep 0.2");
        screen.run("xdotool key ctrl+a sleep 0.2 key ctrl+c sleep 0.2");
        copied = screen.run("xclip -out -selection clipboard");
        copied == "The wheel for a drill flute"
    });
    assert!(arrives, "the clipboard holds `{copied}`");
}

#[test]
fn the_window_opens_on_a_display_without_glx_or_multisampling() {
    Screen::showing_on(
        "wheel-cuts-groove",
        &["-extension", "GLX"],
        &[("GALLIUM_DRIVER", "softpipe")],
    );
}
