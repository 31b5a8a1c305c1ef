//! Clients that get in each other's way.

use std::io::Write;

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
fn a_client_that_stalls_inside_a_command_is_timed_out_with_a_warning() {
    let server = Server::start(SOON_IDLE);
    let mut stalled = server.connect();
    stalled.send(b"\x1b@\x1dv0\x00\x10\x00\x10\x00\xff");
    server.await_log("truncated-command");
    server.print(&receipt("next"));
    assert_eq!(server.text(2), printed("next"));
}

#[test]
fn a_client_that_trickles_gives_way_and_its_job_still_prints_whole() {
    let server = Server::start(NEVER_IDLE);
    let (mut slow, mut job) = (server.connect(), b"\x1b@slow\n\x1dr\x01".to_vec());
    assert_eq!(slow.ask(&job), 0);
    server.connect().send(&receipt("quick"));
    wait_until(|| {
        job.extend(b".\n");
        slow.send(b".\n");
        !server.ids().is_empty()
    });
    assert_eq!(slow.finish(), b"", "GS r was answered already");
    assert_eq!(server.text(1), printed("quick"));
    assert_eq!(
        (server.file(2, "png"), server.file(2, "bin")),
        (picture(&job), job)
    );
}

#[test]
fn a_job_that_gives_way_leaves_the_printer_as_it_found_it() {
    let server = Server::start(NEVER_IDLE);
    let earlier = b"\x1b-\x01";
    server.print(&[earlier, &b"underlined from here on\n"[..]].concat());
    let (mut slow, job) = (server.connect(), b"plain\n\x1bE\x01\x1ba\x01bold\n");
    slow.deliver(job);
    server.print(b"other\n");
    slow.finish();
    let expected = [&b"other\n"[..], job].map(|job| picture(&[earlier, job].concat()));
    assert_eq!([2, 3].map(|id| server.file(id, "png")), expected);
}

#[test]
fn a_client_that_rests_after_a_cut_gives_way_by_ending_its_job() {
    let server = Server::start(NEVER_IDLE);
    let mut resting = server.connect();
    resting.deliver(&receipt("one"));
    server.print(&receipt("two"));
    resting.send(&receipt("three")).finish();
    assert_eq!(
        [1, 2, 3].map(|id| server.text(id)),
        ["one", "two", "three"].map(printed)
    );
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
#[cfg(target_os = "linux")] // Others allow a process too few open files by default.
fn at_the_connection_limit_the_longest_silent_client_makes_room() {
    let server = Server::start(&[]);
    let mut silent: Vec<_> = (0..256).map(|_| server.connect()).collect();
    server.print(&receipt("late"));
    assert_eq!(server.text(1), printed("late"));
    assert_eq!(silent[0].read_rest(), b"");
    assert_eq!(silent[1].ask(POLL), 0x12);
}
