//! What every request can reach.

use std::net::SocketAddr;
use std::time::Duration;

use tokio::sync::Semaphore;

use super::guard::Guard;
use crate::server::config::Config;
use crate::server::record::now_ms;
use crate::server::spool::{SharedSpooler, Spooler};

const UPLOADS_AT_ONCE: usize = 2;

#[derive(Debug)]
pub(in crate::server) struct Site {
    pub(super) config: Config,
    pub(super) spooler: SharedSpooler,
    pub(super) guard: Guard,
    pub(super) printer_address: SocketAddr,
    /// Tells an open page that the server was restarted.
    pub(super) started_ms: u64,
    pub(super) upload_slots: Semaphore,
}

impl Site {
    pub fn new(
        config: Config,
        printer_address: SocketAddr,
        page_address: SocketAddr,
        spooler: SharedSpooler,
    ) -> Self {
        let named = config
            .page_address
            .rsplit_once(':')
            .map(|(name, _)| name.to_owned());
        let guard = Guard::new(
            page_address.ip(),
            config.hosts.iter().cloned().chain(named).collect(),
        );
        let upload_slots = Semaphore::new(UPLOADS_AT_ONCE);
        Self {
            config,
            spooler,
            guard,
            printer_address,
            started_ms: now_ms(),
            upload_slots,
        }
    }

    /// What `find` gives, now or after some change, unless `patience` runs out first.
    pub(super) async fn wait_for<T>(
        &self,
        patience: Duration,
        find: impl Fn(&Spooler) -> Option<T>,
    ) -> Option<T> {
        let mut changes = self.spooler.borrow().shelf.version.subscribe();
        let waiting = async {
            loop {
                if let Some(found) = find(&self.spooler.borrow()) {
                    return Some(found);
                }
                changes.changed().await.ok()?;
            }
        };
        tokio::time::timeout(patience, waiting).await.ok()?
    }
}
