//! Draws a dump that was dropped on the page, on a printer of its own.

use std::io::Read;

use hyper::StatusCode;

use super::exchange::{
    Outcome, Refusal, Request, json_response, parameter, read_body, with_status,
};
use super::site::Site;
use crate::config::ResolvedPrinter;
use crate::emulator::Emulator;
use crate::input::Dump;
use crate::message::escape::controls;
use crate::server::printout::{CHUNK_BYTES, Printout};
use crate::server::record::Record;

const NAME_CHARS: usize = 100;

pub(super) async fn draw(site: &Site, request: Request) -> Outcome {
    let name =
        parameter::<String>(&request, "name", "a file name")?.unwrap_or_else(|| "upload".into());
    let name: String = controls(&name).chars().take(NAME_CHARS).collect();
    let _slot = site.upload_slots.acquire().await;
    let most_bytes = site.config.max_job_bytes;
    let dump = read_body(request, most_bytes, "if the dump is sound, raise --max-job").await?;
    let mut printer = site.config.printer.clone();
    printer.options.nv_memory = site.state.nv_memory().await;
    let drawing = tokio::task::spawn_blocking(move || {
        let (bytes, printout) = print(&dump, &printer, most_bytes).map_err(|cause| {
            Refusal(StatusCode::UNPROCESSABLE_ENTITY, format!("{name}: {cause}"))
        })?;
        Ok(Record::new(name, bytes, &printout))
    });
    let record = drawing
        .await
        .map_err(|cause| Refusal(StatusCode::INTERNAL_SERVER_ERROR, cause.to_string()))??;
    let summary = site.state.add_job(record);
    Ok(with_status(
        StatusCode::CREATED,
        json_response(&summary.to_json()),
    ))
}

/// The job that `dump` holds, and what it prints.
fn print(
    dump: &[u8],
    printer: &ResolvedPrinter,
    most_bytes: usize,
) -> Result<(Vec<u8>, Printout), Box<dyn std::error::Error>> {
    let mut dump = Dump::open(dump, printer.form, most_bytes as u64)?;
    let mut bytes = Vec::new();
    dump.read_to_end(&mut bytes)?;
    let mut emulator = Emulator::new(&printer.options);
    let mut printout = Printout::new(&mut emulator);
    if let Some(assumption) = dump.assumption() {
        emulator.note_input(&assumption);
    }
    for chunk in bytes.chunks(CHUNK_BYTES) {
        emulator.feed(chunk);
        printout.gather(&mut emulator);
        if printout.is_too_large() {
            break;
        }
    }
    printout.finish(&mut emulator);
    Ok((bytes, printout))
}
