//! Seeded receipts stay text, and seeded dumps are read. `TEAROFF_CASES=100000` runs more of each.

use fastrand::Rng;

use crate::{auto, jobs, receipts};

pub fn case_count() -> u64 {
    std::env::var("TEAROFF_CASES").map_or(2000, |count| count.parse().unwrap())
}

/// A receipt that is misread, without the lines that it does not need for that.
fn shrunk(receipt: Vec<u8>) -> Vec<u8> {
    let mut lines: Vec<&[u8]> = receipt.split_inclusive(|&byte| byte == b'\n').collect();
    for count in [512, 64, 8, 1] {
        for start in (1..lines.len()).step_by(count).rev() {
            let mut fewer = lines.clone();
            fewer.drain(start..lines.len().min(start + count));
            if auto(fewer.concat()) != Ok(fewer.concat()) {
                lines = fewer;
            }
        }
    }
    lines.concat()
}

/// Fails if more than `allowed_count` cases do. Each gives a dump, and the job that it holds.
fn assert_read(allowed_count: u64, case: impl Fn(&mut Rng) -> (Vec<u8>, Vec<u8>)) {
    let mut failures = Vec::new();
    for seed in 0..case_count() {
        let (dump, job) = case(&mut Rng::with_seed(seed));
        if auto(&dump).as_ref() != Ok(&job) {
            let dump = if dump == job { shrunk(dump) } else { dump };
            let outcome = auto(&dump).map(|job| job.escape_ascii().to_string());
            let dump = dump.escape_ascii().to_string();
            failures.push(format!(
                "seed {seed}: {dump:.300}\n  => {:.200}",
                format!("{outcome:?}")
            ));
        }
    }
    failures.sort_by_key(String::len);
    let shortest = failures[..failures.len().min(20)].join("\n");
    println!(
        "{} of {} were misread\n{shortest}",
        failures.len(),
        case_count()
    );
    assert!(failures.len() as u64 <= allowed_count);
}

#[test]
fn a_receipt_is_its_own_job() {
    assert_read(0, |random| {
        let receipt = receipts::receipt(random, false);
        (receipt.clone(), receipt)
    });
}

/// A code or grid that is made to start with a command may, rarely, go on to be a short job.
#[test]
fn a_receipt_whose_codes_all_start_with_a_command_is_its_own_job() {
    assert_read(case_count().div_ceil(2000), |random| {
        let receipt = receipts::receipt(random, true);
        (receipt.clone(), receipt)
    });
}

#[test]
fn a_job_is_read_in_each_form_and_each_place() {
    assert_read(0, |random| {
        let mut job = jobs::job(random);
        let dump = jobs::written(random, &mut job);
        (jobs::pasted(random, &dump).into_bytes(), job)
    });
}

#[test]
fn a_scrap_of_a_job_is_read_if_it_is_alone() {
    assert_read(0, |random| {
        let (dump, job) = jobs::scrap(random);
        let fence = if random.bool() { "```\n" } else { "" };
        (format!("{fence}{dump}\n{fence}").into_bytes(), job)
    });
}
