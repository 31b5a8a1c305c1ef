//! Where jobs begin and end.

use std::io::Write;

use crate::harness::*;

#[test]
fn a_job_ends_at_disconnect_and_is_what_render_makes_of_its_bytes() {
    let server = Server::start(NEVER_IDLE);
    let job = [POLL, &receipt("one"), b"two\nlost"].concat();
    server.print(&job);
    assert_eq!(server.text(1), "one\n[cut full]\ntwo\n");
    assert_eq!(server.file(1, "bin"), job);
    assert_eq!(server.file(1, "png"), picture(&job));
    assert_eq!(
        server.file(1, "json"),
        tearoff::render(&job, &tearoff::Options::new())
            .json()
            .as_bytes()
    );
}

#[test]
fn a_sheet_shows_as_soon_as_it_is_cut_and_a_short_pause_does_not_split_the_job() {
    let server = Server::start(NEVER_IDLE);
    let mut till = server.connect();
    till.deliver(&receipt("one")).send(b"tw");
    assert_eq!(
        server.get("/api/jobs/current.txt").body,
        printed("one").as_bytes()
    );
    assert_eq!(server.get("/api/jobs/next?timeout=0.3").status, 204);
    till.send(b"o\n").finish();
    assert_eq!(server.text(1), printed("one") + "two\n");
    assert_eq!(server.get("/api/jobs/current").status, 404);
}

#[test]
fn one_lasting_connection_makes_a_job_of_each_burst_however_often_it_polls() {
    let server = Server::start(SOON_IDLE);
    let mut till = server.connect();
    for id in 1..=3 {
        till.send(&receipt(&format!("sale {id}")));
        wait_until(|| {
            assert_eq!((till.ask(POLL), till.ask(b"\x1dr\x01")), (0x12, 0));
            server.ids().contains(&id)
        });
        assert_eq!(server.text(id), printed(&format!("sale {id}")));
    }
    assert_eq!(till.finish(), b"");
    assert_eq!(server.ids(), [1, 2, 3]);
}

#[test]
fn polls_make_no_job_but_a_drawer_pulse_does() {
    let server = Server::start(&[]);
    for poll in [
        POLL,
        b"\x1b@\x10\x04\x04",
        b"\x1dIB",
        b"\x05",
        b"\x1b\x06\x01",
        b"\x1da\x0f",
        b"\x1d(L\x02\x0000",
    ] {
        assert_ne!(server.print(poll), b"", "{poll:x?}");
    }
    server.print(b"");
    server.print(b"\x1bp\x00\x19\xfa");
    assert_eq!(
        (server.text(1), server.ids()),
        ("[drawer pin 2]\n".into(), vec![1])
    );
    assert!(
        server
            .get("/api/jobs/1.png")
            .error()
            .contains("fed no paper")
    );
}

#[test]
fn settings_last_across_connections_until_one_of_them_resets_the_printer() {
    let server = Server::start(&[]);
    server.print(b"\x1bt\x10\x1d!\x00");
    server.print(b"\x05");
    server.print(b"\x80\n");
    server.print(b"\x1b@");
    server.print(b"\x80\n");
    assert_eq!([server.text(2), server.text(3)], ["€\n", "Ç\n"]);
}

#[test]
fn each_job_is_read_in_its_own_language() {
    let server = Server::start(&[]);
    server.print(b"\x1b@\x1b\x1da\x00star\n\x1bd\x00");
    server.print(&receipt("epson"));
    assert_eq!(
        [server.text(1), server.text(2)],
        [printed("star"), printed("epson")]
    );
}

#[test]
fn a_job_past_the_size_limit_is_cut_off_with_an_error_and_the_next_prints() {
    let server = Server::start(&["--max-job", "1000"]);
    let mut till = server.connect();
    wait_until(|| till.0.write_all(&b"123456789\n".repeat(70)).is_err());
    assert_eq!(server.file(1, "bin"), b"123456789\n".repeat(100));
    server.await_log("raise --max-job");
    server.print(&receipt("next"));
    assert_eq!(server.text(2), printed("next"));
}

#[test]
fn a_job_stopped_by_a_printer_limit_still_gets_its_status() {
    let server = Server::start(&["--max-paper", "10", "--idle", "3600"]);
    let mut till = server.connect();
    till.send(&[&receipt("one")[..], b"a\nb\nc\nd\ne\n"].concat());
    wait_until(|| server.get("/api/jobs/current").status == 200);
    assert_eq!(till.ask(POLL), 0x12);
    till.finish();
    server.await_log("limit-exceeded");
}
