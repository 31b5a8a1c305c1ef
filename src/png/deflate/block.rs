//! Writing one deflate block (RFC 1951, 3.2.4 and 3.2.7).

use super::bits::{BitStream, Bits};
use super::huffman::{MAX_CODE_BITS, code_lengths, codes};
use super::symbols::{
    DISTANCE_SYMBOLS, END_OF_BLOCK, MAIN_SYMBOLS, MIN_LENGTH, Ranged, distance_extra_bits,
};
use super::token::{FIRST_DISTANCE, FIRST_LENGTH, LETTERS, Token};

const STORED: u32 = 0;
const DYNAMIC_CODES: u32 = 2;
/// Code lengths are written in a code of their own, whose lengths come in this order.
const LENGTH_CODE_ORDER: [usize; 19] = [
    16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15,
];
const MAX_LENGTH_CODE_BITS: u8 = 7;
const FEW_ZEROS: usize = 17;
const MANY_ZEROS: usize = 18;

pub(super) fn write_stored(stream: &mut BitStream, bytes: &[u8], is_last: bool) {
    let mut parts = bytes.chunks(u16::MAX.into());
    while let Some(part) = parts.next() {
        let length = part.len() as u16;
        stream.put(block_start(STORED, is_last && parts.len() == 0));
        stream.append_aligned([length.to_le_bytes(), (!length).to_le_bytes()].as_flattened());
        stream.append_aligned(part);
    }
}

/// How a letter of a token is written: its code, then room for the token's extra bits.
#[derive(Clone, Copy, Default)]
struct Spelling {
    value: u32,
    code_bits: u8,
    all_bits: u8,
}

impl Spelling {
    fn new(code: Bits, extra_bits: u32) -> Self {
        Self {
            value: code.value as u32,
            code_bits: code.count as u8,
            all_bits: (code.count + extra_bits) as u8,
        }
    }

    #[inline]
    fn with(&self, extra: u32) -> Bits {
        Bits::new(self.value | extra << self.code_bits, self.all_bits.into())
    }
}

/// Writes `tokens` in Huffman codes made for them.
pub(super) fn write_coded(stream: &mut BitStream, tokens: &[Token], is_last: bool) {
    let mut counts = [0_u32; LETTERS];
    for token in tokens {
        token
            .letters
            .iter()
            .for_each(|&letter| counts[usize::from(letter)] += 1);
    }
    let used_lengths = || {
        (MIN_LENGTH..)
            .zip(&counts[FIRST_LENGTH..FIRST_DISTANCE])
            .filter(|(_, count)| **count > 0)
    };
    let mut main_counts = [0; MAIN_SYMBOLS];
    main_counts[..END_OF_BLOCK].copy_from_slice(&counts[..FIRST_LENGTH]);
    main_counts[END_OF_BLOCK] = 1;
    used_lengths().for_each(|(length, count)| main_counts[Ranged::length(length).symbol] += count);
    let distance_counts: [u32; DISTANCE_SYMBOLS] =
        std::array::from_fn(|symbol| counts[FIRST_DISTANCE + symbol]);

    let main_lengths = code_lengths(&main_counts, MAX_CODE_BITS);
    let distance_lengths = code_lengths(&distance_counts, MAX_CODE_BITS);
    stream.put(block_start(DYNAMIC_CODES, is_last));
    write_code_lengths(stream, &main_lengths, &distance_lengths);

    let main_codes = codes(&main_lengths);
    let mut spellings = [Spelling::default(); LETTERS];
    for (spelling, code) in spellings.iter_mut().zip(&main_codes[..END_OF_BLOCK]) {
        *spelling = Spelling::new(*code, 0);
    }
    for (length, _) in used_lengths() {
        let Ranged {
            symbol,
            extra,
            extra_bits,
        } = Ranged::length(length);
        let code = main_codes[symbol].then(Bits::new(extra, extra_bits));
        spellings[FIRST_LENGTH + length - MIN_LENGTH] = Spelling::new(code, 0);
    }
    for (symbol, code) in codes(&distance_lengths).into_iter().enumerate() {
        spellings[FIRST_DISTANCE + symbol] = Spelling::new(code, distance_extra_bits(symbol));
    }
    write_tokens(stream, tokens, &spellings);
    stream.put(main_codes[END_OF_BLOCK]);
}

/// Kept apart so that its loop has the registers to itself.
#[inline(never)]
fn write_tokens(stream: &mut BitStream, tokens: &[Token], spellings: &[Spelling; LETTERS]) {
    stream.extend(tokens.iter().map(|token| {
        let [first, second] = token
            .letters
            .each_ref()
            .map(|&letter| &spellings[usize::from(letter)]);
        first.with(0).then(second.with(token.extra))
    }));
}

fn block_start(kind: u32, is_last: bool) -> Bits {
    Bits::new(is_last.into(), 1).then(Bits::new(kind, 2))
}

fn write_code_lengths(stream: &mut BitStream, main: &[u8], distance: &[u8]) {
    let lengths = [main, distance].concat();
    let mut items = Vec::with_capacity(lengths.len());
    for run in lengths
        .chunk_by(|a, b| a | b == 0)
        .flat_map(|run| run.chunks(138))
    {
        match run.len() as u32 {
            zeros @ 11.. => items.push((MANY_ZEROS, Bits::new(zeros - 11, 7))),
            zeros @ 3.. => items.push((FEW_ZEROS, Bits::new(zeros - 3, 3))),
            _ => run
                .iter()
                .for_each(|&length| items.push((length.into(), Bits::default()))),
        }
    }
    let mut counts = [0; LENGTH_CODE_ORDER.len()];
    items.iter().for_each(|&(symbol, _)| counts[symbol] += 1);
    let own_lengths = code_lengths(&counts, MAX_LENGTH_CODE_BITS);
    let own_codes = codes(&own_lengths);

    // The size of each alphabet, above the least that is allowed.
    let sizes = [
        (main.len() - 257, 5),
        (distance.len() - 1, 5),
        (own_lengths.len() - 4, 4),
    ];
    stream.extend(sizes.map(|(size, bits)| Bits::new(size as u32, bits)));
    stream.extend(LENGTH_CODE_ORDER.map(|symbol| Bits::new(own_lengths[symbol].into(), 3)));
    stream.extend(
        items
            .iter()
            .map(|&(symbol, extra)| own_codes[symbol].then(extra)),
    );
}
