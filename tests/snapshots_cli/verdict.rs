//! What passes, what fails, and what a failure says.

use crate::project::{Project, SALE, change, qr, raster};

#[test]
fn a_change_of_one_dot_is_caught() {
    let mut rows = [0x55; 16];
    let before = [b"Logo\n", &raster(&rows)[..]].concat();
    rows[7] ^= 1;
    let after = [b"Logo\n", &raster(&rows)[..]].concat();
    change(&before, &after, &[])
        .exits(1)
        .says("sale.bin:0x0005: the image differs in 1 dot\n");
}

#[test]
fn changed_words_are_shown_as_a_text_diff() {
    let ran = change(b"Tea 2.40\nTotal 2.40\n", b"Tea 2.40\nTotal 2.90\n", &[]).exits(1);
    ran.says("sale.bin:0x000f: '2.40' is now '2.90'")
        .says("\n Tea 2.40\n-Total 2.40\n+Total 2.90\n");
}

#[test]
fn a_change_that_leaves_the_words_is_put_in_words_with_its_offset() {
    for (after, sentence) in [
        (
            &b"Tea\n\x1b$\x0c\x00Total\nBye\n"[..],
            "0x0008: 'Total' moved 12 dots right",
        ),
        (
            b"Tea\n\x1b$\x01\x00Total\nBye\n",
            "0x0008: 'Total' moved 1 dot right",
        ),
        (
            b"Tea\n\x1bJ\x14Total\nBye\n",
            "0x0007: 'Total' moved 10 dots down",
        ),
        (
            b"Tea\n\x1bE\x01Total\x1bE\x00\nBye\n",
            "0x0007: 'Total' is now bold",
        ),
        (
            b"Tea\nTo\x1b-\x01tal\x1b-\x00\nBye\n",
            "0x0004: 'Total' is now underlined",
        ),
        (
            b"Tea\n\x1d!\x11Total\x1d!\x00\nBye\n",
            "0x0007: 'Total' is now size 2x2 instead of 1x1",
        ),
        (
            b"Tea\n\x1bM\x01Total\x1bM\x00\nBye\n",
            "0x0007: 'Total' is now in font B instead of A",
        ),
        (
            b"Tea\n\x1b{\x01Total\n\x1b{\x00Bye\n",
            "0x0007: 'Total' is now turned 180 degrees",
        ),
    ] {
        let ran = change(b"Tea\nTotal\nBye\n", after, &[]).exits(1);
        ran.says(&format!("sale.bin:{sentence}\n"))
            .never_says("'Bye'")
            .never_says("'Tea'");
    }
}

#[test]
fn more_blank_paper_at_the_end_is_named() {
    change(b"Tea\n", b"Tea\n\x1bJ\x14", &[])
        .exits(1)
        .says("the paper is 10 dots longer");
}

#[test]
fn a_changed_cut_fails() {
    change(b"Tea\n\x1dVA\x00", b"Tea\n\x1dVB\x00", &[])
        .exits(1)
        .says("the full cut is now a partial cut");
    change(b"Tea\n\x1dVA\x00", b"Tea\n", &[])
        .exits(1)
        .says("the full cut is gone");
    change(b"A\n\x1dVA\x00B\n", b"A\n\x1dVB\x00B\n", &[])
        .exits(1)
        .says("now a partial cut");
}

#[test]
fn a_changed_drawer_kick_fails() {
    let kick = b"Tea\n\x1bp\x00\x19\xfa";
    change(b"Tea\n", kick, &[])
        .exits(1)
        .says("sale.bin:0x0004: there is a new drawer kick on pin 2");
    change(kick, b"Tea\n", &[])
        .exits(1)
        .says("the drawer kick on pin 2 (50 ms on, 500 ms off) is gone");
    change(kick, b"Tea\n\x1bp\x01\x19\xfa", &[])
        .exits(1)
        .says("is now a drawer kick on pin 5");
    change(kick, b"Tea\n\x1bp\x00\x05\xfa", &[])
        .exits(1)
        .says("is now a drawer kick on pin 2 (10 ms on");
}

#[test]
fn changed_symbol_data_fails_even_where_the_dots_are_hidden() {
    change(&qr("order 1"), &qr("order 2"), &[])
        .exits(1)
        .says("the qr symbol now holds 'order 2' instead of 'order 1'");
    let in_two_halves = ["--mask-rect", "0,0,576,30", "--mask-rect", "0,30,576,300"];
    change(&qr("order 1"), &qr("order 2"), &in_two_halves)
        .exits(1)
        .says("qr 'order 1' is now qr 'order 2'");
}

#[test]
fn other_bytes_that_give_the_same_paper_pass() {
    let rows: Vec<u8> = (1..=32).collect();
    for (before, after) in [
        (&b"A\n\n\nB\n"[..], &b"A\n\x1bJ\x78B\n"[..]),
        (b"Tea\t2.40\n", b"\x1b@Tea     \x1bE\x002.40\n"),
        (b"\x1bE\x01Tea\n", b"\x1b!\x08Tea\n\x10\x04\x01"),
        (
            &raster(&rows),
            &[raster(&rows[..10]), raster(&rows[10..])].concat(),
        ),
    ] {
        change(before, after, &[]).exits(0).says("1 passed");
    }
}

#[test]
fn another_printer_is_named_even_if_the_dots_agree() {
    let project = Project::with_snapshot(b"Tea\n", &[]);
    project
        .run(&["test", "--printer", "elgin-i9"])
        .exits(1)
        .says("made for the printer generic-80, but this run uses elgin-i9");
    project
        .run(&["test", "--width", "384"])
        .exits(1)
        .says("the paper is now 384 dots wide instead of 576");
}

#[test]
fn a_job_without_paper_has_a_snapshot_without_a_picture() {
    let project = Project::with_snapshot(SALE, &[]);
    project
        .write("sale.bin", b"\x1bp\x00\x19\xfa")
        .run(&["test"])
        .exits(1);
    project.run(&["accept"]).exits(0);
    assert_eq!(project.snapshot_files(), ["sale.txt"]);
    project.run(&["test"]).exits(0);
    project
        .write("sale.bin", b"\x1bp\x01\x19\xfa")
        .run(&["test"])
        .exits(1)
        .says("pin 5");
}

#[test]
fn a_job_stopped_by_a_limit_is_neither_compared_nor_stored() {
    let project = Project::new();
    project
        .write("sale.bin", "line\n".repeat(20))
        .run(&["test", "--update", "--max-paper", "10"])
        .exits(2)
        .says("limit-exceeded");
    assert!(project.snapshot_files().is_empty());
}

#[test]
#[cfg(target_os = "linux")] // Others do not count mapped memory as data.
fn a_long_receipt_is_compared_without_a_copy_of_either_picture() {
    // Each picture takes 35 MB.
    let job = |line: &str| "\x1bd\x7f".repeat(128) + line;
    let mut limited = std::process::Command::new("sh");
    limited.args([
        "-c",
        r#"ulimit -d 135000; exec "$0" "$@""#,
        crate::project::TEAROFF,
    ]);
    let project = Project::with_snapshot(job("a\n").as_bytes(), &[]);
    project
        .write("sale.bin", job("b\n"))
        .run_by(limited, &[], &["test"])
        .exits(1)
        .says("'a' is now 'b'");
}

#[test]
fn a_warning_fails_only_a_strict_run() {
    let project = Project::with_snapshot(b"Tea\nunprinted", &[]);
    project
        .run(&["test"])
        .exits(0)
        .says("warning[unprinted-data]");
    project
        .run(&["test", "--strict"])
        .exits(1)
        .says("the job has warnings");
    project
        .run(&["test", "--strict", "--allow", "unprinted-data"])
        .exits(0);
}

#[test]
#[cfg(target_os = "linux")] // Others do not count mapped memory as data.
fn a_receipt_of_very_many_words_is_explained_in_bounded_memory() {
    // These 256,000 words could not all be described within the limit below.
    let words = ("a b c d ".repeat(8) + "\n").repeat(8_000);
    let job = |ending: &str| format!("\x1b@\x1bM\x01\x1b3\x00{words}{ending}last\n");
    let mut limited = std::process::Command::new("sh");
    let script = r#"ulimit -d 90000; exec "$0" "$@""#;
    limited.args(["-c", script, crate::project::TEAROFF]);
    Project::with_snapshot(job("").as_bytes(), &[])
        .write("sale.bin", job("extra\n"))
        .run_by(limited, &[], &["test"])
        .exits(1)
        .says("'extra' is new")
        .says("too long to describe whole");
}

#[test]
#[cfg(target_os = "linux")] // Others do not count mapped memory as data.
fn many_sheets_are_compared_without_a_copy_of_them() {
    // Each job has 900 sheets of 39 kB, or 35 MB in all.
    let job = "x\x1bd\x12\x1dVA\x00".repeat(900);
    let mut limited = std::process::Command::new("sh");
    let script = r#"ulimit -d 100000; exec "$0" "$@""#;
    limited.args(["-c", script, crate::project::TEAROFF]);
    Project::new()
        .write("a.bin", &job)
        .run_by(limited, &[], &["diff", "a.bin", "a.bin"])
        .exits(0);
}
