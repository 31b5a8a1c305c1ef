//! Seeded property tests. `TEAROFF_CASES=100000 cargo test --release --test properties` runs more
//! of them.

mod checks;
#[cfg(feature = "cli")]
mod coverage;
mod documents;
mod found;
mod generator;

use std::panic::{AssertUnwindSafe, catch_unwind};

use fastrand::Rng;
use generator::Case;
use tearoff::{Language, Options};

fn for_each_case(check: impl Fn(&mut Rng)) {
    let count = std::env::var("TEAROFF_CASES").map_or(300, |count| count.parse().unwrap());
    for seed in 0..count {
        let outcome = catch_unwind(AssertUnwindSafe(|| check(&mut Rng::with_seed(seed))));
        assert!(outcome.is_ok(), "the case with seed {seed} failed");
    }
}

fn random_bytes(rng: &mut Rng, count: usize) -> Vec<u8> {
    (0..count).map(|_| rng.u8(..)).collect()
}

fn check_job(job: &[u8], options: &Options, seed: u64) {
    for check in checks::JOB_CHECKS {
        check(job, options, seed);
    }
}

fn check_case(case: &Case) {
    let outcome = catch_unwind(AssertUnwindSafe(|| {
        check_job(&case.job, case.options, case.seed)
    }));
    assert!(outcome.is_ok(), "{case}");
}

fn check_generated_jobs(language: Language) {
    for_each_case(|rng| {
        let length = rng.usize(..256);
        check_case(&Case::new(language, &random_bytes(rng, length)));
    });
}

#[test]
fn escpos_jobs_are_sound_however_they_are_chunked() {
    check_generated_jobs(Language::EscPos);
}

#[test]
fn star_jobs_are_sound_however_they_are_chunked() {
    check_generated_jobs(Language::Star);
}

#[test]
fn noise_is_sound_however_it_is_chunked() {
    for_each_case(|rng| {
        let language = if rng.bool() {
            Language::EscPos
        } else {
            Language::Star
        };
        let mut case = Case::new(language, &random_bytes(rng, 2));
        // The shift makes control bytes, which start commands, more frequent.
        case.job = (0..rng.usize(..200))
            .map(|_| rng.u8(..) >> rng.u8(..4))
            .collect();
        check_case(&case);
    });
}

#[test]
fn xml_with_extreme_values_is_sound_on_any_printer() {
    for_each_case(|rng| {
        let (language, xml) = if rng.bool() {
            (Language::EscPos, documents::epos(rng))
        } else {
            (Language::Star, documents::webprnt(rng))
        };
        let options = Case::new(language, &random_bytes(rng, 2)).options;
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            checks::document(xml.as_bytes(), options)
        }));
        let receipt = outcome.unwrap_or_else(|_| panic!("{xml}"));
        let mut codes = receipt.diagnostics.iter().map(|it| it.code);
        assert!(!codes.any(|code| code == "schema-error"), "{xml}");
    });
}

#[test]
fn damaged_dumps_are_decoded_or_refused() {
    // The fuzzer starts from the same samples.
    let samples: Vec<&str> = include_str!("dumps.txt").split("\n%%\n").collect();
    for_each_case(|rng| {
        // Two in a row make one the surroundings of the other.
        let count = rng.usize(1..=2);
        let chosen: Vec<&str> = (0..count)
            .map(|_| samples[rng.usize(..samples.len())])
            .collect();
        let mut dump = chosen.join("\n").into_bytes();
        let at = rng.usize(..dump.len());
        let end = (at + rng.usize(..3)).min(dump.len());
        let inserted = rng.usize(..3);
        dump.splice(at..end, random_bytes(rng, inserted));
        checks::dump(&dump);
    });
}

#[test]
fn nv_files_with_any_contents_are_used_or_refused() {
    let one_logo_and_one_graphic =
        b"\x01\0\0\0\x08\0\0\0\x01\0\0\0\xff\x01\0\0\0AA\x01\0\0\0\x03\0\0\0\x01\0\0\0\xe0";
    for_each_case(|rng| {
        let mut body = one_logo_and_one_graphic.to_vec();
        let at = rng.usize(..body.len());
        body[at] = rng.u8(..) >> rng.u8(..8);
        checks::nv_file(&body);
    });
}
