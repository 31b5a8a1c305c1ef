//! Small cases that random testing has found, with the right answer for each.

use tearoff::{InputForm, Language, Options, decode_dump, render};

#[test]
fn in_star_a_stray_gs_drops_itself_alone() {
    let job = b"\x1dX\n";
    let options = Options::new().language(Language::Star);
    assert_eq!(render(job, &options).text(), "X\n");
    for seed in 0..8 {
        crate::check_job(job, &options, seed);
    }
}

#[test]
fn a_listing_may_repeat_a_very_short_line_for_megabytes() {
    let job = decode_dump(b"00000000  1b 40 0a\n*\n00c00003  0c\n", InputForm::Hexdump).unwrap();
    assert!(*job == [b"\x1b@\n".repeat(0x40_0001), vec![0x0c]].concat());
}
