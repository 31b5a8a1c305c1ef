//! Carries out single steps of an element, and explains those that the printer rejects.

use crate::command::{Body, Framed, Interpreter, Rejection, frame};
use crate::markup::{Image, Role};
use crate::message::advice::Advice;
use crate::message::escape::count;
use crate::printer::{Action, DotOrder, PlaneColor, Printer, Scale, SentPicture};
use crate::profile::CommandSet;
use crate::receipt::diagnostic::Code;

/// Runs the command that `bytes` are. Nothing of one that is rejected prints as text.
pub(super) fn run_command<I: Interpreter>(
    interpreter: &mut I,
    printer: &mut Printer,
    bytes: &[u8],
    subject: &str,
) -> Result<(), Rejection> {
    let framing = interpreter.framing(printer);
    let Framed::Whole(command) = frame::<I::Grammar>(bytes, &framing, true) else {
        return Err(Rejection::TooShort);
    };
    interpreter.before(printer, &command);
    match command.body {
        Body::Command(command) => interpreter.run(printer, subject, command),
        Body::Rejected(rejection) => return Err(rejection),
        Body::Text | Body::Skipped => interpreter.skip(printer, bytes),
    }
    interpreter.after(printer);
    Ok(())
}

/// Prints text with its control bytes, among which WebPRNT's escapes can spell whole commands.
pub(super) fn run_text<I: Interpreter>(
    interpreter: &mut I,
    printer: &mut Printer,
    text: &[u8],
    offset: u64,
) {
    let mut rest = text;
    while !rest.is_empty() && !printer.journal().is_stopped() {
        let framing = interpreter.framing(printer);
        let Framed::Whole(next) = frame::<I::Grammar>(rest, &framing, true) else {
            printer.journal_mut().report(
                Code::TruncatedCommand,
                Advice::new("the text ends inside a command, which is dropped")
                    .fix("send it whole, in <rawdata>"),
            );
            return;
        };
        let start = offset + (text.len() - rest.len()) as u64;
        let end = start + next.bytes.len() as u64;
        printer.journal_mut().set_source(start..end);
        rest = &rest[next.bytes.len()..];
        interpreter.execute(printer, next);
    }
}

/// Every model doubles its characters, though not all by the same command.
pub(super) fn enlarge(printer: &mut Printer, width_factor: Option<u8>, height_factor: Option<u8>) {
    if printer.profile().is_impact() && width_factor.max(height_factor) > Some(2) {
        let advice = Advice::new(format!(
            "{} can only double its characters, and keeps the size that it had",
            printer.profile().name
        ))
        .fix("give a width and a height of 1 or 2");
        printer
            .journal_mut()
            .report(Code::UnsupportedCommand, advice);
        return;
    }
    let size = Action::Size {
        width_factor,
        height_factor,
    };
    printer.perform("the size", size);
}

pub(super) fn print_image(printer: &mut Printer, image: &Image) {
    if !printer.require_empty_line("the image") {
        return;
    }
    let color = PlaneColor {
        number: 1 + u8::from(image.is_second_color),
        is_tone: false,
    };
    let picture = SentPicture {
        data: &image.rows,
        width_dots: image.width_dots,
        height_dots: image.height_dots,
        order: DotOrder::Rows,
    };
    printer.store_plane(color, picture, Scale::NORMAL);
    printer.print_planes();
}

/// Only the generic printers have the clones' commands as well as Epson's.
pub(super) fn doubt_support(printer: &mut Printer) {
    if !printer.profile().commands.has(CommandSet::Clone) {
        printer.journal_mut().report(
            Code::UnsupportedCommand,
            Advice::new(
                "Epson lists this element for none of its TM-m, TM-P, TM-T20, \
                 TM-T82 and TM-T88 models, which may ignore or refuse it",
            )
            .fix("draw the rule with <text> or <image>"),
        );
    }
}

pub(super) fn explain(printer: &mut Printer, rejection: &Rejection, subject: &str, role: Role) {
    let (code, advice) = match rejection {
        Rejection::MidLine => (
            Code::DroppedMidLine,
            Advice::new("this element came in the middle of a line and was dropped")
                .end_line_first(printer.journal().source().start),
        ),
        Rejection::OutOfRange { value, allowed } if role == Role::Barcode => (
            Code::SymbolData,
            Advice::new(format!(
                "{subject} cannot take {} of data, so it is not printed",
                count(*value, "byte")
            ))
            .fix(format!("give {allowed}")),
        ),
        _ => (
            Code::UnsupportedCommand,
            Advice::new(format!(
                "{} cannot print with {subject}, and skips it",
                printer.profile().name
            ))
            .fix("change it")
            .or_another_printer(),
        ),
    };
    printer.journal_mut().report(code, advice);
}
