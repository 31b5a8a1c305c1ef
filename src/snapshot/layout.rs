//! What a snapshot knows besides its dots: where everything lies, and what leaves no ink.

use crate::output::CUT_MARK_ROWS;
use crate::paper::{Rect, Turn};
use crate::receipt::Receipt;
use crate::receipt::event::{Event, EventKind};
use crate::receipt::sheet::{Content, Item, Sheet, Text};

/// Something on the paper, placed in the picture of the whole job.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Element {
    pub kind: Kind,
    pub bounds: Rect,
    pub turn: Turn,
    /// The bytes that drew it. They are never stored, so that a snapshot outlasts changes to them.
    pub source: Option<std::ops::Range<u64>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Text(Text),
    Image,
    Symbol { format: String, data: String },
}

/// Something the printer did that the dots do not show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Action {
    /// `rows` is the length of the sheet that it ends.
    Cut {
        kind: String,
        rows: u32,
    },
    Drawer {
        pin: u32,
        on_ms: u32,
        off_ms: u32,
    },
}

#[derive(Clone, Debug, Default)]
pub(super) struct Layout {
    /// In the order of reading.
    pub elements: Vec<Element>,
    /// In the order they happened, each with its byte offset if that is known.
    pub actions: Vec<(Action, Option<u64>)>,
}

impl Layout {
    pub fn of(receipt: &Receipt) -> Self {
        let mut layout = Self::default();
        let mut events = &receipt.events[..];
        for (sheet, top) in receipt.sheets.iter().zip(sheet_tops(&receipt.sheets)) {
            let mut items: Vec<&Item> = sheet.items.iter().collect();
            items.sort_by_key(|item| (item.line, item.indent_dots));
            items
                .into_iter()
                .for_each(|item| layout.add_item(item, top));
            let count = events.partition_point(|event| event.sheet <= sheet.index);
            layout.add_kicks(events.split_off(..count).unwrap_or_default());
            let rows = sheet.bitmap.height();
            layout.actions.extend(sheet.cut.map(|cut| {
                (
                    Action::Cut {
                        kind: cut.name().into(),
                        rows,
                    },
                    None,
                )
            }));
        }
        layout.add_kicks(events);
        layout
    }

    fn add_item(&mut self, item: &Item, sheet_top: u32) {
        let bounds = item.bounds.moved(0, sheet_top);
        let kind = match &item.content {
            Content::Text(run) => Kind::Text(run.clone()),
            Content::Image { .. } => Kind::Image,
            Content::Symbol { symbology, data } => Kind::Symbol {
                format: symbology.name().into(),
                data: data.clone(),
            },
        };
        match self.elements.last_mut() {
            // A picture is one element, in whatever bands it was sent.
            Some(Element {
                kind: Kind::Image,
                bounds: above,
                ..
            }) if kind == Kind::Image
                && (above.x, above.bottom(), above.width) == (bounds.x, bounds.y, bounds.width) =>
            {
                *above = above.union(bounds);
            }
            _ => self.elements.push(Element {
                kind,
                bounds,
                turn: item.turn,
                source: Some(item.offset..item.end_offset),
            }),
        }
    }

    fn add_kicks(&mut self, events: &[Event]) {
        for event in events {
            if let EventKind::Drawer { pin, on_ms, off_ms } = event.kind {
                self.actions.push((
                    Action::Drawer {
                        pin: pin.into(),
                        on_ms,
                        off_ms,
                    },
                    Some(event.offset),
                ));
            }
        }
    }
}

impl Element {
    pub fn offset(&self) -> Option<u64> {
        self.source.as_ref().map(|source| source.start)
    }
}

/// The row of the job's picture at which each sheet starts.
pub(super) fn sheet_tops(sheets: &[Sheet]) -> Vec<u32> {
    let tops = sheets.iter().scan(0, |top, sheet| {
        let next = *top + sheet.bitmap.height() + CUT_MARK_ROWS;
        Some(std::mem::replace(top, next))
    });
    tops.collect()
}

/// The part of a run's box that begins `start_dots` along it, in the direction of reading.
/// `None` if the run was clipped before that.
pub(super) fn span(run: Rect, turn: Turn, start_dots: u32, length_dots: u32) -> Option<Rect> {
    let room = if turn.is_sideways() {
        run.height
    } else {
        run.width
    }
    .checked_sub(start_dots)?;
    let length = length_dots.min(room);
    (length > 0).then(|| match turn {
        Turn::None => Rect::new(run.x + start_dots, run.y, length, run.height),
        Turn::Half => Rect::new(run.x + room - length, run.y, length, run.height),
        Turn::Clockwise => Rect::new(run.x, run.y + start_dots, run.width, length),
        Turn::Anticlockwise => Rect::new(run.x, run.y + room - length, run.width, length),
    })
}

/// The `text` and `marks` of a [`Text`] that has these cells.
pub(super) fn join_cells<'a>(cells: impl Iterator<Item = &'a str>) -> (String, Vec<usize>) {
    let (mut text, mut marks) = (String::new(), Vec::new());
    for cell in cells {
        marks.extend(cell.char_indices().skip(1).map(|(at, _)| text.len() + at));
        text.push_str(cell);
    }
    (text, marks)
}
