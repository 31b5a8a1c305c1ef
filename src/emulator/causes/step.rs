//! A frame of either language, reduced to what the search for causes needs.

use crate::command::{
    Body, Declared, Frame, Framed, Framing, Interpreter, Rejection, declared, frame,
};
use crate::escpos::EscPos;
use crate::profile::{Language, Profile};
use crate::star::Star;

pub(super) const NUL: u8 = 0x00;
pub(super) const LF: u8 = 0x0a;
pub(super) const CR: u8 = 0x0d;
pub(super) const DC2: u8 = 0x12;
pub(super) const ESC: u8 = 0x1b;
pub(super) const FS: u8 = 0x1c;
pub(super) const GS: u8 = 0x1d;

/// This much of a command is enough to tell what it is, and how long.
const HEADER_BYTES: usize = 32;

#[derive(Clone, Copy, Debug)]
pub(in crate::emulator) struct WatchedStep<'a> {
    pub(super) bytes: &'a [u8],
    /// The command's mnemonic, with its function if it has one.
    pub(super) name: &'static str,
    pub(super) kind: StepKind,
    may_have_data: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum StepKind {
    Text,
    Command,
    /// A cut, a drawer pulse or a query.
    AwaitedCommand,
    /// A known command that the printer drops.
    Void,
    /// A stray byte, an unknown command, or bytes that the printer is not listening to.
    Junk,
    /// A command of at least this length, whose end is not in sight.
    Unfinished(usize),
}

impl<'a> WatchedStep<'a> {
    #[inline]
    pub fn of<I: Interpreter>(frame: &Frame<'a, I::Grammar>) -> Self {
        let kind = match &frame.body {
            Body::Text => StepKind::Text,
            Body::Command(command) if I::is_awaited(command) => StepKind::AwaitedCommand,
            Body::Command(_) => StepKind::Command,
            Body::Skipped
            | Body::Rejected(
                Rejection::StrayByte | Rejection::UnknownCommand | Rejection::UnknownFunction,
            ) => StepKind::Junk,
            Body::Rejected(_) => StepKind::Void,
        };
        Self {
            bytes: frame.bytes,
            name: frame.full_name,
            kind,
            may_have_data: frame.has_data,
        }
    }

    /// The start of a command that needs `least_length` bytes.
    pub fn unfinished(bytes: &'a [u8], name: Option<&'static str>, least_length: usize) -> Self {
        Self {
            bytes,
            name: name.unwrap_or_default(),
            kind: StepKind::Unfinished(least_length),
            may_have_data: true,
        }
    }

    pub(super) fn is_sound(&self) -> bool {
        matches!(self.kind, StepKind::Command | StepKind::AwaitedCommand)
    }

    pub(super) fn is_unfinished(&self) -> bool {
        matches!(self.kind, StepKind::Unfinished(_))
    }

    /// Whether it is, or is meant as, a command of several bytes.
    pub(super) fn is_escaped(&self) -> bool {
        self.bytes.len() > 1 && matches!(self.bytes[0], 0x10 | ESC | FS | GS)
    }

    /// Whether it is a cut, or something else that often ends a receipt.
    pub(super) fn ends_receipt(&self) -> bool {
        self.kind == StepKind::AwaitedCommand && matches!(self.bytes[0], ESC | GS)
    }

    /// How many of its bytes only name it.
    pub(super) fn name_bytes(&self) -> usize {
        self.name.split(' ').count()
    }

    /// The mnemonic without the numbers of a function.
    pub(super) fn short_name(&self) -> &'static str {
        let functions = [" 48 ", " 49 ", " 53 ", " 54 "];
        let end = functions.iter().filter_map(|part| self.name.find(part));
        &self.name[..end.min().unwrap_or(self.name.len())]
    }
}

/// Frames bytes in the job's language, wherever they lie, without running them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Rereader<'p> {
    pub language: Language,
    pub profile: &'p Profile,
}

impl Rereader<'_> {
    /// The step at the start of `bytes`, which are not empty.
    pub fn step<'a>(&self, bytes: &'a [u8]) -> WatchedStep<'a> {
        match self.language {
            Language::EscPos => self.step_in::<EscPos>(bytes),
            Language::Star => self.step_in::<Star>(bytes),
        }
    }

    /// The same in constant time, for which a long command counts as unfinished.
    pub fn glance<'a>(&self, bytes: &'a [u8]) -> WatchedStep<'a> {
        self.step(&bytes[..bytes.len().min(HEADER_BYTES)])
    }

    /// What `step` says about the length of its data, if it has any.
    #[inline]
    pub fn declared(&self, step: &WatchedStep<'_>) -> Option<Declared> {
        let declared = match self.language {
            Language::EscPos => declared::<<EscPos as Interpreter>::Grammar>,
            Language::Star => declared::<<Star as Interpreter>::Grammar>,
        };
        step.may_have_data
            .then(|| declared(step.bytes, self.profile))?
    }

    /// Each step of `bytes` with its position.
    pub fn steps<'a>(&self, bytes: &'a [u8]) -> impl Iterator<Item = (usize, WatchedStep<'a>)> {
        let mut position = 0;
        std::iter::from_fn(move || {
            let start = position;
            let step = self.step(bytes.get(start..).filter(|rest| !rest.is_empty())?);
            position += step.bytes.len();
            Some((start, step))
        })
    }

    fn step_in<'a, I: Interpreter>(&self, bytes: &'a [u8]) -> WatchedStep<'a> {
        match frame::<I::Grammar>(bytes, &Framing::lenient(self.profile), true) {
            Framed::Whole(frame) => WatchedStep::of::<I>(&frame),
            Framed::Partial { least_length, name } => {
                WatchedStep::unfinished(bytes, name, least_length)
            }
        }
    }
}
