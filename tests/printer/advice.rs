//! Fixes are values, and those that have a place in the job cure it when they are applied.

use serde_json::{Value, json};
use tearoff::{Fix, Options, render};

/// The job with the first fix of its first diagnostic that has a place.
#[track_caller]
fn mended(job: &[u8]) -> Vec<u8> {
    let receipt = render(job, &Options::new());
    for fix in receipt.diagnostics[0].fixes() {
        let (offset, length, bytes) = match fix {
            Fix::Send {
                bytes,
                offset: Some(offset),
                ..
            } => (offset, 0, bytes),
            Fix::Remove { offset, length, .. } => (offset, length, Vec::new()),
            _ => continue,
        };
        let (before, after) = (&job[..offset as usize], &job[(offset + length) as usize..]);
        return [before, &bytes, after].concat();
    }
    panic!("no edit in {:?}", receipt.diagnostics[0]);
}

fn first_json(job: &[u8]) -> Value {
    let json: Value = serde_json::from_str(&render(job, &Options::new()).json()).unwrap();
    json["diagnostics"][0].clone()
}

#[test]
fn an_edit_cures_its_fault() {
    let cases: [(&[u8], &[u8]); 7] = [
        (b"\x1b@Thanks", b"\x1b@Thanks\n"),
        (b"lost\x1b@kept\n", b"lost\n\x1b@kept\n"),
        (b"a\x1ba\x01b\n", b"a\n\x1ba\x01b\n"),
        (b"\x1b@a\n\x1b\x7fb\n", b"\x1b@a\nb\n"),
        (b"\x1b@\x1bLpage\n", b"\x1b@\x1bLpage\n\x0c"),
        (b"\x1b@\x1b=\x00a\n", b"\x1b@\x1b=\x00\x1b=\x01a\n"),
        (b"\x1b@\x1dk\x04ABC\nb\n", b"\x1b@\x1dk\x04ABC\0\nb\n"),
    ];
    for (job, wanted) in cases {
        assert_eq!(mended(job), wanted);
        assert_eq!(render(wanted, &Options::new()).diagnostics, []);
    }
}

#[test]
fn json_has_the_cause_the_fixes_and_the_message_cut_at_each_option() {
    let found = first_json(b"--flush");
    let cause = "\"--flush\" was never printed: the job ended first";
    assert_eq!(found["cause"], cause);
    let flush = json!({"kind": "option", "name": "flush", "value": "true"});
    let feed = json!({"kind": "send", "bytes": [10], "offset": 7});
    assert_eq!(found["fixes"], json!([flush, feed]));
    let option = json!({"name": "flush", "value": "true", "verb": false});
    let rest = " prints it); end the line with a line feed";
    assert_eq!(found["parts"], json!([format!("{cause} ("), option, rest]));
}

#[test]
fn ranges_lengths_and_encodings_are_values() {
    let range = json!([{"kind": "parameter", "least": 0, "most": 2}]);
    assert_eq!(
        first_json(b"\x1b@\x1d!\0\x1ba\x07a\n\x1dVA\0")["fixes"],
        range
    );

    // The length of 13 counts 10 bytes of data, but there are 22.
    let qr = b"\x1d(k\x0d\x001P0https://example.com/ab\x1d(k\x03\x001Q0";
    let length = json!([{"kind": "length", "data_bytes": 22}]);
    assert_eq!(first_json(qr)["fixes"], length);

    let encode = json!({"kind": "encode", "encoding": "cp437"});
    assert_eq!(first_json("caf\u{e9}\n".as_bytes())["fixes"][0], encode);
}

#[test]
fn a_fault_in_a_macro_gives_no_edit_of_the_command_that_runs_it() {
    let receipt = render(b"\x1b@\x1d:\x1b\x7fa\n\x1d:\x1d^\x01\0\0", &Options::new());
    let [recorded, replayed] = &receipt.diagnostics[..] else {
        panic!("{:?}", receipt.diagnostics);
    };
    assert!(matches!(
        recorded.fixes()[0],
        Fix::Remove {
            offset: 4,
            length: 2,
            ..
        }
    ));
    assert!(matches!(replayed.fixes()[0], Fix::Other { .. }));
}
