//! Settings by the names that they have on the command line.

use std::str::FromStr;

use super::printer::PrinterSettings;
use crate::message::error::{SetupError, unknown};
use crate::message::escape::quote;
use crate::options::Options;

/// Defines, for each setting, how it is read from text and how one [`PrinterSettings`] overrides another.
macro_rules! settings {
    (values: $($value:ident),*; numbers: $($number:ident),*; switches: $($switch:ident),*; lists: $($list:ident),*;) => {
        impl PrinterSettings {
            pub const KEYS: &[&str] = &[
                $(stringify!($value),)* $(stringify!($switch),)* $(stringify!($list),)* $(stringify!($number),)*
            ];

            /// Replaces a setting, or adds to one that is a list.
            pub fn set(&mut self, key: &str, text: &str) -> Result<(), SetupError> {
                match key {
                    $(stringify!($value) => self.$value = Some(text.into()),)*
                    $(stringify!($number) => self.$number = Some(parse(text, "a whole number")?),)*
                    $(stringify!($switch) => self.$switch = parse(text, "true or false")?,)*
                    $(stringify!($list) => self.$list.push(text.into()),)*
                    _ => {
                        let cause = unknown(key, Self::KEYS.iter().copied());
                        return Err(SetupError::new(format!("the option {cause}")));
                    }
                }
                Ok(())
            }

            /// These settings, and those of `base` wherever these say nothing.
            #[cfg(feature = "cli")]
            pub fn or(self, base: Self) -> Self {
                Self {
                    $($value: self.$value.or(base.$value),)*
                    $($number: self.$number.or(base.$number),)*
                    $($switch: self.$switch || base.$switch,)*
                    $($list: [base.$list, self.$list].concat(),)*
                }
            }
        }
    };
}

settings! {
    values: printer, language, codepage, multibyte, input, nv, fallback_font;
    numbers: width, max_paper, max_sheets, max_payload, max_items, max_diagnostics, max_work;
    switches: flush, cutter_gap;
    lists: logo, allow;
}

fn parse<T: FromStr>(text: &str, wanted: &str) -> Result<T, SetupError> {
    text.parse()
        .map_err(|_| SetupError::new(format!("{} is not {wanted}", quote(text))))
}

impl Options {
    /// Options as a user writes them: the names of the command line's flags, with `_` for `-`, and their
    /// values. Files that they name are read now. Needs the `snapshot` feature.
    ///
    /// `logo` and `allow` may be repeated. `input` is checked but changes nothing here: parse it as an
    /// [`InputForm`](crate::InputForm) for [`decode_dump`](crate::decode_dump).
    ///
    /// ```
    /// let options = tearoff::Options::from_named([("printer", "generic-58"), ("flush", "true")])?;
    /// assert_eq!(tearoff::render(b"Tea", &options).sheets[0].bitmap.width(), 384);
    /// # Ok::<(), tearoff::SetupError>(())
    /// ```
    pub fn from_named(
        named: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>,
    ) -> Result<Self, SetupError> {
        let mut setup = PrinterSettings::default();
        named
            .into_iter()
            .try_for_each(|(key, value)| setup.set(key.as_ref(), value.as_ref()))?;
        setup.form().and_then(|_| setup.options())
    }
}
