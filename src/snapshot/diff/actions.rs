//! Describes the changes that the dots do not show: cuts, drawer kicks and what symbols hold.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::mem::discriminant;

use super::change::{Change, ChangeList, quoted};
use super::sequence::segments;
use crate::message::escape::controls;
use crate::paper::Rect;
use crate::snapshot::layout::{ActionKind, DrawerKick, Element, ElementKind, Layout};

/// An action as a sentence names it. Where a cut falls is left out, since the picture shows that.
#[derive(PartialEq, Eq, Hash)]
enum ActionName<'a> {
    Cut(&'a str),
    /// Cuts with no paper fed before them.
    EmptyCuts {
        name: &'a str,
        count: u32,
    },
    Drawer(DrawerKick),
}

impl fmt::Display for ActionName<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Cut(name) => write!(f, "{} cut", controls(name)),
            Self::EmptyCuts { name, count: 1 } => {
                write!(f, "{} cut with no paper before it", controls(name))
            }
            Self::EmptyCuts { name, count } => write!(
                f,
                "run of {count} {} cuts with no paper before them",
                controls(name)
            ),
            Self::Drawer(DrawerKick { pin, on_ms, off_ms }) => {
                write!(
                    f,
                    "drawer kick on pin {pin} ({on_ms} ms on, {off_ms} ms off)"
                )
            }
        }
    }
}

fn action_names(layout: &Layout) -> Vec<ActionName<'_>> {
    let names = layout.actions.iter().map(|action| match &action.kind {
        ActionKind::Cut { name, .. } => ActionName::Cut(name),
        ActionKind::EmptyCuts { name, count } => ActionName::EmptyCuts {
            name,
            count: *count,
        },
        ActionKind::Drawer(kick) => ActionName::Drawer(*kick),
    });
    names.collect()
}

pub(super) fn describe_actions(old: &Layout, new: &Layout, changes: &mut ChangeList) {
    let old_names = action_names(old);
    let new_names = action_names(new);
    for segment in segments(&old_names, &new_names) {
        if segment.is_same {
            continue;
        }
        // A cut that stands where a cut stood has changed, and likewise a drawer kick.
        let mut removed = old_names[segment.old].iter().peekable();
        for index in segment.new {
            let name = &new_names[index];
            let sentence = match removed.next_if(|&old| discriminant(old) == discriminant(name)) {
                Some(old_name) => format!("the {old_name} is now a {name}"),
                None => format!("there is a new {name}"),
            };
            changes.add(new.actions[index].offset, sentence);
        }
        for old_name in removed {
            changes.add(None, format!("the {old_name} is gone"));
        }
    }
}

/// What a barcode or 2D symbol holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct SymbolContent<'a> {
    format: &'a str,
    data: &'a str,
}

impl<'a> SymbolContent<'a> {
    fn of(element: &'a Element) -> Option<Self> {
        match &element.kind {
            ElementKind::Symbol { format, data } => Some(Self { format, data }),
            _ => None,
        }
    }
}

impl fmt::Display for SymbolContent<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", controls(self.format), quoted(self.data))
    }
}

/// Compares the symbols of two receipts that have the same dots. Only symbols in the same box are
/// compared, so one that is now sent as a picture of itself has not changed.
pub(super) fn describe_symbols(old: &Layout, new: &Layout, changes: &mut ChangeList) {
    // In page mode, several symbols can lie in one box.
    let mut old_symbols: HashSet<(Rect, SymbolContent<'_>)> = HashSet::new();
    let mut first_in_box: HashMap<Rect, SymbolContent<'_>> = HashMap::new();
    for element in &old.elements {
        if let Some(content) = SymbolContent::of(element) {
            old_symbols.insert((element.bounds, content));
            first_in_box.entry(element.bounds).or_insert(content);
        }
    }
    for element in &new.elements {
        if let Some(content) = SymbolContent::of(element)
            && let Some(old_content) = first_in_box.get(&element.bounds)
            && !old_symbols.contains(&(element.bounds, content))
        {
            let sentence = format!("the symbol {old_content} is now {content}");
            changes.push(Change::at(element.offset(), element.bounds, sentence));
        }
    }
}
