//! Looks ahead for enough text to tell which multi-byte coding a job uses.

use crate::command::{Body, Framed, Framing, Interpreter, frame};

const WINDOW_BYTES: usize = 4096;
const ENOUGH_HIGH_BYTES: usize = 96;

/// The runs of text from the start of `input`, and the bytes they span; `None` until enough has arrived.
///
/// The sample ends wherever a host might stop and wait, and leaves out text sent with the mode switched off.
pub(super) fn take<'a, I: Interpreter>(
    input: &'a [u8],
    framing: &Framing<'_>,
    is_last: bool,
) -> Option<(Vec<&'a [u8]>, usize)> {
    let window = &input[..input.len().min(WINDOW_BYTES)];
    let is_last = is_last || window.len() == WINDOW_BYTES;
    // The sample may begin in the middle of a line, but the images further on do not, and their dots are not text.
    let framing = &Framing {
        takes_blocks: true,
        ..*framing
    };
    let (mut runs, mut position, mut high_bytes, mut is_on) = (Vec::new(), 0, 0, true);
    while high_bytes < ENOUGH_HIGH_BYTES {
        let next = window
            .get(position)
            .map(|_| frame::<I::Grammar>(&window[position..], framing, is_last));
        let frame = match next {
            Some(Framed::Whole(frame)) => frame,
            _ if is_last => break,
            _ => return None,
        };
        match &frame.body {
            Body::Text if is_on => {
                high_bytes += frame.bytes.iter().filter(|byte| !byte.is_ascii()).count();
                runs.push(frame.bytes);
            }
            Body::Command(command) if I::is_awaited(command) => break,
            Body::Command(command) => is_on = I::switches_multibyte(command).unwrap_or(is_on),
            _ => {}
        }
        position += frame.bytes.len();
    }
    Some((runs, position))
}
