//! `tearoff.toml`.

use crate::project::{Project, SALE};

#[test]
fn settings_are_found_upwards_overridden_by_glob_and_beaten_by_flags() {
    let project = Project::new();
    let settings = "printer = 'generic-58'\nmasks = ['\\d\\d:\\d\\d']\n\
                    [[override]]\nglob = 'shop/bar/*.bin'\nwidth = 200\nmasks = ['Tea']\n\
                    [[override]]\nglob = ['none', 'wide-*']\nprinter = 'generic-80'\n";
    project.write("tearoff.toml", settings);
    let names = ["shop/a", "shop/bar/a", "shop/bar/deeper/a", "shop/wide-a"];
    names
        .iter()
        .for_each(|name| _ = project.write(&format!("{name}.bin"), "Tea 09:41\n"));
    let widths = || {
        let snapshot = |name: &str| {
            name.rsplit_once('/')
                .map(|(folder, name)| format!("{folder}/snapshots/{name}.png"))
        };
        names.map(|name| project.picture(&snapshot(name).unwrap()).width())
    };
    project.run(&["test", "--update", "shop"]).exits(0);
    assert_eq!(widths(), [384, 200, 384, 576]);
    assert!(
        project
            .text("shop/snapshots/a.txt")
            .starts_with("Tea ▒▒▒▒▒\n")
    );
    assert!(
        project
            .text("shop/bar/snapshots/a.txt")
            .starts_with("▒▒▒ ▒▒▒▒▒\n")
    );
    project
        .run(&["test", "--update", "--width", "300"])
        .exits(0);
    assert_eq!(widths(), [300; 4]);
}

#[test]
fn strictness_and_allowed_codes_can_be_set_and_overridden() {
    let project = Project::with_snapshot(b"Tea\nunprinted", &[]);
    project
        .write("tearoff.toml", "strict = true")
        .run(&["test"])
        .exits(1);
    project
        .write("tearoff.toml", "strict = true\nallow = ['unprinted-data']")
        .run(&["test"])
        .exits(0)
        .never_says("warning");
    project
        .write(
            "tearoff.toml",
            "strict = true\n[[override]]\nglob = 'sale.*'\nstrict = false",
        )
        .run(&["test"])
        .exits(0);
    project.run(&["test", "--strict"]).exits(1);
}

#[test]
fn paths_are_relative_to_the_file() {
    let project = Project::new();
    project.write(
        "shop/tearoff.toml",
        "printer = 'till.toml'\nlogos = ['1=logo.png']\nstrict = true",
    );
    project
        .write("shop/till.toml", "width_dots = 240")
        .write("shop/day/sale.bin", b"\x1cp\x01\x00");
    image::GrayImage::new(16, 5)
        .save(project.path("shop/logo.png"))
        .unwrap();
    project.run(&["test", "--update"]).exits(0);
    assert_eq!(
        project.picture("shop/day/snapshots/sale.png").dimensions(),
        (240, 5)
    );
}

#[test]
fn a_mistake_is_an_error_with_its_line() {
    let project = Project::with_snapshot(SALE, &[]);
    for (settings, message) in [
        (
            "\nprintr = 'x'",
            "tearoff.toml: line 2: the key \"printr\" is not known; choose from printer,",
        ),
        (
            "[[override]]\nglob = 'none'\nmsk = []",
            "line 3: the key \"msk\" is not known",
        ),
        (
            "[[override]]\nwidth = 300",
            "line 1: an override needs a glob",
        ),
        ("[[override]]\nglob = '['", "line 2: glob: "),
        (
            "[override]\nglob = '*'",
            "write each one under [[override]]",
        ),
        (
            "width = 'wide'",
            "line 1: width: \"wide\" is not a whole number",
        ),
        (
            "printer = 'acme'",
            "line 1: printer: the printer \"acme\" is not known",
        ),
        (
            "allow = ['nothing']",
            "line 1: allow: \"nothing\" is not a code",
        ),
        (
            "masks = ['(']",
            "line 1: masks: the mask \"(\" is not a regular expression",
        ),
        ("strict = 1", "line 1: strict: must be true or false"),
        ("\n\nflush =", "line 3: "),
        (
            "masks = ['a', \"No\\d+\"]",
            "line 1: a backslash starts an escape between double quotes; use single \
             quotes: 'No\\d+'",
        ),
        ("printer = generic-58", "write printer = 'generic-58'"),
        ("strict = True", "write strict = true"),
        ("mask_images = [0]", "the first picture on a receipt is 1"),
    ] {
        project
            .write("tearoff.toml", settings)
            .run(&["test"])
            .exits(2)
            .says(message);
    }
}

#[test]
fn a_setup_error_says_where_the_fault_lies() {
    use tearoff::SetupErrorKind::{InvalidData, InvalidOption, Io};

    let project = Project::new();
    project.write("junk.toml", "neither a profile nor a picture");
    let junk = project.path("junk.toml").display().to_string();
    let missing = project.path("missing.toml").display().to_string();
    for (key, value, kind) in [
        ("colour", "red", InvalidOption),
        ("width", "wide", InvalidOption),
        ("width", "1", InvalidOption),
        ("printer", "no-such-printer", InvalidOption),
        ("language", "zpl", InvalidOption),
        ("codepage", "cp1", InvalidOption),
        ("allow", "everything", InvalidOption),
        ("logo", &format!("long-key={junk}"), InvalidOption),
        ("printer", &junk, InvalidData),
        ("nv", &junk, InvalidData),
        ("fallback_font", &junk, InvalidData),
        ("logo", &format!("1={junk}"), InvalidData),
        ("printer", &missing, Io),
        ("fallback_font", &missing, Io),
        ("logo", &format!("1={missing}"), Io),
    ] {
        let error = tearoff::Options::from_named([(key, value)]).unwrap_err();
        assert_eq!(error.kind(), kind, "{error}");
    }
}

#[test]
fn settings_in_utf_16_are_read() {
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        for mark in ["\u{feff}", ""] {
            let text = format!("{mark}width = 200\r\nmasks = ['Café']\r\n");
            let bytes: Vec<u8> = text.encode_utf16().flat_map(to_bytes).collect();
            let project = Project::new();
            project
                .write("tearoff.toml", bytes)
                .write("sale.bin", b"Caf\x82\n");
            project.run(&["test", "--update"]).exits(0);
            assert!(project.text("snapshots/sale.txt").starts_with("▒▒▒▒\n"));
        }
    }
}
