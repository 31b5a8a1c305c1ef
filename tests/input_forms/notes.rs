//! What the command says about the form in which it read a file.

use std::fs;
use std::path::Path;
use std::process::Command;

use fastrand::Rng;

use crate::generated::case_count;
use crate::receipts;

/// Runs tearoff, which must not refuse its input, and gives its output and its messages.
fn run(arguments: &str, path: &Path) -> (String, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tearoff"));
    let output = command
        .args(arguments.split(' '))
        .arg(path)
        .output()
        .unwrap();
    let [text, messages] = [output.stdout, output.stderr].map(|it| String::from_utf8(it).unwrap());
    assert!(
        matches!(output.status.code(), Some(0 | 1)),
        "{messages:.2000}"
    );
    (text, messages)
}

fn render(dump: &[u8], form: &str) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("job.txt");
    fs::write(&path, dump).unwrap();
    run(&format!("render --format text -o - --input {form}"), &path)
}

#[test]
fn a_receipt_with_a_code_prints_as_raw_and_without_a_word() {
    for receipt in [
        "Cafe\nCard xxxxxxxxxxxxxxxx\nTotal 2.40\n",
        "Cafe\nVAT 10%1B 6%0A\nTotal 2.40\n",
        "Cafe\n(01)09501101530003<GS>(10)AB12<GS>(21)77\nTotal 2.40\n",
        "Cafe\nPaid to\n0x7c41e09ab35d28f6c1047be9a3d5f2086e1b94c3\nTotal 2.40\n",
        "Cafe\nTransaction\nB6C78BB9EA689E46F3DD42EEFCD30AFE\nTotal 2.40\n",
        "27 64 18 45 10\n13 22 39 51 72\n16 30 44 58 63\nBingo night\nTotal 2.00\n",
    ] {
        let outcome = render(receipt.as_bytes(), "auto");
        assert_eq!(outcome, (receipt.into(), String::new()));
    }
}

#[test]
fn a_passage_in_doubt_prints_and_the_advice_reads_it() {
    let paste = "The job is\nSGVsbG8gV29ybGQK\nIs that right?\n";
    let (text, messages) = render(paste.as_bytes(), "auto");
    assert_eq!(text, paste);
    assert!(
        messages.contains("line 2 may hold a job for --input base64"),
        "{messages}"
    );
    assert_eq!(render(paste.as_bytes(), "base64").0, "Hello World\n");
}

#[test]
fn a_notation_that_is_not_decoded_prints_and_is_named() {
    for (paste, name) in [
        ("^[@^[a^ABlue Door\n", "cat -v"),
        ("033 @ 033 a 001 B l u e\n", "od -c"),
        ("ESC @ ESC a 1\n", "a manual"),
        ("<ESC> @ <ESC> a 1\nThanks\n", "a manual"),
        ("job = chr(27) + '@'\n", "source code"),
    ] {
        let (text, messages) = render(paste.as_bytes(), "auto");
        assert_eq!(text, paste);
        assert!(
            messages.contains(name) && messages.contains("--input"),
            "{messages}"
        );
    }
}

#[test]
fn what_was_assumed_is_said() {
    let (_, messages) = render(b"\xff\xfe1\0b\x004\x000\0", "auto");
    assert!(
        messages.contains("read as hex text in UTF-16"),
        "{messages}"
    );
    let (text, messages) = render(b"\xef\xbb\xbf\x1b@Tea\n", "auto");
    assert_eq!(text, "Tea\n");
    assert!(messages.contains("byte order mark"), "{messages}");
}

#[test]
fn hardly_a_receipt_is_in_doubt() {
    let folder = tempfile::tempdir().unwrap();
    let count = case_count() / 10;
    for seed in 0..count {
        let receipt = receipts::receipt(&mut Rng::with_seed(seed), false);
        fs::write(folder.path().join(format!("{seed}.bin")), receipt).unwrap();
    }
    let (output, messages) = run("lint", folder.path());
    let all = output + &messages;
    let notes: Vec<&str> = all
        .lines()
        .filter(|it| it.contains("assumed-input"))
        .collect();
    println!(
        "{} of {count} were in doubt\n{}",
        notes.len(),
        notes.join("\n")
    );
    assert!(notes.len() as u64 <= count / 200);
}
