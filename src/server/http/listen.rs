//! Takes HTTP connections, within bounds, and routes their requests.

use std::convert::Infallible;
use std::net::SocketAddr;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use hyper::StatusCode;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::Semaphore;
use tokio::time::{sleep, timeout};

use super::exchange::{Outcome, Refusal, Request, Response, no_content};
use super::site::Site;
use super::till::{self, Service};
use super::{guard, jobs, page, sensors, upload};
use crate::message::escape::quote;

const MOST_CONNECTIONS: usize = 128;
const LARGEST_HEAD_BYTES: usize = 64 * 1024;
const LONGEST_HEAD_READ: Duration = Duration::from_secs(10);
/// A connection carries one request, so this also bounds a response that is never read.
const LONGEST_CONNECTION: Duration = jobs::LONGEST_WAIT.saturating_add(Duration::from_secs(30));
const ACCEPT_RETRY: Duration = Duration::from_millis(20);

pub(in crate::server) async fn serve(listener: TcpListener, site: Site) {
    let site = Rc::new(site);
    let slots = Arc::new(Semaphore::new(MOST_CONNECTIONS));
    while let Ok(slot) = slots.clone().acquire_owned().await {
        let Ok((stream, client)) = listener.accept().await else {
            sleep(ACCEPT_RETRY).await;
            continue;
        };
        let site = site.clone();
        tokio::task::spawn_local(async move {
            _ = timeout(LONGEST_CONNECTION, answer_connection(stream, client, &site)).await;
            drop(slot);
        });
    }
}

async fn answer_connection(
    stream: TcpStream,
    client: SocketAddr,
    site: &Site,
) -> hyper::Result<()> {
    let service = service_fn(|request| async move {
        let mut response = answer(site, client, request).await;
        guard::protect(response.headers_mut());
        Ok::<_, Infallible>(response)
    });
    http1::Builder::new()
        .timer(TokioTimer::new())
        .header_read_timeout(LONGEST_HEAD_READ)
        .max_header_size(LARGEST_HEAD_BYTES)
        .keep_alive(false)
        // Some clients close their sending half after the request, and then wait for the answer.
        .half_close(true)
        .serve_connection(TokioIo::new(stream), service)
        .await
}

async fn answer(site: &Site, client: SocketAddr, request: Request) -> Response {
    let service = Service::at(request.uri().path());
    let permit = match site.guard.check(&request, service.is_some()) {
        Ok(permit) => permit,
        Err(refusal) => {
            // A browser hides the answer from the till, so only the log can say why.
            if service.is_some() {
                site.state
                    .warn(format!("{client}: nothing was printed: {}", refusal.1));
            }
            return refusal.into_response();
        }
    };
    let outcome = match service {
        _ if permit.is_for_preflight => Ok(no_content()),
        Some(service) => till::answer(site, service, client, request).await,
        None => route(site, request).await,
    };
    let mut response = outcome.unwrap_or_else(Refusal::into_response);
    permit.grant(response.headers_mut());
    response
}

async fn route(site: &Site, request: Request) -> Outcome {
    let method = request.method().clone();
    let path = request.uri().path().to_owned();
    let segments: Vec<&str> = path.split('/').skip(1).collect();
    match (method.as_str(), &segments[..]) {
        ("GET", ["api", "jobs"]) => jobs::list(site, &request),
        ("POST", ["api", "jobs"]) => upload::draw(site, request).await,
        ("DELETE", ["api", "jobs"]) => Ok(jobs::forget(site)),
        ("GET", ["api", "jobs", "next"]) => jobs::next(site, &request).await,
        ("GET", ["api", "jobs", name]) => jobs::get(site, name, &request).await,
        ("GET", ["api", "sensors"]) => Ok(sensors::get(site)),
        ("POST", ["api", "sensors"]) => sensors::set(site, request).await,
        ("GET", ["page", "state"]) => page::state(site, &request).await,
        ("GET", ["page", "jobs", id]) => page::job(site, id, &request).await,
        ("GET", ["page", "catalog"]) => page::catalog(site),
        ("POST", ["page", "clear"]) => page::clear(site, &request),
        ("POST", ["page", "undo-clear"]) => Ok(page::undo_clear(site)),
        ("GET" | "HEAD", [name]) => page::file(name),
        ("GET", _) => Err(Refusal::not_found(format!(
            "there is nothing at {}",
            quote(&path)
        ))),
        _ => Err(Refusal(
            StatusCode::METHOD_NOT_ALLOWED,
            format!("{} does not take {method}", quote(&path)),
        )),
    }
}
