//! Many clients at once.

use std::collections::HashSet;
use std::fs;

use crate::harness::*;

const CLIENTS: usize = 50;
const JOBS_EACH: usize = 20;

fn sale(round: usize, client: usize, number: usize) -> Vec<u8> {
    let items: String = (0..number)
        .map(|item| format!("item {item}\t{client}.{number:02}\n"))
        .collect();
    receipt(&format!(
        "round {round} till {client} sale {number}\n{items}"
    ))
}

/// Returns the jobs that were sent.
fn send_round(server: &Server, round: usize) -> HashSet<Vec<u8>> {
    let send_all = |client| {
        let jobs: Vec<_> = (0..JOBS_EACH)
            .map(|number| sale(round, client, number))
            .collect();
        for job in &jobs {
            let (start, rest) = job.split_at(job.len() / 2);
            server.connect().send(start).send(rest).finish();
        }
        jobs
    };
    std::thread::scope(|scope| {
        let clients: Vec<_> = (0..CLIENTS)
            .map(|client| scope.spawn(move || send_all(client)))
            .collect();
        clients
            .into_iter()
            .flat_map(|client| client.join().unwrap())
            .collect()
    })
}

/// `None` where the system does not tell.
fn resident_kilobytes(server: &Server) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{}/status", server.process.id())).ok()?;
    status
        .split_once("VmRSS:")?
        .1
        .split_whitespace()
        .next()?
        .parse()
        .ok()
}

#[test]
fn fifty_clients_with_twenty_jobs_each_get_a_thousand_right_pictures_in_flat_memory() {
    let server = Server::start(&["--out", "out", "--idle", "3600"]);
    let at_start = resident_kilobytes(&server);
    let mut sent = send_round(&server, 1);
    let after_first = resident_kilobytes(&server);
    assert_eq!(
        (sent.len(), file_names(&server.path("out")).len()),
        (1000, 2000)
    );
    for number in 1..=1000 {
        let saved =
            |extension| fs::read(server.path(&format!("out/job-{number:06}.{extension}"))).unwrap();
        assert!(
            sent.remove(&saved("bin")),
            "job {number} was never sent, or is here twice"
        );
        assert!(
            saved("png") == picture(&saved("bin")),
            "job {number} has the wrong picture"
        );
    }
    send_round(&server, 2);
    let after_second = resident_kilobytes(&server);
    println!(
        "resident kB: {at_start:?} at the start, {after_first:?} after one round, {after_second:?} after two"
    );
    assert_eq!(server.ids(), (1001..=2000).collect::<Vec<_>>());
    if let (Some(start), Some(first), Some(second)) = (at_start, after_first, after_second) {
        // The first round fills the history.
        assert!(
            second < first + (first - start) / 2,
            "memory grew from {first} to {second} kB"
        );
    }
}
