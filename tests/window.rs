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
        .args(["-window", "root", "-crop", "600x500+350+110", "-depth", "8", "rgb:-"])
        .env("DISPLAY", display)
        .output()
        .unwrap();
    let count = |is: &dyn Fn(i32, i32, i32) -> bool| {
        shot.stdout.chunks_exact(3).filter(|p| is(p[0].into(), p[1].into(), p[2].into())).count()
    };
    [
        count(&|r, g, b| b > r + 40 && b > g + 10),
        count(&|r, g, b| r > b + 50 && r > g && g > b + 20),
        count(&|r, g, b| r > 210 && g < 40 && (115..145).contains(&b)),
    ]
}

#[test]
fn the_part_the_tool_and_the_contact_line_are_drawn() {
    let xvfb = Command::new("Xvfb")
        .args(["-displayfd", "1", "-screen", "0", "1440x900x24", "-nolisten", "tcp"])
        .stdout(Stdio::piped())
        .spawn();
    let mut xvfb = Process(xvfb.expect("Xvfb is needed; tests/run installs it"));
    let display = format!(":{}", BufReader::new(xvfb.0.stdout.take().unwrap()).lines().next().unwrap().unwrap());
    let home = tempfile::tempdir().unwrap();
    for project in ["projects/wheel-cuts-groove.ron", "projects/wheel-for-flute.ron"] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_axode"));
        let _window = Process(
            command
                .arg(project)
                .env("DISPLAY", &display)
                .env_remove("WAYLAND_DISPLAY")
                .env("XDG_DATA_HOME", home.path())
                .spawn()
                .unwrap(),
        );
        let mut seen = [0; 3];
        // The thick line is three-d's own: the hairline laid over it is far fainter.
        let drawn = (0..240).any(|_| {
            std::thread::sleep(Duration::from_millis(250));
            seen = counts(&display);
            seen[0] > 2000 && seen[1] > 5000 && seen[2] > 150
        });
        assert!(drawn, "{project}: pixels of part, tool and contact: {seen:?}");
    }
}
