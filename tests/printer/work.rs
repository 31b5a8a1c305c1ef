//! The work limit passes any amount of real printing, and stops work that prints nothing.

use tearoff::{Limits, Options};

const CUT: &[u8] = b"\x1dVB\x00";

/// Whether the job passes a limit that is a 750th of the default.
///
/// Work that is paid for does not add up, so a job that passes this could be as long as any day's.
fn is_stopped(job: &[u8]) -> bool {
    let mut limits = Limits::default();
    limits.work = 1_000_000;
    tearoff::render(job, &Options::new().limits(limits)).was_stopped()
}

fn symbol_function(parameters: &[u8]) -> Vec<u8> {
    let length = (parameters.len() as u16).to_le_bytes();
    [b"\x1d(k", &length[..], parameters].concat()
}

fn symbol(kind: u8, data: &str) -> Vec<u8> {
    let store = symbol_function(&[&[kind, b'P', b'0'], data.as_bytes()].concat());
    [store, symbol_function(&[kind, b'Q', b'0'])].concat()
}

#[test]
fn tickets_with_any_kind_of_symbol_pay_for_themselves() {
    for kind in *b"0156" {
        for repeats in [1, 12] {
            let ticket = |number| symbol(kind, &format!("ticket {number:04} ").repeat(repeats));
            let job: Vec<u8> = (0..150).flat_map(ticket).collect();
            assert!(!is_stopped(&job), "symbol {kind}, {repeats} repeats");
        }
    }
}

#[test]
fn stored_logos_large_type_barcodes_and_pages_pay_for_themselves() {
    let define_logo = [
        b"\x1cq\x01\x30\x00\x10\x00".as_slice(),
        &[0xaa; 48 * 16 * 8],
    ]
    .concat();
    let tickets: [&[u8]; 4] = [
        b"\x1cp\x01\x00",
        b"\x1d!\x77A042\n",
        b"\x1dH\x02\x1dk\x02400638133393\x00",
        b"\x1bL\x1bW\x00\x00\x00\x00\x40\x02\x20\x03\x1bT\x01Seat 12\x0c",
    ];
    for ticket in tickets {
        let job = [define_logo.clone(), [ticket, CUT].concat().repeat(400)].concat();
        assert!(!is_stopped(&job), "{ticket:?}");
    }
}

#[test]
fn printing_does_not_pay_for_a_macro_or_for_endless_queries() {
    let idle_macro = [b"\x1d:", &b"\x1bE\x01".repeat(600)[..], b"\x1d:"].concat();
    assert!(is_stopped(
        &[idle_macro, b"\x1d^\x01\x00\x00text\n".repeat(20)].concat()
    ));

    let query = |dots| {
        [
            symbol_function(&[b'1', b'C', dots]),
            symbol_function(b"1R0"),
        ]
        .concat()
    };
    let queries = [query(2), query(3)].concat().repeat(40);
    let receipts = b"Tea 2.40\n".repeat(100);
    assert!(is_stopped(
        &[receipts, symbol(b'1', &"x".repeat(200)), queries].concat()
    ));
}
