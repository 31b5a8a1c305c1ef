//! What a snapshot knows besides its dots: where everything lies, and what leaves no ink.

use std::ops::Range;

use crate::output::CUT_MARK_ROWS;
use crate::paper::{Rect, Turn};
use crate::receipt::placement::{Justification, ModuleSize};
use crate::receipt::sheet::{Content, Item, Sheet, Text};

#[derive(Debug, Default)]
pub(super) struct Layout {
    /// In the order of reading.
    pub elements: Vec<Element>,
    /// The lines that have a masked element, in order. Format 1 has none.
    pub masked_lines: Vec<MaskedLine>,
    /// In the order they happened.
    pub actions: Vec<InklessAction>,
    /// The bytes of the text that tearoff has no characters for, and so prints as boxes.
    pub undecoded_bytes: Vec<u8>,
    /// The patterns that it was masked with. A stored snapshot has only their [`PatternId`]s.
    pub patterns: Vec<String>,
}

/// Something on the paper, placed in the picture of the whole job.
#[derive(Clone, Debug)]
pub(super) struct Element {
    pub kind: ElementKind,
    pub bounds: Rect,
    pub turn: Turn,
    pub is_red: bool,
    pub hiding: Hiding,
    /// Whether it follows a tab or an absolute move. This is kept only in a masked line.
    pub is_at_column: bool,
    /// Whether it is the printed digits of a masked barcode.
    pub is_caption: bool,
    /// This is kept only for a masked symbol.
    pub module: ModuleSize,
    /// How a masked 2D symbol was encoded. Format 2 does not say.
    pub coding: Option<Box<str>>,
    /// If it starts a masked part: the patterns that hid the part. Format 2 does not say.
    pub hidden_by: Vec<PatternId>,
    /// For a masked picture that could also be several: the height of the first. It is not stored.
    pub first_picture_rows: Option<u32>,
    /// The bytes of the job that drew it. A stored snapshot leaves them out, so that it does not
    /// change when the same paper is printed with other bytes.
    pub source: Option<Range<u64>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum ElementKind {
    Text(Text),
    Image,
    Symbol { format: String, data: String },
}

/// Whether a mask hides an element. In format 1 every element counts as shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Hiding {
    #[default]
    Shown,
    /// It starts a masked part, which may change size.
    Masked,
    /// It continues the masked part of the element before: in another style, after a gap, or as
    /// the rest of a barcode.
    Joined,
    /// It lies within a rectangle, and is not compared at all.
    Covered,
}

/// A printed line with a masked part, and how it was placed. Distances run the way the line reads.
#[derive(Clone, Debug)]
pub(super) struct MaskedLine {
    /// Its indices among the layout's elements. It has at least one.
    pub elements: Range<usize>,
    /// `None` in page mode.
    pub justification: Option<Justification>,
    /// What it is justified to.
    pub anchor_dots: u32,
    /// From the start of the line to its first element.
    pub indent_dots: u32,
    /// Its length, with any spaces at its ends.
    pub extent_dots: u32,
    /// The length at which it would reach the edge of its print area. Format 2 does not say.
    pub room_dots: Option<u32>,
    /// The feed that ended it, unless it is taller than that. Format 2 does not say.
    pub feed_dots: Option<u32>,
}

/// Stands for a mask's pattern in a snapshot, whatever the order of the masks. It is a checksum,
/// because a pattern may spell out the very thing that is to be kept out of the file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct PatternId(pub u32);

impl PatternId {
    pub fn of(pattern: &str) -> Self {
        Self(crc32fast::hash(pattern.as_bytes()))
    }
}

/// Something that the printer did, and that the dots do not show.
#[derive(Debug)]
pub(super) struct InklessAction {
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
    /// Cuts with no paper fed before them: at the start of the job, or straight after another cut.
    EmptyCuts {
        name: String,
        count: u32,
    },
    Drawer(DrawerKick),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct DrawerKick {
    pub pin: u32,
    pub on_ms: u32,
    pub off_ms: u32,
}

impl Element {
    pub fn new(kind: ElementKind, bounds: Rect) -> Self {
        Self {
            kind,
            bounds,
            turn: Turn::None,
            is_red: false,
            hiding: Hiding::Shown,
            is_at_column: false,
            is_caption: false,
            module: ModuleSize::default(),
            coding: None,
            hidden_by: Vec::new(),
            first_picture_rows: None,
            source: None,
        }
    }

    /// What format 1 knows of an item, on a sheet that starts at row `sheet_top` of the picture.
    pub fn of(item: &Item, sheet_top: u32) -> Self {
        let kind = match &item.content {
            Content::Text(run) => ElementKind::Text(run.clone()),
            Content::Image { .. } => ElementKind::Image,
            Content::Symbol { symbology, data } => ElementKind::Symbol {
                format: symbology.name().into(),
                data: data.clone(),
            },
        };
        Self {
            turn: item.turn,
            source: Some(item.offset..item.end_offset),
            ..Self::new(kind, item.bounds.moved(0, sheet_top))
        }
    }

    /// The first byte of the job that drew it, if that is known.
    pub fn offset(&self) -> Option<u64> {
        self.source.as_ref().map(|source| source.start)
    }

    pub fn as_text(&self) -> Option<&Text> {
        match &self.kind {
            ElementKind::Text(run) => Some(run),
            _ => None,
        }
    }

    pub fn is_masked(&self) -> bool {
        matches!(self.hiding, Hiding::Masked | Hiding::Joined)
    }

    /// Each character cell that reached the paper, with its box. Only text has any.
    pub fn cells(&self) -> impl Iterator<Item = (&str, Rect)> {
        self.as_text().into_iter().flat_map(|run| {
            run.cells().zip(0..).map_while(|(cell, index)| {
                let bounds = cell_box(self.bounds, self.turn, index, run.advance_dots)?;
                Some((cell, bounds))
            })
        })
    }
}

/// Divides elements into masked parts, and single elements that are not masked.
pub(super) fn parts(elements: &[Element]) -> impl Iterator<Item = &[Element]> {
    elements.chunk_by(|_, next| next.hiding == Hiding::Joined)
}

/// The box round some elements, of which there must be at least one.
pub(super) fn bounds_of(elements: &[Element]) -> Rect {
    box_round(elements.iter().map(|element| element.bounds)).expect("there is an element")
}

/// `None` if there are no boxes.
pub(super) fn box_round(boxes: impl Iterator<Item = Rect>) -> Option<Rect> {
    boxes.reduce(|all, bounds| all.union(bounds))
}

/// Whether a space leaves ink in this run.
pub(super) fn has_inked_spaces(run: &Text) -> bool {
    run.style.reverse || run.style.underline_dots > 0 || run.style.overline_dots > 0
}

/// Where a box starts and ends along a line that is turned so. Only differences mean anything.
pub(super) fn along(bounds: Rect, turn: Turn) -> Range<i64> {
    match turn {
        Turn::None => bounds.x.into()..bounds.right().into(),
        Turn::Half => -i64::from(bounds.right())..-i64::from(bounds.x),
        Turn::Clockwise => bounds.y.into()..bounds.bottom().into(),
        Turn::Anticlockwise => -i64::from(bounds.bottom())..-i64::from(bounds.y),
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
