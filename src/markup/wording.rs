//! Puts the printer's diagnostics in the terms of the document that caused them.

use super::dialect::Dialect::{self, Epos, WebPrnt};
use super::document::{Document, XmlElement};
use crate::message::advice::{Advice, Clause, ClauseKind, Fix, Topic};
use crate::message::escape::count;
use crate::receipt::diagnostic::Diagnostic;

impl Document {
    /// Starts each diagnostic with its element's line, and has it speak of attributes.
    pub fn reword(&self, diagnostics: &mut Vec<Diagnostic>) {
        // An image element is a whole picture, so a feed before it is no stripe.
        diagnostics.retain(|diagnostic| {
            diagnostic.code != Diagnostic::IMAGE_STRIPES
                || self
                    .element_at(diagnostic.offset)
                    .is_some_and(XmlElement::is_raw)
        });
        for diagnostic in diagnostics {
            self.reword_one(diagnostic);
        }
    }

    fn element_at(&self, offset: u64) -> Option<&XmlElement> {
        let has_begun = |element: &XmlElement| element.range.start as u64 <= offset;
        self.elements[..self.elements.partition_point(has_begun)].last()
    }

    fn reword_one(&self, diagnostic: &mut Diagnostic) {
        if [Diagnostic::BLANK_RESULT, Diagnostic::ASSUMED_INPUT].contains(&diagnostic.code) {
            return;
        }
        let Some(element) = self.element_at(diagnostic.offset) else {
            return;
        };
        let mut advice = std::mem::take(&mut diagnostic.advice);
        advice.forget_offsets();
        if diagnostic.code == Diagnostic::UTF8_TEXT && !element.is_raw() {
            advice = Advice::new(advice.cause_text())
                .fix("give codepage=\"utf8\"")
                .sets("codepage", "utf8");
        }
        for clause in &mut advice.clauses {
            reword_clause(clause, self.dialect, element);
        }
        let advice = advice.placed(element.introduce(""));
        diagnostic.message = advice.to_string();
        diagnostic.advice = advice;
    }
}

fn reword_clause(clause: &mut Clause, dialect: Dialect, element: &XmlElement) {
    // Whoever wrote the commands of an element needs advice about commands.
    if element.is_raw() {
        if clause.topic == Some(Topic::EndOfJob) {
            clause.words = "the content ends".into();
        }
        return;
    }
    let set = |name, value| Some(Fix::SetAttribute { name, value });
    let lower_y;
    let (words, fix) = match (clause.topic, dialect) {
        (Some(Topic::DroppedCommand), Epos) if element.tag == "<page>" => ("the page", None),
        (Some(Topic::Initialisation), Epos) => ("the printer was reset", None),
        (Some(Topic::SecondColorPlane), Epos) => ("an image in another", None),
        (Some(Topic::EndLine), Epos) => ("end the line with &#10; or <feed/>", None),
        (Some(Topic::EndLine), WebPrnt) => ("end the line with \\x0a or <feed line=\"1\"/>", None),
        (Some(Topic::EndLineFirst), Epos) => ("end the line first, with &#10; or <feed/>", None),
        (Some(Topic::EndLineFirst), WebPrnt) => {
            ("end the line first, with \\x0a or <feed line=\"1\"/>", None)
        }
        (Some(Topic::NarrowerBars), _) | (Some(Topic::SmallerModules), Epos) => (
            "lower its width attribute, or shorten the data",
            set("width", None),
        ),
        (Some(Topic::SmallerModules), WebPrnt) => (
            "lower its cell or module attribute, or shorten the data",
            set(
                if element.tag == "<qrcode>" {
                    "cell"
                } else {
                    "module"
                },
                None,
            ),
        ),
        (Some(Topic::QrModel2), Epos) => (
            "give type=\"qrcode_model_2\"",
            set("type", Some("qrcode_model_2")),
        ),
        (Some(Topic::QrModel2), WebPrnt) => ("give model=\"model2\"", set("model", Some("model2"))),
        (Some(Topic::FeedingCut), Epos) => ("give type=\"feed\"", set("type", Some("feed"))),
        (Some(Topic::FeedingCut), WebPrnt) => ("give feed=\"true\"", set("feed", Some("true"))),
        (Some(Topic::FirstColor), Epos) => {
            ("give color=\"color_1\"", set("color", Some("color_1")))
        }
        (Some(Topic::DeeperPage), Epos) => {
            ("lower y, or raise the height of <area>", set("y", None))
        }
        (Some(Topic::LowerBaseline { dots }), Epos) => {
            lower_y = format!("move y at least {} further down", count(dots, "dot"));
            (lower_y.as_str(), set("y", None))
        }
        (Some(Topic::PrintPage), Epos) => ("close <page> first", None),
        (Some(Topic::StraightLine), Epos) => ("make x1 and x2 the same, or y1 and y2", None),
        (Some(Topic::DigitPairs), Epos) => (
            "write one byte, \\x00 to \\x63, for each pair of digits, or use {B",
            None,
        ),
        _ => return,
    };
    clause.words = words.to_owned().into();
    if let ClauseKind::Fix(value) = &mut clause.kind {
        *value = fix;
    }
}
