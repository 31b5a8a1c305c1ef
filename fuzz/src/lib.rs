//! What the fuzz targets share with the seeded tests in `tests/properties/`.

#[path = "../../tests/properties/checks.rs"]
mod checks;
#[path = "../../tests/properties/generator/mod.rs"]
mod generator;

use std::sync::LazyLock;

pub use checks::{dump, nv_file};
use generator::Case;
use tearoff::Language;

static SHOWS_CASES: LazyLock<bool> =
    LazyLock::new(|| std::env::var_os("TEAROFF_SHOW_CASE").is_some());

/// Generates the case that the fuzzer's `input` stands for, and checks it.
pub fn generated_job(language: Language, input: &[u8]) {
    let Some((&check, choices)) = input.split_first() else {
        return;
    };
    let case = Case::new(language, choices);
    if *SHOWS_CASES {
        eprintln!("{case}");
    }
    // Each check prints the job again, so one for each case gets through more different jobs.
    let check = checks::JOB_CHECKS[usize::from(check) % checks::JOB_CHECKS.len()];
    check(&case.job, case.options, case.seed);
}
