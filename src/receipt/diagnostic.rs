//! Explanations of whatever a job did that its author may not have meant.

use std::fmt;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing.
    Note,
    /// The paper is probably not what the author meant.
    Warning,
    /// The job passed one of its [`Limits`](crate::Limits) and was stopped.
    Error,
}

impl Severity {
    /// `note`, `warning` or `error`.
    pub fn name(self) -> &'static str {
        match self {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        }
    }
}

/// One surprise in a job: where it is, what happened and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// The kind of surprise, such as `unprinted-data`. Codes never change their meaning.
    pub code: &'static str,
    /// The position in the job of the first byte concerned.
    pub offset: u64,
    /// "What happened; what to do". Control characters from the job are spelled out.
    pub message: String,
    /// How many later occurrences this one stands for. The first hundred of a message are listed singly.
    pub repeats: u64,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, offset: u64, message: String) -> Self {
        Self {
            severity: code.severity(),
            code: code.name(),
            offset,
            message,
            repeats: 0,
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{:#06x}: {}[{}]: {}",
            self.offset,
            self.severity.name(),
            self.code,
            self.message
        )
    }
}

macro_rules! codes {
    ($($code:ident = $severity:ident $name:literal,)*) => {
        /// Every kind of diagnostic. `docs/diagnostics.md` explains them.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub(crate) enum Code { $($code),* }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$code),*];

            pub fn name(self) -> &'static str {
                match self { $(Code::$code => $name),* }
            }

            pub fn severity(self) -> Severity {
                match self { $(Code::$code => Severity::$severity),* }
            }
        }
    };
}

codes! {
    UnknownCommand = Warning "unknown-command",
    UnsupportedCommand = Warning "unsupported-command",
    OutOfRange = Warning "out-of-range",
    TruncatedCommand = Warning "truncated-command",
    DroppedMidLine = Warning "dropped-mid-line",
    WrongMode = Warning "wrong-mode",
    WrongLanguage = Warning "wrong-language",
    HiddenRealTime = Warning "hidden-real-time",
    Deselected = Warning "deselected",
    UnprintedData = Warning "unprinted-data",
    UnprintedPage = Warning "unprinted-page",
    Utf8Text = Warning "utf8-text",
    ReencodedDump = Warning "reencoded-dump",
    InvalidText = Warning "invalid-text",
    MissingGlyph = Warning "missing-glyph",
    LineOverflow = Warning "line-overflow",
    OutsideArea = Warning "outside-area",
    ImageClipped = Warning "image-clipped",
    ImageStripes = Warning "image-stripes",
    MissingImage = Warning "missing-image",
    MemoryFull = Warning "memory-full",
    BadMacro = Warning "bad-macro",
    SymbolData = Warning "symbol-data",
    SymbolTooLarge = Warning "symbol-too-large",
    CheckDigit = Warning "check-digit",
    DigitsInSetC = Warning "code-set-c",
    NotDrawn = Warning "not-drawn",
    HiddenRealTimeQuery = Note "hidden-real-time-query",
    IgnoredByte = Note "ignored-byte",
    NotEmulated = Note "not-emulated",
    QrModel1 = Note "qr-model-1",
    CutThroughInk = Note "cut-through-ink",
    BlankResult = Note "blank-result",
    AssumedInput = Note "assumed-input",
    AssumedLanguage = Note "assumed-language",
    AssumedMultibyte = Note "assumed-multibyte",
    LimitExceeded = Error "limit-exceeded",
}
