//! Recognises files that people mistake for receipt jobs, and that would print as garbage.

use super::error::InputError;

// What to advise for each kind of file.
const NOT_RENDERED: &str = "give the bytes that were sent to the printer";
const WRONG_DRIVER: &str =
    "print through the receipt printer's own driver or a raw queue, and capture that";
const NOT_SPOOLED_RAW: &str =
    "turn off the queue's advanced printing features, so that Windows spools RAW data";
const LABEL: &str = "use a label viewer";
const PACKED: &str = "unpack it and give the job inside";
const CAPTURE: &str =
    "follow the stream to the printer in Wireshark, and save that as raw bytes or hex";

/// Fails if the bytes are a known kind of file other than a job. `reading` names the form that they
/// were decoded from, if any.
pub(super) fn refuse_foreign(bytes: &[u8], reading: Option<&str>) -> Result<(), InputError> {
    let Some((name, advice)) = identify(bytes) else {
        return Ok(());
    };
    let subject = match reading {
        Some(reading) => format!("read as {reading}, this is"),
        None => "this is".to_owned(),
    };
    Err(InputError::new(format!(
        "{subject} {name}, not an ESC/POS or Star job; {advice} \
         (--input raw prints the file as it is)"
    )))
}

pub(super) fn is_foreign(bytes: &[u8]) -> bool {
    identify(bytes).is_some()
}

/// The kind of file, and what to advise, if it is not a job.
fn identify(bytes: &[u8]) -> Option<(&'static str, &'static str)> {
    let head = &bytes[..bytes.len().min(1024)];
    let text = head.trim_ascii_start();
    let has = |part: &[u8]| head.windows(part.len()).any(|window| window == part);
    Some(match head {
        [0x89, b'P', b'N', b'G', ..] => ("a PNG picture", NOT_RENDERED),
        [0xff, 0xd8, 0xff, 0xc0..=0xfe, ..] => ("a JPEG picture", NOT_RENDERED),
        [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => ("a GIF picture", NOT_RENDERED),
        [b'B', b'M', _, _, _, _, 0, 0, 0, 0, _, _, 0, 0, ..] => ("a BMP picture", NOT_RENDERED),
        // An EMF spool file opens with its version, and then the size of its header, which is
        // small.
        [0, 0, 1, 0, 16..=255, _, 0, 0, ..] | [0, 0, 1, 0, _, 1..=16, 0, 0, ..] => {
            ("a Windows EMF spool file", NOT_SPOOLED_RAW)
        }
        [0, 0, 1, 0, ..] | [1, 0, 0, 0, ..] if has(b" EMF") => {
            ("a Windows EMF spool file", NOT_SPOOLED_RAW)
        }
        [b'P', b'K', 3, 4, ..] if has(b"FixedDoc") || has(b".fdseq") => {
            ("an XPS spool file", WRONG_DRIVER)
        }
        [b'P', b'K', 3, 4, ..] => ("a ZIP archive or an XPS spool file", PACKED),
        [0x1f, 0x8b, 8, ..] => ("a gzip archive", PACKED),
        [0xd4, 0xc3, 0xb2, 0xa1, ..] => ("a pcap network capture", CAPTURE),
        // The newer pcapng has its block type, a length, and then a byte order mark.
        [0x0a, 0x0d, 0x0d, 0x0a, _, _, _, _, rest @ ..]
            if rest.starts_with(b"\x4d\x3c\x2b\x1a") =>
        {
            ("a pcap network capture", CAPTURE)
        }
        [0x1b, b'E', 0x1b, b'&' | b'*', b'a'..=b'z', b'0'..=b'9', ..]
        | [0x1b, b'&', b'l', b'0'..=b'9', ..] => ("a PCL job for an office printer", WRONG_DRIVER),
        _ if text.starts_with(b"@PJL")
            || head.starts_with(b"\x1b%-12345X")
            || head.starts_with(b"\x1bE\x1b%-12345X") =>
        {
            ("a PJL or PCL job for an office printer", WRONG_DRIVER)
        }
        _ if text.starts_with(b"%PDF-") => ("a PDF document", WRONG_DRIVER),
        _ if text.starts_with(b"%!PS") || head.starts_with(b"\x04%!") => {
            ("a PostScript document", WRONG_DRIVER)
        }
        _ if starts_like_zpl(text) && (has(b"^XA") || text.starts_with(b"~DG")) => {
            ("a ZPL label", LABEL)
        }
        _ if text.starts_with(b"SIZE ") && has(b"\nCLS") => ("a TSPL label", LABEL),
        _ if text.starts_with(b"<") && has(b"<epos-print") => ("ePOS-Print XML", NOT_RENDERED),
        _ => return None,
    })
}

/// Whether the text starts with a ZPL command, or with the preamble that Zebra's drivers write.
fn starts_like_zpl(text: &[u8]) -> bool {
    matches!(
        text,
        [b'^' | b'~', b'A'..=b'Z', ..]
            | [b'$', b'{', ..]
            | [b'C', b'T', b'~', ..]
            | [0x10, b'C', b'T', b'~', ..]
    )
}
