//! How to set the printer up for a job.

pub(crate) mod form;
pub(crate) mod limits;
pub(crate) mod width;

use std::collections::BTreeMap;
use std::sync::Arc;

use crate::memory::{ImageKey, NvMemory};
use crate::message::error::{SetupError, unknown};
use crate::message::escape::quote;
#[cfg(feature = "snapshot")]
use crate::options::form::InputForm;
use crate::options::limits::{Limit, Limits};
use crate::options::width::Width;
use crate::paper::Bitmap;
use crate::profile::{CommandSet, Language, Profile};
use crate::receipt::diagnostic::{Code, Severity};
use crate::text::{CodePage, FallbackFont, Multibyte, Typeface};

/// The printer to emulate, and how it stands when the job begins.
///
/// ```
/// use tearoff::{Options, Profile};
///
/// let options = Options::new()
///     .printer(Profile::builtin("generic-58")?)
///     .code_page("cp1252")?
///     .flush(true);
/// assert_eq!(tearoff::render(b"Caf\xe9", &options).text(), "Café\n");
/// # Ok::<(), tearoff::SetupError>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options {
    // `None` says nothing, which leaves an option to `tearoff.toml` or to its default.
    pub(crate) profile: Option<Profile>,
    pub(crate) width: Option<Width>,
    /// `Some(None)` is `auto`, here and for the language.
    pub(crate) multibyte: Option<Option<Multibyte>>,
    pub(crate) language: Option<Option<Language>>,
    pub(crate) code_page: Option<CodePage>,
    /// How the command line and the server read a dump.
    #[cfg(feature = "snapshot")]
    pub(crate) input: Option<InputForm>,
    pub(crate) flush: Option<bool>,
    pub(crate) cutter_gap: Option<bool>,
    /// Whether someone can press the feed button, so that `GS ^` may wait for that.
    pub(crate) is_attended: bool,
    pub(crate) nv_memory: Option<NvMemory>,
    pub(crate) logos: BTreeMap<ImageKey, Arc<Bitmap>>,
    pub(crate) typeface: Option<Typeface>,
    pub(crate) fallback_font: Option<FallbackFont>,
    pub(crate) allowed: Vec<Code>,
    pub(crate) limits: BTreeMap<Limit, u64>,
}

impl Options {
    /// The `generic-80` printer, with the language and any multi-byte set found from the job.
    pub fn new() -> Self {
        Self::default()
    }

    /// The printer model.
    pub fn printer(mut self, profile: Profile) -> Self {
        self.profile = Some(profile);
        self
    }

    /// A printable width other than the model's, from 8 to 4096 dots.
    pub fn width(mut self, dots: u32) -> Result<Self, SetupError> {
        self.width = Some(Width::of_dots(dots)?);
        Ok(self)
    }

    /// The job's language, so that it need not be detected.
    pub fn language(mut self, language: Language) -> Self {
        self.language = Some(Some(language));
        self
    }

    /// The code page that the printer starts in and returns to when initialised, such as `cp850`.
    pub fn code_page(mut self, name: &str) -> Result<Self, SetupError> {
        if let Ok(set) = name.parse::<Multibyte>() {
            return Err(SetupError::invalid_option(format!(
                "{} is a multi-byte set, not a code page; give --multibyte {set} instead",
                quote(name)
            )));
        }
        let Some(page) = CodePage::by_name(name) else {
            let cause = unknown(name, CodePage::all().map(|page| page.name()));
            return Err(SetupError::invalid_option(format!("the code page {cause}")));
        };
        self.code_page = Some(page);
        Ok(self)
    }

    /// The multi-byte character set of the model, which then starts with it switched on.
    pub fn multibyte(mut self, set: Multibyte) -> Self {
        self.multibyte = Some(Some(set));
        self
    }

    /// Whether to print what is still waiting when the job ends. A real printer does not.
    pub fn flush(mut self, flush: bool) -> Self {
        self.flush = Some(flush);
        self
    }

    /// Whether cuts fall at the blade, some way above the print head, as on a real printer.
    pub fn cutter_gap(mut self, cutter_gap: bool) -> Self {
        self.cutter_gap = Some(cutter_gap);
        self
    }

    /// What the printer's non-volatile memory holds at the start.
    pub fn nv_memory(mut self, memory: NvMemory) -> Self {
        self.nv_memory = Some(memory);
        self
    }

    /// A PNG picture to print when the job calls a stored logo that it never defined.
    ///
    /// `key` is a logo number such as `1`, or a graphic's two characters such as `A1`, or their
    /// codes as `32,32`, or `downloaded` for the image of `GS /`.
    pub fn logo(mut self, key: &str, png: &[u8]) -> Result<Self, SetupError> {
        const LARGEST_DOTS: u32 = 8192;
        let keys = ImageKey::readings(key);
        if keys.is_empty() {
            let advice = "give a number from 1 to 255, two characters, two character codes \
                          such as 32,32, or downloaded";
            return Err(SetupError::invalid_option(format!(
                "{} is not a logo key; {advice}",
                quote(key)
            )));
        }
        let logo = Arc::new(crate::png::read_ink(png).map_err(SetupError::invalid_data)?);
        if logo.width().max(logo.height()) > LARGEST_DOTS {
            let size = format!("{}x{}", logo.width(), logo.height());
            return Err(SetupError::invalid_data(format!(
                "the logo is {size}; no printer stores over {LARGEST_DOTS} dots a side"
            )));
        }
        for key in keys {
            self.logos.insert(key, Arc::clone(&logo));
        }
        Ok(self)
    }

    /// The shapes of the letters. The default is [`Typeface::Thermal`].
    pub fn typeface(mut self, typeface: Typeface) -> Self {
        self.typeface = Some(typeface);
        self
    }

    /// The bytes of a TrueType, OpenType or OTB font to take glyphs from where tearoff has none.
    pub fn fallback_font(mut self, font: Vec<u8>) -> Result<Self, SetupError> {
        self.fallback_font =
            Some(FallbackFont::from_bytes(font).map_err(SetupError::invalid_data)?);
        Ok(self)
    }

    /// Silences the notes or warnings with this code.
    pub fn allow(mut self, code: &str) -> Result<Self, SetupError> {
        let allowable = Code::ALL
            .iter()
            .copied()
            .filter(|code| code.severity() != Severity::Error);
        let Some(found) = allowable.clone().find(|known| known.name() == code) else {
            let names: Vec<_> = allowable.map(Code::name).collect();
            return Err(SetupError::invalid_option(format!(
                "{} is not a code that can be allowed; choose from {}",
                quote(code),
                names.join(", ")
            )));
        };
        self.allowed.push(found);
        Ok(self)
    }

    /// How large the job may grow. A limit that has its default value is left to `tearoff.toml`.
    pub fn limits(mut self, limits: Limits) -> Self {
        let values = Limit::ALL.map(|limit| (limit, limits.value(limit)));
        self.limits = BTreeMap::from(values);
        self.limits
            .retain(|&limit, value| *value != Limits::default().value(limit));
        self
    }

    #[cfg(feature = "snapshot")]
    pub(crate) fn input(mut self, form: InputForm) -> Self {
        self.input = Some(form);
        self
    }

    /// These options, and those of `base` wherever these say nothing. Lists are added together.
    ///
    /// This is the one merge: of flags, sections of `tearoff.toml`, requests and library calls.
    #[cfg(feature = "snapshot")]
    pub(crate) fn or(self, base: Self) -> Self {
        Self {
            profile: self.profile.or(base.profile),
            width: self.width.or(base.width),
            multibyte: self.multibyte.or(base.multibyte),
            code_page: self.code_page.or(base.code_page),
            language: self.language.or(base.language),
            input: self.input.or(base.input),
            flush: self.flush.or(base.flush),
            cutter_gap: self.cutter_gap.or(base.cutter_gap),
            is_attended: self.is_attended || base.is_attended,
            nv_memory: self.nv_memory.or(base.nv_memory),
            logos: base.logos.into_iter().chain(self.logos).collect(),
            typeface: self.typeface.or(base.typeface),
            fallback_font: self.fallback_font.or(base.fallback_font),
            allowed: [base.allowed, self.allowed].concat(),
            limits: base.limits.into_iter().chain(self.limits).collect(),
        }
    }

    pub(crate) fn resolved_limits(&self) -> Limits {
        let mut limits = Limits::default();
        for (&limit, &value) in &self.limits {
            *limits.value_mut(limit) = value;
        }
        limits
    }

    /// The model, with the options that change it applied.
    pub(crate) fn resolved_profile(&self) -> Profile {
        let mut profile = self.profile.clone().unwrap_or_default();
        if let Some(width) = self.width {
            profile.width_dots = width.dots(profile.dpi);
        }
        profile.code_page = self.code_page.unwrap_or(profile.code_page);
        profile.multibyte = self.multibyte.flatten().or(profile.multibyte);
        if profile.multibyte.is_some() {
            profile.commands = profile.commands.with(CommandSet::Kanji);
        }
        profile
    }
}
