//! What a user is told who types something slightly wrong.

use crate::support::*;

fn shop() -> Folder {
    Folder::with(&[("receipts/sale.bin", b"Tea\n")])
}

#[test]
fn a_mistyped_or_misplaced_subcommand_is_suggested_and_nothing_is_written() {
    for (typed, suggested) in [
        ("tset receipts", "`tearoff test receipts`"),
        ("Lint receipts", "`tearoff lint receipts`"),
        ("tset receipts --update", "`tearoff test receipts --update`"),
        (
            "--width 384 lnit receipts",
            "`tearoff lint --width 384 receipts`",
        ),
        (
            "--width 384 lint receipts",
            "`tearoff lint --width 384 receipts`",
        ),
        ("--update test receipts", "`tearoff test --update receipts`"),
        ("receipts lint", "`tearoff lint receipts`"),
        ("check receipts", "the subcommands are render, show"),
    ] {
        let folder = shop();
        folder.run(typed).expect(2, suggested);
        assert_eq!(folder.list("receipts"), "sale.bin", "{typed}");
    }
}

#[test]
fn a_dump_may_have_a_name_like_a_subcommands() {
    let folder = Folder::with(&[("tset", b"Tea\n"), ("lint/sale.bin", b"Tea\n")]);
    folder.run("tset lint").quiet();
    assert_eq!(folder.list("."), "lint tset tset.png");
}

#[test]
fn a_width_may_be_that_of_the_roll() {
    let folder = shop();
    for (flags, dots) in [
        ("--width 58mm", 384),
        ("--width 80MM --printer generic-58", 576),
        ("--width 58mm --printer epson-tm-t88v", 360),
        ("--width 80mm --printer epson-tm-t88v", 512),
    ] {
        folder.run(&format!("receipts {flags}")).quiet();
        assert_eq!(folder.picture("receipts/sale.png").width(), dots, "{flags}");
    }
    folder
        .run("receipts --width 58")
        .expect(0, "give the width as 58mm");
    folder
        .run("receipts --width 3in")
        .expect(2, "nor 58mm or 80mm");

    std::fs::write(folder.path("tearoff.toml"), "width = '58mm'").unwrap();
    folder.run("receipts").quiet();
    assert_eq!(folder.picture("receipts/sale.png").width(), 384);
}

#[test]
fn a_multibyte_set_given_as_a_code_page_points_to_the_right_flag() {
    shop()
        .run("receipts --codepage utf8")
        .expect(2, "--multibyte utf-8");
    shop()
        .run("receipts --codepage GBK")
        .expect(2, "--multibyte gb18030");
}

#[test]
fn lint_reports_every_dump_in_json() {
    let folder = Folder::with(&[("bad.bin", b"Tea"), ("good.bin", b"Tea\n")]);
    let report = folder
        .run("lint --format json bad.bin good.bin")
        .expect(1, "")
        .json();
    assert_eq!(report["files"][0]["file"], "bad.bin");
    assert_eq!(
        report["files"][0]["diagnostics"][0]["code"],
        "unprinted-data"
    );
    assert_eq!(report["files"][1]["diagnostics"], serde_json::json!([]));

    let report = folder
        .run("lint --format json gone.bin")
        .expect(2, "")
        .json();
    assert!(
        report["files"][0]["error"]
            .as_str()
            .unwrap()
            .contains("cannot read")
    );
}

#[test]
fn a_folder_run_counts_the_files_that_it_passed_over_but_not_its_own_outputs() {
    let folder = shop();
    for format in ["png", "text", "json", "png"] {
        folder.run(&format!("receipts --format {format}")).quiet();
    }
    for name in ["receipts/refund.dat", "receipts/void.txt"] {
        std::fs::write(folder.path(name), "Tea\n").unwrap();
    }
    for subcommand in ["render", "lint", "test --update"] {
        folder
            .run(&format!("{subcommand} receipts"))
            .expect(0, "passed over 2 files");
    }
}

#[test]
fn dump_says_what_a_carriage_return_does_on_this_printer() {
    let folder = Folder::with(&[
        ("cr.bin", b"Tea\r"),
        ("feeds.toml", b"auto_line_feed = true"),
    ]);
    assert!(folder.run("dump cr.bin").out.contains("which is ignored"));
    assert!(
        folder
            .run("dump cr.bin --printer feeds.toml")
            .out
            .contains("print the line and feed")
    );
}

#[test]
fn an_output_that_may_be_meant_as_a_folder_gets_a_note() {
    let folder = Folder::with(&[("sale.bin", BLOCK)]);
    folder
        .run("sale.bin -o pictures")
        .expect(0, "for a folder, end it in /");
    assert_eq!(folder.picture("pictures").height(), 30);
    folder.run("sale.bin -o pictures").quiet();
    folder.run("sale.bin -o other --format png").quiet();
}
