//! The rows of a language's command tables.

use std::fmt::Debug;

use super::reader::{Listening, ParameterError, Reader};
use crate::message::escape::CONTROL_NAMES;
use crate::profile::{ChoiceSet, CommandSet};

/// The syntax of a printer language.
pub(crate) trait Grammar: Copy + 'static {
    type Command<'a>: Debug;

    /// The names of the rows that the set `impact` has, whichever set they belong to themselves.
    const IMPACT_COMMANDS: &'static [&'static str] = &[];

    /// The commands that begin with `lead`. The first row that matches wins.
    fn table(lead: u8, listening: Listening) -> &'static [Spec<Self>];
}

pub(super) type ReadParameters<G> =
    for<'a, 'p> fn(&mut Reader<'a, 'p>) -> Result<<G as Grammar>::Command<'a>, ParameterError>;

/// One command, or one function of a command.
#[derive(Clone, Copy)]
pub(crate) struct Spec<G: Grammar> {
    /// The bytes that it starts with, as the manuals spell them: `ESC ( A` or `GS ( k 49 80`.
    pub name: &'static str,
    pub set: CommandSet,
    /// See [`super::meaning`] for the gaps in it.
    pub meaning: &'static str,
    /// Whether it only asks for a status, even if this printer cannot give that status.
    pub(super) is_status_request: bool,
    /// Whether it carries the data of a picture or a symbol, which its reader declares.
    pub(super) has_data: bool,
    pub(super) prefix: Prefix,
    pub(super) rest: Rest<G>,
}

/// What follows a prefix.
#[derive(Clone, Copy)]
pub(super) enum Rest<G: Grammar> {
    Parameters(ReadParameters<G>),
    /// A length in so many bytes, then that many bytes which begin with the number of a function.
    Functions(usize, &'static [Spec<G>]),
}

/// A row for a command that has plain parameters.
pub(crate) const fn spec<G: Grammar>(
    name: &'static str,
    set: CommandSet,
    meaning: &'static str,
    read: ReadParameters<G>,
) -> Spec<G> {
    Spec {
        name,
        set,
        meaning,
        is_status_request: false,
        has_data: false,
        prefix: Prefix::spelled(name),
        rest: Rest::Parameters(read),
    }
}

/// A row for a command that asks for a status. Alone, it makes no job on a network printer.
pub(crate) const fn status_request<G: Grammar>(
    name: &'static str,
    set: CommandSet,
    meaning: &'static str,
    read: ReadParameters<G>,
) -> Spec<G> {
    Spec {
        is_status_request: true,
        ..spec(name, set, meaning, read)
    }
}

/// A row for a command that carries the data of a picture or a symbol.
pub(crate) const fn with_data<G: Grammar>(
    name: &'static str,
    set: CommandSet,
    meaning: &'static str,
    read: ReadParameters<G>,
) -> Spec<G> {
    Spec {
        has_data: true,
        ..spec(name, set, meaning, read)
    }
}

/// A row for a command that declares its length and then calls one of several functions.
///
/// The name of each row of `table` is that of the command, followed by the function's bytes.
pub(crate) const fn functions<G: Grammar>(
    name: &'static str,
    length_bytes: usize,
    table: &'static [Spec<G>],
) -> Spec<G> {
    let rest = Rest::Functions(length_bytes, table);
    Spec {
        name,
        set: CommandSet::Basic,
        meaning: "",
        is_status_request: false,
        has_data: false,
        prefix: Prefix::spelled(name),
        rest,
    }
}

/// Joins several tables, which have `N` rows in all, into one.
pub(crate) const fn joined<G: Grammar, const N: usize>(tables: &[&[Spec<G>]]) -> [Spec<G>; N] {
    let mut rows = [tables[0][0]; N];
    let mut table = 0;
    let mut done = 0;
    while table < tables.len() {
        // A constant function can neither index with a range nor use a `for` loop.
        let (_, free) = rows.split_at_mut(done);
        let (target, _) = free.split_at_mut(tables[table].len());
        target.copy_from_slice(tables[table]);
        done += tables[table].len();
        table += 1;
    }
    rows
}

impl<G: Grammar> Spec<G> {
    /// Whether a model with these sets of commands has this one.
    pub fn is_among(&self, sets: ChoiceSet<CommandSet>) -> bool {
        sets.has(self.set)
            || sets.has(CommandSet::Impact) && G::IMPACT_COMMANDS.contains(&self.name)
    }
}

#[cfg(test)]
impl<G: Grammar> Spec<G> {
    /// The rows that stand for this one in a list of every command.
    pub fn rows(&'static self) -> &'static [Spec<G>] {
        match self.rest {
            Rest::Functions(_, table) => table,
            Rest::Parameters(_) => std::slice::from_ref(self),
        }
    }
}

/// The first bytes of a command, packed into a number so that a table can be searched quickly.
///
/// It holds up to eight bytes, with the first in the lowest place.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prefix {
    bytes: u64,
    /// The bits of `bytes` that are in use.
    mask: u64,
    pub length: usize,
}

impl Prefix {
    const fn new(bytes: u64, length: usize) -> Self {
        Self {
            bytes,
            mask: !u64::MAX.unbounded_shl(8 * length as u32),
            length,
        }
    }

    pub fn of(input: &[u8]) -> Self {
        match input.first_chunk() {
            Some(&first) => Self::new(u64::from_le_bytes(first), 8),
            None => Self::new(
                input
                    .iter()
                    .rev()
                    .fold(0, |bytes, &byte| bytes << 8 | u64::from(byte)),
                input.len(),
            ),
        }
    }

    pub fn without_first(self, count: usize) -> Self {
        Self::new(self.bytes >> (8 * count), self.length - count)
    }

    /// Whether one of the two begins with the other.
    pub fn agrees_with(self, other: Self) -> bool {
        (self.bytes ^ other.bytes) & self.mask & other.mask == 0
    }

    /// How many bytes the two begin with in common.
    pub fn shared_length(self, other: Self) -> usize {
        ((self.bytes ^ other.bytes).trailing_zeros() as usize / 8)
            .min(self.length)
            .min(other.length)
    }

    /// The bytes that a mnemonic such as `GS ( k 49 80` stands for.
    const fn spelled(name: &str) -> Self {
        let mut prefix = Self::new(0, 0);
        let mut rest = name.as_bytes();
        while !rest.is_empty() {
            let mut end = 0;
            while end < rest.len() && rest[end] != b' ' {
                end += 1;
            }
            let (word, after) = rest.split_at(end);
            prefix = Self::new(
                prefix.bytes | (byte_spelled(word) as u64) << (8 * prefix.length),
                prefix.length + 1,
            );
            rest = if let [_, after @ ..] = after {
                after
            } else {
                after
            };
        }
        prefix
    }
}

/// A word of one character stands for itself. A longer one is a number or a control code's name.
const fn byte_spelled(word: &[u8]) -> u8 {
    let number = match word {
        [byte] => return *byte,
        [b'0', b'x', digits @ ..] => u8::from_str_radix(text(digits), 16),
        _ => u8::from_str_radix(text(word), 10),
    };
    if let Ok(byte) = number {
        return byte;
    }
    let mut code = 0;
    while !CONTROL_NAMES[code].eq_ignore_ascii_case(text(word)) {
        code += 1;
    }
    code as u8
}

const fn text(word: &[u8]) -> &str {
    match str::from_utf8(word) {
        Ok(text) => text,
        Err(_) => panic!("a mnemonic is ASCII"),
    }
}
