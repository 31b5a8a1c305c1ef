//! Black and white pictures, and the boxes and turns that place things on them.

mod bitmap;
mod geometry;
mod transform;

pub use bitmap::Bitmap;
pub use geometry::Rect;
pub(crate) use geometry::Turn;
