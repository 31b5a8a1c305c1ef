//! Changes that the dots do not show: cuts, drawer kicks and what symbols hold.

use std::collections::HashMap;

use super::change::{Change, quoted};
use super::sequence::stretches;
use crate::message::escape::controls;
use crate::snapshot::layout::{Action, Element, Kind, Layout};

/// Where a cut falls is left out, since the picture shows that.
pub(super) fn changed_actions(old: &Layout, new: &Layout) -> Vec<Change> {
    let names = |layout: &Layout| {
        layout
            .actions
            .iter()
            .map(|(action, _)| name(action))
            .collect::<Vec<_>>()
    };
    let (old_names, new_names) = (names(old), names(new));
    let mut changes = Vec::new();
    for stretch in stretches(&old_names, &new_names)
        .into_iter()
        .filter(|stretch| !stretch.is_same)
    {
        let mut gone = stretch.old.peekable();
        for at in stretch.new {
            let (action, offset) = &new.actions[at];
            let is_alike = |&was: &usize| {
                std::mem::discriminant(&old.actions[was].0) == std::mem::discriminant(action)
            };
            let sentence = match gone.next_if(is_alike) {
                Some(was) => format!("the {} is now a {}", old_names[was], new_names[at]),
                None => format!("there is a new {}", new_names[at]),
            };
            changes.push(Change::new(*offset, sentence));
        }
        changes
            .extend(gone.map(|was| Change::new(None, format!("the {} is gone", old_names[was]))));
    }
    changes
}

fn name(action: &Action) -> String {
    match action {
        Action::Cut { kind, .. } => format!("{} cut", controls(kind)),
        Action::Drawer { pin, on_ms, off_ms } => {
            format!("drawer kick on pin {pin} ({on_ms} ms on, {off_ms} ms off)")
        }
    }
}

/// For two layouts with the same dots. A symbol that is now sent as a picture of itself has not changed.
pub(super) fn changed_symbols(old: &Layout, new: &Layout) -> Vec<Change> {
    fn content(element: &Element) -> Option<(&str, &str)> {
        let Kind::Symbol { format, data } = &element.kind else {
            return None;
        };
        Some((format, data))
    }
    let mut by_place: HashMap<_, Vec<_>> = HashMap::new();
    for (bounds, content) in old
        .elements
        .iter()
        .filter_map(|element| Some((element.bounds, content(element)?)))
    {
        by_place.entry(bounds).or_default().push(content);
    }
    let change = |element: &Element| {
        let (now, before) = (content(element)?, by_place.get(&element.bounds)?);
        let spelled =
            |(format, data): (&str, &str)| format!("{} {}", controls(format), quoted(data));
        let sentence = || format!("the symbol {} is now {}", spelled(before[0]), spelled(now));
        (!before.contains(&now)).then(|| Change::new(element.offset(), sentence()))
    };
    new.elements.iter().filter_map(change).collect()
}
