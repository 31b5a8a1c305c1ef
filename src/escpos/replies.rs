//! The bytes that the printer sends back, when asked in turn or when its status changes.

use super::EscPos;
use super::command::{Handshake, Query};
use crate::memory::LOGO_CAPACITY_BYTES;
use crate::printer::{GraphicMemory, Printer, Sensors, Status, SymbolKind, SymbolSize, flags};
use crate::profile::{CommandSet, CutterKind, Profile};
use crate::text::Multibyte;

pub(super) const OFFLINE_NOTICE: &[u8] = &[0x37, 0x23, 0];
const KEYS_PER_BLOCK: usize = 40;
const WORK_PER_SKIPPED_KEY: usize = 5;
const LONGEST_NAME_BYTES: usize = 80;
/// A maintenance counter is sent as ten digits at most.
const COUNTER_MODULUS: u64 = 10_000_000_000;

// These are the kinds of change that `GS a` can subscribe to.
const DRAWER_CHANGES: u8 = 0x01;
const ONLINE_CHANGES: u8 = 0x02;
const ERROR_CHANGES: u8 = 0x04;
const PAPER_CHANGES: u8 = 0x08;
const BUTTON_CHANGES: u8 = 0x40;

/// What the host has asked to be told without asking again.
#[derive(Clone, Copy, Debug)]
pub(super) struct Subscriptions {
    /// The kinds of change that send an automatic status.
    changes: u8,
    extended_status: bool,
    offline_notices: bool,
}

impl Subscriptions {
    pub fn new(profile: &Profile) -> Self {
        Self {
            changes: (profile.automatic_status_at_start & profile.automatic_status_bits) as u8,
            extended_status: false,
            offline_notices: false,
        }
    }
}

/// How far the host has got in fetching the keys of the stored graphics.
#[derive(Clone, Copy, Debug)]
pub(super) struct KeyList {
    memory: GraphicMemory,
    /// The block that was sent last, counted from 0.
    block: usize,
}

impl EscPos {
    /// Sends the status to a new host, if the model starts with automatic status on.
    pub fn greet(&self, printer: &mut Printer) {
        if self.modes.subscriptions.changes != 0 {
            printer.reply(&automatic_status(printer));
        }
    }

    pub(super) fn answer(&mut self, printer: &mut Printer, query: Query) {
        let reply = self.reply_to(printer, query);
        if !reply.is_empty() {
            printer.reply(&reply);
        }
    }

    /// The reply is empty if the printer sends none.
    fn reply_to(&mut self, printer: &mut Printer, query: Query) -> Vec<u8> {
        let status = printer.status();
        let subscriptions = &mut self.modes.subscriptions;
        let nv = printer.images().nv();
        match query {
            Query::Paper => vec![paper_bits(status.sensors)],
            Query::Drawer => vec![status.is_drawer_signal_high.into()],
            Query::Identity(number) => identity(printer.profile(), number),
            Query::AutomaticStatus(changes) => {
                subscriptions.changes = changes & printer.profile().automatic_status_bits as u8;
                match subscriptions.changes {
                    0 => Vec::new(),
                    _ => automatic_status(printer).to_vec(),
                }
            }
            Query::ExtendedStatus(is_on) => {
                subscriptions.extended_status = is_on;
                if is_on {
                    extended_status(status).to_vec()
                } else {
                    Vec::new()
                }
            }
            Query::OfflineNotices(is_on) => {
                subscriptions.offline_notices = is_on;
                Vec::new()
            }
            Query::Echo(job_number) => block(b"7\"", &job_number),
            Query::SetUpMode => block(b"7 ", &[]),
            Query::Capacity => number_block(b"70", LOGO_CAPACITY_BYTES as u64),
            Query::FreeSpace(GraphicMemory::Nv) => number_block(b"71", nv.free_bytes() as u64),
            Query::FreeSpace(GraphicMemory::Ram) => {
                let free_bytes = printer.images().graphics(GraphicMemory::Ram).free_bytes();
                number_block(b"72", free_bytes as u64)
            }
            Query::Keys(memory) => self.key_block(printer, KeyList { memory, block: 0 }),
            Query::Handshake(answer) => match (self.key_list.take(), answer) {
                (Some(mut list), Handshake::Next) => {
                    list.block += 1;
                    self.key_block(printer, list)
                }
                (Some(list), Handshake::Repeat) => self.key_block(printer, list),
                (None, _) | (_, Handshake::Stop) => Vec::new(),
            },
            Query::SymbolSize(kind) => {
                let mut size = printer.measure_symbol(kind);
                size.fits &= printer.can_print_block();
                symbol_size(symbol_id(kind), size)
            }
            Query::UndrawnSymbolSize(id) => symbol_size(id, SymbolSize::default()),
            Query::UserMemory { address, length } => block(b"_", &nv.user[address..][..length]),
            Query::Counter {
                counter,
                is_lifetime,
            } => {
                let value = nv.counted(counter, is_lifetime);
                number_block(b"_", value % COUNTER_MODULUS)
            }
        }
    }

    /// One block of keys. It is empty once the host has acknowledged the last block.
    fn key_block(&mut self, printer: &mut Printer, list: KeyList) -> Vec<u8> {
        let skipped = list.block * KEYS_PER_BLOCK;
        printer
            .journal_mut()
            .spend((skipped * WORK_PER_SKIPPED_KEY) as u64);
        let mut keys = printer.images().graphics(list.memory).keys().skip(skipped);
        let listed: Vec<u8> = keys.by_ref().take(KEYS_PER_BLOCK).flatten().collect();
        if listed.is_empty() && list.block > 0 {
            return Vec::new();
        }
        self.key_list = Some(list);
        let memory_id = match list.memory {
            GraphicMemory::Nv => 0x72,
            GraphicMemory::Ram => 0x73,
        };
        let more_follow = if keys.next().is_some() { 0x41 } else { 0x40 };
        block(&[0x37, memory_id, more_follow], &listed)
    }

    /// Makes a change to the printer, and sends whatever the host asked to get on such a change.
    pub fn change_status(&mut self, printer: &mut Printer, change: impl FnOnce(&mut Printer)) {
        let before = printer.status();
        change(printer);
        let after = printer.status();

        let subscriptions = self.modes.subscriptions;
        if changes_between(before, after) & subscriptions.changes != 0 {
            printer.reply(&automatic_status(printer));
        }
        if before.is_offline() != after.is_offline() {
            if subscriptions.extended_status {
                printer.reply(&extended_status(after));
            }
            if subscriptions.offline_notices && after.is_offline() {
                printer.reply(OFFLINE_NOTICE);
            }
        }
    }
}

fn changes_between(before: Status, after: Status) -> u8 {
    let drawer = before.is_drawer_signal_high != after.is_drawer_signal_high;
    let button = before.is_feeding_by_button != after.is_feeding_by_button;
    let cover = before.sensors.cover_open != after.sensors.cover_open;
    let online = before.is_offline() != after.is_offline();
    let errors = error_bits(before.sensors) != error_bits(after.sensors);
    let paper = paper_bits(before.sensors) != paper_bits(after.sensors);
    flags(&[
        (DRAWER_CHANGES, drawer),
        (ONLINE_CHANGES, online || cover || button),
        (ERROR_CHANGES, errors),
        (PAPER_CHANGES, paper),
        (BUTTON_CHANGES, button),
    ])
}

pub(crate) fn automatic_status(printer: &Printer) -> [u8; 4] {
    let status = printer.status();
    let general_bits = flags(&[
        (0x10, true),
        (0x04, status.is_drawer_signal_high),
        (0x08, status.is_offline()),
        (0x20, status.sensors.cover_open),
        (0x40, status.is_feeding_by_button),
    ]);
    [
        general_bits,
        error_bits(status.sensors),
        paper_bits(status.sensors),
        printer.profile().status_fourth_byte as u8,
    ]
}

pub(super) fn error_bits(sensors: Sensors) -> u8 {
    flags(&[
        (0x08, sensors.cutter_error),
        (0x20, sensors.fatal_error),
        (0x40, sensors.head_hot),
    ])
}

fn paper_bits(sensors: Sensors) -> u8 {
    flags(&[(0x03, sensors.is_near_end()), (0x0c, sensors.paper_out)])
}

pub(super) fn extended_status(status: Status) -> [u8; 4] {
    let bits = flags(&[(0x41, true), (0x04, status.is_offline())]);
    [0x39, bits, 0x40, 0]
}

/// The answer to `GS I`.
fn identity(profile: &Profile, number: u8) -> Vec<u8> {
    let name = |text: &str| block(b"_", &text.as_bytes()[..text.len().min(LONGEST_NAME_BYTES)]);
    match number {
        1 => vec![profile.model_id as u8],
        2 => {
            let has_kanji = profile.multibyte.is_some() && profile.commands.has(CommandSet::Kanji);
            let has_cutter = profile.cutter != CutterKind::None;
            vec![flags(&[(1, has_kanji), (2, has_cutter)])]
        }
        3 => vec![profile.rom_id as u8],
        35 => block(b"=#", b"0"),
        65 => name("1.00"),
        66 => name(&profile.maker),
        67 => name(&profile.model),
        68 => name("0000000000"),
        _ => name(match profile.multibyte {
            Some(Multibyte::Gb18030) => "CHINA GB18030",
            Some(Multibyte::Big5) => "TAIWAN BIG-5",
            _ => "",
        }),
    }
}

/// A reply of variable length, which ends with a NUL.
fn block(header: &[u8], body: &[u8]) -> Vec<u8> {
    [header, body, &[0]].concat()
}

fn number_block(header: &[u8], value: u64) -> Vec<u8> {
    block(header, value.to_string().as_bytes())
}

/// The byte that names a kind of symbol in the reply that gives its size.
fn symbol_id(kind: SymbolKind) -> u8 {
    match kind {
        SymbolKind::Pdf417 => 0x2f,
        SymbolKind::Qr => 0x36,
        SymbolKind::Aztec => 0x58,
        SymbolKind::DataMatrix => 0x59,
    }
}

fn symbol_size(id: u8, size: SymbolSize) -> Vec<u8> {
    let cannot_print = u8::from(!size.fits);
    let fields = format!(
        "{}\x1f{}\x1f1\x1f{cannot_print}",
        size.width_dots, size.height_dots
    );
    block(&[0x37, id], fields.as_bytes())
}
