//! The settings of the 2D symbols, and the symbol that they make of some data.

use crate::paper::Bitmap;
use crate::printer::Scale;
use crate::printer::language_rules::LanguageRules;
use crate::symbol::{self, Pdf417Correction, Pdf417Layout, QrLevel, SymbolError, Symbology};

const DEFAULT_MODULE_DOTS: u8 = 3;

/// The 2D symbols that each have settings of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SymbolKind {
    Qr,
    Pdf417,
    Aztec,
    DataMatrix,
}

impl SymbolKind {
    pub fn symbology(self) -> Symbology {
        match self {
            SymbolKind::Qr => Symbology::Qr,
            SymbolKind::Pdf417 => Symbology::Pdf417,
            SymbolKind::Aztec => Symbology::Aztec,
            SymbolKind::DataMatrix => Symbology::DataMatrix,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum QrModel {
    One,
    Two,
    Micro,
}

/// A change to one of the [`SymbolSettings`]. A size of 0 means "as large as the data needs".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SymbolSetting {
    ModuleDots(SymbolKind, u8),
    QrModel(QrModel),
    QrLevel(QrLevel),
    QrVersion(u8),
    Pdf417Columns(u8),
    Pdf417Rows(u8),
    Pdf417Size { rows: u8, columns: u8 },
    Pdf417Aspect { height: u8, width: u8 },
    Pdf417RowHeight(u8),
    Pdf417Correction(Pdf417Correction),
    Pdf417Truncated(bool),
    AztecSize { compact: bool, layers: u8 },
    AztecCorrection(u8),
    DataMatrixSize { rectangular: bool, sides: (u8, u8) },
}

impl SymbolSetting {
    /// The QR correction level that has this letter, or this number counted from L as 0.
    pub fn qr_level(level: u8) -> Self {
        SymbolSetting::QrLevel(match level {
            1 | b'M' => QrLevel::M,
            2 | b'Q' => QrLevel::Q,
            3 | b'H' => QrLevel::H,
            _ => QrLevel::L,
        })
    }
}

/// A size of `None` means "as large as the data needs".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SymbolSettings {
    qr_module_dots: u8,
    pub(super) qr_model: QrModel,
    qr_level: QrLevel,
    qr_version: Option<u8>,

    pdf417_module_dots: u8,
    pdf417: Pdf417Layout,

    aztec_module_dots: u8,
    is_aztec_compact: bool,
    aztec_layers: Option<u8>,
    aztec_correction_percent: u8,

    data_matrix_module_dots: u8,
    is_data_matrix_rectangular: bool,
    data_matrix_sides: Option<(u8, u8)>,
}

impl SymbolSettings {
    pub fn new(rules: &LanguageRules) -> Self {
        Self {
            qr_module_dots: DEFAULT_MODULE_DOTS,
            qr_model: QrModel::Two,
            qr_level: QrLevel::L,
            qr_version: None,
            pdf417_module_dots: rules.pdf417.module_dots,
            pdf417: Pdf417Layout {
                columns: None,
                rows: None,
                correction: rules.pdf417.correction,
                truncated: false,
                max_width_modules: 0,
                aspect: rules.pdf417.aspect,
                row_height_modules: 3,
            },
            aztec_module_dots: DEFAULT_MODULE_DOTS,
            is_aztec_compact: false,
            aztec_layers: None,
            aztec_correction_percent: 23,
            data_matrix_module_dots: DEFAULT_MODULE_DOTS,
            is_data_matrix_rectangular: false,
            data_matrix_sides: None,
        }
    }

    pub fn change(&mut self, setting: SymbolSetting) {
        let unless_automatic = |size: u8| (size > 0).then_some(size);
        let pdf417 = &mut self.pdf417;
        match setting {
            SymbolSetting::ModuleDots(kind, dots) => match kind {
                SymbolKind::Qr => self.qr_module_dots = dots,
                SymbolKind::Pdf417 => self.pdf417_module_dots = dots,
                SymbolKind::Aztec => self.aztec_module_dots = dots,
                SymbolKind::DataMatrix => self.data_matrix_module_dots = dots,
            },
            SymbolSetting::QrModel(model) => self.qr_model = model,
            SymbolSetting::QrLevel(level) => self.qr_level = level,
            SymbolSetting::QrVersion(version) => self.qr_version = unless_automatic(version),
            SymbolSetting::Pdf417Columns(columns) => pdf417.columns = unless_automatic(columns),
            SymbolSetting::Pdf417Rows(rows) => pdf417.rows = unless_automatic(rows),
            SymbolSetting::Pdf417Size { rows, columns } => {
                pdf417.rows = unless_automatic(rows);
                pdf417.columns = unless_automatic(columns);
                pdf417.aspect = None;
            }
            SymbolSetting::Pdf417Aspect { height, width } => {
                pdf417.rows = None;
                pdf417.columns = None;
                pdf417.aspect = Some((height, width));
            }
            SymbolSetting::Pdf417RowHeight(modules) => pdf417.row_height_modules = modules,
            SymbolSetting::Pdf417Correction(correction) => pdf417.correction = correction,
            SymbolSetting::Pdf417Truncated(truncated) => pdf417.truncated = truncated,
            SymbolSetting::AztecSize { compact, layers } => {
                self.is_aztec_compact = compact;
                self.aztec_layers = unless_automatic(layers);
            }
            SymbolSetting::AztecCorrection(percent) => self.aztec_correction_percent = percent,
            SymbolSetting::DataMatrixSize { rectangular, sides } => {
                self.is_data_matrix_rectangular = rectangular;
                self.data_matrix_sides = unless_automatic(sides.0).map(|_| sides);
            }
        }
    }

    pub(super) fn symbology(&self, kind: SymbolKind) -> Symbology {
        if kind == SymbolKind::Qr && self.qr_model == QrModel::Micro {
            Symbology::MicroQr
        } else {
            kind.symbology()
        }
    }

    /// Names the settings that change a symbol's pattern whatever its data, with commas between.
    /// Snapshots store these names, so they must never change.
    pub(super) fn coding(&self, kind: SymbolKind) -> String {
        let either = |is_first, first, second| if is_first { first } else { second };
        match kind {
            SymbolKind::Qr => {
                let model = match self.qr_model {
                    QrModel::One => "model-1",
                    QrModel::Two => "model-2",
                    QrModel::Micro => "micro",
                };
                format!("{model},correction-{:?}", self.qr_level)
            }
            SymbolKind::Pdf417 => {
                let form = either(self.pdf417.truncated, "truncated-form", "standard-form");
                match self.pdf417.correction {
                    Pdf417Correction::Level(level) => format!("{form},correction-{level}"),
                    Pdf417Correction::Ratio(tenths) => format!("{form},correction-{tenths}0%"),
                }
            }
            SymbolKind::Aztec => {
                let form = either(self.is_aztec_compact, "compact-form", "full-form");
                format!("{form},correction-{}%", self.aztec_correction_percent)
            }
            SymbolKind::DataMatrix => {
                let is_oblong = self.is_data_matrix_rectangular;
                either(is_oblong, "rectangular-form", "square-form").into()
            }
        }
    }

    /// The dots of paper that each module of [`Self::encode`] takes.
    pub(super) fn scale(&self, kind: SymbolKind) -> Scale {
        let square = |dots: u8| Scale::new(dots.into(), dots.into());
        match kind {
            SymbolKind::Qr => square(self.qr_module_dots),
            SymbolKind::Aztec => square(self.aztec_module_dots),
            SymbolKind::DataMatrix => square(self.data_matrix_module_dots),
            SymbolKind::Pdf417 => {
                let dots = u32::from(self.pdf417_module_dots);
                Scale::new(dots, dots * u32::from(self.pdf417.row_height_modules))
            }
        }
    }

    /// The symbol, with one dot for each module. A PDF417 of automatic size fills `room_dots`.
    pub(super) fn encode(
        &self,
        kind: SymbolKind,
        data: &[u8],
        room_dots: u32,
    ) -> Result<Bitmap, SymbolError> {
        match kind {
            SymbolKind::Qr => match self.qr_model {
                QrModel::One => symbol::qr_model_1(data, self.qr_level, self.qr_version),
                QrModel::Two => symbol::qr(data, self.qr_level, self.qr_version),
                QrModel::Micro => symbol::micro_qr(data, self.qr_level),
            },
            SymbolKind::Pdf417 => {
                let layout = Pdf417Layout {
                    max_width_modules: room_dots / u32::from(self.pdf417_module_dots),
                    ..self.pdf417
                };
                symbol::pdf417(data, &layout)
            }
            SymbolKind::Aztec => symbol::aztec(
                data,
                self.is_aztec_compact,
                self.aztec_layers,
                self.aztec_correction_percent,
            ),
            SymbolKind::DataMatrix => symbol::datamatrix(
                data,
                self.is_data_matrix_rectangular,
                self.data_matrix_sides,
            ),
        }
    }
}
