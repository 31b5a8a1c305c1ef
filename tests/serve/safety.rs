//! Other web sites, and requests without bounds.

use crate::harness::*;

#[test]
fn only_the_servers_own_names_are_answered() {
    let server = Server::start(&["--allow-host", "till-printer"]);
    let status = |host: &str| {
        server
            .exchange(&format!("GET /api/jobs HTTP/1.1\r\nHost: {host}"), b"")
            .status
    };
    assert_eq!(
        ["localhost:9180", "127.0.0.1", "[::1]:80", "Till-Printer:1"].map(status),
        [200; 4]
    );
    assert_eq!(
        [
            "shop.example",
            "localhost.shop.example",
            "127.0.0.1.shop.example",
            "a@localhost",
            ""
        ]
        .map(status),
        [403; 5]
    );
    assert_eq!(server.exchange("GET /api/jobs HTTP/1.0", b"").status, 403);
}

#[test]
fn another_site_can_neither_read_nor_change_anything() {
    let server = Server::start(&[]);
    server.print(&receipt("private"));
    let status = |line: &str, header: &str| {
        server
            .exchange(
                &format!("{line} HTTP/1.1\r\nHost: localhost:9180\r\n{header}"),
                b"",
            )
            .status
    };
    for header in [
        "Origin: http://shop.example",
        "Origin: http://localhost:3000",
        "Origin: null",
        "Sec-Fetch-Site: cross-site",
        "Sec-Fetch-Site: same-site",
    ] {
        let lines = [
            "GET /api/jobs/1.png",
            "GET /page/state",
            "GET /",
            "POST /api/sensors",
            "DELETE /api/jobs",
        ];
        assert_eq!(lines.map(|line| status(line, header)), [403; 5], "{header}");
    }
    assert_eq!(
        status(
            "GET /api/jobs/1.png",
            "Origin: http://localhost:9180\r\nSec-Fetch-Site: same-origin"
        ),
        200
    );
    let link = "Sec-Fetch-Site: cross-site\r\nSec-Fetch-Dest: document";
    assert_eq!(
        [status("GET /", link), status("GET /api/jobs/1.txt", link)],
        [200, 403]
    );
}

#[test]
fn every_response_tells_the_browser_to_keep_it_to_itself() {
    let server = Server::start(&[]);
    for path in ["/", "/app.js", "/api/jobs", "/nothing"] {
        let head = server.get(path).head;
        for words in [
            "default-src 'none'",
            "frame-ancestors 'none'",
            "nosniff",
            "resource-policy: same-origin",
        ] {
            assert!(head.contains(words), "{path}: {head}");
        }
        assert!(!head.contains("access-control"));
    }
}

#[test]
fn a_web_request_to_the_printers_port_is_not_printed() {
    let server = Server::start(&[]);
    let request = [
        b"POST / HTTP/1.1\r\nHost: localhost\r\n\r\n",
        &receipt("spam")[..],
    ]
    .concat();
    assert!(
        server
            .connect()
            .send(&request)
            .read_rest()
            .starts_with(b"HTTP/1.1 400")
    );
    server.await_log("a web request came to the printer's port");
    server.print(b"POST OFFICE\n");
    assert_eq!(server.text(1), "POST OFFICE\n");
}

#[test]
fn huge_requests_are_refused_and_slow_ones_hold_nobody_up() {
    let server = Server::start(&["--max-job", "10"]);
    let mut slow = Till::to(&server.page_address);
    slow.send(b"GET / HT");
    let post = |header: &str, body| {
        server.exchange(
            &format!("POST /api/jobs HTTP/1.1\r\nHost: localhost\r\n{header}"),
            body,
        )
    };
    assert_eq!(post("Content-Length: 1000000000000", b"").status, 413);
    assert_eq!(
        post("Transfer-Encoding: chunked", b"b\r\n0123456789a\r\n").status,
        413
    );
    assert_eq!(
        post(&format!("Padding: {}", "x".repeat(66_000)), b"").status,
        431
    );
    assert_eq!(slow.read_rest(), b"");
}

#[test]
fn beyond_128_http_connections_a_request_waits_for_one_to_close() {
    let server = Server::start(&[]);
    let request = |path: &str| {
        let mut browser = Till::to(&server.page_address);
        browser.send(format!("GET {path} HTTP/1.1\r\nHost: localhost\r\n\r\n").as_bytes());
        browser
    };
    let _waiting: Vec<_> = (0..128)
        .map(|_| request("/api/jobs/next?timeout=100"))
        .collect();
    let mut late = request("/api/jobs");
    server.print(&receipt("ends the waiting"));
    assert!(
        String::from_utf8(late.read_rest())
            .unwrap()
            .contains("ends the waiting")
    );
}
