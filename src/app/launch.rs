//! Opens the window, on whatever kind of display there is.

use super::App;
use super::session::Session;
use super::start::gallery::Gallery;
use crate::model::{Argument, Error, Result, guarded, msg};
use crate::present::language::Language;
use crate::present::picture::palette::{PART, TOOL};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// With this variable set, the window does without multisampling.
const NO_MULTISAMPLING: &str = "AXODE_NO_MULTISAMPLING";
/// Samples for each pixel: the number that every OpenGL 3 driver must offer.
const MULTISAMPLING: u16 = 4;

/// A wheel standing in the groove that it has cut.
fn icon() -> egui::IconData {
    const SIDE: u32 = 64;
    let pixel = |index: u32| {
        let x = f64::from(index % SIDE) - 31.5;
        let y = f64::from(index / SIDE);
        let from_wheel = x.hypot(y - 19.0);
        let from_part = x.hypot(y - 39.5);
        // A pixel's depth inside its body is its opacity, which smooths the edge.
        let ([r, g, b], depth) = if from_wheel < 19.5 {
            (TOOL, 18.0 - from_wheel)
        } else {
            (PART, (24.0 - from_part).min(from_wheel - 20.0))
        };
        [r, g, b, (depth.clamp(0.0, 1.0) * 255.0) as u8]
    };
    egui::IconData {
        rgba: (0..SIDE * SIDE).flat_map(pixel).collect(),
        width: SIDE,
        height: SIDE,
    }
}

fn native_options(multisampling: u16) -> eframe::NativeOptions {
    let viewport = egui::ViewportBuilder::default()
        .with_inner_size([1440.0, 900.0])
        .with_min_inner_size([900.0, 560.0])
        .with_icon(icon())
        .with_app_id("axode");
    eframe::NativeOptions {
        viewport,
        depth_buffer: 24,
        multisampling,
        ..Default::default()
    }
}

fn is_set(variable: &str) -> bool {
    std::env::var_os(variable).is_some_and(|value| !value.is_empty())
}

fn cannot_open(why: impl Argument) -> Error {
    Error::new(msg!(
        cannot_open_window_on_this_display,
        why,
        advice = msg!(run_it_on_desktop)
    ))
}

/// Keeps panics from being printed before the window has opened, as those are reported as errors.
fn silence_panics_until(has_opened: Arc<AtomicBool>) {
    let usual_hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if has_opened.load(Ordering::Relaxed) {
            usual_hook(panic);
        }
    }));
}

/// Opens the window and returns when it is closed.
pub fn run(path: Option<&Path>, language: Option<Language>, inches: bool) -> Result<()> {
    let session = path.map_or_else(Session::first, Session::open)?;
    if cfg!(all(unix, not(target_os = "macos"))) && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY")
    {
        return Err(Error::new(msg!(
            there_is_no_display_to_open,
            advice = msg!(run_it_on_desktop)
        )));
    }
    let has_opened = Arc::new(AtomicBool::new(false));
    silence_panics_until(has_opened.clone());
    let create: eframe::AppCreator = Box::new(|creation| {
        has_opened.store(true, Ordering::Relaxed);
        let home = dirs::data_local_dir().map(|folder| folder.join("axode"));
        let mut app = App::new(&creation.egui_ctx, session, home);
        app.preferences.language = language.unwrap_or(app.preferences.language);
        app.preferences.inches |= inches;
        if path.is_none() && app.preferences.gallery_at_start && app.dialog.is_none() {
            app.gallery = Some(Gallery::new(&creation.egui_ctx));
        }
        Ok(Box::new(app))
    });
    let is_multisampled = !is_set(NO_MULTISAMPLING);
    let options = native_options(if is_multisampled { MULTISAMPLING } else { 0 });
    // The windowing libraries panic where a system library or a pixel format is missing.
    let outcome = guarded(|| Ok(eframe::run_native("Axode", options, create)));
    if is_multisampled && !has_opened.load(Ordering::Relaxed) {
        // The display may only lack multisampling. After a failure the windowing library is
        // unusable, so the second attempt needs a new process.
        return start_again().map_err(cannot_open);
    }
    outcome?.map_err(|why| cannot_open(why.to_string()))
}

/// Runs the program afresh, with the same arguments and without multisampling.
fn start_again() -> std::io::Result<()> {
    let mut command = std::process::Command::new(std::env::current_exe()?);
    command
        .args(std::env::args_os().skip(1))
        .env(NO_MULTISAMPLING, "1");
    #[cfg(unix)]
    return Err(std::os::unix::process::CommandExt::exec(&mut command));
    #[cfg(not(unix))]
    std::process::exit(command.status()?.code().unwrap_or(2))
}
