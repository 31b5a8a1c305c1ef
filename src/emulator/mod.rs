//! The printer as a whole: bytes go in, and sheets, replies and diagnostics come out.
//!
//! The [`Emulator`] first settles the job's language (`detect`). Its `port` then obeys real-time
//! commands as they pass, and its `stream` cuts the rest into commands for an interpreter.
//! Meanwhile `causes` watches for the faults that make a printer misread what follows them.

mod causes;
mod detect;
mod document;
#[cfg(feature = "cli")]
mod handover;
mod job_start;
mod listing;
#[cfg(feature = "server")]
mod monitor;
#[cfg(feature = "server")]
mod network;
mod port;
mod reencoding;
mod sample;
mod stream;

#[cfg(any(feature = "cli", feature = "js"))]
pub(crate) use listing::ListingEntry;
#[cfg(feature = "server")]
pub(crate) use {
    detect::detect_language,
    monitor::{Findings, Reply, ReplyTiming, StatusMonitor, Traffic},
    network::{SharedMemory, StatusSettings, full_status},
};

use crate::memory::NvMemory;
use crate::options::Options;
use crate::options::width::Width;
use crate::printer::{Printer, Sensors};
use crate::profile::Language;
use crate::receipt::Receipt;
use crate::receipt::diagnostic::{Code, Diagnostic};
use crate::receipt::event::Event;
use crate::receipt::placement::EmptyCuts;
use crate::receipt::sheet::Sheet;
use detect::Detector;
use job_start::Detection;
use port::Port;
use stream::InputState;

/// A printer that takes its bytes as they come. However they are split, the result is the same.
///
/// It does no I/O and never sleeps. Settings and memory last from one job to the next. Like a
/// printer's raw port it takes only commands; [`render`](crate::render) also takes XML.
///
/// ```
/// use tearoff::{Emulator, Options};
///
/// let mut printer = Emulator::new(&Options::new());
/// printer.feed(b"first\n\x1dV");
/// printer.feed(b"A\x00\x10\x04\x01second\n");
/// assert_eq!(printer.take_sheets().len(), 1); // handed out as soon as it is cut
/// assert_eq!(printer.take_replies(), [0x12]);
/// assert_eq!(printer.finish().text(), "second\n");
/// ```
///
/// It implements [`Write`](std::io::Write), so a client library can print straight to it:
///
/// ```
/// use std::io::Write;
///
/// let mut printer = tearoff::Emulator::new(&tearoff::Options::new());
/// writeln!(printer, "Total {:>6.2}", 4.2)?;
/// assert_eq!(printer.finish().text(), "Total   4.20\n");
/// # Ok::<(), std::io::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Emulator {
    printer: Printer,
    port: Port,
    named_language: Option<Language>,
    /// This is there until the job's language is settled.
    detection: Option<Detection>,
    /// What has arrived of a job that is XML.
    document: Option<Vec<u8>>,
}

impl Emulator {
    /// A printer that has just been switched on.
    pub fn new(options: &Options) -> Self {
        let mut printer = Printer::new(options);
        if let Some(hint) = options.width.and_then(Width::hint) {
            printer.journal_mut().report_at(Code::NarrowPaper, 0, hint);
        }
        let port = Port::new(&printer);
        if options.language.flatten().unwrap_or(printer.language()) == Language::EscPos {
            port.escpos.greet(&mut printer);
        }
        Self {
            port,
            printer,
            named_language: options.language.flatten(),
            detection: Some(Detection::default()),
            document: None,
        }
    }

    /// Sends bytes to the printer.
    ///
    /// Unless the options name the language, nothing happens until the commands show which it is.
    /// Most jobs do so within their first bytes. Once there is a command that only one language
    /// has, the next cut, drawer pulse or query settles it at the latest.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.push(bytes, InputState::Flowing);
    }

    /// Says that the host has gone quiet, perhaps to wait for a reply.
    ///
    /// What was held back to find the job's language or character set is then judged as it stands.
    pub fn idle(&mut self) {
        self.push(&[], InputState::Paused);
    }

    /// Ends the job, and returns all of it that has not been taken.
    ///
    /// The next byte that is fed begins another job.
    pub fn finish(&mut self) -> Receipt {
        let receipt = self.finish_keeping_host();
        self.forget_host();
        receipt
    }

    /// Ends the job, but expects the same host to go on where it stopped.
    ///
    /// So the printer stays deselected if it was, and remembers the host's language and coding.
    pub(crate) fn finish_keeping_host(&mut self) -> Receipt {
        let document = self.print_document();
        self.push(&[], InputState::Ended);
        self.port.end_job(&mut self.printer);
        self.printer.end_job();
        let mut receipt = self.take_receipt();
        if let Some(document) = document {
            document.reword(&mut receipt.diagnostics);
        }
        receipt.last_empty_cuts = self.printer.take_empty_cuts();
        self.printer.journal_mut().start_job();
        self.detection = Some(Detection {
            detector: Detector::after(Some(receipt.language)),
            held: Vec::new(),
        });
        receipt
    }

    fn forget_host(&mut self) {
        self.port.escpos.select();
        self.port.star.select();
        self.printer.forget_inferred_coding();
        self.detection = Some(Detection::default());
    }

    /// The sheets that were cut since the last call.
    pub fn take_sheets(&mut self) -> Vec<Sheet> {
        self.printer.take_sheets()
    }

    /// The bytes that the printer has sent to the host since the last call.
    pub fn take_replies(&mut self) -> Vec<u8> {
        self.printer.journal_mut().take_replies()
    }

    /// The drawer pulses, beeps and replies since the last call.
    pub fn take_events(&mut self) -> Vec<Event> {
        self.printer.journal_mut().take_events()
    }

    /// The diagnostics since the last call, in the order of their offsets.
    ///
    /// Those that may prove to be the consequences of another fault, such as a picture of the wrong
    /// length, come once that is known: usually at the next command or cut, and always by the end
    /// of the job.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        let mut diagnostics = self.printer.journal_mut().take_diagnostics();
        diagnostics.sort_by_key(|diagnostic| diagnostic.offset);
        diagnostics
    }

    /// What the sensors see.
    pub fn sensors(&self) -> Sensors {
        self.printer.status().sensors
    }

    /// Changes what the sensors see.
    ///
    /// Any automatic status is sent, and a printer that comes back online prints what it held.
    pub fn set_sensors(&mut self, sensors: Sensors) {
        // What was only waiting for more evidence of its language came before the change.
        if sensors != self.sensors()
            && let Some(detection) = &self.detection
            && !detection.held.is_empty()
            && let Some(verdict) = detection.detector.leaning()
        {
            self.end_detection(verdict, &[], InputState::Flowing, &mut Self::feed);
        }
        self.port.set_sensors(&mut self.printer, sensors);
    }

    /// Whether the printer is holding its input until a sensor changes.
    ///
    /// Real-time commands still work.
    pub fn is_offline(&self) -> bool {
        self.printer.status().is_offline()
    }

    /// Whether the job has passed one of its [`Limits`](crate::Limits), so the rest is ignored.
    pub fn is_stopped(&self) -> bool {
        self.printer.journal().is_stopped()
    }

    /// The printer's non-volatile memory as it is now.
    pub fn nv_memory(&self) -> &NvMemory {
        self.printer.images().nv()
    }

    /// Takes all that has not been taken yet, without ending the job.
    pub(crate) fn take_receipt(&mut self) -> Receipt {
        Receipt {
            sheets: self.take_sheets(),
            events: self.take_events(),
            diagnostics: self.take_diagnostics(),
            printer: self.printer.profile().name.clone(),
            language: self.printer.language(),
            dpi: self.printer.profile().dpi,
            side_margin_dots: self.printer.profile().side_margin_dots,
            typeface: self.printer.typeface(),
            last_empty_cuts: EmptyCuts::default(),
        }
    }

    /// From now on, describes each command for [`Self::take_listing`].
    #[cfg(any(feature = "cli", feature = "js"))]
    pub(crate) fn start_listing(&mut self) {
        self.port.stream.listing.get_or_insert_default();
    }

    #[cfg(any(feature = "cli", feature = "js"))]
    pub(crate) fn take_listing(&mut self) -> Vec<listing::ListingEntry> {
        match &mut self.port.stream.listing {
            Some(listing) => std::mem::take(listing),
            None => Vec::new(),
        }
    }

    /// Tells the user how the dump that the job came from was read.
    pub(crate) fn note_input(&mut self, assumption: &str) {
        use crate::message::advice::Advice;

        self.printer.journal_mut().report_at(
            Code::AssumedInput,
            0,
            Advice::new(format!("{assumption}, and offsets count the decoded bytes"))
                .give("; if that is wrong, ", "input"),
        );
    }
}

/// Writing feeds the printer and never fails. Flushing does nothing, because clients flush in the
/// middle of a job, and the result must not depend on where. Call [`Emulator::idle`] before waiting
/// for a reply, and [`Emulator::finish`] at the end of the job.
impl std::io::Write for Emulator {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.feed(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}
