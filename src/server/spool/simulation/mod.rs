//! Puts the spool through an arbitrary order of events, for a seeded test and for the fuzzer.

pub(super) mod world;

use std::time::Duration;

use super::{CloseReason, ConnectionId};
use crate::options::Options;
use crate::printer::Sensors;
use crate::printing::render;
use world::{Sizes, World};

const TILL_COUNT: usize = 3;
const WAITS_MS: [u64; 6] = [1, 9, 11, 40, 600, 2100];

/// Something that a till may send, and the number of reply bytes that it must get for it.
struct TillMessage {
    bytes: &'static [u8],
    reply_bytes: usize,
}

const fn piece(bytes: &'static [u8], reply_bytes: usize) -> TillMessage {
    TillMessage { bytes, reply_bytes }
}

/// Each piece leaves the line empty, so that they can follow each other in any order.
const ESCPOS_PIECES: &[TillMessage] = &[
    piece(b"Card payment APPROVED\n", 0),
    piece(b"\x1b@", 0),
    piece(b"\x1bt\x10", 0),
    piece(b"Caf\xe9\t2.40\n", 0),
    piece(b"\x1d!\x11", 0),
    piece(b"x\n\x1dVB\x00", 0),
    piece(b"\x10\x04\x01", 1),
    piece(b"\x10\x04\x07\x01", 0),
    piece(b"\x1dr\x01", 1),
    piece(b"\x1cg2\x00\x00\x00\x00\x00\x02\x00", 4),
    piece(b"\x1dv0\x00\x02\x00\x02\x00\xff\x10\x04\x01x\n", 1),
    piece(b"\x1bL\x1bW\0\0\0\0\x40\0\x40\0page\x0c", 0),
    piece(b"\x1d(k\x05\x001P0hi\x1d(k\x03\x001Q0", 0),
    piece(b"\x1d:macro\n\x1d:\x1d^\x01\x00\x00", 0),
    piece(b"\x1bp\x00\x19\xfa", 0),
];

const STAR_PIECES: &[TillMessage] = &[
    piece(b"Card payment APPROVED\n", 0),
    piece(b"\x1bEbold\x1bF\n", 0),
    piece(b"x\n\x1bd\x02", 0),
    piece(b"\x05", 1),
    piece(b"\x1b\x06\x01", 9),
    piece(b"\x1b\x1dyI", 6),
    piece(b"\x1b*rAb\x01\x00\xff\x1b*rB", 0),
];

/// One client, which opens a new connection after each that it closes.
#[derive(Default)]
struct Till {
    connection: Option<usize>,
    unsent: Vec<u8>,
}

/// All that was sent on one connection.
struct Conversation {
    id: ConnectionId,
    pieces: &'static [TillMessage],
    sent: Vec<u8>,
    reply_bytes: usize,
}

/// Reads `script` as a series of events, and checks that nothing is lost whatever their order.
///
/// # Panics
///
/// If a till's paper differs from what `render` makes of its bytes, if it gets too few or too many
/// replies, or if memory is not given back.
pub fn simulate_spool(script: &[u8]) {
    let Some((&choice, events)) = script.split_first() else {
        return;
    };
    // The smaller budget makes the engine throw drawings away all the time.
    let sizes = Sizes {
        budget_bytes: if choice % 2 == 0 { 64 << 20 } else { 440 << 10 },
        ..Sizes::default()
    };
    let options = Options::new().width(96).expect("a legal width");
    let mut world = World::new(&options, sizes);
    let mut tills: [Till; TILL_COUNT] = Default::default();
    let mut conversations = Vec::new();

    for &[action, value] in events.as_chunks().0 {
        let till = &mut tills[usize::from(action >> 4) % TILL_COUNT];
        match action % 16 {
            0..=7 => till.send_some(value, &mut world, &mut conversations),
            8 => till.close(&mut world, &conversations),
            9..=11 => world.wait(Duration::from_millis(
                WAITS_MS[usize::from(value) % WAITS_MS.len()],
            )),
            12 => world.is_engine_busy = value % 2 == 0,
            13 => _ = world.draw_one(),
            _ => world.set_sensors(Sensors {
                paper_out: value % 4 == 0,
                paper_low: value % 3 == 0,
                ..Sensors::default()
            }),
        }
    }
    world.is_engine_busy = false;
    world.set_sensors(Sensors::default());
    for till in &mut tills {
        till.close(&mut world, &conversations);
    }
    world.wait(Duration::from_secs(1));
    assert!(world.sockets.values().all(|socket| socket.is_closed));
    world.stop();
    assert_eq!(world.budget.used_bytes(), 0, "memory was not given back");
    assert_eq!(world.spooler.unfinished_jobs(), 0);
    for (number, conversation) in conversations.iter().enumerate() {
        conversation.check(&number.to_string(), &world, &options);
    }
}

impl Till {
    /// Sends up to 32 bytes, which may end in the middle of a command.
    fn send_some(&mut self, value: u8, world: &mut World, conversations: &mut Vec<Conversation>) {
        let number = *self.connection.get_or_insert_with(|| {
            // A reset comes first, as what other tills have left would otherwise be inherited.
            let (start, pieces): (&[u8], _) = match value % 4 {
                0 => (b"\x1b@\x1b\x1da\x00start\n", STAR_PIECES),
                _ => (b"\x1b@\x1d!\x00start\n", ESCPOS_PIECES),
            };
            self.unsent = start.to_vec();
            conversations.push(Conversation {
                id: world.connect(&conversations.len().to_string()),
                pieces,
                sent: start.to_vec(),
                reply_bytes: 0,
            });
            conversations.len() - 1
        });
        let conversation = &mut conversations[number];
        if self.unsent.is_empty() {
            let piece = &conversation.pieces[usize::from(value) % conversation.pieces.len()];
            self.unsent.extend(piece.bytes);
            conversation.sent.extend(piece.bytes);
            conversation.reply_bytes += piece.reply_bytes;
        }
        let length = self.unsent.len().min(1 + usize::from(value >> 3));
        let bytes: Vec<u8> = self.unsent.drain(..length).collect();
        world.send(conversation.id, &bytes);
    }

    fn close(&mut self, world: &mut World, conversations: &[Conversation]) {
        if let Some(number) = self.connection.take() {
            let id = conversations[number].id;
            world.send(id, &std::mem::take(&mut self.unsent));
            world.close(id, CloseReason::Finished);
        }
    }
}

impl Conversation {
    fn check(&self, source: &str, world: &World, options: &Options) {
        let jobs = world.jobs.iter().filter(|job| job.source == source);
        let receipts: Vec<_> = jobs.map(|job| &job.printout.receipt).collect();
        // Eviction is the one way to lose the end of a job, and it must be said twice.
        if receipts.iter().any(|receipt| receipt.was_stopped()) {
            let logged = format!("{source}: the connection was evicted");
            assert!(world.log.iter().any(|line| line.starts_with(&logged)));
            return;
        }
        let expected = render(&self.sent, options);
        let text: String = receipts.iter().map(|receipt| receipt.text()).collect();
        // A cut that comes after its job has idled has no paper left to cut.
        let uncut = |text: &str| {
            text.replace("[cut full]\n", "")
                .replace("[cut partial]\n", "")
        };
        assert_eq!(
            uncut(&text),
            uncut(&expected.text()),
            "sent {:x?}",
            self.sent
        );
        if let [only] = receipts[..] {
            assert_eq!(only.png(), expected.png());
        }
        let replies = &world.sockets[&self.id].replies;
        assert_eq!(replies.len(), self.reply_bytes, "sent {:x?}", self.sent);
    }
}
