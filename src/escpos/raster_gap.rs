//! Drops a feed between two raster images, on the models that ignore one there.
//!
//! Only the next command shows whether a feed lies between two images, so the feed waits for it.

use super::EscPos;
use super::command::{EscPosCommand, Motion};
use super::motion;
use crate::printer::{Action, Printer};

/// What has come since the last raster image.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum RasterGap {
    /// There was no such image, or something else has followed it.
    None,
    Empty,
    FeedOfUnits(u8),
    FeedOfLines(u8),
}

impl EscPos {
    /// Call this before each frame, with its command if it is one.
    pub(super) fn track_raster_gap(
        &mut self,
        printer: &mut Printer,
        next: Option<&EscPosCommand<'_>>,
    ) {
        match next {
            Some(EscPosCommand::RealTime) => {}
            Some(EscPosCommand::Do(Action::Raster(..))) if !printer.is_in_page_mode() => {
                self.raster_gap = RasterGap::Empty;
            }
            Some(command) if self.raster_gap == RasterGap::Empty && as_gap(command).is_some() => {}
            _ => self.close_raster_gap(printer),
        }
    }

    /// Returns whether `command` is a feed that now waits to see what follows it.
    pub(super) fn holds_back_feed(&mut self, command: &EscPosCommand<'_>) -> bool {
        if self.raster_gap == RasterGap::Empty
            && let Some(gap) = as_gap(command)
        {
            self.raster_gap = gap;
            return true;
        }
        false
    }

    /// Makes any feed that was held back, as no image follows it.
    pub(super) fn close_raster_gap(&mut self, printer: &mut Printer) {
        match std::mem::replace(&mut self.raster_gap, RasterGap::None) {
            RasterGap::FeedOfUnits(units) => {
                motion::apply(printer, &mut self.modes.units, "ESC J", Motion::Feed(units));
            }
            RasterGap::FeedOfLines(count) => printer.feed_lines(count.into()),
            RasterGap::None | RasterGap::Empty => {}
        }
    }
}

fn as_gap(command: &EscPosCommand<'_>) -> Option<RasterGap> {
    match *command {
        EscPosCommand::Motion(Motion::Feed(units)) => Some(RasterGap::FeedOfUnits(units)),
        EscPosCommand::Do(Action::FeedLines(count)) => Some(RasterGap::FeedOfLines(count)),
        _ => None,
    }
}
