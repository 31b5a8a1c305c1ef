//! One HTML page that holds all its pictures, and runs no script.

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::markup::escaped;
use super::summary::{ORPHAN_ADVICE, Run};
use crate::message::escape;
use crate::snapshot::capture::write_png;
use crate::snapshot::diff::Panels;
use crate::snapshot::suite::{Outcome, Standing};

const HEAD: &str = r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Receipt snapshots</title>"#;

pub(crate) fn write_html(run: &Run, out: &mut dyn Write) -> io::Result<()> {
    writeln!(
        out,
        "{HEAD}\n<style>\n{}</style>",
        include_str!("report.css")
    )?;
    writeln!(
        out,
        "<header><h1>Receipt snapshots</h1><p>{}</p>",
        run.summary()
    )?;
    let bad: Vec<&Outcome> = run
        .outcomes
        .iter()
        .filter(|outcome| outcome.is_bad())
        .collect();
    if bad.len() > 1 {
        let link = |(number, outcome): (usize, &&Outcome)| {
            format!("<a href=\"#r{number}\">{}</a> ", escaped(&outcome.label()))
        };
        writeln!(
            out,
            "<nav>{}</nav>",
            bad.iter().enumerate().map(link).collect::<String>()
        )?;
    }
    writeln!(out, "</header>")?;
    for (number, outcome) in bad.into_iter().enumerate() {
        write_failure(outcome, number, out)?;
    }
    let orphans = run
        .orphans
        .iter()
        .map(|path| format!("{}: {ORPHAN_ADVICE}", escape::path(path)));
    write_list("Orphaned", orphans.collect(), out)?;
    for (title, standing) in [("Updated", Standing::Updated), ("Passed", Standing::Passed)] {
        write_list(
            title,
            run.outcomes
                .iter()
                .filter(|outcome| outcome.standing == standing)
                .map(Outcome::label)
                .collect(),
            out,
        )?;
    }
    writeln!(out, "</html>")
}

fn write_failure(outcome: &Outcome, number: usize, out: &mut dyn Write) -> io::Result<()> {
    let (label, headline) = (escaped(&outcome.label()), escaped(&outcome.headline));
    write!(
        out,
        "<section id=\"r{number}\"><h2>{label} <small>{headline}</small></h2><pre>"
    )?;
    for line in outcome.diagnostics.lines().chain(outcome.details.lines()) {
        let class = match line.as_bytes() {
            [b'@', b'@', ..] => "place",
            _ if ["--- expected", "+++ actual"].contains(&line) => "place",
            [b'-', ..] => "removed",
            [b'+', ..] => "added",
            _ => "plain",
        };
        write!(out, "<span class=\"{class}\">{}\n</span>", escaped(line))?;
    }
    writeln!(out, "</pre>")?;
    if let Some(panels) = &outcome.panels {
        write_views(panels, number, out)?;
    }
    writeln!(out, "</section>")
}

fn write_views(panels: &Panels, number: usize, out: &mut dyn Write) -> io::Result<()> {
    for (view, title, state) in [
        ("side", "Side by side", " checked"),
        ("overlay", "Overlay", ""),
        ("blink", "Blink", ""),
    ] {
        let id = format!("{view}{number}");
        write!(
            out,
            r#"<input type="radio" name="view{number}" id="{id}" value="{view}"{state}>"#
        )?;
        writeln!(out, r#"<label for="{id}">{title}</label>"#)?;
    }
    let side_by_side = data_uri(|png| panels.write_side_by_side(png))?;
    let [expected, actual] = [&panels.expected, &panels.actual]
        .map(|picture| data_uri(|png| write_png(picture, 96, png)));
    writeln!(
        out,
        r#"<img class="side" alt="Expected, difference and actual" src="{side_by_side}">"#
    )?;
    writeln!(out, r#"<div class="stack">"#)?;
    for (class, title, source) in [
        ("expected", "Expected", expected?),
        ("actual", "Actual", actual?),
    ] {
        writeln!(
            out,
            r#"<figure class="{class}"><figcaption>{title}</figcaption><p><img alt="{title}" src="{source}"></p></figure>"#
        )?;
    }
    writeln!(out, "</div>")
}

fn data_uri(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<String> {
    let mut png = Vec::new();
    write(&mut png)?;
    Ok(format!("data:image/png;base64,{}", STANDARD.encode(png)))
}

fn write_list(title: &str, entries: Vec<String>, out: &mut dyn Write) -> io::Result<()> {
    if entries.is_empty() {
        return Ok(());
    }
    let items: String = entries
        .iter()
        .map(|entry| format!("<li>{}</li>\n", escaped(entry)))
        .collect();
    writeln!(
        out,
        "<details><summary>{title} ({})</summary><ul>\n{items}</ul></details>",
        entries.len()
    )
}
