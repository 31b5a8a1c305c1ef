//! Puts the printer's diagnostics in the terms of the document that caused them.

use super::detect::Dialect;
use super::document::{Document, Element};
use crate::receipt::diagnostic::Diagnostic;

/// Phrases about commands, and what to say instead in ePOS-Print XML.
const EPOS_PHRASES: &[(&str, &str)] = &[
    (
        "end the line with a line feed",
        "end the line with &#10; or <feed/>",
    ),
    (
        "send a line feed before it",
        "end the line first, with &#10; or <feed/>",
    ),
    (
        "use narrower bars or less data",
        "lower its width attribute, or shorten the data",
    ),
    (
        "use smaller modules or less data",
        "lower its width attribute, or shorten the data",
    ),
    ("choose model 2", "give type=\"qrcode_model_2\""),
    ("or use a cut that feeds", "or give type=\"feed\""),
    (
        "enlarge the area, or check the motion unit",
        "lower y, or raise the height of <area>",
    ),
    ("so move that at least", "so move y at least"),
    ("the switch to page mode", "the page"),
    ("print it first, with FF in ESC/POS", "close <page> first"),
    (
        "give both ends the same x or the same y",
        "make x1 and x2 the same, or y1 and y2",
    ),
    (
        "merge that into the first (c = 49)",
        "give color=\"color_1\"",
    ),
    ("the graphic's second-colour plane", "an image in another"),
    (
        "send one byte of value 0-99",
        "write one byte, \\x00 to \\x63,",
    ),
    ("ESC @ dropped it", "the printer was reset"),
];
const WEBPRNT_PHRASES: &[(&str, &str)] = &[
    (
        "end the line with a line feed",
        "end the line with \\x0a or <feed line=\"1\"/>",
    ),
    (
        "send a line feed before it",
        "end the line first, with \\x0a or <feed line=\"1\"/>",
    ),
    (
        "use narrower bars or less data",
        "lower its width attribute, or shorten the data",
    ),
    (
        "use smaller modules or less data",
        "lower its cell or module attribute, or shorten the data",
    ),
    ("choose model 2", "give model=\"model2\""),
    ("or use a cut that feeds", "or give feed=\"true\""),
];

impl Document {
    /// Starts each diagnostic with its element's line, and has it speak of attributes.
    pub fn reword(&self, diagnostics: &mut Vec<Diagnostic>) {
        // An image element is a whole picture, so a feed before it is no stripe.
        diagnostics.retain(|diagnostic| {
            diagnostic.code != Diagnostic::IMAGE_STRIPES
                || self
                    .element_at(diagnostic.offset)
                    .is_some_and(Element::is_raw)
        });
        for diagnostic in diagnostics {
            self.reword_one(diagnostic);
        }
    }

    fn element_at(&self, offset: u64) -> Option<&Element> {
        let has_begun = |element: &Element| element.range.start as u64 <= offset;
        self.elements[..self.elements.partition_point(has_begun)].last()
    }

    fn reword_one(&self, diagnostic: &mut Diagnostic) {
        if [Diagnostic::BLANK_RESULT, Diagnostic::ASSUMED_INPUT].contains(&diagnostic.code) {
            return;
        }
        let Some(element) = self.element_at(diagnostic.offset) else {
            return;
        };
        let message = &mut diagnostic.message;
        if element.is_raw() && diagnostic.code == Diagnostic::TRUNCATED_COMMAND {
            *message = message.replacen("the job ends", "the content ends", 1);
        } else if diagnostic.code == Diagnostic::UTF8_TEXT && !element.is_raw() {
            if let Some((cause, _)) = message.rsplit_once("; ") {
                *message = format!("{cause}; give codepage=\"utf8\"");
            }
        } else if !element.is_raw() {
            let phrases = match self.dialect {
                Dialect::Epos => EPOS_PHRASES,
                Dialect::WebPrnt => WEBPRNT_PHRASES,
            };
            for (of_commands, of_elements) in phrases {
                // The advice comes last, after any text that is quoted from the job.
                if let Some(at) = message.rfind(of_commands) {
                    message.replace_range(at..at + of_commands.len(), of_elements);
                }
            }
        }
        *message = element.introduce(message);
    }
}
