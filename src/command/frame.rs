//! Finds the command at the start of some input.

use std::cell::Cell;

use super::declared::Declared;
use super::reader::{Allowed, Framing, Listening, MeaningValues, ParameterError, Reader};
use super::spec::{Grammar, Prefix, ReadParameters, Rest, Spec};
use crate::profile::{CommandSet, Profile};

const DLE: u8 = 0x10;
/// A run of text is framed only once a control byte or this length ends it. So the way in which the
/// input was split into chunks never decides where a run ends.
const LONGEST_RUN_BYTES: usize = 1024;

#[derive(Debug)]
pub(crate) enum Framed<'a, G: Grammar> {
    Whole(Frame<'a, G>),
    /// A command or a run of text has begun, and more of it has to arrive.
    Partial {
        least_length: usize,
        /// The command's mnemonic, once enough has arrived to know it.
        name: Option<&'static str>,
    },
}

#[derive(Debug)]
pub(crate) struct Frame<'a, G: Grammar> {
    pub bytes: &'a [u8],
    pub body: Body<'a, G>,
    /// The command's mnemonic; empty for text and for what no table has.
    pub name: &'static str,
    /// The mnemonic again, with the function's number if it has one.
    pub full_name: &'static str,
    /// Whether [`declared`] may have something to say of it.
    pub has_data: bool,
    #[cfg_attr(not(feature = "server"), expect(dead_code))]
    pub(super) is_status_request: bool,
    pub(super) meaning: &'static str,
    pub(super) values: MeaningValues<'a>,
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
    /// The model has no code page of this number.
    NoSuchCodePage(u8),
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
    let ignores_text = matches!(
        framing.listening,
        Listening::Deselected | Listening::ForRaster | Listening::ForHexDump
    );
    if input[0] >= 0x20 && !ignores_text {
        return frame_run(input, Body::Text, is_last, |byte| byte < 0x20);
    }
    let table = G::table(input[0], framing.listening);
    let start = Prefix::of(input);
    match table.iter().find(|spec| spec.prefix.agrees_with(start)) {
        Some(spec) if spec.prefix.length > input.len() => Framed::Partial {
            least_length: input.len() + 1,
            name: None,
        },
        Some(spec) => read(spec, table, input, framing),
        None if ignores_text => frame_run(input, Body::Skipped, is_last, |byte| {
            !G::table(byte, framing.listening).is_empty()
        }),
        None => {
            let length = undefined_length(table, input, framing);
            // A lone DLE is the start of a real-time command that went wrong.
            let rejection = if length == 1 && input[0] != DLE {
                Rejection::StrayByte
            } else {
                Rejection::UnknownCommand
            };
            Framed::Whole(unnamed(&input[..length], Body::Rejected(rejection)))
        }
    }
}

fn unnamed<'a, G: Grammar>(bytes: &'a [u8], body: Body<'a, G>) -> Frame<'a, G> {
    Frame {
        bytes,
        body,
        name: "",
        full_name: "",
        has_data: false,
        is_status_request: false,
        meaning: "",
        values: MeaningValues::default(),
    }
}

/// Frames bytes up to the next one that `ends_it`.
fn frame_run<'a, G: Grammar>(
    input: &'a [u8],
    body: Body<'a, G>,
    is_last: bool,
    ends_it: impl Fn(u8) -> bool,
) -> Framed<'a, G> {
    let window = &input[..input.len().min(LONGEST_RUN_BYTES)];
    match window[1..].iter().position(|&byte| ends_it(byte)) {
        Some(length) => Framed::Whole(unnamed(&input[..=length], body)),
        None if is_last || window.len() == LONGEST_RUN_BYTES => {
            Framed::Whole(unnamed(window, body))
        }
        None => Framed::Partial {
            least_length: input.len() + 1,
            name: None,
        },
    }
}

/// A printer drops an undefined command up to the first byte that no command of its own could have.
fn undefined_length<G: Grammar>(table: &[Spec<G>], input: &[u8], framing: &Framing<'_>) -> usize {
    // GS and FS lead commands in ESC/POS only.
    let is_escape = matches!(input[0], 0x1b..=0x1d)
        && table
            .iter()
            .any(|spec| spec.prefix.shared_length(Prefix::of(input)) > 0);
    let known = table.iter().filter(|spec| spec.is_among(framing.commands));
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
    let mut reader = Reader::new(framing, input, spec.prefix.length);
    let mut function = spec;
    let outcome = match spec.rest {
        Rest::Functions(length_bytes, functions) => {
            read_function(&mut reader, length_bytes, functions, &mut function)
        }
        Rest::Parameters(read) if spec.is_among(framing.commands) => {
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
        Err(ParameterError::Incomplete(least_length)) => {
            return Framed::Partial {
                least_length,
                name: Some(spec.name),
            };
        }
        Err(error) => rejected(error, false),
    };
    Framed::Whole(Frame {
        bytes: &input[..reader.position],
        body,
        name: spec.name,
        full_name: function.name,
        has_data: function.has_data,
        is_status_request: function.is_status_request,
        meaning: function.meaning,
        values: reader.values,
    })
}

/// Reads a command that declares its length, and sets `found` to the function that it calls.
///
/// Whatever is wrong inside, the declared length is skipped, which keeps the parser in step.
fn read_function<'a, 's, G: Grammar>(
    reader: &mut Reader<'a, '_>,
    length_bytes: usize,
    functions: &'s [Spec<G>],
    found: &mut &'s Spec<G>,
) -> Result<Body<'a, G>, ParameterError> {
    let name_length = reader.position;
    let length = reader.function_length(length_bytes)?;
    let contents = reader.take(length)?;
    let Some((spec, read)) = called(functions, name_length, contents) else {
        return Ok(Body::Rejected(Rejection::UnknownFunction));
    };
    *found = spec;
    if !spec.is_among(reader.framing.commands) {
        return Ok(unsupported(None, true));
    }
    let mut inner = Reader {
        input: contents,
        position: spec.prefix.length - name_length,
        ..*reader
    };
    let outcome = read(&mut inner);
    reader.values = inner.values;
    Ok(outcome.map_or_else(|error| rejected(error, true), Body::Command))
}

/// The function that `contents` call, of a command whose name has `name_length` bytes.
fn called<'s, G: Grammar>(
    functions: &'s [Spec<G>],
    name_length: usize,
    contents: &[u8],
) -> Option<(&'s Spec<G>, ReadParameters<G>)> {
    let spec = functions.iter().find(|spec| {
        let number = spec.prefix.without_first(name_length);
        number.shared_length(Prefix::of(contents)) == number.length
    })?;
    match spec.rest {
        Rest::Parameters(read) => Some((spec, read)),
        Rest::Functions(..) => None,
    }
}

/// What the command at the start of `input` declares, if it has data and a whole header.
///
/// It may be cut short, or one that the model lacks.
pub(crate) fn declared<G: Grammar>(input: &[u8], profile: &Profile) -> Option<Declared> {
    // Only in raster mode does a command start with a letter.
    let listening = match input.first()? {
        ..0x20 => Listening::Normally,
        _ => Listening::ForRaster,
    };
    let start = Prefix::of(input);
    let mut table = G::table(input[0], listening).iter();
    let spec = table.find(|spec| spec.prefix.shared_length(start) == spec.prefix.length)?;
    let framing = Framing::lenient(profile);
    let found = Cell::new(None);
    let mut reader = Reader::new(&framing, input, spec.prefix.length);
    reader.declared = Some(&found);
    match spec.rest {
        Rest::Parameters(read) => {
            _ = spec.has_data.then(|| read(&mut reader))?;
            found.get()
        }
        Rest::Functions(length_bytes, functions) => {
            let length = reader.function_length(length_bytes).ok()?;
            let contents = &reader.ahead()[..length.min(reader.ahead().len())];
            let (function, read) = called(functions, spec.prefix.length, contents)?;
            let mut inner = Reader {
                input: contents,
                position: function.prefix.length - spec.prefix.length,
                // The length holds even if the function is void.
                takes_any_value: true,
                ..reader
            };
            _ = function.has_data.then(|| read(&mut inner))?;
            Some(found.get()?.in_function(reader.position, length))
        }
    }
}

fn unsupported<'a, G: Grammar>(what: Option<String>, is_skipped_whole: bool) -> Body<'a, G> {
    Body::Rejected(Rejection::Unsupported {
        what,
        is_skipped_whole,
    })
}

fn rejected<'a, G: Grammar>(error: ParameterError, is_skipped_whole: bool) -> Body<'a, G> {
    match error {
        ParameterError::Incomplete(_) => Body::Rejected(Rejection::TooShort),
        ParameterError::OutOfRange(value, allowed) => {
            Body::Rejected(Rejection::OutOfRange { value, allowed })
        }
        ParameterError::Unsupported(what) => unsupported(Some(what), is_skipped_whole),
        ParameterError::UnsupportedChoice(what) => unsupported(Some(what), true),
        ParameterError::NoSuchCodePage(number) => Body::Rejected(Rejection::NoSuchCodePage(number)),
        ParameterError::Skipped { is_known: true } => unsupported(None, true),
        ParameterError::Skipped { is_known: false } => Body::Rejected(Rejection::UnknownFunction),
        ParameterError::MidLine => Body::Rejected(Rejection::MidLine),
    }
}
