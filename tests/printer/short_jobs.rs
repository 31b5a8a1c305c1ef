//! Short jobs with no command that only one language has, made by a seeded generator.

use fastrand::Rng;
use tearoff::{Emulator, Language, Options, Receipt, render};

const WORDS: &[&[u8]] = &[
    b"Ticket 7",
    b"Hi",
    b"A",
    b"Table 12, two covers",
    b"  Soup",
    b"(42)",
    b"$4.20",
    b"27 March",
    b"\tTea",
    b"\x90clair",
];
/// These may also stand after any command, but a digit would pass for its parameter.
const WORDS_WITH_DIGITS: &[&[u8]] = &[b"1 x Tea", b"0.50", b"12:30"];

/// Star commands that make no sense in ESC/POS, before any of [`WORDS`].
const STAR_TELLING: &[&[u8]] = &[
    b"\x1bE",
    b"\x1bF",
    b"\x1bW\x01",
    b"\x1bW\x00",
    b"\x1bW1",
    b"\x1bW0",
    b"\x1b$\x01",
    b"\x1b$0",
    b"\x1bP",
    b"\x1bg",
    b"\x1b:",
    b"\x1bp",
    b"\x1b4",
    b"\x1b5",
    b"\x0e",
    b"\x14",
    b"\x0f",
    b"\x1b\x0e",
    b"\x1b_\x01",
    b"\x1bh\x01",
    b"\x1bi\x01\x00",
    b"\x1bi\x01\x01",
    b"\x1bl\x02",
    b"\x1bQ\x28",
    b"\x1ba\x04",
    b"\x07",
    b"\x1e",
    b"\x1b0",
    b"\x1bz\x01",
];
/// These would pass for ESC/POS.
const STAR_SHARED: &[&[u8]] = &[
    b"",
    b"\x1b-\x01",
    b"\x1b-0",
    b"\x1bJ\x10",
    b"\x1ba\x01",
    b"\x1bR\x02",
];
const STAR_ENDINGS: &[&[u8]] = &[
    b"",
    b"\x1bd\x02",
    b"\x1bd\x00",
    b"\x1bd3",
    b"\x1ba\x02\x1bd\x01",
];

/// Right ESC/POS for the start of a line. Many of these are right in Star too.
const ESCPOS: &[&[u8]] = &[
    b"",
    b"\x1bE\x01",
    b"\x1bE\x00",
    b"\x1bE1",
    b"\x1bE0",
    b"\x1bE\xff",
    b"\x1bE\x08",
    b"\x1bG\x01",
    b"\x1b-\x01",
    b"\x1b-0",
    b"\x1bM\x00",
    b"\x1bM1",
    b"\x1bM\x01",
    b"\x1ba\x01",
    b"\x1ba\x02",
    b"\x1ba1",
    b"\x1bJ\x40",
    b"\x1bd\x01",
    b"\x1bd\x04",
    b"\x1b \x02",
    b"\x1bR\x02",
    b"\x1bt\x00",
    b"\x1bt\x02",
    b"\x1b$\x00\x00",
    b"\x1b$\x01\x01",
    b"\x1b$\x30\x00",
    b"\x1b$\x60\x00",
    b"\x1b2",
    b"\x1bD\x08\x10\x00",
    b"\x1bp0\x37\x79",
    b"\x1bp\x00\x19\xfa",
    b"\x1b%0",
    b"\x1bW\0\0\0\0\x40\x02\x40\0",
    b"\x1bL\x1bW\0\0\0\0\x40\x02\x40\0page\x0c",
];
const ESCPOS_ENDINGS: &[&[u8]] = &[
    b"",
    b"\x1bd\x02",
    b"\x1bd\x03\x1bi",
    b"\x1bi\0\0",
    b"\x1bm",
    b"\x1dV\x00",
    b"\x1bp\x00\x19\xfa",
];

fn seeds() -> std::ops::Range<u64> {
    0..std::env::var("TEAROFF_CASES").map_or(2000, |count| count.parse().unwrap())
}

fn pick(random: &mut Rng, pieces: &[&'static [u8]]) -> &'static [u8] {
    pieces[random.usize(..pieces.len())]
}

/// One or two of its lines start with a telling command.
fn star_job(random: &mut Rng) -> Vec<u8> {
    let mut job = pick(random, &[b"", b"\x1b@", b"\x1b@", b"\x10\x04\x01"]).to_vec();
    let mut lines = Vec::new();
    for _ in 0..random.usize(1..=2) {
        lines.push([pick(random, STAR_TELLING), pick(random, WORDS)].concat());
    }
    for _ in 0..random.usize(..2) {
        lines.push([pick(random, STAR_SHARED), pick(random, WORDS_WITH_DIGITS)].concat());
    }
    random.shuffle(&mut lines);
    if random.u8(..8) == 0 {
        // Before any text, this size cannot be a cut.
        lines = vec![b"\x1bi11Shop".to_vec()];
    }
    lines.push(b"Thanks".to_vec());
    for line in lines {
        job.extend(line);
        job.push(b'\n');
    }
    if random.u8(..4) == 0 {
        // Without its last line, the job may end inside an ESC/POS command.
        job.truncate(job.len() - b"Thanks\n".len());
    }
    job.extend(pick(random, STAR_ENDINGS));
    job
}

fn escpos_job(random: &mut Rng) -> Vec<u8> {
    let mut job = pick(random, &[b"", b"\x1b@", b"\x1b@", b"\x10\x04\x01"]).to_vec();
    for _ in 0..random.usize(1..=3) {
        for _ in 0..random.usize(..3) {
            job.extend(pick(random, ESCPOS));
        }
        let words = if random.bool() {
            WORDS
        } else {
            WORDS_WITH_DIGITS
        };
        if random.u8(..8) > 0 {
            job.extend(pick(random, words));
        }
        job.push(b'\n');
    }
    job.extend(pick(random, ESCPOS_ENDINGS));
    job
}

/// Also checks that the result is the same a byte at a time.
fn print(job: &[u8]) -> Receipt {
    let receipt = render(job, &Options::new());
    let mut printer = Emulator::new(&Options::new());
    job.chunks(1).for_each(|byte| printer.feed(byte));
    assert_eq!(printer.finish(), receipt, "{}", job.escape_ascii());
    receipt
}

fn names_the_flag(receipt: &Receipt) -> bool {
    let mut diagnostics = receipt.diagnostics.iter();
    diagnostics.any(|it| it.message.contains("--language"))
}

#[test]
fn a_short_star_job_is_read_as_star_or_gets_a_message_that_names_the_flag() {
    let mut missed = Vec::new();
    for seed in seeds() {
        let job = star_job(&mut Rng::with_seed(seed));
        let receipt = print(&job);
        if receipt.language != Language::Star && !names_the_flag(&receipt) {
            missed.push(job.escape_ascii().to_string());
        }
    }
    assert!(
        missed.is_empty(),
        "{} missed: {:#?}",
        missed.len(),
        &missed[..missed.len().min(12)]
    );
}

#[test]
fn a_short_escpos_job_prints_as_if_its_language_were_named() {
    let named = Options::new().language(Language::EscPos);
    let mut misread = Vec::new();
    for seed in seeds() {
        let job = escpos_job(&mut Rng::with_seed(seed));
        if print(&job) != render(&job, &named) {
            misread.push(job.escape_ascii().to_string());
        }
    }
    assert!(
        misread.is_empty(),
        "{} misread: {:#?}",
        misread.len(),
        &misread[..misread.len().min(12)]
    );
}

#[test]
fn one_command_that_takes_text_is_warned_of_and_two_decide() {
    for job in [
        &b"\x1b@\x1bETicket 7\n\x1bd\x02"[..],
        b"\x1b@\x1bW\x01Ticket 7\n\x1bd\x02",
    ] {
        let receipt = print(job);
        let said: Vec<_> = receipt
            .diagnostics
            .iter()
            .map(|it| (it.code, it.offset))
            .collect();
        assert_eq!(said, [("wrong-language", 2)]);
        assert!(names_the_flag(&receipt));
    }
    let receipt = print(b"\x1b@\x1bETicket 7\n\x1bW\x01Table 12\n\x1bd\x02");
    assert_eq!(receipt.text(), "Ticket 7\nTable 12\n[cut full]\n");
}
