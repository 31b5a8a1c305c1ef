//! Carries out Star commands.

use super::command::{Command, RasterCommand, Reset, StarGrammar, StatusCommand, TextSetting};
use super::form::Form;
use super::raster::{Raster, unpack};
use super::status::{Status, send_symbol_size};
use crate::command::{Body, Frame, Framing, Interpreter, Listening};
use crate::paper::Rect;
use crate::printer::{Action, CutPlace, Picture, Printer, TestPattern};
use crate::profile::CommandSet;
use crate::receipt::diagnostic::Code;
use crate::receipt::event::EventKind;
use crate::symbol::Rules;

/// Margins must leave these 36 mm between them.
const NARROWEST_AREA_DOTS: u32 = 288;
const DEFAULT_PULSE_MS: (u32, u32) = (200, 200);

/// The Star interpreter.
#[derive(Clone, Debug)]
pub(crate) struct Star {
    form: Form,
    raster: Raster,
    status: Status,
    pulse_ms: (u32, u32),
    buzzer_ms: (u32, u32),
    is_deselected: bool,
    /// Whether the bytes lost since the printer stopped listening to text have been reported.
    has_reported_loss: bool,
    /// Immediate commands before this offset were carried out while the printer was offline.
    answered_until: u64,
    /// Whether the held input, as far as it has been searched for them, has entered or left raster mode.
    is_raster_ahead: Option<bool>,
}

impl Interpreter for Star {
    type Grammar = StarGrammar;

    fn listening(&self) -> Listening {
        match (self.is_deselected, self.raster.is_on) {
            (true, _) => Listening::Deselected,
            (_, true) => Listening::ForRaster,
            _ => Listening::Normally,
        }
    }

    fn run(&mut self, printer: &mut Printer, name: &str, command: Command<'_>) {
        let steps_per_dot = printer.profile.steps_per_dot;
        let (left_dots, width_dots) = (
            printer.settings.margin_dots,
            printer.settings.area_width_dots,
        );
        let columns =
            |printer: &Printer, count: u8| u32::from(count) * printer.character_pitch_dots();
        let was_answered = printer.journal.source.start < self.answered_until;
        match command {
            Command::Do(action) => printer.perform(name, action),
            Command::Reset(reset) => self.reset(printer, name, reset),
            Command::Select(is_selected) => {
                (self.is_deselected, self.has_reported_loss) = (!is_selected, false)
            }
            Command::CodePage(page) => {
                printer.perform(name, Action::Utf8(false));
                printer.perform(name, Action::CodePage(page));
            }
            Command::Status(command) if command.is_immediate() && was_answered => {}
            Command::Status(command) => {
                match command {
                    StatusCommand::Document([1 | 4, ..]) => printer.flush_line(),
                    StatusCommand::Document([3, ..]) => {
                        self.reset(printer, name, Reset::Initialise)
                    }
                    _ => {}
                }
                self.status.run(printer, command);
            }
            Command::Text(setting) => super::text::apply(printer, setting),
            Command::Form(command) => self.form.run(printer, command),
            Command::Raster(RasterCommand::Drawers(bits)) if self.raster.is_on => {
                [1, 2]
                    .into_iter()
                    .filter(|&drawer| bits & u32::from(drawer) != 0)
                    .for_each(|drawer| self.open_drawer(printer, drawer));
            }
            Command::Raster(command) => {
                self.raster.run(printer, name, command);
                self.form.start_page(printer);
            }
            Command::LineSpacing(dots) => printer.spacing().line_steps = dots * steps_per_dot,
            Command::Feed(dots) => printer.feed_dots(dots),
            Command::MoveTo(dots) => printer.move_to(dots.into()),
            Command::MoveBy(dots) => printer.move_by(dots.into()),
            Command::LeftLimit(count) => set_limits(
                printer,
                name,
                columns(printer, count),
                left_dots + width_dots,
            ),
            Command::RightLimit(count) => {
                set_limits(printer, name, left_dots, columns(printer, count))
            }
            Command::PrintWidth(dots) => {
                printer.set_margins(0, dots.unwrap_or(u32::MAX).min(printer.profile.width_dots))
            }
            Command::TabStops(stops) => printer.set_tab_stops(stops),
            Command::PageArea([x, y, width, height]) => {
                printer.set_page_area(Rect::new(x, y, width, height))
            }
            Command::Baseline { dots, is_relative } => {
                printer.move_baseline(dots * i64::from(steps_per_dot), is_relative)
            }
            Command::PackedRaster(packed) => print_packed(printer, name, packed),
            Command::DefineLogos(logos) => {
                printer.flush_line();
                printer.define_logos(&logos);
                self.reset(
                    printer,
                    name,
                    Reset::Restart {
                        prints_self_test: false,
                    },
                );
            }
            Command::Barcode {
                symbology,
                style,
                feeds,
                data,
            } => {
                printer.print_barcode(symbology, Rules::Star, data, &style);
                if feeds {
                    printer.feed_lines(1);
                }
            }
            Command::SymbolSize(kind) => send_symbol_size(printer, kind),
            Command::Cut { kind, feeds } => {
                printer.flush_line();
                printer.cut(
                    name,
                    kind,
                    if feeds {
                        CutPlace::Fed(0)
                    } else {
                        CutPlace::AtBlade
                    },
                );
                self.form.start_page(printer);
            }
            Command::PulseMs(on, off) => self.pulse_ms = (on, off),
            Command::Drawer(_) if opens_on_arrival(printer, name) && was_answered => {}
            Command::Drawer(number) => self.open_drawer(printer, number),
            Command::BuzzerMs(on, off) => self.buzzer_ms = (on, off),
            Command::Buzz(count) => printer.signal(EventKind::Beep {
                count: count.into(),
                on_ms: self.buzzer_ms.0,
                off_ms: self.buzzer_ms.1,
            }),
        }
    }

    fn skip(&mut self, printer: &mut Printer, bytes: &[u8]) {
        // Drivers pad raster pages with NULs, and set the printer up after entering that mode.
        let is_loss =
            self.is_deselected || bytes[0] != 0x1b && bytes.iter().any(|&byte| byte >= 0x20);
        if is_loss && !std::mem::replace(&mut self.has_reported_loss, true) {
            match self.is_deselected {
                true => printer.journal.report(
                    Code::Deselected,
                    "DC3 deselected the printer, so it drops everything from here up to DC1; send that first",
                ),
                false => {
                    printer.journal.report(Code::WrongMode, "raster mode drops text; leave it with ESC * r B first")
                }
            }
        }
    }

    fn after(&mut self, printer: &mut Printer) {
        self.form.skip_bottom_margin(printer);
        if printer.journal.source.end >= self.answered_until {
            self.is_raster_ahead = None;
        }
    }

    fn switches_multibyte(command: &Command<'_>) -> Option<bool> {
        matches!(
            command,
            Command::CodePage(_) | Command::Text(TextSetting::ShiftJis(_))
        )
        .then_some(false)
    }

    fn is_awaited(command: &Command<'_>) -> bool {
        match command {
            Command::Status(command) => !matches!(command, StatusCommand::Automatic(_)),
            _ => matches!(
                command,
                Command::SymbolSize(_) | Command::Cut { .. } | Command::Drawer(_)
            ),
        }
    }
}

impl Star {
    pub fn new(printer: &Printer) -> Self {
        Self {
            form: Form::new(printer),
            raster: Raster::default(),
            status: Status::default(),
            pulse_ms: DEFAULT_PULSE_MS,
            buzzer_ms: (0, 0),
            is_deselected: false,
            has_reported_loss: false,
            answered_until: 0,
            is_raster_ahead: None,
        }
    }

    /// The framing for input that waits while the printer is offline.
    pub fn framing_ahead<'p>(&self, printer: &'p Printer) -> Framing<'p> {
        let in_mode = |is_raster| {
            if is_raster {
                Listening::ForRaster
            } else {
                Listening::Normally
            }
        };
        Framing {
            listening: self.is_raster_ahead.map_or(self.listening(), in_mode),
            ..self.framing(printer)
        }
    }

    /// Answers a frame of that input, if it is a request that cannot wait.
    pub fn answer_early(&mut self, printer: &mut Printer, frame: &Frame<'_, StarGrammar>) {
        match frame.body {
            Body::Command(Command::Status(command)) if command.is_immediate() => {
                self.status.run(printer, command)
            }
            Body::Command(Command::Drawer(number))
                if opens_on_arrival(printer, frame.full_name) =>
            {
                self.open_drawer(printer, number)
            }
            Body::Command(Command::Raster(RasterCommand::Enter)) => {
                self.is_raster_ahead = Some(true)
            }
            Body::Command(Command::Raster(RasterCommand::Leave)) => {
                self.is_raster_ahead = Some(false)
            }
            _ => {}
        }
        self.answered_until = printer.journal.source.end;
    }

    /// Changes the printer, and sends its status if the host asked to get it on every change.
    pub fn watch(&mut self, printer: &mut Printer, change: impl FnOnce(&mut Printer)) {
        self.status.watch(printer, change);
    }

    /// Leaves the printer listening for the next job.
    pub fn end_job(&mut self, printer: &mut Printer) {
        if printer.flushes() {
            self.raster.flush(printer);
        }
        self.raster
            .discard(printer, "the job ended first (--flush prints them)");
        (
            self.raster.is_on,
            self.is_deselected,
            self.has_reported_loss,
            self.answered_until,
        ) = (false, false, false, 0);
        self.is_raster_ahead = None;
    }

    fn reset(&mut self, printer: &mut Printer, name: &str, reset: Reset) {
        let cause = format!("{name} reset the printer");
        if reset == Reset::Initialise {
            printer.flush_line();
        } else {
            self.status.run(printer, StatusCommand::ClearProgress);
            self.raster.discard(printer, &cause);
        }
        printer.discard_waiting(&cause);
        printer.reset_settings();
        self.form = Form::new(printer);
        if let Reset::Restart { prints_self_test } = reset {
            printer.ram = Default::default();
            *self = Self {
                answered_until: self.answered_until,
                ..Self::new(printer)
            };
            if prints_self_test {
                printer.print_test(TestPattern::Status);
            }
        }
    }

    fn open_drawer(&self, printer: &mut Printer, number: u8) {
        let (pin, (on_ms, off_ms)) = if number == 1 {
            (2, self.pulse_ms)
        } else {
            (5, DEFAULT_PULSE_MS)
        };
        printer.signal(EventKind::Drawer { pin, on_ms, off_ms });
    }
}

/// The SRP-350 queues only BEL; Star's own printers queue every drawer command.
fn opens_on_arrival(printer: &Printer, name: &str) -> bool {
    name != "BEL" && printer.profile.commands.has(CommandSet::StarSrp350)
}

/// Both limits are dots from the left edge of the paper.
fn set_limits(printer: &mut Printer, name: &str, left_dots: u32, right_dots: u32) {
    let paper_dots = printer.profile.width_dots;
    let width_dots = right_dots.min(paper_dots).saturating_sub(left_dots);
    if width_dots >= NARROWEST_AREA_DOTS.min(paper_dots) {
        return printer.set_margins(left_dots, width_dots);
    }
    let message = format_args!(
        "{name} is void, as it would leave {width_dots} dots between the margins; leave at least {NARROWEST_AREA_DOTS}"
    );
    printer.journal.report(Code::OutOfRange, message);
}

fn print_packed(printer: &mut Printer, name: &str, packed: Picture<'_>) {
    let length = packed
        .order
        .data_bytes(packed.width_dots, packed.height_dots);
    let data = unpack(packed.data, length);
    if data.len() < length {
        let message = format_args!(
            "{name} is void, as its data unpacks to {} of {length} bytes; check the packing and the size",
            data.len()
        );
        return printer.journal.report(Code::OutOfRange, message);
    }
    printer.perform(
        name,
        Action::Raster(
            Picture {
                data: &data,
                ..packed
            },
            (1, 1),
        ),
    );
}
