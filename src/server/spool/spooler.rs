//! Decides whose job is in the printer.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;
use std::time::Duration;

use super::chatter::Chatter;
use super::client::{Client, ClientId};
use super::job::Job;
use super::press::{Press, Response};
use super::queue::Queue;
use super::shelf::Shelf;
use crate::emulator::Emulator;
use crate::options::Options;
use crate::printer::Sensors;
use crate::server::config::Config;
use crate::server::printout::Printout;
use crate::server::record::Record;

/// A job that is still arriving after this long gives way to others, and a connection this silent can lose its place.
pub(super) const TURN: Duration = Duration::from_secs(3);
/// The uncut paper of an emulator that only answers requests.
const SPARE_PAPER_MM: u64 = 20_000;

pub(in crate::server) type SharedSpooler = Rc<RefCell<Spooler>>;

#[derive(Debug)]
pub(in crate::server) struct Spooler {
    pub shelf: Shelf,
    /// Counts connections and reads, to tell when nothing more is arriving.
    pub activity: u64,
    pub(super) press: Press,
    pub(super) queue: Queue,
    pub(super) clients: BTreeMap<ClientId, Client>,
    pub(super) spare_options: Options,
    pub(super) idle: Duration,
    pub(super) max_job_bytes: usize,
}

impl Spooler {
    pub fn new(config: &Config, shelf: Shelf) -> Self {
        let mut spare_options = config.printer.options.clone();
        spare_options.limits.paper_mm = SPARE_PAPER_MM;
        spare_options.limits.payload_bytes = config.max_job_bytes as u64;
        Self {
            shelf,
            activity: 0,
            press: Press::new(&config.printer.options),
            queue: Queue::default(),
            clients: BTreeMap::new(),
            spare_options,
            idle: config.idle,
            max_job_bytes: config.max_job_bytes,
        }
    }

    pub fn printer(&self) -> &Emulator {
        &self.press.emulator
    }

    pub fn set_sensors(&mut self, sensors: Sensors) {
        self.spread_sensors(sensors);
        self.run();
    }

    /// The jobs that are arriving, printing or held.
    pub fn unfinished_jobs(&self) -> usize {
        self.queue.in_line().filter(|(_, job)| job.has_work).count()
    }

    /// The place of the job in the printer and what it has printed, once it has cut a sheet.
    pub fn current(&self) -> Option<(u64, &Printout)> {
        self.press.place().zip(
            self.press
                .printout()
                .filter(|printout| !printout.receipt.sheets.is_empty()),
        )
    }

    pub fn current_record(&self) -> Option<Record> {
        let (place, printout) = self.current()?;
        Some(Record::new(
            self.queue[place].address.to_string(),
            self.queue[place].bytes.clone(),
            printout,
        ))
    }

    /// Prints and saves all that has arrived, even if the printer is offline. Returns whether nothing was lost.
    pub fn shut_down(&mut self) -> bool {
        for place in std::mem::take(&mut self.clients)
            .into_values()
            .filter_map(|client| client.open_job)
        {
            self.queue[place].end();
        }
        self.set_sensors(Sensors::default());
        self.shelf.save_memory(self.press.emulator.nv_memory()) && !self.shelf.has_lost_job
    }

    /// Prints jobs until there are none, or the one in the printer has to wait for its host or for recovery.
    pub(super) fn run(&mut self) {
        while let Some(place) = self
            .press
            .place()
            .or_else(|| Some(self.queue.in_line().next()?.0))
        {
            self.feed(place, false);
            if self.press.is_holding() || !self.queue[place].is_ended && !self.must_give_way(place)
            {
                return;
            }
            self.release(place);
        }
    }

    pub(super) fn feed(&mut self, place: u64, is_paused: bool) {
        let sheet_count = |press: &Press| {
            press
                .printout()
                .map_or(0, |printout| printout.receipt.sheets.len())
        };
        let (sheets_before, sensors_before) =
            (sheet_count(&self.press), self.press.emulator.sensors());
        let response = self.press.feed(place, &mut self.queue[place], is_paused);
        if self.press.emulator.sensors() != sensors_before {
            self.spread_sensors(self.press.emulator.sensors());
        }
        self.deliver(self.queue[place].client, response);
        if sheet_count(&self.press) != sheets_before {
            self.shelf.announce_change();
        }
    }

    /// Slow jobs do not give way to each other, nor any job while offline: neither would get anyone further.
    fn must_give_way(&self, place: u64) -> bool {
        let is_prompt =
            |job: &Job| job.has_work && (job.is_ended || job.awaits_reply || job.age() < TURN);
        !self.printer().is_offline()
            && !is_prompt(&self.queue[place])
            && self.queue.in_line().any(|(_, job)| is_prompt(job))
    }

    /// Takes a job out of the printer. One that is still arriving ends here if it stands at a cut.
    /// Otherwise it is undone, and goes to the back of the queue to be printed from its start.
    fn release(&mut self, place: u64) {
        let mut job = self.queue.remove(place);
        let Some((mut printout, response, was_at_cut)) = self.press.finish(&mut job) else {
            return;
        };
        let id = job.client;
        self.deliver(id, response);
        self.shelf.announce_change();
        if let Some(client) = self.clients.get_mut(&id).filter(|_| !job.is_ended) {
            client.open_job = None;
            if !was_at_cut {
                self.press.undo_job();
                client.open_job = Some(self.queue.push(job));
                return;
            }
        }
        if job.is_cut_off {
            printout.note_limit(format!(
                "the job passes the limit of {} bytes, so its connection was closed here; if it is sound, raise --max-job",
                self.max_job_bytes
            ));
        }
        self.shelf.save_memory(self.press.emulator.nv_memory());
        if !job.has_work {
            return;
        }
        if !printout.is_only_replies() {
            self.shelf.keep(
                Record::new(job.address.to_string(), job.bytes, &printout),
                &printout,
            );
        }
        self.count_finished(id);
    }

    pub(super) fn end_job(&mut self, id: ClientId) {
        let Some(place) = self
            .clients
            .get_mut(&id)
            .and_then(|client| client.open_job.take())
        else {
            return;
        };
        // A host that resets before each poll must not fill the queue of an offline printer.
        let follows_reset = self
            .queue
            .in_line()
            .next_back()
            .is_some_and(|(_, last)| !last.has_work);
        let job = &mut self.queue[place];
        job.end();
        if !job.has_work {
            if !job.has_reset || follows_reset {
                self.queue.remove(place);
            }
            self.count_finished(id);
        }
        self.run();
    }

    fn count_finished(&mut self, id: ClientId) {
        if let Some(client) = self.clients.get_mut(&id) {
            client.unfinished_jobs -= 1;
        }
        self.close_if_done(id);
    }

    pub(super) fn close_if_done(&mut self, id: ClientId) {
        if self
            .clients
            .get(&id)
            .is_some_and(|client| client.has_hung_up && client.unfinished_jobs == 0)
        {
            self.clients.remove(&id);
        }
    }

    fn deliver(&mut self, id: ClientId, response: Response) {
        let Some(client) = self.clients.get_mut(&id) else {
            return;
        };
        client.send(response.replies);
        for (kind, command) in response.subscriptions {
            if kind == Chatter::Subscription || client.is_attended() {
                client.attend(&command, &self.spare_options, self.press.emulator.sensors());
            }
        }
    }

    pub(super) fn spread_sensors(&mut self, sensors: Sensors) {
        self.clients
            .values_mut()
            .for_each(|client| client.show_sensors(sensors));
        self.press.set_sensors(sensors);
        self.shelf.announce_change();
    }
}
