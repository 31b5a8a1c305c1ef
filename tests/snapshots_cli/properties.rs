//! On random receipts, any change of masked data alone passes, and any one other change fails.

use fastrand::Rng;
use tearoff::SnapshotStatus;

use crate::memory::{Memory, sale};
use crate::project::qr;

const RECEIPTS: u64 = 24;
const STYLES: [&str; 7] = [
    "",
    "\x1bE\x01",
    "\x1bM\x01",
    "\x1dB\x01",
    "\x1b-\x01",
    "\x1d!\x01",
    "\x1b \x02",
];
const WORDS: [&str; 5] = ["Tea", "Order", "paid", "Till", "at"];

/// One line of a till's template.
#[derive(Clone, Debug)]
struct Row {
    shape: Shape,
    alignment: u8,
    style: usize,
    is_red: bool,
    word: usize,
    /// Dots of margin, and of paper above it.
    margin_dots: u8,
    feed_dots: u8,
    cut_count: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Shape {
    Plain,
    Flowing,
    PaddedAfter,
    PaddedBefore,
    PaddedAround,
    Leader,
    Tabbed,
    TwoNumbers,
    Qr,
    Barcode,
}

const SHAPES: [Shape; 10] = [
    Shape::Plain,
    Shape::Flowing,
    Shape::PaddedAfter,
    Shape::PaddedBefore,
    Shape::PaddedAround,
    Shape::Leader,
    Shape::Tabbed,
    Shape::TwoNumbers,
    Shape::Qr,
    Shape::Barcode,
];

impl Row {
    fn random(rng: &mut Rng) -> Self {
        Self {
            shape: SHAPES[rng.usize(..SHAPES.len())],
            alignment: rng.u8(..3),
            style: rng.usize(..STYLES.len()),
            is_red: rng.u8(..6) == 0,
            word: rng.usize(..WORDS.len()),
            margin_dots: rng.u8(..2) * 20,
            feed_dots: rng.u8(..2) * 10,
            cut_count: usize::from(rng.u8(..5) == 0),
        }
    }

    fn is_symbol(&self) -> bool {
        matches!(self.shape, Shape::Qr | Shape::Barcode)
    }

    /// `data` gives what the masks hide.
    fn bytes(&self, data: &mut Rng) -> Vec<u8> {
        let mut number = || -> String { (0..data.usize(1..=6)).map(|_| data.digit(10)).collect() };
        let word = WORDS[self.word];
        let first = number();
        let second = number();
        let text = match self.shape {
            Shape::Plain => format!("{word} x\n"),
            Shape::Flowing => format!("{word} {first}, x\n"),
            Shape::PaddedAfter => format!("{:<16}x\n", format!("{word} {first}")),
            Shape::PaddedBefore => format!("x{:>16}\n", format!("{word} {first}")),
            Shape::PaddedAround => format!("|{:^16}|\n", format!("{word} {first}")),
            Shape::Leader => format!("{word}{first:.>14}\n"),
            Shape::Tabbed => format!("{first}\t{word}\t{second:>7}\n"),
            Shape::TwoNumbers => format!("{first:<8}{word}{second:>8}\n"),
            Shape::Qr => String::from_utf8(qr(&format!("{word}/{}", first.repeat(15)))).unwrap(),
            Shape::Barcode => format!(
                "\x1dw\x02\x1dh\x14\x1dH\x02\x1dk\x04{}{first}\0",
                word.to_uppercase()
            ),
        };
        let setup = [
            0x1b,
            b'@',
            0x1b,
            b'J',
            2 * self.feed_dots,
            0x1d,
            b'L',
            self.margin_dots,
            0,
            0x1b,
            b'a',
            self.alignment,
            0x1b,
            b'r',
            self.is_red.into(),
        ];
        let cuts = "\x1dVA\x00".repeat(self.cut_count);
        [
            &setup,
            STYLES[self.style].as_bytes(),
            text.as_bytes(),
            cuts.as_bytes(),
        ]
        .concat()
    }
}

/// Each receipt that differs from `rows` in one thing about the row at `index`.
fn single_changes(rows: &[Row], index: usize) -> Vec<Vec<Row>> {
    let row = rows[index].clone();
    let mut changed_rows = vec![
        Row {
            word: (row.word + 1) % WORDS.len(),
            ..row
        },
        Row {
            alignment: (row.alignment + 1) % 3,
            ..row
        },
        Row {
            feed_dots: row.feed_dots + 1,
            ..row
        },
        Row {
            cut_count: row.cut_count + 1,
            ..row
        },
    ];
    // The margin does not move a line that is aligned right.
    if row.alignment != 2 {
        changed_rows.push(Row {
            margin_dots: row.margin_dots + 2,
            ..row
        });
    }
    if !row.is_symbol() {
        changed_rows.push(Row {
            style: (row.style + 1) % STYLES.len(),
            ..row
        });
        changed_rows.push(Row {
            is_red: !row.is_red,
            ..row
        });
    }

    let replaced = |with: &[Row]| [&rows[..index], with, &rows[index + 1..]].concat();
    let mut receipts = vec![replaced(&[]), replaced(&[row.clone(), row])];
    receipts.extend(changed_rows.into_iter().map(|row| replaced(&[row])));
    receipts
}

#[test]
fn masked_data_alone_passes_and_any_single_other_change_fails() {
    let snapshot = sale().masks([r"(?<hide>\d+)"]);
    for seed in 0..RECEIPTS {
        let mut rng = Rng::with_seed(seed);
        let rows: Vec<Row> = (0..4).map(|_| Row::random(&mut rng)).collect();
        let index = rng.usize(..rows.len());
        let mut job =
            |rows: &[Row]| -> Vec<u8> { rows.iter().flat_map(|row| row.bytes(&mut rng)).collect() };

        let mut files = Memory::default();
        snapshot
            .clone()
            .update(true)
            .run_in(&files, job(&rows))
            .unwrap();
        // This saves drawing a diff for each failure.
        files.is_read_only = true;
        for _ in 0..4 {
            let outcome = snapshot.run_in(&files, job(&rows)).unwrap();
            assert_eq!(
                outcome.status,
                SnapshotStatus::Passed,
                "seed {seed}: {rows:?}\n{}",
                outcome.message
            );
        }
        for changed in single_changes(&rows, index) {
            let outcome = snapshot.run_in(&files, job(&changed)).unwrap();
            assert_eq!(
                outcome.status,
                SnapshotStatus::Failed,
                "seed {seed}: {rows:?}\nto {changed:?}"
            );
        }
    }
}
