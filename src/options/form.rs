//! The names of the dump forms.

use std::fmt;
use std::str::FromStr;

/// How the bytes of a job are written down in a dump.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InputForm {
    /// Tell by the content.
    #[default]
    Auto,
    /// The bytes themselves, exactly as they are.
    Raw,
    /// Hex digits, spaced, packed, dashed or with `0x`, with or without comments.
    Hex,
    /// A listing with offsets, as from `xxd`, `hexdump`, `od`, Wireshark or `Format-Hex`.
    Hexdump,
    /// Base64, standard or URL-safe, or a `data:` URI.
    Base64,
    /// String literals with escapes such as `\x1b`, `\u001b` and `\033`.
    Escaped,
    /// Decimal numbers, signed or not, as in a byte array or Node's Buffer JSON.
    Decimal,
    /// A raw dump that went through a conversion from Latin-1 or Windows-1252 to UTF-8. Never
    /// assumed.
    Reencoded,
    /// Percent-encoding, as in a link: `%1B%40`.
    Percent,
    /// Text with its control bytes named in brackets, such as `<ESC>@` or `[LF]`.
    Named,
    /// What a web till posts: ePOS-Print XML or Star WebPRNT. The job is the XML itself, in UTF-8.
    Xml,
}

impl InputForm {
    /// The name of each form, in the order of the variants.
    pub(crate) const NAMES: [&str; 11] = [
        "auto",
        "raw",
        "hex",
        "hexdump",
        "base64",
        "escaped",
        "decimal",
        "reencoded",
        "percent",
        "named",
        "xml",
    ];

    /// Whether the form spells out only the control bytes, and leaves words as they are.
    pub(crate) fn is_spelt(self) -> bool {
        matches!(self, Self::Escaped | Self::Named | Self::Percent)
    }

    /// The form in words that can follow "read as".
    pub(crate) fn description(self) -> &'static str {
        match self {
            Self::Auto | Self::Raw => "raw bytes",
            Self::Hex => "hex text",
            Self::Hexdump => "a hex listing",
            Self::Base64 => "base64",
            Self::Escaped => "a string with escapes",
            Self::Decimal => "a list of byte values",
            Self::Reencoded => "Latin-1 that was converted to Unicode",
            Self::Percent => "percent-encoding",
            Self::Named => "text with named bytes",
            Self::Xml => "XML",
        }
    }
}

impl FromStr for InputForm {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Ok(match name.to_ascii_lowercase().as_str() {
            "auto" => Self::Auto,
            "raw" | "bin" | "binary" | "text" => Self::Raw,
            "hex" => Self::Hex,
            "hexdump" | "xxd" | "od" => Self::Hexdump,
            "base64" | "b64" | "base64url" => Self::Base64,
            "escaped" | "escapes" | "string" | "python" => Self::Escaped,
            "decimal" | "dec" | "array" | "json" | "buffer" => Self::Decimal,
            "reencoded" | "re-encoded" | "latin1" | "latin-1" => Self::Reencoded,
            "percent" | "url" => Self::Percent,
            "named" => Self::Named,
            "xml" | "epos" | "epos-print" | "webprnt" => Self::Xml,
            _ => {
                return Err(format!(
                    "unknown input form {name:?}; choose one of {}",
                    Self::NAMES.join(", ")
                ));
            }
        })
    }
}

impl fmt::Display for InputForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Self::NAMES[*self as usize])
    }
}
