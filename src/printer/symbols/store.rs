//! The data of a 2D symbol, between the command that stores it and the one that prints it.

use crate::message::advice::Advice;
use crate::paper::Bitmap;
use crate::printer::Journal;
use crate::printer::language_rules::LanguageRules;
use crate::printer::symbol_settings::{SymbolKind, SymbolSettings};
use crate::receipt::diagnostic::Code;

const WORK_PER_SYMBOL: u64 = 20_000;

#[derive(Clone, Debug, Default)]
pub(in crate::printer) struct SymbolStore {
    /// All kinds of symbol share this store, unless the language gives PDF417 its own.
    shared_data: Vec<u8>,
    pdf417_data: Vec<u8>,
    /// The last symbol that was built, because hosts ask for its size before they print it.
    cached: Option<CachedSymbol>,
    /// Where in the job data was stored, until the job asks for that symbol or for its size.
    unused_offset: Option<u64>,
}

/// Everything besides its data that decides the modules of a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SymbolRequest {
    pub kind: SymbolKind,
    pub settings: SymbolSettings,
    /// A PDF417 of automatic size is made to fill this width.
    pub room_dots: u32,
}

#[derive(Clone, Debug)]
struct CachedSymbol {
    request: SymbolRequest,
    /// The error tells the user why there is no symbol.
    modules: Result<Bitmap, Advice>,
}

impl SymbolStore {
    /// Stores the data of the command at `offset`.
    pub fn store(&mut self, kind: SymbolKind, data: Vec<u8>, offset: u64, rules: &LanguageRules) {
        self.unused_offset = (!data.is_empty()).then_some(offset);
        self.replace_data(kind, data, rules);
    }

    /// Returns the data that was stored before.
    pub(super) fn replace_data(
        &mut self,
        kind: SymbolKind,
        data: Vec<u8>,
        rules: &LanguageRules,
    ) -> Vec<u8> {
        self.cached = None;
        if has_own_store(kind, rules) {
            std::mem::replace(&mut self.pdf417_data, data)
        } else {
            std::mem::replace(&mut self.shared_data, data)
        }
    }

    pub(super) fn data(&self, kind: SymbolKind, rules: &LanguageRules) -> &[u8] {
        if has_own_store(kind, rules) {
            &self.pdf417_data
        } else {
            &self.shared_data
        }
    }

    pub fn forget_data(&mut self) {
        self.shared_data = Vec::new();
        self.pdf417_data = Vec::new();
        self.cached = None;
    }

    /// Whether data that has not been used yet was stored before `offset`.
    pub(super) fn was_stored_before(&self, offset: u64) -> bool {
        self.unused_offset.is_some_and(|stored| stored < offset)
    }

    /// Notes that the job has asked for the stored symbol, or for its size.
    pub(super) fn mark_used(&mut self) {
        self.unused_offset = None;
    }

    #[cfg(feature = "server")]
    pub fn has_unused_data(&self) -> bool {
        self.unused_offset.is_some()
    }

    /// Reports data that the job stored and never asked for.
    pub fn end_job(&mut self, journal: &mut Journal) {
        if let Some(offset) = self.unused_offset.take() {
            journal.report_at(
                Code::UnprintedData,
                offset,
                Advice::new("the data of this 2D symbol was stored but never printed").fix(
                    "follow it with the print command, \
                     and check that its length bytes do not take that command in",
                ),
            );
        }
    }

    /// The stored data as a symbol of one dot for each module, or the reason why there is none.
    pub(super) fn modules(
        &mut self,
        request: SymbolRequest,
        rules: &LanguageRules,
        journal: &mut Journal,
    ) -> Result<&Bitmap, &Advice> {
        let symbol = match self.cached.take() {
            Some(cached) if cached.request == request => cached,
            _ => CachedSymbol {
                request,
                modules: encode(request, self.data(request.kind, rules), journal),
            },
        };
        let symbol = self.cached.insert(symbol);
        symbol.modules.as_ref()
    }
}

fn has_own_store(kind: SymbolKind, rules: &LanguageRules) -> bool {
    kind == SymbolKind::Pdf417 && rules.pdf417.has_own_store
}

fn encode(request: SymbolRequest, data: &[u8], journal: &mut Journal) -> Result<Bitmap, Advice> {
    let SymbolRequest {
        kind,
        settings,
        room_dots,
    } = request;
    if data.is_empty() {
        return Err(Advice::new(format!(
            "there is no data to print as {}",
            settings.symbology(kind).title()
        ))
        .fix("store it before the print command"));
    }
    let cost = EncodingCost::of(kind);
    journal.spend(WORK_PER_SYMBOL + data.len() as u64 * cost.per_data_byte);
    let modules = settings.encode(kind, data, room_dots)?;
    journal.spend(modules.as_bytes().len() as u64 * cost.per_eight_modules);
    Ok(modules)
}

/// The work of encoding a symbol, as measured in a release build and rounded up.
struct EncodingCost {
    per_data_byte: u64,
    /// A symbol of fixed size can be large, and need much error correction, for very little data.
    per_eight_modules: u64,
}

impl EncodingCost {
    fn of(kind: SymbolKind) -> Self {
        let (per_data_byte, per_eight_modules) = match kind {
            SymbolKind::Qr => (200, 150),
            SymbolKind::Pdf417 => (200, 300),
            SymbolKind::Aztec => (1_000, 500),
            SymbolKind::DataMatrix => (5_000, 500),
        };
        Self {
            per_data_byte,
            per_eight_modules,
        }
    }
}
