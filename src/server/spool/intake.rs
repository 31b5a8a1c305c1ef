//! What the spooler does as connections come, send and go.

use std::net::SocketAddr;
use std::ops::Range;
use std::time::Instant;

use tokio::sync::mpsc::Sender;

use super::chatter::{self, Chatter};
use super::client::{Client, ClientId};
use super::job::Job;
use super::spooler::{Spooler, TURN};
use crate::printer::Sensors;

const MOST_CONNECTIONS: usize = 256;
const WEB_REFUSAL: &[u8] =
    b"HTTP/1.1 400 Bad Request\r\nContent-Type: text/plain\r\nConnection: close\r\n\r\n\
    This port takes print data. The page is on the other address that tearoff serve printed.\n";

impl Spooler {
    /// Whether another connection can be taken, if need be in place of the one that is least alive.
    pub fn make_room(&mut self) -> bool {
        if self.clients.len() < MOST_CONNECTIONS {
            return true;
        }
        let spare = self
            .clients
            .iter()
            .filter(|(_, client)| client.has_hung_up || client.heard_at.elapsed() >= TURN);
        let id = spare
            .min_by_key(|(_, client)| (!client.has_hung_up, client.heard_at))
            .map(|(&id, _)| id);
        id.inspect(|&id| self.dismiss(id)).is_some()
    }

    pub fn connect(&mut self, address: SocketAddr, replies: Sender<Vec<u8>>) -> ClientId {
        self.activity += 1;
        self.clients
            .insert(self.activity, Client::new(address, replies));
        self.activity
    }

    pub fn has_open_job(&self, id: ClientId) -> bool {
        self.clients
            .get(&id)
            .is_some_and(|client| client.open_job.is_some())
    }

    pub fn receive(&mut self, id: ClientId, bytes: &[u8]) {
        let Some(client) = self.clients.get_mut(&id) else {
            return;
        };
        (self.activity, client.heard_at) = (self.activity + 1, Instant::now());
        let mut place = *client.open_job.get_or_insert_with(|| {
            client.unfinished_jobs += 1;
            self.queue.push(Job::new(
                id,
                client.address,
                !std::mem::replace(&mut client.has_sent, true),
            ))
        });
        let (room, had_work) = (
            self.max_job_bytes - self.queue[place].bytes.len(),
            self.queue[place].has_work,
        );
        let chatter = self.queue.extend(place, &bytes[..bytes.len().min(room)]);
        if self.queue[place].has_work && !had_work {
            // Earlier chatter holds no place in the queue.
            let job = self.queue.remove(place);
            place = *client.open_job.insert(self.queue.push(job));
            self.shelf.announce_change();
        }
        let job = &self.queue[place];
        if job.is_first_of_connection && chatter::is_web_request(&job.bytes) {
            client.send(WEB_REFUSAL.to_vec());
            return self.refuse(
                place,
                "a web request came to the printer's port and was not printed",
            );
        }
        if job.has_work
            && self.queue.is_full()
            && self.press.place().is_some_and(|running| running != place)
        {
            return self.refuse(
                place,
                "too many jobs wait for the printer, so this one was refused; send it again",
            );
        }
        let is_passed_over = self.press.place() == Some(place) && self.press.passes_over(job);
        if let Some(range) = chatter.filter(|_| !job.has_work || is_passed_over) {
            self.answer_chatter(place, range);
        }
        if bytes.len() > room {
            self.queue[place].is_cut_off = true;
            return self.dismiss(id);
        }
        self.attend_to(id, false);
    }

    /// To be called again and again while a client with an open job is silent.
    pub fn pause(&mut self, id: ClientId) {
        self.attend_to(id, true);
    }

    /// The client sends no more. Its connection stays until its jobs are printed, as it may await replies.
    pub fn hang_up(&mut self, id: ClientId) {
        self.attend_to(id, true);
        self.end_job(id);
        if let Some(client) = self.clients.get_mut(&id) {
            client.has_hung_up = true;
        }
        self.close_if_done(id);
    }

    /// Moves a client's open job on, whether it is in the printer or waiting, and ends it if its time has come.
    fn attend_to(&mut self, id: ClientId, is_paused: bool) {
        self.run();
        let Some(client) = self.clients.get(&id) else {
            return;
        };
        let (Some(place), silence) = (client.open_job, client.heard_at.elapsed()) else {
            return;
        };
        if self.press.place() == Some(place) {
            self.feed(place, is_paused);
        } else if self.queue[place].has_work {
            let (replies, sensors) = self.queue[place].stand_in(
                &self.spare_options,
                self.press.emulator.sensors(),
                is_paused,
            );
            client.send(replies);
            self.follow_sensors(sensors);
        }
        if self.queue[place].has_idled(self.idle, silence, is_paused) {
            self.end_job(id);
        }
        self.run();
    }

    fn answer_chatter(&mut self, place: u64, range: Range<usize>) {
        let is_holding_ended = self.press.is_holding()
            && self
                .press
                .place()
                .is_some_and(|held| self.queue[held].is_ended);
        let job = &mut self.queue[place];
        let Some(client) = self.clients.get_mut(&job.client) else {
            return;
        };
        let (mut replies, before) = (Vec::new(), self.press.emulator.sensors());
        let mut sensors = before;
        for (kind, command) in chatter::leading(&job.bytes[range.clone()]) {
            if kind == Chatter::Poll {
                replies.extend(self.press.answer_poll(command, sensors));
            } else if !job.has_work {
                if kind == Chatter::Cancel && is_holding_ended {
                    self.press.cancel(command);
                }
                let reply;
                (reply, sensors) = client.attend(command, &self.spare_options, sensors);
                replies.extend(reply);
            }
        }
        job.mark_answered(range.end);
        client.send(replies);
        if sensors != before {
            self.spread_sensors(sensors);
        }
    }

    /// A host can clear a cutter error, whichever emulator its command went to.
    fn follow_sensors(&mut self, sensors: Sensors) {
        if sensors != self.press.emulator.sensors() {
            self.spread_sensors(sensors);
        }
    }

    /// Closes a connection, and prints what it has sent.
    fn dismiss(&mut self, id: ClientId) {
        self.end_job(id);
        self.clients.remove(&id);
    }

    /// Closes a connection, and drops its open job.
    fn refuse(&mut self, place: u64, why: &str) {
        let mut job = self.queue.remove(place);
        if self.press.place() == Some(place) {
            self.press.finish(&mut job);
        }
        self.clients.remove(&job.client);
        self.shelf.log.warn(format_args!("{}: {why}", job.address));
        self.shelf.announce_change();
        self.run();
    }
}
