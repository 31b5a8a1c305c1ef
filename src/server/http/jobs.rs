//! `/api/jobs`: listing, awaiting, fetching and clearing.

use std::time::Duration;

use serde_json::{Value, json};

use super::exchange::{
    JSON, Outcome, Refusal, Request, Response, content, json_response, no_content, parameter,
};
use super::redraw::{chosen_options, redraw};
use super::site::Site;
use super::upload::in_background;
use crate::message::escape::quote;
use crate::receipt::Receipt;
use crate::server::history::History;
use crate::server::record::{JobRecord, Summary};
use crate::server::state::ServerState;

pub(super) const LONGEST_WAIT: Duration = Duration::from_secs(120);
const DEFAULT_WAIT_SECONDS: f64 = 30.0;

pub(super) fn after(request: &Request) -> Result<u64, Refusal> {
    Ok(parameter(request, "after", "the id of a job")?.unwrap_or(0))
}

pub(super) fn list(site: &Site, request: &Request) -> Outcome {
    let history = site.state.history();
    let jobs: Value = history
        .after(after(request)?)
        .map(Summary::to_json)
        .collect();
    Ok(json_response(&json!({"jobs": jobs})))
}

pub(super) async fn next(site: &Site, request: &Request) -> Outcome {
    let after = after(request)?;
    let expected = format!("seconds from 0 to {}", LONGEST_WAIT.as_secs());
    let seconds = parameter(request, "timeout", &expected)?.unwrap_or(DEFAULT_WAIT_SECONDS);
    let patience = match Duration::try_from_secs_f64(seconds) {
        Ok(patience) if patience <= LONGEST_WAIT => patience,
        _ => {
            let message = format!("timeout is {seconds}; give {expected}");
            return Err(Refusal::bad_request(message));
        }
    };
    let first_job = |state: &ServerState| state.history().after(after).next().map(Summary::to_json);
    Ok(match site.wait_for(patience, first_job).await {
        Some(job) => json_response(&job),
        None => no_content(),
    })
}

pub(super) fn forget(site: &Site) -> Response {
    site.state.change_history(History::forget_all);
    no_content()
}

/// `name` is an id, perhaps with an extension.
pub(super) async fn get(site: &Site, name: &str, request: &Request) -> Outcome {
    let (id, extension) = name.split_once('.').unwrap_or((name, ""));
    let record = find(site, id, request).await?;
    let no_paper = || Refusal::not_found(format!("job {id} fed no paper, so it has no picture"));
    Ok(match extension {
        "" => json_response(&record.summary.to_json()),
        "png" => content("image/png", record.png.ok_or_else(no_paper)?),
        "pdf" => {
            let pdf = export(site, record, Receipt::pdf).await?;
            content("application/pdf", pdf.ok_or_else(no_paper)?)
        }
        "svg" => {
            let svg = export(site, record, Receipt::svg).await?;
            content("image/svg+xml", svg.ok_or_else(no_paper)?)
        }
        "txt" => content("text/plain; charset=utf-8", record.text),
        "json" => content(JSON, record.json),
        "bin" => content("application/octet-stream", record.bytes),
        _ => {
            return Err(Refusal::not_found(format!(
                "a job has no {}; ask for png, pdf, svg, txt, json or bin",
                quote(extension)
            )));
        }
    })
}

/// Makes a file that is wanted too seldom to be kept with every job.
async fn export<File: Send + 'static>(
    site: &Site,
    record: JobRecord,
    write: fn(&Receipt) -> File,
) -> Result<File, Refusal> {
    let _slot = site.drawing_slots.acquire().await;
    in_background(move || write(&record.paper.unpack())).await
}

/// The job with this id, drawn with any settings that the request chooses.
pub(super) async fn find(site: &Site, id: &str, request: &Request) -> Result<JobRecord, Refusal> {
    let choices = chosen_options(request)?;
    redraw(site, find_as_printed(site, id).await?, choices).await
}

async fn find_as_printed(site: &Site, id: &str) -> Result<JobRecord, Refusal> {
    if id == "current" {
        let record = site.state.current_record().await;
        return record.ok_or_else(|| Refusal::not_found("no unfinished job has cut a sheet"));
    }
    let history = site.state.history();
    match id.parse().ok().and_then(|id| history.get(id)) {
        Some(record) => Ok(record.clone()),
        None => Err(Refusal::not_found(format!(
            "there is no job {}; /api/jobs lists those kept",
            quote(id)
        ))),
    }
}
