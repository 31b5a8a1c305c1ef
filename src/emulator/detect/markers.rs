//! The commands that speak for one language against the other, and how much.

/// What a command that the other language lacks is worth. One of them may still be a slip.
pub(super) const MARKER_POINTS: u32 = 2;
/// What a command is worth that no slip produces, such as a picture with a sound header.
pub(super) const DECISIVE_POINTS: u32 = 6;

const DLE: u8 = 0x10;
const ESC: u8 = 0x1b;
pub(super) const FS: u8 = 0x1c;
const GS: u8 = 0x1d;
const RS: u8 = 0x1e;

/// What the bytes at the start of a command say, if that command proves to be sound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LanguageSign {
    /// Only this language has the command. It is worth this many points.
    Marker(u32),
    /// A Star command of two or three bytes, which dot-matrix printers and dialects have too.
    /// Each is worth a point, but only once. The number is its bit in a set.
    WeakMarker(u8),
    /// It makes no sense in Star. That weighs against Star's markers, but settles nothing alone.
    Hint,
    /// It says nothing of the language, but a host may wait on it.
    MaybeAwaited,
    /// Too few bytes have arrived to tell.
    Unsure,
    Nothing,
}

/// The bit of `ESC F` among the weak markers.
pub(super) const BOLD_OFF: u8 = 1;

/// `has_text` says whether the job has had any text before `bytes`.
#[inline]
pub(super) fn escpos_sign(bytes: &[u8], has_text: bool) -> LanguageSign {
    match bytes {
        [GS, b'(' | b'8' | b'v' | b'*' | b'k' | b'Q' | b'D', ..]
        | [FS, b'q' | b'g' | b'(', ..]
        | [ESC, b'*', ..] => LanguageSign::Marker(DECISIVE_POINTS),
        [ESC | FS | GS] => LanguageSign::Unsure,
        [GS | DLE, ..] | [ESC, b'!' | b'{' | b'3', ..] | [FS, b'.' | b'&' | b'p', ..] => {
            LanguageSign::Marker(MARKER_POINTS)
        }
        // This is double size in the older Bematech and Elgin dialect. As Star it would be a cut.
        [ESC, b'W', 1, ESC, b'd', 1, ..] => LanguageSign::Marker(DECISIVE_POINTS),
        [ESC, b'W', rest @ ..] if [1, ESC, b'd'].starts_with(rest) => LanguageSign::Unsure,
        [ESC, b'a' | b'E' | b't' | b'j'] => LanguageSign::Unsure,
        // As Star these would be void, or feed some fifty lines.
        [ESC, b'a', 0 | b'0'..=b'2', ..] | [ESC, b'E', 0 | 1, ..] | [ESC, b't', 16..=47, ..] => {
            LanguageSign::Hint
        }
        // A receipt starts with a centred line far more often than with a feed.
        [ESC, b'a', 1 | 2, ..] if !has_text => LanguageSign::Hint,
        [ESC, b'2' | b'G' | b'm', ..] => LanguageSign::Hint,
        // These are Bematech's and Daruma's, whose languages are closer to ESC/POS than to Star.
        [ESC, b'j', 0..=2 | b'0'..=b'2', ..] | [ESC, b'w' | b'H' | 0x0f | 0x81 | 0xc6, ..] => {
            LanguageSign::Hint
        }
        [ESC, b'p' | b'u' | b'i' | b'v' | b'B' | b'(', ..] => LanguageSign::MaybeAwaited,
        _ => LanguageSign::Nothing,
    }
}

#[inline]
pub(super) fn star_sign(bytes: &[u8]) -> LanguageSign {
    match bytes {
        [ESC] | [ESC, b'*' | FS | GS | RS] | [ESC, b'K' | b'L'] | [ESC, b'K' | b'L', _] => {
            LanguageSign::Unsure
        }
        [ESC, b'*', b'r', ..]
        | [ESC, FS, b'q', ..]
        | [ESC, GS, b'S' | b'X' | b'x' | b'y' | b')', ..]
        | [ESC, RS, b'a', ..]
        | [ESC, b'k' | b'X', ..] => LanguageSign::Marker(DECISIVE_POINTS),
        // These are image bands. In ESC/POS the high byte of their width would be a stray byte.
        [ESC, b'K', _, 0, ..] | [ESC, b'L', _, 0..=2, ..] => LanguageSign::Marker(DECISIVE_POINTS),
        [ESC, FS | GS | RS | 0x06 | 0x07, ..] => LanguageSign::Marker(MARKER_POINTS),
        // A barcode's parameters are checked only at its end, which a slip would never reach.
        [ESC, b'b'] | [ESC, b'b', _] => LanguageSign::Unsure,
        [
            ESC,
            b'b',
            0..=13 | b'0'..=b'9' | b'A'..=b'D',
            1..=4 | b'1'..=b'4',
            ..,
        ] => LanguageSign::Marker(MARKER_POINTS),
        [ESC, b'F', ..] => LanguageSign::WeakMarker(BOLD_OFF),
        [ESC, b'0', ..] => LanguageSign::WeakMarker(2),
        [ESC, b'z', ..] => LanguageSign::WeakMarker(4),
        [ESC, b'h', ..] => LanguageSign::WeakMarker(8),
        [ESC, b'd', ..] | [0x04 | 0x05 | 0x07 | 0x17 | 0x19 | 0x1a | FS, ..] => {
            LanguageSign::MaybeAwaited
        }
        _ => LanguageSign::Nothing,
    }
}

/// Whether an ESC/POS command, which is shorter in Star, has text or the start of another command
/// for a parameter. These accept any byte, so nothing else would show it.
pub(super) fn takes_text(command: &[u8]) -> bool {
    match command {
        // A switch is a small number, a digit or all ones.
        [ESC, b'E' | b'F', switch, ..] => !matches!(switch, ..b'\t' | b'0' | b'1' | 0xff),
        // This is the high byte of a position, which would lie far off any paper.
        [ESC, b'W' | b'$', _, high_byte, ..] => *high_byte >= b'\t',
        _ => false,
    }
}
