//! `--serial`.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;

use crate::harness::*;

const FLAGS: &[&str] = &["--serial", "tty", "--idle", "3600"];
const ONLINE: u8 = 0x12;
const OFFLINE_BIT: u8 = 0x08;

/// Opens the port as a shell would, without setting it up.
fn open(path: &Path) -> File {
    File::options().read(true).write(true).open(path).unwrap()
}

fn ask(port: &mut File, request: &[u8]) -> u8 {
    port.write_all(request).unwrap();
    let mut reply = [0];
    port.read_exact(&mut reply).unwrap();
    reply[0]
}

/// What a server says when it cannot have a port at `path`.
fn refusal(path: &Path) -> String {
    let output = Command::new(TEAROFF)
        .args(["serve", "--listen", "0", "--http", "0", "--serial"])
        .arg(path)
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    String::from_utf8(output.stderr).unwrap()
}

#[test]
fn every_byte_arrives_unchanged_however_often_the_port_is_opened() {
    let server = Server::start(FLAGS);
    // An image of 64 bytes by 1,024 rows, which holds every value and overfills the port's buffer.
    let mut job = b"POST /\n\x1dv0\x00\x40\x00\x00\x04".to_vec();
    job.extend((0..=255).cycle().take(64 * 1024));
    for id in 1..=3 {
        open(&server.path("tty")).write_all(&job).unwrap();
        assert_eq!(server.job(id)["source"], "tty");
        assert!(server.file(id, "bin") == job);
    }
}

#[test]
fn status_follows_the_sensors_and_a_held_job_outlives_its_client() {
    let server = Server::start(FLAGS);
    let mut port = open(&server.path("tty"));
    assert_eq!(ask(&mut port, POLL) & ONLINE, ONLINE);
    server.set("paper_out", true);
    port.write_all(&receipt("held")).unwrap();
    assert_eq!(ask(&mut port, POLL) & OFFLINE_BIT, OFFLINE_BIT);
    drop(port);
    assert_eq!(server.ids(), [0; 0]);
    server.set("paper_out", false);
    assert_eq!(server.text(1), printed("held"));
}

#[test]
fn a_reply_that_was_left_unread_does_not_reach_the_next_client() {
    let server = Server::start(FLAGS);
    server.set("paper_low", true);
    let mut port = open(&server.path("tty"));
    // The two replies are sent together, and only the first is read.
    ask(&mut port, &[&receipt("one")[..], POLL, POLL].concat());
    drop(port);
    server.job(1);
    let paper_near_end = 0x1e;
    let reply = ask(&mut open(&server.path("tty")), b"\x10\x04\x04");
    assert_eq!(reply, paper_near_end);
}

#[test]
fn a_job_ends_after_the_idle_time_while_the_port_stays_open() {
    let server = Server::start(&["--serial", "tty", "--idle", "0.2"]);
    let mut port = open(&server.path("tty"));
    for (id, line) in [(1, "one"), (2, "two")] {
        port.write_all(&receipt(line)).unwrap();
        assert_eq!(server.text(id), printed(line));
    }
}

#[test]
fn stopping_saves_the_open_job_and_removes_the_link() {
    let mut server = Server::start(&["--serial", "tty", "--idle", "3600", "--out", "out"]);
    let mut port = open(&server.path("tty"));
    port.write_all(b"unfinished\n").unwrap();
    assert_eq!(server.stop("TERM"), Some(0));
    let saved = fs::read(server.path("out/job-000001.bin")).unwrap();
    assert_eq!(saved, b"unfinished\n");
    assert_eq!(file_names(&server.path("")), ["log", "out"]);
}

#[test]
fn the_link_of_a_killed_server_is_taken_over_but_not_that_of_a_running_one() {
    let mut first = Server::start(FLAGS);
    let path = first.path("tty");
    assert!(refusal(&path).contains("another tearoff serve is using it"));
    open(&path).write_all(&receipt("first")).unwrap();
    assert_eq!(first.text(1), printed("first"));

    first.stop("KILL");
    let second = Server::start(&["--serial", path.to_str().unwrap()]);
    open(&path).write_all(&receipt("second")).unwrap();
    assert_eq!(second.text(1), printed("second"));
}

#[test]
fn nothing_else_at_the_path_is_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("file"), "mine").unwrap();
    fs::create_dir(path("folder")).unwrap();
    symlink(path("file"), path("link")).unwrap();
    symlink(path("nothing"), path("stale")).unwrap();
    let names = ["file", "folder", "link", "stale"];
    for name in names {
        let message = refusal(&path(name));
        assert!(
            message.contains("not a link that tearoff left"),
            "{message}"
        );
    }
    assert!(refusal(&path("missing/tty")).contains("a folder that you can write to"));
    assert_eq!(file_names(folder.path()), names);
    assert_eq!(fs::read(path("link")).unwrap(), b"mine");
    assert_eq!(fs::read_link(path("stale")).unwrap(), path("nothing"));
}
