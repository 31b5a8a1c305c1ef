//! The page's files, and what only the page asks for. Unlike `/api`, these may change at any time.

use std::time::Duration;

use hyper::StatusCode;
use serde_json::{Value, json};

use super::exchange::{
    JSON, Outcome, Refusal, Request, Response, content, json_response, no_content, parameter,
};
use super::site::Site;
use super::{jobs, sensors};
use crate::message::escape::quote;
use crate::profile::{Builtin, Profile};
use crate::server::history::History;
use crate::server::record::Summary;
use crate::server::state::ServerState;
use crate::text::CodePage;

const LONGEST_WAIT: Duration = Duration::from_secs(25);

/// Pairs each of the page's files with its text.
macro_rules! files {
    ($($name:literal),* $(,)?) => {
        &[$(($name, include_str!(concat!("../page/", $name)))),*]
    };
}

const FILES: &[(&str, &str)] = files![
    "address.js",
    "advice.js",
    "alert.js",
    "app.js",
    "commands.js",
    "common.js",
    "controls.js",
    "downloads.js",
    "dumps.js",
    "icon.svg",
    "index.html",
    "job.css",
    "jobs.js",
    "layout.css",
    "main.js",
    "panes.js",
    "paper.js",
    "request.js",
    "sensors.js",
    "server.js",
    "titles.js",
    "viewer.js",
];

pub(super) fn file(name: &str) -> Outcome {
    let name = if name.is_empty() { "index.html" } else { name };
    let Some(&(_, text)) = FILES.iter().find(|(known, _)| *known == name) else {
        let message = format!("there is no file {}", quote(name));
        return Err(Refusal::not_found(message));
    };
    let media_type = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
    Ok(content(media_type, text))
}

/// What the page's controls offer.
pub(super) fn catalog(site: &Site) -> Outcome {
    let mut printers = Vec::new();
    for printer in Builtin::all() {
        let profile = Profile::builtin(printer.name())
            .map_err(|cause| Refusal(StatusCode::INTERNAL_SERVER_ERROR, cause.to_string()))?;
        printers.push(json!({"name": profile.name, "description": profile.description}));
    }
    let options = &site.config.options;
    Ok(json_response(&json!({
        "printers": printers,
        "codePages": CodePage::all().map(CodePage::name).collect::<Value>(),
        "defaults": {
            "printer": options.resolved_profile().name,
            "flush": options.flush == Some(true),
            "cutter_gap": options.cutter_gap == Some(true),
        },
    })))
}

/// Clears the jobs that the page was showing, and not one that has come since.
pub(super) fn clear(site: &Site, request: &Request) -> Outcome {
    let last_id = parameter(request, "through", "the id of a job")?.unwrap_or(u64::MAX);
    site.state
        .change_history(|history| history.clear_through(last_id));
    Ok(no_content())
}

pub(super) fn undo_clear(site: &Site) -> Response {
    site.state.change_history(History::undo_clear);
    no_content()
}

/// Waits until the state is no longer at the `version` that the page has seen.
pub(super) async fn state(site: &Site, request: &Request) -> Outcome {
    // A page that was opened before the server restarted knows nothing of this run's jobs.
    let mut seen_version = None;
    let mut first_seen_id = 0;
    let mut after = 0;
    if parameter(request, "run", "a number")? == Some(site.started_ms) {
        seen_version = parameter(request, "version", "a number")?;
        first_seen_id = parameter(request, "first", "the id of a job")?.unwrap_or(0);
        after = jobs::after(request)?;
    }
    let has_changed = |state: &ServerState| (Some(state.version()) != seen_version).then_some(());
    site.wait_for(LONGEST_WAIT, has_changed).await;

    let spooler = site.state.spooler();
    let history = site.state.history();
    if history.first_id() < first_seen_id {
        // Cleared jobs have come back.
        after = 0;
    }
    // The page only compares this with what it had before.
    let current = site.state.current().map(|job| {
        format!(
            "{}-{}-{}",
            job.connection, job.start_offset, job.sheet_count
        )
    });
    Ok(json_response(&json!({
        "run": site.started_ms,
        "version": site.state.version(),
        "address": site.printer_address.to_string(),
        "max_job_bytes": site.config.max_job_bytes,
        "sensors": sensors::to_json(spooler.sensors()),
        "offline": spooler.is_offline(),
        "unfinished": spooler.unfinished_jobs(),
        "current": current,
        "cleared": history.cleared_count(),
        "first_id": history.first_id(),
        "jobs": history.after(after).map(Summary::to_page_json).collect::<Value>(),
    })))
}

/// A job with everything that the page shows of it, but for its picture.
pub(super) async fn job(site: &Site, id: &str, request: &Request) -> Outcome {
    let record = jobs::find(site, id, request).await?;
    let summary = format!(r#"{{"summary":{},"receipt":"#, record.summary.to_json());
    let parts = [
        summary.as_bytes(),
        &record.json,
        br#","listing":"#,
        &record.listing,
        b"}",
    ];
    Ok(content(JSON, parts.concat()))
}

#[cfg(test)]
mod tests {
    use crate::options::form::InputForm;

    #[test]
    fn the_page_offers_every_input_form() {
        let html = include_str!("../page/index.html");
        for name in InputForm::NAMES {
            assert!(html.contains(&format!("<option>{name}</option>")), "{name}");
        }
    }
}
