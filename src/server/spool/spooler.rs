//! The network's side of the printer: every connection, the sensors, and the order of the jobs.

use std::collections::{BTreeMap, BTreeSet};
use std::time::{Duration, Instant};

use super::budget::MemoryBudget;
use super::connection::{Connection, NextStep};
use super::line::{QueueTurn, WaitingLine};
use super::messages::{CloseReason, ConnectionId, EngineProgress, Order};
use super::phase::{ClientPace, ConnectionPhase, SocketState};
use crate::emulator::{StatusMonitor, StatusSettings};
use crate::options::Options;
use crate::printer::Sensors;

/// At the limit of connections, one that has been silent for this long can lose its place.
const EVICTABLE_SILENCE: Duration = Duration::from_secs(3);
const WEB_REFUSAL: &[u8] = b"HTTP/1.1 400 Bad Request\r\n\
    Content-Type: text/plain\r\nConnection: close\r\n\r\n\
    This port takes print data. The page is on the other address that tearoff serve printed.\n";

#[derive(Clone, Copy, Debug)]
pub(in crate::server) struct SpoolerSettings {
    /// The time without work that ends a job whose connection stays open.
    pub idle: Duration,
    pub most_sockets: usize,
}

/// What a call to the spooler leaves for the code around it to do.
#[derive(Debug, Default)]
pub(in crate::server) struct Effects {
    /// These are for the engine.
    pub orders: Vec<Order>,
    /// These connections have a new [`NextStep`].
    pub woken: BTreeSet<ConnectionId>,
    /// These are for the log.
    pub warnings: Vec<String>,
}

#[derive(Debug)]
pub(in crate::server) struct Spooler {
    settings: SpoolerSettings,
    budget: MemoryBudget,
    /// The state of the printer for a client that connects now. It is never fed.
    template: StatusMonitor,
    /// A connection is here until the engine has dealt with all that it sent.
    connections: BTreeMap<ConnectionId, Connection>,
    /// The connections that have a job which is arriving, held or being drawn.
    unfinished: BTreeSet<ConnectionId>,
    /// The connections that are sending a large job.
    large_senders: BTreeSet<ConnectionId>,
    /// The connections that are not being read, because memory is short.
    throttled: BTreeSet<ConnectionId>,
    last_id: ConnectionId,
    socket_count: usize,
    line: WaitingLine,
    is_stopping: bool,
    effects: Effects,
}

impl Spooler {
    pub fn new(options: &Options, settings: SpoolerSettings, budget: MemoryBudget) -> Self {
        Self {
            settings,
            budget,
            template: StatusMonitor::new(options),
            connections: BTreeMap::new(),
            unfinished: BTreeSet::new(),
            large_senders: BTreeSet::new(),
            throttled: BTreeSet::new(),
            last_id: 0,
            socket_count: 0,
            line: WaitingLine::default(),
            is_stopping: false,
            effects: Effects::default(),
        }
    }

    pub fn take_effects(&mut self) -> Effects {
        std::mem::take(&mut self.effects)
    }

    pub fn sensors(&self) -> Sensors {
        self.template.sensors()
    }

    pub fn is_offline(&self) -> bool {
        self.template.is_offline()
    }

    pub fn unfinished_jobs(&self) -> usize {
        self.unfinished.len()
    }

    /// Returns whether another client can connect, if need be in place of the least alive.
    pub fn make_room(&mut self, now: Instant) -> bool {
        // Jobs whose clients have gone take memory too, and only printing them frees it.
        if self.budget.is_exceeded() && self.connections.len() > self.settings.most_sockets {
            return false;
        }
        if self.socket_count < self.settings.most_sockets {
            return true;
        }
        let is_evictable = |connection: &Connection| match connection.phase() {
            ConnectionPhase::Open { is_throttled, .. } => {
                !is_throttled && now >= connection.heard_at + EVICTABLE_SILENCE
            }
            ConnectionPhase::Ended { socket, .. } => socket == SocketState::Replying,
        };
        let candidates = self.connections.iter().filter(|(_, it)| is_evictable(it));
        let least_alive = candidates.min_by_key(|(_, it)| {
            (
                !it.phase().has_ended(),
                it.has_unfinished_job(),
                it.heard_at,
            )
        });
        let Some((&id, connection)) = least_alive else {
            return false;
        };
        self.effects.warnings.push(format!(
            "{}: the connection was evicted to make room for another, as all {} are in use \
             and it was silent for longest; have clients close their connections",
            connection.address, self.settings.most_sockets
        ));
        self.close_socket(id, CloseReason::Evicted, now);
        true
    }

    pub fn connect(&mut self, address: String, now: Instant) -> ConnectionId {
        self.last_id += 1;
        let id = self.last_id;
        let connection = Connection::new(id, address, self.template.clone(), &self.budget, now);
        self.connections.insert(id, connection);
        self.socket_count += 1;
        id
    }

    /// Says that no browser can have opened this connection, so that all it sends is print data.
    #[cfg(unix)]
    pub fn skip_web_check(&mut self, id: ConnectionId) {
        if let Some(connection) = self.connections.get_mut(&id) {
            connection.skip_web_check();
        }
    }

    pub fn receive(&mut self, id: ConnectionId, bytes: &[u8], now: Instant) {
        let Some(connection) = self.connections.get_mut(&id) else {
            return;
        };
        if connection.phase().has_ended() {
            return;
        }
        if connection.is_web_request(bytes) {
            connection.send_now(WEB_REFUSAL);
            self.effects.warnings.push(format!(
                "{}: a web request came to the printer's port and was not printed",
                connection.address
            ));
            self.close_socket(id, CloseReason::NotPrintData, now);
            return;
        }
        if connection.may_begin_job() {
            connection.turn = self.line.join(id, now);
        }
        let was_holding_work = connection.is_holding_work();
        let has_dropped_input = connection.receive(bytes, now);
        let sensors = connection.sensors();
        if has_dropped_input && !was_holding_work {
            self.drop_first_abandoned_job(now);
        }
        // If these bytes cleared an error, their jobs must be back in line before any other goes.
        self.update_place(id);
        self.set_sensors(sensors, now);
        self.pass_on(id, now);
    }

    /// Says that nothing arrived on a connection before `now`, which is the deadline it was given.
    pub fn tick(&mut self, id: ConnectionId, now: Instant) {
        let Some(connection) = self.connections.get_mut(&id) else {
            return;
        };
        if connection.tick(now, self.settings.idle) {
            self.share_settings_of(id, now);
        }
        self.pass_on(id, now);
    }

    /// Says that the client sends no more. Its socket stays open, as it may wait for replies.
    pub fn end(&mut self, id: ConnectionId, reason: CloseReason, now: Instant) {
        if let Some(connection) = self.connections.get_mut(&id)
            && !connection.phase().has_ended()
        {
            connection.end(reason, now);
            self.share_settings_of(id, now);
            self.pass_on(id, now);
        }
    }

    /// Ends a connection from the server's side. What it has sent is still printed.
    pub fn close_socket(&mut self, id: ConnectionId, reason: CloseReason, now: Instant) {
        self.end(id, reason, now);
        if let Some(connection) = self.connections.get_mut(&id)
            && connection.phase().has_socket()
        {
            connection.set_socket(SocketState::Closing);
            self.socket_count -= 1;
            self.effects.woken.insert(id);
        }
    }

    pub fn next_step(&mut self, id: ConnectionId, now: Instant) -> NextStep {
        let Some(connection) = self.connections.get_mut(&id) else {
            return NextStep {
                replies: Vec::new(),
                should_read: false,
                deadline: None,
                should_close: true,
            };
        };
        // The oldest large job is let finish, since only a finished job gives its memory back.
        let is_behind_other =
            self.large_senders.contains(&id) && self.large_senders.first() != Some(&id);
        let is_throttled = self.budget.is_exceeded()
            && !self.is_stopping
            && (is_behind_other || connection.has_backlog());
        if is_throttled {
            self.throttled.insert(id);
        }
        let step = connection.next_step(is_throttled, self.settings.idle, now);
        if step.should_close {
            self.close_socket(id, CloseReason::Finished, now);
            if let Some(connection) = self.connections.get_mut(&id) {
                connection.set_socket(SocketState::Released);
            }
            self.forget_if_done(id);
        } else if !step.should_read {
            // A connection that is not being read must not hold up the jobs behind it.
            self.pass_on(id, now);
        }
        step
    }

    pub fn set_sensors(&mut self, sensors: Sensors, now: Instant) {
        if sensors == self.sensors() {
            return;
        }
        self.template.set_sensors(sensors);
        self.change_every_connection(now, |connection| connection.set_sensors(sensors, now));
    }

    pub fn note_progress(&mut self, id: ConnectionId, progress: EngineProgress, now: Instant) {
        if let Some(connection) = self.connections.get_mut(&id) {
            connection.note_progress(progress, now);
            if !connection.has_unfinished_job() {
                self.unfinished.remove(&id);
            }
            self.effects.woken.insert(id);
        }
        if !self.budget.is_exceeded() {
            self.effects.woken.append(&mut self.throttled);
        }
    }

    /// Says that the engine has dealt with everything that a connection sent.
    pub fn note_closed(&mut self, id: ConnectionId) {
        if let Some(connection) = self.connections.get_mut(&id) {
            connection.note_printed();
            self.effects.woken.insert(id);
            self.forget_if_done(id);
        }
    }

    /// Gets ready to stop: held jobs print, and every connection is read whatever it has sent.
    pub fn begin_stopping(&mut self, now: Instant) {
        self.is_stopping = true;
        self.set_sensors(Sensors::default(), now);
        self.effects.woken.extend(self.connections.keys());
    }

    pub fn close_every_socket(&mut self, now: Instant) {
        self.begin_stopping(now);
        let ids: Vec<ConnectionId> = self.connections.keys().copied().collect();
        for id in ids {
            self.close_socket(id, CloseReason::Finished, now);
        }
        self.change_every_connection(now, Connection::stop_waiting_for_button);
    }

    fn forget_if_done(&mut self, id: ConnectionId) {
        let is_done = |connection: &Connection| connection.phase().is_over();
        if self.connections.get(&id).is_some_and(is_done) {
            self.connections.remove(&id);
            self.unfinished.remove(&id);
            self.throttled.remove(&id);
            self.line.leave(id);
        }
    }

    /// A host that has lost its connection can connect again and cancel the job that is held.
    fn drop_first_abandoned_job(&mut self, now: Instant) {
        let mut connections = self.connections.iter_mut();
        let first = connections.find(|(_, it)| it.phase().has_ended() && it.is_holding_work());
        if let Some((&id, connection)) = first {
            connection.drop_held_input();
            self.pass_on(id, now);
        }
    }

    /// A job has ended, so its settings become those of the printer.
    fn share_settings_of(&mut self, id: ConnectionId, now: Instant) {
        let connection = self.connections.get_mut(&id);
        let settings: Option<StatusSettings> = connection.and_then(Connection::settings_to_share);
        if let Some(settings) = settings
            && settings != self.template.status_settings()
        {
            self.template.set_status_settings(settings);
            self.change_every_connection(now, |it| it.follow_settings(settings, now));
        }
    }

    fn change_every_connection(&mut self, now: Instant, change: impl Fn(&mut Connection)) {
        let mut released = Vec::new();
        let mut awaiting_button = Vec::new();
        for (&id, connection) in &mut self.connections {
            let was_holding_work = connection.is_holding_work();
            change(connection);
            if was_holding_work && !connection.is_holding_work() {
                released.push(id);
            } else if connection.may_await_button {
                awaiting_button.push(id);
            }
            if connection.has_replies() || connection.phase().has_ended() {
                self.effects.woken.insert(id);
            }
        }
        // All of them must be back in line before the first goes, or their order would be lost.
        for &id in &released {
            self.update_place(id);
        }
        for id in released {
            let phase = self.connections[&id].phase();
            if phase.has_ended() || phase.is_idle() {
                self.share_settings_of(id, now);
            }
            self.pass_on(id, now);
        }
        for id in awaiting_button {
            self.pass_on(id, now);
        }
    }

    fn update_place(&mut self, id: ConnectionId) {
        let Some(connection) = self.connections.get(&id) else {
            return;
        };
        if connection.has_unfinished_job() {
            self.unfinished.insert(id);
        }
        let is_held = connection.is_holding_work();
        if connection.is_sending_large_job() && !is_held {
            self.large_senders.insert(id);
        } else if self.large_senders.remove(&id) {
            self.effects.woken.extend(self.large_senders.first());
        }
        let pace = connection.phase().pace_if_read();
        let is_flowing = matches!(pace, Some(ClientPace::Flowing { .. }));
        self.line.update(id, is_held, is_flowing);
    }

    /// Passes to the engine the orders of this connection, and of any that were waiting behind it.
    fn pass_on(&mut self, id: ConnectionId, now: Instant) {
        self.update_place(id);
        let mut next = self.line.is_admitted(id).then_some((id, QueueTurn::MAX));
        while let Some((id, turn)) = next.take().or_else(|| self.line.admit_next(now)) {
            if let Some(connection) = self.connections.get_mut(&id) {
                self.effects.orders.extend(connection.take_orders(turn));
            }
        }
    }
}
