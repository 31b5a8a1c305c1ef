//! What every request can reach.

use std::net::SocketAddr;
use std::rc::Rc;
use std::time::Duration;

use tokio::sync::Semaphore;

use super::guard::Guard;
use crate::server::ServerConfig;
use crate::server::record::now_ms;
use crate::server::state::ServerState;

const DRAWINGS_AT_ONCE: usize = 2;

#[derive(Debug)]
pub(in crate::server) struct Site {
    pub(super) config: ServerConfig,
    pub(super) state: Rc<ServerState>,
    pub(super) guard: Guard,
    pub(super) printer_address: SocketAddr,
    /// This tells an open page that the server was restarted.
    pub(super) started_ms: u64,
    /// These bound the memory of uploads, of jobs that are drawn again, and of PDF and SVG files.
    pub(super) drawing_slots: Semaphore,
}

impl Site {
    pub fn new(
        config: ServerConfig,
        printer_address: SocketAddr,
        page_address: SocketAddr,
        state: Rc<ServerState>,
    ) -> Self {
        let own_name = config
            .page_address
            .rsplit_once(':')
            .map(|(name, _)| name.to_owned());
        let guard = Guard::new(
            page_address.ip(),
            config.hosts.iter().cloned().chain(own_name).collect(),
            config.origins.clone(),
        );
        Self {
            config,
            state,
            guard,
            printer_address,
            started_ms: now_ms(),
            drawing_slots: Semaphore::new(DRAWINGS_AT_ONCE),
        }
    }

    /// Waits until `find` finds something, for no longer than `patience`.
    pub(super) async fn wait_for<T>(
        &self,
        patience: Duration,
        find: impl Fn(&ServerState) -> Option<T>,
    ) -> Option<T> {
        let mut changes = self.state.watch_version();
        let waiting = async {
            loop {
                if let Some(found) = find(&self.state) {
                    return Some(found);
                }
                changes.changed().await.ok()?;
            }
        };
        tokio::time::timeout(patience, waiting).await.ok()?
    }
}
