//! The syntax of every Star command, by its first byte.

mod barcode;
mod control;
mod esc;
mod esc_gs;
mod raster;
mod row;

use super::command::StarGrammar;
use crate::command::{Grammar, Listening, joined};
use row::StarRow;

const ESC: &[StarRow] = &joined::<
    _,
    { esc::TABLE.len() + esc_gs::TABLE.len() + raster::SETTINGS.len() },
>(&[esc::TABLE, esc_gs::TABLE, raster::SETTINGS]);
const ESC_IN_RASTER_MODE: &[StarRow] =
    &joined::<_, { raster::SETTINGS.len() + raster::ENDINGS.len() + 4 }>(&[
        raster::SETTINGS,
        raster::ENDINGS,
        &[
            esc::STATUS_BLOCK,
            esc::RESTART,
            esc::PULSE_TIMES,
            esc_gs::DOCUMENT,
        ],
    ]);

impl Grammar for StarGrammar {
    type Command<'a> = super::command::StarCommand<'a>;

    fn table(lead: u8, listening: Listening) -> &'static [StarRow] {
        match (lead, listening) {
            (0x11, Listening::Deselected) => &[control::SELECT],
            (0x04 | 0x05, _) => control::TABLE,
            (_, Listening::Deselected) => &[],
            (b'b' | b'k', Listening::ForRaster) => raster::ROWS,
            (0x1b, Listening::ForRaster) => ESC_IN_RASTER_MODE,
            (0x07 | 0x17..=0x1a, Listening::ForRaster) => control::TABLE,
            (_, Listening::ForRaster) => &[],
            (0x1b, _) => ESC,
            _ => control::TABLE,
        }
    }
}
