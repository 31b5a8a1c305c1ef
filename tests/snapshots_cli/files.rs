//! Which files a run reads, writes and leaves alone.

use std::fs::File;
use std::time::SystemTime;

use crate::project::{Project, SALE};

const ACCEPTED: [&str; 2] = ["sale.png", "sale.txt"];
const AFTER_A_FAILURE: [&str; 5] = [
    "sale.diff.png",
    "sale.new.png",
    "sale.new.txt",
    "sale.png",
    "sale.txt",
];

#[test]
fn a_missing_snapshot_fails_until_it_is_accepted() {
    let project = Project::new();
    project
        .write("sale.bin", SALE)
        .run(&["test"])
        .exits(1)
        .says("there is no snapshot yet");
    assert_eq!(
        project.snapshot_files(),
        ["sale.diff.png", "sale.new.png", "sale.new.txt"]
    );
    project.run(&["accept"]).exits(0).says("accepted snapshots");
    assert_eq!(project.snapshot_files(), ACCEPTED);
    project.run(&["test"]).exits(0).says("1 receipt: 1 passed");
    project.run(&["accept"]).exits(0).says("nothing is pending");
}

#[test]
fn a_snapshot_is_the_picture_and_the_text_that_render_gives() {
    let project = Project::with_snapshot(&[SALE, SALE].concat(), &[]);
    project.run(&["sale.bin"]).exits(0);
    project.run(&["sale.bin", "--format", "text"]).exits(0);
    assert_eq!(
        project.picture("snapshots/sale.png"),
        project.picture("sale.png")
    );
    assert!(
        project
            .text("snapshots/sale.txt")
            .starts_with(&project.text("sale.txt"))
    );
}

#[test]
fn a_failure_leaves_the_snapshot_and_a_pass_clears_what_the_failure_left() {
    let project = Project::with_snapshot(SALE, &[]);
    let stored = || ["snapshots/sale.png", "snapshots/sale.txt"].map(|name| project.bytes(name));
    let before = stored();
    project
        .write("sale.bin", "Other\n")
        .run_with(&[("TEAROFF_UPDATE", "1"), ("CI", "false")], &["test"])
        .exits(1);
    assert_eq!(
        (project.snapshot_files(), stored()),
        (AFTER_A_FAILURE.map(String::from).into(), before)
    );
    project.write("sale.bin", SALE).run(&["test"]).exits(0);
    assert_eq!(project.snapshot_files(), ACCEPTED);
}

#[test]
fn in_ci_a_failure_leaves_only_the_diff_picture() {
    let project = Project::with_snapshot(SALE, &[]);
    project.write("sale.bin", "Other\n").run(&["test"]).exits(1);
    project.run_with(&[("CI", "true")], &["test"]).exits(1);
    assert_eq!(
        project.snapshot_files(),
        ["sale.diff.png", "sale.png", "sale.txt"]
    );
}

#[test]
fn updating_touches_only_what_has_changed() {
    let project = Project::with_snapshot(b"Tea\t1\n", &[]);
    let file = |name| {
        File::options()
            .write(true)
            .open(project.path(&format!("snapshots/{name}")))
            .unwrap()
    };
    let untouched = || {
        ACCEPTED.map(|name| {
            file(name).metadata().unwrap().modified().unwrap() == SystemTime::UNIX_EPOCH
        })
    };
    ACCEPTED
        .iter()
        .for_each(|name| file(name).set_modified(SystemTime::UNIX_EPOCH).unwrap());
    project
        .write("sale.bin", "Tea     1\n")
        .run(&["test", "--update"])
        .exits(0)
        .says("1 passed");
    assert_eq!(untouched(), [true, true]);
    project
        .write("sale.bin", b"Tea     1\n\x1dVA\x00")
        .run(&["test", "--update"])
        .exits(0)
        .says("1 updated");
    assert_eq!(untouched(), [true, false]);
}

#[test]
fn accept_takes_only_what_it_is_given() {
    let project = Project::new();
    project
        .write("a.bin", SALE)
        .write("b.bin", SALE)
        .write("deep/er/c.hex", "48 69 0a 1d 56 01")
        .run(&["test"])
        .exits(1)
        .says("3 failed");
    project.run(&["accept", "a.bin"]).exits(0);
    project.run(&["test"]).exits(1).says("1 passed, 2 failed");
    project.run(&["accept", "snapshots/b.new.png"]).exits(0);
    project.run(&["test"]).exits(1).says("2 passed, 1 failed");
    project
        .run(&["accept", "deep", "nowhere"])
        .exits(2)
        .says("nowhere: there is no such file");
    project.run(&["test"]).exits(0);
}

#[test]
fn half_a_pending_snapshot_is_not_accepted() {
    let project = Project::with_snapshot(SALE, &[]);
    project.write("sale.bin", "Other\n").run(&["test"]).exits(1);
    project
        .remove("snapshots/sale.new.png")
        .run(&["accept"])
        .exits(2)
        .says("sale.new.png is missing");
    project.write("sale.bin", SALE).run(&["test"]).exits(0);
}

#[test]
fn a_snapshot_whose_dump_is_gone_is_reported_and_its_leftovers_are_cleared() {
    let project = Project::with_snapshot(SALE, &[]);
    project.write("sale.bin", "Other\n").run(&["test"]).exits(1);
    project
        .remove("sale.bin")
        .write("tea.bin", SALE)
        .run(&["test", "--update"])
        .exits(0)
        .says("sale.png: this snapshot is orphaned");
    assert_eq!(
        project.snapshot_files(),
        ["sale.png", "sale.txt", "tea.png", "tea.txt"]
    );
}

#[test]
fn another_tools_snapshots_are_left_alone() {
    let project = Project::with_snapshot(SALE, &[]);
    project
        .write("web/snapshots/page.png", "theirs")
        .write("web/snapshots/page.diff.png", "theirs");
    project.run(&["test"]).exits(0).never_says("orphan");
    assert!(project.path("web/snapshots/page.diff.png").exists());
}

#[test]
fn finding_no_dumps_is_an_error_and_one_bad_dump_does_not_stop_the_rest() {
    Project::new()
        .run(&["test"])
        .exits(2)
        .says("the folder has no dumps");
    let project = Project::with_snapshot(SALE, &[]);
    project
        .run(&["test", "gone.bin", "sale.bin"])
        .exits(2)
        .says("gone.bin: cannot read")
        .says("1 passed");
}

#[test]
fn two_dumps_never_share_a_snapshot() {
    let project = Project::with_snapshot(SALE, &[]);
    project.write("sale.hex", "48 69 0a 1d 56 01");
    project
        .run(&["test", "--update", "sale.hex"])
        .exits(2)
        .says("sale.hex: it would share its snapshot with sale.bin");
    project
        .remove("sale.hex")
        .write("sale.new.bin", SALE)
        .run(&["test"])
        .exits(2)
        .says("must not end in .new")
        .says("1 passed");
}

#[test]
fn a_snapshot_outlasts_an_editor_a_windows_checkout_and_a_png_optimiser() {
    let project = Project::with_snapshot(b"Tea  \nTotal\n\n\x1dVA\x00", &[]);
    let lines: Vec<_> = project
        .text("snapshots/sale.txt")
        .lines()
        .map(|line| line.trim_end().to_owned())
        .collect();
    project.write(
        "snapshots/sale.txt",
        format!("\u{feff}{}", lines.join("\r\n")),
    );
    project
        .picture("snapshots/sale.png")
        .save(project.path("snapshots/sale.png"))
        .unwrap();
    project.run(&["test"]).exits(0);
    project.write("sale.bin", b"Tea  \n\x1bE\x01Total\n\n\x1dVA\x00");
    project
        .run(&["test"])
        .exits(1)
        .says("sale.bin:0x0009: 'Total' is now bold")
        .never_says("--- expected");
}

#[test]
fn a_receipt_that_prints_a_snapshots_record_is_still_a_receipt() {
    let job = b"--- tearoff snapshot, format 9 ---\ncut full 3\n\"[\\\n";
    Project::with_snapshot(job, &[]).run(&["test"]).exits(0);
}

#[test]
fn a_snapshot_that_cannot_be_used_is_a_failure_that_says_why_and_that_updating_mends() {
    let project = Project::with_snapshot(SALE, &[]);
    let png = project.bytes("snapshots/sale.png");
    let txt = project.text("snapshots/sale.txt");
    let mut huge = png.clone();
    huge[16..24].copy_from_slice(&[0, 0, 0x80, 0, 0, 0, 0x80, 0]);
    let checksum = crc32fast::hash(&huge[12..29]);
    huge[29..33].copy_from_slice(&checksum.to_be_bytes());
    for (name, bytes, cause) in [
        (
            "sale.png",
            &png[..png.len() / 2],
            "sale.png: the PNG is cut short",
        ),
        ("sale.png", &huge, "the PNG declares 32768x32768 dots"),
        ("sale.png", b"version https://git-lfs", "not a PNG file"),
        (
            "sale.txt",
            txt.replace("format 3", "format 4").as_bytes(),
            "format version 4, but this tearoff reads versions 1 to 3",
        ),
        (
            "sale.txt",
            txt.replace("cut full 60", "=======").as_bytes(),
            "line 12 cannot be read",
        ),
        ("sale.txt", b"Tea\n", "sale.txt is damaged"),
    ] {
        project
            .write(&format!("snapshots/{name}"), bytes)
            .run(&["test"])
            .exits(1)
            .says(cause);
        project
            .run(&["test", "--update"])
            .exits(0)
            .says("1 updated");
    }
    project
        .remove("snapshots/sale.txt")
        .run(&["test"])
        .exits(1)
        .says("sale.txt is missing");
}

#[test]
fn testing_and_diffing_never_write_the_nv_file() {
    let stores_a_logo = b"\x1cq\x01\x01\x00\x01\x00UUUUUUUU\x1cp\x01\x00";
    let project = Project::with_snapshot(stores_a_logo, &["--nv", "printer.nv"]);
    project
        .run(&["diff", "sale.bin", "sale.bin", "--nv", "printer.nv"])
        .exits(0);
    assert!(!project.path("printer.nv").exists());
}
