//! Explanations are whole and true: every change is told, once, and with the right figures.

mod edits;
mod examples;
mod model;
mod picture;
mod reader;

use std::path::Path;

use tearoff::{Options, SnapshotStatus};

use crate::memory::{Memory, case_count, sale};
use edits::Case;
use model::{Content, PAPER_DOTS};
use reader::Fault;

fn narrow_paper() -> Options {
    Options::from_named([("width", PAPER_DOTS.to_string().as_str())]).unwrap()
}

/// The sentences and the diff picture, or `None` if the edits have left the paper as it was.
fn explain(case: &Case) -> Option<(Vec<String>, Vec<u8>)> {
    let snapshot = sale().options(narrow_paper());
    let files = Memory::default();
    snapshot
        .clone()
        .update(true)
        .run_in(&files, case.old.bytes())
        .unwrap();
    let outcome = snapshot.run_in(&files, case.new.bytes()).unwrap();
    if outcome.status == SnapshotStatus::Passed {
        return None;
    }
    let lines = outcome.message.lines().skip(1);
    let sentences = lines
        .filter(|line| line.starts_with("sale:") && !line.contains("]: "))
        .map(|line| line.split_once(": ").unwrap().1.to_owned());
    let png = files.files.borrow()[Path::new("/no/such/shop/snapshots/sale.diff.png")].clone();
    Some((sentences.collect(), png))
}

fn ink_count(receipt: &model::Receipt) -> usize {
    let printed = tearoff::render(&receipt.bytes(), &narrow_paper());
    let paper = &printed.sheets[0].bitmap;
    let bytes = paper.as_bytes().iter();
    bytes.map(|byte| byte.count_ones() as usize).sum()
}

/// Whether the only edit is a new spacing that parts three lines of plain height from the next.
fn shows_only_a_spacing(case: &Case) -> bool {
    let (old, new) = (case.old.placed(), case.new.placed());
    let pairs: Vec<_> = old.iter().zip(&new).collect();
    let is_respaced = |&&(old, new): &&(&model::Placed, &model::Placed)| {
        matches!(new.content, Content::Text(_))
            && old.height_dots == 24
            && old.fed_dots == 0
            && old.spacing_dots != new.spacing_dots
    };
    let keeps_order = pairs.iter().all(|(old, new)| old.id == new.id);
    case.edit_count == 1 && keeps_order && pairs.iter().filter(is_respaced).count() >= 3
}

/// A side of a box takes two white rows. Pictures may touch their neighbours, and a tall letter of
/// font B leaves only one row below the tail of a double letter.
fn leaves_room_for_boxes(case: &Case) -> bool {
    let is_tight = |receipt: &model::Receipt| {
        let placed = receipt.placed();
        let mut pairs = placed.windows(2);
        pairs.any(|pair| {
            pair[0].height_dots == 48 && pair[0].gap_dots == 0 && pair[1].height_dots == 17
        })
    };
    case.is_all_text && !is_tight(&case.old) && !is_tight(&case.new)
}

#[test]
fn every_edit_is_told_with_the_right_figures_and_boxed_clear_of_the_text() {
    let mut faults = Vec::new();
    let mut failed_count = 0;
    let mut picture_count = 0;
    let cases = case_count(200);
    for seed in 0..cases {
        let case = edits::case(seed);
        let (sentences, png) = explain(&case).unwrap_or_default();
        failed_count += u64::from(!png.is_empty());
        let mut report = |fault: String| {
            faults.push(format!(
                "seed {seed}: {fault} {sentences:?}\n{}\n{}",
                show(&case.old),
                show(&case.new)
            ))
        };

        match reader::check(&case.old, &case.new, &sentences) {
            Err(Fault::False(sentence)) => report(format!("false: {sentence}")),
            Err(Fault::Untold(change)) => report(format!("untold: {change}")),
            Ok(()) => {}
        }
        let names_spacing = sentences
            .iter()
            .any(|said| said.starts_with("the line spacing"));
        if shows_only_a_spacing(&case) && !names_spacing {
            report("untold: the line spacing".into());
        }
        if leaves_room_for_boxes(&case) && !png.is_empty() {
            picture_count += 1;
            if let Err(fault) = picture::check(&png, [&case.old, &case.new].map(ink_count)) {
                report(format!("picture: {fault}"));
            }
        }
    }
    println!(
        "{failed_count} explanations, {picture_count} pictures, {} faults",
        faults.len()
    );
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(failed_count > cases * 9 / 10);
}

/// Each thing on the paper with its height, and the gap below it.
fn show(receipt: &model::Receipt) -> String {
    let show = |placed: &model::Placed| {
        format!("{} {}+{}", placed.id, placed.height_dots, placed.gap_dots)
    };
    receipt
        .placed()
        .iter()
        .map(show)
        .collect::<Vec<_>>()
        .join(", ")
}
