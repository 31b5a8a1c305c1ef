//! The NV file, past its checksum.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| tearoff_fuzz::nv_file(input));
