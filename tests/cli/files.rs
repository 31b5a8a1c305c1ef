//! Which files are read, and which are written.

use crate::support::*;

#[test]
fn a_dump_gives_a_picture_beside_it_with_or_without_the_subcommand() {
    let folder = Folder::with(&[("a/sale.bin", BLOCK), ("b.bin", BLOCK)]);
    folder.run("a/sale.bin").quiet();
    folder.run("render b.bin").quiet();
    assert_eq!(folder.list("a"), "sale.bin sale.png");
    assert_eq!(folder.read("a/sale.png"), folder.read("b.png"));
}

#[test]
fn piped_input_goes_to_standard_output() {
    let folder = Folder::with(&[]);
    assert!(folder.pipe(BLOCK, "").quiet().bytes.starts_with(b"\x89PNG"));
    assert_eq!(folder.pipe(b"Hi\n", "- --format text").quiet().out, "Hi\n");
    assert_eq!(folder.pipe(b"Hi\n", "--format text").quiet().out, "Hi\n");
    assert_eq!(folder.list(""), "");
}

#[test]
fn the_extension_picks_the_format_unless_one_is_named() {
    let folder = Folder::with(&[("a.bin", b"Hi\n")]);
    for arguments in [
        "a.bin -o x.txt",
        "a.bin -o x.json",
        "a.bin -o x.log --format text",
        "a.bin --format text",
    ] {
        folder.run(arguments).quiet();
    }
    assert_eq!(
        [
            folder.read("x.txt"),
            folder.read("x.log"),
            folder.read("a.txt")
        ],
        [b"Hi\n"; 3]
    );
    assert!(folder.read("x.json").starts_with(b"{\"version\":1,"));
    folder.run("a.bin -o x.jpg").expect(
        2,
        "x.jpg: the name must end in .png, .pdf, .svg, .txt or .json",
    );
}

#[test]
fn a_folder_is_searched_for_dumps_and_its_layout_kept() {
    let files = [
        "in/a.bin",
        "in/deep/b.prn",
        "in/notes.md",
        "in/.hidden.bin",
        "in/snapshots/c.bin",
    ]
    .map(|name| (name, BLOCK));
    let folder = Folder::with(&files);
    folder.run("in -o out/").expect(0, "passed over 1 file");
    assert_eq!(
        (&*folder.list("out"), &*folder.list("out/deep")),
        ("a.png deep", "b.png")
    );
    Folder::with(&[("in/notes.md", b"")])
        .run("in")
        .expect(2, "in: the folder has no dumps");
}

#[test]
fn two_inputs_never_share_an_output() {
    let folder = Folder::with(&[
        ("a/s.bin", b"A\n"),
        ("a/s.prn", b"P\n"),
        ("b/s.bin", b"B\n"),
    ]);
    folder
        .run("a/s.bin a/s.prn b/s.bin ./b/s.bin --format text -o out/")
        .quiet();
    assert_eq!(folder.list("out"), "s.bin.2.txt s.bin.txt s.prn.txt");
    assert_eq!(
        ["s.bin.txt", "s.prn.txt", "s.bin.2.txt"].map(|name| folder.read(&format!("out/{name}"))),
        [b"A\n", b"P\n", b"B\n"]
    );
    folder
        .run("a/s.bin b/s.bin -o one.png")
        .expect(2, "several dumps cannot share one output");
}

#[test]
fn an_input_is_never_overwritten() {
    let folder = Folder::with(&[("a.txt", b"\x1b@Hi\n"), ("s-001.png", BLOCK)]);
    folder.run("a.txt -o ./a.txt").expect(2, "this is an input");
    folder
        .run("s-001.png --split -o s.png")
        .expect(2, "this is an input");
    folder.run("a.txt --format text").quiet();
    assert_eq!(
        [
            folder.read("a.txt"),
            folder.read("s-001.png"),
            folder.read("a.txt.txt")
        ],
        [b"\x1b@Hi\n", BLOCK, b"Hi\n"]
    );
}

#[test]
fn split_writes_a_file_for_each_sheet_and_loses_no_event() {
    let folder = Folder::with(&[("s.bin", &[TWO_SHEETS, b"\x1bp\x00\x01\x01"].concat())]);
    folder.run("s.bin --split").quiet();
    folder.run("s.bin --split --format text -o words/").quiet();
    assert_eq!(
        ["s-001.png", "s-002.png"].map(|name| folder.picture(name).dimensions()),
        [(576, 30), (576, 60)]
    );
    assert_eq!(folder.read("words/s-001.txt"), b"one\n[cut full]\n");
    assert_eq!(
        folder.read("words/s-002.txt"),
        b"two\nthree\n[cut partial]\n[drawer pin 2]\n"
    );
    folder
        .run("s.bin --split -o -")
        .expect(2, "--split writes several files");
}

#[test]
fn one_bad_file_does_not_stop_the_rest() {
    let folder = Folder::with(&[("a.bin", BLOCK), ("b.bin", b"%PDF-1.7\n"), ("c.bin", BLOCK)]);
    folder
        .run("a.bin missing.bin b.bin c.bin")
        .expect(2, "missing.bin: cannot read the dump")
        .expect(2, "PDF");
    assert_eq!(folder.list(""), "a.bin a.png b.bin c.bin c.png");
}

#[test]
fn an_output_that_cannot_be_written_is_a_clear_error_and_leaves_nothing() {
    let folder = Folder::with(&[("a.bin", BLOCK)]);
    folder
        .run("a.bin -o nowhere/a.png")
        .expect(2, "nowhere/a.png: cannot write the output");
    folder
        .run("a.bin -o a.bin/")
        .expect(2, "cannot write the output");
    if cfg!(target_os = "linux") {
        folder
            .run("a.bin -o /dev/full")
            .expect(2, "No space left on device");
    }
    assert_eq!(folder.list(""), "a.bin");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_half_way_leaves_the_old_file() {
    let folder = Folder::with(&[("a.bin", &b"line\n".repeat(5000)), ("a.txt", b"old")]);
    let script = format!(
        "trap '' XFSZ; ulimit -f 1; exec {} a.bin -o a.txt",
        env!("CARGO_BIN_EXE_tearoff")
    );
    let output = std::process::Command::new("sh")
        .args(["-c", &script])
        .current_dir(folder.path(""))
        .output()
        .unwrap();
    assert_eq!(
        (
            output.status.code(),
            &*folder.list(""),
            &*folder.read("a.txt")
        ),
        (Some(2), "a.bin a.txt", &b"old"[..])
    );
}

#[test]
fn a_closed_pipe_is_not_an_error() {
    let folder = Folder::with(&[(
        "a.bin",
        &b"a long line of text for a short pipe\n".repeat(3000),
    )]);
    for arguments in [
        "a.bin -o - --format text",
        "a.bin -o - --format json",
        "dump a.bin",
    ] {
        let mut child = folder.command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]));
    }
}
