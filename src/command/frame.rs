//! Finds the command at the start of some input.

use super::reader::{Allowed, Framing, Listening, Reader, Shown, Stop};
use super::spec::{Grammar, Prefix, Rest, Spec};
use crate::profile::CommandSet;

/// A run of text is framed once a control byte or this length ends it, so chunking cannot split it.
const LONGEST_RUN_BYTES: usize = 1024;

#[derive(Debug)]
pub(crate) enum Framed<'a, G: Grammar> {
    Whole(Frame<'a, G>),
    /// A command of at least this length has begun. It is named if its prefix has arrived.
    Partial(usize, Option<&'static str>),
}

#[derive(Debug)]
pub(crate) struct Frame<'a, G: Grammar> {
    pub bytes: &'a [u8],
    pub body: Body<'a, G>,
    /// The command's mnemonic; empty for text and for what no table has.
    pub name: &'static str,
    /// The same, with the function's number if it has one.
    pub full_name: &'static str,
    pub(super) meaning: &'static str,
    pub(super) shown: Shown<'a>,
}

#[derive(Debug)]
pub(crate) enum Body<'a, G: Grammar> {
    Text,
    Command(G::Command<'a>),
    /// Bytes that pass by while the printer is listening for something else.
    Skipped,
    Rejected(Rejection),
}

/// Why the printer drops these bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Rejection {
    StrayByte,
    UnknownCommand,
    /// The command is skipped whole, as its length was declared.
    UnknownFunction,
    /// The model lacks the command or, if one is named, something that it asks for.
    Unsupported {
        what: Option<String>,
        is_skipped_whole: bool,
    },
    OutOfRange {
        value: u32,
        allowed: Allowed,
    },
    /// The declared length ends before the function's parameters do.
    TooShort,
    MidLine,
}

/// Frames the start of `input`, which is not empty. `is_last` says that no more input will come.
pub(crate) fn frame<'a, G: Grammar>(
    input: &'a [u8],
    framing: &Framing<'_>,
    is_last: bool,
) -> Framed<'a, G> {
    let is_selective = matches!(
        framing.listening,
        Listening::Deselected | Listening::ForRaster
    );
    if input[0] >= 0x20 && !is_selective {
        return run(input, Body::Text, is_last, |byte| byte < 0x20);
    }
    let (table, start) = (G::table(input[0], framing.listening), Prefix::of(input));
    match table.iter().find(|spec| spec.prefix.agrees_with(start)) {
        Some(spec) if spec.prefix.length > input.len() => Framed::Partial(input.len() + 1, None),
        Some(spec) => read(spec, table, input, framing),
        None if is_selective => run(input, Body::Skipped, is_last, |byte| {
            !G::table(byte, framing.listening).is_empty()
        }),
        None => {
            let length = undefined_length(table, input, framing);
            let is_stray = length == 1 && input[0] != 0x10;
            Framed::Whole(bare(
                &input[..length],
                Body::Rejected(if is_stray {
                    Rejection::StrayByte
                } else {
                    Rejection::UnknownCommand
                }),
            ))
        }
    }
}

fn bare<'a, G: Grammar>(bytes: &'a [u8], body: Body<'a, G>) -> Frame<'a, G> {
    Frame {
        bytes,
        body,
        name: "",
        full_name: "",
        meaning: "",
        shown: Shown::default(),
    }
}

fn run<'a, G: Grammar>(
    input: &'a [u8],
    body: Body<'a, G>,
    is_last: bool,
    ends_it: impl Fn(u8) -> bool,
) -> Framed<'a, G> {
    let window = &input[..input.len().min(LONGEST_RUN_BYTES)];
    match window[1..].iter().position(|&byte| ends_it(byte)) {
        Some(length) => Framed::Whole(bare(&input[..=length], body)),
        None if is_last || window.len() == LONGEST_RUN_BYTES => Framed::Whole(bare(window, body)),
        None => Framed::Partial(input.len() + 1, None),
    }
}

/// A printer drops an undefined command up to the first byte that no command of its own could have.
fn undefined_length<G: Grammar>(table: &[Spec<G>], input: &[u8], framing: &Framing<'_>) -> usize {
    // GS and FS lead commands in ESC/POS only.
    let is_escape = matches!(input[0], 0x1b..=0x1d)
        && table
            .iter()
            .any(|spec| spec.prefix.shared_length(Prefix::of(input)) > 0);
    let known = table.iter().filter(|spec| framing.commands.has(spec.set));
    let length = match known
        .map(|spec| spec.prefix.shared_length(Prefix::of(input)))
        .max()
        .unwrap_or(0)
    {
        0 | 1 if is_escape => 2,
        0 | 1 => 1,
        shared => shared + 1,
    };
    length.min(input.len())
}

fn read<'a, G: Grammar>(
    spec: &Spec<G>,
    table: &[Spec<G>],
    input: &'a [u8],
    framing: &Framing<'_>,
) -> Framed<'a, G> {
    let mut reader = Reader {
        framing,
        input,
        position: spec.prefix.length,
        shown: Shown::default(),
    };
    let mut function = spec;
    let outcome = match spec.rest {
        Rest::Functions(length_bytes, functions) => {
            read_function(&mut reader, length_bytes, functions, &mut function)
        }
        Rest::Parameters(read) if framing.commands.has(spec.set) => {
            read(&mut reader).map(Body::Command)
        }
        // Models without multi-byte text still know how long its commands are.
        Rest::Parameters(read) if spec.set == CommandSet::Kanji => {
            read(&mut reader).map(|_| unsupported(None, true))
        }
        Rest::Parameters(_) => {
            reader.position = undefined_length(table, input, framing).min(spec.prefix.length);
            Ok(unsupported(None, false))
        }
    };
    let body = match outcome {
        Ok(body) => body,
        Err(Stop::Needs(length)) => return Framed::Partial(length, Some(spec.name)),
        Err(stop) => rejected(stop, false),
    };
    let (bytes, shown) = (&input[..reader.position], reader.shown);
    Framed::Whole(Frame {
        bytes,
        body,
        name: spec.name,
        full_name: function.name,
        meaning: function.meaning,
        shown,
    })
}

/// Whatever is wrong inside, the declared length is skipped, which keeps the parser in step.
fn read_function<'a, 's, G: Grammar>(
    reader: &mut Reader<'a, '_>,
    length_bytes: usize,
    functions: &'s [Spec<G>],
    found: &mut &'s Spec<G>,
) -> Result<Body<'a, G>, Stop> {
    let name_length = reader.position;
    let declared = reader
        .take(length_bytes)?
        .iter()
        .rev()
        .fold(0, |length, &byte| length << 8 | usize::from(byte));
    let contents = reader.take(declared)?;
    let number_of = |spec: &Spec<G>| spec.prefix.without_first(name_length);
    let is_called = |spec: &&Spec<G>| {
        number_of(spec).shared_length(Prefix::of(contents)) == number_of(spec).length
    };
    let Some(
        spec @ Spec {
            rest: Rest::Parameters(read),
            ..
        },
    ) = functions.iter().find(is_called)
    else {
        return Ok(Body::Rejected(Rejection::UnknownFunction));
    };
    *found = spec;
    if !reader.framing.commands.has(spec.set) {
        return Ok(unsupported(None, true));
    }
    let mut inner = Reader {
        input: contents,
        position: number_of(spec).length,
        ..*reader
    };
    let outcome = read(&mut inner);
    reader.shown = inner.shown;
    Ok(outcome.map_or_else(|stop| rejected(stop, true), Body::Command))
}

fn unsupported<'a, G: Grammar>(what: Option<String>, is_skipped_whole: bool) -> Body<'a, G> {
    Body::Rejected(Rejection::Unsupported {
        what,
        is_skipped_whole,
    })
}

fn rejected<'a, G: Grammar>(stop: Stop, is_skipped_whole: bool) -> Body<'a, G> {
    match stop {
        Stop::Needs(_) => Body::Rejected(Rejection::TooShort),
        Stop::Bad(value, allowed) => Body::Rejected(Rejection::OutOfRange { value, allowed }),
        Stop::Lacks(what) => unsupported(Some(what), is_skipped_whole),
        Stop::Skips { is_known: true } => unsupported(None, true),
        Stop::Skips { is_known: false } => Body::Rejected(Rejection::UnknownFunction),
        Stop::MidLine => Body::Rejected(Rejection::MidLine),
    }
}
