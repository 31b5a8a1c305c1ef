//! Past a limit, the job stops, keeps what it printed, names the flag and exits with 2.

use crate::support::*;

#[track_caller]
fn stops(rest_of_job: &[u8], flag: &str, value: &str) {
    let folder = Folder::with(&[(
        "a.bin",
        &[b"\x1b@kept\n\x1dVA\x00", rest_of_job, b"lost\n"].concat(),
    )]);
    let flags = if value.is_empty() {
        String::new()
    } else {
        format!("{flag} {value}")
    };
    let outcome = folder
        .run(&format!("a.bin --format text -o - {flags}"))
        .expect(2, "error[limit-exceeded]")
        .expect(2, flag);
    assert!(outcome.out.starts_with("kept\n") && !outcome.out.contains("lost"));
    folder
        .run(&format!("a.bin --split {flags}"))
        .expect(2, flag);
    assert_eq!(folder.picture("a-001.png").height(), 30);
}

fn macro_run_endlessly(part: &[u8]) -> Vec<u8> {
    [
        b"\x1d:",
        &*part.repeat(2048 / part.len()),
        b"\x1d:",
        &b"\x1d^\xff\x00\x00".repeat(1000),
    ]
    .concat()
}

#[test]
fn a_command_that_declares_4_gib_is_refused_at_once() {
    stops(b"\x1d8L\xff\xff\xff\xff0p", "--max-payload", "");
}

#[test]
fn endless_paper_is_stopped() {
    stops(&b"\x1bd\xff".repeat(1000), "--max-paper", "2000");
    stops(
        &[b"\x1bLpage", &*b"\x1b\x0c".repeat(1000)].concat(),
        "--max-paper",
        "2000",
    );
    stops(&b"x\n\x1dVA\x00".repeat(100), "--max-sheets", "5");
}

#[test]
fn endless_work_is_stopped_with_ink_or_without() {
    stops(&macro_run_endlessly(b"\x1bE\x01"), "--max-work", "5000000");
    stops(&macro_run_endlessly(b"text\n"), "--max-work", "5000000");
    let new_level_and_size =
        b"\x1d(k\x03\x001E1\x1d(k\x03\x001R0\x1d(k\x03\x001E0\x1d(k\x03\x001R0";
    stops(
        &[
            b"\x1d(k\xd3\x071P0",
            &[b'7'; 2000][..],
            &new_level_and_size.repeat(1000),
        ]
        .concat(),
        "--max-work",
        "5000000",
    );
}

#[test]
fn endless_items_and_diagnostics_are_stopped() {
    stops(&b"W\x1b$\x00\x00".repeat(1000), "--max-items", "500");
    stops(&b"\x10\x04\x01".repeat(1000), "--max-items", "500");
    stops(
        &(3..40).flat_map(|n| [0x1b, b'a', n]).collect::<Vec<_>>(),
        "--max-diagnostics",
        "10",
    );
}

#[test]
fn a_whole_roll_of_100_metres_is_within_the_default_limits() {
    let job = b"a line\n\x1bd\xfe".repeat(105);
    let layout = Folder::with(&[]).pipe(&job, "--format json").quiet().json();
    assert_eq!(layout["sheets"][0]["height"], 105 * 255 * 30);
}

#[test]
fn split_lets_go_of_each_sheet_so_that_a_stream_may_be_longer_than_the_paper_limit() {
    let sheet = [&[0; 20_000][..], b"x\n\x1bd\x64\x1dVA\x00"].concat();
    let folder = Folder::with(&[("a.bin", &sheet.repeat(4))]);
    folder.run("a.bin --max-paper 500").expect(2, "--max-paper");
    folder.run("a.bin --max-paper 500 --split -o out/").quiet();
    assert_eq!(
        folder.list("out"),
        "a-001.png a-002.png a-003.png a-004.png"
    );
}

#[test]
fn events_that_wait_for_a_cut_count_as_held() {
    // Each chunk that is read has fewer drawer kicks than the limit, but together they have more.
    let job = [&[0; 1000][..], b"\x1bp\x00\x01\x01"].concat().repeat(200);
    let folder = Folder::with(&[("a.bin", &[b"\x1b@x\n\x1dVA\x00", &job[..]].concat())]);
    for format in ["text", "json"] {
        folder
            .run(&format!("a.bin --split --format {format} --max-items 100"))
            .expect(2, "--max-items");
    }
    folder.run("a.bin --split --max-items 100").quiet();
}

#[test]
fn dump_holds_only_a_piped_job_in_memory() {
    let job = [b"\x1b@x\n", &b"\x1bE\x00".repeat(20_000)[..]].concat();
    let folder = Folder::with(&[("a.bin", &job)]);
    let listing = folder.run("dump a.bin --max-payload 10000").quiet().out;
    assert_eq!(listing.matches("ESC E").count(), 20_000);
    folder
        .pipe(&job, "dump --max-payload 10000")
        .expect(2, "save it to a file");
    assert_eq!(folder.pipe(&job, "dump").quiet().out, listing);
}

#[test]
fn a_snapshot_may_have_half_of_the_items_counting_the_parts_that_masks_make() {
    let folder = Folder::with(&[("a.bin", b"a1b2c3\n")]);
    folder
        .run("test --update --mask [0-9] --max-items 11")
        .expect(2, "raise --max-items");
    assert_eq!(folder.list("."), "a.bin");
    folder
        .run("test --update --mask [0-9] --max-items 12")
        .expect(0, "");
}

#[cfg(unix)]
#[test]
fn a_limit_on_file_size_is_explained_and_leaves_no_temporary_file() {
    let logo = b"\x1cq\x01\x01\x00\x01\x00\xff\xff\xff\xff\xff\xff\xff\xff";
    let folder = Folder::with(&[("a.bin", b"Tea\n"), ("b.bin", b"Jam\n"), ("logo.job", logo)]);
    folder.run("test --update a.bin");
    std::fs::write(folder.path("a.bin"), b"Coffee\n").unwrap();
    for arguments in [
        "a.bin",
        "a.bin --split",
        "a.bin -o a.pdf",
        "a.bin --format text -o a.txt",
        "logo.job --nv printer.nv --format text -o -",
        "dump a.bin > listing",
        "diff a.bin b.bin -o diff.png",
        "test --update a.bin",
        "test --update b.bin",
        "test b.bin --junit junit.xml",
        "test b.bin --report report.html",
    ] {
        let output = std::process::Command::new("sh")
            .args(["-c", &format!("ulimit -f 0; exec \"$0\" {arguments}")])
            .arg(env!("CARGO_BIN_EXE_tearoff"))
            .current_dir(folder.path(""))
            .env_remove("CI")
            .env_remove("GITHUB_ACTIONS")
            .output()
            .unwrap();
        let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(2), "{arguments}: {said}");
        assert!(said.contains("ulimit -f"), "{arguments}: {said}");
        assert!(!folder.list("").contains(".tmp"), "{arguments}");
        assert!(!folder.list("snapshots").contains(".tmp"), "{arguments}");
    }
    assert!(folder.read("snapshots/a.txt").starts_with(b"Tea\n"));
}
