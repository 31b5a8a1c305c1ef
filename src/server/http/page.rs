//! The page's files, and what only the page asks for. Unlike `/api`, these may change at any time.

use std::time::Duration;

use serde_json::{Value, json};

use super::exchange::{JSON, Outcome, Refusal, Request, content, json_response, parameter};
use super::site::Site;
use super::{jobs, sensors};
use crate::message::escape::quote;
use crate::server::record::Summary;
use crate::server::state::ServerState;

const LONGEST_WAIT: Duration = Duration::from_secs(25);

pub(super) fn file(name: &str) -> Outcome {
    const SCRIPT: &str = "text/javascript; charset=utf-8";
    let (media_type, text) = match name {
        "" => (
            "text/html; charset=utf-8",
            include_str!("../page/index.html"),
        ),
        "style.css" => ("text/css; charset=utf-8", include_str!("../page/style.css")),
        "icon.svg" => ("image/svg+xml", include_str!("../page/icon.svg")),
        "app.js" => (SCRIPT, include_str!("../page/app.js")),
        "commands.js" => (SCRIPT, include_str!("../page/commands.js")),
        "common.js" => (SCRIPT, include_str!("../page/common.js")),
        "paper.js" => (SCRIPT, include_str!("../page/paper.js")),
        "viewer.js" => (SCRIPT, include_str!("../page/viewer.js")),
        _ => {
            return Err(Refusal::not_found(format!(
                "there is no file {}",
                quote(name)
            )));
        }
    };
    Ok(content(media_type, text))
}

/// Waits until the state is no longer at the `version` that the page has seen.
pub(super) async fn state(site: &Site, request: &Request) -> Outcome {
    // A page that was opened before the server restarted knows nothing of this run's jobs.
    let mut seen_version = None;
    let mut after = 0;
    if parameter(request, "run", "a number")? == Some(site.started_ms) {
        seen_version = parameter(request, "version", "a number")?;
        after = jobs::after(request)?;
    }
    let has_changed = |state: &ServerState| (Some(state.version()) != seen_version).then_some(());
    site.wait_for(LONGEST_WAIT, has_changed).await;

    let spooler = site.state.spooler();
    let history = site.state.history();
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
        "first_id": history.first_id(),
        "jobs": history.after(after).map(Summary::to_json).collect::<Value>(),
    })))
}

/// A job with everything that the page shows of it, but for its picture.
pub(super) async fn job(site: &Site, id: &str) -> Outcome {
    let record = jobs::find(site, id).await?;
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
