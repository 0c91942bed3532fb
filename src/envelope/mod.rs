//! The engine: from a given body and a motion to the boundary of what that body sweeps.
//!
//! A *place* `u` is a position along the given body's closed profile: the index of a segment plus
//! a share of it. A [`Family`] maps each place, at each time `t`, to a point of the *wanted
//! section*, its *image*. Whatever is swept is entered through the leading side of the body, where
//! the contact function f(u, t) = n · v is positive. So the image of that side covers the swept
//! region, and the images of its edges, where f = 0, hold the boundary. No root of f is ever
//! chosen: all are traced, and the wrong ones end up inside. What the body covers only at the start
//! is never entered, so the range of time must begin before the body gets to the window.
//!
//! One call of [`Envelope::trace`], in `trace`, passes through the files in this order:
//!
//! 1. `kinematics` says where a point of the given surface goes, and `window` where to look.
//! 2. `family` joins those to the profile. It evaluates f and the image through `solver`: in the
//!    closed form of `closed` and `contact` where there is one, and by sampling elsewhere.
//! 3. `contour` follows the edges of f > 0. Their images are closed *strands* of the vertices
//!    that `chain` defines. `flats` adds the planes on which f is zero throughout.
//! 4. `refine` brings the strands within a rough tolerance, `cull` marks the links that are buried
//!    for certain, and `refine` brings the others within the real tolerance.
//! 5. `trim` keeps what has nothing swept beside it. `union` and `crossings` decide that exactly on
//!    the chords, and `trim` moves each corner onto the curves themselves.
//! 6. `clip` cuts those loops to the window, and `slivers` removes what the chords got wrong.
//! 7. `studied` keeps the *chains* that the one groove or tooth under study has left.
//!
//! A motion that varies with time is traced by `varying`, from the same contact function and into
//! the same `union`. `workpiece` grinds a blank with several such motions.
//!
//! The other files read the result. `queries` finds points on it, `fitted` turns it into a smooth
//! profile, `deviation` compares it with a drawing, `roots` and `inspect` explain one contact, and
//! `conditions` names the conditions of forming that fail. `offset` uses the engine to offset a
//! profile.

mod cancel;
mod chain;
mod clip;
mod closed;
pub mod conditions;
mod contact;
mod contour;
mod crossings;
mod cull;
pub mod deviation;
mod family;
mod fitted;
#[cfg(test)]
mod fixtures;
mod flats;
pub mod inspect;
mod kinematics;
pub mod offset;
mod queries;
mod refine;
pub mod roots;
mod slivers;
mod solver;
mod studied;
mod thresholds;
mod trace;
mod trim;
mod union;
mod varying;
mod window;
mod workpiece;

pub use cancel::{Cancel, Stop};
pub use chain::{Chain, Link, Vertex};
pub use family::{Family, Pitch};
pub use kinematics::Kinematics;
pub use thresholds::{JOINT_SIDE, PARALLEL, TURN_OVERLAP};
pub use trace::Envelope;
pub use window::Window;
pub use workpiece::{Blank, Operation, Workpiece};
