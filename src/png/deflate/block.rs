//! Writing one deflate block (RFC 1951, 3.2.4 and 3.2.7).

use super::bits::{BitStream, Bits};
use super::huffman::{MAX_CODE_BITS, code_lengths, codes};
use super::matcher::Token;
use super::symbols::{DISTANCE_SYMBOLS, END_OF_BLOCK, MAIN_SYMBOLS, MIN_LENGTH, Ranged, distance_extra_bits};

const STORED: u32 = 0;
const DYNAMIC_CODES: u32 = 2;
/// Code lengths are written in a code of their own, whose lengths come in this order.
const LENGTH_CODE_ORDER: [usize; 19] = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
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

/// Writes `tokens` in Huffman codes made for them.
pub(super) fn write_coded(stream: &mut BitStream, tokens: &[Token], is_last: bool) {
    let (mut head_counts, mut distance_counts) = ([0_u32; Token::HEADS], [0_u32; 32]);
    for token in tokens {
        head_counts[usize::from(token.head) % Token::HEADS] += 1;
        distance_counts[usize::from(token.distance_symbol) % 32] += 1;
    }
    distance_counts[usize::from(Token::NO_DISTANCE)] = 0;
    let (literal_counts, length_counts) = head_counts.split_at(Token::FIRST_MATCH);
    let lengths = || (MIN_LENGTH..).zip(length_counts).filter(|(_, count)| **count > 0);
    let mut main_counts = [0; MAIN_SYMBOLS];
    main_counts[..END_OF_BLOCK].copy_from_slice(literal_counts);
    main_counts[END_OF_BLOCK] = 1;
    lengths().for_each(|(length, count)| main_counts[Ranged::length(length).symbol] += count);

    let main_lengths = code_lengths(&main_counts, MAX_CODE_BITS);
    let distance_lengths = code_lengths(&distance_counts, MAX_CODE_BITS);
    stream.put(block_start(DYNAMIC_CODES, is_last));
    write_code_lengths(stream, &main_lengths, &distance_lengths[..DISTANCE_SYMBOLS]);

    let main_codes = codes(&main_lengths);
    let mut head_codes = [Bits::default(); Token::HEADS];
    head_codes[..END_OF_BLOCK].copy_from_slice(&main_codes[..END_OF_BLOCK]);
    for (length, _) in lengths() {
        let Ranged { symbol, extra, extra_bits } = Ranged::length(length);
        head_codes[Token::FIRST_MATCH + length - MIN_LENGTH] = main_codes[symbol].then(Bits::new(extra, extra_bits));
    }
    let distance_codes = codes(&distance_lengths);
    let extra_bits: [u32; 32] = std::array::from_fn(|s| if s < DISTANCE_SYMBOLS { distance_extra_bits(s) } else { 0 });
    stream.extend(tokens.iter().map(|token| {
        let symbol = usize::from(token.distance_symbol) % 32;
        let distance = distance_codes[symbol].then(Bits::new(token.distance_extra.into(), extra_bits[symbol]));
        head_codes[usize::from(token.head) % Token::HEADS].then(distance)
    }));
    stream.put(main_codes[END_OF_BLOCK]);
}

fn block_start(kind: u32, is_last: bool) -> Bits {
    Bits::new(is_last.into(), 1).then(Bits::new(kind, 2))
}

fn write_code_lengths(stream: &mut BitStream, main: &[u8], distance: &[u8]) {
    let lengths = [main, distance].concat();
    let mut items = Vec::with_capacity(lengths.len());
    for run in lengths.chunk_by(|a, b| a | b == 0).flat_map(|run| run.chunks(138)) {
        match run.len() as u32 {
            zeros @ 11.. => items.push((MANY_ZEROS, Bits::new(zeros - 11, 7))),
            zeros @ 3.. => items.push((FEW_ZEROS, Bits::new(zeros - 3, 3))),
            _ => run.iter().for_each(|&length| items.push((length.into(), Bits::default()))),
        }
    }
    let mut counts = [0; LENGTH_CODE_ORDER.len()];
    items.iter().for_each(|&(symbol, _)| counts[symbol] += 1);
    let own_lengths = code_lengths(&counts, MAX_LENGTH_CODE_BITS);
    let own_codes = codes(&own_lengths);

    // The size of each alphabet, above the least that is allowed.
    let sizes = [(main.len() - 257, 5), (distance.len() - 1, 5), (own_lengths.len() - 4, 4)];
    stream.extend(sizes.map(|(size, bits)| Bits::new(size as u32, bits)));
    stream.extend(LENGTH_CODE_ORDER.map(|symbol| Bits::new(own_lengths[symbol].into(), 3)));
    stream.extend(items.iter().map(|&(symbol, extra)| own_codes[symbol].then(extra)));
}
