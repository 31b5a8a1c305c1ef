//! A receipt in the form that snapshots store and compare.

use super::layout::{
    ActionKind, DrawerKick, Element, InklessAction, Layout, bounds_of, parts, sheet_tops,
};
use super::mask::{LayoutBuilder, MaskUse, Usage, hide_and_list};
use super::picture::Picture;
use super::version::Version;
use crate::config::Masks;
use crate::options::form::InputForm;
use crate::paper::Rect;
use crate::receipt::Receipt;
use crate::receipt::event::{Event, EventKind};
use crate::receipt::placement::EmptyCuts;
use crate::receipt::sheet::Cut;
use crate::text::Typeface;

/// Text that cannot be decoded is compared by its bytes, but only this far into a job, so that a
/// dump need not be held whole.
pub(super) const MOST_KEPT_JOB_BYTES: usize = 16 << 20;

/// The contents of a snapshot's two files.
#[derive(Debug)]
pub(super) struct Capture {
    /// The job as `render` draws it, after masks. It has no rows if no paper was fed.
    pub picture: Picture,
    /// The part of the picture that is red, if any is. Format 1 has none.
    pub red: Option<Picture>,
    /// `None` for a PNG that `tearoff diff` was given without a `.txt` file beside it.
    pub record: Option<Record>,
}

/// The part of a snapshot that is not its picture.
#[derive(Debug)]
pub(super) struct Record {
    pub version: Version,
    pub text: String,
    /// The name of the profile.
    pub printer: String,
    pub dpi: u32,
    pub typeface: Typeface,
    /// The form that the dump was read in. Formats 1 and 2 do not say.
    pub input: Option<InputForm>,
    pub layout: Layout,
}

/// A receipt that has just been captured, and what the masks did to it.
pub(super) struct Captured {
    pub capture: Capture,
    /// The boxes of the picture that the masks cover.
    #[cfg_attr(not(feature = "cli"), expect(dead_code))]
    pub masked_boxes: Vec<Rect>,
    pub mask_uses: Vec<MaskUse>,
    /// What to tell the user if it is written as a snapshot.
    pub notes: Vec<String>,
}

impl Captured {
    /// Captures the receipt that `job` printed, with whatever `masks` match hidden.
    ///
    /// Returns `None` if it would take more than `most_elements` to describe it.
    pub fn new(
        mut receipt: Receipt,
        job: &[u8],
        masks: &Masks,
        version: Version,
        most_elements: usize,
    ) -> Option<Self> {
        let mut usage = Usage::default();
        let mut masked_boxes = Vec::new();
        let tops = sheet_tops(&receipt.sheets);
        let sheets = receipt.sheets.iter_mut().zip(tops);
        let mut layout = Layout::default();
        let mut red = None;
        match version {
            Version::One => {
                for (sheet, top) in sheets {
                    let elements = &mut layout.elements;
                    masked_boxes.extend(hide_and_list(sheet, top, masks, &mut usage, elements));
                }
            }
            Version::Two | Version::Three => {
                let job = &job[..job.len().min(MOST_KEPT_JOB_BYTES)];
                let mut builder = LayoutBuilder::new(masks, job, version, most_elements);
                for (sheet, top) in sheets {
                    builder.add_sheet(sheet, top, &mut usage)?;
                }
                layout = builder.finish(&mut usage);
                red = Picture::red_of(&mut receipt.sheets);
            }
        }
        layout.actions = actions(&receipt, version);

        let text = receipt.text();
        let mut capture = Capture {
            picture: Picture::from_sheets(receipt.sheets),
            red,
            record: None,
        };
        masked_boxes.extend(&masks.rects);
        for part in parts(&layout.elements).filter(|part| part[0].is_masked()) {
            capture.paint_part(part);
        }
        capture.paint_boxes(&masked_boxes);
        let masked_parts = parts(&layout.elements).filter(|part| part[0].is_masked());
        masked_boxes.extend(masked_parts.map(bounds_of));
        capture.record = Some(Record {
            version,
            text,
            printer: receipt.printer,
            dpi: receipt.dpi,
            typeface: receipt.typeface,
            input: None,
            layout,
        });
        Some(Self {
            mask_uses: usage.uses(masks, capture.picture.bounds()),
            notes: usage.notes(masks),
            capture,
            masked_boxes,
        })
    }
}

impl Capture {
    pub fn has_paper(&self) -> bool {
        self.picture.height() > 0
    }

    pub fn layout(&self) -> Option<&Layout> {
        self.record.as_ref().map(|record| &record.layout)
    }

    pub fn version(&self) -> Option<Version> {
        self.record.as_ref().map(|record| record.version)
    }

    /// Paints over a masked part, in the colour that it starts in.
    pub fn paint_part(&mut self, part: &[Element]) {
        let area = bounds_of(part);
        self.picture.paint_mask(area);
        match &mut self.red {
            Some(red) if part[0].is_red => red.paint_mask(area),
            Some(red) => red.clear(area),
            None => {}
        }
    }

    /// Paints over boxes in black. This comes after any other painting.
    pub fn paint_boxes(&mut self, boxes: &[Rect]) {
        for &area in boxes {
            self.picture.paint_mask(area);
            if let Some(red) = &mut self.red {
                red.clear(area);
            }
        }
        self.red.take_if(|red| !red.has_ink());
    }
}

/// The cuts and drawer kicks, in the order they happened.
fn actions(receipt: &Receipt, version: Version) -> Vec<InklessAction> {
    let mut actions = Vec::new();
    let mut events = receipt.events.iter().peekable();
    for sheet in &receipt.sheets {
        if version != Version::One {
            actions.extend(empty_cuts(sheet.empty_cuts_before));
        }
        while let Some(event) = events.next_if(|event| event.sheet <= sheet.index) {
            actions.extend(drawer_kick(event));
        }
        if let Some(cut) = sheet.cut {
            let kind = ActionKind::Cut {
                name: cut.name().into(),
                rows: sheet.bitmap.height(),
            };
            actions.push(InklessAction { kind, offset: None });
        }
    }
    if version != Version::One {
        actions.extend(empty_cuts(receipt.last_empty_cuts));
    }
    actions.extend(events.filter_map(drawer_kick));
    actions
}

fn empty_cuts(cuts: EmptyCuts) -> Vec<InklessAction> {
    let mut actions = Vec::new();
    for (cut, count) in [(Cut::Full, cuts.full), (Cut::Partial, cuts.partial)] {
        if count > 0 {
            let name = cut.name().into();
            let kind = ActionKind::EmptyCuts { name, count };
            actions.push(InklessAction { kind, offset: None });
        }
    }
    actions
}

/// Of all events, only drawer kicks are part of a snapshot.
fn drawer_kick(event: &Event) -> Option<InklessAction> {
    let EventKind::Drawer { pin, on_ms, off_ms } = event.kind else {
        return None;
    };
    let pin = pin.into();
    Some(InklessAction {
        kind: ActionKind::Drawer(DrawerKick { pin, on_ms, off_ms }),
        offset: Some(event.offset),
    })
}
