//! Writing one deflate block (RFC 1951, 3.2.4 and 3.2.7).

use super::bits::{BitStream, Bits};
use super::huffman::{MAX_CODE_BITS, code_lengths, codes};
use super::token::{
    DISTANCE_SYMBOLS, DeflateToken, END_OF_BLOCK, FIRST_DISTANCE, FIRST_LENGTH, MAIN_SYMBOLS,
    MIN_LENGTH, PART_COUNT, RangeCode, distance_extra_bits,
};

/// The types of block, as its header numbers them.
const STORED: u32 = 0;
const DYNAMIC_CODES: u32 = 2;
/// Code lengths are written in a code of their own, whose lengths come in this order.
const LENGTH_CODE_ORDER: [usize; 19] = [
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15,
];
const MAX_LENGTH_CODE_BITS: u8 = 7;
/// The symbols of that code for a run of 3 to 10 zeros, and for one of 11 to 138.
const FEW_ZEROS: usize = 17;
const MANY_ZEROS: usize = 18;

/// Writes `bytes` uncompressed, in as many blocks as they need.
pub(super) fn write_stored(stream: &mut BitStream, bytes: &[u8], is_last: bool) {
    const HEADER_BYTES: usize = 5;
    let mut parts = bytes.chunks(u16::MAX.into());
    stream.reserve(bytes.len() + (parts.len() + 1) * HEADER_BYTES);
    while let Some(part) = parts.next() {
        let length = part.len() as u16;
        stream.put(block_start(STORED, is_last && parts.len() == 0));
        stream.append_aligned([length.to_le_bytes(), (!length).to_le_bytes()].as_flattened());
        stream.append_aligned(part);
    }
}

/// Writes a block that holds nothing, which brings the stream to a byte boundary.
pub(super) fn write_empty(stream: &mut BitStream, is_last: bool) {
    stream.put(block_start(STORED, is_last));
    stream.append_aligned(&[0, 0, 0xff, 0xff]);
}

/// How one part of a token is written: its Huffman code, followed by room for any extra bits.
#[derive(Clone, Copy, Default)]
struct PartCode {
    value: u32,
    code_bits: u8,
    total_bits: u8,
}

impl PartCode {
    fn new(code: Bits, extra_bits: u32) -> Self {
        Self {
            value: code.value as u32,
            code_bits: code.count as u8,
            total_bits: (code.count + extra_bits) as u8,
        }
    }

    #[inline]
    fn with_extra(&self, extra: u32) -> Bits {
        Bits::new(self.value | extra << self.code_bits, self.total_bits.into())
    }
}

/// Writes `tokens` in Huffman codes made for them.
pub(super) fn write_coded(stream: &mut BitStream, tokens: &[DeflateToken], is_last: bool) {
    let mut counts = [0_u32; PART_COUNT];
    for token in tokens {
        for &part in &token.parts {
            counts[usize::from(part)] += 1;
        }
    }
    let used_lengths = || {
        (MIN_LENGTH..)
            .zip(&counts[FIRST_LENGTH..FIRST_DISTANCE])
            .filter(|(_, count)| **count > 0)
    };
    let mut main_counts = [0; MAIN_SYMBOLS];
    main_counts[..END_OF_BLOCK].copy_from_slice(&counts[..FIRST_LENGTH]);
    main_counts[END_OF_BLOCK] = 1;
    for (length, count) in used_lengths() {
        main_counts[RangeCode::length(length).symbol] += count;
    }
    let distance_counts: [u32; DISTANCE_SYMBOLS] =
        std::array::from_fn(|symbol| counts[FIRST_DISTANCE + symbol]);

    let main_lengths = code_lengths(&main_counts, MAX_CODE_BITS);
    let distance_lengths = code_lengths(&distance_counts, MAX_CODE_BITS);
    stream.put(block_start(DYNAMIC_CODES, is_last));
    write_code_lengths(stream, &main_lengths, &distance_lengths);

    // Work out the bits of every part in advance, so that writing a token is two look-ups.
    let main_codes = codes(&main_lengths);
    let mut part_codes = [PartCode::default(); PART_COUNT];
    for (part_code, code) in part_codes.iter_mut().zip(&main_codes[..END_OF_BLOCK]) {
        *part_code = PartCode::new(*code, 0);
    }
    for (length, _) in used_lengths() {
        let range = RangeCode::length(length);
        let code = main_codes[range.symbol].then(Bits::new(range.extra, range.extra_bits));
        part_codes[FIRST_LENGTH + length - MIN_LENGTH] = PartCode::new(code, 0);
    }
    for (symbol, code) in codes(&distance_lengths).into_iter().enumerate() {
        part_codes[FIRST_DISTANCE + symbol] = PartCode::new(code, distance_extra_bits(symbol));
    }
    write_tokens(stream, tokens, &part_codes);
    stream.put(main_codes[END_OF_BLOCK]);
}

/// This is the hottest loop. It is not inlined, so that it has the registers to itself.
#[inline(never)]
fn write_tokens(
    stream: &mut BitStream,
    tokens: &[DeflateToken],
    part_codes: &[PartCode; PART_COUNT],
) {
    stream.extend(tokens.iter().map(|token| {
        let first = &part_codes[usize::from(token.parts[0])];
        let second = &part_codes[usize::from(token.parts[1])];
        first.with_extra(0).then(second.with_extra(token.extra))
    }));
}

fn block_start(kind: u32, is_last: bool) -> Bits {
    Bits::new(is_last.into(), 1).then(Bits::new(kind, 2))
}

/// One code length, or a run of zeros, in the header of a block.
struct LengthItem {
    symbol: usize,
    extra: Bits,
}

/// Shortens the runs of zeros in a list of code lengths.
fn length_items(lengths: &[u8]) -> Vec<LengthItem> {
    const LONGEST_RUN: usize = 138;
    let mut items = Vec::with_capacity(lengths.len());
    let mut push = |symbol, extra| items.push(LengthItem { symbol, extra });
    // Each run is either zeros, or a single other length.
    let runs = lengths.chunk_by(|&a, &b| a == 0 && b == 0);
    for run in runs.flat_map(|run| run.chunks(LONGEST_RUN)) {
        match run.len() as u32 {
            zeros @ 11.. => push(MANY_ZEROS, Bits::new(zeros - 11, 7)),
            zeros @ 3.. => push(FEW_ZEROS, Bits::new(zeros - 3, 3)),
            _ => {
                for &length in run {
                    push(length.into(), Bits::default());
                }
            }
        }
    }
    items
}

/// Writes the header from which a decoder rebuilds the block's two Huffman codes.
fn write_code_lengths(stream: &mut BitStream, main: &[u8], distance: &[u8]) {
    let items = length_items(&[main, distance].concat());
    let mut counts = [0; LENGTH_CODE_ORDER.len()];
    for item in &items {
        counts[item.symbol] += 1;
    }
    let header_lengths = code_lengths(&counts, MAX_LENGTH_CODE_BITS);
    let header_codes = codes(&header_lengths);

    // The size of each of the three alphabets is written as its excess over the least allowed.
    stream.extend([
        Bits::new(main.len() as u32 - 257, 5),
        Bits::new(distance.len() as u32 - 1, 5),
        Bits::new(header_lengths.len() as u32 - 4, 4),
    ]);
    stream.extend(LENGTH_CODE_ORDER.map(|symbol| Bits::new(header_lengths[symbol].into(), 3)));
    stream.extend(
        items
            .iter()
            .map(|item| header_codes[item.symbol].then(item.extra)),
    );
}
