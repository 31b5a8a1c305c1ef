//! One connection, as the spooler sees it.

use std::net::SocketAddr;
use std::time::Instant;

use tokio::sync::mpsc::Sender;

use crate::emulator::Emulator;
use crate::options::Options;
use crate::printer::Sensors;

pub(in crate::server) type ClientId = u64;

/// Dropping it closes the connection, once its replies are sent.
#[derive(Debug)]
pub(super) struct Client {
    pub address: SocketAddr,
    pub heard_at: Instant,
    /// The place in the queue of the job that its next bytes belong to.
    pub open_job: Option<u64>,
    pub unfinished_jobs: usize,
    pub has_sent: bool,
    /// It sends no more, but may still be reading.
    pub has_hung_up: bool,
    replies: Sender<Vec<u8>>,
    /// Answers its queries between jobs, and remembers which automatic status it asked for.
    attendant: Option<Box<Emulator>>,
}

impl Client {
    pub fn new(address: SocketAddr, replies: Sender<Vec<u8>>) -> Self {
        Self {
            address,
            heard_at: Instant::now(),
            open_job: None,
            unfinished_jobs: 0,
            has_sent: false,
            has_hung_up: false,
            replies,
            attendant: None,
        }
    }

    /// A client that has left many replies unread loses the newer ones.
    pub fn send(&self, reply: Vec<u8>) {
        if !reply.is_empty() {
            _ = self.replies.try_send(reply);
        }
    }

    /// Gives a command to the attendant. Returns its reply, and the sensors as the command left them.
    pub fn attend(
        &mut self,
        command: &[u8],
        options: &Options,
        sensors: Sensors,
    ) -> (Vec<u8>, Sensors) {
        self.attendant.take_if(|attendant| attendant.is_stopped());
        let attendant = self
            .attendant
            .get_or_insert_with(|| Box::new(Emulator::new(options)));
        attendant.set_sensors(sensors);
        attendant.feed(command);
        attendant.idle();
        (drain(attendant), attendant.sensors())
    }

    pub fn is_attended(&self) -> bool {
        self.attendant.is_some()
    }

    /// Sends any automatic status, and the answers that were waiting for the printer to come online.
    pub fn show_sensors(&mut self, sensors: Sensors) {
        if let Some(attendant) = &mut self.attendant {
            attendant.set_sensors(sensors);
            let reply = drain(attendant);
            self.send(reply);
        }
    }
}

fn drain(emulator: &mut Emulator) -> Vec<u8> {
    emulator.take_receipt();
    emulator.take_replies()
}
