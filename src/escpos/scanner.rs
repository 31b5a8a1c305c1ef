//! Finds real-time commands as their bytes arrive.
//!
//! Like the scanner of a real printer, it knows nothing of where other commands begin and end, and
//! it removes nothing. So a sequence inside an image is obeyed, and also stays image data.

use super::command::RealTime;

const EOT: u8 = 0x04;
const ENQ: u8 = 0x05;
const DLE: u8 = 0x10;
const DC4: u8 = 0x14;
/// The bytes of `DLE DC4 8` that follow its DLE.
const DROP_BUFFERS: &[u8] = &[DC4, 8, 1, 3, 20, 1, 6, 2, 8];

#[derive(Clone, Debug, Default)]
pub(crate) struct RealTimeScanner {
    /// The bytes, from a DLE on, that may yet become a command.
    candidate: Vec<u8>,
}

/// A real-time command whose last byte has arrived.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FoundCommand {
    pub command: RealTime,
    pub length: usize,
    /// Where it ends in the bytes that were searched. It may have begun in earlier ones.
    pub end: usize,
}

enum ScanProgress {
    Complete(RealTime),
    Possible,
    RuledOut,
}

impl RealTimeScanner {
    /// Reads `bytes` up to the end of the next command, or all of them if there is none.
    pub fn find(&mut self, bytes: &[u8]) -> Option<FoundCommand> {
        let mut end = 0;
        while end < bytes.len() {
            if self.candidate.is_empty() {
                end += memchr::memchr(DLE, &bytes[end..])?;
                // Images are full of DLE bytes that lead nowhere, so those are passed over quickly.
                let next = bytes.get(end + 1);
                if next.is_some_and(|&next| !matches!(next, EOT | ENQ | DC4)) {
                    end += 1;
                    continue;
                }
            }
            let byte = bytes[end];
            self.candidate.push(byte);
            end += 1;
            match recognise(&self.candidate[1..]) {
                ScanProgress::Complete(command) => {
                    let length = self.candidate.len();
                    self.candidate.clear();
                    return Some(FoundCommand {
                        command,
                        length,
                        end,
                    });
                }
                ScanProgress::Possible => {}
                ScanProgress::RuledOut => {
                    self.candidate.clear();
                    // The byte that ruled one command out may begin the next.
                    if byte == DLE {
                        self.candidate.push(DLE);
                    }
                }
            }
        }
        None
    }
}

fn recognise(after_dle: &[u8]) -> ScanProgress {
    use ScanProgress::{Complete, Possible, RuledOut};
    match *after_dle {
        [EOT, kind @ 1..=4] => Complete(RealTime::Status(kind)),
        [ENQ, way @ 1..=2] => Complete(RealTime::Recover {
            drops_input: way == 2,
        }),
        [DC4, 1, drawer @ 0..=1, tenths @ 1..=8] => Complete(RealTime::Pulse {
            pin: if drawer == 0 { 2 } else { 5 },
            tenths,
        }),
        [DC4, 2, 1, 8] => Complete(RealTime::ShutDown),
        [DC4, 3, 0, 0, 0, 1, 0] => Complete(RealTime::StopBuzzer),
        [DC4, 3, 0..=7, _, count, on_tenths, off_tenths] => Complete(RealTime::Buzz {
            count,
            on_tenths,
            off_tenths,
        }),
        [DC4, 7, kind @ 1..=5] => Complete(RealTime::Report(kind)),
        [EOT | ENQ] | [DC4, 1 | 2 | 3 | 7] | [DC4, 1, 0..=1] | [DC4, 2, 1] => Possible,
        [DC4, 3, 0..=7, ref rest @ ..] if rest.len() < 4 && !rest.contains(&DLE) => Possible,
        _ if after_dle == DROP_BUFFERS => Complete(RealTime::DropBuffers),
        _ if DROP_BUFFERS.starts_with(after_dle) => Possible,
        _ => RuledOut,
    }
}
