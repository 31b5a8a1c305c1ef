//! The settings of a profile that are picked from a fixed list.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use crate::message::error::{SetupError, unknown};
use crate::symbol::Symbology;

/// A value that is written as one of a few names.
pub(crate) trait Choice: Copy + 'static {
    const ALL: &'static [Self];

    fn name(self) -> &'static str;

    /// Which bit stands for this value in a [`Set`]. It is below 32.
    fn bit(self) -> u32;

    fn named(name: &str) -> Result<Self, String> {
        let found = Self::ALL
            .iter()
            .copied()
            .find(|choice| choice.name() == name);
        found.ok_or_else(|| unknown(name, Self::ALL.iter().map(|choice| choice.name())))
    }
}

/// Declares an enum, with the name that each variant has in a profile, and makes it a [`Choice`].
macro_rules! choice {
    (
        $(#[$doc:meta])*
        $visibility:vis enum $kind:ident {
            $($(#[$about:meta])* $variant:ident = $name:literal,)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $visibility enum $kind { $($(#[$about])* $variant),* }

        impl Choice for $kind {
            const ALL: &'static [Self] = &[$(Self::$variant),*];

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $name),* }
            }

            fn bit(self) -> u32 {
                self as u32
            }
        }
    };
}

choice! {
    /// A family of printer commands.
    #[non_exhaustive]
    pub enum Language {
        /// Epson's ESC/POS and its clones.
        EscPos = "escpos",
        /// Star Line Mode, StarPRNT and Star raster mode.
        Star = "star",
    }
}

choice! {
    /// Commands that a model has or lacks together. `docs/commands.md` lists each set.
    pub(crate) enum CommandSet {
        Basic = "basic",
        PageMode = "page-mode",
        Extended = "extended",
        Symbols = "symbols",
        Graphics = "graphics",
        Kanji = "kanji",
        Epson = "epson",
        EpsonRecent = "epson-recent",
        Clone = "clone",
        StarBasic = "star-basic",
        StarLine = "star-line",
        StarSrp350 = "star-srp-350",
        Impact = "impact",
    }
}

choice! {
    pub(crate) enum CutterKind {
        None = "none",
        Partial = "partial",
        FullAndPartial = "full-and-partial",
    }
}

choice! {
    /// Whose meaning the numbers of `FS C` have.
    pub(crate) enum MultibyteSelect {
        /// The text that follows decides between the two makers.
        Auto = "auto",
        Epson = "epson",
        Sunmi = "sunmi",
    }
}

/// One of the printer's fonts. Their cell sizes are the profile's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Font {
    /// The ordinary font.
    #[default]
    A,
    /// The small font.
    B,
    /// The third font, on printers that have one.
    C,
}

impl Font {
    /// `A`, `B` or `C`.
    pub fn name(self) -> &'static str {
        match self {
            Font::A => "A",
            Font::B => "B",
            Font::C => "C",
        }
    }
}

impl Choice for Font {
    const ALL: &'static [Self] = &[Font::A, Font::B, Font::C];

    fn name(self) -> &'static str {
        Font::name(self)
    }

    fn bit(self) -> u32 {
        self as u32
    }
}

impl Choice for Symbology {
    const ALL: &'static [Self] = &Symbology::ALL;

    fn name(self) -> &'static str {
        Symbology::name(self)
    }

    fn bit(self) -> u32 {
        self as u32
    }
}

impl Language {
    /// The name as it is written in a message.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Language::EscPos => "ESC/POS",
            Language::Star => "Star",
        }
    }
}

impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Language {
    type Err = SetupError;

    fn from_str(name: &str) -> Result<Self, SetupError> {
        Self::named(name)
            .map_err(|cause| SetupError::invalid_option(format!("the language {cause}")))
    }
}

/// A set of the values of `T`, as one bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ChoiceSet<T>(u32, PhantomData<T>);

impl<T: Choice> ChoiceSet<T> {
    pub const EMPTY: Self = Self(0, PhantomData);
    pub const FULL: Self = Self(u32::MAX, PhantomData);

    pub fn has(self, choice: T) -> bool {
        self.0 >> choice.bit() & 1 == 1
    }

    pub fn with(self, choice: T) -> Self {
        Self(self.0 | 1 << choice.bit(), PhantomData)
    }

    pub fn iter(self) -> impl Iterator<Item = T> {
        T::ALL
            .iter()
            .copied()
            .filter(move |&choice| self.has(choice))
    }
}
