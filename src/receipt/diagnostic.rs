//! Explanations of whatever a job did that its author may not have meant.

use std::fmt;

use crate::message::advice::{Advice, Clause, Fix};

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
    /// The kind of surprise, such as `unprinted-data`. Codes never change their meaning, and each
    /// has a constant, such as [`Diagnostic::UNPRINTED_DATA`].
    pub code: &'static str,
    /// The position in the job of the first byte concerned.
    pub offset: u64,
    /// "What happened; what to do", naming options by their flags. Control characters from the job
    /// are spelled out. A program should read [`Self::cause`] and [`Self::fixes`] instead.
    pub message: String,
    /// How many more times the same message occurred after this one. This is 0 until a message has
    /// been listed a hundred times, after which its occurrences are only counted.
    pub repeats: u64,
    pub(crate) advice: Advice,
}

impl Diagnostic {
    pub(crate) fn new(code: Code, offset: u64, advice: Advice) -> Self {
        Self {
            severity: code.severity(),
            code: code.name(),
            offset,
            message: advice.to_string(),
            repeats: 0,
            advice,
        }
    }

    /// What happened, without any advice.
    pub fn cause(&self) -> String {
        self.advice.cause_text()
    }

    /// What to do about it, in the order of the message.
    ///
    /// ```
    /// use tearoff::{Fix, Options};
    ///
    /// let receipt = tearoff::render(b"Thank you", &Options::new());
    /// let fixes = receipt.diagnostics[0].fixes();
    /// assert!(matches!(&fixes[0], Fix::SetOption { name: "flush", .. }));
    /// assert!(matches!(&fixes[1], Fix::Send { bytes, offset: Some(9), .. } if bytes == b"\n"));
    /// ```
    pub fn fixes(&self) -> Vec<Fix> {
        self.advice.clauses.iter().filter_map(Clause::fix).collect()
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

/// Declares each kind of diagnostic once: its variant of [`Code`], its severity, the name that
/// users see, and the public constant that holds this name.
macro_rules! codes {
    ($($code:ident = $severity:ident $name:literal as $constant:ident,)*) => {
        /// The values of [`Diagnostic::code`], for comparing and matching without a typing mistake.
        ///
        /// ```
        /// use tearoff::{Diagnostic, Options};
        ///
        /// let receipt = tearoff::render(b"Thank you", &Options::new());
        /// assert_eq!(receipt.diagnostics[0].code, Diagnostic::UNPRINTED_DATA);
        /// ```
        impl Diagnostic {
            $(
                #[doc = concat!("The code `", $name, "`.")]
                pub const $constant: &'static str = $name;
            )*
        }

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
    UnknownCommand = Warning "unknown-command" as UNKNOWN_COMMAND,
    UnsupportedCommand = Warning "unsupported-command" as UNSUPPORTED_COMMAND,
    OutOfRange = Warning "out-of-range" as OUT_OF_RANGE,
    TruncatedCommand = Warning "truncated-command" as TRUNCATED_COMMAND,
    WrongLength = Warning "wrong-length" as WRONG_LENGTH,
    MissingParameter = Warning "missing-parameter" as MISSING_PARAMETER,
    ConvertedLineEnds = Warning "converted-line-ends" as CONVERTED_LINE_ENDS,
    DroppedMidLine = Warning "dropped-mid-line" as DROPPED_MID_LINE,
    WrongMode = Warning "wrong-mode" as WRONG_MODE,
    WrongLanguage = Warning "wrong-language" as WRONG_LANGUAGE,
    HiddenRealTime = Warning "hidden-real-time" as HIDDEN_REAL_TIME,
    Deselected = Warning "deselected" as DESELECTED,
    UnprintedData = Warning "unprinted-data" as UNPRINTED_DATA,
    UnprintedPage = Warning "unprinted-page" as UNPRINTED_PAGE,
    Utf8Text = Warning "utf8-text" as UTF8_TEXT,
    WrongCodePage = Warning "wrong-code-page" as WRONG_CODE_PAGE,
    BlankCharacters = Warning "blank-characters" as BLANK_CHARACTERS,
    TextDirection = Warning "text-direction" as TEXT_DIRECTION,
    Overprint = Warning "overprint" as OVERPRINT,
    ReencodedDump = Warning "reencoded-dump" as REENCODED_DUMP,
    InvalidText = Warning "invalid-text" as INVALID_TEXT,
    MissingGlyph = Warning "missing-glyph" as MISSING_GLYPH,
    LineOverflow = Warning "line-overflow" as LINE_OVERFLOW,
    OutsideArea = Warning "outside-area" as OUTSIDE_AREA,
    ImageClipped = Warning "image-clipped" as IMAGE_CLIPPED,
    ImageStripes = Warning "image-stripes" as IMAGE_STRIPES,
    MissingImage = Warning "missing-image" as MISSING_IMAGE,
    MemoryFull = Warning "memory-full" as MEMORY_FULL,
    BadMacro = Warning "bad-macro" as BAD_MACRO,
    SymbolData = Warning "symbol-data" as SYMBOL_DATA,
    SymbolTooLarge = Warning "symbol-too-large" as SYMBOL_TOO_LARGE,
    CheckDigit = Warning "check-digit" as CHECK_DIGIT,
    DigitsInSetC = Warning "code-set-c" as CODE_SET_C,
    SchemaError = Warning "schema-error" as SCHEMA_ERROR,
    NotDrawn = Warning "not-drawn" as NOT_DRAWN,
    ConnectionReset = Warning "connection-reset" as CONNECTION_RESET,
    HiddenRealTimeQuery = Note "hidden-real-time-query" as HIDDEN_REAL_TIME_QUERY,
    IgnoredByte = Note "ignored-byte" as IGNORED_BYTE,
    NotEmulated = Note "not-emulated" as NOT_EMULATED,
    QrModel1 = Note "qr-model-1" as QR_MODEL_1,
    CutThroughInk = Note "cut-through-ink" as CUT_THROUGH_INK,
        NarrowPaper = Note "narrow-paper" as NARROW_PAPER,
    BlankResult = Note "blank-result" as BLANK_RESULT,
    AssumedInput = Note "assumed-input" as ASSUMED_INPUT,
    AssumedLanguage = Note "assumed-language" as ASSUMED_LANGUAGE,
    AssumedMultibyte = Note "assumed-multibyte" as ASSUMED_MULTIBYTE,
    LimitExceeded = Error "limit-exceeded" as LIMIT_EXCEEDED,
}
