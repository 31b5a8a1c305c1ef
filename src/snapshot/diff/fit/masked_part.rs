//! Compares what still counts of a masked part, although the hatching does not show it.

use super::token::{TokenKind, TokenLine, TokenPair};
use crate::message::escape::controls;
use crate::receipt::placement::ModuleSize;
use crate::receipt::sheet::Text;
use crate::snapshot::diff::appearance::{Appearance, colour_change};
use crate::snapshot::diff::change::Change;
use crate::snapshot::layout::{Element, PatternId};

/// `line` is the new line that the pair is on, and `patterns` are the masks of this run.
pub(super) fn change(
    pair: &TokenPair<'_>,
    line: &TokenLine<'_>,
    patterns: &[String],
) -> Option<Change> {
    let (TokenKind::Masked(old), TokenKind::Masked(new)) = (pair.old.kind, pair.new.kind) else {
        return None;
    };
    let sentence = match (pair.old.block(), pair.new.block()) {
        (Some(old_block), Some(new_block)) => {
            let predicate = pattern_change(&old[0], &new[0], patterns)
                .or_else(|| block_change(old_block, new_block))
                .or_else(|| coding_change(old_block, new_block))
                .or_else(|| added_picture(old_block, new_block))
                .or_else(|| caption_change(old, new))?;
            format!("{} {predicate}", pair.new.block_name()?)
        }
        _ => {
            let predicate = pattern_change(&old[0], &new[0], patterns)
                .or_else(|| style_change(old, new))
                .or_else(|| spacing_change(old, new))?;
            format!("the masked text in {} {predicate}", line.subject())
        }
    };
    Some(Change::at(new[0].offset(), pair.new.bounds, sentence))
}

/// One mask does not stand in for another. But one that has been reworded since cannot be told.
fn pattern_change(old: &Element, new: &Element, patterns: &[String]) -> Option<String> {
    if old.hidden_by.iter().any(|id| new.hidden_by.contains(id)) {
        return None;
    }
    let name = |element: &Element| {
        let names = element.hidden_by.iter().map(|&id| {
            let mut patterns = patterns.iter();
            patterns.find(|pattern| PatternId::of(pattern) == id)
        });
        let names: Vec<&String> = names.collect::<Option<_>>()?;
        Some(controls(names.first()?))
    };
    Some(format!(
        "is now hidden by the mask '{}' instead of '{}'",
        name(new)?,
        name(old)?
    ))
}

fn coding_change(old: &Element, new: &Element) -> Option<String> {
    let old_settings = old.coding.as_ref()?.split(',');
    let new_settings = new.coding.as_ref()?.split(',');
    let in_words = |setting: &str| controls(&setting.replace('-', " "));
    let phrases: Vec<String> = old_settings
        .zip(new_settings)
        .filter(|(old, new)| old != new)
        .map(|(old, new)| format!("{} instead of {}", in_words(new), in_words(old)))
        .collect();
    (!phrases.is_empty()).then(|| format!("now has {}", phrases.join(", and ")))
}

/// Strips that could also be several pictures are so, if the first is just what the snapshot has.
fn added_picture(old: &Element, new: &Element) -> Option<String> {
    let has_old_size =
        new.first_picture_rows == Some(old.bounds.height) && new.bounds.width == old.bounds.width;
    has_old_size.then(|| "is now followed by another of the same width".into())
}

fn block_change(old: &Element, new: &Element) -> Option<String> {
    if let Some(phrase) = colour_change(old.is_red, new.is_red) {
        return Some(format!("is {phrase}"));
    }
    if old.turn != new.turn {
        return Some(format!(
            "is now turned {} degrees",
            new.turn.degrees_clockwise()
        ));
    }
    if old.module == new.module {
        return None;
    }
    let is_barcode = new.module.wide_dots > 0;
    let size = |module: ModuleSize| {
        if !is_barcode {
            format!("{}x{}", module.width_dots, module.height_dots)
        } else if old.module.height_dots != new.module.height_dots {
            module.height_dots.to_string()
        } else {
            format!("{} and {}", module.width_dots, module.wide_dots)
        }
    };
    let old_size = size(old.module);
    let new_size = size(new.module);
    Some(if !is_barcode {
        format!("now has modules of {new_size} dots instead of {old_size}")
    } else if old.module.height_dots != new.module.height_dots {
        format!("is now {new_size} dots tall instead of {old_size}")
    } else {
        format!("now has modules {new_size} dots wide instead of {old_size}")
    })
}

fn caption_change(old: &[Element], new: &[Element]) -> Option<String> {
    let old_places = caption_places(old);
    let new_places = caption_places(new);
    if old_places != new_places {
        return Some(format!("now has {new_places} instead of {old_places}"));
    }
    style_change(old, new).map(|predicate| format!("has text that {predicate}"))
}

fn caption_places(part: &[Element]) -> &'static str {
    let is_above = part.first().is_some_and(|first| first.is_caption);
    let is_below = part.last().is_some_and(|last| last.is_caption);
    match (is_above, is_below) {
        (true, true) => "its digits above and below",
        (true, false) => "its digits above",
        (false, true) => "its digits below",
        (false, false) => "no digits",
    }
}

/// The runs of a masked part, without any that are only bare spaces.
fn inked_runs(part: &[Element]) -> impl Iterator<Item = (&Element, &Text)> {
    let runs = part
        .iter()
        .filter_map(|element| Some((element, element.as_text()?)));
    runs.filter(|(_, run)| !run.text.starts_with(' '))
}

/// Compares the styles in the order they occur, however many characters each has.
fn style_change(old: &[Element], new: &[Element]) -> Option<String> {
    let appearances = |part| {
        // Wide characters have another advance in the same style.
        let appearance = |(element, run)| Appearance {
            advance_dots: 0,
            ..Appearance::of(element, run)
        };
        let mut appearances: Vec<Appearance> = inked_runs(part).map(appearance).collect();
        appearances.dedup();
        appearances
    };
    let old_looks = appearances(old);
    let new_looks = appearances(new);
    // The shorter list is taken to end with its last style going on.
    for index in 0..old_looks.len().max(new_looks.len()) {
        let old_look = old_looks.get(index).or(old_looks.last())?;
        let new_look = new_looks.get(index).or(new_looks.last())?;
        if old_look != new_look {
            return Some(new_look.change_from(old_look));
        }
    }
    None
}

/// Wider spacing would otherwise pass for longer text.
fn spacing_change(old: &[Element], new: &[Element]) -> Option<String> {
    // No line has more kinds of run than this, unless it is printed over many times.
    const MOST_COMPARED_RUNS: usize = 64;
    for (element, new_run) in inked_runs(new).take(MOST_COMPARED_RUNS) {
        let alike: Vec<&Text> = inked_runs(old)
            .take(MOST_COMPARED_RUNS)
            .map(|(_, run)| run)
            .filter(|run| run.style == new_run.style && run.cell_dots == new_run.cell_dots)
            .collect();
        if let Some(old_run) = alike.first()
            && alike
                .iter()
                .all(|run| run.advance_dots != new_run.advance_dots)
        {
            return Some(
                Appearance::of(element, new_run).change_from(&Appearance::of(element, old_run)),
            );
        }
    }
    None
}
