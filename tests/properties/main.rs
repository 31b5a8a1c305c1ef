//! Seeded property tests. `TEAROFF_CASES=100000 cargo test --release --test properties` runs more
//! of them.

mod checks;
mod found;
mod jobs;

use tearoff::Language;

fn for_each_case(check: impl Fn(&mut fastrand::Rng, u64) + std::panic::RefUnwindSafe) {
    let count = std::env::var("TEAROFF_CASES").map_or(300, |count| count.parse().unwrap());
    for seed in 0..count {
        let outcome = std::panic::catch_unwind(|| check(&mut fastrand::Rng::with_seed(seed), seed));
        assert!(outcome.is_ok(), "the case with seed {seed} failed");
    }
}

fn check_jobs(language: Language, patterns: &[&[u8]]) {
    for_each_case(|rng, seed| {
        let (choice, job) = (rng.u8(..), jobs::random_job(rng, patterns));
        checks::job(&job, &checks::options(choice, Some(language)), seed);
    });
}

#[test]
fn escpos_jobs_are_sound_however_they_are_chunked() {
    check_jobs(Language::EscPos, jobs::ESCPOS);
}

#[test]
fn star_jobs_are_sound_however_they_are_chunked() {
    check_jobs(Language::Star, jobs::STAR);
}

#[test]
fn noise_is_sound_however_it_is_chunked() {
    for_each_case(|rng, seed| {
        let noise: Vec<u8> = (0..rng.usize(..200))
            .map(|_| rng.u8(..) >> rng.u8(..4))
            .collect();
        checks::job(&noise, &checks::options(rng.u8(..), None), seed);
    });
}

#[test]
fn damaged_dumps_are_decoded_or_refused() {
    let samples: [&[u8]; 5] = [
        b"1b 40 # init\n48 69 0a\n",
        b"00000000  1b 40 48 69  |.@Hi|\n*\n00000010\n",
        b"G0BIaQo=",
        b"b'\\x1b@Hi\\n' \"\\u001b\"",
        b"{\"type\":\"Buffer\",\"data\":[27,64,-3]}",
    ];
    for_each_case(|rng, _| {
        let mut dump = samples[rng.usize(..samples.len())].to_vec();
        let at = rng.usize(..dump.len());
        dump.splice(
            at..(at + rng.usize(..3)).min(dump.len()),
            (0..rng.usize(..3)).map(|_| rng.u8(..)).collect::<Vec<_>>(),
        );
        checks::dump(&dump);
    });
}

#[test]
fn nv_files_with_any_contents_are_used_or_refused() {
    let one_logo_and_one_graphic =
        b"\x01\0\0\0\x08\0\0\0\x01\0\0\0\xff\x01\0\0\0AA\x01\0\0\0\x03\0\0\0\x01\0\0\0\xe0";
    for_each_case(|rng, _| {
        let mut body = one_logo_and_one_graphic.to_vec();
        let at = rng.usize(..body.len());
        body[at] = rng.u8(..) >> rng.u8(..8);
        checks::nv_file(&body);
    });
}
