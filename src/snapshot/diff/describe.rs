//! Says what became of the words, images and symbols on the paper.

use super::change::{Change, quoted};
use super::sequence::stretches;
use super::words::{Line, Word, lines, spelled};
use crate::message::escape::count;
use crate::paper::{Bitmap, Rect};
use crate::receipt::sheet::Style;
use crate::snapshot::layout::{Kind, Layout};

pub(super) fn changes_on_paper(old: (&Layout, &Bitmap), new: (&Layout, &Bitmap)) -> Vec<Change> {
    let (old_lines, new_lines) = (lines(old.0), lines(new.0));
    let keys = |lines: &[Line<'_>]| lines.iter().map(|line| spelled(line)).collect::<Vec<_>>();
    let mut describer = Describer {
        pictures: (old.1, new.1),
        drift_dots: Some(0),
        changes: Vec::new(),
    };
    for stretch in stretches(&keys(&old_lines), &keys(&new_lines)) {
        describer.compare_lines(&old_lines[stretch.old], &new_lines[stretch.new]);
    }
    describer.changes
}

struct Describer<'a> {
    pictures: (&'a Bitmap, &'a Bitmap),
    /// How far down the line before has moved. A line that only follows it is not news.
    /// `None` after a change that pushes the rest along by some unknown amount.
    drift_dots: Option<i64>,
    changes: Vec<Change>,
}

/// What has happened to one word.
struct Notes {
    look: Vec<String>,
    movement: Option<String>,
    /// Then the next word moves because of this one.
    is_resized: bool,
}

impl Describer<'_> {
    /// Lines that take each other's place are paired if they are as many, or else if they start alike.
    fn compare_lines(&mut self, old: &[Line<'_>], new: &[Line<'_>]) {
        if old.len() == new.len() {
            return old
                .iter()
                .zip(new)
                .for_each(|(old, new)| self.compare_line(old, new));
        }
        let starts = |lines: &[Line<'_>]| {
            lines
                .iter()
                .map(|line| line[0].text.clone())
                .collect::<Vec<_>>()
        };
        for stretch in stretches(&starts(old), &starts(new)) {
            let (old, new) = (&old[stretch.old], &new[stretch.new]);
            if stretch.is_same {
                self.compare_lines(old, new);
            } else {
                old.iter().for_each(|line| self.replace(line, &[]));
                new.iter().for_each(|line| self.replace(&[], line));
                self.drift_dots = None;
            }
        }
    }

    fn compare_line(&mut self, old: &[Word<'_>], new: &[Word<'_>]) {
        let texts = |words: &[Word<'_>]| {
            words
                .iter()
                .map(|word| word.text.clone())
                .collect::<Vec<_>>()
        };
        let extent = |words: &[Word<'_>]| {
            words
                .iter()
                .fold(words[0].bounds, |all, word| all.union(word.bounds))
        };
        let (before, after) = (extent(old), extent(new));
        let is_resized = before.height != after.height && !new[0].element.turn.is_sideways();
        let line_down = i64::from(after.y) - i64::from(before.y);
        let drift_dots = self
            .drift_dots
            .filter(|_| line_down != 0)
            .unwrap_or(line_down);
        for stretch in stretches(&texts(old), &texts(new)) {
            let (old, new) = (&old[stretch.old], &new[stretch.new]);
            if !stretch.is_same {
                self.replace(old, new);
                continue;
            }
            // Words of a line that has grown sit lower in it without having been moved.
            let drift_dots = (!is_resized).then_some(drift_dots);
            let notes: Vec<_> = old
                .iter()
                .zip(new)
                .map(|(old, new)| self.notes(old, new, drift_dots))
                .collect();
            let mut rest = new;
            for alike in notes
                .chunk_by(|a, b| a.look == b.look && (a.movement == b.movement || a.is_resized))
            {
                let (words, Notes { look, movement, .. }) =
                    (rest.split_off(..alike.len()).unwrap_or_default(), &alike[0]);
                let phrases: Vec<&str> = look.iter().chain(movement).map(String::as_str).collect();
                if !phrases.is_empty() {
                    self.changes.push(Change::new(
                        words[0].offset,
                        format!("{} {}", named(words), phrases.join(" and ")),
                    ));
                }
            }
        }
        self.drift_dots = (!is_resized).then_some(line_down);
    }

    fn replace(&mut self, old: &[Word<'_>], new: &[Word<'_>]) {
        let sentence = match (old, new) {
            ([], _) => format!("{} is new", named(new)),
            (_, []) => format!("{} is gone", named(old)),
            _ => format!("{} is now {}", named(old), named(new)),
        };
        self.changes.push(Change::new(
            new.first().and_then(|word| word.offset),
            sentence,
        ));
    }

    fn notes(&self, old: &Word<'_>, new: &Word<'_>, drift_dots: Option<i64>) -> Notes {
        let (before, after) = (old.bounds, new.bounds);
        let is_resized = (before.width, before.height) != (after.width, after.height);
        let mut look = match old
            .looks
            .iter()
            .zip(&new.looks)
            .find(|(old, new)| old != new)
        {
            Some((old, new)) => vec![format!("is {}", restyling(*old, *new).join(", "))],
            None => Vec::new(),
        };
        if let (Kind::Symbol { data: old, .. }, Kind::Symbol { data: new, .. }) =
            (&old.element.kind, &new.element.kind)
            && old != new
        {
            look.push(format!(
                "now holds {} instead of {}",
                quoted(new),
                quoted(old)
            ));
        }
        if old.element.turn != new.element.turn {
            look.push(format!(
                "is now turned {} degrees",
                new.element.turn.degrees_clockwise()
            ));
            return Notes {
                look,
                movement: None,
                is_resized: true,
            };
        }
        if is_resized && (look.is_empty() || !new.is_text()) {
            look.push(format!(
                "is now {}x{} dots instead of {}x{}",
                after.width, after.height, before.width, before.height
            ));
        }
        if look.is_empty() {
            look.extend(self.redrawing(before, after));
        }
        let right = i64::from(after.x) - i64::from(before.x);
        let down = drift_dots.map_or(0, |drift| i64::from(after.y) - i64::from(before.y) - drift);
        // What grows about its centre or its right edge has not been moved.
        let is_anchored = before.right() == after.right()
            || (before.x + before.right()).abs_diff(after.x + after.right()) < 2;
        Notes {
            look,
            movement: movement(if is_resized && is_anchored { 0 } else { right }, down),
            is_resized,
        }
    }

    /// For two boxes of one size.
    fn redrawing(&self, before: Rect, after: Rect) -> Option<String> {
        let crop = |picture: &Bitmap, area: Rect| {
            Some(picture.cropped(area.intersection(picture.bounds())?))
        };
        let (old, new) = (
            crop(self.pictures.0, before)?,
            crop(self.pictures.1, after)?,
        );
        let dots: u64 = old
            .as_bytes()
            .iter()
            .zip(new.as_bytes())
            .map(|(a, b)| u64::from((a ^ b).count_ones()))
            .sum();
        (dots > 0).then(|| format!("differs in {}", count(dots, "dot")))
    }
}

fn named(words: &[Word<'_>]) -> String {
    if words[0].is_text() {
        quoted(&spelled(words))
    } else {
        spelled(words)
    }
}

fn movement(right_dots: i64, down_dots: i64) -> Option<String> {
    let part = |dots: i64, forwards: &str, backwards: &str| {
        (dots != 0).then(|| {
            format!(
                "{} {}",
                count(dots.unsigned_abs(), "dot"),
                if dots > 0 { forwards } else { backwards }
            )
        })
    };
    let parts: Vec<_> = [
        part(right_dots, "right", "left"),
        part(down_dots, "down", "up"),
    ]
    .into_iter()
    .flatten()
    .collect();
    (!parts.is_empty()).then(|| format!("moved {}", parts.join(" and ")))
}

/// Each phrase completes "is ...".
fn restyling((old, old_advance): (Style, u32), (new, new_advance): (Style, u32)) -> Vec<String> {
    let switch = |was: bool, is: bool, name: &str| {
        (was != is).then(|| format!("{} {name}", if is { "now" } else { "no longer" }))
    };
    let rule = |was: u8, is: u8, name: &str| {
        switch(was > 0, is > 0, name)
            .or_else(|| (was != is).then(|| format!("now {name} {} thick", count(is, "dot"))))
    };
    let size = |style: Style| format!("{}x{}", style.width_factor, style.height_factor);
    let shape = [
        (old.font != new.font).then(|| {
            format!(
                "now in font {} instead of {}",
                new.font.name(),
                old.font.name()
            )
        }),
        (size(old) != size(new))
            .then(|| format!("now size {} instead of {}", size(new), size(old))),
        switch(old.sideways, new.sideways, "sideways"),
    ];
    let spacing = (old_advance != new_advance && shape.iter().all(Option::is_none))
        .then(|| format!("now spaced at {new_advance} dots a character instead of {old_advance}"));
    let ink = [
        switch(old.bold, new.bold, "bold"),
        rule(old.underline_dots, new.underline_dots, "underlined"),
        rule(old.overline_dots, new.overline_dots, "overlined"),
        switch(old.reverse, new.reverse, "white on black"),
    ];
    ink.into_iter()
        .chain(shape)
        .chain([spacing])
        .flatten()
        .collect()
}
