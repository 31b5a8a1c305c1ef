//! Clients that get in each other's way.

use std::io::Write;
use std::process::Command;

use crate::harness::*;

#[test]
fn jobs_that_arrive_interleaved_do_not_mix() {
    let server = Server::start(NEVER_IDLE);
    let (mut first, mut second) = (server.connect(), server.connect());
    for _ in 0..3 {
        first.deliver(b"a");
        second.deliver(b"b");
    }
    second
        .send(b"\n")
        .0
        .shutdown(std::net::Shutdown::Write)
        .unwrap();
    first.send(b"\n").finish();
    let mut texts = [server.text(1), server.text(2)];
    texts.sort();
    assert_eq!(texts, ["aaa\n", "bbb\n"]);
}

#[test]
fn a_client_that_stalls_inside_a_line_or_an_image_holds_nobody_up_and_loses_nothing() {
    let server = Server::start(SOON_IDLE);
    let job = b"Card payment APPROVED\n\x1dv0\x00\x01\x00\x02\x00\xff\x81";
    let mut stalled = server.connect();
    for (id, part) in [(1, &job[..13]), (2, &job[13..job.len() - 1])] {
        stalled.send(part);
        // This job ends by idling, which shows that the stalled one has been silent as long.
        let mut other = server.connect();
        other.send(&receipt("other"));
        assert_eq!(server.text(id), printed("other"));
    }
    stalled.send(&job[job.len() - 1..]);
    assert_eq!(server.file(3, "png"), picture(job));
}

#[test]
fn a_client_that_trickles_holds_nobody_up_and_its_job_prints_whole() {
    let server = Server::start(NEVER_IDLE);
    let (mut slow, mut job) = (server.connect(), b"\x1b@slow\n\x1dr\x01".to_vec());
    assert_eq!(slow.ask(&job), 0);
    server.print(&receipt("quick"));
    job.extend(b".\n");
    assert_eq!(slow.send(b".\n").finish(), b"", "GS r was answered already");
    assert_eq!(server.text(1), printed("quick"));
    assert_eq!(
        (server.file(2, "png"), server.file(2, "bin")),
        (picture(&job), job)
    );
}

#[test]
fn each_open_job_starts_from_the_last_finished_one_and_disturbs_no_other() {
    let server = Server::start(NEVER_IDLE);
    let earlier = b"\x1b-\x01";
    server.print(&[earlier, &b"underlined from here on\n"[..]].concat());
    let (mut slow, job) = (server.connect(), b"plain\n\x1bE\x01\x1ba\x01bold\n");
    slow.deliver(job);
    server.print(b"other\n");
    server.print(b"\x1b@");
    slow.send(b"still bold\n").finish();
    let expected = [
        picture(&[earlier, &b"other\n"[..]].concat()),
        picture(&[earlier, &job[..], b"still bold\n"].concat()),
    ];
    assert_eq!([2, 3].map(|id| server.file(id, "png")), expected);
}

#[test]
fn a_client_that_closes_without_reading_loses_nothing_to_a_hidden_status_request() {
    let server = Server::start(NEVER_IDLE);
    let mut job = b"\x1b@\x1dv0\x00\x48\x00\x68\x10".to_vec();
    job.extend(POLL);
    job.resize(10 + 72 * 0x1068, 0xaa);
    server.connect().send(&job);
    assert!(server.file(1, "bin") == job);
    assert_eq!(server.job(1)["warnings"], 0);
}

#[test]
fn a_connection_that_is_reset_says_so_on_its_job() {
    let server = Server::start(NEVER_IDLE);
    let mut till = server.connect();
    // Closing with a reply unread is what makes the system reset the connection.
    till.send(&[b"one\n", POLL].concat())
        .0
        .peek(&mut [0])
        .unwrap();
    drop(till);
    assert_eq!(server.text(1), "one\n");
    server.await_log("warning[connection-reset]");
}

#[test]
fn a_job_that_waits_its_turn_for_an_answer_is_not_taken_for_idle() {
    let server = Server::start(&["--idle", "2"]);
    let (mut slow, mut asking) = (server.connect(), server.connect());
    slow.deliver(b"\x1b@slow\n");
    asking
        .send(b"\x1b@before\n\x1dr\x01")
        .0
        .set_nonblocking(true)
        .unwrap();
    wait_until(|| {
        slow.send(b"\n");
        asking.0.peek(&mut [0]).is_ok()
    });
    asking.0.set_nonblocking(false).unwrap();
    assert_eq!(asking.send(b"after\n").finish(), [0]);
    assert!(
        server
            .ids()
            .into_iter()
            .any(|id| server.text(id) == "before\nafter\n")
    );
}

#[test]
fn a_client_that_never_reads_its_replies_holds_nobody_up() {
    let server = Server::start(&[]);
    let mut deaf = server.connect();
    // Each asks for 80 bytes of user memory: 10 MB in all, which is more than the sockets buffer.
    deaf.0
        .write_all(&b"\x1cg2\x00\x00\x00\x00\x00\x50\x00".repeat(125_000))
        .unwrap();
    assert_eq!(server.connect().ask(POLL), 0x12);
    server.print(&receipt("next"));
    assert_eq!(server.text(1), printed("next"));
}

#[test]
fn at_the_connection_limit_the_longest_silent_client_makes_room_and_that_is_logged() {
    // The server keeps 160 file handles for other uses, which leaves 10 for clients.
    let mut limited = Command::new("sh");
    limited.args(["-c", r#"ulimit -n 170; exec "$0" "$@""#, TEAROFF]);
    let server = Server::start_by(limited, &[]);
    let mut silent: Vec<_> = (0..10).map(|_| server.connect()).collect();
    server.print(&receipt("late"));
    assert_eq!(server.text(1), printed("late"));
    assert_eq!(silent[0].read_rest(), b"");
    assert_eq!(silent[1].ask(POLL), 0x12);
    server.await_log("the connection was evicted");
}
