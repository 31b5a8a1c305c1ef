//! Runs the engine, and saves its jobs, on a thread of their own so that neither delays a status.

use std::path::Path;
use std::sync::mpsc;

use tokio::sync::mpsc::{UnboundedReceiver, unbounded_channel};
use tokio::sync::oneshot;

use super::ServerConfig;
use super::archive::{Archive, JobFiles, NvFile};
use super::job_settings::JobSettings;
use super::log::Log;
use super::printout::FinishedJob;
use super::record::{JobRecord, Summary};
use super::spool::{Engine, MemoryBudget, Order, Report};
use super::test_settings::open_job_folder;
use crate::batch::DiagnosticSummary;
use crate::memory::NvMemory;
use crate::message::error::SetupError;
use crate::message::escape;
use crate::options::form::InputForm;

/// A message to the thread. It deals with them strictly in order.
#[derive(Debug)]
pub(super) enum EngineTask {
    Order(Order),
    /// Prints a web till's XML. `asker` hears whether all of it printed, once it is listed.
    Document {
        source: String,
        bytes: Vec<u8>,
        asker: oneshot::Sender<bool>,
    },
    /// Asks for the unfinished job that has cut a sheet, as far as it has arrived.
    ShowCurrent(oneshot::Sender<Option<JobRecord>>),
    ShowMemory(oneshot::Sender<NvMemory>),
    /// Asks for an upload to be given its id, which must not be that of a job that is being saved.
    Number(Box<JobRecord>, oneshot::Sender<Summary>),
    /// Asks the thread to end once it has done all the tasks before this.
    Stop,
}

/// A message from the thread.
#[derive(Debug)]
pub(super) enum Notice {
    Report(Report),
    /// A job is finished, and its files are on disk unless the record says otherwise.
    Saved(Box<JobRecord>, DiagnosticSummary),
    /// An upload has its id. Whoever asked for that is to be told once it is listed.
    Numbered(Box<JobRecord>, oneshot::Sender<Summary>),
    /// The document that was saved last is done. This keeps its answer behind its listing.
    Printed {
        is_whole: bool,
        asker: oneshot::Sender<bool>,
    },
    Stopped {
        has_saved_everything: bool,
    },
}

/// Starts the thread. Fails if `--out` or `--nv` cannot be used.
pub(super) fn start(
    config: &ServerConfig,
    budget: MemoryBudget,
    log: &Log,
) -> Result<(mpsc::Sender<EngineTask>, UnboundedReceiver<Notice>), SetupError> {
    let options = &config.options;
    let opened = match &config.out {
        Some(path) => Some(open_job_folder(path, &config.settings, log)?),
        None => None,
    };
    let (folder, tested) = opened.unzip();
    let job_settings = tested.map(|tested| JobSettings {
        served: options.clone(),
        tested,
    });
    let mut archive = Archive::new(folder);
    let nv_file = NvFile::open(
        config.settings.last("nv").map(Path::new),
        options,
        log.clone(),
    )?;
    let mut engine = Engine::new(options, config.max_job_bytes, budget, nv_file);

    // The memory budget bounds both channels, since the spooler stops reading when it is spent.
    let (tasks, inbox) = mpsc::channel();
    let (outbox, notices) = unbounded_channel();
    std::thread::spawn(move || {
        for task in inbox {
            let mut pass_on = |reports: Vec<Report>, form: InputForm| {
                for report in reports {
                    let notice = match report {
                        Report::Finished(job) => {
                            save(*job, form, job_settings.as_ref(), &mut archive)
                        }
                        other => Notice::Report(other),
                    };
                    _ = outbox.send(notice);
                }
            };
            match task {
                EngineTask::Order(order) => pass_on(engine.handle(order), InputForm::Raw),
                EngineTask::Document {
                    source,
                    bytes,
                    asker,
                } => {
                    let reports = engine.print_document(source, bytes);
                    let is_whole = !reports.iter().any(was_stopped);
                    pass_on(reports, InputForm::Xml);
                    _ = outbox.send(Notice::Printed { is_whole, asker });
                }
                EngineTask::ShowCurrent(asker) => {
                    _ = asker.send(engine.inspect_current(|source, bytes, printout| {
                        JobRecord::new(source.to_owned(), bytes.to_vec(), printout)
                    }));
                }
                EngineTask::ShowMemory(asker) => _ = asker.send(engine.nv_memory().clone()),
                EngineTask::Number(mut record, asker) => {
                    record.summary.id = Some(archive.take_number());
                    _ = outbox.send(Notice::Numbered(record, asker));
                }
                EngineTask::Stop => break,
            }
        }
        let has_saved_everything = engine.into_nv_sync().is_saved() && !archive.has_lost_job();
        _ = outbox.send(Notice::Stopped {
            has_saved_everything,
        });
    });
    Ok((tasks, notices))
}

fn was_stopped(report: &Report) -> bool {
    matches!(report, Report::Finished(job) if job.printout.receipt.was_stopped())
}

/// `form` says how to read the job's bytes if it is drawn again. `settings` is `None` if no
/// files are written.
fn save(
    job: FinishedJob,
    form: InputForm,
    settings: Option<&JobSettings>,
    archive: &mut Archive,
) -> Notice {
    let mut record = JobRecord::new(job.source, job.bytes, &job.printout);
    record.origin.form = form;
    let settings = settings.map(|it| it.of(&record.bytes, form, &job.printout.receipt));
    let saved = archive.save(&JobFiles {
        bytes: &record.bytes,
        settings: settings.unwrap_or_default(),
        png: record.png.as_deref(),
    });
    record.summary.id = Some(saved.number);
    record.summary.file = saved.path.as_deref().map(escape::path);
    record.summary.save_error = saved.error.map(|error| error.to_string());
    let mut diagnostics = DiagnosticSummary::default();
    diagnostics.add(&job.printout.receipt.diagnostics);
    Notice::Saved(Box::new(record), diagnostics)
}
