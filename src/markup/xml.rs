//! Parses XML within bounds, and says where in the text something is.

use std::collections::BTreeSet;
use std::fmt;

use roxmltree::{Error, Node, ParsingOptions, TextPos};

use crate::message::advice::Advice;
use crate::message::escape::controls;

pub(super) const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// Epson's roomiest printers take this much.
pub(crate) const LARGEST_BYTES: usize = 4 << 20;
const MOST_LEVELS: usize = 32;
const MOST_NODES: u32 = 500_000;
/// The parser compares attributes in pairs, and namespaces too, so both need a bound.
const MOST_ATTRIBUTES: usize = 64;
const MOST_PREFIXES: usize = 32;

/// Why some text is no document at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SyntaxError {
    pub offset: usize,
    pub advice: Advice,
}

impl SyntaxError {
    pub(super) fn new(offset: usize, advice: Advice) -> Self {
        Self { offset, advice }
    }

    /// The advice, after its line and column in `text`.
    pub fn located_in(&self, text: &[u8]) -> Advice {
        let place = Locator::new(text).place_of(self.offset);
        self.advice.clone().placed(format!("{place}: "))
    }
}

/// A parsed document.
pub(super) struct Tree<'a> {
    parsed: roxmltree::Document<'a>,
    /// The bytes before the first `<`, which the parser's offsets leave out.
    pub skipped_bytes: usize,
}

impl<'a> Tree<'a> {
    pub fn root(&self) -> Node<'_, 'a> {
        self.parsed.root_element()
    }
}

pub(super) fn text_of(bytes: &[u8]) -> Result<&str, SyntaxError> {
    if bytes.len() > LARGEST_BYTES {
        let advice = Advice::new(format!(
            "the document passes the limit of {} MiB, which no printer takes",
            LARGEST_BYTES >> 20
        ))
        .fix("send it as several");
        return Err(SyntaxError::new(0, advice));
    }
    str::from_utf8(bytes).map_err(|cause| {
        SyntaxError::new(
            cause.valid_up_to(),
            Advice::new("this is not UTF-8, the only encoding that a printer takes")
                .fix("save the document as UTF-8"),
        )
    })
}

/// White space is let pass before the XML declaration, since templates tend to leave some there.
pub(super) fn parse(text: &str) -> Result<Tree<'_>, SyntaxError> {
    let bytes = text.as_bytes();
    let unmarked = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
    let skipped_bytes = bytes.len() - unmarked.trim_ascii_start().len();
    check_tags(text)?;
    // Clipboards and DOS tools end a text with NUL or Ctrl-Z.
    let text = text[skipped_bytes..].trim_end_matches(['\0', '\x1a']);
    let options = ParsingOptions {
        allow_dtd: false,
        nodes_limit: MOST_NODES,
        ..ParsingOptions::default()
    };
    let parsed = roxmltree::Document::parse_with_options(text, options).map_err(|cause| {
        let error = explain(&cause, text);
        SyntaxError::new(skipped_bytes + error.offset, error.advice)
    })?;
    let is_too_deep = |node: &Node| node.is_element() && node.ancestors().count() > MOST_LEVELS + 1;
    if let Some(node) = parsed.descendants().find(is_too_deep) {
        return Err(SyntaxError::new(
            skipped_bytes + node.range().start,
            Advice::new(format!("elements are nested more than {MOST_LEVELS} deep"))
                .fix("close each one"),
        ));
    }
    Ok(Tree {
        parsed,
        skipped_bytes,
    })
}

/// Refuses what would make the parser slow, before it runs.
fn check_tags(text: &str) -> Result<(), SyntaxError> {
    let mut prefixes = BTreeSet::new();
    let mut offset = 0;
    for piece in text.split('<') {
        let mut rest = if offset == 0 || piece.starts_with('!') {
            ""
        } else {
            piece
        };
        let mut attribute_count = 0;
        while let Some(at) = rest.find(['"', '\'', '>'])
            && let (before, after) = rest.split_at(at)
            && let Some(quote @ ('"' | '\'')) = after.chars().next()
            && let Some((_, after_value)) = after[1..].split_once(quote)
        {
            attribute_count += 1;
            if let Some((_, prefix)) = before.split_once("xmlns:") {
                prefixes.insert(prefix);
            }
            if attribute_count > MOST_ATTRIBUTES || prefixes.len() > MOST_PREFIXES {
                let advice = Advice::new(format!(
                    "this passes the limit of {MOST_ATTRIBUTES} attributes in an element, \
                     or of {MOST_PREFIXES} namespace prefixes in all"
                ))
                .fix("leave the others out");
                return Err(SyntaxError::new(offset - 1, advice));
            }
            rest = after_value;
        }
        offset += piece.len() + 1;
    }
    Ok(())
}

fn explain(cause: &Error, text: &str) -> SyntaxError {
    match cause {
        Error::DtdDetected => SyntaxError::new(
            text.find("<!DOCTYPE").unwrap_or(0),
            Advice::new("a document with a DTD is refused")
                .fix("remove the DOCTYPE, and write its entities out"),
        ),
        Error::NodesLimitReached => SyntaxError::new(
            0,
            Advice::new(format!(
                "the document passes the limit of {MOST_NODES} nodes"
            ))
            .fix("send it as several"),
        ),
        Error::UnclosedRootNode | Error::UnexpectedEndOfStream => SyntaxError::new(
            text.len(),
            Advice::new("the XML ends before its elements are closed")
                .fix("check that the document is complete"),
        ),
        _ => {
            let advice = match cause {
                Error::MalformedEntityReference(_) | Error::UnknownEntityReference(..) => {
                    "write & as &amp; and other characters as themselves; a control byte has no \
                     place in XML"
                }
                Error::NonXmlChar(..) => "send control bytes in <command> or <rawdata>",
                _ => "correct it, and in text write < as &lt;",
            };
            let position = cause.pos();
            let what = cause.to_string().replace(&format!(" at {position}"), "");
            let what: String = controls(&what).chars().take(200).collect();
            SyntaxError::new(
                offset_of(position, text),
                Advice::new(format!("the XML is malformed: {what}")).fix(advice),
            )
        }
    }
}

fn offset_of(position: TextPos, text: &str) -> usize {
    let earlier_lines = text.split_inclusive('\n');
    let earlier_lines = earlier_lines.take((position.row as usize).saturating_sub(1));
    let line_start: usize = earlier_lines.map(str::len).sum();
    let mut characters = text[line_start..].char_indices();
    match characters.nth((position.col as usize).saturating_sub(1)) {
        Some((at, _)) => line_start + at,
        None => text.len(),
    }
}

/// A line, and a column in characters. Both count from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct XmlPlace {
    pub line: usize,
    pub column: usize,
}

impl fmt::Display for XmlPlace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {}", self.line, self.column)
    }
}

/// Finds the places of rising offsets in one pass over a text.
pub(crate) struct Locator<'a> {
    text: &'a [u8],
    offset: usize,
    place: XmlPlace,
}

impl<'a> Locator<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        let is_marked = text.starts_with(BYTE_ORDER_MARK);
        Self {
            text,
            offset: if is_marked { BYTE_ORDER_MARK.len() } else { 0 },
            place: XmlPlace { line: 1, column: 1 },
        }
    }

    pub fn place_of(&mut self, offset: usize) -> XmlPlace {
        while self.offset < offset.min(self.text.len()) {
            let byte = self.text[self.offset];
            self.offset += 1;
            let is_lone_return = byte == b'\r' && self.text.get(self.offset) != Some(&b'\n');
            let continues_character = byte & 0xc0 == 0x80;
            if byte == b'\n' || is_lone_return {
                self.place.line += 1;
                self.place.column = 1;
            } else if !continues_character {
                self.place.column += 1;
            }
        }
        self.place
    }
}
