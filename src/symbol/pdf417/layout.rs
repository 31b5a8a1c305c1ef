//! A PDF417 symbol's settings, and the columns, rows and correction level that follow from them.

use std::ops::RangeInclusive;

use crate::symbol::error::SymbolError;
use crate::symbol::symbology::Symbology;

const COLUMNS: RangeInclusive<usize> = 1..=30;
const ROWS: RangeInclusive<usize> = 3..=90;
const MAX_CODEWORDS: usize = 928;
const CODEWORD_MODULES: usize = 17;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Pdf417Correction {
    /// 0 to 8: level k adds 2^(k+1) codewords.
    Level(u8),
    /// 1 to 40: the level that gives about this many check words for every ten data codewords.
    Ratio(u8),
}

impl Pdf417Correction {
    pub(super) fn level(self, data_codewords: usize) -> u8 {
        match self {
            Self::Level(level) => level.min(8),
            Self::Ratio(tenths) => {
                let wanted = (data_codewords * usize::from(tenths) + 5) / 10;
                // The most check words for which each level from 1 to 7 is chosen.
                let level_limits = [3, 10, 20, 45, 100, 200, 400];
                1 + level_limits.partition_point(|&most| most < wanted) as u8
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Pdf417Layout {
    /// Data columns, 1 to 30, or automatic.
    pub(crate) columns: Option<u8>,
    /// 3 to 90, or automatic.
    pub(crate) rows: Option<u8>,
    pub(crate) correction: Pdf417Correction,
    pub(crate) truncated: bool,
    /// The width of the print area. When columns and rows are both automatic, the symbol is made as
    /// wide as fits in it.
    pub(crate) max_width_modules: u32,
    /// A ratio of height to width. If it is given, an automatic symbol comes as close to it as it
    /// can, instead of being as wide as possible.
    pub(crate) aspect: Option<(u8, u8)>,
    /// The height of a row, which is needed only to meet `aspect`.
    pub(crate) row_height_modules: u8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Pdf417Shape {
    pub(super) columns: usize,
    pub(super) rows: usize,
}

impl Pdf417Layout {
    pub(super) fn width_modules(&self, columns: usize) -> usize {
        // The start and stop patterns and the row indicators.
        let frame_modules = if self.truncated { 35 } else { 69 };
        CODEWORD_MODULES * columns + frame_modules
    }

    /// A shape with room for `codewords`, which include those of the correction `level`.
    pub(super) fn shape(&self, codewords: usize, level: u8) -> Result<Pdf417Shape, SymbolError> {
        let holds = |&Pdf417Shape { columns, rows }: &Pdf417Shape| {
            COLUMNS.contains(&columns)
                && ROWS.contains(&rows)
                && (codewords..=MAX_CODEWORDS).contains(&(columns * rows))
        };
        let with_columns = |columns: usize| {
            let fewest_rows = codewords.div_ceil(columns.max(1)).max(*ROWS.start());
            Pdf417Shape {
                columns,
                rows: self.rows.map_or(fewest_rows, usize::from),
            }
        };
        let mut shapes = COLUMNS.map(with_columns).filter(holds);
        let shape = match (self.columns, self.rows) {
            (Some(columns), _) => Some(with_columns(columns.into())).filter(holds),
            (None, Some(_)) => shapes.next(),
            (None, None) => self.best_in_area(shapes.clone()).or_else(|| shapes.next()),
        };
        shape.ok_or_else(|| self.no_shape(codewords, level))
    }

    /// Of the shapes that fit the print area, the widest, or the one nearest to `aspect`.
    fn best_in_area(&self, shapes: impl Iterator<Item = Pdf417Shape>) -> Option<Pdf417Shape> {
        let fitting = shapes
            .filter(|shape| self.width_modules(shape.columns) <= self.max_width_modules as usize);
        let Some((height, width)) = self.aspect else {
            return fitting.last();
        };
        fitting.min_by_key(|shape| {
            let tall = shape.rows as u64 * u64::from(self.row_height_modules) * u64::from(width);
            let wide = self.width_modules(shape.columns) as u64 * u64::from(height);
            // This is 1000 for a perfect match, and more for a shape that is off either way.
            1000 * tall.max(wide) / tall.min(wide).max(1)
        })
    }

    fn no_shape(&self, codewords: usize, level: u8) -> SymbolError {
        let needs = format!("needs {codewords} codewords at correction level {level}");
        if codewords > MAX_CODEWORDS {
            let problem = format_args!("{needs}, and holds at most {MAX_CODEWORDS}");
            return SymbolError::new(
                Symbology::Pdf417,
                problem,
                "shorten the data or lower the level",
            );
        }
        let setting = |count: Option<u8>| match count {
            Some(count) => count.to_string(),
            None => "automatic".to_owned(),
        };
        let columns = setting(self.columns);
        let rows = setting(self.rows);
        SymbolError::new(
            Symbology::Pdf417,
            format_args!("{needs}, and has no such size with {columns} columns and {rows} rows"),
            format_args!(
                "leave both automatic, or make columns times rows {codewords} to {MAX_CODEWORDS}"
            ),
        )
    }
}
