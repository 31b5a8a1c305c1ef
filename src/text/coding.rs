//! The names of the multi-byte character sets.

use std::fmt;
use std::str::FromStr;

/// The multi-byte character set that a printer model is built for.
///
/// Parses from, and displays as, `gb18030`, `big5`, `shift-jis`, `euc-kr` or `utf-8`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Multibyte {
    /// Simplified Chinese; includes GB2312 and GBK.
    Gb18030,
    /// Traditional Chinese.
    Big5,
    /// Japanese.
    ShiftJis,
    /// Korean.
    EucKr,
    /// Unicode.
    Utf8,
}

impl FromStr for Multibyte {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let normalized = name.to_ascii_lowercase().replace(['-', '_', ' '], "");
        match normalized.as_str() {
            "gb18030" | "gbk" | "gb2312" | "cp936" | "euccn" => Ok(Self::Gb18030),
            "big5" | "cp950" => Ok(Self::Big5),
            "shiftjis" | "sjis" | "cp932" | "windows31j" => Ok(Self::ShiftJis),
            "euckr" | "ksc5601" | "ksx1001" | "cp949" => Ok(Self::EucKr),
            "utf8" => Ok(Self::Utf8),
            _ => Err(format!(
                "unknown multi-byte set {name:?}; use gb18030, big5, shift-jis, euc-kr or utf-8"
            )),
        }
    }
}

impl fmt::Display for Multibyte {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(Coding::from(*self).name())
    }
}

/// How multi-byte text is laid out in bytes. Japanese has three codings of one set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Coding {
    Gb18030,
    Big5,
    ShiftJis,
    Jis,
    EucJp,
    EucKr,
    Utf8,
}

impl Coding {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Gb18030 => "gb18030",
            Self::Big5 => "big5",
            Self::ShiftJis => "shift-jis",
            Self::Jis => "jis",
            Self::EucJp => "euc-jp",
            Self::EucKr => "euc-kr",
            Self::Utf8 => "utf-8",
        }
    }
}

impl From<Multibyte> for Coding {
    fn from(set: Multibyte) -> Self {
        match set {
            Multibyte::Gb18030 => Self::Gb18030,
            Multibyte::Big5 => Self::Big5,
            Multibyte::ShiftJis => Self::ShiftJis,
            Multibyte::EucKr => Self::EucKr,
            Multibyte::Utf8 => Self::Utf8,
        }
    }
}
