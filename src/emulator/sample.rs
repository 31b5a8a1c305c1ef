//! Looks ahead for enough text to tell which multi-byte coding a job uses.

use crate::command::{Body, Framed, Framing, Interpreter, frame};

const WINDOW_BYTES: usize = 4096;
/// This many bytes above 127 are enough to judge by.
const ENOUGH_HIGH_BYTES: usize = 96;

#[derive(Debug, Default)]
pub(super) struct TextSample<'a> {
    pub runs: Vec<&'a [u8]>,
    /// How much of the input the runs were taken from.
    pub spanned_bytes: usize,
}

impl<'a> TextSample<'a> {
    /// Samples the text at the start of `input`. Returns `None` until enough of it has arrived.
    ///
    /// The sample ends wherever a host might stop and wait for the printer. It leaves out text
    /// that is sent with multi-byte mode switched off.
    pub fn take<I: Interpreter>(
        input: &'a [u8],
        framing: &Framing<'_>,
        is_last: bool,
    ) -> Option<Self> {
        let window = &input[..input.len().min(WINDOW_BYTES)];
        let is_last = is_last || window.len() == WINDOW_BYTES;
        // The sample may begin in the middle of a line, but the images further on do not. They must
        // be framed whole, or their dots would be taken for text.
        let framing = Framing {
            can_print_block: true,
            ..*framing
        };
        let mut sample = Self::default();
        let mut high_bytes = 0;
        let mut is_multibyte = true;
        while high_bytes < ENOUGH_HIGH_BYTES {
            let rest = &window[sample.spanned_bytes..];
            if rest.is_empty() {
                return is_last.then_some(sample);
            }
            let Framed::Whole(next) = frame::<I::Grammar>(rest, &framing, is_last) else {
                return is_last.then_some(sample);
            };
            match &next.body {
                Body::Text if is_multibyte => {
                    high_bytes += next.bytes.iter().filter(|byte| !byte.is_ascii()).count();
                    sample.runs.push(next.bytes);
                }
                Body::Command(command) if I::is_awaited(command) => break,
                Body::Command(command) => {
                    is_multibyte = I::switches_multibyte(command).unwrap_or(is_multibyte);
                }
                _ => {}
            }
            sample.spanned_bytes += next.bytes.len();
        }
        Some(sample)
    }
}
