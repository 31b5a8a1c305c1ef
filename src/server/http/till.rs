//! Takes a web till's request, whichever service it is for, and decides what becomes of it.
//!
//! Unlike the printer's port, these hold nothing: an offline printer answers with an error.

use std::net::SocketAddr;
use std::time::Duration;

use hyper::body::Bytes;
use hyper::{Method, StatusCode};
use tokio::task::spawn_blocking;

use super::exchange::{Outcome, Refusal, Request, content, parameter, read_body};
use super::jobs::LONGEST_WAIT;
use super::site::Site;
use super::verdict::{TillFailure, TillVerdict};
use super::{epos, webprnt};
use crate::markup::{self, Dialect, LARGEST_BYTES};
use crate::message::escape::quote;

const DEVICE_ID: &str = "local_printer";
const DEFAULT_TIMEOUT_MS: u64 = 60_000;
/// A real printer would need longer than this for any receipt, so a shorter timeout is a slip.
const SHORTEST_TIMEOUT: Duration = Duration::from_secs(1);
/// A larger document is read on another thread, so that it delays nobody's status.
const SMALL_BYTES: usize = 16 * 1024;

/// A path that tills print to.
#[derive(Clone, Copy, Debug)]
pub(super) struct Service(Dialect);

impl Service {
    /// Odoo's address field may put any prefix before the path.
    pub fn at(path: &str) -> Option<Self> {
        if path.ends_with("/cgi-bin/epos/service.cgi") {
            Some(Self(Dialect::Epos))
        } else if path.ends_with("/StarWebPRNT/SendMessage") {
            Some(Self(Dialect::WebPrnt))
        } else {
            None
        }
    }
}

/// A failure, with its cause and fix for the log.
struct Rejected(TillFailure, String);

pub(super) async fn answer(
    site: &Site,
    Service(dialect): Service,
    client: SocketAddr,
    request: Request,
) -> Outcome {
    let device_id = parameter(&request, "devid", "a name")?;
    let timeout_ms: Option<String> = parameter(&request, "timeout", "milliseconds")?;
    let mut verdict = TillVerdict {
        failure: None,
        device_id: device_id.unwrap_or_else(|| DEVICE_ID.to_owned()),
        timeout_ms: milliseconds(timeout_ms).unwrap_or(DEFAULT_TIMEOUT_MS),
        job_id: None,
    };
    let outcome = match read_document(site, request).await {
        Ok(body) => carry_out(site, dialect, client, body, &mut verdict).await,
        Err(Refusal(StatusCode::PAYLOAD_TOO_LARGE, why)) => {
            Err(Rejected(TillFailure::TooLarge, why))
        }
        Err(refusal) => return Err(refusal),
    };
    if let Err(Rejected(failure, why)) = outcome {
        verdict.failure = Some(failure);
        if !why.is_empty() {
            let title = dialect.title();
            site.state.warn(format!("{client}: {title} failed: {why}"));
        }
    }
    // Clients look for an error in the XML, and take any status but 200 for a broken link.
    let xml = match dialect {
        Dialect::Epos => epos::answer(site, &verdict),
        Dialect::WebPrnt => webprnt::answer(site, &verdict),
    };
    Ok(content("text/xml; charset=utf-8", xml))
}

fn milliseconds(text: Option<String>) -> Option<u64> {
    text?.parse().ok()
}

async fn read_document(site: &Site, request: Request) -> Result<Bytes, Refusal> {
    if request.method() != Method::POST {
        let message = "tills print here by posting XML; this is the right address for one";
        return Err(Refusal(StatusCode::METHOD_NOT_ALLOWED, message.into()));
    }
    // FileMaker can only put the document in the query.
    let in_query: Option<String> = parameter(&request, "printdata", "a document")?;
    let (most_bytes, fix) = match site.config.max_job_bytes {
        bytes if bytes < LARGEST_BYTES => (bytes, "if the document is sound, raise --max-job"),
        _ => (LARGEST_BYTES, "no printer takes more, so send several"),
    };
    let body = read_body(request, most_bytes, fix).await?;
    Ok(match in_query {
        Some(document) if body.is_empty() => document.into(),
        _ => body,
    })
}

async fn carry_out(
    site: &Site,
    dialect: Dialect,
    client: SocketAddr,
    body: Bytes,
    verdict: &mut TillVerdict,
) -> Result<(), Rejected> {
    let CheckedDocument { request, fault } = if body.len() <= SMALL_BYTES {
        check(&body, dialect)
    } else {
        let _slot = site.drawing_slots.acquire().await;
        let body = body.clone();
        let checking = spawn_blocking(move || check(&body, dialect)).await;
        checking.map_err(|cause| Rejected(TillFailure::Stopped, cause.to_string()))?
    };
    // What the envelope says wins over the query.
    if let Some(device_id) = request.device_id {
        verdict.device_id = device_id;
    }
    verdict.timeout_ms = milliseconds(request.timeout_ms).unwrap_or(verdict.timeout_ms);
    verdict.job_id = request.job_id;
    if let Some(fault) = fault {
        return Err(Rejected(TillFailure::Malformed, fault));
    }
    check_device(site, dialect, &verdict.device_id)?;
    check_status(site, request.is_forced, request.has_elements)?;
    if !request.has_elements {
        return Ok(());
    }
    if !request.has_envelope {
        site.state.warn(format!(
            "{client}: the document has no envelope, which a real printer may insist on; \
             wrap it as the maker's SDK does"
        ));
    }
    if request.recovers {
        let mut sensors = site.state.spooler().sensors();
        sensors.cutter_error = false;
        site.state
            .update(|spooler, now| spooler.set_sensors(sensors, now));
    }

    let patience = Duration::from_millis(verdict.timeout_ms).clamp(SHORTEST_TIMEOUT, LONGEST_WAIT);
    let printing = site.state.print_document(client.to_string(), body.into());
    match tokio::time::timeout(patience, printing).await {
        Ok(true) => Ok(()),
        // The job's own diagnostic is in the log.
        Ok(false) => Err(Rejected(TillFailure::Stopped, String::new())),
        Err(_) => {
            let why = "its timeout passed while jobs were being drawn, though it still prints; \
                       give a longer one";
            Err(Rejected(TillFailure::TimedOut, why.into()))
        }
    }
}

/// What a document asks for, and the first reason to refuse it.
struct CheckedDocument {
    request: markup::ServiceRequest,
    fault: Option<String>,
}

fn check(body: &[u8], dialect: Dialect) -> CheckedDocument {
    let unreadable = |fault: String| CheckedDocument {
        request: markup::ServiceRequest::default(),
        fault: Some(fault),
    };
    if markup::recognise(body) != Some(dialect) {
        return unreadable(format!(
            "the body is not {}; post such a document, in UTF-8",
            dialect.title()
        ));
    }
    if dialect == Dialect::Epos && body.starts_with("\u{feff}".as_bytes()) {
        return unreadable("a printer takes no byte order mark; leave it out".into());
    }
    match markup::read(body) {
        Err(cause) => unreadable(cause.located_in(body).to_string()),
        Ok(document) => {
            let mut elements = document.elements.iter();
            CheckedDocument {
                fault: elements.find_map(|element| Some(element.introduce(element.fault()?))),
                request: document.request,
            }
        }
    }
}

fn check_device(site: &Site, dialect: Dialect, device_id: &str) -> Result<(), Rejected> {
    let profile = site.config.options.resolved_profile();
    let why = if !profile.languages.has(dialect.language()) {
        format!(
            "{} does not take it; choose another --printer",
            profile.name()
        )
    } else if dialect == Dialect::Epos && device_id != DEVICE_ID {
        format!(
            "there is no device {}; give devid={DEVICE_ID}",
            quote(device_id)
        )
    } else {
        return Ok(());
    };
    Err(Rejected(TillFailure::NoSuchDevice, why))
}

fn check_status(site: &Site, is_forced: bool, has_elements: bool) -> Result<(), Rejected> {
    let is_offline = site.state.spooler().is_offline();
    if is_forced && !is_offline {
        let why = "force=\"true\" is only for an offline printer; send it again without";
        Err(Rejected(TillFailure::ForcedWhileOnline, why.into()))
    } else if is_forced || !is_offline {
        Ok(())
    } else if has_elements {
        let why = "the printer is offline, and the job is not held; \
                   clear the sensors, and send it again";
        Err(Rejected(TillFailure::Offline, why.into()))
    } else {
        // A till that watches the status asks every few seconds, which would flood the log.
        Err(Rejected(TillFailure::Offline, String::new()))
    }
}
