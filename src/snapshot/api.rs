//! Snapshot tests from code.

use std::borrow::Borrow;
use std::fmt;
use std::path::{Path, PathBuf};

use super::check::{Check, Verdict, diagnostic_lines};
use super::config::{Config, real_folder};
use super::format::Origin;
use super::inert;
use super::mask::{Masks, parse_pattern};
use super::mode::{Mode, is_set};
use super::settings::Settings;
use super::store::{FOLDER_NAME, Store};
use crate::emulator::render;
use crate::message::error::SetupError;
use crate::options::Options;
use crate::paper::Rect;

/// Asserts that a job prints what `snapshots/NAME.png` and `NAME.txt`, beside the calling source file, hold.
///
/// A failure says what changed and leaves a picture of it. `tearoff accept`, or running the test with
/// `TEAROFF_UPDATE=1`, takes the new receipt. After the bytes, any method of [`Snapshot`] may follow as
/// `method = value`.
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
            $crate::Snapshot::beside_source(::core::env!("CARGO_MANIFEST_DIR"), ::core::file!(), &$name)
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
    updates: bool,
}

impl Snapshot {
    /// The snapshot whose files are `NAME.png` and `NAME.txt` in `folder`. `tearoff accept` looks in folders
    /// called `snapshots`. The name must be a plain file name.
    pub fn new(folder: impl Into<PathBuf>, name: impl AsRef<str>) -> Self {
        Self {
            folder: folder.into(),
            name: name.as_ref().into(),
            options: Options::new(),
            patterns: Vec::new(),
            rects: Vec::new(),
            is_strict: None,
            updates: is_set("TEAROFF_UPDATE"),
        }
    }

    /// For the macro. `source_file` is relative to the workspace, which is the package's folder or one above it.
    #[doc(hidden)]
    pub fn beside_source(package_folder: &str, source_file: &str, name: impl AsRef<str>) -> Self {
        let package = Path::new(package_folder);
        let source = package
            .ancestors()
            .map(|root| root.join(source_file))
            .find(|path| path.is_file());
        Self::new(
            source
                .unwrap_or_else(|| package.join(source_file))
                .with_file_name(FOLDER_NAME),
            name,
        )
    }

    /// How the printer is set up. What these options set wins over `tearoff.toml`.
    pub fn options(mut self, options: impl Borrow<Options>) -> Self {
        self.options = options.borrow().clone();
        self
    }

    /// Adds regular expressions. The characters of a line that match one are hidden, as is a symbol whose data does.
    pub fn masks(mut self, patterns: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.patterns.extend(
            patterns
                .into_iter()
                .map(|pattern| pattern.as_ref().to_owned()),
        );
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

    /// Whether to replace a snapshot that differs, instead of failing. By default, whether `TEAROFF_UPDATE=1`.
    pub fn update(mut self, updates: bool) -> Self {
        self.updates = updates;
        self
    }

    /// Prints the raw bytes of a job, and compares the receipt with the snapshot.
    pub fn check(&self, bytes: impl AsRef<[u8]>) -> Result<(), SnapshotError> {
        let unusable = |message: String| SnapshotError {
            message: inert::in_log(&message),
            is_mismatch: false,
        };
        let (store, settings, options) = self
            .prepare()
            .map_err(|cause| unusable(cause.to_string()))?;
        let (label, receipt) = (
            &crate::message::escape::controls(&self.name),
            render(bytes.as_ref(), &options),
        );
        let diagnostics = diagnostic_lines(&receipt, label);
        let check = Check {
            label,
            store: &store,
            settings: &settings,
            origin: Origin::Code,
            mode: Mode::new(self.updates),
        };
        match check.run(receipt) {
            Ok(Verdict::Passed | Verdict::Updated) => Ok(()),
            Ok(Verdict::Failed(failure)) => {
                let message = format!(
                    "{label}: {}\n{diagnostics}{}",
                    failure.headline, failure.details
                );
                Err(SnapshotError {
                    is_mismatch: true,
                    ..unusable(message)
                })
            }
            Err(cause) => Err(unusable(format!("{cause}\n{diagnostics}"))),
        }
    }

    fn prepare(&self) -> Result<(Store, Settings, Options), SetupError> {
        let store = Store::new(self.folder.clone(), self.name.as_ref())?;
        // Where a dump of this name would lie.
        let home = real_folder(self.folder.parent().unwrap_or(&self.folder));
        let config = Config::find(&home)
            .map_or_else(|| Ok(Config::default()), |path| Config::load(&path))?;
        let mut settings = config.settings(&config.sections_for(&home.join(&self.name)))?;
        let patterns = self
            .patterns
            .iter()
            .map(|pattern| parse_pattern(pattern))
            .collect::<Result<_, _>>()?;
        settings.masks.extend(&Masks {
            patterns,
            rects: self.rects.clone(),
        });
        settings.is_strict = self.is_strict.unwrap_or(settings.is_strict);
        let options = self.options.clone().or(settings.setup.options()?);
        Ok((store, settings, options))
    }
}

/// Why a [`Snapshot`] check did not pass. It displays as the whole explanation, over several lines.
#[derive(Clone, PartialEq, Eq)]
pub struct SnapshotError {
    message: String,
    is_mismatch: bool,
}

impl SnapshotError {
    /// Whether the check ran and failed. If not, it could not be made: a bad mask, name or `tearoff.toml`,
    /// a file that cannot be written, or a job stopped by a limit.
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
