//! Every form that a dump can be written in.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| tearoff_fuzz::dump(input));
