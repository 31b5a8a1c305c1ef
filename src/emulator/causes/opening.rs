//! Names a label, a document or a picture file that was sent as if it were a job.

use super::step::{StepKind, WatchedStep};
use crate::command::foreign::{Foreign, HEAD_BYTES, identify, may_open_with};
use crate::message::advice::Advice;
use crate::printer::Cause;
use crate::receipt::diagnostic::Code;

/// Clients put a reset and a few settings before whatever they are given to print.
const MOST_PREAMBLE_BYTES: u64 = 256;

#[derive(Clone, Debug, Default)]
pub(super) enum Opening {
    /// There have been only commands so far.
    #[default]
    Preamble,
    /// The first `head` bytes of something that may be a file, which starts at `offset`.
    Suspect {
        offset: u64,
        head: Vec<u8>,
    },
    Passed,
}

impl Opening {
    /// Reads the next step of the job. Returns whether it is time to judge.
    #[inline]
    pub fn read(&mut self, step: &WatchedStep<'_>, offset: u64) -> bool {
        if let Opening::Preamble = self {
            let has_ink = step.kind == StepKind::Text && !step.bytes.trim_ascii().is_empty();
            if may_open_with(step.bytes) {
                let head = Vec::new();
                *self = Opening::Suspect { offset, head };
            } else if has_ink || offset > MOST_PREAMBLE_BYTES {
                *self = Opening::Passed;
            }
        }
        let Opening::Suspect { head, .. } = self else {
            return false;
        };
        head.extend(step.bytes.iter().take(HEAD_BYTES - head.len()));
        head.len() == HEAD_BYTES || step.ends_receipt()
    }

    pub fn is_suspect(&self) -> bool {
        matches!(self, Opening::Suspect { .. })
    }

    pub fn judge(&mut self) -> Option<Cause> {
        let Opening::Suspect { offset, head } = std::mem::replace(self, Opening::Passed) else {
            return None;
        };
        let Foreign { name, advice } = identify(&head)?;
        Some(Cause {
            code: Code::WrongLanguage,
            span: offset..u64::MAX,
            advice: Advice::new(format!(
                "this is {name}, not an ESC/POS or Star job, so its bytes print as text"
            ))
            .fix(advice),
        })
    }
}
