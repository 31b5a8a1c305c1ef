//! Checks the manual's tables against the code. To rewrite the command tables, run
//! `TEAROFF_UPDATE=1 cargo test --lib docs`.

use std::collections::BTreeSet;
use std::fmt::Write;

use crate::command::{Grammar, Interpreter, Listening, Spec, fill};
use crate::escpos::EscPos;
use crate::options::limits::Limits;
use crate::profile::{Choice, Language, Profile};
use crate::receipt::diagnostic::Code;
use crate::star::Star;
use crate::symbol::Symbology;

/// The models with commands of their own, and their column headings.
const MODELS: [(&str, &str); 8] = [
    ("generic-80", "generic"),
    ("elgin-i9", "i9"),
    ("bixolon-srp-350", "SRP-350"),
    ("epson-tm-t20", "TM-T20"),
    ("epson-tm-t88v", "TM-T88V"),
    ("epson-tm-m30", "TM-m30"),
    ("epson-tm-u220", "TM-U220"),
    ("star-tsp650", "TSP650"),
];

/// A Markdown table that ends with a column of "yes" or "no" for each model.
struct SupportTable {
    models: Vec<Profile>,
    text: String,
}

impl SupportTable {
    /// A table with a column for each of the [`MODELS`] that `is_listed` accepts.
    fn new(title: &str, headings: &[&str], is_listed: impl Fn(&Profile) -> bool) -> Self {
        let mut headings = headings.to_vec();
        let mut models = Vec::new();
        for (name, heading) in MODELS {
            let profile = Profile::builtin(name).unwrap();
            if is_listed(&profile) {
                models.push(profile);
                headings.push(heading);
            }
        }
        let rule = "|---".repeat(headings.len());
        let text = format!("\n## {title}\n\n| {} |\n{rule}|\n", headings.join(" | "));
        Self { models, text }
    }

    fn add_row(&mut self, cells: &[&str], is_supported: impl Fn(&Profile) -> bool) {
        let mut cells = cells.to_vec();
        for profile in &self.models {
            cells.push(if is_supported(profile) { "yes" } else { "no" });
        }
        writeln!(self.text, "| {} |", cells.join(" | ")).unwrap();
    }
}

/// What the manual shows in place of a gap in a command's meaning, where a listing shows a value.
fn describe_gap(gap: &str) -> String {
    if gap == "name" {
        "…".to_owned()
    } else if gap.starts_with('|') {
        // An optional ending is left out, except for the ways to enlarge an image.
        let ending = if gap.contains("double") {
            ", or enlarged,"
        } else {
            ""
        };
        ending.to_owned()
    } else if gap.contains('|') {
        let mut choices: Vec<_> = gap.split('|').filter(|&choice| choice != "?").collect();
        choices.dedup();
        choices.join(" / ")
    } else {
        format!("*{gap}*")
    }
}

/// The symbology that a command belongs to, if its meaning opens with one, as in "QR: print".
fn symbology_of(meaning: &str) -> Option<Symbology> {
    let (subject, _) = meaning.split_once(':')?;
    Symbology::ALL
        .into_iter()
        .find(|symbology| symbology.name().eq_ignore_ascii_case(subject))
}

fn command_table<G: Grammar>(language: Language) -> String {
    let headings = ["Command", "Meaning", "Set"];
    let mut table = SupportTable::new(language.title(), &headings, |profile| {
        profile.languages.has(language)
    });
    let mut seen = BTreeSet::new();
    for listening in [Listening::Normally, Listening::ForRaster] {
        let specs = (0..=255).flat_map(|lead| G::table(lead, listening));
        for spec in specs.flat_map(Spec::rows) {
            if !seen.insert(spec.name) {
                continue;
            }
            let name = format!("`{}`", spec.name);
            let meaning = fill(spec.meaning, describe_gap);
            let meaning = meaning.trim_end_matches([',', ' ', '…']);
            // The functions of a symbol are no use to a model without that symbol.
            let symbology = symbology_of(spec.meaning);
            table.add_row(&[&name, meaning, spec.set.name()], |profile| {
                spec.is_among(profile.commands)
                    && symbology.is_none_or(|symbology| profile.symbologies.has(symbology))
            });
        }
    }
    table.text
}

fn symbology_table() -> String {
    let mut table = SupportTable::new("Barcodes and 2D symbols", &["Symbol"], |_| true);
    for symbology in Symbology::ALL {
        table.add_row(&[symbology.title()], |profile| {
            profile.symbologies.has(symbology)
        });
    }
    table.text
}

#[test]
fn the_manual_lists_every_command_with_its_status_on_each_printer() {
    let mut tables = command_table::<<EscPos as Interpreter>::Grammar>(Language::EscPos);
    tables += &command_table::<<Star as Interpreter>::Grammar>(Language::Star);
    tables += &symbology_table();

    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/commands.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (introduction, listed) = page.split_at(page.find("\n## ").unwrap_or(page.len()));
    if std::env::var_os("TEAROFF_UPDATE").is_some() {
        std::fs::write(path, introduction.to_owned() + &tables).unwrap();
        return;
    }
    assert!(
        listed == tables,
        "docs/commands.md is out of date; run TEAROFF_UPDATE=1 cargo test --lib docs"
    );
}

#[test]
fn the_manual_explains_every_diagnostic_and_no_other() {
    let mut listed = BTreeSet::new();
    for line in include_str!("../docs/diagnostics.md").lines() {
        if let Some(row) = line.strip_prefix("| `") {
            let (code, rest) = row.split_once("` | ").unwrap();
            let (severity, _) = rest.split_once(" | ").unwrap();
            listed.insert((code, severity));
        }
    }
    let known = Code::ALL
        .iter()
        .map(|code| (code.name(), code.severity().name()));
    assert_eq!(listed, known.collect());
}

#[test]
fn the_manual_gives_the_default_limits() {
    let limits = Limits::default();
    let manual = include_str!("../docs/limits.md").replace(',', "");
    for (flag, value) in [
        ("paper", limits.paper_mm),
        ("sheets", limits.sheets),
        ("payload", limits.payload_bytes),
        ("items", limits.items),
        ("diagnostics", limits.diagnostics),
        ("work", limits.work),
    ] {
        let row = format!("| `--max-{flag}` | {value} |");
        assert!(manual.contains(&row), "--max-{flag} in the manual");
    }
}
