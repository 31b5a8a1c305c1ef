//! What comes out of the printer.

mod bitmap;
mod geometry;
mod transform;

pub use bitmap::Bitmap;
pub use geometry::Rect;
pub(crate) use geometry::Turn;
