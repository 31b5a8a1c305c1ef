//! Draws a job again, with the settings that a request's parameters choose.

use super::exchange::{Refusal, Request, parameter};
use super::site::Site;
use super::upload;
use crate::config::{OPTION_TABLE, PrinterSettings};
use crate::files::Files;
use crate::message::error::SetupError;
use crate::options::Options;
use crate::profile::Profile;
use crate::server::record::{JobRecord, OriginalDump};

/// The options that a request's parameters choose, or `None` if they choose none.
pub(super) fn chosen_options(request: &Request) -> Result<Option<Options>, Refusal> {
    let mut settings = PrinterSettings::default();
    for spec in OPTION_TABLE.iter().filter(|spec| spec.is_per_request) {
        if let Some(value) = parameter::<String>(request, spec.name, "text")? {
            settings.add(spec, value);
        }
    }
    if settings.written.is_empty() {
        return Ok(None);
    }
    let options = resolve(settings).map_err(|cause| Refusal::bad_request(cause.to_string()))?;
    Ok(Some(options))
}

fn resolve(mut settings: PrinterSettings) -> Result<Options, SetupError> {
    let mut model = Options::new();
    if let Some(name) = settings.last("printer") {
        // Only built-in printers can be chosen, so that a request cannot have a file read.
        let profile = Profile::builtin(&name.to_string_lossy())?;
        // The server's --width was meant for the server's own printer.
        model = model.width(profile.width_dots)?.printer(profile);
        settings.written.retain(|(spec, _)| spec.name != "printer");
    }
    Ok(settings.options(Files::Disk)?.or(model))
}

/// The job as it prints on a fresh printer with these choices, or as it is if there are none.
pub(super) async fn redraw(
    site: &Site,
    job: JobRecord,
    choices: Option<Options>,
) -> Result<JobRecord, Refusal> {
    let Some(choices) = choices else {
        return Ok(job);
    };
    let OriginalDump { dump, form } = job.origin;
    let options = choices.or(site.config.options.clone().input(form));
    let _slot = site.drawing_slots.acquire().await;
    let mut redrawn = upload::draw_dump(site, job.summary.source.clone(), dump, options).await?;
    redrawn.summary.stand_for(job.summary);
    Ok(redrawn)
}
