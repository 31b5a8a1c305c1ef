//! ePOS-Print and WebPRNT on the HTTP port, and which web sites may use them.

use std::fs;
use std::process::Command;

use crate::harness::{Answer, Server, TEAROFF, picture};

const EPOS: &str = "/cgi-bin/epos/service.cgi?devid=local_printer&timeout=60000";
const WEBPRNT: &str = "/StarWebPRNT/SendMessage";
const SHOP: &str = "https://shop.example";

fn sample(name: &str) -> Vec<u8> {
    fs::read(format!(
        "{}/fixtures/web/{name}.xml",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

fn post(server: &Server, path: &str, body: &[u8]) -> String {
    let answer = server.request("POST", path, body);
    assert_eq!(answer.status, 200);
    assert!(answer.head.contains("content-type: text/xml"));
    String::from_utf8(answer.body).unwrap()
}

#[track_caller]
fn assert_answers(server: &Server, body: &[u8], code: &str, status: u32) {
    let success = code.is_empty();
    let expected =
        format!(r#"<response success="{success}" code="{code}" status="{status}" battery="0""#);
    let answer = post(server, EPOS, body);
    assert!(answer.contains(&expected), "{answer}");
}

fn from_site(server: &Server, origin: &str, request: &str, more: &str, body: &[u8]) -> Answer {
    let head = format!(
        "{request} HTTP/1.1\r\nHost: {}\r\nOrigin: {origin}\r\nSec-Fetch-Site: cross-site\r\n\
         {more}Content-Length: {}",
        server.page_address,
        body.len()
    );
    server.exchange(&head, body)
}

#[test]
fn a_job_is_listed_and_saved_before_it_is_answered() {
    let server = Server::start(&["--out", "jobs"]);
    let job = sample("04-sdk-kitchen");
    let answer = post(&server, &format!("/p/7{EPOS}"), &job);
    assert!(answer.contains("<timeout>60000</timeout><printjobid>job-0042</printjobid>"));
    assert_eq!(server.ids(), [1]);
    assert_eq!(server.job(1)["title"], "TABLE 12");
    assert_eq!(server.file(1, "png"), picture(&job));
    let saved = server.path("jobs/job-000001.bin");
    assert_eq!(fs::read(&saved).unwrap(), job);

    let mut render = Command::new(TEAROFF);
    let output = render
        .arg("render")
        .arg(saved)
        .args(["--format", "text", "-o", "-"])
        .output();
    assert_eq!(
        String::from_utf8(output.unwrap().stdout).unwrap(),
        server.text(1)
    );
}

#[test]
fn codes_and_status_follow_the_sensors_and_nothing_is_held() {
    let server = Server::start(&["--printer", "epson-tm-m30"]);
    let status_request = sample("01-py-status");
    for (sensor, code, status) in [
        ("paper_low", "", 0x0f03_0012),
        ("drawer_open", "", 0x0f00_0016),
        ("paper_out", "EPTR_REC_EMPTY", 0x0f0f_0018),
        ("cover_open", "EPTR_COVER_OPEN", 0x0f00_0038),
        ("cutter_error", "EPTR_CUTTER", 0x0f00_0818),
        ("head_hot", "EPTR_AUTOMATICAL", 0x0f00_4018),
        ("fatal_error", "EPTR_UNRECOVERABLE", 0x0f00_2018),
        ("feed_button", "EX_TIMEOUT", 0x0f00_0258),
    ] {
        server.set(sensor, true);
        assert_answers(&server, &status_request, code, status);
        if !code.is_empty() {
            assert_answers(&server, &sample("02-py-receipt"), code, status);
        }
        server.set(sensor, false);
    }
    assert_answers(&server, &sample("07-sdk-japanese"), "", 0x0f00_0012);
    assert_eq!(server.ids(), [1]);
    assert!(server.text(1).contains("¥450"));
}

#[test]
fn a_forced_document_gets_past_an_offline_printer_only() {
    let server = Server::start(&[]);
    let pulse = sample("08-sdk-forced-pulse");
    assert_answers(&server, &pulse, "PrintSystemError", 0x10);
    server.set("cutter_error", true);
    assert_answers(&server, &pulse, "", 0x81a);
    assert!(server.text(1).contains("drawer"));
    let recovery = String::from_utf8(pulse)
        .unwrap()
        .replace("pulse", "recovery");
    assert_answers(&server, recovery.as_bytes(), "", 0x12);
}

#[test]
fn a_bad_request_gets_its_code_and_the_log_says_why() {
    let server = Server::start(&["--max-job", "1000"]);
    assert_answers(&server, &sample("11-py-invalid"), "SchemaError", 0);
    server.await_log("line 2, column 8, <logo>: align=\"align.center\" is not allowed");
    let marked = ["\u{feff}".as_bytes(), &sample("02-py-receipt")].concat();
    for body in [&marked[..], b"", b"\x1b@Hi\n", &sample("star-02-receipt")] {
        assert_answers(&server, body, "SchemaError", 0);
    }
    assert_answers(
        &server,
        &sample("04-sdk-kitchen"),
        "RequestEntityTooLarge",
        0,
    );
    let path = EPOS.replace("local_printer", "kitchen");
    assert!(post(&server, &path, &sample("02-py-receipt")).contains("DeviceNotFound"));
    assert_eq!(server.ids(), [0; 0]);
}

#[test]
fn a_document_shares_the_memory_but_not_the_settings_of_the_port() {
    let server = Server::start(&[]);
    server.print(b"\x1d(L\x0c\x000C001\x01\x08\x00\x01\x001\xf0\x1d!\x11Big\n");
    server.job(1);
    assert_answers(&server, &sample("03-py-image-logo"), "", 0x12);
    assert_eq!(server.job(2)["warnings"], 0);
    assert!(server.text(2).contains("8x1"));
    server.print(b"Next\n");
    assert_eq!(server.file(3, "png"), picture(b"\x1d!\x11Next\n"));
}

#[test]
fn webprnt_answers_with_stars_status() {
    let server = Server::start(&[]);
    let answer = |name| {
        post(&server, WEBPRNT, &sample(name))
            .replace("&lt;", "<")
            .replace("&gt;", ">")
    };
    let fine =
        "<Response><root><success>true</success><code>0</code><status>238600000000000000</status>";
    assert!(answer("star-01-connect").contains(fine));
    server.set("paper_out", true);
    let out = "<success>false</success><code>1100</code><status>23860800000C000000</status>";
    assert!(answer("star-03-image-raw").contains(out));
    server.set("paper_out", false);
    assert!(answer("star-02-receipt").contains(fine));
    assert_eq!(server.ids(), [1]);
    assert_eq!(server.job(1)["title"], "LANTERN BAKERY");
}

#[test]
fn only_named_sites_and_local_pages_may_print() {
    let server = Server::start(&["--allow-origin", "HTTPS://Shop.example:443/"]);
    let job = sample("09-odoo-shaped");
    let asking =
        "Access-Control-Request-Method: POST\r\nAccess-Control-Request-Headers: soapaction\r\n";
    for origin in [
        "http://shop.example",
        "https://shop.example:8443",
        "http://localhost.example",
        "null",
    ] {
        for method in ["OPTIONS", "POST"] {
            let answer = from_site(&server, origin, &format!("{method} {EPOS}"), asking, &job);
            assert_eq!(answer.status, 403, "{origin}");
            assert!(!answer.head.contains("access-control"));
        }
    }
    server.await_log("--allow-origin https://shop.example:8443");
    assert_eq!(server.ids(), [0; 0]);
    for origin in [SHOP, "http://localhost:8069", "http://[::1]:3000"] {
        let preflight = from_site(&server, origin, &format!("OPTIONS {EPOS}"), asking, b"");
        assert!(
            preflight
                .head
                .contains("access-control-allow-headers: soapaction")
        );
        let answer = from_site(&server, origin, &format!("POST {EPOS}"), "", &job);
        assert!(
            answer
                .head
                .contains(&format!("access-control-allow-origin: {origin}\r\n"))
        );
    }
    assert_eq!(server.ids(), [1, 2, 3]);
}

#[test]
fn only_named_sites_may_read_the_api_and_none_may_change_it() {
    let server = Server::start(&["--allow-origin", SHOP]);
    let status = |origin, request| from_site(&server, origin, request, "", b"{}").status;
    assert_eq!(status(SHOP, "GET /api/jobs"), 200);
    assert_eq!(status("http://localhost:8069", "GET /api/jobs"), 403);
    for request in [
        "POST /api/sensors",
        "POST /api/jobs",
        "DELETE /api/jobs",
        "GET /page/state",
    ] {
        assert_eq!(status(SHOP, request), 403, "{request}");
    }
}

#[test]
fn an_origin_that_is_none_is_refused_at_the_start() {
    for origin in [
        "*",
        "null",
        "shop.example",
        "https://shop.example/pos",
        "http://a:x",
    ] {
        let output = Command::new(TEAROFF)
            .args(["serve", "--allow-origin", origin, "--help"])
            .output();
        let said = String::from_utf8(output.unwrap().stderr).unwrap();
        assert!(
            said.contains("such as https://shop.example"),
            "{origin}: {said}"
        );
    }
}
