//! Where finished jobs go: the disk, the log and the history.

use tokio::sync::watch;

use crate::batch::DiagnosticSummary;
use crate::memory::NvMemory;
use crate::message::error::SetupError;
use crate::message::escape::{self, count, quote};
use crate::server::archive::{JobFolder, NvFile};
use crate::server::config::Config;
use crate::server::history::History;
use crate::server::log::Log;
use crate::server::printout::Printout;
use crate::server::record::{Record, Summary};
use crate::server::test_settings::test_settings;

#[derive(Debug)]
pub(in crate::server) struct Shelf {
    pub history: History,
    pub log: Log,
    /// Counts the changes to what the page shows.
    pub version: watch::Sender<u64>,
    /// Whether a job could not be saved.
    pub has_lost_job: bool,
    folder: Option<JobFolder>,
    nv_file: Option<NvFile>,
}

impl Shelf {
    pub fn open(config: &Config, log: Log) -> Result<Self, SetupError> {
        let memory = config.printer.options.nv_memory.clone().unwrap_or_default();
        Ok(Self {
            history: History::new(config.history_jobs),
            log,
            version: watch::Sender::new(1),
            has_lost_job: false,
            folder: config
                .out
                .as_deref()
                .map(|path| JobFolder::open(path, &test_settings(&config.setup)))
                .transpose()?,
            nv_file: config
                .setup
                .nv
                .as_deref()
                .map(|path| NvFile::open(path, &memory))
                .transpose()?,
        })
    }

    pub fn announce_change(&self) {
        self.version.send_modify(|version| *version += 1);
    }

    /// Shows a job without saving it.
    pub fn show(&mut self, record: Record) -> Summary {
        self.announce_change();
        self.history.add(record)
    }

    pub fn clear(&mut self) {
        self.history.clear();
        self.announce_change();
    }

    /// Saves a job, and only then shows it: whoever hears of it can count on its files.
    pub(super) fn keep(&mut self, mut record: Record, printout: &Printout) {
        if let Some(folder) = &mut self.folder {
            let (file, error) = folder.save(&record.bytes, record.png.as_deref());
            self.has_lost_job |= error.is_some();
            record.summary.file = file.as_deref().map(escape::path);
            record.summary.save_error = error.map(|error| error.to_string());
        }
        let Summary {
            id,
            source,
            title,
            sheet_count,
            file,
            save_error,
            ..
        } = self.show(record);
        let (name, sheets) = (
            format!("job {}", id.unwrap_or_default()),
            count(sheet_count as u64, "sheet"),
        );
        let saved = file
            .as_ref()
            .map(|file| format!(", saved as {file}"))
            .unwrap_or_default();
        let mut report = DiagnosticSummary::default();
        report.add(&printout.receipt.diagnostics);
        let diagnostics = report.lines(file.as_ref().unwrap_or(&name));
        self.log.tell(format!(
            "{name} from {source}: {}, {sheets}{saved}\n{diagnostics}",
            quote(&title)
        ));
        save_error
            .into_iter()
            .for_each(|error| self.log.error(error));
    }

    /// Returns whether the memory is safe.
    pub(super) fn save_memory(&mut self, memory: &NvMemory) -> bool {
        let saved = self
            .nv_file
            .as_mut()
            .map_or(Ok(()), |file| file.save(memory));
        saved.inspect_err(|cause| self.log.error(cause)).is_ok()
    }
}
