//! The kinds of barcode and 2D symbol.

/// A kind of barcode or 2D symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Symbology {
    /// UPC-A: 12 digits.
    UpcA,
    /// UPC-E: a UPC-A number with its zeros left out.
    UpcE,
    /// EAN-13, also called JAN-13.
    Ean13,
    /// EAN-8, also called JAN-8.
    Ean8,
    /// Code 39.
    Code39,
    /// Interleaved 2 of 5.
    Itf,
    /// Codabar, also called NW-7.
    Codabar,
    /// Code 93, with full ASCII.
    Code93,
    /// Code 128.
    Code128,
    /// GS1-128: Code 128 that holds GS1 application identifiers.
    Gs1_128,
    /// GS1 DataBar Omnidirectional.
    DataBar,
    /// GS1 DataBar Truncated: the same bars, less tall.
    DataBarTruncated,
    /// GS1 DataBar Limited.
    DataBarLimited,
    /// GS1 DataBar Expanded.
    DataBarExpanded,
    /// QR Code, model 2.
    Qr,
    /// Micro QR Code.
    MicroQr,
    /// PDF417, standard or truncated.
    Pdf417,
    /// Data Matrix ECC 200.
    DataMatrix,
    /// Aztec Code, full-range or compact.
    Aztec,
}

impl Symbology {
    pub(crate) const ALL: [Self; 19] = [
        Self::UpcA,
        Self::UpcE,
        Self::Ean13,
        Self::Ean8,
        Self::Code39,
        Self::Itf,
        Self::Codabar,
        Self::Code93,
        Self::Code128,
        Self::Gs1_128,
        Self::DataBar,
        Self::DataBarTruncated,
        Self::DataBarLimited,
        Self::DataBarExpanded,
        Self::Qr,
        Self::MicroQr,
        Self::Pdf417,
        Self::DataMatrix,
        Self::Aztec,
    ];

    /// The name in text and JSON output, such as `ean13` or `micro-qr`.
    pub fn name(self) -> &'static str {
        match self {
            Self::UpcA => "upca",
            Self::UpcE => "upce",
            Self::Ean13 => "ean13",
            Self::Ean8 => "ean8",
            Self::Code39 => "code39",
            Self::Itf => "itf",
            Self::Codabar => "codabar",
            Self::Code93 => "code93",
            Self::Code128 => "code128",
            Self::Gs1_128 => "gs1-128",
            Self::DataBar => "databar",
            Self::DataBarTruncated => "databar-truncated",
            Self::DataBarLimited => "databar-limited",
            Self::DataBarExpanded => "databar-expanded",
            Self::Qr => "qr",
            Self::MicroQr => "micro-qr",
            Self::Pdf417 => "pdf417",
            Self::DataMatrix => "datamatrix",
            Self::Aztec => "aztec",
        }
    }

    /// The name in messages, such as "EAN-13".
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::UpcA => "UPC-A",
            Self::UpcE => "UPC-E",
            Self::Ean13 => "EAN-13",
            Self::Ean8 => "EAN-8",
            Self::Code39 => "CODE39",
            Self::Itf => "ITF",
            Self::Codabar => "CODABAR",
            Self::Code93 => "CODE93",
            Self::Code128 => "CODE128",
            Self::Gs1_128 => "GS1-128",
            Self::DataBar => "GS1 DataBar",
            Self::DataBarTruncated => "GS1 DataBar Truncated",
            Self::DataBarLimited => "GS1 DataBar Limited",
            Self::DataBarExpanded => "GS1 DataBar Expanded",
            Self::Qr => "QR Code",
            Self::MicroQr => "Micro QR",
            Self::Pdf417 => "PDF417",
            Self::DataMatrix => "DataMatrix",
            Self::Aztec => "Aztec Code",
        }
    }
}
