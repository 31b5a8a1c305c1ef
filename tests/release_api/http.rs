//! The flags of `tearoff serve`, and every route, parameter and key of its API.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::process::{Child, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};

use crate::command_line::{Folder, PRINTER_FLAGS};
use crate::json::assert_holds;
use crate::{SALE, SALE_TEXT, png_size};

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

struct Server {
    process: Child,
    printer_address: String,
    page_address: String,
    folder: Folder,
}

struct Response {
    status: u16,
    body: Vec<u8>,
}

impl Server {
    fn start(flags: &str) -> Self {
        let folder = Folder::new();
        let mut command = folder.command(&format!("serve --listen 127.0.0.1:0 --http 0 {flags}"));
        let mut process = command
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let mut lines = BufReader::new(process.stdout.take().unwrap()).lines();
        let mut address_after = |label| {
            let line = lines.next().unwrap().unwrap();
            line.strip_prefix(label)
                .unwrap()
                .trim_end_matches('/')
                .to_owned()
        };
        Self {
            printer_address: address_after("printer: "),
            page_address: address_after("page: http://"),
            process,
            folder,
        }
    }

    /// Sends bytes to the printer's port, and leaves the connection open.
    fn send(&self, bytes: &[u8]) -> TcpStream {
        let mut stream = TcpStream::connect(&self.printer_address).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        stream.write_all(bytes).unwrap();
        stream
    }

    /// `request` is a method and a path. HTTP/1.0 keeps the response free of chunks.
    fn request_to(&self, host: &str, request: &str, body: &[u8]) -> Response {
        let mut stream = TcpStream::connect(&self.page_address).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        let length = body.len();
        let head =
            format!("{request} HTTP/1.0\r\nHost: {host}\r\nContent-Length: {length}\r\n\r\n");
        stream.write_all(&[head.as_bytes(), body].concat()).unwrap();
        let mut response = Vec::new();
        stream.read_to_end(&mut response).unwrap();
        let head_length = response
            .windows(4)
            .position(|part| part == b"\r\n\r\n")
            .unwrap();
        Response {
            status: str::from_utf8(&response[9..12]).unwrap().parse().unwrap(),
            body: response.split_off(head_length + 4),
        }
    }

    fn request(&self, request: &str, body: &[u8]) -> Response {
        self.request_to(&self.page_address, request, body)
    }

    fn get(&self, path: &str) -> Vec<u8> {
        let response = self.request(&format!("GET {path}"), b"");
        assert_eq!(response.status, 200, "{path}");
        response.body
    }

    fn get_json(&self, path: &str) -> Value {
        parse(&self.get(path))
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

fn parse(body: &[u8]) -> Value {
    serde_json::from_slice(body).unwrap()
}

#[test]
fn a_job_from_the_network() {
    let server = Server::start("--out saved --history 10 --max-job 100000");
    assert_eq!(
        server.request("GET /api/jobs/next?timeout=0", b"").status,
        204
    );
    server.send(SALE).shutdown(Shutdown::Both).unwrap();

    let job = server.get_json("/api/jobs/next?after=0&timeout=50");
    let wanted =
        json!({"id": 1, "title": "Tea 2.40", "bytes": 15, "sheets": 1, "save_error": null});
    assert_holds(&job, &wanted);
    assert!(job["time_ms"].is_u64() && job["warnings"].is_u64());
    assert!(job["source"].as_str().unwrap().starts_with("127.0.0.1:"));
    assert!(job["file"].as_str().unwrap().ends_with("job-000001.bin"));
    assert_eq!(server.get_json("/api/jobs/1"), job);
    assert_eq!(server.get_json("/api/jobs")["jobs"], json!([job]));
    assert_eq!(server.get_json("/api/jobs?after=1")["jobs"], json!([]));

    assert_eq!(server.get("/api/jobs/1.bin"), SALE);
    assert_eq!(server.get("/api/jobs/1.txt"), SALE_TEXT.as_bytes());
    assert_eq!(png_size(&server.get("/api/jobs/1.png")), (576, 30));
    assert_eq!(
        server.get_json("/api/jobs/1.json")["sheets"][0]["cut"],
        "full"
    );
    assert_eq!(server.folder.read("saved/job-000001.bin"), SALE);
    assert_eq!(
        png_size(&server.folder.read("saved/job-000001.png")),
        (576, 30)
    );

    assert_eq!(server.request("DELETE /api/jobs", b"").status, 204);
    let gone = server.request("GET /api/jobs/1", b"");
    assert_eq!(gone.status, 404);
    assert!(parse(&gone.body)["error"].is_string());
}

#[test]
fn the_current_job() {
    let server = Server::start("--idle 3600");
    assert_eq!(server.request("GET /api/jobs/current", b"").status, 404);
    let _still_open = server.send(SALE);
    let start = Instant::now();
    while server.request("GET /api/jobs/current", b"").status != 200 {
        assert!(start.elapsed() < PATIENCE);
        std::thread::sleep(Duration::from_millis(10));
    }
    assert_eq!(server.get_json("/api/jobs/current")["sheets"], 1);
    assert_eq!(server.get("/api/jobs/current.txt"), SALE_TEXT.as_bytes());
    assert_eq!(server.get("/api/jobs/current.bin"), SALE);
    assert_eq!(png_size(&server.get("/api/jobs/current.png")), (576, 30));
    assert_eq!(server.get_json("/api/jobs/current.json")["dpi"], 203);
}

#[test]
fn an_upload_and_the_printer_flags() {
    let server = Server::start(&format!(
        "--idle 0.5 --allow-host till.test {PRINTER_FLAGS}"
    ));
    let created = server.request_to("till.test", "POST /api/jobs?name=hi.hex", b"1b 40 80 0a");
    assert_eq!(created.status, 201);
    assert_holds(
        &parse(&created.body),
        &json!({"id": 1, "source": "hi.hex", "file": null}),
    );
    assert_eq!(server.get("/api/jobs/1.txt"), "€\n".as_bytes());
    assert_eq!(server.request("POST /api/jobs", SALE).status, 201);
    assert!(!server.get("/").is_empty());
}

#[test]
fn sensors() {
    let server = Server::start("");
    for name in [
        "paper_low",
        "paper_out",
        "cover_open",
        "cutter_error",
        "drawer_open",
        "feed_button",
        "head_hot",
        "fatal_error",
    ] {
        assert_eq!(server.get_json("/api/sensors")[name], false);
        let response = server.request(
            "POST /api/sensors",
            json!({name: true}).to_string().as_bytes(),
        );
        assert_eq!(response.status, 200);
        assert_eq!(parse(&response.body)[name], true);
    }
    let mut paper_status = [0];
    server
        .send(b"\x10\x04\x04")
        .read_exact(&mut paper_status)
        .unwrap();
    assert_eq!(paper_status, [0x7e]);

    let refused = server.request("POST /api/sensors", br#"{"no such sensor": true}"#);
    assert!((400..500).contains(&refused.status));
    assert!(parse(&refused.body)["error"].is_string());
}
