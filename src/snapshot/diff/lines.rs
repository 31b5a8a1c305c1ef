//! All that takes up room on the paper, as a list of lines that can be matched with another.

use super::words::{Word, WordKind, WordLine, bounds_of, joined};
use crate::output::CUT_MARK_ROWS;
use crate::paper::Rect;
use crate::snapshot::layout::{ActionKind, Element, ElementKind, Layout};
use crate::snapshot::picture::{Picture, strips};

/// An element for the mark of each cut. A cut at the end of the paper has no rows.
pub(super) fn cut_marks(layout: &Layout, picture: &Picture) -> Vec<Element> {
    let mut marks = Vec::new();
    let mut sheet_top: u32 = 0;
    for action in &layout.actions {
        if let ActionKind::Cut { rows, .. } = action.kind {
            let y = sheet_top.saturating_add(rows).min(picture.height());
            let mark_rows = CUT_MARK_ROWS.min(picture.height() - y);
            let bounds = Rect::new(0, y, picture.width(), mark_rows);
            marks.push(Element::new(ElementKind::Image, bounds));
            sheet_top = bounds.bottom();
        }
    }
    marks
}

/// Puts each cut among the lines, as a line of its own.
pub(super) fn with_cuts<'a>(lines: Vec<WordLine<'a>>, marks: &'a [Element]) -> Vec<WordLine<'a>> {
    let cut = |mark| vec![Word::cut(mark)];
    let mut marks = marks.iter().peekable();
    let mut all = Vec::new();
    for line in lines {
        let top = bounds_of(&line).y;
        while let Some(mark) = marks.next_if(|mark| mark.bounds.y <= top) {
            all.push(cut(mark));
        }
        all.push(line);
    }
    all.extend(marks.map(cut));
    all
}

/// What two lines must share to be the same line. Pictures and symbols all have much the same name,
/// so they go by their dots too.
pub(super) fn identity(line: &WordLine<'_>, picture: &Picture) -> String {
    let word = &line[0];
    if matches!(word.kind, WordKind::Text | WordKind::Cut) {
        return joined(line);
    }
    let mut checksum = crc32fast::Hasher::new();
    if let Some(area) = word.bounds.intersection(picture.bounds()) {
        for strip in strips(area) {
            checksum.update(picture.cropped(strip).as_bytes());
        }
    }
    format!("{}\n{}", word.text, checksum.finalize())
}
