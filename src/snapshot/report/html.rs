//! One HTML page that holds all its pictures, and runs no script.

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::{ORPHAN_ADVICE, TestRun};
use crate::message::escape;
use crate::snapshot::suite::{Illustration, TestResult, TestStatus};

const HEAD: &str = concat!(
    r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta http-equiv="Content-Security-Policy" "#,
    r#"content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Receipt snapshots</title>"#
);
const STYLE: &str = include_str!("report.css");
/// A longer list of failures is folded away, or on a phone it would fill the first screens.
const MOST_UNFOLDED_LINKS: usize = 8;

pub(crate) fn write_html(run: &TestRun, out: &mut dyn Write) -> io::Result<()> {
    let failures: Vec<&TestResult> = run
        .results
        .iter()
        .filter(|result| result.needs_attention())
        .collect();

    writeln!(out, "{HEAD}\n<style>\n{STYLE}</style>")?;
    write_header(run, &failures, out)?;
    for (number, failure) in failures.iter().enumerate() {
        write_failure(failure, number, out)?;
    }

    let orphans = run.orphans.iter();
    let orphans = orphans.map(|path| format!("{}: {ORPHAN_ADVICE}", escape::path(path)));
    write_list("Orphaned", orphans.collect(), out)?;
    let labels = |status| run.with_status(status).map(TestResult::label).collect();
    write_list("Updated", labels(TestStatus::Updated), out)?;
    write_list("Upgraded", labels(TestStatus::Upgraded), out)?;
    write_list("Passed", labels(TestStatus::Passed), out)?;
    writeln!(out, "</html>")
}

fn write_header(run: &TestRun, failures: &[&TestResult], out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "<header><h1>Receipt snapshots</h1><p>{}</p>",
        run.summary()
    )?;
    for sentence in &run.idle_masks {
        writeln!(out, "<p>Note: {}</p>", escape::markup(sentence))?;
    }
    if failures.len() > 1 {
        let open = if failures.len() <= MOST_UNFOLDED_LINKS {
            " open"
        } else {
            ""
        };
        write!(
            out,
            "<details{open}><summary>Failures ({})</summary><nav>",
            failures.len()
        )?;
        for (number, failure) in failures.iter().enumerate() {
            let label = escape::markup(&failure.label());
            write!(out, r##"<a href="#r{number}">{label}</a> "##)?;
        }
        writeln!(out, "</nav></details>")?;
    }
    writeln!(out, "</header>")
}

fn write_failure(result: &TestResult, number: usize, out: &mut dyn Write) -> io::Result<()> {
    let label = escape::markup(&result.label());
    let headline = escape::markup(&result.headline);
    write!(
        out,
        r#"<section id="r{number}"><h2>{label} <small>{headline}</small></h2><pre>"#
    )?;
    for line in result.diagnostics.lines().chain(result.details.lines()) {
        let class = line_class(line);
        let line = escape::markup(line);
        write!(out, "<span class=\"{class}\">{line}\n</span>")?;
    }
    writeln!(out, "</pre>")?;
    if let Some(illustration) = &result.illustration {
        write_views(illustration, number, out)?;
    }
    writeln!(out, "</section>")
}

/// The CSS class that colours a line as a unified diff would be.
fn line_class(line: &str) -> &'static str {
    if line.starts_with("@@") || line == "--- expected" || line == "+++ actual" {
        "place"
    } else if line.starts_with('-') {
        "removed"
    } else if line.starts_with('+') {
        "added"
    } else {
        "plain"
    }
}

/// Writes the pictures of one failure, and the radio buttons by which the CSS picks a view of them.
fn write_views(pictures: &Illustration, number: usize, out: &mut dyn Write) -> io::Result<()> {
    for (view, title) in [
        ("side", "Side by side"),
        ("overlay", "Overlay"),
        ("blink", "Blink"),
    ] {
        let id = format!("{view}{number}");
        let checked = if view == "side" { " checked" } else { "" };
        write!(
            out,
            r#"<input type="radio" name="view{number}" id="{id}" value="{view}"{checked}>"#
        )?;
        writeln!(out, r#"<label for="{id}">{title}</label>"#)?;
    }

    let width = pictures.width_dots;
    let height = pictures.height_dots;
    writeln!(out, r#"<div class="pictures" style="--width: {width}px">"#)?;
    for (title, png) in [
        ("Expected", &pictures.expected),
        ("Difference", &pictures.difference),
        ("Actual", &pictures.actual),
    ] {
        let class = title.to_lowercase();
        write!(out, r#"<figure class="{class}"><figcaption>{title}"#)?;
        if title == "Difference" {
            write!(out, r#" <del>− removed</del> <ins>+ added</ins>"#)?;
        }
        write!(
            out,
            r#"</figcaption><p><img alt="{title}" width="{width}" height="{height}" "#
        )?;
        let data = STANDARD.encode(png);
        writeln!(out, r#"src="data:image/png;base64,{data}"></p></figure>"#)?;
    }
    writeln!(out, "</div>")
}

/// Writes a list that is folded away until its title is clicked.
fn write_list(title: &str, entries: Vec<String>, out: &mut dyn Write) -> io::Result<()> {
    if entries.is_empty() {
        return Ok(());
    }
    let count = entries.len();
    writeln!(out, "<details><summary>{title} ({count})</summary><ul>")?;
    for entry in &entries {
        writeln!(out, "<li>{}</li>", escape::markup(entry))?;
    }
    writeln!(out, "</ul></details>")
}
