//! Holds the manual's tables against the code. `TEAROFF_UPDATE=1 cargo test --lib docs` rewrites
//! the command tables.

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
const MODELS: [(&str, &str); 7] = [
    ("generic-80", "generic"),
    ("elgin-i9", "i9"),
    ("bixolon-srp-350", "SRP-350"),
    ("epson-tm-t20", "TM-T20"),
    ("epson-tm-t88v", "TM-T88V"),
    ("epson-tm-m30", "TM-m30"),
    ("star-tsp650", "TSP650"),
];

fn table(
    title: &str,
    headings: &[&str],
    is_listed: impl Fn(&Profile) -> bool,
    rows: impl Iterator<Item = (Vec<String>, impl Fn(&Profile) -> bool)>,
) -> String {
    let models = MODELS.map(|(name, heading)| (Profile::builtin(name).unwrap(), heading));
    let models: Vec<_> = models
        .into_iter()
        .filter(|(profile, _)| is_listed(profile))
        .collect();
    let headings: Vec<_> = headings
        .iter()
        .copied()
        .chain(models.iter().map(|&(_, heading)| heading))
        .collect();
    let mut text = format!(
        "\n## {title}\n\n| {} |\n{}|\n",
        headings.join(" | "),
        "|---".repeat(headings.len())
    );
    for (cells, has) in rows {
        let marks: Vec<_> = models
            .iter()
            .map(|(profile, _)| if has(profile) { "yes" } else { "no" })
            .collect();
        writeln!(text, "| {} | {} |", cells.join(" | "), marks.join(" | ")).unwrap();
    }
    text
}

fn command_table<G: Grammar>(language: Language) -> String {
    let mut seen = BTreeSet::new();
    let tables = [Listening::Normally, Listening::ForRaster]
        .into_iter()
        .flat_map(|listening| (0..=255).map(move |lead| G::table(lead, listening)));
    let rows = tables
        .flatten()
        .flat_map(Spec::rows)
        .filter(|spec| seen.insert(spec.name))
        .map(|spec| {
            let meaning = fill(spec.meaning, |gap| match gap {
                "name" => "…".to_owned(),
                _ if gap.starts_with('|') => {
                    ", or enlarged,".repeat(usize::from(gap.contains("double")))
                }
                _ if gap.contains('|') => {
                    let mut choices: Vec<_> =
                        gap.split('|').filter(|&choice| choice != "?").collect();
                    choices.dedup();
                    choices.join(" / ")
                }
                _ => format!("*{gap}*"),
            });
            // The functions of a symbol are no use to a model without that symbol.
            let symbol = Symbology::ALL.into_iter().find(|symbol| {
                spec.meaning
                    .to_lowercase()
                    .starts_with(&format!("{}:", symbol.name()))
            });
            let has = move |profile: &Profile| {
                profile.commands.has(spec.set)
                    && symbol.is_none_or(|symbol| profile.symbologies.has(symbol))
            };
            (
                vec![
                    format!("`{}`", spec.name),
                    meaning.trim_end_matches([',', ' ', '…']).to_owned(),
                    spec.set.name().to_owned(),
                ],
                has,
            )
        });
    table(
        language.title(),
        &["Command", "Meaning", "Set"],
        |profile| profile.languages.has(language),
        rows,
    )
}

#[test]
fn the_manual_lists_every_command_with_its_status_on_each_printer() {
    let symbols = Symbology::ALL.map(|symbol| {
        (vec![symbol.title().to_owned()], move |profile: &Profile| {
            profile.symbologies.has(symbol)
        })
    });
    let tables = command_table::<<EscPos as Interpreter>::Grammar>(Language::EscPos)
        + &command_table::<<Star as Interpreter>::Grammar>(Language::Star)
        + &table(
            "Barcodes and 2D symbols",
            &["Symbol"],
            |_| true,
            symbols.into_iter(),
        );
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/commands.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (introduction, listed) = page.split_at(page.find("\n## ").unwrap_or(page.len()));
    if std::env::var_os("TEAROFF_UPDATE").is_some() {
        return std::fs::write(path, introduction.to_owned() + &tables).unwrap();
    }
    assert!(
        listed == tables,
        "docs/commands.md is out of date; run TEAROFF_UPDATE=1 cargo test --lib docs"
    );
}

#[test]
fn the_manual_explains_every_diagnostic_and_no_other() {
    let rows = include_str!("../docs/diagnostics.md")
        .lines()
        .filter_map(|line| line.strip_prefix("| `"));
    let listed: BTreeSet<_> = rows
        .map(|row| row.split(" | ").take(2).collect::<Vec<_>>().join(" "))
        .collect();
    assert_eq!(
        listed,
        Code::ALL
            .iter()
            .map(|code| format!("{}` {}", code.name(), code.severity().name()))
            .collect()
    );
}

#[test]
fn the_manual_and_the_help_give_the_default_limits() {
    let Limits {
        paper_mm,
        sheets,
        payload_bytes,
        items,
        diagnostics,
        work,
    } = Limits::default();
    let (manual, help) = (
        include_str!("../docs/limits.md").replace(',', ""),
        include_str!("batch/setup.rs"),
    );
    for (flag, value) in [
        ("paper", paper_mm),
        ("sheets", sheets),
        ("payload", payload_bytes),
        ("items", items),
        ("diagnostics", diagnostics),
        ("work", work),
    ] {
        assert!(
            manual.contains(&format!("| `--max-{flag}` | {value} |")),
            "--max-{flag}"
        );
        let before_field = help.split(&format!("pub max_{flag}:")).next().unwrap();
        assert!(
            before_field
                .rsplit("[default: ")
                .next()
                .unwrap()
                .starts_with(&format!("{value}]")),
            "--max-{flag}"
        );
    }
}
