//! The built-in printers, and every key of a profile.

use tearoff::{Options, Profile, SetupError};

/// Each key on a line of its own, with a value that `generic-80` does not have.
const EVERY_KEY: &str = r#"name = "mine"
description = "A printer of my own"
dpi = 180
width_dots = 512
side_margin_dots = 20
steps_per_dot = 1
line_spacing_dots = 34
page_height_dots = 500
max_page_height_dots = 2000
cutter = "partial"
cutter = "none"
cutter_gap_dots = 99
languages = ["escpos"]
languages = ["star"]
commands = ["basic", "page-mode", "extended", "symbols", "graphics", "kanji"]
commands = ["epson", "epson-recent", "clone", "star-basic", "star-line", "star-srp-350"]
symbologies = ["upca", "upce", "ean13", "ean8", "code39", "itf", "codabar", "code93", "code128"]
symbologies = ["gs1-128", "databar", "databar-truncated", "databar-limited", "databar-expanded"]
symbologies = ["qr", "micro-qr", "pdf417", "datamatrix", "aztec"]
fonts = ["16x24", "10x24", "9x24"]
fonts = ["9x17", "12x24"]
code_page = "cp850"
code_page_numbering = "none"
code_page_numbering = "star"
code_pages = { 23 = "cp1251" }
last_national_set = 10
multibyte = "big5"
stack_thai_marks = true
font_c_by_select_font = false
font_c_by_print_modes = false
last_turn_mode = 1
auto_line_feed = true
short_upce = false
max_band_dots = 1000
max_raster_rows = 1000
max_graphic_dots = 1000
max_graphic_rows = 1000
max_pdf417_rows = 100
rasters_in_page_mode = false
real_time_in_graphics = false
drawer_open_is_high = false
status_fourth_byte = 15
model_id = 7
rom_id = 7
maker = "Mine"
model = "M-1""#;

#[test]
fn every_key_changes_the_profile_and_is_written_back() -> Result<(), SetupError> {
    let plain = Profile::from_toml("")?;
    for line in EVERY_KEY.lines() {
        let profile = Profile::from_toml(line)?;
        assert_ne!(profile, plain, "{line}");
        let written: String = profile.to_toml();
        assert_eq!(Profile::from_toml(&written)?, profile, "{line}");
    }
    Ok(())
}

#[test]
fn a_profile_extends_a_builtin_one() -> Result<(), SetupError> {
    let text = "extends = 'bixolon-srp-350'\nname = 'mine'\nwidth_dots = 400\n\
        cutter = 'full-and-partial'\nmultibyte = 'auto'\ncode_page_numbering = 'epson'";
    let profile = Profile::from_toml(text)?;
    assert_eq!([profile.dpi(), profile.width_dots()], [180_u32, 400]);
    let receipt = tearoff::render(b"", &Options::new().printer(profile));
    assert_eq!(receipt.printer, "mine");
    Ok(())
}

#[test]
fn the_builtin_printers() -> Result<(), SetupError> {
    let names: Vec<&'static str> = Profile::builtin_names().collect();
    for name in [
        "generic-80",
        "generic-58",
        "elgin-i9",
        "elgin-i9-58",
        "bixolon-srp-350",
        "epson-tm-t20",
        "epson-tm-t88v",
        "epson-tm-m30",
        "star-tsp650",
    ] {
        assert!(names.contains(&name));
        assert_eq!(Profile::builtin(name)?.name(), name);
    }
    assert_eq!(Profile::default().name(), "generic-80");
    assert!(Profile::builtin("no such printer").is_err());
    Ok(())
}
