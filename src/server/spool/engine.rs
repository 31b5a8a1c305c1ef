//! The drawing side of the printer: it turns the spooler's orders into finished jobs.

use std::collections::BTreeMap;

use super::budget::MemoryBudget;
use super::drawing::{Drawing, PrinterMemory};
use super::host::Host;
use super::job::{JobBudgets, OpenJob};
use super::messages::{
    CloseReason, ConnectionId, CurrentJob, Data, EngineProgress, Order, Report, SpoolerInput,
};
use crate::emulator::Emulator;
use crate::memory::NvMemory;
use crate::message::advice::Advice;
use crate::options::Options;
use crate::printer::Sensors;
use crate::receipt::diagnostic::Code;
use crate::server::printout::{FinishedJob, Printout};

/// The drawings of unfinished jobs may take one part in this many of the memory budget.
const DRAWINGS_SHARE: usize = 4;
/// A large job that has been drawn again this often is ended, so that it cannot take all the time.
const MOST_REDRAWS: u32 = 8;

/// Brings the NV memory in step with its file. The engine calls it before and after each job.
pub(in crate::server) trait NvSync {
    fn sync(&mut self, memory: &mut NvMemory);
}

#[derive(Debug)]
pub(in crate::server) struct Engine<S> {
    /// The printer as the last finished job left it.
    last_settings: Emulator,
    /// Each document starts on a fresh printer of this kind.
    document_options: Options,
    memory: PrinterMemory,
    nv_sync: S,
    hosts: BTreeMap<ConnectionId, Host>,
    max_job_bytes: usize,
    budgets: JobBudgets,
    current: Option<CurrentJob>,
    reports: Vec<Report>,
}

/// A warning about the way in which a job ended.
type Remark = (Code, Advice);

impl<S: NvSync> Engine<S> {
    pub fn new(options: &Options, max_job_bytes: usize, budget: MemoryBudget, nv_sync: S) -> Self {
        let document_options = options.clone();
        let mut options = options.clone();
        options.is_attended = true;
        let printer = Emulator::new(&options);
        Self {
            memory: PrinterMemory::new(printer.shared_memory()),
            last_settings: printer,
            document_options,
            nv_sync,
            hosts: BTreeMap::new(),
            max_job_bytes,
            budgets: JobBudgets {
                drawings: MemoryBudget::new(budget.limit_bytes() / DRAWINGS_SHARE),
                shared: budget,
            },
            current: None,
            reports: Vec::new(),
        }
    }

    pub fn nv_memory(&self) -> &NvMemory {
        &self.memory.contents().nv
    }

    #[cfg(test)]
    pub(super) fn drawing_bytes(&self) -> usize {
        self.budgets.drawings.used_bytes()
    }

    pub fn into_nv_sync(mut self) -> S {
        self.sync_nv();
        self.nv_sync
    }

    /// Carries out one order, and returns what came of it.
    pub fn handle(&mut self, order: Order) -> Vec<Report> {
        let Order {
            connection: id,
            input,
            memory,
        } = order;
        drop(memory);
        if let SpoolerInput::Open(address) = input {
            self.hosts.insert(id, Host::new(address));
            return Vec::new();
        }
        let Some(mut host) = self.hosts.remove(&id) else {
            return Vec::new();
        };
        let was_awaiting_button = host.is_awaiting_button;
        self.carry_out(id, &mut host, input);
        if host.is_awaiting_button && !was_awaiting_button {
            self.reports.push(Report::Warning(format!(
                "{}: GS ^ waits for the feed button before each run of its macro; \
                 press and release it on the page, or through /api/sensors",
                host.address
            )));
        }
        self.put_back(id, host);
        self.keep_within_budget(id);
        self.update_current(id);
        std::mem::take(&mut self.reports)
    }

    /// Prints a web till's XML at once. It shares the printer's memory, but not its settings.
    pub fn print_document(&mut self, source: String, bytes: Vec<u8>) -> Vec<Report> {
        self.sync_nv();
        let mut start = Emulator::new(&self.document_options);
        start.set_shared_memory(self.memory.contents().clone());
        start.take_replies();
        start.expect_document();
        start.feed(&bytes);
        let (printout, _) = Drawing::new(&start).finish(&mut self.memory);
        self.keep_what_was_stored();
        self.reports.push(Report::Finished(Box::new(FinishedJob {
            source,
            bytes,
            printout,
        })));
        std::mem::take(&mut self.reports)
    }

    /// Reports a connection's progress, and keeps it unless it has closed and its job can end.
    fn put_back(&mut self, id: ConnectionId, mut host: Host) {
        let ending = host.close_reason.filter(|_| !host.is_awaiting_button);
        if let Some(reason) = ending {
            self.end_job(&mut host, closing_remark(reason));
        }
        self.report_progress(id, &mut host);
        if ending.is_some() {
            self.reports.push(Report::Closed(id));
        } else {
            self.hosts.insert(id, host);
        }
    }

    /// Shows `look` the address, bytes and printout of the unfinished job that last cut a sheet.
    pub fn inspect_current<T>(
        &mut self,
        look: impl FnOnce(&str, &[u8], &Printout) -> T,
    ) -> Option<T> {
        let host = self.hosts.get_mut(&self.current?.connection)?;
        host.catch_up(&mut self.memory);
        let job = host.job.as_ref()?;
        Some(look(&host.address, job.bytes(), job.drawing()?.printout()))
    }

    fn carry_out(&mut self, id: ConnectionId, host: &mut Host, input: SpoolerInput) {
        match input {
            SpoolerInput::Open(_) => {}
            SpoolerInput::Data(data) => self.take_data(id, host, data),
            SpoolerInput::Sensors(sensors) => {
                if let Some(job) = &mut host.job {
                    job.set_sensors(sensors);
                }
                let was_awaiting_button = host.is_awaiting_button;
                host.draw_if_cheap(&mut self.memory);
                // A job that idled while it waited for the button gets no further `Idle`.
                if was_awaiting_button
                    && let Some(job) = &mut host.job
                    && std::mem::take(&mut job.is_known_to_be_waiting)
                {
                    self.end_job_if_at_rest(host);
                }
            }
            SpoolerInput::DropHeld => {
                if let Some(job) = &mut host.job {
                    job.drop_held_input();
                }
            }
            SpoolerInput::AwaitAnswer => host.catch_up(&mut self.memory),
            SpoolerInput::Idle => self.end_job_if_at_rest(host),
            SpoolerInput::Close(reason) => {
                host.close_reason = Some(reason);
                if reason == CloseReason::NotPrintData {
                    host.job = None;
                    host.is_awaiting_button = false;
                }
            }
            SpoolerInput::StopWaiting => host.is_awaiting_button = false,
        }
        if host
            .job
            .as_ref()
            .is_some_and(|job| job.redraws > MOST_REDRAWS)
        {
            self.evict(id, host);
        }
    }

    fn take_data(&mut self, id: ConnectionId, host: &mut Host, mut data: Data) {
        let start_offset = host.progress.taken_bytes;
        host.progress.taken_bytes += data.bytes.len() as u64;
        if host.is_dismissed {
            return;
        }
        let job = host
            .job
            .get_or_insert_with(|| OpenJob::new(start_offset, data.status_settings, &self.budgets));
        let room_bytes = self.max_job_bytes - job.bytes().len();
        let is_too_long = data.bytes.len() > room_bytes;
        if is_too_long {
            data.bytes.truncate(room_bytes);
            // The spooler may not have found out yet what the bytes are, and now never will.
            data.traffic.has_work = true;
            data.traffic.needs_printer = true;
        }
        if data.traffic.needs_printer && !job.has_started() {
            self.sync_nv();
            job.start(host.settings.as_deref().unwrap_or(&self.last_settings));
        }
        job.add(&data, &self.memory);
        host.draw_if_cheap(&mut self.memory);
        if is_too_long {
            let why = Advice::new(format!(
                "the job passes the limit of {} bytes, so its connection was closed here",
                self.max_job_bytes
            ))
            .option("; if it is sound, raise ", "max_job");
            self.dismiss(id, host, why);
        }
    }

    fn end_job_if_at_rest(&mut self, host: &mut Host) {
        if host
            .job
            .as_ref()
            .is_none_or(|job| job.is_known_to_be_waiting)
        {
            return;
        }
        host.catch_up(&mut self.memory);
        if let Some(job) = &mut host.job
            && job.drawing().is_some_and(|it| !it.can_end_without_loss())
        {
            job.is_known_to_be_waiting = true;
        } else {
            self.end_job(host, None);
        }
    }

    fn end_job(&mut self, host: &mut Host, remark: Option<Remark>) {
        // The spooler passes nothing on while the printer holds it. So whatever still waits here
        // arrived before any fault, or is only a status request.
        if let Some(job) = &mut host.job {
            job.set_sensors(Sensors::default());
        }
        host.catch_up(&mut self.memory);
        host.is_awaiting_button = false;
        host.progress.printed_bytes = host.progress.taken_bytes;
        host.progress.finished_bytes = host.progress.taken_bytes;
        let Some(job) = host.job.take() else {
            return;
        };
        let traffic = job.traffic;
        let (bytes, Some(drawing)) = job.into_parts() else {
            return;
        };
        let has_stored = drawing.has_stored();
        let (mut printout, settings) = drawing.finish(&mut self.memory);
        self.last_settings = settings.clone();
        self.last_settings.change_host();
        host.settings = Some(Box::new(settings));
        self.keep_what_was_stored();

        // Many hosts send a setting or two along with their status requests.
        let only_asked = traffic.has_request && !has_stored && printout.has_only_replies();
        if traffic.has_work && !only_asked {
            if let Some((code, advice)) = remark {
                printout.add_diagnostic(code, advice);
            }
            self.reports.push(Report::Finished(Box::new(FinishedJob {
                source: host.address.clone(),
                bytes,
                printout,
            })));
        }
    }

    /// Prints what has arrived of a job that has passed a limit, and closes its connection.
    fn dismiss(&mut self, id: ConnectionId, host: &mut Host, why: Advice) {
        self.end_job(host, Some((Code::LimitExceeded, why)));
        host.is_dismissed = true;
        self.reports.push(Report::Dismissed(id));
    }

    fn evict(&mut self, id: ConnectionId, host: &mut Host) {
        let why = Advice::new(format!(
            "the connection was evicted, as unfinished jobs take more than the {} MiB that they \
             share and this was the largest",
            self.budgets.shared.limit_bytes() >> 20
        ))
        .fix("send smaller jobs, or fewer at once");
        let warning = format!("{}: {why}", host.address);
        self.reports.push(Report::Warning(warning));
        self.dismiss(id, host, why);
    }

    /// Throws away drawings, which loses nothing, and only if that is not enough evicts a job.
    fn keep_within_budget(&mut self, busy: ConnectionId) {
        let JobBudgets { shared, drawings } = self.budgets.clone();
        let is_over = || {
            drawings.is_exceeded()
                || shared.used_bytes() + drawings.used_bytes() > shared.limit_bytes()
        };
        while is_over()
            && let Some(id) = self.largest_job(Some(busy), OpenJob::drawing_bytes)
            && let Some(job) = self.hosts.get_mut(&id).and_then(|host| host.job.as_mut())
        {
            job.throw_away_drawing();
        }

        // The spooler slows clients down once the budget is spent. So jobs only grow much beyond it
        // if their clients leave them unfinished.
        let most_job_bytes = shared.limit_bytes() + shared.limit_bytes() / 4;
        while shared.used_bytes() > most_job_bytes
            && self
                .jobs()
                .map(|(_, job)| job.history_bytes())
                .sum::<usize>()
                > most_job_bytes
            && let Some(id) = self.largest_job(None, OpenJob::history_bytes)
            && let Some(mut host) = self.hosts.remove(&id)
        {
            self.evict(id, &mut host);
            self.put_back(id, host);
        }
    }

    fn jobs(&self) -> impl Iterator<Item = (ConnectionId, &OpenJob)> {
        let hosts = self.hosts.iter();
        hosts.filter_map(|(&id, host)| Some((id, host.job.as_ref()?)))
    }

    fn largest_job(
        &self,
        except: Option<ConnectionId>,
        size: fn(&OpenJob) -> usize,
    ) -> Option<ConnectionId> {
        let candidates = self
            .jobs()
            .filter(|&(id, job)| Some(id) != except && size(job) > 0);
        candidates
            .max_by_key(|(_, job)| size(job))
            .map(|(id, _)| id)
    }

    /// The job to show is the one that has just cut a sheet, or else any that has cut one.
    fn update_current(&mut self, busy: ConnectionId) {
        let shown = |id: ConnectionId| {
            let job = self.hosts.get(&id)?.job.as_ref()?;
            (job.sheet_count > 0).then_some(CurrentJob {
                connection: id,
                start_offset: job.start_offset,
                sheet_count: job.sheet_count,
            })
        };
        let current = match (shown(busy), self.current) {
            (Some(job), _) if self.hosts[&busy].has_new_sheet => Some(job),
            (_, Some(earlier)) => {
                shown(earlier.connection).or_else(|| self.hosts.keys().copied().find_map(shown))
            }
            (job, None) => job,
        };
        if let Some(host) = self.hosts.get_mut(&busy) {
            host.has_new_sheet = false;
        }
        if current != self.current {
            self.current = current;
            self.reports.push(Report::Current(current));
        }
    }

    fn report_progress(&mut self, id: ConnectionId, host: &mut Host) {
        let answers = std::mem::take(&mut host.progress.answers);
        let progress = EngineProgress {
            answers,
            ..host.progress.clone()
        };
        self.reports.push(Report::Progress(id, progress));
    }

    /// Saves the memory after a job, and tells of any graphic that did not fit.
    fn keep_what_was_stored(&mut self) {
        self.sync_nv();
        for key in std::mem::take(&mut self.memory.left_out) {
            self.reports.push(Report::Warning(format!(
                "other jobs have filled the printer's memory, so the graphic {key} is not kept; \
                 erase others, and store it again"
            )));
        }
    }

    fn sync_nv(&mut self) {
        self.memory.change_nv(|memory| self.nv_sync.sync(memory));
    }
}

fn closing_remark(reason: CloseReason) -> Option<Remark> {
    match reason {
        CloseReason::Finished | CloseReason::NotPrintData => None,
        CloseReason::Reset => Some((
            Code::ConnectionReset,
            Advice::new("the client reset the connection, so the end of the job may be missing")
                .fix(
                    "it must read the printer's replies, or half-close and wait, before it closes",
                ),
        )),
        CloseReason::Evicted => Some((
            Code::LimitExceeded,
            Advice::new("the connection was evicted here to make room for another")
                .fix("have clients close their connections"),
        )),
    }
}
