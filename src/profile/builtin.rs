//! The printers that come with tearoff, and finding one by the name that a person gives it.
//!
//! `build.rs` joins the files of `profiles/` into one string. A printer that is not asked for is
//! therefore neither parsed nor relocated, and costs nothing at start-up.

use crate::message::error::SetupError;
use crate::message::escape::quote;

include!(concat!(env!("OUT_DIR"), "/profiles.rs"));

/// The most names that are offered in place of one that is not known.
const MOST_SUGGESTIONS: usize = 6;
/// Nearly any model has a given letter or digit, so a shorter part of a name suggests nothing.
const LEAST_PART_CHARS: usize = 2;

/// One of the files in `profiles/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Builtin(u8);

impl Builtin {
    /// `generic-80`, which is also what a profile without `extends` starts from.
    pub const DEFAULT: Self = Self(0);

    /// The generic printers, the others of `profiles/`, and then those of `profiles/database/`.
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..COUNT).map(Self)
    }

    pub fn name(self) -> &'static str {
        name_of(self.0)
    }

    pub fn toml(self) -> &'static str {
        toml_of(self.0)
    }

    /// Whether it was generated from escpos-printer-db.
    #[cfg(feature = "cli")]
    pub fn is_from_database(self) -> bool {
        self.0 >= FIRST_FROM_DATABASE
    }

    /// Finds a printer whatever the case and punctuation of its name, with or without its maker.
    pub fn find(name: &str) -> Result<Self, SetupError> {
        // Profiles extend each other by their exact names, which are found without allocating.
        if let Some(printer) = Self::all().find(|printer| printer.name() == name) {
            return Ok(printer);
        }
        let wanted = normalized(name);
        let matches: Vec<Self> = Self::all()
            .filter(|printer| printer.spellings().contains(&wanted))
            .collect();
        let problem = match matches[..] {
            [printer] => return Ok(printer),
            [] => not_known(&wanted),
            _ => format!("could be {}; give the whole name", either_of(&matches)),
        };
        let message = format!("the printer {} {problem}", quote(name));
        Err(SetupError::invalid_option(message))
    }

    /// Its name and its aliases, each normalized, with and without the maker.
    fn spellings(self) -> Vec<String> {
        let mut spellings = Vec::new();
        for name in aliases_of(self.0).split_whitespace().chain([self.name()]) {
            spellings.push(normalized(name));
            if let Some((_maker, model)) = name.split_once('-') {
                spellings.push(normalized(model));
            }
        }
        spellings
    }

    /// How many typing slips lie between `wanted` and this printer, if they are near at all.
    fn distance_from(self, wanted: &str) -> Option<usize> {
        let distances = self.spellings().into_iter().filter_map(|known| {
            let is_part = wanted.len() >= LEAST_PART_CHARS && known.contains(wanted);
            // The `80` of `generic-80` is in many a model's name, and says nothing of it.
            let has_more = known.len() > LEAST_PART_CHARS && wanted.contains(&known);
            if is_part || has_more {
                return Some(0);
            }
            let most_slips = known.len() / 3;
            if known.len().abs_diff(wanted.len()) > most_slips {
                return None;
            }
            Some(strsim::osa_distance(wanted, &known)).filter(|&slips| slips <= most_slips)
        });
        distances.min()
    }
}

/// The end of the message about a name that no printer has, with the nearest names.
fn not_known(wanted: &str) -> String {
    const CHOICES: &str =
        "choose from generic-80, generic-58 and the models that `tearoff printers` lists";
    let distance = |printer: &Builtin| printer.distance_from(wanted);
    let Some(least) = Builtin::all().filter_map(|known| distance(&known)).min() else {
        return format!("is not known; {CHOICES}");
    };
    let nearest: Vec<Builtin> = Builtin::all()
        .filter(|printer| distance(printer) == Some(least))
        .take(MOST_SUGGESTIONS)
        .collect();
    format!(
        "is not known; did you mean {}? If not, {CHOICES}",
        either_of(&nearest)
    )
}

/// The printers' names, as in "a, b or c".
fn either_of(printers: &[Builtin]) -> String {
    let names: Vec<&str> = printers.iter().map(|printer| printer.name()).collect();
    match &names[..] {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => names.concat(),
    }
}

/// A name without its case and punctuation. A plus sign is kept as a word, because the TH230+ is
/// not the TH230.
fn normalized(name: &str) -> String {
    let mut plain = name.to_lowercase().replace('+', "plus");
    plain.retain(char::is_alphanumeric);
    plain
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_printer_takes_the_whole_name_or_an_alias_of_another() {
        for printer in Builtin::all() {
            let aliases = aliases_of(printer.0).split_whitespace();
            for name in aliases.chain([printer.name()]) {
                assert_eq!(Builtin::find(&name.to_uppercase()).ok(), Some(printer));
            }
        }
    }
}
