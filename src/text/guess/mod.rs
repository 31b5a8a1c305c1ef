//! Infers a job's multi-byte coding from its text.
//!
//! Nearly any bytes are well-formed in some coding, so each reading is judged by whether it gives the characters
//! and words that receipts in its language are made of.

mod evidence;
mod vocabulary;

use super::coding::{Coding, Multibyte};
use evidence::Evidence;

/// What `ESC R` naming a country adds to the score of its codings: about three common characters.
const HINT_BONUS: i32 = 9;

/// The likeliest coding of some text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Guess {
    pub(crate) coding: Coding,
    /// The text is Chinese, Japanese or Korean beyond reasonable doubt, and not in a single-byte code page.
    pub(crate) certain: bool,
}

/// Judges runs of text, of which the last may be cut short. `None` if no coding reads a character in them.
pub(crate) fn guess_coding(runs: &[&[u8]], hint: Option<Multibyte>) -> Option<Guess> {
    if runs.iter().all(|run| run.is_ascii()) {
        return is_jis(runs, hint).then_some(Guess {
            coding: Coding::Jis,
            certain: true,
        });
    }
    // A tie goes to the last, and most multi-byte printers are Chinese.
    [
        Coding::EucJp,
        Coding::Big5,
        Coding::EucKr,
        Coding::ShiftJis,
        Coding::Gb18030,
        Coding::Utf8,
    ]
    .into_iter()
    .map(|coding| (coding, weigh(coding, runs, hint)))
    .filter(|(_, evidence)| evidence.has_characters())
    .max_by_key(|(_, evidence)| evidence.score)
    .map(|(coding, evidence)| Guess {
        coding,
        certain: evidence.is_conclusive(),
    })
}

/// Whether a reading that is not certain is still good enough to tell the user of.
pub(crate) fn might_be_in(coding: Coding, runs: &[&[u8]]) -> bool {
    Evidence::gather(coding, runs).is_suggestive()
}

fn is_jis(runs: &[&[u8]], hint: Option<Multibyte>) -> bool {
    let complete_runs = &runs[..runs.len().saturating_sub(1)];
    let is_paired = |run: &&[u8]| {
        run.split(|&byte| byte == b' ')
            .all(|word| word.len() % 2 == 0)
    };
    complete_runs.iter().all(is_paired) && {
        let evidence = weigh(Coding::Jis, runs, hint);
        evidence.is_conclusive() && evidence.has_words()
    }
}

fn weigh(coding: Coding, runs: &[&[u8]], hint: Option<Multibyte>) -> Evidence {
    let mut evidence = Evidence::gather(coding, runs);
    let is_hinted = match (hint, coding) {
        (Some(Multibyte::ShiftJis), Coding::Jis | Coding::EucJp) => true,
        _ => hint.map(Coding::from) == Some(coding),
    };
    if is_hinted {
        evidence.score += HINT_BONUS;
    }
    evidence
}
