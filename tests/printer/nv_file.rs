//! Non-volatile memory as a file.

use tearoff::{NvMemory, Options};

use crate::support::*;

/// Made by the jobs below. These files never change: every release must open them.
const LOGOS_FILE: &[u8] = include_bytes!("../../fixtures/nv/version-1-logos.nv");
const GRAPHICS_FILE: &[u8] = include_bytes!("../../fixtures/nv/version-1-graphics.nv");
const LOGOS_JOB: &str =
    "FS q 2 1w 1w 0xff*8 1w 2w 0x8001 0*14 FS g '1' 0 5 0*3 [ 'till 7' ] A LF GS V 65 0";
const GRAPHICS_JOB: &str = "GS ( L [ 48 67 48 'AB' 1 3w 2w 49 0xe020 ]";

fn memory_after(source: &str) -> NvMemory {
    let mut printer = Live::escpos();
    printer.send(source).finish();
    printer.0.nv_memory().clone()
}

fn print_from(file: &[u8], source: &str) -> Printed {
    print_with(
        &Options::new().nv_memory(NvMemory::from_bytes(file).unwrap()),
        source,
    )
}

fn assert_holds_both_jobs(logos: &[u8], graphics: &[u8]) {
    print_from(logos, "FS p 1 0 FS p 2 0")
        .has_ink(&[(0, 0, 8, 8), (0, 8, 1, 1), (0, 23, 1, 1)])
        .is_quiet();
    print_from(logos, "FS g '2' 0 5 0*3 6w GS g '2' 0 50w GS g '2' 0 148w")
        .replies("'_till 7' 0 '_1' 0 '_1' 0");
    print_from(graphics, "GS ( L [ 48 69 'AB' 1 1 ] GS ( L [ 48 51 ]")
        .has_ink(&[(0, 0, 3, 1), (2, 1, 1, 1)])
        .replies("'71262118' 0");
}

#[test]
fn images_user_data_and_counters_come_back_from_the_file() {
    assert_holds_both_jobs(
        &memory_after(LOGOS_JOB).to_bytes(),
        &memory_after(GRAPHICS_JOB).to_bytes(),
    );
}

#[test]
fn files_of_version_1_open() {
    assert_holds_both_jobs(LOGOS_FILE, GRAPHICS_FILE);
}

#[test]
fn what_lives_in_ram_stays_out_of_the_file() {
    let job = "GS * 1 1 0xff*8 GS ( L [ 48 83 48 'AB' 1 8w 1w 49 0xff ] GS : CR GS :";
    assert_eq!(memory_after(job).to_bytes(), NvMemory::default().to_bytes());
}

#[test]
fn a_file_that_is_cut_short_lengthened_or_changed_anywhere_is_refused() {
    for file in [LOGOS_FILE, GRAPHICS_FILE] {
        for at in 0..file.len() {
            let mut changed = file.to_vec();
            changed[at] ^= 1 << (at % 8);
            assert!(NvMemory::from_bytes(&changed).is_err(), "changed at {at}");
            assert!(NvMemory::from_bytes(&file[..at]).is_err(), "cut at {at}");
        }
        assert!(NvMemory::from_bytes(&[file, b"\0"].concat()).is_err());
    }
}

#[test]
fn a_refusal_tells_a_foreign_a_newer_and_a_damaged_file_apart() {
    let refusal = |file: &[u8]| NvMemory::from_bytes(file).unwrap_err().to_string();
    assert!(refusal(b"\x1b@Total\n").contains("not a tearoff NV file"));
    assert!(refusal(b"tearoff-nv\n\x02\0\0\0").contains("newer tearoff"));
    assert!(refusal(&LOGOS_FILE[..100]).contains("damaged"));
}
