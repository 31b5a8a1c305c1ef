//! The ESC/POS parser with the printer behind it. The last byte picks the printer and the chunking.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Some((&choice, job)) = input.split_last() {
        tearoff_fuzz::job(
            job,
            &tearoff_fuzz::options(choice, Some(tearoff::Language::EscPos)),
            input.len() as u64,
        );
    }
});
