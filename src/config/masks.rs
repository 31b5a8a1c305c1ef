//! The masks: what a user can tell a comparison to ignore.

use regex::Regex;

use crate::message::error::SetupError;
use crate::message::escape::{controls, quote};
use crate::paper::Rect;

/// The parts of a receipt that a comparison should ignore.
#[derive(Clone, Debug, Default)]
pub(crate) struct Masks {
    /// These are matched against each printed line and against each symbol's data.
    pub patterns: Vec<Regex>,
    /// Boxes in the picture of the whole job.
    pub rects: Vec<Rect>,
    /// Pictures by their place in the job, counted from 1.
    pub images: Vec<u32>,
}

impl Masks {
    /// Whether any mask finds its place by what is printed, as a rectangle does not.
    pub fn follows_content(&self) -> bool {
        !self.patterns.is_empty() || !self.images.is_empty()
    }

    pub fn extend(&mut self, more: &Masks) {
        self.patterns.extend_from_slice(&more.patterns);
        self.rects.extend_from_slice(&more.rects);
        self.images.extend_from_slice(&more.images);
    }
}

/// Reads the regular expression of a mask.
pub(crate) fn parse_pattern(pattern: &str) -> Result<Regex, SetupError> {
    Regex::new(pattern).map_err(|cause| {
        // The crate's message draws the pattern over several lines. The last one gives the reason.
        let message = cause.to_string();
        let last_line = message.lines().last().unwrap_or_default();
        let reason = controls(last_line.trim_start_matches("error: "));
        SetupError::invalid_option(format!(
            "the mask {} is not a regular expression: {reason}",
            quote(pattern)
        ))
    })
}

/// Reads the box of a mask, written as `X,Y,WIDTH,HEIGHT`.
pub(crate) fn parse_rect(text: &str) -> Result<Rect, SetupError> {
    let numbers: Result<Vec<u32>, _> = text
        .split([',', 'x'])
        .map(|number| number.trim().parse())
        .collect();
    match numbers.as_deref() {
        Ok(&[x, y, width, height]) if width > 0 && height > 0 => Ok(Rect::new(x, y, width, height)),
        _ => Err(SetupError::invalid_option(format!(
            "{} is not a rectangle; give X,Y,WIDTH,HEIGHT in dots, such as 0,120,576,30",
            quote(text)
        ))),
    }
}

/// Reads the number of a picture to hide.
pub(crate) fn parse_image_number(text: &str) -> Result<u32, SetupError> {
    match text.trim().parse() {
        Ok(number) if number > 0 => Ok(number),
        _ => Err(SetupError::invalid_option(format!(
            "{} is not the number of a picture; the first picture on a receipt is 1",
            quote(text)
        ))),
    }
}

// The flags that `test` and `diff` share. The doc comments are the command line's help.
#[cfg(feature = "cli")]
#[derive(Debug, clap::Args)]
pub(crate) struct MaskFlags {
    /// Hide the characters of a line that match, and any symbol whose data does. A group
    /// (?<hide>...) hides only that part
    #[arg(long, value_name = "REGEX", allow_hyphen_values = true)]
    mask: Vec<String>,
    /// Hide a box of the picture, given in dots
    #[arg(long, value_name = "X,Y,WIDTH,HEIGHT")]
    mask_rect: Vec<String>,
    /// Hide the Nth picture, counted from 1, wherever it lies and whatever its size
    #[arg(long, value_name = "N", value_delimiter = ',')]
    mask_image: Vec<String>,
}

#[cfg(feature = "cli")]
impl MaskFlags {
    pub fn parse(&self) -> Result<Masks, SetupError> {
        let mut masks = Masks::default();
        for pattern in &self.mask {
            masks.patterns.push(parse_pattern(pattern)?);
        }
        for rect in &self.mask_rect {
            masks.rects.push(parse_rect(rect)?);
        }
        for number in &self.mask_image {
            masks.images.push(parse_image_number(number)?);
        }
        Ok(masks)
    }
}
