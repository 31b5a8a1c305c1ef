//! Finds white stripes in a picture that is sent in bands, with paper fed between them.

use crate::message::advice::{Advice, Fix};
use crate::message::escape::count;
use crate::printer::Journal;
use crate::printer::language_rules::LanguageRules;
use crate::profile::Profile;
use crate::receipt::diagnostic::Code;
use crate::receipt::sheet::{Content, Item};

/// The height of a band. A gap this tall between two images may be a deliberate blank line.
const BAND_ROWS: u32 = 24;
/// Images that are any further apart are not parts of one picture.
const LONGEST_GAP_ROWS: u32 = 2 * BAND_ROWS - 1;
/// Many clients assume this resolution when they work out the line spacing for bands.
const CLASSIC_DPI: u32 = 180;

/// What is known of the picture being printed.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::printer) struct StripeLint {
    has_earlier_gap: bool,
    was_reported: bool,
}

impl StripeLint {
    /// The highest row of the sheet that a later check may look at.
    #[cfg(feature = "cli")]
    pub fn first_row_needed(items: &[Item]) -> u32 {
        let last_top = items.last().map_or(0, |item| item.bounds.y);
        last_top.saturating_sub(LONGEST_GAP_ROWS + 1)
    }

    /// Call this whenever something has been printed on the roll, with its items and rows.
    pub fn check<'a>(
        &mut self,
        items: &[Item],
        row: impl Fn(u32) -> &'a [u8],
        profile: &Profile,
        rules: &LanguageRules,
        journal: &mut Journal,
    ) {
        // Anything but a further band after a gap starts a new picture.
        let picture = std::mem::take(self);
        let [.., above, below] = items else {
            return;
        };
        let gap_rows = below.bounds.y.saturating_sub(above.bounds.bottom());
        if !are_aligned_images(above, below) || !(1..=LONGEST_GAP_ROWS).contains(&gap_rows) {
            return;
        }

        // Whole bytes are compared, because the single dots of a dithered picture seldom line up.
        let row_above = row(above.bounds.bottom() - 1);
        let row_below = row(below.bounds.y);
        let mut byte_pairs = row_above.iter().zip(row_below);
        let ink_runs_on = byte_pairs.any(|(&upper, &lower)| upper != 0 && lower != 0);
        let is_repeated_gap = picture.has_earlier_gap && above.bounds.height <= BAND_ROWS;
        let is_stripe = ink_runs_on && (gap_rows < BAND_ROWS || is_repeated_gap);

        self.has_earlier_gap = true;
        self.was_reported = picture.was_reported || is_stripe;
        if is_stripe && !picture.was_reported {
            let pitch_rows = above.bounds.height + gap_rows;
            let cause = Advice::new(format!(
                "{} of white cut across the picture between its bands",
                count(gap_rows, "row")
            ));
            let advice = advise(cause, below, pitch_rows, profile, rules);
            journal.report_at(Code::ImageStripes, below.offset, advice);
        }
    }
}

fn are_aligned_images(above: &Item, below: &Item) -> bool {
    let is_image = |item: &Item| matches!(item.content, Content::Image { .. });
    is_image(above)
        && is_image(below)
        && above.bounds.x == below.bounds.x
        && above.bounds.width == below.bounds.width
}

/// `pitch_rows` is the distance from the top of one band to the top of the next.
fn advise(
    cause: Advice,
    band: &Item,
    pitch_rows: u32,
    profile: &Profile,
    rules: &LanguageRules,
) -> Advice {
    if !matches!(band.content, Content::Image { is_band: true }) {
        return cause.fix_after(
            "; a raster image feeds its own height, so ",
            "send no feed between its parts",
        );
    }
    if let Some((words, command)) = rules.band_gap_advice {
        return cause.fix(words).means(Fix::send(command));
    }
    let advice = if profile.dpi > CLASSIC_DPI && pitch_rows == BAND_ROWS * profile.dpi / CLASSIC_DPI
    {
        cause
            .option("; the spacing suits a 180 dpi model, so check ", "printer")
            .or("send ESC 3 0")
    } else {
        cause.fix("set the line spacing to 24 dots or less, as with ESC 3 0")
    };
    advice.means(Fix::send(b"\x1b3\0"))
}
