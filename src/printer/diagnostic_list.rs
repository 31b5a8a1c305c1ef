//! The diagnostics that nobody has taken yet, and which of them may still be withdrawn.
//!
//! Only diagnostics that are being held back are ever withdrawn. So the result does not depend on
//! when they are taken.

use std::collections::BTreeMap;
use std::ops::Range;

use crate::receipt::diagnostic::{Code, Diagnostic};

/// One message is listed this many times, and after that only counted.
const MOST_LISTINGS: u32 = 100;

#[derive(Clone, Debug, Default)]
pub(super) struct DiagnosticList {
    diagnostics: Vec<Diagnostic>,
    listings: BTreeMap<String, Listings>,
    /// The diagnostics from this index on may yet prove to be consequences, so nobody gets them.
    first_held: Option<usize>,
    /// Where the text began to look misread. Until it is judged, nobody gets any diagnostics.
    doubted_from: Option<u64>,
}

/// How often one message stands among the diagnostics.
#[derive(Clone, Copy, Debug, Default)]
struct Listings {
    count: u32,
    last_index: usize,
}

impl DiagnosticList {
    pub fn len(&self) -> usize {
        self.diagnostics.len()
    }

    /// Counts `message` as a repeat if it has been listed often enough. Returns whether it was.
    pub fn count_as_repeat(&mut self, message: &str) -> bool {
        match self.listings.get(message) {
            Some(listings) if listings.count >= MOST_LISTINGS => {
                self.diagnostics[listings.last_index].repeats += 1;
                true
            }
            _ => false,
        }
    }

    pub fn add(&mut self, diagnostic: Diagnostic) {
        let listings = self.listings.entry(diagnostic.message.clone()).or_default();
        listings.count += 1;
        listings.last_index = self.diagnostics.len();
        self.diagnostics.push(diagnostic);
    }

    /// Says whether new diagnostics are held back.
    pub fn set_holding(&mut self, is_holding: bool) {
        if is_holding {
            self.first_held.get_or_insert(self.diagnostics.len());
        } else {
            self.first_held = None;
        }
    }

    /// Holds every diagnostic back, because the text from `offset` on may be misread.
    pub fn doubt_from(&mut self, offset: u64) {
        self.doubted_from.get_or_insert(offset);
    }

    pub fn end_doubt(&mut self) {
        self.doubted_from = None;
    }

    /// Removes the held diagnostics that are consequences, going by their code and offset.
    ///
    /// Returns how many it had to look at.
    pub fn withdraw_held(&mut self, is_consequence: impl Fn(Code, u64) -> bool) -> usize {
        let Some(first_held) = self.first_held else {
            return 0;
        };
        let held = self.diagnostics.split_off(first_held);
        let held_count = held.len();
        for diagnostic in held {
            if let Some(listings) = self.listings.get_mut(&diagnostic.message) {
                listings.count = listings.count.saturating_sub(1);
            }
            let mut codes = Code::ALL.iter();
            let code = codes.find(|code| code.name() == diagnostic.code);
            if !code.is_some_and(|&code| is_consequence(code, diagnostic.offset)) {
                self.add(diagnostic);
            }
        }
        held_count
    }

    /// Removes the diagnostics with `codes` in `span`, as far as its text has been in doubt.
    ///
    /// Returns how many it had to look at.
    pub fn withdraw_doubted(&mut self, codes: &[Code], span: Range<u64>) -> usize {
        let Some(doubted_from) = self.doubted_from else {
            return 0;
        };
        let span = span.start.max(doubted_from)..span.end;
        let first_held = self.first_held;
        self.listings.clear();
        let all = std::mem::take(&mut self.diagnostics);
        let count = all.len();
        for (index, diagnostic) in all.into_iter().enumerate() {
            let has_code = codes.iter().any(|code| code.name() == diagnostic.code);
            if !has_code || !span.contains(&diagnostic.offset) {
                self.add(diagnostic);
            } else if first_held.is_some_and(|first| index < first) {
                self.first_held = self.first_held.map(|first| first - 1);
            }
        }
        count
    }

    /// Takes all the diagnostics but those that are held back.
    pub fn take(&mut self) -> Vec<Diagnostic> {
        if self.doubted_from.is_some() {
            return Vec::new();
        }
        let held = match self.first_held {
            Some(0) => return Vec::new(),
            Some(first_held) => {
                self.first_held = Some(0);
                self.diagnostics.split_off(first_held)
            }
            None => Vec::new(),
        };
        self.listings.clear();
        let taken = std::mem::take(&mut self.diagnostics);
        for diagnostic in held {
            self.add(diagnostic);
        }
        taken
    }
}
