//! What a snapshot knows besides its dots: where everything lies, and what leaves no ink.

use std::ops::Range;

use crate::output::CUT_MARK_ROWS;
use crate::paper::{Rect, Turn};
use crate::receipt::Receipt;
use crate::receipt::event::{Event, EventKind};
use crate::receipt::sheet::{Content, Item, Sheet, Text};

#[derive(Debug, Default)]
pub(super) struct Layout {
    /// In the order of reading.
    pub elements: Vec<Element>,
    /// In the order they happened.
    pub actions: Vec<Action>,
}

/// Something on the paper, placed in the picture of the whole job.
#[derive(Debug)]
pub(super) struct Element {
    pub kind: ElementKind,
    pub bounds: Rect,
    pub turn: Turn,
    /// The bytes of the job that drew it. A stored snapshot leaves them out, so that it does not
    /// change when the same paper is printed with other bytes.
    pub source: Option<Range<u64>>,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum ElementKind {
    Text(Text),
    Image,
    Symbol { format: String, data: String },
}

/// Something that the printer did, and that the dots do not show.
#[derive(Debug)]
pub(super) struct Action {
    pub kind: ActionKind,
    /// Where in the job it was asked for, if that is known.
    pub offset: Option<u64>,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum ActionKind {
    Cut {
        /// `full` or `partial`.
        name: String,
        /// The length of the sheet that it ends.
        rows: u32,
    },
    Drawer(DrawerKick),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct DrawerKick {
    pub pin: u32,
    pub on_ms: u32,
    pub off_ms: u32,
}

impl Layout {
    pub fn of(receipt: &Receipt) -> Self {
        let mut layout = Self::default();
        let mut events = receipt.events.iter().peekable();
        for (sheet, top) in receipt.sheets.iter().zip(sheet_tops(&receipt.sheets)) {
            let mut items: Vec<&Item> = sheet.items.iter().collect();
            items.sort_by_key(|item| (item.line, item.indent_dots));
            for item in items {
                layout.add_item(item, top);
            }
            while let Some(event) = events.next_if(|event| event.sheet <= sheet.index) {
                layout.add_event(event);
            }
            if let Some(cut) = sheet.cut {
                let kind = ActionKind::Cut {
                    name: cut.name().into(),
                    rows: sheet.bitmap.height(),
                };
                layout.actions.push(Action { kind, offset: None });
            }
        }
        for event in events {
            layout.add_event(event);
        }
        layout
    }

    fn add_item(&mut self, item: &Item, sheet_top: u32) {
        let bounds = item.bounds.moved(0, sheet_top);
        let kind = match &item.content {
            Content::Text(run) => ElementKind::Text(run.clone()),
            Content::Image { .. } => ElementKind::Image,
            Content::Symbol { symbology, data } => ElementKind::Symbol {
                format: symbology.name().into(),
                data: data.clone(),
            },
        };

        // A picture is one element, however many bands it was sent in.
        if kind == ElementKind::Image
            && let Some(above) = self.elements.last_mut()
            && above.kind == ElementKind::Image
            && above.bounds.bottom() == bounds.y
            && above.bounds.x == bounds.x
            && above.bounds.width == bounds.width
        {
            above.bounds = above.bounds.union(bounds);
            return;
        }
        self.elements.push(Element {
            kind,
            bounds,
            turn: item.turn,
            source: Some(item.offset..item.end_offset),
        });
    }

    /// Of all events, only drawer kicks are part of a snapshot.
    fn add_event(&mut self, event: &Event) {
        if let EventKind::Drawer { pin, on_ms, off_ms } = event.kind {
            let pin = pin.into();
            self.actions.push(Action {
                kind: ActionKind::Drawer(DrawerKick { pin, on_ms, off_ms }),
                offset: Some(event.offset),
            });
        }
    }
}

impl Element {
    /// The first byte of the job that drew it, if that is known.
    pub fn offset(&self) -> Option<u64> {
        self.source.as_ref().map(|source| source.start)
    }
}

/// The row of the job's picture at which each sheet starts.
pub(super) fn sheet_tops(sheets: &[Sheet]) -> Vec<u32> {
    let mut tops = Vec::with_capacity(sheets.len());
    let mut top = 0;
    for sheet in sheets {
        tops.push(top);
        top += sheet.bitmap.height() + CUT_MARK_ROWS;
    }
    tops
}

/// The box of the character cell at `index` in a run of text, whichever way the run is turned.
/// `None` if the run was clipped before that cell.
pub(super) fn cell_box(run: Rect, turn: Turn, index: u32, advance_dots: u32) -> Option<Rect> {
    let run_dots = if turn.is_sideways() {
        run.height
    } else {
        run.width
    };
    let start = index.saturating_mul(advance_dots);
    let remaining = run_dots.checked_sub(start)?;
    let length = advance_dots.min(remaining);
    if length == 0 {
        return None;
    }
    Some(match turn {
        Turn::None => Rect::new(run.x + start, run.y, length, run.height),
        Turn::Half => Rect::new(run.x + remaining - length, run.y, length, run.height),
        Turn::Clockwise => Rect::new(run.x, run.y + start, run.width, length),
        Turn::Anticlockwise => Rect::new(run.x, run.y + remaining - length, run.width, length),
    })
}

/// Makes `run` hold these character cells. Any characters after the first in a cell are marks that
/// are stacked on it.
pub(super) fn set_cells(run: &mut Text, cells: &[impl AsRef<str>]) {
    run.text.clear();
    run.marks.clear();
    for cell in cells {
        let cell = cell.as_ref();
        for (position, _) in cell.char_indices().skip(1) {
            run.marks.push(run.text.len() + position);
        }
        run.text.push_str(cell);
    }
}
