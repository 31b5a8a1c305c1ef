//! Counts a job's pictures as a person would, however many strips each was sent in.
//!
//! Images that line up one below another form a stack. A stack is one picture, unless its strips
//! show that it is several.

use std::collections::HashMap;

use crate::paper::{Bitmap, Rect, Turn};
use crate::receipt::sheet::{Content, Sheet};
use crate::snapshot::layout::box_round;
use crate::snapshot::version::Version;

/// A strip may continue any of this many stacks, since several can stand side by side.
const MOST_OPEN_STACKS: usize = 8;
/// Bars, blank paper and the usual dithers of an even grey all repeat after this many rows.
const PATTERN_ROWS: u32 = 8;

/// Numbers the pictures, in the order of reading.
pub(super) struct PictureCounter {
    /// In format 2 every stack is one picture, and its snapshots were numbered that way.
    divides_stacks: bool,
    /// Comparing the dots of strips is worth its time only if some picture is masked.
    compares_dots: bool,
    count: usize,
}

/// Which picture a strip belongs to.
#[derive(Clone, Copy)]
pub(super) struct Membership {
    /// Counted from 0.
    pub index: usize,
    /// If the picture could also be several: the height of the first.
    pub first_picture_rows: Option<u32>,
}

/// An image item.
struct Strip {
    item_index: usize,
    /// Its place among the sheet's items, in the order of reading.
    order: usize,
    bounds: Rect,
    turn: Turn,
    /// Whether it was sent as part of a line, and has that line to itself.
    is_lone_line: bool,
}

impl PictureCounter {
    pub fn new(version: Version, is_any_masked: bool) -> Self {
        Self {
            divides_stacks: version != Version::Two,
            compares_dots: is_any_masked,
            count: 0,
        }
    }

    /// The picture of each image on the sheet, by the index of its item. `lines` has those indices
    /// in the order of reading.
    pub fn add_sheet<'a>(
        &mut self,
        sheet: &Sheet,
        lines: impl Iterator<Item = &'a [usize]>,
    ) -> HashMap<usize, Membership> {
        let stacks = stack_up(sheet, lines);
        // Each has its strips, and those of the first picture if it could also be several.
        let mut pictures: Vec<(&[Strip], Option<&[Strip]>)> = Vec::new();
        for stack in &stacks {
            let divided = self.divide(stack, &sheet.bitmap);
            if self.divides_stacks || divided.len() == 1 {
                let with_doubt = |strips| (strips, self.first_pattern(strips, &sheet.bitmap));
                pictures.extend(divided.into_iter().map(with_doubt));
            } else {
                pictures.push((stack, Some(divided[0])));
            }
        }
        pictures.sort_by_key(|(strips, _)| strips[0].order);

        let mut memberships = HashMap::new();
        for (strips, first_picture) in pictures {
            let membership = Membership {
                index: self.count,
                first_picture_rows: first_picture.map(|first| stack_box(first).height),
            };
            self.count += 1;
            memberships.extend(strips.iter().map(|strip| (strip.item_index, membership)));
        }
        memberships
    }

    /// The pictures that a stack is made of.
    fn divide<'a>(&self, stack: &'a [Strip], paper: &Bitmap) -> Vec<&'a [Strip]> {
        let by_size = if stack[0].is_lone_line {
            divide_by_width(stack)
        } else {
            divide_by_height(stack)
        };
        let mut pictures = Vec::new();
        for strips in by_size {
            match self.repeated_strips(strips, paper) {
                Some(copy) if !is_pattern(copy, paper) => {
                    pictures.extend(strips.chunks(copy.len()));
                }
                _ => pictures.push(strips),
            }
        }
        pictures
    }

    /// Whole images of the same mere pattern may be one picture, or the same picture again.
    fn first_pattern<'a>(&self, strips: &'a [Strip], paper: &Bitmap) -> Option<&'a [Strip]> {
        if strips[0].is_lone_line {
            return None;
        }
        self.repeated_strips(strips, paper)
    }

    /// The first few strips, if all the others are whole copies of them.
    fn repeated_strips<'a>(&self, strips: &'a [Strip], paper: &Bitmap) -> Option<&'a [Strip]> {
        if !self.compares_dots || strips.len() < 2 {
            return None;
        }
        let dots: Vec<Bitmap> = strips
            .iter()
            .map(|strip| paper.cropped(strip.bounds))
            .collect();
        let count = strips.len();
        let period = (1..=count / 2).find(|&period| {
            count.is_multiple_of(period) && dots[period..] == dots[..count - period]
        })?;
        Some(&strips[..period])
    }
}

fn stack_up<'a>(sheet: &Sheet, lines: impl Iterator<Item = &'a [usize]>) -> Vec<Vec<Strip>> {
    let mut stacks: Vec<Vec<Strip>> = Vec::new();
    let items = lines.flat_map(|line| line.iter().map(|&index| (index, line.len() == 1)));
    for (order, (item_index, is_alone_on_line)) in items.enumerate() {
        let item = &sheet.items[item_index];
        let Content::Image { is_band } = item.content else {
            continue;
        };
        let strip = Strip {
            item_index,
            order,
            bounds: item.bounds,
            turn: item.turn,
            is_lone_line: is_band && is_alone_on_line,
        };
        let mut open = stacks.iter_mut().rev().take(MOST_OPEN_STACKS);
        match open.find(|stack| stack[stack.len() - 1].is_continued_by(&strip)) {
            Some(stack) => stack.push(strip),
            None => stacks.push(vec![strip]),
        }
    }
    stacks
}

/// A sender cuts a picture into strips of one height, of which only the last may be lower.
fn divide_by_height(mut stack: &[Strip]) -> Vec<&[Strip]> {
    let mut pictures = Vec::new();
    while let Some(first) = stack.first() {
        let full_rows = first.upright().height;
        let is_full = |strip: &&Strip| strip.upright().height == full_rows;
        let mut count = stack.iter().take_while(is_full).count();
        if stack
            .get(count)
            .is_some_and(|next| next.upright().height < full_rows)
        {
            count += 1;
        }
        let (picture, rest) = stack.split_at(count);
        pictures.push(picture);
        stack = rest;
    }
    pictures
}

/// The bands of a picture have one width, unless their sender trims the white off each. Then the
/// width changes again and again.
fn divide_by_width(stack: &[Strip]) -> Vec<&[Strip]> {
    let runs: Vec<&[Strip]> = stack
        .chunk_by(|above, below| above.lines_up_with(below))
        .collect();
    let is_trimmed = runs.len() > 2 && runs.iter().any(|run| run.len() == 1);
    if is_trimmed { vec![stack] } else { runs }
}

/// Whether the strips hold only a pattern, which one picture may well go on with.
fn is_pattern(strips: &[Strip], paper: &Bitmap) -> bool {
    let dots = paper
        .cropped(stack_box(strips))
        .turned(strips[0].turn.opposite());
    (PATTERN_ROWS..dots.height()).all(|y| dots.row(y) == dots.row(y - PATTERN_ROWS))
}

fn stack_box(strips: &[Strip]) -> Rect {
    box_round(strips.iter().map(|strip| strip.bounds)).expect("a picture has a strip")
}

impl Strip {
    /// Its box, with x and y swapped if its line runs up or down the paper.
    fn upright(&self) -> Rect {
        let Rect {
            x,
            y,
            width,
            height,
        } = self.bounds;
        if self.turn.is_sideways() {
            Rect::new(y, x, height, width)
        } else {
            self.bounds
        }
    }

    fn lines_up_with(&self, other: &Strip) -> bool {
        let first = self.upright();
        let second = other.upright();
        first.x == second.x && first.width == second.width
    }

    fn is_continued_by(&self, next: &Strip) -> bool {
        let first = self.upright();
        let second = next.upright();
        let lower_top = first.y.max(second.y);
        let Some(gap_dots) = lower_top.checked_sub(first.bottom().min(second.bottom())) else {
            return false;
        };
        if self.turn.is_sideways() != next.turn.is_sideways() {
            false
        } else if self.is_lone_line && next.is_lone_line {
            // A wrong line spacing leaves stripes, and some senders trim the white off each band.
            let overlaps = first.x < second.right() && second.x < first.right();
            overlaps && gap_dots < first.height.min(second.height)
        } else {
            gap_dots == 0 && self.lines_up_with(next)
        }
    }
}
