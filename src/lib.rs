//! A receipt printer in software. ESC/POS or Star bytes go in; the paper that a printer would have
//! produced comes out, dot for dot, with an explanation of everything that went wrong on the way.
//!
//! ```
//! use tearoff::{Options, Profile};
//!
//! let job = b"\x1b@\x1ba\x01CORNER CAFE\n\x1ba\x00Tea\t2.40\n\x1dVB\x00";
//! let receipt = tearoff::render(job, &Options::new().printer(Profile::builtin("elgin-i9")?));
//!
//! assert!(receipt.text().ends_with("Tea     2.40\n[cut partial]\n"));
//! assert_eq!(receipt.sheets[0].items[0].bounds.x, (576 - 11 * 12) / 2);
//! for diagnostic in &receipt.diagnostics {
//!     eprintln!("{diagnostic}");
//! }
//! # let folder = tempfile::tempdir()?;
//! # let path = folder.path().join("sale.png");
//! receipt.save(path)?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! - [`render`] prints a whole job and gives a [`Receipt`]: [`Sheet`]s of paper, [`Event`]s and
//!   [`Diagnostic`]s.
//! - [`Emulator`] takes a job as it arrives, answers status requests, and has [`Sensors`] to play
//!   with.
//! - [`Options`] picks the printer, a [`Profile`], and [`Limits`] bounds what a job may cost.
//! - [`render_dump`] prints hex, base64 and the like, and [`decode_dump`] turns them into raw bytes.
//!
//! # Features
//!
//! All are on by default. Without them this is the printer alone.
//!
//! | Feature | Adds |
//! |---|---|
//! | `snapshot` | `assert_receipt_snapshot!` and `Snapshot` |
//! | `cli` | The `tearoff` command, and `snapshot` |
//! | `server` | `tearoff serve`, and `cli` |

#[cfg(feature = "snapshot")]
mod batch;
#[cfg(feature = "cli")]
mod cli;
mod command;
#[cfg(feature = "snapshot")]
mod config;
#[cfg(test)]
mod docs_tests;
mod emulator;
mod escpos;
mod files;
mod input;
#[cfg(feature = "js")]
#[doc(hidden)]
pub mod js;
mod markup;
mod memory;
mod message;
mod options;
mod output;
mod paper;
mod png;
mod printer;
mod printing;
mod profile;
mod receipt;
#[cfg(feature = "server")]
mod server;
#[cfg(feature = "snapshot")]
mod snapshot;
mod star;
mod symbol;
mod text;

#[cfg(feature = "cli")]
pub use cli::run_command_line;
pub use emulator::Emulator;
#[cfg(feature = "snapshot")]
pub use files::FileSystem;
/// The picture that [`Bitmap::to_image`] gives, from the version of `image` that tearoff uses.
pub use image::GrayImage;
/// One pixel of a [`GrayImage`].
pub use image::Luma;
pub use input::{InputError, decode_dump};
pub use memory::NvMemory;
pub use message::advice::Fix;
pub use message::error::{SetupError, SetupErrorKind};
pub use options::Options;
pub use options::form::InputForm;
pub use options::limits::Limits;
pub use output::PngOptions;
pub use paper::{Bitmap, Rect};
pub use printer::Sensors;
pub use printing::{render, render_dump};
pub use profile::{Language, Profile};
pub use receipt::Receipt;
pub use receipt::diagnostic::{Diagnostic, Severity};
pub use receipt::event::{Event, EventKind};
pub use receipt::sheet::{Content, Cut, Font, Item, Sheet, Style, Text};
#[cfg(all(fuzzing, feature = "server"))]
pub use server::simulate_spool;
#[cfg(feature = "snapshot")]
pub use snapshot::{Snapshot, SnapshotError, SnapshotOutcome, SnapshotStatus};
pub use symbol::Symbology;
pub use text::{Multibyte, Typeface};

// The generator of jobs is shared with the property tests, and so calls this crate by its name.
#[cfg(test)]
extern crate self as tearoff;
