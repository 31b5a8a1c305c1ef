//! What the two languages share: cutting a byte stream into typed commands, and running them.
//!
//! A language is a set of tables. Each row has a command's mnemonic, the set of models that know
//! it, its meaning in words, and a function that reads its parameters. Framing never fails and
//! keeps no state, so a command that is cut short by the end of a chunk is framed again when more
//! bytes have arrived.

mod declared;
pub(crate) mod foreign;
mod frame;
mod graphics;
mod interpreter;
mod labels;
mod meaning;
#[cfg(feature = "server")]
mod purpose;
mod reader;
mod spec;

pub(crate) use declared::{Declared, Grid, PayloadContent};
pub(crate) use frame::{Body, Frame, Framed, Rejection, declared, frame};
pub(crate) use graphics::{
    define_graphic, downloaded_image, erase_all_graphics, erase_graphic, graphic_key, logos,
    print_graphic, print_logo,
};
pub(crate) use interpreter::Interpreter;
#[cfg(test)]
pub(crate) use meaning::fill;
#[cfg(feature = "server")]
pub(crate) use purpose::{HasPurposes, Purpose};
pub(crate) use reader::{
    Framing, Listening, ParameterError, Reader, checked, digit_value, out_of_range,
};
pub(crate) use spec::{Grammar, Spec, functions, joined, spec, status_request, with_data};
