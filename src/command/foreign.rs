//! Recognises files that people mistake for receipt jobs, and that would print as garbage.

use super::labels;

/// This much of a file is enough to tell what it is.
pub(crate) const HEAD_BYTES: usize = 1024;

// What to advise for each kind of file.
const WRONG_DRIVER: &str =
    "print through the receipt printer's own driver or a raw queue, and capture that";
const NOT_SPOOLED_RAW: &str =
    "turn off the queue's advanced printing features, so that Windows spools RAW data";
const PICTURE: &str =
    "give the bytes that were sent to the printer, in which a picture is a raster image command";
const LABEL: &str = "use a label viewer, or have the client send receipt commands";
const FOR_HTTP: &str = "post it to the HTTP port, or give the document alone to render";
const PACKED: &str = "unpack it and give the job inside";
const CAPTURE: &str =
    "follow the stream to the printer in Wireshark, and save that as raw bytes or hex";

/// A kind of file that is no receipt job.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Foreign {
    /// This has its article, as in "a PNG picture".
    pub name: &'static str,
    pub advice: &'static str,
}

/// Whether a file whose first line or command is `opening` is worth giving to [`identify`].
pub(crate) fn may_open_with(opening: &[u8]) -> bool {
    #[rustfmt::skip]
    const OPENINGS: &[&[u8]] = &[
        b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"BM", b"II*", b"MM", b"RIFF", b"PK", b"\x1f",
        b"%PDF-", b"%!", b"@PJL", b"\x1b%-", b"\x1bE\x1b", b"\x1b&l", b"<?xml", b"<epos", b"<s:",
    ];
    let text = opening.trim_ascii_start();
    let mut openings = OPENINGS.iter();
    openings.any(|known| text.starts_with(known))
        || starts_like_zpl(text)
        || labels::may_open_with(text)
}

/// The kind of file, and what to advise, if it is not a job.
pub(crate) fn identify(bytes: &[u8]) -> Option<Foreign> {
    let head = &bytes[..bytes.len().min(HEAD_BYTES)];
    let text = head.trim_ascii_start();
    let has = |part: &[u8]| head.windows(part.len()).any(|window| window == part);
    let (name, advice) = match head {
        [0x89, b'P', b'N', b'G', ..] => ("a PNG picture", PICTURE),
        [0xff, 0xd8, 0xff, 0xc0..=0xfe, ..] => ("a JPEG picture", PICTURE),
        [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..] => ("a GIF picture", PICTURE),
        [b'B', b'M', _, _, _, _, 0, 0, 0, 0, _, _, 0, 0, ..] => ("a BMP picture", PICTURE),
        [b'I', b'I', b'*', 0, ..] | [b'M', b'M', 0, b'*', ..] => ("a TIFF picture", PICTURE),
        [b'R', b'I', b'F', b'F', _, _, _, _, rest @ ..] if rest.starts_with(b"WEBP") => {
            ("a WebP picture", PICTURE)
        }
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
        _ if labels::is_tspl(text) => ("a TSPL label", LABEL),
        _ if labels::is_cpcl(text) => ("a CPCL label", LABEL),
        _ if labels::is_epl(text) => ("an EPL label", LABEL),
        _ if text.starts_with(b"<") && has(b"<epos-print") => ("ePOS-Print XML", FOR_HTTP),
        _ if text.starts_with(b"<") && has(b"<StarWebPrint") => ("Star WebPRNT XML", FOR_HTTP),
        _ => return None,
    };
    Some(Foreign { name, advice })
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
