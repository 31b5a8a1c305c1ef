//! What one backslash escape stands for.

use super::lexer::{number, skip};

/// Reads an escape that stands for one byte. `escape` is the text after the backslash. Returns the
/// byte, and how much of that text it takes.
pub(super) fn byte_escape(escape: &[u8]) -> Option<(u8, usize)> {
    let byte = match *escape.first()? {
        b'x' | b'X' => return Some((number(escape.get(1..3)?, 16)? as u8, 3)),
        b'0'..=b'7' => {
            let length = skip(&escape[..escape.len().min(3)], 0, |it| {
                (b'0'..b'8').contains(it)
            });
            let byte = u8::try_from(number(&escape[..length], 8)?).ok()?;
            return Some((byte, length));
        }
        b'a' => 0x07,
        b'b' => 0x08,
        b't' => b'\t',
        b'n' => b'\n',
        b'v' => 0x0b,
        b'f' => 0x0c,
        b'r' => b'\r',
        b'e' | b'E' => 0x1b,
        byte @ (b'\\' | b'\'' | b'"' | b'`' | b'/' | b'?' | b'$') => byte,
        _ => return None,
    };
    Some((byte, 1))
}

/// As [`byte_escape`], for the escapes that name a Unicode character.
pub(super) fn character_escape(escape: &[u8]) -> Option<(char, usize)> {
    let (code, length) = match escape {
        [b'u', b'{', rest @ ..] => {
            let digits = rest.iter().take(7).position(|&byte| byte == b'}')?;
            (number(&rest[..digits], 16)?, digits + 3)
        }
        [b'U', rest @ ..] => (number(rest.get(..8)?, 16)?, 9),
        [b'u', rest @ ..] => match number(rest.get(..4)?, 16)? {
            // JSON and JavaScript write a character above U+FFFF as two escapes, a surrogate pair.
            high @ 0xd800..0xdc00 => {
                let low = number(rest[4..].strip_prefix(b"\\u")?.get(..4)?, 16)?;
                let character = char::decode_utf16([high as u16, low as u16]).next()?.ok()?;
                return Some((character, 11));
            }
            code => (code, 5),
        },
        _ => return None,
    };
    Some((char::from_u32(code as u32)?, length))
}
