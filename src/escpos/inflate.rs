//! The graphics that Epson's Windows driver compresses with zlib.

use fdeflate::{BoundedDecompressionError, decompress_to_vec_bounded};

use crate::message::advice::Advice;
use crate::options::limits::Limit;
use crate::printer::{Printer, SentPicture};
use crate::receipt::diagnostic::Code;

const WORK_PER_INFLATED_BYTE: u64 = 8;
/// A stream of a few bytes still has its tables built.
const WORK_PER_STREAM: u64 = 10_000;

/// The dots of a compressed picture. If they cannot be had, this reports why.
pub(super) fn inflate(
    printer: &mut Printer,
    name: &str,
    packed: SentPicture<'_>,
) -> Option<Vec<u8>> {
    let length = packed
        .order
        .data_bytes(packed.width_dots, packed.height_dots);
    let journal = printer.journal_mut();
    if length as u64 > journal.limits().payload_bytes {
        journal.stop(Limit::Payload);
        return None;
    }
    journal.spend(WORK_PER_STREAM + length as u64 * WORK_PER_INFLATED_BYTE);
    // The spare byte tells a stream that is too long from one that just fits.
    let fault = match decompress_to_vec_bounded(packed.data, length + 1) {
        Ok(dots) if dots.len() == length => return Some(dots),
        Ok(dots) if dots.len() < length => {
            format!("inflate to only {} of {length} bytes", dots.len())
        }
        Err(BoundedDecompressionError::DecompressionError { .. }) => {
            "are no whole zlib stream".to_owned()
        }
        _ => format!("inflate to more than the {length} bytes of its size"),
    };
    journal.report(
        Code::OutOfRange,
        Advice::new(format!("{name} is void, as its compressed rows {fault}"))
            .fix("check the size, or send plain rows with a = 48"),
    );
    None
}
