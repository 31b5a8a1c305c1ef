//! Draws a job again, with the settings that a request's parameters choose.

use super::exchange::{Refusal, Request, parameter};
use super::site::Site;
use super::upload;
use crate::config::{ResolvedPrinter, parse_unless_auto};
use crate::input::InputForm;
use crate::message::error::SetupError;
use crate::options::Options;
use crate::profile::Profile;
use crate::server::record::{Origin, Record};

/// The settings that differ from the server's. Each has the name of its flag.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Choices {
    printer: Option<String>,
    width: Option<String>,
    language: Option<String>,
    codepage: Option<String>,
    multibyte: Option<String>,
    input: Option<InputForm>,
    flush: Option<bool>,
    cutter_gap: Option<bool>,
}

impl Choices {
    pub fn of(request: &Request) -> Result<Self, Refusal> {
        Ok(Self {
            printer: parameter(request, "printer", "a name")?,
            width: parameter(request, "width", "a width")?,
            language: parameter(request, "language", "a name")?,
            codepage: parameter(request, "codepage", "a name")?,
            multibyte: parameter(request, "multibyte", "a name")?,
            input: upload::chosen_form(request)?,
            flush: parameter(request, "flush", "true or false")?,
            cutter_gap: parameter(request, "cutter_gap", "true or false")?,
        })
    }

    fn apply_to(&self, mut options: Options) -> Result<Options, SetupError> {
        if let Some(name) = &self.printer {
            // Only built-in printers can be chosen, so that a request cannot have a file read.
            let profile = Profile::builtin(name)?;
            // The server's --width was meant for the server's own printer.
            options = options.width(profile.width_dots)?.printer(profile);
        }
        if let Some(width) = &self.width {
            options.width = Some(width.parse()?);
        }
        if let Some(name) = &self.language {
            options.language = parse_unless_auto(name)?;
        }
        if let Some(name) = &self.codepage {
            options = options.code_page(name)?;
        }
        if let Some(name) = &self.multibyte {
            options.multibyte = parse_unless_auto(name).map_err(SetupError::invalid_option)?;
        }
        options.flush = self.flush.unwrap_or(options.flush);
        options.cutter_gap = self.cutter_gap.unwrap_or(options.cutter_gap);
        Ok(options)
    }
}

/// The job as it prints on a fresh printer with these choices, or as it is if there are none.
pub(super) async fn redraw(site: &Site, job: Record, choices: Choices) -> Result<Record, Refusal> {
    if choices == Choices::default() {
        return Ok(job);
    }
    let options = choices
        .apply_to(site.config.printer.options.clone())
        .map_err(|cause| Refusal::bad_request(cause.to_string()))?;
    let Origin { dump, form } = job.origin;
    let printer = ResolvedPrinter {
        options,
        form: choices.input.unwrap_or(form),
    };
    let _slot = site.drawing_slots.acquire().await;
    let mut redrawn = upload::draw_dump(site, job.summary.source.clone(), dump, printer).await?;
    redrawn.summary.stand_for(job.summary);
    Ok(redrawn)
}
