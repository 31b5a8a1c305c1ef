//! What the spooler and the engine tell each other.
//!
//! Every offset and count of bytes here is from the start of the connection, not of a job.

use super::budget::Reservation;
use crate::emulator::{StatusSettings, Traffic};
use crate::printer::Sensors;
use crate::server::printout::FinishedJob;

pub(in crate::server) type ConnectionId = u64;

/// A message from the spooler to the engine.
#[derive(Debug)]
pub(in crate::server) struct Order {
    pub(super) connection: ConnectionId,
    pub(super) input: SpoolerInput,
    /// The order counts against the memory budget until the engine has dealt with it.
    pub(super) memory: Reservation,
}

#[derive(Debug)]
pub(super) enum SpoolerInput {
    /// A client has connected from this address.
    Open(String),
    Data(Data),
    /// The sensors changed while the printer was holding some of the connection's bytes, or while
    /// its job may have been waiting for the feed button.
    Sensors(Sensors),
    /// Another connection told the printer to drop what it was holding.
    DropHeld,
    /// The host has asked a question and gone quiet, so it is waiting for the answer.
    AwaitAnswer,
    /// The host has sent no work for the idle time. Its job ends here, unless that loses something.
    Idle,
    /// The connection sends no more. A job that waits for the feed button goes on waiting.
    Close(CloseReason),
    /// The server is stopping, so nobody will press the feed button for a closed connection.
    StopWaiting,
}

#[derive(Debug)]
pub(super) struct Data {
    /// These may be none, if only a pause showed what the earlier bytes were.
    pub bytes: Vec<u8>,
    pub traffic: Traffic,
    /// The state of the printer when the bytes arrived.
    pub sensors: Sensors,
    pub status_settings: StatusSettings,
}

/// Why a connection sends no more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::server) enum CloseReason {
    /// The client has sent all that it meant to, or the server is stopping.
    Finished,
    /// The client's side reset the connection, which drops any bytes that were still on their way.
    Reset,
    /// The server closed the connection to make room for another.
    Evicted,
    /// What the client sent is no print data, and is thrown away.
    NotPrintData,
}

/// A message from the engine to the spooler, or to the server around it.
#[derive(Debug)]
pub(in crate::server) enum Report {
    Progress(ConnectionId, EngineProgress),
    /// The engine takes no more from this connection, which is to be closed.
    Dismissed(ConnectionId),
    /// Everything that this connection sent has been dealt with.
    Closed(ConnectionId),
    Finished(Box<FinishedJob>),
    /// The unfinished job to show has changed, or has cut another sheet.
    Current(Option<CurrentJob>),
    /// Something to log.
    Warning(String),
}

/// How far the engine has got with a connection.
#[derive(Clone, Debug, Default)]
pub(in crate::server) struct EngineProgress {
    /// The bytes that it has taken from its queue.
    pub(super) taken_bytes: u64,
    /// The bytes that have printed, and whose questions are answered.
    pub(super) printed_bytes: u64,
    /// The bytes of the jobs that have ended.
    pub(super) finished_bytes: u64,
    pub(super) answers: Vec<Answer>,
}

/// A reply that only printing could give.
#[derive(Clone, Debug)]
pub(super) struct Answer {
    /// Where its question starts.
    pub offset: u64,
    pub bytes: Vec<u8>,
}

/// The unfinished job that has cut a sheet most recently.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::server) struct CurrentJob {
    pub connection: ConnectionId,
    /// Where the job starts. With the connection, this tells it from every other job.
    pub start_offset: u64,
    pub sheet_count: usize,
}
