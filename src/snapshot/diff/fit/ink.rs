//! Moves the dots of a snapshot's line to their new places.
//!
//! Every dot comes from the snapshot. Were a longer leader taken from the new picture, it would
//! match whatever it looked like.

use super::token::{TokenKind, TokenPair};
use crate::paper::{Bitmap, Rect};
use crate::snapshot::capture::Capture;
use crate::snapshot::picture::Picture;

/// The dots of the tokens that are not masked, each with the box that it is to go to.
pub(super) struct MovedInk {
    black: Vec<(Bitmap, Rect)>,
    red: Vec<(Bitmap, Rect)>,
}

impl MovedInk {
    /// Takes a line's tokens off the snapshot's picture. There is a target for each pair.
    pub fn lift(capture: &mut Capture, pairs: &[TokenPair<'_>], targets: &[Rect]) -> Self {
        let black = lift_from(&mut capture.picture, pairs, targets, |_| true);
        let red = capture.red.as_mut().map_or_else(Vec::new, |red| {
            lift_from(red, pairs, targets, |pair| pair.new.element.is_red)
        });
        Self { black, red }
    }

    /// Puts the tokens back, `down_rows` below their targets.
    pub fn draw(self, capture: &mut Capture, down_rows: i64) {
        let draw_on = |picture: &mut Picture, tokens: Vec<(Bitmap, Rect)>| {
            for (dots, target) in tokens {
                picture.draw(&dots, target.x, (i64::from(target.y) + down_rows) as u32);
            }
        };
        draw_on(&mut capture.picture, self.black);
        if let Some(red) = &mut capture.red {
            draw_on(red, self.red);
        }
    }
}

/// `shows` tells whether this picture has the colour of a token.
fn lift_from(
    picture: &mut Picture,
    pairs: &[TokenPair<'_>],
    targets: &[Rect],
    shows: impl Fn(&TokenPair<'_>) -> bool,
) -> Vec<(Bitmap, Rect)> {
    let mut lifted = Vec::new();
    for (pair, &target) in pairs.iter().zip(targets) {
        if matches!(pair.new.kind, TokenKind::Masked(_)) || target.width == 0 {
            continue;
        }
        if pair.old.length() > 0 {
            lifted.push((repeated(picture.cropped(pair.old.bounds), target), target));
        } else if shows(pair) {
            lifted.extend(inked_spaces(pair, target).map(|dots| (dots, target)));
        }
    }
    for pair in pairs {
        picture.clear(pair.old.bounds);
    }
    lifted
}

/// Repeats or cuts a fill to the size of `target`. Other tokens have that size already.
fn repeated(dots: Bitmap, target: Rect) -> Bitmap {
    if dots.width() == target.width && dots.height() == target.height {
        return dots;
    }
    let mut filled = Bitmap::new(target.width, target.height);
    for y in (0..target.height).step_by(dots.height().max(1) as usize) {
        for x in (0..target.width).step_by(dots.width().max(1) as usize) {
            filled.draw(&dots, x, y);
        }
    }
    filled
}

/// Spaces that the snapshot had no room for, in the style of the text that they pad.
fn inked_spaces(pair: &TokenPair<'_>, target: Rect) -> Option<Bitmap> {
    let style = pair.new.element.as_text()?.style;
    let turn = pair.new.element.turn;
    let mut spaces = Bitmap::new(target.width, target.height).turned(turn.opposite());
    let whole = spaces.bounds();
    let under_rows = whole.height.min(style.underline_dots.into());
    let over_rows = whole.height.min(style.overline_dots.into());
    spaces.fill(Rect::new(
        0,
        whole.height - under_rows,
        whole.width,
        under_rows,
    ));
    spaces.fill(Rect::new(0, 0, whole.width, over_rows));
    if style.reverse {
        spaces.invert(whole);
    }
    Some(spaces.turned(turn))
}
