//! The answer of Star's WebPRNT service.

use super::site::Site;
use super::verdict::{TillFailure, TillVerdict};
use crate::emulator::full_status;
use crate::profile::Language;

/// Star's network interfaces set this bit in the status's second byte.
const OVER_NETWORK: u8 = 0x80;
const OFFLINE: u8 = 0x08;

/// Star's SDK cuts the values out by searching for their tags, so these have no attributes.
pub(super) fn answer(site: &Site, verdict: &TillVerdict) -> String {
    let success = verdict.failure.is_none();
    let code = match verdict.failure {
        None => 0,
        Some(TillFailure::TimedOut) => 2001,
        Some(_) => 1100,
    };
    let spooler = site.state.spooler();
    let options = &site.config.options;
    let mut bytes = full_status(options, Language::Star, spooler.sensors());
    bytes[1] |= OVER_NETWORK;
    if spooler.is_offline() {
        bytes[2] |= OFFLINE;
    }
    let status: String = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
    let root = format!(
        "<root><success>{success}</success><code>{code}</code><status>{status}</status></root>"
    );
    format!(
        "<StarWebPrint xmlns=\"http://www.star-m.jp\" \
         xmlns:i=\"http://www.w3.org/2001/XMLSchema-instance\">\
         <Response>{}</Response></StarWebPrint>",
        root.replace('<', "&lt;").replace('>', "&gt;")
    )
}
