//! A failure's pictures, as the HTML report shows them.

use std::io;

use crate::snapshot::diff::{Panel, Panels, SCREEN_DPI};
use crate::snapshot::picture::Picture;

/// Three PNG files of the same size. They are encoded by the thread that ran the test, which is
/// faster than encoding all of them at the end, and takes less memory than keeping their dots.
#[derive(Debug)]
pub(in crate::snapshot) struct Illustration {
    pub width_dots: u32,
    pub height_dots: u32,
    pub expected: Vec<u8>,
    pub difference: Vec<u8>,
    pub actual: Vec<u8>,
}

impl Illustration {
    pub fn new(panels: Panels) -> io::Result<Self> {
        let mut difference = Vec::new();
        panels.write_difference(&mut difference)?;
        Ok(Self {
            width_dots: panels.actual.ink.width(),
            height_dots: panels.actual.ink.height(),
            expected: encode(panels.expected)?,
            difference,
            actual: encode(panels.actual)?,
        })
    }
}

fn encode(panel: Panel) -> io::Result<Vec<u8>> {
    let mut png = Vec::new();
    let red = panel.red.map(Picture::from_bitmap);
    Picture::from_bitmap(panel.ink).write_png(red.as_ref(), SCREEN_DPI, &mut png)?;
    Ok(png)
}
