//! Infers a job's multi-byte coding from its text.
//!
//! Nearly any bytes are well-formed in some coding, so each reading is judged by whether it gives
//! the characters and words that receipts in its language are made of.

mod cost;
mod evidence;
mod vocabulary;

use super::coding::{Coding, Multibyte};
pub(super) use cost::multibyte_bits;
use evidence::Evidence;

/// What `ESC R` naming a country adds to the score of its codings: about three common characters.
const HINT_BONUS: i32 = 9;

/// The likeliest coding of some text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Guess {
    pub(crate) coding: Coding,
    /// The text is Chinese, Japanese or Korean beyond reasonable doubt, and not in a single-byte
    /// code page.
    pub(crate) certain: bool,
}

/// The codings that text with high bytes may be in. A tie goes to the later one, and GB18030 comes
/// late because most multi-byte printers are Chinese.
const CANDIDATES: [Coding; 6] = [
    Coding::EucJp,
    Coding::Big5,
    Coding::EucKr,
    Coding::ShiftJis,
    Coding::Gb18030,
    Coding::Utf8,
];

/// Finds the likeliest coding of some runs of text, of which the last may be cut short. Returns
/// `None` if no coding reads a multi-byte character in them.
pub(crate) fn guess_coding(runs: &[&[u8]], hint: Option<Multibyte>) -> Option<Guess> {
    // JIS is the only coding that has no high bytes.
    if runs.iter().all(|run| run.is_ascii()) {
        return is_jis(runs, hint).then_some(Guess {
            coding: Coding::Jis,
            certain: true,
        });
    }
    let mut best = None;
    let mut best_score = i32::MIN;
    for coding in CANDIDATES {
        let evidence = weigh(coding, runs, hint);
        if evidence.has_characters() && evidence.score >= best_score {
            best_score = evidence.score;
            best = Some(Guess {
                coding,
                certain: evidence.is_conclusive(),
            });
        }
    }
    best
}

/// Whether a reading that is not certain is still good enough to tell the user of.
pub(crate) fn is_plausible_coding(coding: Coding, runs: &[&[u8]]) -> bool {
    Evidence::gather(coding, runs).is_suggestive()
}

/// Whether some text is likelier to be in `coding` than in Shift-JIS or EUC-JP.
pub(crate) fn reads_better_than_japanese(coding: Coding, runs: &[&[u8]]) -> bool {
    let evidence = Evidence::gather(coding, runs);
    let beats = |japanese| evidence.score > Evidence::gather(japanese, runs).score;
    evidence.has_characters()
        && evidence.score > 0
        && beats(Coding::ShiftJis)
        && beats(Coding::EucJp)
}

/// Whether text that looks like ASCII is really Japanese, in pairs of 7-bit bytes.
fn is_jis(runs: &[&[u8]], hint: Option<Multibyte>) -> bool {
    let complete_runs = &runs[..runs.len().saturating_sub(1)];
    let is_paired = |run: &&[u8]| {
        run.split(|&byte| byte == b' ')
            .all(|word| word.len() % 2 == 0)
    };
    if !complete_runs.iter().all(is_paired) {
        return false;
    }
    let evidence = weigh(Coding::Jis, runs, hint);
    evidence.is_conclusive() && evidence.has_words()
}

/// The evidence for `coding`, with a bonus if the job's national set points to it.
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
