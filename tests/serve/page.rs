//! What the page asks of the server: other drawings and formats of a job, and undoing Clear.

use tearoff::{Options, Profile, render};

use crate::harness::*;

const LONG_LINE: &str = "Thirty-two columns make this line wrap";

#[test]
fn a_job_is_drawn_again_on_another_printer_and_stays_as_it_was() {
    let server = Server::start(&["--width", "512"]);
    server.print(&receipt(LONG_LINE));
    let text = |query: &str| {
        let answer = server.get(&format!("/api/jobs/1.txt?{query}"));
        String::from_utf8(answer.body).unwrap()
    };
    let wrapped = printed("Thirty-two columns make this lin\ne wrap");
    assert_eq!(text("printer=generic-58"), wrapped);
    assert_eq!(text("width=384"), wrapped);
    assert_eq!(text("width=58mm"), wrapped);
    assert_eq!(text("printer=generic-58&width=576"), printed(LONG_LINE));
    assert_eq!(text(""), printed(LONG_LINE));

    let narrow = Options::new().printer(Profile::builtin("generic-58").unwrap());
    let png = server.get("/api/jobs/1.png?printer=generic-58").body;
    assert!(Some(png) == render(&receipt(LONG_LINE), &narrow).png());
    let summary = server.get("/api/jobs/1?printer=generic-58").json();
    assert_eq!(summary["id"], 1);
    assert_eq!(summary["warnings"], 1);
    assert_eq!(server.job(1)["warnings"], 0);
    assert_eq!(server.ids(), [1]);
}

#[test]
fn auto_undoes_the_servers_own_flag() {
    let server = Server::start(&["--language", "escpos", "--multibyte", "gb18030"]);
    server.print(b"\x1b\x1da\x00Star\n\x1bd\x02");
    server.print(b"\x1b@\x82\x82\n");
    let text = |path: &str| String::from_utf8(server.get(path).body).unwrap();
    assert_ne!(server.text(1), printed("Star"));
    assert_eq!(text("/api/jobs/1.txt?language=auto"), printed("Star"));
    assert_ne!(server.text(2), "éé\n");
    assert_eq!(text("/api/jobs/2.txt?multibyte=auto&input=auto"), "éé\n");
}

#[test]
fn an_upload_is_drawn_again_from_the_dump_as_it_came() {
    let server = Server::start(&[]);
    server.request("POST", "/api/jobs", b"1b 40 80 0a 41");
    for (query, expected) in [
        ("codepage=cp1252", "€\n"),
        ("flush=true", "Ç\nA\n"),
        ("input=raw&flush=true", "1b 40 80 0a 41\n"),
    ] {
        let answer = server.get(&format!("/api/jobs/1.txt?{query}"));
        assert_eq!(String::from_utf8(answer.body).unwrap(), expected);
    }
    server.request("POST", "/api/jobs?input=raw", b"%PDF-1.7\n");
    assert_eq!(server.get("/api/jobs/2.txt?width=384").body, b"%PDF-1.7\n");
}

#[test]
fn a_web_tills_job_is_drawn_again_as_the_xml_that_it_is() {
    let server = Server::start(&[]);
    let xml = format!(
        r#"<s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>
        <epos-print xmlns="http://www.epson-pos.com/schemas/2011/03/epos-print">
        <text>{LONG_LINE}&#10;</text></epos-print></s:Body></s:Envelope>"#
    );
    let path = "/cgi-bin/epos/service.cgi?devid=local_printer";
    server.request("POST", path, xml.as_bytes());
    assert_eq!(server.text(1), format!("{LONG_LINE}\n"));
    let redrawn = server.get("/api/jobs/1.txt?width=384").body;
    assert_eq!(redrawn, b"Thirty-two columns make this lin\ne wrap\n");
}

#[test]
fn a_wrong_choice_is_explained_and_no_file_can_be_chosen() {
    let server = Server::start(&[]);
    server.print(&receipt("one"));
    std::fs::write(server.path("mine.toml"), "width_dots = 384\n").unwrap();
    for (query, words) in [
        ("printer=generic-59", "generic-58"),
        ("printer=mine.toml", "is not known"),
        ("width=7", "give 8 to 4096"),
        ("width=wide", "not a whole number of dots, nor 58mm or 80mm"),
        ("input=hx", "one of auto, raw"),
        ("flush=1", "true or false"),
    ] {
        let answer = server.get(&format!("/api/jobs/1.png?{query}"));
        assert_eq!(answer.status, 400);
        assert!(answer.error().contains(words), "{}", answer.error());
    }
}

#[test]
fn the_pdf_and_svg_show_the_job_as_it_printed_after_an_earlier_ones_settings() {
    let server = Server::start(&["--printer", "epson-tm-u220"]);
    let red_and_centred = b"\x1br\x01\x1ba\x01";
    let job = [&b"one\n".repeat(20), CUT, b"two\n"].concat();
    server.print(red_and_centred);
    server.print(&job);
    let options = Options::new().printer(Profile::builtin("epson-tm-u220").unwrap());
    let expected = render(&[red_and_centred, &job[..]].concat(), &options);
    assert!(expected.sheets[0].red.is_some());
    assert!(Some(server.file(2, "pdf")) == expected.pdf());
    assert!(server.file(2, "svg") == expected.svg().unwrap().as_bytes());
    assert!(
        server
            .get("/api/jobs/2.pdf")
            .head
            .contains("application/pdf")
    );
    assert!(server.get("/api/jobs/1.svg").error().contains("no paper"));
}

#[test]
fn the_last_clear_can_be_undone_unless_the_jobs_were_deleted() {
    let server = Server::start(&["--history", "4"]);
    let post = |path: &str| assert_eq!(server.request("POST", path, b"").status, 204);
    for line in ["one", "two", "three"] {
        server.print(&receipt(line));
    }
    post("/page/clear?through=2");
    assert_eq!(server.ids(), [3]);
    assert_eq!(server.get("/api/jobs/2").status, 404);
    post("/page/undo-clear");
    assert_eq!(server.ids(), [1, 2, 3]);

    // Cleared jobs are the first to make room.
    post("/page/clear?through=3");
    server.print(&receipt("four"));
    server.print(&receipt("five"));
    post("/page/undo-clear");
    assert_eq!(server.ids(), [2, 3, 4, 5]);

    post("/page/clear?through=3");
    post("/page/clear?through=4");
    post("/page/undo-clear");
    assert_eq!(server.ids(), [4, 5]);

    post("/page/clear?through=4");
    server.request("DELETE", "/api/jobs", b"");
    post("/page/undo-clear");
    assert_eq!(server.ids(), [0; 0]);
}
