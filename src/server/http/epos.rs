//! The answer of Epson's ePOS-Print service.

use super::site::Site;
use super::verdict::{TillFailure, TillVerdict};
use crate::emulator::full_status;
use crate::markup::EPOS_NAMESPACE;
use crate::message::escape::{controls, markup};
use crate::printer::Sensors;
use crate::profile::Language;

// The status is the four bytes of automatic status, the first lowest, with these bits besides.
const PRINTED: u32 = 0x2;
const OFFLINE: u32 = 0x8;
const BUTTON_DOWN: u32 = 0x200;

/// `response` has no prefix, since Epson's SDK finds it by its bare name.
pub(super) fn answer(site: &Site, verdict: &TillVerdict) -> String {
    let sensors = site.state.spooler().sensors();
    let success = verdict.failure.is_none();
    let code = verdict.failure.map_or("", |failure| code(failure, sensors));
    let status = status(site, verdict.failure);
    let header = match &verdict.job_id {
        Some(job_id) => format!(
            "<s:Header><parameter xmlns=\"{EPOS_NAMESPACE}\"><devid>{}</devid>\
             <timeout>{}</timeout><printjobid>{}</printjobid></parameter></s:Header>",
            escaped(&verdict.device_id),
            verdict.timeout_ms,
            escaped(job_id)
        ),
        None => String::new(),
    };
    format!(
        "<?xml version=\"1.0\" encoding=\"utf-8\"?>\
         <s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\">{header}<s:Body>\
         <response success=\"{success}\" code=\"{code}\" status=\"{status}\" battery=\"0\" \
         xmlns=\"{EPOS_NAMESPACE}\"/></s:Body></s:Envelope>"
    )
}

/// Of several faults, the one that must be dealt with first is named.
fn code(failure: TillFailure, sensors: Sensors) -> &'static str {
    match failure {
        TillFailure::TooLarge => "RequestEntityTooLarge",
        TillFailure::Malformed => "SchemaError",
        TillFailure::NoSuchDevice => "DeviceNotFound",
        TillFailure::ForcedWhileOnline | TillFailure::Stopped => "PrintSystemError",
        TillFailure::Offline if sensors.fatal_error => "EPTR_UNRECOVERABLE",
        TillFailure::Offline if sensors.cutter_error => "EPTR_CUTTER",
        TillFailure::Offline if sensors.head_hot => "EPTR_AUTOMATICAL",
        TillFailure::Offline if sensors.cover_open => "EPTR_COVER_OPEN",
        TillFailure::Offline if sensors.paper_out || !sensors.feed_button => "EPTR_REC_EMPTY",
        TillFailure::Offline | TillFailure::TimedOut => "EX_TIMEOUT",
    }
}

fn status(site: &Site, failure: Option<TillFailure>) -> u32 {
    // These requests never reach the mechanism.
    if let Some(TillFailure::TooLarge | TillFailure::Malformed | TillFailure::NoSuchDevice) =
        failure
    {
        return 0;
    }
    let spooler = site.state.spooler();
    let sensors = spooler.sensors();
    let bytes = full_status(&site.config.options, Language::EscPos, sensors);
    let mut status = u32::from_le_bytes(bytes.try_into().unwrap_or_default());
    for (bit, is_set) in [
        (PRINTED, failure.is_none()),
        (OFFLINE, spooler.is_offline()),
        (BUTTON_DOWN, sensors.feed_button),
    ] {
        if is_set {
            status |= bit;
        }
    }
    status
}

fn escaped(text: &str) -> String {
    markup(&controls(text))
}
