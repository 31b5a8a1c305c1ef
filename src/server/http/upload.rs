//! Draws a dump that was dropped on the page, on a printer of its own.

use std::io::Read;

use hyper::StatusCode;
use hyper::body::Bytes;

use super::exchange::{
    Outcome, Refusal, Request, json_response, parameter, read_body, with_status,
};
use super::site::Site;
use crate::input::Dump;
use crate::message::escape::controls;
use crate::options::Options;
use crate::options::form::InputForm;
use crate::printing::Printing;
use crate::server::printout::{CHUNK_BYTES, Printout};
use crate::server::record::JobRecord;

const NAME_CHARS: usize = 100;

pub(super) async fn draw(site: &Site, request: Request) -> Outcome {
    let name =
        parameter::<String>(&request, "name", "a file name")?.unwrap_or_else(|| "upload".into());
    let name: String = controls(&name).chars().take(NAME_CHARS).collect();
    let forms = format!("one of {}", InputForm::NAMES.join(", "));
    let mut options = site.config.options.clone();
    options.input = parameter(&request, "input", &forms)?.or(options.input);
    let _slot = site.drawing_slots.acquire().await;
    let most_bytes = site.config.max_job_bytes;
    let dump = read_body(request, most_bytes, "if the dump is sound, raise --max-job").await?;
    // The copy is kept with the job, and has none of the spare room of the connection's buffer.
    let record = draw_dump(site, name, Bytes::copy_from_slice(&dump), options).await?;
    let Some(summary) = site.state.add_upload(record).await else {
        let message = "the server is stopping".into();
        return Err(Refusal(StatusCode::SERVICE_UNAVAILABLE, message));
    };
    Ok(with_status(
        StatusCode::CREATED,
        json_response(&summary.to_json()),
    ))
}

/// Draws on a fresh printer, with a copy of the server's NV memory.
pub(super) async fn draw_dump(
    site: &Site,
    name: String,
    dump: Bytes,
    mut options: Options,
) -> Result<JobRecord, Refusal> {
    let most_bytes = site.config.max_job_bytes;
    options.nv_memory = site.state.nv_memory().await;
    in_background(move || {
        let (bytes, printout) = print(&dump, &options, most_bytes).map_err(|cause| {
            Refusal(StatusCode::UNPROCESSABLE_ENTITY, format!("{name}: {cause}"))
        })?;
        let mut record = JobRecord::new(name, bytes, &printout);
        record.set_origin(dump, options.input.unwrap_or_default());
        Ok(record)
    })
    .await?
}

/// Does slow work on another thread, so that no status reply waits for it.
pub(super) async fn in_background<T: Send + 'static>(
    work: impl FnOnce() -> T + Send + 'static,
) -> Result<T, Refusal> {
    let outcome = tokio::task::spawn_blocking(work).await;
    outcome.map_err(|cause| Refusal(StatusCode::INTERNAL_SERVER_ERROR, cause.to_string()))
}

/// The job that `dump` holds, and what it prints.
fn print(
    dump: &[u8],
    options: &Options,
    most_bytes: usize,
) -> Result<(Vec<u8>, Printout), Box<dyn std::error::Error>> {
    let dump = Dump::open(dump, options.input.unwrap_or_default(), most_bytes as u64)?;
    let mut bytes = Vec::new();
    dump.clone().read_to_end(&mut bytes)?;
    let mut printing = Printing::new(dump, options);
    let mut printout = Printout::new(&mut printing.emulator);
    'job: while let Some((emulator, chunk)) = printing.next_chunk()? {
        for piece in chunk.chunks(CHUNK_BYTES) {
            emulator.feed(piece);
            printout.gather(emulator);
            if printout.is_too_large() {
                break 'job;
            }
        }
    }
    printout.finish(&mut printing.emulator);
    Ok((bytes, printout))
}
