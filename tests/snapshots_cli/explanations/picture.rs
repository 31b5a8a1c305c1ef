//! Checks that a diff picture shows both receipts' text whole, with no box across it.

use std::io::Cursor;

use super::model::PAPER_DOTS;

// These are indices into the palette.
const BACKGROUND: u8 = 0;
const INK: u8 = 2;
const OUTLINE: u8 = 6;
const MARGIN_DOTS: usize = 32;
const HEADING_ROWS: usize = 72;
const COLUMN_DOTS: usize = 300;

/// `ink_counts` are the black dots of the expected and the actual receipt.
pub fn check(png: &[u8], ink_counts: [usize; 2]) -> Result<(), &'static str> {
    let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut pixels).unwrap();

    for (column, ink_count) in [0, 2].into_iter().zip(ink_counts) {
        let left = MARGIN_DOTS + column * (COLUMN_DOTS + MARGIN_DOTS);
        let unpack = |row: &[u8]| -> Vec<u8> {
            let bytes = &row[left / 2..][..PAPER_DOTS as usize / 2];
            bytes
                .iter()
                .flat_map(|byte| [byte >> 4, byte & 15])
                .collect()
        };
        let rows: Vec<Vec<u8>> = pixels
            .chunks(frame.line_size)
            .skip(HEADING_ROWS)
            .map(unpack)
            .collect();
        if rows
            .iter()
            .flatten()
            .filter(|&&colour| colour == INK)
            .count()
            != ink_count
        {
            return Err("a box covers ink");
        }
        if !rows.iter().any(|row| row.contains(&OUTLINE)) {
            return Err("there is no box");
        }

        let is_gap = |row: &[u8]| row.contains(&BACKGROUND);
        let runs: Vec<&[Vec<u8>]> = rows.chunk_by(|a, b| is_gap(a) == is_gap(b)).collect();
        for three in runs.windows(3).filter(|three| is_gap(&three[1][0])) {
            if three[0].last().unwrap().contains(&INK) && three[2][0].contains(&INK) {
                return Err("a gap parts a line");
            }
        }
    }
    Ok(())
}
