//! Bytes to PDF417 codewords, in the text, numeric and byte compaction modes.

use crate::symbol::cheapest::cheapest;

const LATCH_TEXT: u16 = 900;
const LATCH_BYTES: u16 = 901;
const LATCH_NUMERIC: u16 = 902;
const LATCH_WHOLE_BYTE_GROUPS: u16 = 924;
/// Shorter runs do not pay for the latches into and out of their mode.
const MIN_DIGITS: usize = 13;
const MIN_TEXT: usize = 5;

/// The data codewords. Each run of digits, text or other bytes gets the mode that suits it, unless
/// byte compaction of the whole is shorter.
pub(super) fn compact(data: &[u8]) -> Vec<u16> {
    let mut mixed = Vec::new();
    let mut rest = data;
    while !rest.is_empty() {
        let length = if opens_with_number(rest) {
            let length = rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
            push_number(&mut mixed, &rest[..length]);
            length
        } else if opens_with_text(rest) {
            let length = length_until(rest, |tail| !is_text(tail[0]) || opens_with_number(tail));
            // A symbol starts in text mode.
            if !mixed.is_empty() {
                mixed.push(LATCH_TEXT);
            }
            push_text(&mut mixed, &rest[..length]);
            length
        } else {
            let length = length_until(rest, |tail| tail.len() >= MIN_TEXT && opens_with_text(tail));
            push_bytes(&mut mixed, &rest[..length]);
            length
        };
        rest = &rest[length..];
    }
    let mut plain = Vec::new();
    push_bytes(&mut plain, data);
    if plain.len() < mixed.len() {
        plain
    } else {
        mixed
    }
}

fn is_text(byte: u8) -> bool {
    matches!(byte, b' '..=b'~' | b'\t' | b'\n' | b'\r')
}

fn opens_with_text(data: &[u8]) -> bool {
    data.iter().take(MIN_TEXT).all(|&byte| is_text(byte))
}

fn opens_with_number(data: &[u8]) -> bool {
    data.get(..MIN_DIGITS)
        .is_some_and(|digits| digits.iter().all(u8::is_ascii_digit))
}

/// How many bytes come before the first tail of `data` that `stops` accepts. The first byte always
/// counts.
fn length_until(data: &[u8], stops: impl Fn(&[u8]) -> bool) -> usize {
    (1..data.len())
        .find(|&at| stops(&data[at..]))
        .unwrap_or(data.len())
}

fn push_number(codewords: &mut Vec<u16>, digits: &[u8]) {
    codewords.push(LATCH_NUMERIC);
    for group in digits.chunks(44) {
        // The leading 1 keeps the group's leading zeros.
        let with_one = [1]
            .into_iter()
            .chain(group.iter().map(|digit| digit - b'0'));
        push_base_900(codewords, with_one, 10, group.len() / 3 + 1);
    }
}

fn push_bytes(codewords: &mut Vec<u16>, bytes: &[u8]) {
    let (groups, rest) = bytes.as_chunks::<6>();
    codewords.push(if rest.is_empty() {
        LATCH_WHOLE_BYTE_GROUPS
    } else {
        LATCH_BYTES
    });
    for group in groups {
        push_base_900(codewords, group.iter().copied(), 256, 5);
    }
    codewords.extend(rest.iter().map(|&byte| u16::from(byte)));
}

/// Appends the number that has these `digits` in `radix`, as `length` digits in base 900.
fn push_base_900(
    codewords: &mut Vec<u16>,
    digits: impl Iterator<Item = u8>,
    radix: u32,
    length: usize,
) {
    let start = codewords.len();
    codewords.resize(start + length, 0);
    for digit in digits {
        let mut carry = u32::from(digit);
        for word in codewords[start..].iter_mut().rev() {
            carry += u32::from(*word) * radix;
            *word = (carry % 900) as u16;
            carry /= 900;
        }
    }
}

const UPPER: usize = 0;
const LOWER: usize = 1;
const PUNCTUATION: usize = 3;
/// The characters of the upper, lower, mixed and punctuation submodes, by value. NUL fills a gap.
const SUBMODES: [&[u8]; 4] = [
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZ ",
    b"abcdefghijklmnopqrstuvwxyz ",
    b"0123456789&\r\t,:#-.$/+%*=^\0 ",
    b";<>@[\\]_`~!\r\t,:\n-.$/\"|*()?{}'",
];
/// The values that latch from one submode to another.
const LATCHES: [[&[u8]; 4]; 4] = [
    [&[], &[27], &[28], &[28, 25]],
    [&[28, 28], &[], &[28], &[28, 25]],
    [&[28], &[27], &[], &[25]],
    [&[29], &[29, 27], &[29, 28], &[]],
];
const SHIFT_UPPER: u8 = 27;
const SHIFT_PUNCTUATION: u8 = 29;

/// The value of one character in text compaction, with the latches or the shift before it.
#[derive(Clone, Copy)]
struct TextStep {
    prefix: &'static [u8],
    value: u8,
}

fn push_text(codewords: &mut Vec<u16>, text: &[u8]) {
    let path = cheapest(text.len(), SUBMODES.len(), UPPER, |at, from, moves| {
        for (to, characters) in SUBMODES.iter().enumerate() {
            let Some(value) = characters.iter().position(|&known| known == text[at]) else {
                continue;
            };
            let value = value as u8;
            let prefix = LATCHES[from][to];
            moves.offer(1, to, 1 + prefix.len() as u32, TextStep { prefix, value });

            let prefix = match (from, to) {
                (LOWER, UPPER) => &[SHIFT_UPPER],
                (..PUNCTUATION, PUNCTUATION) => &[SHIFT_PUNCTUATION],
                _ => continue,
            };
            moves.offer(1, from, 2, TextStep { prefix, value });
        }
    });
    let mut values = Vec::new();
    for step in path.expect("every text character is in a submode").steps {
        values.extend(step.prefix);
        values.push(step.value);
    }
    // A codeword holds two values. A shift with nothing after it fills the last.
    if values.len() % 2 == 1 {
        values.push(SHIFT_PUNCTUATION);
    }
    for &[high, low] in values.as_chunks().0 {
        codewords.push(30 * u16::from(high) + u16::from(low));
    }
}
