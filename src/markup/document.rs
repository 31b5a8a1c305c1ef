//! A document as the printer sees it: elements, and the steps that each asks for.

use std::fmt::Display;
use std::ops::Range;

use super::dialect::Dialect;
use super::xml::{Locator, XmlPlace};
use crate::message::advice::Advice;
use crate::printer::{HorizontalRule, Stroke};
use crate::receipt::diagnostic::Code;
use crate::text::Coding;

#[derive(Clone, Debug)]
pub(crate) struct Document {
    pub dialect: Dialect,
    /// In the order of the text.
    pub elements: Vec<XmlElement>,
    #[cfg_attr(not(feature = "server"), allow(dead_code))]
    pub request: ServiceRequest,
}

/// What a document says to the web service, rather than to the mechanism.
#[derive(Clone, Debug, Default)]
#[cfg_attr(not(feature = "server"), allow(dead_code))]
pub(crate) struct ServiceRequest {
    /// Whether it is in the wrapper that the service takes.
    pub has_envelope: bool,
    /// A document without elements only asks for the status.
    pub has_elements: bool,
    /// Whether it is meant for a printer that is offline.
    pub is_forced: bool,
    /// Whether it clears an error that a host can clear.
    pub recovers: bool,
    pub device_id: Option<String>,
    pub timeout_ms: Option<String>,
    pub job_id: Option<String>,
}

/// One element, or one tag of an element that holds others.
#[derive(Clone, Debug)]
pub(crate) struct XmlElement {
    /// Its name in angle brackets.
    pub tag: String,
    /// Its attributes and the start of its content, safe to show.
    pub summary: String,
    pub range: Range<usize>,
    /// Where its opening tag ends.
    pub content_start: usize,
    pub(super) place: XmlPlace,
    pub steps: Vec<DocumentStep>,
}

#[derive(Clone, Debug)]
pub(crate) enum DocumentStep {
    /// One command of the dialect's language, whose distances are in dots.
    Command {
        bytes: Vec<u8>,
        /// What the user wrote to get it, such as `align="center"`.
        subject: String,
        role: Role,
    },
    /// Characters, tabs and line feeds. With no coding, they are in the current code page.
    Text {
        bytes: Vec<u8>,
        coding: Option<Coding>,
    },
    /// Enlarges characters. A side with no factor stays as it is.
    Size {
        width_factor: Option<u8>,
        height_factor: Option<u8>,
    },
    /// Commands that the user wrote, which are passed on as they are.
    Raw(Vec<u8>),
    Image(Image),
    /// Rules across the paper that share one line.
    Rules(Vec<HorizontalRule>),
    /// A rule that stands on a line of its own, and is aligned like an image.
    Separator {
        stroke: Stroke,
        width_dots: u32,
    },
    /// The paper from here on is to be turned by half a circle.
    BeginTurn,
    EndTurn,
    /// The element is one that only the generic printers are known to have.
    DoubtSupport,
    Report(Code, Advice),
}

/// What it means if the printer rejects a command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// The rest of the element is left out too.
    Essential,
    /// The same, and a parameter that is out of range is the length of the data.
    Barcode,
    /// The rest of the element goes on.
    Setting,
    /// Nothing is lost, because a model that lacks the command is in that state anyway.
    Harmless,
}

/// Rows from the top, each padded to a byte. The high bit is leftmost, and 1 is ink.
#[derive(Clone, Debug)]
pub(crate) struct Image {
    pub rows: Vec<u8>,
    pub width_dots: u32,
    pub height_dots: u32,
    pub is_second_color: bool,
}

impl XmlElement {
    pub fn line(&self) -> usize {
        self.place.line
    }

    /// Whether the user wrote its commands.
    pub fn is_raw(&self) -> bool {
        matches!(self.steps.last(), Some(DocumentStep::Raw(_)))
    }

    /// Why a printer would refuse the whole document on account of this element.
    pub fn fault(&self) -> Option<&Advice> {
        match &self.steps[..] {
            [DocumentStep::Report(Code::SchemaError, message)] => Some(message),
            _ => None,
        }
    }

    /// Makes its offsets count in an outer text. `moved` is given them in rising order.
    pub(super) fn move_offsets(&mut self, mut moved: impl FnMut(usize) -> usize) {
        self.range.start = moved(self.range.start);
        self.content_start = moved(self.content_start);
        self.range.end = moved(self.range.end);
    }

    /// `message`, after the element's place and name.
    pub fn introduce(&self, message: impl Display) -> String {
        format!("{}, {}: {message}", self.place, self.tag)
    }
}

impl Document {
    /// Whether a printer would answer with an error, and print none of it.
    pub fn is_refused(&self) -> bool {
        let mut elements = self.elements.iter();
        elements.any(|element| element.fault().is_some())
    }

    pub(super) fn locate_elements(&mut self, text: &[u8]) {
        let mut locator = Locator::new(text);
        for element in &mut self.elements {
            element.place = locator.place_of(element.range.start);
        }
    }
}
