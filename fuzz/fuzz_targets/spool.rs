//! The network printer, under any order of connections, bytes, pauses, faults and drawing.
#![no_main]

libfuzzer_sys::fuzz_target!(|script: &[u8]| tearoff::simulate_spool(script));
