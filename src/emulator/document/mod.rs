//! Prints a web till's XML: carries out the steps of each element, on that element's account.

mod steps;

use super::Emulator;
use super::listing::ListingEntry;
use super::port::Port;
use super::stream::InputState;
use crate::markup::{self, Document, DocumentStep, LARGEST_BYTES, Role, XmlElement};
use crate::message::advice::Advice;
use crate::printer::Printer;
use crate::profile::{CommandSet, Language};
use crate::receipt::diagnostic::Code;
use crate::text::Coding;
use steps::{doubt_support, enlarge, explain, print_image, run_command, run_text};

impl Emulator {
    /// Says that the next job is XML. It is kept as it arrives, and printed when the job ends.
    pub(crate) fn expect_document(&mut self) {
        self.document = Some(Vec::new());
    }

    /// Keeps `bytes` if a document is arriving, and returns whether one is.
    pub(super) fn collect_document(&mut self, bytes: &[u8]) -> bool {
        let Some(text) = &mut self.document else {
            return false;
        };
        // One byte too many is enough for the document to be refused.
        let room_bytes = LARGEST_BYTES + 1 - text.len();
        text.extend_from_slice(&bytes[..bytes.len().min(room_bytes)]);
        true
    }

    /// Prints the document that has arrived, if any, and returns it for rewording the diagnostics.
    pub(super) fn print_document(&mut self) -> Option<Document> {
        let text = self.document.take()?;
        self.detection = None;
        let document = match markup::read(&text) {
            Ok(document) => {
                self.print_elements(&document, &text);
                Some(document)
            }
            Err(cause) => {
                let advice = cause.located_in(&text);
                let journal = self.printer.journal_mut();
                journal.report_at(Code::SchemaError, cause.offset as u64, advice);
                None
            }
        };
        self.port.stream.skip_to(text.len() as u64);
        document
    }

    fn print_elements(&mut self, document: &Document, text: &[u8]) {
        let language = document.dialect.language();
        let profile = self.printer.profile();
        let has_language = profile.languages.has(language);
        if has_language {
            self.printer.set_language(language);
        } else {
            let advice = Advice::new(format!(
                "{} does not take {}, so nothing is printed",
                profile.name,
                document.dialect.title()
            ))
            .option("; choose another ", "printer");
            let offset = document.elements.first().map_or(0, |it| it.range.start);
            let journal = self.printer.journal_mut();
            journal.report_at(Code::WrongLanguage, offset as u64, advice);
        }
        let prints = has_language && !document.is_refused();
        let mut printing = DocumentPrinter {
            printer: &mut self.printer,
            port: &mut self.port,
            turn_top_row: 0,
            is_in_raw: false,
        };
        for element in &document.elements {
            if printing.printer.journal().is_stopped() {
                break;
            }
            if !element.is_raw() {
                printing.end_raw();
            }
            printing.list(element, text);
            if prints || element.fault().is_some() {
                printing.print(element);
            }
        }
        printing.end_raw();
    }
}

/// The printer while it works through a document.
struct DocumentPrinter<'a> {
    printer: &'a mut Printer,
    port: &'a mut Port,
    /// The rows that had been fed when the block to be turned began.
    turn_top_row: u64,
    /// Whether the last element held the user's own commands, which the next such may continue.
    is_in_raw: bool,
}

impl DocumentPrinter<'_> {
    fn list(&mut self, element: &XmlElement, text: &[u8]) {
        let Some(listing) = &mut self.port.stream.listing else {
            return;
        };
        // The user's own commands are listed one by one, after the opening tag.
        let mut range = element.range.clone();
        if element.is_raw() {
            range.end = element.content_start;
        }
        let meaning = format!("line {}{}", element.line(), element.summary);
        let tag = element.tag.clone().into();
        listing.push(ListingEntry::new(
            range.start as u64,
            &text[range],
            tag,
            meaning,
        ));
    }

    fn print(&mut self, element: &XmlElement) {
        let source = element.range.start as u64..element.range.end as u64;
        // Text is never longer than its XML, so its offsets stay within the element.
        let mut text_offset = element.content_start as u64;
        for step in &element.steps {
            if self.printer.journal().is_stopped() {
                return;
            }
            self.printer.journal_mut().set_source(source.clone());
            match step {
                DocumentStep::Command {
                    bytes,
                    subject,
                    role,
                } => {
                    let is_obeyed = self.obey(bytes, subject, *role);
                    if !is_obeyed && matches!(role, Role::Essential | Role::Barcode) {
                        return;
                    }
                }
                DocumentStep::Text { bytes, coding } => {
                    self.print_text(bytes, *coding, text_offset);
                    text_offset += bytes.len() as u64;
                }
                DocumentStep::Size {
                    width_factor,
                    height_factor,
                } => enlarge(self.printer, *width_factor, *height_factor),
                DocumentStep::Raw(bytes) => self.pass_on(bytes, element.content_start as u64),
                DocumentStep::Image(image) => print_image(self.printer, image),
                DocumentStep::Rules(rules) => self.printer.print_horizontal_rules(rules),
                DocumentStep::Separator { stroke, width_dots } => {
                    self.printer.print_separator(*width_dots, *stroke);
                }
                DocumentStep::BeginTurn => self.turn_top_row = self.printer.fed_rows(),
                DocumentStep::EndTurn => {
                    self.printer.flush_line();
                    let rows = self.printer.fed_rows() - self.turn_top_row;
                    self.printer.turn_last_rows(rows);
                }
                DocumentStep::DoubtSupport => doubt_support(self.printer),
                DocumentStep::Report(code, advice) => {
                    self.printer.journal_mut().report(*code, advice.clone())
                }
            }
            self.printer.check_limits();
        }
    }

    /// Carries out one command, and returns whether the printer took it.
    fn obey(&mut self, bytes: &[u8], subject: &str, role: Role) -> bool {
        let outcome = match self.printer.language() {
            Language::EscPos => {
                let escpos = &mut self.port.escpos;
                escpos.measure_in_dots(true);
                let outcome = run_command(escpos, self.printer, bytes, subject);
                escpos.measure_in_dots(false);
                outcome
            }
            Language::Star => run_command(&mut self.port.star, self.printer, bytes, subject),
        };
        if let Err(rejection) = &outcome
            && role != Role::Harmless
        {
            explain(self.printer, rejection, subject, role);
        }
        outcome.is_ok()
    }

    /// The coding holds only for this text, so that the user's own commands find theirs unchanged.
    fn print_text(&mut self, bytes: &[u8], coding: Option<Coding>, offset: u64) {
        let usual_mode = self.printer.settings().text_mode;
        let has_multibyte = self.printer.profile().commands.has(CommandSet::Kanji);
        if coding.is_some_and(|coding| coding != Coding::Utf8) && !has_multibyte {
            let advice = Advice::new(format!(
                "{} has no multi-byte font, so this text is left out",
                self.printer.profile().name
            ))
            .give("; ", "multibyte")
            .or_another_printer();
            let journal = self.printer.journal_mut();
            journal.report(Code::UnsupportedCommand, advice);
            return;
        }
        if let Some(coding) = coding {
            let mode = &mut self.printer.settings_mut().text_mode;
            mode.is_utf8 = coding == Coding::Utf8;
            mode.is_multibyte = Some(true);
            mode.is_shift_jis = None;
            mode.coding = Some(coding);
        }
        match self.printer.language() {
            Language::EscPos => run_text(&mut self.port.escpos, self.printer, bytes, offset),
            Language::Star => run_text(&mut self.port.star, self.printer, bytes, offset),
        }
        if coding.is_some() {
            self.printer.end_text();
            self.printer.settings_mut().text_mode = usual_mode;
        }
    }

    fn pass_on(&mut self, bytes: &[u8], offset: u64) {
        self.is_in_raw = true;
        self.port.stream.skip_to(offset);
        self.port.push(self.printer, bytes, InputState::Ended);
    }

    /// Explains a command of the user's that is left unfinished.
    fn end_raw(&mut self) {
        if std::mem::take(&mut self.is_in_raw) {
            self.port.end_input(self.printer);
        }
    }
}
