//! `--out`, `--nv`, and stopping.

use std::fs;
use std::process::Command;

use crate::harness::*;

#[test]
fn saved_jobs_never_replace_a_file_even_after_a_restart() {
    let first = Server::start(&["--out", "out"]);
    let out = first.path("out");
    fs::write(out.join("job-000001.png"), "mine").unwrap();
    fs::write(out.join("job-000002.bin"), "mine").unwrap();
    first.print(&receipt("one"));
    assert_eq!(first.job(3)["file"], "out/job-000003.bin");
    let second = Server::start(&["--out", out.to_str().unwrap()]);
    second.print(&receipt("two"));
    first.print(b"\x1bp\x00\x19\xfa");
    let (mine, one, two) = (b"mine".to_vec(), receipt("one"), receipt("two"));
    let expected = [
        ("job-000001.png", mine.clone()),
        ("job-000002.bin", mine),
        ("job-000003.bin", one.clone()),
        ("job-000003.png", picture(&one)),
        ("job-000004.bin", two.clone()),
        ("job-000004.png", picture(&two)),
        ("job-000005.bin", b"\x1bp\x00\x19\xfa".to_vec()),
    ];
    let found: Vec<_> = file_names(&out)
        .into_iter()
        .map(|name| (fs::read(out.join(&name)).unwrap(), name))
        .collect();
    assert_eq!(
        found,
        expected.map(|(name, contents)| (contents, name.to_owned()))
    );
}

#[test]
fn a_job_has_the_number_of_its_file_after_an_upload_and_after_a_restart() {
    let first = Server::start(&["--out", "out"]);
    first.print(&receipt("one"));
    first.request("POST", "/api/jobs", &receipt("uploaded"));
    first.print(&receipt("three"));
    assert_eq!(first.job(3)["file"], "out/job-000003.bin");

    let out = first.path("out");
    let second = Server::start(&["--out", out.to_str().unwrap()]);
    second.print(&receipt("four"));
    assert_eq!(second.get("/api/jobs/next").json()["id"], 4);
    let saved = fs::read(out.join("job-000004.bin")).unwrap();
    assert_eq!(saved, receipt("four"));
    assert_eq!(second.get("/api/jobs/3").status, 404);

    // The first server passes over the number that the second has used.
    first.print(&receipt("five"));
    assert_eq!(first.job(5)["file"], "out/job-000005.bin");
    assert_eq!(first.ids(), [1, 2, 3, 5]);
    assert_eq!(first.get("/api/jobs/4").status, 404);
}

#[test]
fn the_folder_is_ready_for_snapshot_tests_on_the_same_printer() {
    let server = Server::start(&[
        "--out",
        "out",
        "--printer",
        "generic-58",
        "--flush",
        "--nv",
        "printer.nv",
    ]);
    server.print(b"\x1cq\x01\x01\x00\x01\x00\xff\xff\xff\xff\xff\xff\xff\xff\x10\x04\x01");
    server.print(b"\x1bp\x00\x19\xfa");
    server.print(b"\x1cp\x01\x00Thirty-two columns make this line wrap");
    for flags in [&["--update"][..], &[]] {
        let mut test = Command::new(TEAROFF);
        let output = test
            .arg("test")
            .arg(server.path("out"))
            .args(flags)
            .env_remove("CI")
            .output()
            .unwrap();
        assert!(output.status.success(), "{output:?}");
    }
    let snapshot = fs::read_to_string(server.path("out/snapshots/job-000003.txt")).unwrap();
    assert_eq!(
        server.text(3),
        "[image 8x8]\nThirty-two columns make this lin\ne wrap\n"
    );
    assert!(snapshot.starts_with(&server.text(3)), "{snapshot}");
}

#[test]
fn a_signal_saves_what_has_arrived_held_jobs_included() {
    for signal in ["TERM", "INT", "HUP"] {
        let mut server = Server::start(&["--out", "out", "--idle", "3600"]);
        server.set("paper_out", true);
        server.connect().deliver(&receipt("held"));
        let mut open = server.connect();
        open.send(b"unfinished\n");
        assert_eq!(server.stop(signal), Some(0));
        let saved = |name: &str| fs::read(server.path("out").join(name)).unwrap();
        assert_eq!(saved("job-000001.png"), picture(&receipt("held")));
        assert_eq!(saved("job-000002.bin"), b"unfinished\n");
        assert_eq!(saved("job-000002.png"), picture(b"unfinished\n"));
    }
}

#[test]
fn a_stored_logo_survives_a_restart_even_after_a_crash() {
    let mut first = Server::start(&["--nv", "printer.nv"]);
    first.print(b"\x1cq\x01\x01\x00\x01\x00\xff\xff\xff\xff\xff\xff\xff\xff");
    first.stop("KILL");
    let second = Server::start(&["--nv", first.path("printer.nv").to_str().unwrap()]);
    second.print(b"\x1cp\x01\x00");
    assert_eq!(second.text(1), "[image 8x8]\n");
}

#[test]
fn a_disk_that_takes_no_more_is_reported_and_leaves_no_half_file() {
    // A limit on file size fails a write part of the way through, as a full disk does.
    let mut limited = Command::new("sh");
    limited.args(["-c", r#"ulimit -f 16; exec "$0" "$@""#, TEAROFF]);
    let mut server = Server::start_by(limited, &["--out", "out"]);
    let large = [receipt("large"), b"\x1bE\x00".repeat(10_000)].concat();
    server.print(&large);
    assert!(
        server.job(1)["save_error"]
            .as_str()
            .unwrap()
            .contains("free space")
    );
    server.await_log("error: out: cannot save the job");
    assert_eq!(server.file(1, "bin"), large);
    server.print(&receipt("small"));
    assert_eq!(
        file_names(&server.path("out")),
        ["job-000002.bin", "job-000002.png"]
    );
    assert_eq!(server.stop("TERM"), Some(2));
}

#[test]
fn what_keeps_the_server_from_starting_is_explained() {
    let other = Server::start(&[]);
    let (taken, file) = (other.printer_address.as_str(), other.path("log"));
    for (flags, words) in [
        (
            &["--listen", taken, "--http", "0"][..],
            "the port is in use; stop the program that has it, or give --listen",
        ),
        (
            &["--listen", "0", "--http", taken],
            "the port is in use; stop the program that has it, or give --http",
        ),
        (
            &["--listen", "127.0.0.1", "--http", "0"],
            "give --listen an address of this machine and a port",
        ),
        (
            &[
                "--listen",
                "0",
                "--http",
                "0",
                "--out",
                file.to_str().unwrap(),
            ],
            "cannot save jobs here",
        ),
        (
            &["--listen", "0", "--http", "0", "--idle", "0"],
            "give seconds above 0",
        ),
    ] {
        let output = Command::new(TEAROFF)
            .arg("serve")
            .args(flags)
            .output()
            .unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.code() == Some(2) && message.contains(words),
            "{flags:?}: {message}"
        );
    }
}

#[test]
fn render_beside_serve_shares_the_nv_file_and_neither_loses_the_others_graphics() {
    let server = Server::start(&["--nv", "printer.nv"]);
    let define = |key: &[u8]| [b"\x1d(L\x0c\x000C0", key, b"\x01\x08\x00\x01\x001\xff"].concat();
    let print = |key: &[u8]| [b"\x1d(L\x06\x000E", key, b"\x01\x01"].concat();
    let render = |job: &[u8]| {
        fs::write(server.path("job.bin"), job).unwrap();
        let mut command = Command::new(TEAROFF);
        command
            .arg(server.path("job.bin"))
            .args(["--format", "text", "-o", "-", "--nv"]);
        command
            .arg(server.path("printer.nv"))
            .output()
            .unwrap()
            .stdout
    };
    server.print(&define(b"S1"));
    render(&define(b"R1"));
    server.print(&[define(b"S2"), print(b"R1")].concat());
    assert_eq!(server.text(2), "[image 8x1]\n");
    let all = [print(b"S1"), print(b"S2"), print(b"R1")].concat();
    assert_eq!(render(&all), b"[image 8x1]\n".repeat(3));
}

#[test]
fn the_user_is_told_which_printer_the_saved_jobs_will_be_tested_with() {
    let first = Server::start(&["--out", "jobs", "--width", "58mm"]);
    first.await_log("tearoff.toml, so that `tearoff test` uses this printer");

    let second = Server::start(&["--out", first.path("jobs").to_str().unwrap()]);
    second.await_log("with width = \"58mm\", but this server has the default printer");
}

/// Runs tearoff in the server's folder, and returns its standard output and error.
fn run_beside(server: &Server, arguments: &[&str]) -> (String, String) {
    let mut command = Command::new(TEAROFF);
    command.args(arguments).current_dir(server.path(""));
    let output = command.env_remove("CI").output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (text(output.stdout), text(output.stderr))
}

/// Asserts that `render` and `test` read this job in `out` as the server did.
#[track_caller]
fn assert_read_again(server: &Server, out: &str, id: u64) {
    let served = server.text(id);
    let file = format!("{out}/job-{id:06}.bin");
    let (rendered, _) = run_beside(server, &[&file, "--format", "text", "-o", "-"]);
    assert_eq!(rendered, served);
    let (_, messages) = run_beside(server, &["test", out, "--update"]);
    assert!(!messages.contains("passed over"), "{messages}");
    let snapshot = server.path(&format!("{out}/snapshots/job-{id:06}.txt"));
    assert!(fs::read_to_string(snapshot).unwrap().starts_with(&served));
}

const HEX_TEXT: &str = "1b 40 48 69 0a\n";
const DOCUMENT: &str = "<epos-print xmlns=\"http://www.epson-pos.com/schemas/2011/03/epos-print\">\
    <text>Hi&#10;</text></epos-print>\n";

#[test]
fn a_saved_job_is_read_again_in_the_form_that_the_server_read() {
    let server = Server::start(&["--out", "out"]);
    server.print(HEX_TEXT.as_bytes());
    server.print(DOCUMENT.as_bytes());
    let envelope = format!(
        "<s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\">\
         <s:Body>{DOCUMENT}</s:Body></s:Envelope>"
    );
    server.request(
        "POST",
        "/cgi-bin/epos/service.cgi?devid=local_printer",
        envelope.as_bytes(),
    );
    assert_eq!(server.text(1), HEX_TEXT);
    assert!(server.text(2).starts_with("<epos-print"));
    assert_eq!(server.text(3), "Hi\n");
    (1..=3).for_each(|id| assert_read_again(&server, "out", id));

    // Only XML on the printer's port needs a file of settings, so older jobs are read rightly too.
    let mut names = file_names(&server.path("out"));
    names.retain(|name| name.ends_with(".toml"));
    assert_eq!(names, ["job-000002.toml"]);
    let as_hex = [
        "out/job-000001.bin",
        "--input",
        "hex",
        "--format",
        "text",
        "-o",
        "-",
    ];
    assert_eq!(run_beside(&server, &as_hex).0, "Hi\n");
}

#[test]
fn a_saved_job_keeps_the_language_and_character_set_of_the_job_before_it() {
    let server = Server::start(&[&["--out", "out"], SOON_IDLE].concat());
    let chinese = b"\xbb\xb6\xd3\xad\xb9\xe2\xc1\xd9\xd0\xbb\xd0\xbb\xbb\xdd\xb9\xcb\n";
    let cases: [(&[u8], &[u8], &str); 2] = [
        (
            b"\x1b\x1da\x00one\n",
            b"two\n\x1bd\x02",
            "two\n[cut full]\n",
        ),
        (chinese, b"\xb2\xe8\n", "茶\n"),
    ];
    for ((first, second, text), id) in cases.into_iter().zip([2, 4]) {
        let mut till = server.connect();
        till.send(first);
        server.job(id - 1);
        till.send(second).finish();
        assert_eq!(server.text(id), text);
        assert_read_again(&server, "out", id);
    }
}

#[test]
fn a_users_settings_are_left_alone_and_do_not_change_how_a_saved_job_is_read() {
    const SETTINGS: &str = "input = 'hex'\nlanguage = 'escpos'\n";
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("tearoff.toml"), SETTINGS).unwrap();
    fs::write(folder.path().join("mine.hex"), HEX_TEXT).unwrap();
    let out = folder.path().to_str().unwrap();
    let server = Server::start(&["--out", out, "--language", "star"]);
    server.print(b"\x1bETicket 7\n\x1bd\x02");
    assert_eq!(server.text(1), printed("Ticket 7"));
    assert_read_again(&server, out, 1);
    let read = |name| fs::read_to_string(folder.path().join(name)).unwrap();
    assert_eq!(read("tearoff.toml"), SETTINGS);
    assert!(read("snapshots/mine.txt").starts_with("Hi\n"));
}
