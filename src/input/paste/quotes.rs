//! Where quoted strings and links end.

use std::ops::Range;

use memchr::memmem;

use super::prose::skip;

/// The most bytes of a key of JSON, which is never a dump.
const LONGEST_KEY: usize = 40;
/// The most bytes of a comment between two strings. Looking further could take quadratic time.
const LONGEST_COMMENT: usize = 200;

/// A string in quotes.
#[derive(Clone)]
pub(super) struct Literal {
    pub whole: Range<usize>,
    pub contents: Range<usize>,
    pub is_closed: bool,
}

impl Literal {
    /// The string whose opening quote is at `start`. One that is not closed ends with its line.
    pub fn at(text: &[u8], start: usize) -> Option<Self> {
        let quote = *text.get(start).filter(|byte| b"\"'`".contains(byte))?;
        let triple = [quote; 3];
        if text[start..].starts_with(&triple)
            && let Some(length) = memmem::find(&text[start + 3..], &triple)
        {
            return Some(Self {
                whole: start..start + length + 6,
                contents: start + 3..start + length + 3,
                is_closed: true,
            });
        }
        let mut end = start + 1;
        while end < text.len() && text[end] != quote && text[end] != b'\n' {
            end = text.len().min(end + if text[end] == b'\\' { 2 } else { 1 });
        }
        let is_closed = text.get(end) == Some(&quote);
        Some(Self {
            whole: start..end + usize::from(is_closed),
            contents: start + 1..end,
            is_closed,
        })
    }

    pub fn is_key(&self, text: &[u8]) -> bool {
        let next = skip(text, self.whole.end, |&byte| byte == b' ');
        self.whole.len() <= LONGEST_KEY
            && text.get(next) == Some(&b':')
            && text.get(next + 1) != Some(&b':')
    }

    /// The string that is joined to this one, or follows it in an array.
    pub fn next(&self, text: &[u8]) -> Option<Self> {
        let mut at = self.whole.end;
        loop {
            at = skip(text, at, |byte| {
                byte.is_ascii_whitespace() || b"+,.\\".contains(byte)
            });
            match text[at..] {
                [b'#', b' ', ..] | [b'/', b'/', ..] => {
                    at += text[at..]
                        .iter()
                        .take(LONGEST_COMMENT)
                        .position(|&byte| byte == b'\n')?;
                }
                [b'b', b'"' | b'\'', ..] => at += 1,
                [b'"' | b'\'', ..] => return Self::at(text, at).filter(|next| !next.is_key(text)),
                _ => return None,
            }
        }
    }
}

/// Whether the quote after `before` opens a string, and is not an apostrophe or a sign for inches.
pub(super) fn opens_string(before: &[u8]) -> bool {
    match before {
        [.., earlier, b'b' | b'B' | b'u' | b'E' | b'x' | b'X'] => !earlier.is_ascii_alphanumeric(),
        [b'b' | b'B' | b'u' | b'E' | b'x' | b'X'] | [] => true,
        [.., last] => !last.is_ascii_alphanumeric() && *last != b'\\',
    }
}

/// The end of the code that adds to a string, if `+ name` or the like follows it at `end`.
pub(super) fn added_code_end(text: &[u8], end: usize) -> Option<usize> {
    let rest = &text[skip(text, end, |&byte| byte == b' ')..];
    let is_added = matches!(rest, [b'+' | b'%' | b'*', ..] | [b'.', b' ', b'$', ..]);
    is_added.then(|| skip(text, end, |&byte| byte != b'\n'))
}

/// What a `rawbt:`, `intent:` or `data:` link carries.
pub(super) struct PastedLink {
    pub payload: Range<usize>,
    pub is_base64: bool,
    /// Whether it is a link to a printing app, and so carries a job whatever its bytes are.
    pub prints: bool,
}

impl PastedLink {
    pub fn at(text: &[u8], start: usize) -> Option<Self> {
        const LONGEST_MEDIA_TYPE: usize = 100;
        let rest = &text[start..];
        let schemes: [&[u8]; 3] = [b"rawbt:", b"intent:", b"data:"];
        let scheme = *schemes.iter().find(|scheme| rest.starts_with(scheme))?;
        let mut payload = skip(text, start + scheme.len(), |&byte| byte == b'/');
        let head = &text[payload..text.len().min(payload + LONGEST_MEDIA_TYPE)];
        let media_type = head.split(|byte| b", \n".contains(byte)).next()?;
        let is_base64 =
            media_type.ends_with(b"base64") && head.get(media_type.len()) == Some(&b',');
        if is_base64 {
            payload += media_type.len() + 1;
        } else if scheme == b"data:" {
            return None;
        }
        let end = skip(text, payload, |byte| {
            // Brackets and apostrophes are not encoded in a link, but base64 has none.
            let ends_base64 = is_base64 && b"')]&;".contains(byte);
            !byte.is_ascii_whitespace() && !b"\"<>`".contains(byte) && !ends_base64
        });
        let fragment = memmem::find(&text[payload..end], b"#Intent");
        let end = fragment.map_or(end, |length| payload + length);
        let prints = match scheme {
            b"intent:" => is_base64 || names_rawbt(&text[end..]),
            _ => scheme == b"rawbt:",
        };
        (end > payload).then_some(Self {
            payload: payload..end,
            is_base64,
            prints,
        })
    }
}

/// Whether the fragment of an intent sends it to the printing app RawBT.
fn names_rawbt(fragment: &[u8]) -> bool {
    const LONGEST_FRAGMENT: usize = 200;
    let fragment = &fragment[..fragment.len().min(LONGEST_FRAGMENT)];
    fragment.starts_with(b"#Intent") && memmem::find(fragment, b"rawbt").is_some()
}
