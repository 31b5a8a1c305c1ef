//! Star jobs from the generator, through the parser and the printer.
#![no_main]

use tearoff::Language;

libfuzzer_sys::fuzz_target!(|input: &[u8]| tearoff_fuzz::generated_job(Language::Star, input));
