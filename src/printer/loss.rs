//! Explains what was waiting to be printed, and never was.

use crate::message::advice::{Advice, Topic};

/// Why something that was waiting is never printed.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Loss<'a> {
    EndOfJob,
    /// This is ESC/POS's `ESC @`.
    Initialisation,
    Other(&'a str),
}

impl Loss<'_> {
    /// The cause for `what`, which ends in its verb, and which is "it" or "them" as a `pronoun`.
    pub fn explain(self, what: &str, pronoun: &str) -> Advice {
        let advice = Advice::new(format!("{what} never printed: "));
        match self {
            Loss::EndOfJob => advice
                .cause("the job ended first")
                .switch_aside("flush", &format!("prints {pronoun}")),
            Loss::Initialisation => advice
                .cause("ESC @ dropped it")
                .about(Topic::Initialisation),
            Loss::Other(cause) => advice.cause(cause.to_owned()),
        }
    }
}
