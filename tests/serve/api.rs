//! The JSON API.

use serde_json::json;

use crate::harness::*;

#[test]
fn a_waiting_request_gets_the_next_job_with_its_summary() {
    let server = Server::start(&[]);
    let mut job = std::thread::scope(|scope| {
        let waiting = scope.spawn(|| server.job(1));
        server.print(&[&receipt("  Corner   Shop")[..], b"lost"].concat());
        waiting.join().unwrap()
    });
    assert_eq!(server.get("/api/jobs/1").json(), job);
    assert!(
        job["source"]
            .take()
            .as_str()
            .unwrap()
            .starts_with("127.0.0.1:")
    );
    assert!(job["time_ms"].take().is_u64());
    let expected = json!({"id": 1, "time_ms": null, "source": null, "title": "Corner Shop", "bytes": 25, "sheets": 1,
        "warnings": 1, "file": null, "save_error": null});
    assert_eq!(job, expected);
}

#[test]
fn the_history_keeps_the_newest_jobs_and_never_uses_an_id_again() {
    let server = Server::start(&["--history", "2"]);
    for line in ["one", "two", "three"] {
        server.print(&receipt(line));
    }
    assert_eq!(
        (server.ids(), server.get("/api/jobs/1").status),
        (vec![2, 3], 404)
    );
    assert_eq!(
        server.get("/api/jobs?after=2").json()["jobs"],
        json!([server.job(3)])
    );
    assert_eq!(server.request("DELETE", "/api/jobs", b"").status, 204);
    assert_eq!(server.get("/api/jobs/next?timeout=0").status, 204);
    server.print(&receipt("four"));
    assert_eq!(server.get("/api/jobs/next").json()["id"], 4);
}

#[test]
fn an_uploaded_dump_is_decoded_and_leaves_the_printer_alone() {
    let server = Server::start(&["--out", "out"]);
    server.set("paper_out", true);
    let answer = server.request(
        "POST",
        "/api/jobs?name=my%20sale.hex",
        b"1b 40 1b 74 10 80 0a",
    );
    assert_eq!(
        (answer.status, &answer.json()["source"]),
        (201, &json!("my sale.hex"))
    );
    assert_eq!(
        (server.text(1), server.file(1, "bin")),
        ("€\n".into(), b"\x1b@\x1bt\x10\x80\n".to_vec())
    );
    assert_eq!(file_names(&server.path("out")), [""; 0]);
    server.set("paper_out", false);
    server.print(b"\x80\n");
    assert_eq!(server.text(2), "Ç\n");
}

#[test]
fn a_wrong_request_is_explained_and_changes_nothing() {
    let server = Server::start(&[]);
    for (method, path, body, status, words) in [
        (
            "POST",
            "/api/sensors",
            r#"{"paper_out": true, "paper": true}"#,
            400,
            "there are paper_low, paper_out",
        ),
        (
            "POST",
            "/api/sensors",
            r#"{"paper_out": 1}"#,
            400,
            "true or false",
        ),
        ("POST", "/api/sensors", "paper_out", 400, "send an object"),
        ("POST", "/api/jobs", "%PDF-1.7\n", 422, "PDF"),
        (
            "GET",
            "/api/jobs/next?timeout=-1",
            "",
            400,
            "seconds from 0 to 120",
        ),
        ("GET", "/api/jobs?after=x", "", 400, "the id of a job"),
        ("GET", "/api/jobs/7.png", "", 404, "no job"),
        ("GET", "/../Cargo.toml", "", 404, "nothing at"),
        ("PUT", "/api/jobs", "", 405, "does not take PUT"),
    ] {
        let answer = server.request(method, path, body.as_bytes());
        assert!(
            answer.status == status && answer.error().contains(words),
            "{path}: {}",
            answer.error()
        );
    }
    assert_eq!(
        (
            server.get("/api/sensors").json()["paper_out"].as_bool(),
            server.ids()
        ),
        (Some(false), vec![])
    );
}

#[test]
fn a_client_that_closes_its_sending_half_still_gets_its_answer() {
    let server = Server::start(&[]);
    let mut client = Till::to(&server.page_address);
    client.send(b"GET /api/jobs/next?timeout=50 HTTP/1.1\r\nHost: localhost\r\n\r\n");
    client.0.shutdown(std::net::Shutdown::Write).unwrap();
    server.print(&receipt("awaited"));
    assert!(
        String::from_utf8(client.read_rest())
            .unwrap()
            .contains("awaited")
    );
}
