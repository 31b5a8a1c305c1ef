//! Splitting data between the numeric, alphanumeric and byte modes, and packing it for a version.
//!
//! Kanji mode is never used: UTF-8 and Latin-1 text often looks like Shift-JIS, and scanners would
//! then show it so.

use qrcode::Version;
use qrcode::bits::Bits;
use qrcode::optimize::Segment;
use qrcode::types::Mode;

use crate::symbol::cheapest::cheapest;

/// The modes, from the densest to the one that takes any byte.
const MODES: [Mode; 3] = [Mode::Numeric, Mode::Alphanumeric, Mode::Byte];
/// For each of [`MODES`], the bits that a group of one, two or three characters takes.
const GROUP_BITS: [&[u32]; 3] = [&[4, 7, 10], &[6, 11], &[8]];
const PADDING: [u8; 2] = [0xec, 0x11];

/// What one version holds at the chosen level of correction.
#[derive(Clone, Copy)]
pub(super) struct VersionCapacity {
    pub(super) version: Version,
    pub(super) capacity_bits: usize,
    /// How many zero bits, fewer than eight, come before the first segment.
    pub(super) leading_bits: usize,
}

/// The data codewords of a symbol, padded to its capacity.
pub(super) struct DataCodewords {
    pub(super) version: Version,
    pub(super) bytes: Vec<u8>,
    /// In M1 and M3 this ends half way through the last byte.
    pub(super) capacity_bits: usize,
}

/// The bits of a segment's header in each of [`MODES`], where the version has that mode.
type HeaderBits = [Option<u32>; 3];

/// A few characters that their mode packs into one number.
#[derive(Clone, Copy)]
struct CharacterGroup {
    mode: Mode,
    length: u8,
}

/// Data divided between the modes.
struct Split {
    segments: Vec<Segment>,
    total_bits: usize,
}

/// Packs the data for the first of `rooms` that holds it.
pub(super) fn fit(
    data: &[u8],
    rooms: impl Iterator<Item = VersionCapacity>,
) -> Option<DataCodewords> {
    let bits_if_all_digits = data.len().saturating_mul(10) / 3;
    // Whole ranges of versions have the same headers, and so the same best split.
    let mut split_for = None;
    let mut split = None;
    for room in rooms {
        let free_bits = room.capacity_bits - room.leading_bits;
        if free_bits < bits_if_all_digits {
            continue;
        }
        let headers = header_bits(room.version);
        if split_for != Some(headers) {
            split_for = Some(headers);
            split = shortest_split(data, headers);
        }
        if let Some(fitting) = split.take_if(|split| split.total_bits <= free_bits) {
            return Some(DataCodewords {
                version: room.version,
                bytes: pack(data, fitting.segments, room)?,
                capacity_bits: room.capacity_bits,
            });
        }
    }
    None
}

fn header_bits(version: Version) -> HeaderBits {
    MODES.map(|mode| match (version, mode) {
        (Version::Micro(1), Mode::Alphanumeric) | (Version::Micro(1 | 2), Mode::Byte) => None,
        _ => Some((version.mode_bits_count() + mode.length_bits_count(version)) as u32),
    })
}

/// The index in [`MODES`] of the densest mode that has the byte. Every later mode has it too.
fn densest_mode(byte: u8) -> usize {
    match byte {
        b'0'..=b'9' => 0,
        b'A'..=b'Z' | b' ' | b'$' | b'%' | b'*' | b'+' | b'-' | b'.' | b'/' | b':' => 1,
        _ => 2,
    }
}

/// The split that takes the fewest bits, or `None` if the version lacks a mode that the data needs.
fn shortest_split(data: &[u8], headers: HeaderBits) -> Option<Split> {
    // A state is the index of the current mode, and there is one more for before the first segment.
    let no_mode = MODES.len();
    let path = cheapest(data.len(), no_mode + 1, no_mode, |at, current, moves| {
        for mode in densest_mode(data[at])..MODES.len() {
            let Some(header_bits) = headers[mode] else {
                continue;
            };
            let header_bits = if mode == current { 0 } else { header_bits };
            for (index, (&byte, &bits)) in data[at..].iter().zip(GROUP_BITS[mode]).enumerate() {
                if densest_mode(byte) > mode {
                    break;
                }
                let group = CharacterGroup {
                    mode: MODES[mode],
                    length: index as u8 + 1,
                };
                moves.offer(index + 1, mode, header_bits + bits, group);
            }
        }
    })?;

    let mut segments = Vec::new();
    let mut begin = 0;
    for groups in path.steps.chunk_by(|a, b| a.mode == b.mode) {
        let length: usize = groups.iter().map(|group| usize::from(group.length)).sum();
        segments.push(Segment {
            mode: groups[0].mode,
            begin,
            end: begin + length,
        });
        begin += length;
    }
    Some(Split {
        segments,
        total_bits: path.cost as usize,
    })
}

/// The data codewords. The `qrcode` crate packs the segments, but the terminator and the padding
/// are added here, because its own padding panics on a nearly full M3.
fn pack(data: &[u8], segments: Vec<Segment>, room: VersionCapacity) -> Option<Vec<u8>> {
    let VersionCapacity {
        version,
        capacity_bits,
        leading_bits,
    } = room;
    let mut bits = Bits::new(version);
    bits.push_segments(data, segments.into_iter()).ok()?;
    let terminator_bits = match version {
        Version::Normal(_) => 4,
        Version::Micro(number) => 2 * number as usize + 1,
    };
    let used_bytes = (leading_bits + bits.len() + terminator_bits)
        .min(capacity_bits)
        .div_ceil(8);
    let mut bytes = bits.into_bytes();
    bytes.resize(used_bytes, 0);
    if leading_bits > 0 {
        shift_right(&mut bytes, leading_bits);
    }
    let padding_bytes = (capacity_bits / 8).saturating_sub(used_bytes);
    bytes.extend(PADDING.iter().cycle().take(padding_bytes));
    bytes.resize(capacity_bits.div_ceil(8), 0);
    Some(bytes)
}

/// Moves a string of bits later by less than a byte. Zeros come in at its start.
fn shift_right(bytes: &mut [u8], bits: usize) {
    let mut previous = 0;
    for byte in bytes {
        let pair = u16::from_be_bytes([previous, *byte]);
        previous = *byte;
        *byte = (pair >> bits) as u8;
    }
}
