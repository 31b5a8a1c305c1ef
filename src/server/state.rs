//! What the tasks on the network's thread share: the spooler, and the jobs that are finished.

use std::cell::{Cell, Ref, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::mpsc;
use std::time::Instant;

use tokio::sync::{Notify, oneshot, watch};

use super::engine_thread::EngineTask;
use super::history::History;
use super::log::Log;
use super::record::{JobRecord, Summary};
use super::spool::{CloseReason, ConnectionId, CurrentJob, Report, Spooler};
use crate::batch::DiagnosticSummary;
use crate::memory::NvMemory;
use crate::message::escape::{count, quote};

#[derive(Debug)]
pub(super) struct ServerState {
    spooler: RefCell<Spooler>,
    engine: mpsc::Sender<EngineTask>,
    /// These wake the task that owns a connection's socket.
    wakers: RefCell<BTreeMap<ConnectionId, Rc<Notify>>>,
    history: RefCell<History>,
    current: Cell<Option<CurrentJob>>,
    /// This counts the changes to what the page shows.
    version: watch::Sender<u64>,
    /// This counts connections and reads, which tells when nothing more is arriving.
    activity: Cell<u64>,
    log: Log,
}

impl ServerState {
    pub fn new(
        spooler: Spooler,
        engine: mpsc::Sender<EngineTask>,
        history: History,
        log: Log,
    ) -> Self {
        Self {
            spooler: RefCell::new(spooler),
            engine,
            wakers: RefCell::default(),
            history: RefCell::new(history),
            current: Cell::new(None),
            version: watch::Sender::new(1),
            activity: Cell::new(0),
            log,
        }
    }

    pub fn spooler(&self) -> Ref<'_, Spooler> {
        self.spooler.borrow()
    }

    /// Lets `action` work on the spooler at the present time, and does what that leaves to do.
    pub fn update<T>(&self, action: impl FnOnce(&mut Spooler, Instant) -> T) -> T {
        let shown = |spooler: &Spooler| {
            let unfinished_jobs = spooler.unfinished_jobs();
            (spooler.sensors(), spooler.is_offline(), unfinished_jobs)
        };
        let mut spooler = self.spooler.borrow_mut();
        let shown_before = shown(&spooler);
        let result = action(&mut spooler, Instant::now());
        if shown(&spooler) != shown_before {
            self.announce_change();
        }

        let effects = spooler.take_effects();
        for order in effects.orders {
            _ = self.engine.send(EngineTask::Order(order));
        }
        for id in effects.woken {
            if let Some(waker) = self.wakers.borrow().get(&id) {
                waker.notify_one();
            }
        }
        for warning in effects.warnings {
            self.log.warn(warning);
        }
        result
    }

    pub fn add_waker(&self, id: ConnectionId) -> Rc<Notify> {
        let waker = Rc::new(Notify::new());
        self.wakers.borrow_mut().insert(id, Rc::clone(&waker));
        waker
    }

    pub fn remove_waker(&self, id: ConnectionId) {
        self.wakers.borrow_mut().remove(&id);
    }

    pub fn note_activity(&self) {
        self.activity.set(self.activity.get() + 1);
    }

    pub fn activity(&self) -> u64 {
        self.activity.get()
    }

    pub fn take_report(&self, report: Report) {
        match report {
            Report::Progress(id, progress) => {
                self.update(|spooler, now| spooler.note_progress(id, progress, now));
            }
            Report::Dismissed(id) => {
                self.update(|spooler, now| spooler.close_socket(id, CloseReason::Finished, now));
            }
            Report::Closed(id) => self.update(|spooler, _| spooler.note_closed(id)),
            Report::Current(job) => {
                self.current.set(job);
                self.announce_change();
            }
            Report::Warning(warning) => self.log.warn(warning),
            Report::Finished(_) => unreachable!("the engine's thread saves finished jobs itself"),
        }
    }

    /// Lists and logs a job that came to the printer's port.
    pub fn add_printed_job(&self, record: JobRecord, diagnostics: &DiagnosticSummary) {
        let summary = record.summary.clone();
        self.change_history(|history| history.add(record));
        let name = format!("job {}", summary.id.unwrap_or_default());
        let saved = match &summary.file {
            Some(file) => format!(", saved as {file}"),
            None => String::new(),
        };
        self.log.tell(format!(
            "{name} from {}: {}, {}{saved}\n{}",
            summary.source,
            quote(&summary.title),
            count(summary.sheet_count as u64, "sheet"),
            diagnostics.lines(summary.file.as_ref().unwrap_or(&name))
        ));
        if let Some(error) = summary.save_error {
            self.log.error(error);
        }
    }

    /// Lists a job that was drawn apart from the printer. It is `None` if the server is stopping.
    pub async fn add_upload(&self, record: JobRecord) -> Option<Summary> {
        self.ask_engine(|asker| EngineTask::Number(Box::new(record), asker))
            .await
    }

    pub fn history(&self) -> Ref<'_, History> {
        self.history.borrow()
    }

    pub fn change_history(&self, change: impl FnOnce(&mut History)) {
        change(&mut self.history.borrow_mut());
        self.announce_change();
    }

    pub fn current(&self) -> Option<CurrentJob> {
        self.current.get()
    }

    /// The unfinished job that has cut a sheet, once all that has arrived is drawn.
    pub async fn current_record(&self) -> Option<JobRecord> {
        self.ask_engine(EngineTask::ShowCurrent).await.flatten()
    }

    /// The printer's NV memory, once all that has arrived is drawn.
    pub async fn nv_memory(&self) -> Option<NvMemory> {
        self.ask_engine(EngineTask::ShowMemory).await
    }

    /// Prints a web till's XML, and returns whether all of it printed.
    pub async fn print_document(&self, source: String, bytes: Vec<u8>) -> bool {
        self.note_activity();
        let task = |asker| EngineTask::Document {
            source,
            bytes,
            asker,
        };
        self.ask_engine(task).await.unwrap_or(false)
    }

    pub fn warn(&self, cause: impl std::fmt::Display) {
        self.log.warn(cause);
    }

    pub fn stop_engine(&self) {
        _ = self.engine.send(EngineTask::Stop);
    }

    /// A receiver of the count of changes to what the page shows.
    pub fn watch_version(&self) -> watch::Receiver<u64> {
        self.version.subscribe()
    }

    pub fn version(&self) -> u64 {
        *self.version.borrow()
    }

    /// The answer is `None` if the server is stopping.
    async fn ask_engine<T>(
        &self,
        task: impl FnOnce(oneshot::Sender<T>) -> EngineTask,
    ) -> Option<T> {
        let (asker, answer) = oneshot::channel();
        self.engine.send(task(asker)).ok()?;
        answer.await.ok()
    }

    fn announce_change(&self) {
        self.version.send_modify(|version| *version += 1);
    }
}
