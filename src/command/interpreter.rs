//! Runs frames on the printer, and explains the ones that it drops.

use super::frame::{Body, Frame, Rejection};
use super::reader::{Framing, Listening};
use super::spec::Grammar;
use crate::message::advice::{Advice, Fix};
use crate::message::escape::{hex, mnemonic};
use crate::printer::Printer;
use crate::profile::page_owners;
use crate::receipt::diagnostic::Code;

/// The meaning of a printer language, with the state that is the language's own.
pub(crate) trait Interpreter {
    type Grammar: Grammar;

    fn listening(&self) -> Listening;

    /// Whether the printer reads nothing more until someone presses its feed button.
    fn is_waiting_for_button(&self) -> bool {
        false
    }

    /// `name` is the command's, for messages.
    fn run(
        &mut self,
        printer: &mut Printer,
        name: &str,
        command: <Self::Grammar as Grammar>::Command<'_>,
    );

    /// Called with bytes that the printer was not listening to.
    fn skip(&mut self, printer: &mut Printer, bytes: &[u8]);

    /// Called before each frame is carried out.
    fn before(&mut self, _printer: &mut Printer, _frame: &Frame<'_, Self::Grammar>) {}

    /// Called after each frame is carried out.
    fn after(&mut self, _printer: &mut Printer) {}

    /// Whether `command` switches multi-byte text on or off.
    fn switches_multibyte(command: &<Self::Grammar as Grammar>::Command<'_>) -> Option<bool>;

    /// Whether a host may send `command` and then wait for an answer or for its paper.
    fn is_awaited(command: &<Self::Grammar as Grammar>::Command<'_>) -> bool;

    fn framing<'p>(&self, printer: &'p Printer) -> Framing<'p> {
        Framing {
            profile: printer.profile(),
            commands: printer.profile().commands,
            can_print_block: printer.can_print_block(),
            cell_dots: printer.settings().font.cell.width(),
            listening: self.listening(),
        }
    }

    fn execute(&mut self, printer: &mut Printer, frame: Frame<'_, Self::Grammar>) {
        self.before(printer, &frame);
        if !matches!(frame.body, Body::Text) {
            printer.end_text();
        }
        match frame.body {
            Body::Text => printer.print_text(frame.bytes),
            Body::Command(command) => self.run(printer, frame.full_name, command),
            Body::Skipped => self.skip(printer, frame.bytes),
            Body::Rejected(ref rejection) => explain(printer, &frame, rejection),
        }
        self.after(printer);
        printer.check_limits();
    }
}

/// Tells the user why the printer drops a frame.
#[cold]
fn explain<G: Grammar>(printer: &mut Printer, frame: &Frame<'_, G>, rejection: &Rejection) {
    const AS_TEXT: &str = "so the bytes after it are read as ordinary input";
    if let Rejection::NoSuchCodePage(_) = rejection {
        printer.note_refused_code_page();
    }
    let name = frame.full_name;
    let model = printer.profile().name();
    let language = printer.language().title();
    let source = printer.journal().source();
    let removal = Fix::Remove {
        offset: source.start,
        length: source.end - source.start,
    };
    let (code, advice) = match rejection {
        Rejection::StrayByte => (
            Code::IgnoredByte,
            Advice::new(format!(
                "the byte {} ({}) means nothing in {language} and is dropped",
                hex(frame.bytes),
                mnemonic(frame.bytes)
            ))
            .fix("check the length of the command before it"),
        ),
        Rejection::UnknownCommand => (
            Code::UnknownCommand,
            Advice::new(format!(
                "{} ({}) is no {language} command and is dropped, {AS_TEXT}",
                mnemonic(frame.bytes),
                hex(frame.bytes)
            ))
            .fix("remove it")
            .means(removal)
            .option(", or check ", "language"),
        ),
        Rejection::UnknownFunction => (
            Code::UnknownCommand,
            Advice::new(format!(
                "{name} has no function like this ({}), so its declared length is skipped",
                hex(&frame.bytes[..frame.bytes.len().min(7)])
            ))
            .fix("check its first bytes"),
        ),
        Rejection::Unsupported {
            what,
            is_skipped_whole,
        } => {
            let picture_kind = picture_kind(name).filter(|_| printer.profile().is_impact());
            let (words, fix) = match picture_kind {
                Some(_) => ("send it as a picture in ESC * bands of mode 0 or 1", None),
                // Unless it was skipped whole, nobody knows how many of the next bytes are its own.
                None => ("leave it out", is_skipped_whole.then_some(removal)),
            };
            let lacked = what
                .as_deref()
                .or(picture_kind)
                .map_or(name.to_owned(), |what| format!("{what} ({name})"));
            let outcome = if *is_skipped_whole {
                "skips it"
            } else {
                "drops it, so any parameters or data still to come print as text"
            };
            (
                Code::UnsupportedCommand,
                Advice::new(format!("{model} lacks {lacked}, and {outcome}"))
                    .fix(words)
                    .means(fix)
                    .or_another_printer(),
            )
        }
        Rejection::NoSuchCodePage(number) => {
            const FIX: &str = "send this printer's own number for the page";
            let cause = Advice::new(format!(
                "{model} lacks code page {number} ({name}), and keeps the page that it had"
            ));
            let advice = match page_owners(*number, printer.language()) {
                Some(owners) => cause
                    .option(
                        format!("; {}, so choose your printer with ", owners.clause),
                        "printer",
                    )
                    .or(FIX),
                None => cause.fix(FIX),
            };
            (Code::UnsupportedCommand, advice)
        }
        Rejection::OutOfRange { value, allowed } => (
            Code::OutOfRange,
            Advice::new(format!(
                "{name} is void, as a parameter of {value} is out of range"
            ))
            .fix(format!("send {allowed}"))
            .means(allowed.fix()),
        ),
        Rejection::TooShort => (
            Code::OutOfRange,
            Advice::new(format!(
                "{name} is void, as its declared length is too short for its contents"
            ))
            .fix("check the length bytes"),
        ),
        Rejection::MidLine => (
            Code::DroppedMidLine,
            Advice::new(format!(
                "{name} came in the middle of a line and was dropped, {AS_TEXT}"
            ))
            .end_line_first(source.start),
        ),
    };
    printer.journal_mut().report(code, advice);
}

/// What a command draws, if an impact printer could be sent the same thing in bands.
fn picture_kind(name: &str) -> Option<&'static str> {
    match name.get(..6).unwrap_or(name) {
        "GS v 0" | "GS Q 0" => Some("raster images"),
        "GS ( L" | "GS *" | "GS /" => Some("graphics"),
        "GS k" => Some("barcodes"),
        "GS ( k" => Some("2D symbols"),
        _ => None,
    }
}
