//! Star's WebPRNT. Its request holds a second XML document as text, so it is parsed twice.

mod elements;
mod text;

use roxmltree::Node;

use super::dialect::Dialect;
use super::document::{Document, DocumentStep, Role, ServiceRequest};
use super::reading::{ElementReader, unknown_element};
use super::xml::{self, SyntaxError, Tree};
use crate::message::advice::Advice;
use crate::receipt::diagnostic::Code;

const ELEMENTS: &[&str] = &[
    "initialization",
    "alignment",
    "text",
    "feed",
    "cutpaper",
    "barcode",
    "qrcode",
    "pdf417",
    "bitimage",
    "logo",
    "ruledline",
    "peripheral",
    "sound",
    "sound_with_setting",
    "holdprint",
    "rawdata",
];

pub(super) fn is_element(name: &[u8]) -> bool {
    ELEMENTS.iter().any(|known| known.as_bytes() == name)
}

pub(super) fn read(tree: &Tree) -> Result<Document, SyntaxError> {
    let outermost = tree.root();
    if is_named(outermost, "root") {
        return Ok(read_root(outermost, |offset| tree.skipped_bytes + offset));
    }
    let misplaced =
        |node: Node, advice| SyntaxError::new(tree.skipped_bytes + node.range().start, advice);
    let Some(request) = outermost.children().find(|&node| is_named(node, "Request")) else {
        return Err(misplaced(
            outermost,
            Advice::new("there is no <Request> in <StarWebPrint>").fix("add one"),
        ));
    };
    let not_escaped = Advice::new("<Request> must hold a <root> document as text")
        .fix("write each < of it as &lt;");
    let (Some(content), None) = (request.first_child(), request.first_element_child()) else {
        return Err(misplaced(request, not_escaped));
    };

    let texts = request.children().filter(Node::is_text);
    let inner_text: String = texts.filter_map(|node| node.text()).collect();
    // A text node's range may leave out the mark that opens a CDATA section.
    let outer_text = tree.root().document().input_text();
    let before_content = &outer_text[..content.range().start];
    let content_start = before_content.trim_end_matches(CDATA_START).len();
    let mut unescaper = Unescaper {
        rest: &outer_text[content_start..],
        outer_offset: tree.skipped_bytes + content_start,
        inner_offset: 0,
        is_in_cdata: false,
    };
    let inner = xml::parse(&inner_text).map_err(|cause| {
        let advice = cause.advice.placed("in <Request>, ".into());
        SyntaxError::new(unescaper.outer_offset_of(cause.offset), advice)
    })?;
    if !is_named(inner.root(), "root") {
        return Err(misplaced(
            request,
            Advice::new("<Request> must hold <root>").fix("wrap the elements in it"),
        ));
    }
    let mut document = read_root(inner.root(), |offset| {
        unescaper.outer_offset_of(inner.skipped_bytes + offset)
    });
    document.request.has_envelope = true;
    Ok(document)
}

fn is_named(node: Node, name: &str) -> bool {
    node.is_element() && node.tag_name().name() == name
}

/// Loose text is ignored, since one client connects with the word `undefined`.
fn read_root(root: Node, mut outer_offset_of: impl FnMut(usize) -> usize) -> Document {
    let mut elements = vec![ElementReader::element(root, true, |reading| {
        reading.ignore(&["checkedblock", "holdprint_timeout"]);
        if reading
            .attribute("papertype")
            .is_some_and(|it| it != "normal")
        {
            reading.report(
                Code::NotDrawn,
                Advice::new("tearoff does not draw labels or black marks")
                    .fix("check their places on real paper"),
            );
        }
        reading.command(Role::Harmless, "", &[b"\x1b@"]);
        Ok(())
    })];
    let mut settings = text::WebPrntTextSettings::default();
    for node in root.children().filter(Node::is_element) {
        let mut element = ElementReader::element(node, false, |reading| match reading.name() {
            "initialization" => text::initialise(reading, &mut settings),
            "alignment" => text::align(reading),
            "text" => text::text(reading, &mut settings),
            "feed" => text::feed(reading),
            "cutpaper" => elements::cut(reading),
            "barcode" => elements::barcode(reading),
            "qrcode" => elements::qr_code(reading),
            "pdf417" => elements::pdf417(reading),
            "bitimage" => elements::image(reading),
            "logo" => elements::logo(reading),
            "ruledline" => elements::rule(reading),
            "peripheral" => elements::drawer(reading),
            "sound" => elements::sound(reading),
            "rawdata" => elements::raw(reading),
            "sound_with_setting" | "holdprint" => Ok(()),
            name => Err(unknown_element(name, ELEMENTS)),
        });
        if is_named(node, "sound_with_setting") || is_named(node, "holdprint") {
            let advice = Advice::new(
                "tearoff has no speaker and no paper-taken sensor, so this does nothing",
            )
            .fix("check it on a real printer");
            element.steps = vec![DocumentStep::Report(Code::NotEmulated, advice)];
        }
        elements.push(element);
    }
    for element in &mut elements {
        element.move_offsets(&mut outer_offset_of);
    }
    Document {
        dialect: Dialect::WebPrnt,
        elements,
        request: ServiceRequest {
            has_elements: root.first_element_child().is_some(),
            ..ServiceRequest::default()
        },
    }
}

const CDATA_START: &str = "<![CDATA[";

/// Walks the request as it was written, to find where each byte of the inner document came from.
struct Unescaper<'a> {
    rest: &'a str,
    outer_offset: usize,
    inner_offset: usize,
    is_in_cdata: bool,
}

impl Unescaper<'_> {
    /// The offsets that are asked for must not fall.
    fn outer_offset_of(&mut self, inner_offset: usize) -> usize {
        while self.inner_offset < inner_offset && !self.rest.is_empty() {
            let (written_bytes, meant_bytes) = self.next_lengths();
            self.rest = &self.rest[written_bytes..];
            self.outer_offset += written_bytes;
            self.inner_offset += meant_bytes;
        }
        self.outer_offset
    }

    /// The length of the next character or mark as it is written, and of what it stands for.
    fn next_lengths(&mut self) -> (usize, usize) {
        let rest = self.rest;
        let through = |end: &str| rest.find(end).map_or(rest.len(), |at| at + end.len());
        let mark = if self.is_in_cdata { "]]>" } else { CDATA_START };
        if rest.starts_with(mark) {
            self.is_in_cdata = !self.is_in_cdata;
            (mark.len(), 0)
        } else if rest.starts_with("\r\n") {
            (2, 1)
        } else if !self.is_in_cdata && rest.starts_with("<!--") {
            (through("-->"), 0)
        } else if !self.is_in_cdata && rest.starts_with("<?") {
            (through("?>"), 0)
        } else if !self.is_in_cdata && rest.starts_with('&') {
            let reference = &rest[..through(";")];
            (reference.len(), referenced_bytes(reference))
        } else {
            let length = rest.chars().next().map_or(0, char::len_utf8);
            (length, length)
        }
    }
}

/// The length in UTF-8 of a reference such as `&lt;` or `&#xe8;`.
fn referenced_bytes(reference: &str) -> usize {
    let digits = reference.trim_matches(['&', '#', ';']);
    let number = match digits.strip_prefix('x') {
        Some(hex_digits) => u32::from_str_radix(hex_digits, 16),
        None => digits.parse(),
    };
    number
        .ok()
        .and_then(char::from_u32)
        .map_or(1, char::len_utf8)
}
