//! The page's files, and what only the page asks for. Unlike `/api`, these may change with any release.

use std::time::Duration;

use serde_json::{Value, json};

use super::exchange::{JSON, Outcome, Refusal, Request, content, json_response, parameter};
use super::site::Site;
use super::{jobs, sensors};
use crate::message::escape::quote;
use crate::server::record::Summary;
use crate::server::spool::Spooler;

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
    let is_same_run = parameter(request, "run", "a number")? == Some(site.started_ms);
    let (seen, after) = match is_same_run {
        true => (
            parameter(request, "version", "a number")?,
            jobs::after(request)?,
        ),
        false => (None, 0),
    };
    let version = |spooler: &Spooler| *spooler.shelf.version.borrow();
    site.wait_for(LONGEST_WAIT, |spooler| {
        (Some(version(spooler)) != seen).then_some(())
    })
    .await;
    let spooler = site.spooler.borrow();
    let history = &spooler.shelf.history;
    Ok(json_response(&json!({
        "run": site.started_ms,
        "version": version(&spooler),
        "address": site.printer_address.to_string(),
        "max_job_bytes": site.config.max_job_bytes,
        "sensors": sensors::to_json(spooler.printer().sensors()),
        "offline": spooler.printer().is_offline(),
        "unfinished": spooler.unfinished_jobs(),
        "current": spooler.current().map(|(place, printout)| format!("{place}-{}", printout.receipt.sheets.len())),
        "first_id": history.first_id(),
        "jobs": history.after(after).map(Summary::to_json).collect::<Value>(),
    })))
}

pub(super) fn job(site: &Site, id: &str) -> Outcome {
    let record = jobs::find(site, id)?;
    let summary = format!(r#"{{"summary":{},"receipt":"#, record.summary.to_json());
    Ok(content(
        JSON,
        [
            summary.as_bytes(),
            &record.json,
            br#","listing":"#,
            &record.listing,
            b"}",
        ]
        .concat(),
    ))
}
