//! Redraws a snapshot's masked lines at their new sizes, and moves what lies below them.

use std::ops::Range;

use super::ink::MovedInk;
use super::token::{Token, TokenLine, TokenPair};
use crate::output::CUT_MARK_ROWS;
use crate::paper::{Rect, Turn};
use crate::snapshot::capture::{Capture, Record};
use crate::snapshot::layout::{ActionKind, Element, ElementKind, Layout, box_round, parts};
use crate::snapshot::picture::Resize;

pub(super) struct Redrawer<'a> {
    expected: &'a mut Capture,
    rects: &'a [Rect],
    has_cleared_rects: bool,
    /// The lines that have been redrawn, in order.
    replacements: Vec<Replacement>,
    /// From the top. They are carried out last, so until then every row keeps its old number.
    resizes: Vec<Resize>,
}

struct Replacement {
    /// Indices among the snapshot's elements.
    old: Range<usize>,
    new: Vec<Element>,
    /// The row at which the line starts in the snapshot.
    top: u32,
    /// Its ink, if that has to wait for rows to be added or taken away.
    waiting_ink: Option<MovedInk>,
}

/// A distance on the paper.
#[derive(Clone, Copy)]
struct Shift {
    right_dots: i64,
    down_dots: i64,
}

impl Shift {
    /// `None` if the box would leave the paper.
    fn apply(self, bounds: Rect) -> Option<Rect> {
        let x = u32::try_from(i64::from(bounds.x) + self.right_dots).ok()?;
        let y = u32::try_from(i64::from(bounds.y) + self.down_dots).ok()?;
        Some(Rect::new(x, y, bounds.width, bounds.height))
    }
}

impl<'a> Redrawer<'a> {
    pub fn new(expected: &'a mut Capture, rects: &'a [Rect]) -> Self {
        Self {
            expected,
            rects,
            has_cleared_rects: false,
            replacements: Vec::new(),
            resizes: Vec::new(),
        }
    }

    /// Gives the snapshot's line the places and sizes of the new one. Returns `false`, and leaves
    /// the line alone, if that would run into something else on the paper.
    pub fn redraw(
        &mut self,
        old: &TokenLine<'_>,
        new: &TokenLine<'_>,
        pairs: &[TokenPair<'_>],
    ) -> bool {
        self.try_redraw(old, new, pairs).is_some()
    }

    fn try_redraw(
        &mut self,
        old: &TokenLine<'_>,
        new: &TokenLine<'_>,
        pairs: &[TokenPair<'_>],
    ) -> Option<()> {
        let old_box = inked_box(pairs.iter().map(|pair| &pair.old))?;
        let new_box = inked_box(pairs.iter().map(|pair| &pair.new))?;
        // A masked block may grow, and a masked name may be in a script with taller letters. The
        // line keeps its top then, and the printer finds it a new baseline.
        let has_new_height = old.line.justification.is_some()
            && pairs.iter().any(|pair| {
                let may_grow = pairs.len() == 1 || pair.new.block().is_none();
                may_grow
                    && pair.is_resized_mask()
                    && pair.old.bounds.height != pair.new.bounds.height
            });
        let mut resize = None;
        let shift = if has_new_height {
            resize = new_rows(old, new, old_box, new_box.height);
            Shift {
                right_dots: 0,
                down_dots: i64::from(old_box.y) - i64::from(new_box.y),
            }
        } else {
            self.shift_between(old, new, pairs)?
        };

        // Where each token goes in the snapshot's picture.
        let mut targets = Vec::new();
        for pair in pairs {
            let mut target = Rect::default();
            if pair.new.length() > 0 {
                target = shift.apply(pair.new.bounds)?;
                if !has_new_height && !keeps_its_row(pair, target, old) {
                    return None;
                }
            }
            targets.push(target);
        }
        let mut elements = new.elements.to_vec();
        for element in &mut elements {
            element.bounds = shift.apply(element.bounds)?;
        }

        self.clear_rects();
        if !self.has_room(pairs, &targets, resize) {
            return None;
        }
        let mut waiting_ink = Some(MovedInk::lift(self.expected, pairs, &targets));
        if let Some(ink) = waiting_ink.take_if(|_| resize.is_none()) {
            ink.draw(self.expected, 0);
        }
        self.resizes.extend(resize);
        self.replacements.push(Replacement {
            old: old.line.elements.clone(),
            new: elements,
            top: old_box.y,
            waiting_ink,
        });
        Some(())
    }

    /// How far to move the new line for it to lie on the old one.
    fn shift_between(
        &self,
        old: &TokenLine<'_>,
        new: &TokenLine<'_>,
        pairs: &[TokenPair<'_>],
    ) -> Option<Shift> {
        let is_sideways = old.turn.is_sideways();
        let across = |bounds| across(bounds, old.turn);
        let mut inked = pairs
            .iter()
            .filter(|pair| pair.old.length() > 0 && pair.new.length() > 0);
        let keeps_thickness =
            |pair: &&TokenPair<'_>| across(pair.old.bounds).len() == across(pair.new.bounds).len();
        let reference = inked
            .clone()
            .find(keeps_thickness)
            .or_else(|| inked.next())?;

        let old_edges = across(reference.old.bounds);
        let new_edges = across(reference.new.bounds);
        let mut across_dots = i64::from(old_edges.start) - i64::from(new_edges.start);
        if old.line.justification.is_none() {
            let pushed_dots: i64 = self.resizes.iter().map(Resize::growth_rows).sum();
            let in_place_dots = if is_sideways { 0 } else { -pushed_dots };
            if reference.new.block().is_none() && !keeps_thickness(&reference) {
                // Taller letters keep neither edge, and nothing else shows where their baseline is.
                across_dots = in_place_dots;
            } else if across_dots != in_place_dots {
                // On a page, a symbol hangs from its baseline and a picture stands on it, so either
                // edge may be the one that stays.
                across_dots = i64::from(old_edges.end) - i64::from(new_edges.end);
            }
        }
        Some(match old.turn {
            Turn::None | Turn::Half => Shift {
                right_dots: 0,
                down_dots: across_dots,
            },
            Turn::Clockwise => Shift {
                right_dots: across_dots,
                down_dots: old.origin - new.origin,
            },
            Turn::Anticlockwise => Shift {
                right_dots: across_dots,
                down_dots: new.origin - old.origin,
            },
        })
    }

    /// Takes the hatching of the rectangles off, so that it is neither moved nor in the way.
    fn clear_rects(&mut self) {
        if !std::mem::replace(&mut self.has_cleared_rects, true) {
            for &rect in self.rects {
                self.expected.picture.clear(rect);
            }
        }
    }

    /// Whether the paper is white wherever a token is to go, once the old tokens are taken off.
    fn has_room(&self, pairs: &[TokenPair<'_>], targets: &[Rect], resize: Option<Resize>) -> bool {
        let picture = &self.expected.picture;
        let old_boxes = || {
            pairs
                .iter()
                .map(|pair| pair.old.bounds)
                .filter(|bounds| bounds.width > 0)
        };
        // Rows that are yet to be added will be like those that the line has now.
        let on_old_rows = |target: &Rect| match resize {
            Some(resize) => Rect::new(target.x, resize.top, target.width, resize.old_rows),
            None => *target,
        };
        let targets = || {
            targets
                .iter()
                .filter(|target| target.width > 0)
                .map(on_old_rows)
        };
        let Some(all) = box_round(old_boxes().chain(targets())) else {
            return false;
        };
        if all.intersection(picture.bounds()) != Some(all) {
            return false;
        }

        let mut rows = picture.cropped(Rect::new(0, all.y, picture.width(), all.height));
        let within_rows = |bounds: Rect| Rect {
            y: bounds.y - all.y,
            ..bounds
        };
        for bounds in old_boxes() {
            rows.clear(within_rows(bounds));
        }
        if targets().any(|target| rows.has_ink_in(within_rows(target))) {
            return false;
        }
        // Rows can be added or taken away only where all are alike: white, or crossed by rules.
        resize.is_none_or(|resize| {
            let is_below_the_last = self
                .resizes
                .last()
                .is_none_or(|last| last.bottom() <= resize.top);
            is_below_the_last && (1..rows.height()).all(|y| rows.row(y) == rows.row(0))
        })
    }

    /// Moves what lies below the parts that have grown, paints the masks, and updates `record`.
    pub fn finish(mut self, record: &mut Record) {
        if !self.has_cleared_rects {
            return;
        }
        if !self.resizes.is_empty() {
            self.expected.picture.resize_rows(&self.resizes);
            if let Some(red) = &mut self.expected.red {
                red.resize_rows(&self.resizes);
            }
        }
        let pushes = Pushes::new(&self.resizes);
        lengthen_sheets(&mut record.layout, &pushes);

        // The indices of the masked lines no longer hold, and nothing needs them after this.
        record.layout.masked_lines.clear();
        let mut old_elements = std::mem::take(&mut record.layout.elements).into_iter();
        let elements = &mut record.layout.elements;
        let mut next_index = 0;
        for replacement in std::mem::take(&mut self.replacements) {
            let kept = old_elements
                .by_ref()
                .take(replacement.old.start - next_index);
            elements.extend(kept.map(|element| pushes.apply(element)));
            let replaced: Vec<Element> =
                old_elements.by_ref().take(replacement.old.len()).collect();
            rename_pictures(&mut record.text, &replaced, &replacement.new);
            next_index = replacement.old.end;

            let push_rows = pushes.push_rows(replacement.top);
            if let Some(ink) = replacement.waiting_ink {
                ink.draw(self.expected, push_rows);
            }
            let start = elements.len();
            for mut element in replacement.new {
                element.bounds.y = (i64::from(element.bounds.y) + push_rows) as u32;
                elements.push(element);
            }
            for part in parts(&elements[start..]).filter(|part| part[0].is_masked()) {
                self.expected.paint_part(part);
            }
        }
        elements.extend(old_elements.map(|element| pushes.apply(element)));
        self.expected.paint_boxes(self.rects);
    }
}

/// The box round the tokens that have any length.
fn inked_box<'a>(tokens: impl Iterator<Item = &'a Token<'a>>) -> Option<Rect> {
    let boxes = tokens.map(|token| token.bounds);
    box_round(boxes.filter(|bounds| bounds.width > 0))
}

/// What becomes of the rows of a line that had `old_box`, now that it is `new_height` dots tall.
/// `None` if it feeds as much paper as before.
fn new_rows(
    old: &TokenLine<'_>,
    new: &TokenLine<'_>,
    old_box: Rect,
    new_height: u32,
) -> Option<Resize> {
    // A block feeds its own height, and a picture in bands grows by whole lines.
    let is_block = matches!(&new.tokens[..], [only] if only.block().is_some());
    let line_feed_dots = new.line.feed_dots.or(old.line.feed_dots);
    let feed_dots = line_feed_dots.filter(|_| !is_block).unwrap_or(0);
    let spare_rows = feed_dots.saturating_sub(old_box.height);
    let resize = Resize {
        top: old_box.y,
        old_rows: old_box.height,
        new_rows: new_height.max(feed_dots) - spare_rows,
    };
    (resize.old_rows != resize.new_rows).then_some(resize)
}

/// The edges of a box that run along a line which is turned so.
fn across(bounds: Rect, turn: Turn) -> Range<u32> {
    if turn.is_sideways() {
        bounds.x..bounds.right()
    } else {
        bounds.y..bounds.bottom()
    }
}

/// Whether a token only moves along its line. On a page, a masked part may also grow across it.
fn keeps_its_row(pair: &TokenPair<'_>, target: Rect, line: &TokenLine<'_>) -> bool {
    let old = across(pair.old.bounds, line.turn);
    let new = across(target, line.turn);
    let may_grow = line.line.justification.is_none() && pair.is_resized_mask();
    let grows_in_place = if pair.new.block().is_some() {
        old.start == new.start || old.end == new.end
    } else {
        // Taller letters reach further on both sides of their baseline.
        (old.start <= new.start) == (new.end <= old.end) || old.start == new.start
    };
    pair.old.length() == 0 || old == new || (may_grow && grows_in_place)
}

/// How far the resizes push each row down.
struct Pushes {
    /// For each resize: the first row below it, and the push from there on.
    steps: Vec<(u32, i64)>,
}

impl Pushes {
    fn new(resizes: &[Resize]) -> Self {
        let mut total_rows = 0;
        let mut steps = Vec::new();
        for resize in resizes {
            total_rows += resize.growth_rows();
            steps.push((resize.bottom(), total_rows));
        }
        Self { steps }
    }

    fn push_rows(&self, row: u32) -> i64 {
        let passed = self
            .steps
            .partition_point(|&(first_row, _)| first_row <= row);
        self.steps[..passed].last().map_or(0, |&(_, rows)| rows)
    }

    fn new_row(&self, row: u32) -> u32 {
        (i64::from(row) + self.push_rows(row)) as u32
    }

    fn apply(&self, mut element: Element) -> Element {
        element.bounds.y = self.new_row(element.bounds.y);
        element
    }
}

fn lengthen_sheets(layout: &mut Layout, pushes: &Pushes) {
    let mut top: u32 = 0;
    for action in &mut layout.actions {
        if let ActionKind::Cut { rows, .. } = &mut action.kind {
            let bottom = top.saturating_add(*rows);
            *rows = pushes.new_row(bottom).saturating_sub(pushes.new_row(top));
            top = bottom.saturating_add(CUT_MARK_ROWS);
        }
    }
}

/// The receipt's text gives the size of each picture, which a text diff should not point at.
fn rename_pictures(text: &mut String, old: &[Element], new: &[Element]) {
    let is_masked_picture =
        |element: &&Element| element.is_masked() && element.kind == ElementKind::Image;
    let name =
        |element: &Element| format!("[image {}x{}]", element.bounds.width, element.bounds.height);
    let old_pictures = old.iter().filter(is_masked_picture);
    for (old, new) in old_pictures.zip(new.iter().filter(is_masked_picture)) {
        *text = text.replacen(&name(old), &name(new), 1);
    }
}
