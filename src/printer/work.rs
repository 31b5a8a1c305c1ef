//! Tells a long job from a runaway one, by counting the work that nothing in the job accounts for.
//!
//! Work is in units of roughly a nanosecond. It is paid for in two ways. Every byte of the job
//! pays a little, which covers ordinary commands. Printing pays for the work that went into what
//! was printed, which covers symbols, stored logos and large type. What is left is work that a few
//! bytes cause again and again, as in a macro or in repeated queries, and `--max-work` limits that.

/// A receipt of short lines needs a fraction of this.
const PAID_PER_BYTE: u64 = 256;
/// Printing pays no more than this for each row, so that a dot of ink cannot excuse much work.
const MOST_EARNED_PER_ROW: u64 = 16_384;
/// Printing pays no more than this for each byte that it took, so that time follows the job's size.
const MOST_EARNED_PER_BYTE: u64 = 8_192;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct WorkMeter {
    /// The work that no printing can pay for any more.
    settled: u64,
    /// The work of the job's own commands since they last printed something.
    recent: u64,
    /// The length of the job when they last printed something.
    printed_at_offset: u64,
}

impl WorkMeter {
    /// Printing never pays for the work of a macro, which can print without any further input.
    pub fn spend(&mut self, work: u64, is_in_macro: bool) {
        if is_in_macro {
            self.settled = self.settled.saturating_add(work);
        } else {
            self.recent = self.recent.saturating_add(work);
        }
    }

    /// Call this when the command that ends at `offset` has printed `rows`.
    ///
    /// Only work that was done is paid for, so cheap receipts cannot save up for a runaway later.
    pub fn earn(&mut self, rows: u32, offset: u64) {
        let bytes = offset.saturating_sub(self.printed_at_offset);
        let for_bytes = bytes.saturating_mul(MOST_EARNED_PER_BYTE);
        let earned = for_bytes.min(u64::from(rows) * MOST_EARNED_PER_ROW);
        let left_over = self.recent.saturating_sub(earned);
        self.settled = self.settled.saturating_add(left_over);
        self.recent = 0;
        self.printed_at_offset = offset;
    }

    /// The work that is not paid for once `job_bytes` of the job have been carried out.
    pub fn unpaid(&self, job_bytes: u64) -> u64 {
        let spent = self.settled.saturating_add(self.recent);
        spent.saturating_sub(job_bytes.saturating_mul(PAID_PER_BYTE))
    }
}
