//! Boxes and quarter turns, in dots.

/// A box in dots. `x` and `y` are its top left corner.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Rect {
    /// Dots from the left edge.
    pub x: u32,
    /// Dots from the top edge.
    pub y: u32,
    /// Dots across.
    pub width: u32,
    /// Dots down.
    pub height: u32,
}

impl Rect {
    /// The box with this corner and size.
    pub const fn new(x: u32, y: u32, width: u32, height: u32) -> Self {
        Self {
            x,
            y,
            width,
            height,
        }
    }

    /// The first column past the box.
    pub const fn right(&self) -> u32 {
        self.x.saturating_add(self.width)
    }

    /// The first row below the box.
    pub const fn bottom(&self) -> u32 {
        self.y.saturating_add(self.height)
    }

    pub(crate) fn moved(&self, right_dots: u32, down_dots: u32) -> Rect {
        Rect::new(
            self.x + right_dots,
            self.y + down_dots,
            self.width,
            self.height,
        )
    }

    /// The part that both boxes cover, if any.
    pub(crate) fn intersection(&self, other: Rect) -> Option<Rect> {
        let x = self.x.max(other.x);
        let y = self.y.max(other.y);
        let right = self.right().min(other.right());
        let bottom = self.bottom().min(other.bottom());
        (x < right && y < bottom).then(|| Rect::new(x, y, right - x, bottom - y))
    }

    /// The smallest box that holds both.
    pub(crate) fn union(&self, other: Rect) -> Rect {
        let x = self.x.min(other.x);
        let y = self.y.min(other.y);
        let right = self.right().max(other.right());
        let bottom = self.bottom().max(other.bottom());
        Rect::new(x, y, right - x, bottom - y)
    }

    /// Where this box lies once the `width` × `height` surface that holds it is turned.
    pub(crate) fn turned(&self, turn: Turn, width: u32, height: u32) -> Rect {
        let from_right = width - self.right();
        let from_bottom = height - self.bottom();
        match turn {
            Turn::None => *self,
            Turn::Clockwise => Rect::new(from_bottom, self.x, self.height, self.width),
            Turn::Half => Rect::new(from_right, from_bottom, self.width, self.height),
            Turn::Anticlockwise => Rect::new(self.y, from_right, self.height, self.width),
        }
    }
}

/// A rotation by a multiple of 90°.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Turn {
    #[default]
    None,
    Clockwise,
    Half,
    Anticlockwise,
}

impl Turn {
    pub fn is_sideways(self) -> bool {
        matches!(self, Turn::Clockwise | Turn::Anticlockwise)
    }

    /// This turn and half a circle more.
    pub fn opposite(self) -> Turn {
        match self {
            Turn::None => Turn::Half,
            Turn::Half => Turn::None,
            Turn::Clockwise => Turn::Anticlockwise,
            Turn::Anticlockwise => Turn::Clockwise,
        }
    }

    pub fn degrees_clockwise(self) -> u32 {
        self as u32 * 90
    }
}
