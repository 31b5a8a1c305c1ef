//! Spots real-time commands as their bytes arrive.
//!
//! Like the real one it knows nothing of command boundaries and removes nothing, so a sequence inside
//! an image is obeyed and also stays image data.

use super::command::RealTime;

const DLE: u8 = 0x10;

#[derive(Clone, Debug, Default)]
pub(crate) struct Spotter {
    /// The start of what may become a command.
    seen: Vec<u8>,
}

/// A real-time command, complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Spotted {
    pub command: RealTime,
    pub length: usize,
    /// Where it ends in the bytes searched; it may have begun in earlier ones.
    pub end: usize,
}

impl Spotter {
    /// Reads `bytes` up to the end of the next command, or else all of them.
    pub fn find(&mut self, bytes: &[u8]) -> Option<Spotted> {
        let mut end = 0;
        while end < bytes.len() {
            if self.seen.is_empty() {
                end += memchr::memchr(DLE, &bytes[end..])?;
                // Images are full of DLE bytes that lead nowhere.
                if bytes
                    .get(end + 1)
                    .is_some_and(|next| !matches!(next, 4 | 5 | 20))
                {
                    end += 1;
                    continue;
                }
            }
            self.seen.push(bytes[end]);
            end += 1;
            match recognise(&self.seen) {
                Progress::Complete(command) => {
                    return Some(Spotted {
                        command,
                        length: self.seen.drain(..).len(),
                        end,
                    });
                }
                Progress::Possible => {}
                Progress::RuledOut => {
                    self.seen.clear();
                    self.seen.extend((bytes[end - 1] == DLE).then_some(DLE));
                }
            }
        }
        None
    }
}

enum Progress {
    Complete(RealTime),
    Possible,
    RuledOut,
}

fn recognise(seen: &[u8]) -> Progress {
    const DROP_BUFFERS: &[u8] = &[20, 8, 1, 3, 20, 1, 6, 2, 8];
    Progress::Complete(match seen[1..] {
        [4, kind @ 1..=4] => RealTime::Status(kind),
        [5, way @ 1..=2] => RealTime::Recover {
            drops_input: way == 2,
        },
        [20, 1, pin @ 0..=1, tenths @ 1..=8] => RealTime::Pulse {
            pin: if pin == 0 { 2 } else { 5 },
            tenths,
        },
        [20, 2, 1, 8] => RealTime::ShutDown,
        [20, 3, 0..=7, _, count, on_tenths, off_tenths] => RealTime::Buzz {
            count,
            on_tenths,
            off_tenths,
        },
        [20, 7, kind @ 1..=5] => RealTime::Report(kind),
        [4 | 5] | [20, 1 | 2 | 3 | 7] | [20, 1, 0..=1] | [20, 2, 1] => return Progress::Possible,
        [20, 3, 0..=7, ref rest @ ..] if rest.len() < 4 && !rest.contains(&DLE) => {
            return Progress::Possible;
        }
        ref rest if rest == DROP_BUFFERS => RealTime::DropBuffers,
        ref rest if DROP_BUFFERS.starts_with(rest) => return Progress::Possible,
        _ => return Progress::RuledOut,
    })
}
