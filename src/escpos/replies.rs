//! The bytes that the printer sends back.

use super::command::Query;
use super::state::EscPos;
use crate::memory::LOGO_CAPACITY_BYTES;
use crate::printer::sensors::flags;
use crate::printer::{Memory, Printer, SymbolKind};
use crate::profile::{CommandSet, Cutter};
use crate::text::Multibyte;

const KEYS_A_BLOCK: usize = 40;

/// The four bytes of automatic status.
pub(super) fn status(printer: &Printer) -> [u8; 4] {
    let sensors = &printer.sensors;
    [
        flags(&[
            (0x10, true),
            (0x04, printer.is_drawer_signal_high()),
            (0x08, printer.is_offline()),
            (0x20, sensors.cover_open),
            (0x40, printer.is_feeding_by_button()),
        ]),
        flags(&[
            (0x08, sensors.cutter_error),
            (0x20, sensors.fatal_error),
            (0x40, sensors.head_hot),
        ]),
        flags(&[(0x03, sensors.is_near_end()), (0x0c, sensors.paper_out)]),
        printer.profile.status_fourth_byte as u8,
    ]
}

pub(super) fn extended_status(printer: &Printer) -> [u8; 4] {
    [
        0x39,
        flags(&[(0x41, true), (0x04, printer.is_offline())]),
        0x40,
        0,
    ]
}

pub(super) const OFFLINE_NOTICE: &[u8] = &[0x37, 0x23, 0];

impl EscPos {
    pub(super) fn answer(&mut self, printer: &mut Printer, query: Query) {
        let block = |head: &[u8], body: &[u8]| [head, body, &[0]].concat();
        let number = |head: &[u8], value: u64| block(head, value.to_string().as_bytes());
        let reply = match query {
            Query::Paper => vec![status(printer)[2]],
            Query::Drawer => vec![printer.is_drawer_signal_high().into()],
            Query::Identity(n) => identity(printer, n),
            Query::AutomaticStatus(mask) => {
                self.modes.status_mask = mask & 0x4f;
                if self.modes.status_mask == 0 {
                    Vec::new()
                } else {
                    status(printer).to_vec()
                }
            }
            Query::ExtendedStatus(is_on) => {
                self.modes.sends_extended_status = is_on;
                if is_on {
                    extended_status(printer).to_vec()
                } else {
                    Vec::new()
                }
            }
            Query::OfflineNotices(is_on) => return self.modes.sends_offline_notices = is_on,
            Query::Echo(job_number) => block(b"7\"", &job_number),
            Query::Capacity => number(b"70", LOGO_CAPACITY_BYTES as u64),
            Query::FreeSpace(Memory::Nv) => number(b"71", printer.nv.free_bytes() as u64),
            Query::FreeSpace(Memory::Ram) => {
                number(b"72", printer.ram.graphics.free_bytes() as u64)
            }
            Query::Keys(memory) => self.key_block(printer, memory, 0),
            Query::Handshake(answer) => match (self.key_list.take(), answer) {
                (Some((memory, index)), 0x06) => self.key_block(printer, memory, index + 1),
                (Some((memory, index)), 0x15) => self.key_block(printer, memory, index),
                _ => Vec::new(),
            },
            Query::SymbolSize(kind) => {
                let (size, fits) = printer.measure_symbol(kind).unwrap_or_default();
                symbol_size(symbol_id(kind), size, fits && printer.takes_blocks())
            }
            Query::UndrawnSymbolSize(id) => symbol_size(id, (0, 0), false),
            Query::UserMemory { address, length } => {
                block(b"_", &printer.nv.user[address..address + length])
            }
            Query::Counter { counter, lifetime } => {
                number(b"_", printer.nv.counted(counter, lifetime) % 10_000_000_000)
            }
        };
        if !reply.is_empty() {
            printer.reply(&reply);
        }
    }

    /// Empty once the host has acknowledged the last block.
    fn key_block(&mut self, printer: &mut Printer, memory: Memory, index: usize) -> Vec<u8> {
        printer.journal.spend((index * KEYS_A_BLOCK * 5) as u64);
        let mut keys = printer
            .graphic_store(memory)
            .keys()
            .skip(index * KEYS_A_BLOCK);
        let listed: Vec<u8> = keys.by_ref().take(KEYS_A_BLOCK).flatten().collect();
        if listed.is_empty() && index > 0 {
            return Vec::new();
        }
        self.key_list = Some((memory, index));
        let head = [
            0x37,
            if memory == Memory::Nv { 0x72 } else { 0x73 },
            if keys.next().is_some() { 0x41 } else { 0x40 },
        ];
        [&head[..], &listed, &[0]].concat()
    }

    /// Changes the printer, and sends whatever status the host asked to get on such a change.
    pub fn watch(&mut self, printer: &mut Printer, change: impl FnOnce(&mut Printer)) {
        let (before, was_offline) = (status(printer), printer.is_offline());
        change(printer);
        let after = status(printer);
        let changed = |byte: usize, bits: u8| (before[byte] ^ after[byte]) & bits != 0;
        let changes = flags(&[
            (1, changed(0, 0x04)),
            (2, changed(0, 0x68)),
            (4, changed(1, 0xff)),
            (8, changed(2, 0xff)),
            (0x40, changed(0, 0x40)),
        ]);
        if changes & self.modes.status_mask != 0 {
            printer.reply(&after);
        }
        if was_offline != printer.is_offline() && self.modes.sends_extended_status {
            printer.reply(&extended_status(printer));
        }
        if !was_offline && printer.is_offline() && self.modes.sends_offline_notices {
            printer.reply(OFFLINE_NOTICE);
        }
    }
}

fn identity(printer: &Printer, n: u8) -> Vec<u8> {
    let profile = &printer.profile;
    let has_multibyte = profile.multibyte.is_some() && profile.commands.has(CommandSet::Kanji);
    let text = match n {
        1 => return vec![profile.model_id as u8],
        2 => {
            return vec![flags(&[
                (1, has_multibyte),
                (2, profile.cutter != Cutter::None),
            ])];
        }
        3 => return vec![profile.rom_id as u8],
        65 => "1.00",
        66 => &profile.maker,
        67 => &profile.model,
        68 => "0000000000",
        _ => match profile.multibyte {
            Some(Multibyte::Gb18030) => "CHINA GB18030",
            Some(Multibyte::Big5) => "TAIWAN BIG-5",
            _ => "",
        },
    };
    [b"_", &text.as_bytes()[..text.len().min(80)], &[0]].concat()
}

fn symbol_id(kind: SymbolKind) -> u8 {
    match kind {
        SymbolKind::Pdf417 => 0x2f,
        SymbolKind::Qr => 0x36,
        SymbolKind::Aztec => 0x58,
        SymbolKind::DataMatrix => 0x59,
    }
}

fn symbol_size(id: u8, (width, height): (u32, u32), is_printable: bool) -> Vec<u8> {
    format!(
        "7{}{width}\x1f{height}\x1f1\x1f{}\0",
        char::from(id),
        u8::from(!is_printable)
    )
    .into_bytes()
}
