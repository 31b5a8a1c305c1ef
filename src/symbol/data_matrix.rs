//! Data Matrix ECC 200.

use ::datamatrix::{DataMatrix, DataMatrixBuilder, SymbolList};

use super::error::SymbolError;
use super::symbology::Symbology;
use crate::paper::Bitmap;

/// What the largest symbol holds when the data is all digits.
const MAX_BYTES: usize = 3116;

/// Encodes a Data Matrix symbol, with one dot for each module.
///
/// `size` is the two sides in modules, in either order. A side of 0 is chosen to fit the data. If
/// only one side is given, it is the height.
pub(crate) fn datamatrix(
    data: &[u8],
    rectangular: bool,
    size: Option<(u8, u8)>,
) -> Result<Bitmap, SymbolError> {
    if data.is_empty() {
        return Err(SymbolError::no_data(Symbology::DataMatrix));
    }
    let size = size.unwrap_or_default();
    let sizes = allowed_sizes(rectangular, size)?;
    let Some(symbol) = encode_smallest(data, sizes) else {
        let too_long =
            |room, advice| SymbolError::too_long(Symbology::DataMatrix, data.len(), room, advice);
        return Err(if size != (0, 0) {
            too_long(
                "at the size that was set",
                "choose a larger or automatic size",
            )
        } else if rectangular {
            too_long(
                "in a rectangle",
                "choose a square symbol or shorten the data",
            )
        } else {
            too_long("at any size", "shorten the data")
        });
    };
    let modules = symbol.bitmap();
    let width = modules.width() as u32;
    let height = modules.height() as u32;
    Ok(Bitmap::from_fn(width, height, |x, y| {
        modules.bits()[(y * width + x) as usize]
    }))
}

/// The symbol of the smallest of `sizes` that holds the data.
fn encode_smallest(data: &[u8], sizes: SymbolList) -> Option<DataMatrix> {
    if data.len() > MAX_BYTES {
        return None;
    }
    if let Some(symbol) = encode(data, sizes.clone()) {
        return Some(symbol);
    }
    // When it is offered several sizes, the crate refuses data that fits only once it is compacted.
    // When it is offered one, it tries. So offer them singly, from the largest down.
    let sizes: Vec<_> = sizes.iter().collect();
    let mut smallest = None;
    for &size in sizes.iter().rev() {
        match encode(data, size.into()) {
            Some(symbol) => smallest = Some(symbol),
            None => break,
        }
    }
    smallest
}

fn encode(data: &[u8], sizes: SymbolList) -> Option<DataMatrix> {
    DataMatrixBuilder::new()
        .with_symbol_list(sizes)
        .with_macros(false)
        .encode(data)
        .ok()
}

fn allowed_sizes(rectangular: bool, (first, second): (u8, u8)) -> Result<SymbolList, SymbolError> {
    let all = SymbolList::default();
    let shaped = if rectangular {
        all.enforce_rectangular()
    } else {
        all.enforce_square()
    };
    let shorter = usize::from(first.min(second));
    let longer = usize::from(first.max(second));
    let sizes = match (shorter, longer) {
        (0, 0) => shaped,
        (0, height) => shaped.enforce_height_in(height..=height),
        (height, width) => shaped
            .enforce_height_in(height..=height)
            .enforce_width_in(width..=width),
    };
    if !sizes.is_empty() {
        return Ok(sizes);
    }
    let shape = if rectangular { "rectangular" } else { "square" };
    let advice = if rectangular {
        "use 8x18, 8x32, 12x26, 12x36, 16x36, 16x48, or 0 for automatic"
    } else {
        "use a standard size from 10x10 to 144x144, or 0 for automatic"
    };
    let problem = format_args!("has no {shape} size {first}x{second}");
    Err(SymbolError::new(Symbology::DataMatrix, problem, advice))
}
