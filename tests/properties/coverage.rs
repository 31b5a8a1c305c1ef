//! Shows that the generator's patterns are valid commands, and that they reach every command in the
//! manual. `tearoff dump` is the judge of which commands a job holds.

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use serde_json::Value;
use tearoff::Language;

use crate::generator::choices::Choices;
use crate::generator::commands;

const SAMPLES_OF_EACH_PATTERN: usize = 24;
const FAULTS: [&str; 4] = [
    "unknown-command",
    "out-of-range",
    "truncated-command",
    "limit-exceeded",
];
/// Page areas, Star's margins and its packed images. Each of their parameters is legal alone, but
/// the printer refuses some combinations, and those are worth generating too.
const MAY_BE_REFUSED: [&[u8]; 6] = [
    b"\x1bW",
    b"\x1b\x1dP3",
    b"\x1bN",
    b"\x1bQ",
    b"\x1bl",
    b"\x1b\x1dX",
];
/// The default printer, with the one set of commands that it lacks.
const PROFILE: &str = r#"commands = [
    "basic", "page-mode", "extended", "symbols", "graphics", "kanji", "epson", "epson-recent",
    "clone", "star-basic", "star-line", "star-srp-350",
]"#;

/// The names in the table under `heading` in the manual.
fn documented_commands(heading: &str) -> BTreeSet<&'static str> {
    let manual = include_str!("../../docs/commands.md");
    let lines = manual.lines().skip_while(|line| *line != heading).skip(1);
    lines
        .take_while(|line| !line.starts_with("## "))
        .filter_map(|line| line.strip_prefix("| `")?.split_once("` |"))
        .map(|(name, _)| name)
        .collect()
}

/// A job with samples of every pattern, without mistakes. `recovery` follows each sample, and
/// undoes whatever would make the printer ignore the next.
fn samples(language: Language, recovery: &[u8]) -> Vec<u8> {
    let mut rng = fastrand::Rng::with_seed(0);
    let mut job = Vec::new();
    for pattern in commands(language) {
        for _ in 0..SAMPLES_OF_EACH_PATTERN {
            let input = crate::random_bytes(&mut rng, 64);
            pattern.write(&mut job, &mut Choices::new(&input, false));
            job.extend(recovery);
        }
    }
    job
}

fn dump(job: &[u8], language: Language) -> Value {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("job.bin"), job).unwrap();
    fs::write(folder.path().join("all.toml"), PROFILE).unwrap();
    let output = Command::new(env!("CARGO_BIN_EXE_tearoff"))
        .args([
            "dump",
            "job.bin",
            "--format",
            "json",
            "--printer",
            "all.toml",
        ])
        .args(["--language", &language.to_string()])
        .current_dir(&folder)
        .output()
        .unwrap();
    serde_json::from_slice(&output.stdout).unwrap()
}

/// The names under which the manual may list a command. A command with functions has a row for
/// each, named after the one or two bytes that follow its two length bytes.
fn possible_names(mnemonic: &str, bytes: &[u8]) -> Vec<String> {
    let mut names = vec![mnemonic.to_owned()];
    let function_start = mnemonic.split(' ').count() + 2;
    let mut name = mnemonic.to_owned();
    for byte in bytes.iter().skip(function_start).take(2) {
        name += &format!(" {byte:02}");
        names.push(name.clone());
    }
    names
}

fn assert_reaches_every_command(language: Language, heading: &str, recovery: &[u8]) {
    let job = samples(language, recovery);
    let listing = dump(&job, language);

    let mut faults = BTreeSet::new();
    for diagnostic in listing["diagnostics"].as_array().unwrap() {
        let command = &job[diagnostic["offset"].as_u64().unwrap() as usize..];
        let may_be_refused = MAY_BE_REFUSED
            .iter()
            .any(|start| command.starts_with(start));
        if FAULTS.contains(&diagnostic["code"].as_str().unwrap()) && !may_be_refused {
            faults.insert(diagnostic["message"].as_str().unwrap());
        }
    }
    assert!(
        faults.is_empty(),
        "some patterns are not valid: {faults:#?}"
    );

    let mut missing = documented_commands(heading);
    assert!(missing.len() > 100, "the manual's table was not found");
    for command in listing["commands"].as_array().unwrap() {
        let offset = command["offset"].as_u64().unwrap() as usize;
        let length = command["length"].as_u64().unwrap() as usize;
        let mnemonic = command["mnemonic"].as_str().unwrap();
        for name in possible_names(mnemonic, &job[offset..offset + length]) {
            missing.remove(name.as_str());
        }
    }
    assert!(
        missing.is_empty(),
        "add patterns for {missing:?} in tests/properties/generator/"
    );
}

#[test]
fn the_generator_reaches_every_escpos_command() {
    // Select the printer, leave page mode, and initialise.
    assert_reaches_every_command(Language::EscPos, "## ESC/POS", b"\x1b=\x01\x1bS\x1b@");
}

#[test]
fn the_generator_reaches_every_star_command() {
    // Select the printer, leave raster mode, and initialise.
    assert_reaches_every_command(Language::Star, "## Star", b"\x11\x1b*rB\x18");
}
