//! Data Matrix ECC 200.

use ::datamatrix::{DataMatrixBuilder, SymbolList};

use super::error::SymbolError;
use super::symbology::Symbology;
use crate::paper::Bitmap;

/// What the largest symbol holds when the data is all digits.
const MAX_BYTES: usize = 3116;

/// One dot a module. `size` is the two sides in modules, in either order. A zero leaves a side free; a lone side
/// is the height.
pub(crate) fn datamatrix(
    data: &[u8],
    rectangular: bool,
    size: Option<(u8, u8)>,
) -> Result<Bitmap, SymbolError> {
    if data.is_empty() {
        return Err(SymbolError::no_data(Symbology::DataMatrix));
    }
    let sizes = allowed_sizes(rectangular, size.unwrap_or_default())?;
    let too_long = || {
        let (room, advice) = match size {
            Some((1.., _) | (_, 1..)) => (
                "at the size that was set",
                "choose a larger or automatic size",
            ),
            _ if rectangular => (
                "in a rectangle",
                "choose a square symbol or shorten the data",
            ),
            _ => ("at any size", "shorten the data"),
        };
        SymbolError::too_long(Symbology::DataMatrix, data.len(), room, advice)
    };
    if data.len() > MAX_BYTES {
        return Err(too_long());
    }
    let encode = |sizes: SymbolList| {
        DataMatrixBuilder::new()
            .with_symbol_list(sizes)
            .with_macros(false)
            .encode(data)
            .ok()
    };
    // Offered several sizes, the crate refuses data that fits only once it is compacted; offered one, it tries.
    let one_by_one = || {
        Vec::from_iter(sizes.iter())
            .into_iter()
            .rev()
            .map_while(|size| encode(size.into()))
            .last()
    };
    let symbol = encode(sizes.clone()).or_else(one_by_one);
    let modules = symbol.ok_or_else(too_long)?.bitmap();
    let (width, height) = (modules.width() as u32, modules.height() as u32);
    Ok(Bitmap::from_fn(width, height, |x, y| {
        modules.bits()[(y * width + x) as usize]
    }))
}

fn allowed_sizes(rectangular: bool, (first, second): (u8, u8)) -> Result<SymbolList, SymbolError> {
    let all = SymbolList::default();
    let shaped = if rectangular {
        all.enforce_rectangular()
    } else {
        all.enforce_square()
    };
    let sizes = match (
        usize::from(first.min(second)),
        usize::from(first.max(second)),
    ) {
        (0, 0) => shaped,
        (0, height) => shaped.enforce_height_in(height..=height),
        (height, width) => shaped
            .enforce_height_in(height..=height)
            .enforce_width_in(width..=width),
    };
    if sizes.is_empty() {
        let (shape, advice) = match rectangular {
            true => (
                "rectangular",
                "use 8x18, 8x32, 12x26, 12x36, 16x36, 16x48, or 0 for automatic",
            ),
            false => (
                "square",
                "use a standard size from 10x10 to 144x144, or 0 for automatic",
            ),
        };
        return Err(SymbolError::new(
            Symbology::DataMatrix,
            format_args!("has no {shape} size {first}x{second}"),
            advice,
        ));
    }
    Ok(sizes)
}
