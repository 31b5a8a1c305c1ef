//! Snapshot tests from code.

use std::borrow::Borrow;
use std::fmt;
use std::path::{Path, PathBuf};

use super::capture::with_stored_typeface;
use super::check::{Check, Verdict, diagnostic_lines};
use super::environment::{Mode, escape_for_log, is_switched_on};
use super::format::Origin;
use super::store::{FOLDER_NAME, SnapshotFiles};
use crate::config::{ConfigFile, Settings, parse_pattern};
use crate::emulator::render;
use crate::files::{folder_of, real_folder};
use crate::message::error::SetupError;
use crate::message::escape;
use crate::options::Options;
use crate::paper::Rect;

/// Asserts that a job prints what `snapshots/NAME.png` and `NAME.txt`, beside the calling source
/// file, hold.
///
/// A failure says what changed and leaves a picture of it. `tearoff accept`, or running the test
/// with `TEAROFF_UPDATE=1`, takes the new receipt. After the bytes, any method of [`Snapshot`] may
/// follow as `method = value`.
///
/// ```standalone_crate
/// use tearoff::{Options, assert_receipt_snapshot};
///
/// assert_receipt_snapshot!("tea", b"Tea\t2.40\n");
/// assert_receipt_snapshot!(
///     "order",
///     format!("Order {:07}\n", std::process::id() % 10_000_000),
///     options = Options::new().width(384)?,
///     masks = [r"\d{7}"],
/// );
/// # Ok::<(), tearoff::SetupError>(())
/// ```
#[macro_export]
macro_rules! assert_receipt_snapshot {
    ($name:expr, $bytes:expr $(, $method:ident = $value:expr)* $(,)?) => {
        if let ::core::result::Result::Err(failure) =
            $crate::Snapshot::beside_source(
                ::core::env!("CARGO_MANIFEST_DIR"),
                ::core::file!(),
                &$name,
            )
            $(.$method($value))*
            .check(&$bytes)
        {
            ::core::panic!("{}", failure);
        }
    };
}

/// A snapshot test that returns its failure: what [`assert_receipt_snapshot!`] is made of.
///
/// It uses the same files as `tearoff test`, and the nearest `tearoff.toml` above its folder.
///
/// ```
/// # let temporary = tempfile::tempdir()?;
/// # let folder = temporary.path().join("snapshots");
/// let sale = tearoff::Snapshot::new(folder, "sale").masks([r"\d\d:\d\d"]);
/// sale.clone().update(true).check(b"09:41\nTotal 4.20\n")?;
///
/// let sale = sale.update(false);
/// sale.check(b"17:05\nTotal 4.20\n")?;
/// let failure = sale.check(b"17:05\n Total 4.20\n").unwrap_err();
/// assert!(failure.to_string().contains("'Total 4.20' moved 12 dots right"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Snapshot {
    folder: PathBuf,
    name: String,
    options: Options,
    patterns: Vec<String>,
    rects: Vec<Rect>,
    is_strict: Option<bool>,
    should_update: bool,
}

impl Snapshot {
    /// The snapshot whose files are `NAME.png` and `NAME.txt` in `folder`. `tearoff accept` looks
    /// in folders called `snapshots`. The name must be a plain file name.
    pub fn new(folder: impl Into<PathBuf>, name: impl AsRef<str>) -> Self {
        Self {
            folder: folder.into(),
            name: name.as_ref().into(),
            options: Options::new(),
            patterns: Vec::new(),
            rects: Vec::new(),
            is_strict: None,
            should_update: is_switched_on("TEAROFF_UPDATE"),
        }
    }

    /// For the macro. `source_file` is relative to the workspace, which is the package's folder or
    /// one above it.
    #[doc(hidden)]
    pub fn beside_source(package_folder: &str, source_file: &str, name: impl AsRef<str>) -> Self {
        let package = Path::new(package_folder);
        let source = package
            .ancestors()
            .map(|root| root.join(source_file))
            .find(|path| path.is_file())
            .unwrap_or_else(|| package.join(source_file));
        Self::new(source.with_file_name(FOLDER_NAME), name)
    }

    /// How the printer is set up. What these options set wins over `tearoff.toml`.
    pub fn options(mut self, options: impl Borrow<Options>) -> Self {
        self.options = options.borrow().clone();
        self
    }

    /// Adds regular expressions. The characters of a line that match one are hidden, as is a
    /// symbol whose data does.
    pub fn masks(mut self, patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        for pattern in patterns {
            self.patterns.push(pattern.as_ref().to_owned());
        }
        self
    }

    /// Adds boxes of the picture to hide, for jobs that send their text as an image.
    pub fn mask_rects(mut self, rects: impl IntoIterator<Item = Rect>) -> Self {
        self.rects.extend(rects);
        self
    }

    /// Whether a warning about the job is a failure.
    pub fn strict(mut self, is_strict: bool) -> Self {
        self.is_strict = Some(is_strict);
        self
    }

    /// Whether to replace a snapshot that differs, instead of failing. By default, whether
    /// `TEAROFF_UPDATE=1`.
    pub fn update(mut self, updates: bool) -> Self {
        self.should_update = updates;
        self
    }

    /// Prints the raw bytes of a job, and compares the receipt with the snapshot.
    pub fn check(&self, bytes: impl AsRef<[u8]>) -> Result<(), SnapshotError> {
        let not_checked = |cause: SetupError| SnapshotError::not_checked(&cause.to_string());
        let files =
            SnapshotFiles::new(self.folder.clone(), self.name.as_ref()).map_err(not_checked)?;
        let settings = self.settings().map_err(not_checked)?;
        let configured_options = settings.printer.options().map_err(not_checked)?;

        let options = self.options.clone().or(configured_options);
        let receipt = render(bytes.as_ref(), &with_stored_typeface(options));
        let label = escape::controls(&self.name);
        let diagnostics = diagnostic_lines(&receipt, &label);
        let check = Check {
            label: &label,
            files: &files,
            masks: &settings.masks,
            is_strict: settings.is_strict,
            origin: Origin::Code,
            mode: Mode::new(self.should_update),
        };
        match check.run(receipt) {
            Ok(Verdict::Passed | Verdict::Updated) => Ok(()),
            Ok(Verdict::Failed(failure)) => Err(SnapshotError::mismatch(&format!(
                "{label}: {}\n{diagnostics}{}",
                failure.headline, failure.details
            ))),
            Err(cause) => Err(SnapshotError::not_checked(&format!(
                "{cause}\n{diagnostics}"
            ))),
        }
    }

    /// The settings of the nearest `tearoff.toml`, with this snapshot's masks and strictness added.
    fn settings(&self) -> Result<Settings, SetupError> {
        // The snapshot has the settings that a dump would have if it lay beside `snapshots/`.
        let dump_folder = real_folder(folder_of(&self.folder));
        let config = match ConfigFile::find(&dump_folder) {
            Some(path) => ConfigFile::load(&path)?,
            None => ConfigFile::default(),
        };
        let mut settings = config.settings(&config.sections_for(&dump_folder.join(&self.name)))?;

        for pattern in &self.patterns {
            settings.masks.patterns.push(parse_pattern(pattern)?);
        }
        settings.masks.rects.extend(&self.rects);
        if let Some(is_strict) = self.is_strict {
            settings.is_strict = is_strict;
        }
        Ok(settings)
    }
}

/// Why a [`Snapshot`] check did not pass. It displays as the whole explanation, over several
/// lines.
#[derive(Clone, PartialEq, Eq)]
pub struct SnapshotError {
    message: String,
    is_mismatch: bool,
}

impl SnapshotError {
    fn mismatch(message: &str) -> Self {
        Self {
            message: escape_for_log(message),
            is_mismatch: true,
        }
    }

    fn not_checked(message: &str) -> Self {
        Self {
            message: escape_for_log(message),
            is_mismatch: false,
        }
    }

    /// Whether the check ran and failed. If not, it could not be made: a bad mask, name or
    /// `tearoff.toml`, a file that cannot be written, or a job stopped by a limit.
    pub fn is_mismatch(&self) -> bool {
        self.is_mismatch
    }
}

impl fmt::Display for SnapshotError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message.trim_end())
    }
}

/// The same as it displays, so that `unwrap` and `?` in a test stay readable.
impl fmt::Debug for SnapshotError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for SnapshotError {}
