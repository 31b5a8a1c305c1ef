//! Splitting data between the numeric, alphanumeric and byte modes, and packing it for a version.
//!
//! Kanji mode is never used: UTF-8 and Latin-1 text often looks like Shift-JIS, and scanners would then show it so.

use qrcode::bits::Bits;
use qrcode::optimize::Segment;
use qrcode::types::Mode;
use qrcode::{EcLevel, Version};

use crate::symbol::cheapest::cheapest;

/// Each mode, with the bits that a group of one, two or three characters takes in it.
const MODES: [(Mode, [u32; 3]); 3] = [
    (Mode::Numeric, [4, 7, 10]),
    (Mode::Alphanumeric, [6, 11, 0]),
    (Mode::Byte, [8, 0, 0]),
];
const PADDING: [u8; 2] = [0xec, 0x11];

/// The data codewords of a symbol, padded to its capacity.
pub(super) struct Stream {
    pub(super) version: Version,
    pub(super) bytes: Vec<u8>,
    /// In M1 and M3 this ends half way through the last byte.
    pub(super) capacity_bits: usize,
}

/// The bits of a segment's header in each of [`MODES`], where the version has that mode.
type HeaderBits = [Option<u32>; 3];

/// Packs the data for the first of `versions` that holds it.
pub(super) fn fit(
    data: &[u8],
    level: EcLevel,
    versions: impl Iterator<Item = Version>,
) -> Option<Stream> {
    let bits_if_all_digits = data.len().saturating_mul(10) / 3;
    // Whole ranges of versions have the same headers, and so the same best split.
    let (mut planned_for, mut plan) = (None, None);
    for version in versions {
        let Ok(capacity_bits) = Bits::new(version).max_len(level) else {
            continue;
        };
        if capacity_bits < bits_if_all_digits {
            continue;
        }
        let headers = header_bits(version);
        if planned_for.replace(headers) != Some(headers) {
            plan = split(data, headers);
        }
        if let Some((_, segments)) = plan.take_if(|(bits, _)| *bits as usize <= capacity_bits) {
            return Some(Stream {
                version,
                bytes: pack(data, segments, version, capacity_bits)?,
                capacity_bits,
            });
        }
    }
    None
}

fn header_bits(version: Version) -> HeaderBits {
    MODES.map(|(mode, _)| match (version, mode) {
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

/// The split that takes the fewest bits, and that number.
fn split(data: &[u8], headers: HeaderBits) -> Option<(u32, Vec<Segment>)> {
    let no_mode = MODES.len();
    let (bits, groups) = cheapest(
        data.len(),
        MODES.len() + 1,
        no_mode,
        |at, current, moves| {
            for mode in densest_mode(data[at])..MODES.len() {
                let Some(header) = headers[mode] else {
                    continue;
                };
                let header = if mode == current { 0 } else { header };
                for (index, (&byte, &bits)) in data[at..].iter().zip(&MODES[mode].1).enumerate() {
                    if bits == 0 || densest_mode(byte) > mode {
                        break;
                    }
                    moves.offer(
                        index + 1,
                        mode,
                        header + bits,
                        (MODES[mode].0, index as u8 + 1),
                    );
                }
            }
        },
    )?;
    let mut end = 0;
    let segments = groups.chunk_by(|a, b| a.0 == b.0).map(|run| {
        let begin = end;
        end += run
            .iter()
            .map(|&(_, length)| usize::from(length))
            .sum::<usize>();
        Segment {
            mode: run[0].0,
            begin,
            end,
        }
    });
    Some((bits, segments.collect()))
}

/// The crate's own padding panics on a nearly full M3, so only the segments are left to it.
fn pack(
    data: &[u8],
    segments: Vec<Segment>,
    version: Version,
    capacity_bits: usize,
) -> Option<Vec<u8>> {
    let mut bits = Bits::new(version);
    bits.push_segments(data, segments.into_iter()).ok()?;
    let terminator_bits = match version {
        Version::Normal(_) => 4,
        Version::Micro(number) => 2 * number as usize + 1,
    };
    let used_bytes = (bits.len() + terminator_bits)
        .min(capacity_bits)
        .div_ceil(8);
    let mut bytes = bits.into_bytes();
    bytes.resize(used_bytes, 0);
    bytes.extend(
        PADDING
            .iter()
            .cycle()
            .take((capacity_bits / 8).saturating_sub(used_bytes)),
    );
    bytes.resize(capacity_bits.div_ceil(8), 0);
    Some(bytes)
}
