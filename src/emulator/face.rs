//! The streaming [`Emulator`], and [`render`] on top of it.

use super::detect::{Detector, WINDOW_BYTES};
#[cfg(feature = "cli")]
use super::listing::Entry;
use super::port::Port;
use super::stream::Flow;
use crate::memory::NvMemory;
use crate::options::Options;
use crate::printer::Printer;
use crate::printer::sensors::Sensors;
use crate::profile::Language;
use crate::receipt::Receipt;
use crate::receipt::diagnostic::{Code, Diagnostic};
use crate::receipt::event::Event;
use crate::receipt::sheet::Sheet;

/// Prints a whole job. This cannot fail: whatever is wrong with the bytes is among the receipt's diagnostics.
///
/// ```
/// let receipt = tearoff::render(b"\x1b@Total   4.20\n\x1dVA\x00", &tearoff::Options::new());
/// assert_eq!(receipt.text(), "Total   4.20\n[cut full]\n");
/// assert_eq!(receipt.sheets[0].bitmap.height(), 30);
/// assert!(receipt.diagnostics.is_empty());
/// ```
pub fn render(bytes: &[u8], options: &Options) -> Receipt {
    let mut emulator = Emulator::new(options);
    emulator.feed(bytes);
    emulator.finish()
}

/// A printer that takes its bytes as they come. However they are split, the result is the same.
///
/// It does no I/O and never sleeps. Settings and memory last from one job to the next.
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
#[derive(Clone, Debug)]
pub struct Emulator {
    printer: Printer,
    port: Port,
    named_language: Option<Language>,
    /// Until the job's language is settled: the detector, and the bytes held back for it.
    detection: Option<(Detector, Vec<u8>)>,
}

impl Emulator {
    /// A printer that has just been switched on.
    pub fn new(options: &Options) -> Self {
        let printer = Printer::new(options);
        Self {
            port: Port::new(&printer),
            printer,
            named_language: options.language,
            detection: Some(Default::default()),
        }
    }

    /// Sends bytes to the printer.
    ///
    /// Unless the options name the language, nothing happens until a command shows which it is. Most jobs do
    /// so within their first bytes.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.push(bytes, Flow::Running);
    }

    /// Says that the host has gone quiet, perhaps to wait for a reply.
    ///
    /// What was held back to find the job's language or character set is then judged as it stands.
    pub fn idle(&mut self) {
        self.push(&[], Flow::Paused);
    }

    /// Ends the job, and returns all of it that has not been taken. The next byte fed begins another.
    pub fn finish(&mut self) -> Receipt {
        self.push(&[], Flow::Ended);
        self.port.end_job(&mut self.printer);
        self.printer.end_job();
        let receipt = self.take_receipt();
        self.printer.journal.start_job();
        self.detection = Some(Default::default());
        receipt
    }

    /// The sheets that were cut since the last call.
    pub fn take_sheets(&mut self) -> Vec<Sheet> {
        self.printer.take_sheets()
    }

    /// The bytes that the printer has sent to the host since the last call.
    pub fn take_replies(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.printer.journal.replies)
    }

    /// The drawer pulses, beeps and replies since the last call.
    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.printer.journal.events)
    }

    /// The diagnostics since the last call, in the order of their offsets.
    pub fn take_diagnostics(&mut self) -> Vec<Diagnostic> {
        let mut diagnostics = self.printer.journal.take_diagnostics();
        diagnostics.sort_by_key(|diagnostic| diagnostic.offset);
        diagnostics
    }

    /// What the sensors see.
    pub fn sensors(&self) -> Sensors {
        self.printer.sensors
    }

    /// Changes what the sensors see. Any automatic status is sent, and a printer that comes back online
    /// prints what it was holding.
    pub fn set_sensors(&mut self, sensors: Sensors) {
        self.port.set_sensors(&mut self.printer, sensors);
    }

    /// Whether the printer is holding its input until a sensor changes. Real-time commands still work.
    pub fn is_offline(&self) -> bool {
        self.printer.is_offline()
    }

    /// Whether the job has passed one of its [`Limits`](crate::Limits), so that the rest of it is ignored.
    pub fn is_stopped(&self) -> bool {
        self.printer.journal.is_stopped()
    }

    /// The printer's non-volatile memory as it is now.
    pub fn nv_memory(&self) -> &NvMemory {
        &self.printer.nv
    }

    /// All that has not been taken yet, without ending the job.
    pub(crate) fn take_receipt(&mut self) -> Receipt {
        let (sheets, events, diagnostics) = (
            self.take_sheets(),
            self.take_events(),
            self.take_diagnostics(),
        );
        let profile = &self.printer.profile;
        Receipt {
            sheets,
            events,
            diagnostics,
            printer: profile.name.clone(),
            language: self.printer.language,
            dpi: profile.dpi,
            side_margin_dots: profile.side_margin_dots,
        }
    }

    /// From now on, describes each command for [`Self::take_listing`].
    #[cfg(feature = "cli")]
    pub(crate) fn start_listing(&mut self) {
        self.port.stream.listing.get_or_insert_default();
    }

    #[cfg(feature = "cli")]
    pub(crate) fn take_listing(&mut self) -> Vec<Entry> {
        self.port
            .stream
            .listing
            .as_mut()
            .map(std::mem::take)
            .unwrap_or_default()
    }

    /// Adds a diagnostic about the dump that the job came from.
    #[cfg(feature = "cli")]
    pub(crate) fn note_input(&mut self, assumption: &str) {
        let message = format_args!(
            "{assumption}, and offsets count the decoded bytes; if that is wrong, give --input"
        );
        self.printer
            .journal
            .report_at(Code::AssumedInput, 0, message);
    }

    fn push(&mut self, bytes: &[u8], flow: Flow) {
        let Some((detector, held)) = &mut self.detection else {
            return self.port.push(&mut self.printer, bytes, flow);
        };
        let (seen, unseen) = bytes.split_at(if held.is_empty() {
            0
        } else {
            bytes.len().min(WINDOW_BYTES)
        });
        held.extend_from_slice(seen);
        let start = if held.is_empty() { unseen } else { &held[..] };
        let found = self
            .named_language
            .or_else(|| detector.advance(start, &self.printer.profile, flow == Flow::Ended));
        let Some(found) = found.or_else(|| {
            detector
                .if_awaited(&self.printer.profile)
                .filter(|_| flow == Flow::Paused)
        }) else {
            return held.extend_from_slice(unseen);
        };
        let (held, is_sure) = (
            std::mem::take(held),
            detector.has_marker || found == Language::Star,
        );
        self.detection = None;
        self.begin_in(found, is_sure);
        self.port.push(&mut self.printer, &held, Flow::Running);
        self.port.push(&mut self.printer, unseen, flow);
    }

    /// Switches to the job's language, if the model has it. ESC/POS for want of any sign is not `is_sure`.
    fn begin_in(&mut self, wanted: Language, is_sure: bool) {
        let printer = &mut self.printer;
        let (languages, model) = (printer.profile.languages, &printer.profile.name);
        let language = if languages.has(wanted) {
            wanted
        } else {
            languages.iter().next().unwrap_or(wanted)
        };
        let is_named = self.named_language.is_some();
        if language != wanted && (is_named || is_sure) {
            let (wanted, language) = (wanted.title(), language.title());
            let message = format!(
                "the job is in {wanted}, but {model} reads it as {language}; choose another --printer, or send {language}"
            );
            printer.journal.report_at(Code::WrongLanguage, 0, message);
        } else if language == Language::Star && !is_named && languages.has(Language::EscPos) {
            printer.journal.report_at(
                Code::AssumedLanguage,
                0,
                "the job is read as Star commands; if that is wrong, give --language escpos",
            );
        }
        if language != printer.language {
            printer.language = language;
            printer.reset_settings();
        }
    }
}
