//! A receipt printer in software.

mod paper;

pub use paper::Bitmap;
