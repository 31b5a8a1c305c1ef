//! The syntax of every ESC/POS command, by its first byte.

mod barcode;
mod control;
mod esc;
mod fs;
mod graphics;
mod gs;
mod gs_functions;
mod impact;
mod row;
mod symbols;

use super::command::EscPosGrammar;
use crate::command::{Grammar, Listening, Spec};

impl Grammar for EscPosGrammar {
    type Command<'a> = super::command::EscPosCommand<'a>;

    const IMPACT_COMMANDS: &'static [&'static str] = impact::COMMANDS;

    fn table(lead: u8, listening: Listening) -> &'static [Spec<Self>] {
        match (lead, listening) {
            (0x10, _) => control::REAL_TIME,
            (0x1b, Listening::Deselected) => &[esc::SELECT],
            (_, Listening::Deselected | Listening::ForHexDump) => &[],
            (0x06 | 0x15 | 0x18, Listening::ForHandshake) => control::HANDSHAKE,
            (0x1b, _) => esc::TABLE,
            (0x1c, _) => fs::TABLE,
            (0x1d, _) => gs::TABLE,
            _ => control::TABLE,
        }
    }
}
