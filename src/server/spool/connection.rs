//! One connection, as the network's side of the printer sees it.

use std::collections::VecDeque;
use std::time::{Duration, Instant};

use super::budget::{MemoryBudget, Reservation};
use super::line::QueueTurn;
use super::messages::{CloseReason, ConnectionId, Data, EngineProgress, Order, SpoolerInput};
use super::phase::{ClientPace, ConnectionPhase, SocketState};
use super::replies::{PAUSE, ReplyQueue};
use crate::emulator::{Findings, StatusMonitor, StatusSettings, Traffic};
use crate::printer::Sensors;

/// Roughly the memory that a connection takes on both sides before it has sent anything.
const CONNECTION_BYTES: usize = 32 * 1024;
/// A connection with less than this waiting is always read, so that its status requests are heard.
const SMALL_BACKLOG_BYTES: usize = 16 * 1024;
/// When memory is short, jobs that have grown beyond this are read one at a time.
const LARGE_JOB_BYTES: u64 = 64 * 1024;
/// This much of a connection's start tells a web request from print data.
const SNIFFED_BYTES: usize = 9;

/// What the code that owns the socket is to do next.
#[derive(Debug)]
pub(in crate::server) struct NextStep {
    /// These bytes are to be sent to the client.
    pub replies: Vec<u8>,
    pub should_read: bool,
    /// If nothing has arrived by then, the spooler wants to be told.
    pub deadline: Option<Instant>,
    pub should_close: bool,
}

#[derive(Debug)]
pub(super) struct Connection {
    id: ConnectionId,
    pub address: String,
    monitor: StatusMonitor,
    /// The status settings that it last took from the printer, or left to it. Once it has sent more
    /// than status requests, it has settings of its own, and this is `None`.
    shared_settings: Option<StatusSettings>,
    /// Its first bytes, for as long as they may turn out to be a browser's.
    first_bytes: Option<Vec<u8>>,

    /// When it last sent something, or when the server went back to reading it.
    pub heard_at: Instant,
    phase: ConnectionPhase,
    /// Whether it has asked a question since it last paused.
    is_awaiting_answer: bool,
    /// Whether it has sent a command that may wait for the feed button. Only the engine knows more.
    pub may_await_button: bool,

    /// The orders that the spooler has not passed on to the engine yet, each with its job's turn.
    outbox: VecDeque<(QueueTurn, Order)>,
    /// The turn of the job that it began last.
    pub turn: QueueTurn,
    received_bytes: u64,
    /// How many bytes it had sent when the last of its work was found.
    work_bytes: u64,
    progress: EngineProgress,
    replies: ReplyQueue,

    budget: MemoryBudget,
    memory: Reservation,
}

impl Connection {
    pub fn new(
        id: ConnectionId,
        address: String,
        monitor: StatusMonitor,
        budget: &MemoryBudget,
        now: Instant,
    ) -> Self {
        let mut connection = Self {
            id,
            address: address.clone(),
            shared_settings: Some(monitor.status_settings()),
            monitor,
            first_bytes: Some(Vec::new()),
            heard_at: now,
            phase: ConnectionPhase::Open {
                pace: ClientPace::Idle,
                is_throttled: false,
            },
            is_awaiting_answer: false,
            may_await_button: false,
            outbox: VecDeque::new(),
            turn: 0,
            received_bytes: 0,
            work_bytes: 0,
            progress: EngineProgress::default(),
            replies: ReplyQueue::default(),
            budget: budget.clone(),
            memory: budget.reserve(CONNECTION_BYTES),
        };
        connection.order(SpoolerInput::Open(address));
        connection.consult_monitor(&[], now, StatusMonitor::greet);
        connection
    }

    pub fn phase(&self) -> ConnectionPhase {
        self.phase
    }

    /// The sensors as this connection's commands have left them. A host can clear a cutter error.
    pub fn sensors(&self) -> Sensors {
        self.monitor.sensors()
    }

    pub fn is_holding_work(&self) -> bool {
        self.monitor.is_holding_work()
    }

    pub fn has_unfinished_job(&self) -> bool {
        self.work_bytes > self.progress.finished_bytes
    }

    /// Whether bytes that arrive now may be the first of a job.
    ///
    /// A till that finds the printer offline often polls it before it sends anything. A held job's
    /// turn must count from the job, and not from those polls.
    pub fn may_begin_job(&self) -> bool {
        let has_only_polled = !self.phase.is_flowing() && !self.monitor.job_has_work();
        self.phase.is_idle() || self.monitor.is_offline() && has_only_polled
    }

    /// Whether it is in the middle of sending a large job, or would be if it were read.
    pub fn is_sending_large_job(&self) -> bool {
        let job_bytes = self.received_bytes - self.progress.finished_bytes;
        self.phase.is_flowing() && job_bytes > LARGE_JOB_BYTES
    }

    /// Whether printing is so far behind that more of its bytes would only wait in memory.
    pub fn has_backlog(&self) -> bool {
        let untaken_bytes = (self.received_bytes - self.progress.taken_bytes) as usize;
        let waiting_bytes = self.replies.memory_bytes() + self.monitor.held_command_bytes();
        untaken_bytes + waiting_bytes > SMALL_BACKLOG_BYTES
    }

    #[cfg(unix)]
    pub fn skip_web_check(&mut self) {
        self.first_bytes = None;
    }

    /// Whether the connection's next `bytes` show it to be HTTP or TLS.
    ///
    /// Any web site can make a browser open such a connection to the printer's port.
    pub fn is_web_request(&mut self, bytes: &[u8]) -> bool {
        const METHODS: [&str; 7] = ["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"];
        self.first_bytes
            .take_if(|start| start.len() == SNIFFED_BYTES);
        let Some(start) = &mut self.first_bytes else {
            return false;
        };
        start.extend(bytes.iter().take(SNIFFED_BYTES - start.len()));
        let is_method = |method: &&str| {
            let rest = start.strip_prefix(method.as_bytes());
            rest.is_some_and(|rest| rest.starts_with(b" /"))
        };
        let is_tls_hello = matches!(start[..], [0x16, 0x03, 0..=4, _, _, 0x01, ..]);
        is_tls_hello || METHODS.iter().any(is_method)
    }

    /// Takes bytes from the client. Returns whether they told the printer to drop its buffers.
    pub fn receive(&mut self, bytes: &[u8], now: Instant) -> bool {
        self.heard_at = now;
        let idle_from = self.phase.idle_from().unwrap_or(now);
        self.phase.set_pace(ClientPace::Flowing { idle_from });
        self.received_bytes += bytes.len() as u64;
        let has_dropped_input = self.consult_monitor(bytes, now, |monitor| monitor.feed(bytes));
        self.release_replies_if_due(now, None);
        has_dropped_input
    }

    /// Says that nothing arrived before `now`. Returns whether that made the connection idle.
    pub fn tick(&mut self, now: Instant, idle: Duration) -> bool {
        let pace = self.phase.pace_if_read();
        let is_silent = pace.is_some() && now >= self.heard_at + PAUSE;
        if is_silent && let Some(ClientPace::Flowing { idle_from }) = pace {
            self.phase.set_pace(ClientPace::Paused { idle_from });
            self.consult_monitor(&[], now, StatusMonitor::pause);
            if std::mem::take(&mut self.is_awaiting_answer) {
                self.order(SpoolerInput::AwaitAnswer);
            }
        }
        self.release_replies_if_due(now, self.silent_since());

        let has_idled = is_silent
            && self
                .phase
                .idle_from()
                .is_some_and(|from| now >= from + idle);
        if has_idled {
            self.consult_monitor(&[], now, StatusMonitor::end_job);
            self.order(SpoolerInput::Idle);
            self.phase.set_pace(ClientPace::Idle);
        }
        has_idled
    }

    /// Says that the client sends no more.
    pub fn end(&mut self, reason: CloseReason, now: Instant) {
        if self.phase.has_ended() {
            return;
        }
        if reason == CloseReason::NotPrintData {
            self.monitor.drop_held_input();
        } else {
            self.consult_monitor(&[], now, StatusMonitor::end_job);
        }
        self.order(SpoolerInput::Close(reason));
        self.phase = ConnectionPhase::Ended {
            socket: SocketState::Replying,
            is_printed: false,
        };
    }

    /// Only a connection that has ended can lose its socket.
    pub fn set_socket(&mut self, state: SocketState) {
        if let ConnectionPhase::Ended { socket, .. } = &mut self.phase {
            *socket = state;
        }
    }

    /// Says that the engine has dealt with all that it sent, which includes its end.
    pub fn note_printed(&mut self) {
        if let ConnectionPhase::Ended { is_printed, .. } = &mut self.phase {
            *is_printed = true;
        }
    }

    pub fn has_replies(&self) -> bool {
        !self.replies.is_empty()
    }

    pub fn send_now(&mut self, bytes: &[u8]) {
        self.replies.send_now(bytes);
    }

    pub fn set_sensors(&mut self, sensors: Sensors, now: Instant) {
        if sensors == self.sensors() {
            return;
        }
        if self.is_holding_work() || self.may_await_button {
            self.order_before_close(SpoolerInput::Sensors(sensors));
        }
        self.consult_monitor(&[], now, |monitor| monitor.set_sensors(sensors));
    }

    /// A connection that has only asked for status sees the settings that the last job left.
    pub fn follow_settings(&mut self, settings: StatusSettings, now: Instant) {
        if let Some(shared) = &mut self.shared_settings {
            *shared = settings;
            self.consult_monitor(&[], now, |monitor| monitor.set_status_settings(settings));
        }
    }

    /// The status settings that this connection leaves to the printer, if it has a say in them.
    pub fn settings_to_share(&mut self) -> Option<StatusSettings> {
        let settings = self.monitor.status_settings();
        if self.is_holding_work() || self.shared_settings == Some(settings) {
            return None;
        }
        self.shared_settings = self.shared_settings.and(Some(settings));
        Some(settings)
    }

    /// Drops what the printer holds of this connection, because another one told it to.
    pub fn drop_held_input(&mut self) {
        self.monitor.drop_held_input();
        self.forget_held_pauses();
        self.order_before_close(SpoolerInput::DropHeld);
    }

    pub fn stop_waiting_for_button(&mut self) {
        if self.may_await_button {
            self.order(SpoolerInput::StopWaiting);
        }
    }

    pub fn note_progress(&mut self, mut progress: EngineProgress, now: Instant) {
        let answers = std::mem::take(&mut progress.answers);
        self.replies
            .note_printed(progress.printed_bytes, answers, now);
        self.progress = progress;
        self.count_memory();
    }

    /// Takes the orders of its jobs up to the one with `last_turn`.
    pub fn take_orders(&mut self, last_turn: QueueTurn) -> Vec<Order> {
        let count = self.outbox.partition_point(|&(turn, _)| turn <= last_turn);
        let orders = self.outbox.drain(..count).map(|(_, order)| order).collect();
        if self.outbox.is_empty() {
            // The memory budget counts the orders, and not the room that they once took.
            self.outbox.shrink_to_fit();
        }
        orders
    }

    /// `is_throttled` says whether the connection must wait, unread, until memory is freed.
    pub fn next_step(&mut self, is_throttled: bool, idle: Duration, now: Instant) -> NextStep {
        let should_close = match &mut self.phase {
            ConnectionPhase::Open {
                pace,
                is_throttled: was_throttled,
            } => {
                if *was_throttled && !is_throttled {
                    // The time for which the server did not read was not the client's silence.
                    self.heard_at = now;
                    if *pace != ClientPace::Idle {
                        pace.restart_idle_time(now);
                    }
                }
                *was_throttled = is_throttled;
                false
            }
            ConnectionPhase::Ended { socket, is_printed } => {
                self.replies.release();
                // A client that only asked for status need not wait for the engine.
                let is_done = *is_printed || self.shared_settings.is_some();
                *socket != SocketState::Replying || is_done && !self.monitor.is_holding_request()
            }
        };
        NextStep {
            replies: self.replies.take_released(),
            should_read: self.phase.pace_if_read().is_some(),
            deadline: self.deadline(idle),
            should_close,
        }
    }

    fn deadline(&self, idle: Duration) -> Option<Instant> {
        let paused_at = self.heard_at + PAUSE;
        let next_silence = match self.phase.pace_if_read() {
            Some(ClientPace::Flowing { .. }) => Some(paused_at),
            Some(ClientPace::Paused { idle_from }) => Some(paused_at.max(idle_from + idle)),
            Some(ClientPace::Idle) | None => None,
        };
        let replies_due = self
            .replies
            .due_at(self.received_bytes, self.silent_since());
        [next_silence, replies_due].into_iter().flatten().min()
    }

    fn silent_since(&self) -> Option<Instant> {
        self.phase.pace_if_read().map(|_| self.heard_at)
    }

    fn release_replies_if_due(&mut self, now: Instant, silent_since: Option<Instant>) {
        let due_at = self.replies.due_at(self.received_bytes, silent_since);
        if due_at.is_some_and(|due_at| due_at <= now) {
            self.replies.release();
        }
    }

    /// Lets `action` work on the monitor, and passes on what it finds together with `new_bytes`.
    ///
    /// Returns whether the printer was told to drop its buffers.
    fn consult_monitor(
        &mut self,
        new_bytes: &[u8],
        now: Instant,
        action: impl FnOnce(&mut StatusMonitor),
    ) -> bool {
        let sensors = self.sensors();
        let status_settings = self.monitor.status_settings();
        action(&mut self.monitor);
        let Findings {
            traffic,
            replies,
            has_dropped_input,
        } = self.monitor.take_findings();

        if has_dropped_input {
            self.forget_held_pauses();
        }
        if traffic.has_work {
            self.work_bytes = self.received_bytes;
            if let ConnectionPhase::Open { pace, .. } = &mut self.phase {
                pace.restart_idle_time(self.heard_at);
            }
        }
        if traffic.needs_printer {
            self.shared_settings = None;
        }
        self.is_awaiting_answer |= traffic.has_question;
        self.may_await_button |= traffic.may_await_button;
        if !new_bytes.is_empty() || traffic != Traffic::default() {
            self.order(SpoolerInput::Data(Data {
                bytes: new_bytes.to_vec(),
                traffic,
                sensors,
                status_settings,
            }));
        }
        for reply in replies {
            self.replies.add(reply, now);
        }
        self.count_memory();
        has_dropped_input
    }

    /// Held jobs that are dropped must not end first, because ending a job prints it.
    fn forget_held_pauses(&mut self) {
        let mut is_held = false;
        self.outbox.retain(|(_, order)| {
            if let SpoolerInput::Data(data) = &order.input {
                is_held |= data.sensors != Sensors::default();
            }
            !(is_held && matches!(order.input, SpoolerInput::Idle))
        });
    }

    fn order(&mut self, input: SpoolerInput) {
        let data_bytes = match &input {
            SpoolerInput::Data(data) => data.bytes.len(),
            _ => 0,
        };
        let order = Order {
            connection: self.id,
            input,
            memory: self.budget.reserve(size_of::<Order>() + data_bytes),
        };
        self.outbox.push_back((self.turn, order));
    }

    /// A held job can be released or dropped after its client has gone.
    fn order_before_close(&mut self, input: SpoolerInput) {
        let is_close =
            |(_, order): &mut (QueueTurn, Order)| matches!(order.input, SpoolerInput::Close(_));
        let close = self.outbox.pop_back_if(is_close);
        self.order(input);
        self.outbox.extend(close);
    }

    fn count_memory(&mut self) {
        let buffered_bytes = self.monitor.held_bytes() + self.replies.memory_bytes();
        self.memory.resize(CONNECTION_BYTES + buffered_bytes);
    }
}
