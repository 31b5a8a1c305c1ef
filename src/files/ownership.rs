//! Recognises the files that tearoff wrote, so that it replaces and removes no others.
//!
//! PNG, JSON and text carry no label that names tearoff, and those of the first release must be
//! recognised too. So they are known by details of how they are written. A file that another
//! program has saved again loses those details, and is then rightly taken for someone else's.

use std::path::Path;

use super::access::Files;
use crate::png::RED_PALETTE;

/// Whether the file is a picture of a receipt from tearoff's own PNG writer.
#[cfg(feature = "cli")]
pub(crate) fn is_our_png(path: &Path) -> bool {
    is_our_png_in(Files::Disk, path)
}

pub(crate) fn is_our_png_in(files: Files<'_>, path: &Path) -> bool {
    // The fixed parts of the file's start, each with its offset.
    const LANDMARKS: [(usize, &[u8]); 5] = [
        (0, b"\x89PNG\r\n\x1a\n\0\0\0\x0dIHDR"),
        // One bit of grey a pixel, not interlaced.
        (24, &[1, 0, 0, 0, 0]),
        (33, b"\0\0\0\x09pHYs"),
        // The resolution is in dots a metre.
        (49, &[1]),
        // The pixels come next, behind a zlib header that few encoders choose.
        (58, b"IDAT\x78\x5e"),
    ];
    const WIDTH_OFFSET: usize = 16;
    const FIRST_BLOCK_OFFSET: usize = 64;
    const PALETTE_OFFSET: usize = 58;

    let start = files.first_bytes(path, 80);
    // A picture with red in it is known by its palette, which stands where the pixels would.
    let palette = [b"PLTE", RED_PALETTE.as_flattened()].concat();
    if start
        .get(PALETTE_OFFSET..)
        .is_some_and(|rest| rest.starts_with(&palette))
    {
        return true;
    }

    let Some(&block) = start
        .get(FIRST_BLOCK_OFFSET..)
        .and_then(<[u8]>::first_chunk)
    else {
        return false;
    };
    let has_landmarks = LANDMARKS
        .iter()
        .all(|&(offset, bytes)| start[offset..].starts_with(bytes));
    let width = u32::from_be_bytes(std::array::from_fn(|index| start[WIDTH_OFFSET + index]));
    has_landmarks && is_our_deflate_block(u32::from_le_bytes(block), width)
}

/// Looks at the first 32 bits of a deflate block (RFC 1951, 3.2.4 and 3.2.7).
fn is_our_deflate_block(bits: u32, width_dots: u32) -> bool {
    const STORED: u32 = 0;
    const DYNAMIC_CODES: u32 = 2;
    let field = |first_bit: u32, bit_count: u32| (bits >> first_bit) & ((1 << bit_count) - 1);

    match field(1, 2) {
        // Other encoders shorten the three code tables to the part in use, and abbreviate them
        // with the repeat code. Ours always gives them in full, and never uses that code.
        DYNAMIC_CODES => {
            let literal_codes = field(3, 5) + 257;
            let distance_codes = field(8, 5) + 1;
            let length_codes = field(13, 4) + 4;
            let repeat_code_bits = field(17, 3);
            literal_codes == 286
                && distance_codes == 30
                && length_codes == 19
                && repeat_code_bits == 0
        }
        // Ours stores dithered pictures in whole rows, unless the block is as long as it can be.
        STORED => {
            let length = field(8, 16);
            let row_bytes = 1 + width_dots.div_ceil(8);
            length == u32::from(u16::MAX) || length.is_multiple_of(row_bytes)
        }
        _ => false,
    }
}

/// Whether the file is a PDF whose first object names tearoff as its producer, and nothing else.
#[cfg(feature = "cli")]
pub(crate) fn is_our_pdf(path: &Path) -> bool {
    let start = Files::Disk.first_bytes(path, 64);
    start.starts_with(b"%PDF")
        && memchr::memmem::find(&start, b"1 0 obj\n<<\n  /Producer (tearoff)\n>>").is_some()
}

#[cfg(feature = "cli")]
pub(crate) fn is_our_svg(path: &Path) -> bool {
    const START: &[u8] = br#"<svg xmlns="http://www.w3.org/2000/svg" data-generator="tearoff" "#;
    Files::Disk.first_bytes(path, START.len() as u64) == START
}

/// Whether the file is the JSON output of `tearoff render`.
#[cfg(feature = "cli")]
pub(crate) fn is_our_json(path: &Path) -> bool {
    let start = Files::Disk.first_bytes(path, 4096);
    let start = String::from_utf8_lossy(&start);
    let Some((first_line, rest)) = start.split_once('\n') else {
        return false;
    };
    first_line.starts_with("{\"version\":1,\"printer\":") && rest.starts_with("\"sheets\":[")
}

#[cfg(feature = "cli")]
pub(crate) mod text {
    //! Text output may hold anything, so its mark is kept outside it, in its modification time.
    //!
    //! The digits below the millisecond are set to a fixed number. That leaves no second file
    //! behind, and any edit removes the mark, which is just when the file becomes the user's.

    use std::fs::{self, File};
    use std::io::{self, Read, Seek, SeekFrom};
    use std::path::Path;
    use std::time::{Duration, SystemTime};

    /// A multiple of 100, since Windows keeps times in steps of 100 ns.
    const MARK_NANOSECONDS: u32 = 738_300;

    /// Marks a text file that has just been written. Not every file system keeps such fine times,
    /// so a failure is no error.
    pub(crate) fn mark(path: &Path) {
        let try_marking = || {
            let modified = fs::metadata(path)?.modified()?;
            let marked = modified - below_millisecond(modified) + mark_duration();
            File::options().write(true).open(path)?.set_modified(marked)
        };
        if path.is_file() {
            _ = try_marking();
        }
    }

    /// Whether the file is an earlier text output, which `new_text` may replace.
    ///
    /// A file without the mark may have been copied, or written by the first release. It is taken
    /// for ours if it already holds `new_text`, or if it ends as only a receipt does.
    pub(crate) fn is_ours(path: &Path, new_text: &str) -> bool {
        let modified = fs::metadata(path).and_then(|metadata| metadata.modified());
        modified.is_ok_and(|time| below_millisecond(time) == mark_duration())
            || ends_like_a_receipt(path).unwrap_or(false)
            || super::Files::Disk.first_bytes(path, new_text.len() as u64 + 1)
                == new_text.as_bytes()
    }

    fn ends_like_a_receipt(path: &Path) -> io::Result<bool> {
        const LAST_LINES: [&str; 5] = [
            "[cut full]",
            "[cut partial]",
            "[drawer pin 2]",
            "[drawer pin 5]",
            "[beep]",
        ];
        const TAIL_BYTES: u64 = 32;

        let mut file = File::open(path)?;
        let length = file.metadata()?.len();
        file.seek(SeekFrom::Start(length.saturating_sub(TAIL_BYTES)))?;
        let mut tail = Vec::new();
        file.take(TAIL_BYTES).read_to_end(&mut tail)?;

        let tail = String::from_utf8_lossy(&tail);
        let last_line = tail
            .strip_suffix('\n')
            .and_then(|lines| lines.rsplit('\n').next());
        Ok(last_line.is_some_and(|line| LAST_LINES.contains(&line)))
    }

    fn below_millisecond(time: SystemTime) -> Duration {
        let since_epoch = time
            .duration_since(SystemTime::UNIX_EPOCH)
            .unwrap_or_default();
        Duration::new(0, since_epoch.subsec_nanos() % 1_000_000)
    }

    fn mark_duration() -> Duration {
        Duration::new(0, MARK_NANOSECONDS)
    }
}
