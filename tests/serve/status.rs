//! Replies, automatic status, and printing after a fault.

use crate::harness::*;

const STAR_START: &[u8] = b"\x1b@\x1b\x1da\x00";

#[test]
fn polls_follow_the_sensors_in_both_languages() {
    let server = Server::start(&[]);
    let (mut epson, mut star) = (server.connect(), server.connect());
    let mut statuses = || {
        (
            [1, 2, 3, 4].map(|kind| epson.ask(&[0x10, 0x04, kind])),
            [star.ask(b"\x05"), star.ask(b"\x04")],
        )
    };
    assert_eq!(statuses(), ([0x12; 4], [0x20, 0x10]));
    server.set("cover_open", true);
    assert_eq!(statuses(), ([0x1a, 0x16, 0x12, 0x12], [0x24, 0x10]));
    server.set("cover_open", false);
    server.set("paper_out", true);
    assert_eq!(statuses(), ([0x1a, 0x32, 0x12, 0x7e], [0x28, 0x1c]));
}

#[test]
fn others_are_answered_while_one_client_has_the_printer_and_never_twice() {
    let server = Server::start(NEVER_IDLE);
    let mut holder = server.connect();
    holder.deliver(b"\x1b@held\n");
    assert_eq!(server.print(b"\x1b@\x1dr\x01\x10\x04\x01"), [0, 0x12]);
    assert_eq!(
        server.connect().send(b"\x1b\x06\x01").read(),
        [0x23, 6, 0, 0, 0, 0, 0, 0, 0]
    );
    let (mut epson, mut star) = (server.connect(), server.connect());
    assert_eq!(epson.ask(&[&receipt("epson"), POLL].concat()), 0x12);
    assert_eq!(star.ask(&[STAR_START, b"star\n\x05"].concat()), 0x20);
    assert_eq!([holder.finish(), epson.finish(), star.finish()], [b""; 3]);
}

#[test]
fn jobs_sent_while_the_paper_is_out_print_in_order_on_recovery() {
    let server = Server::start(&[]);
    server.set("paper_out", true);
    for line in ["one", "two", "three"] {
        assert_eq!(server.connect().ask(&[&receipt(line), POLL].concat()), 0x1a);
        assert_eq!(server.connect().ask(b"\x1b@\x10\x04\x04"), 0x7e);
    }
    assert_eq!(server.ids(), [0; 0]);
    server.set("paper_out", false);
    assert_eq!(
        [1, 2, 3].map(|id| server.text(id)),
        ["one", "two", "three"].map(printed)
    );
    assert_eq!(
        [1, 2, 3].map(|id| server.job(id)["warnings"].as_u64()),
        [Some(0); 3]
    );
}

#[test]
fn a_half_closed_client_hears_that_its_job_printed_only_after_recovery() {
    let server = Server::start(&[]);
    server.set("cover_open", true);
    let mut till = server.connect();
    assert_eq!(
        till.ask(&[&receipt("one")[..], b"\x1dr\x01", POLL].concat()),
        0x1a
    );
    till.0.shutdown(std::net::Shutdown::Write).unwrap();
    server.set("cover_open", false);
    assert_eq!(till.read_rest(), [0]);
    assert_eq!(server.text(1), printed("one"));
}

#[test]
fn a_job_that_printed_before_the_fault_ends_during_it() {
    let server = Server::start(NEVER_IDLE);
    let mut till = server.connect();
    till.deliver(&receipt("one"));
    server.set("paper_out", true);
    assert_eq!(till.ask(POLL), 0x1a);
    till.finish();
    assert_eq!(server.job(1)["warnings"], 0);
}

#[test]
fn automatic_status_goes_to_the_connection_that_asked_also_after_its_job() {
    let server = Server::start(SOON_IDLE);
    let (mut watcher, mut other) = (server.connect(), server.connect());
    assert_eq!(
        watcher
            .send(&[&receipt("one")[..], b"\x1da\x0f"].concat())
            .read(),
        [0x10, 0, 0, 0]
    );
    server.job(1);
    other.deliver(&receipt("two"));
    server.set("cover_open", true);
    assert_eq!(watcher.read(), [0x38, 0, 0, 0]);
    server.set("cover_open", false);
    assert_eq!(watcher.read(), [0x10, 0, 0, 0]);
    watcher.deliver(b"\x1b@");
    server.set("paper_low", true);
    assert_eq!([watcher.finish(), other.finish()], [b""; 2]);
}

#[test]
fn star_automatic_status_follows_the_sensors() {
    let server = Server::start(&[]);
    let mut watcher = server.connect();
    watcher.ask(b"\x1b\x1ea\x01\x05");
    server.set("paper_out", true);
    assert_eq!(watcher.read(), [0x23, 6, 0x08, 0, 0, 0x0c, 0, 0, 0]);
}

#[test]
fn star_progress_marks_are_counted_across_connections() {
    let server = Server::start(&[]);
    server.print(&[STAR_START, b"one\n\x17"].concat());
    assert_eq!(server.print(b"\x1b\x06\x01")[7], 2);
}

#[test]
fn a_host_can_clear_a_cutter_error_and_resume_or_drop_the_held_job() {
    for (way, text) in [(1, printed("held")), (2, String::new())] {
        let server = Server::start(&[]);
        server.set("cutter_error", true);
        let mut till = server.connect();
        till.deliver(&receipt("held"))
            .0
            .shutdown(std::net::Shutdown::Write)
            .unwrap();
        assert_eq!(server.get("/api/jobs/next?timeout=0.1").status, 204);
        assert_eq!(server.print(&[0x10, 0x05, way, 0x10, 0x04, 0x03]), [0x12]);
        assert_eq!(server.get("/api/sensors").json()["cutter_error"], false);
        server.print(&receipt("next"));
        let texts: String = server.ids().into_iter().map(|id| server.text(id)).collect();
        assert_eq!(texts, text + &printed("next"));
    }
}
