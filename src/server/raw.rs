//! The printer's port: plain TCP, print data in and replies out.

use std::time::Duration;

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::tcp::{ReadHalf, WriteHalf};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::mpsc::{Receiver, channel};
use tokio::task::{spawn_local, yield_now};
use tokio::time::{sleep, timeout};

use super::printout::CHUNK_BYTES;
use super::spool::{ClientId, SharedSpooler};

/// A host that is silent for this long may be waiting for a reply.
const PAUSE: Duration = Duration::from_millis(20);
/// Batches of replies that wait for one client to read them.
const WAITING_REPLIES: usize = 256;
/// A client that takes no reply for this long, with the network's buffers full, gets no more.
const LONGEST_WRITE: Duration = Duration::from_secs(10);

pub(super) async fn serve(listener: TcpListener, spooler: SharedSpooler) {
    loop {
        // An error is a client that has gone already, or a shortage of file handles that will pass.
        let Ok((stream, address)) = listener.accept().await else {
            sleep(PAUSE).await;
            continue;
        };
        while !spooler.borrow_mut().make_room() {
            sleep(PAUSE).await;
        }
        let (sender, replies) = channel(WAITING_REPLIES);
        let id = spooler.borrow_mut().connect(address, sender);
        spawn_local(converse(stream, id, replies, spooler.clone()));
    }
}

/// Lasts until the spooler lets go of the client.
async fn converse(
    mut stream: TcpStream,
    id: ClientId,
    replies: Receiver<Vec<u8>>,
    spooler: SharedSpooler,
) {
    _ = stream.set_nodelay(true);
    let (reader, writer) = stream.split();
    let reading = async {
        read_jobs(reader, id, &spooler).await;
        std::future::pending().await
    };
    tokio::select! {
        () = write_replies(writer, replies) => {}
        () = reading => {}
    }
}

async fn read_jobs(mut reader: ReadHalf<'_>, id: ClientId, spooler: &SharedSpooler) {
    let mut buffer = vec![0; CHUNK_BYTES];
    loop {
        let has_open_job = spooler.borrow().has_open_job(id);
        tokio::select! {
            // Time that the server spent on others must not pass for this client's silence.
            biased;
            read = reader.read(&mut buffer) => match read {
                Ok(0) | Err(_) => return spooler.borrow_mut().hang_up(id),
                Ok(length) => spooler.borrow_mut().receive(id, &buffer[..length]),
            },
            () = sleep(PAUSE), if has_open_job => spooler.borrow_mut().pause(id),
        }
        yield_now().await;
    }
}

/// A failure does not end the connection, since more of a job may still be there to read.
async fn write_replies(mut writer: WriteHalf<'_>, mut replies: Receiver<Vec<u8>>) {
    let mut is_listening = true;
    while let Some(reply) = replies.recv().await {
        is_listening = is_listening
            && matches!(
                timeout(LONGEST_WRITE, writer.write_all(&reply)).await,
                Ok(Ok(()))
            );
    }
}
