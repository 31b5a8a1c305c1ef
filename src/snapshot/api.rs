//! Snapshot tests from code.

use std::borrow::Borrow;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::check::{Check, MismatchMode, PrintedJob};
use super::environment::{is_ci, is_switched_on};
use super::format::SnapshotOrigin;
use super::outcome::{SnapshotError, SnapshotOutcome, SnapshotStatus};
use super::store::{FOLDER_NAME, SnapshotFiles};
use crate::config::{ConfigFile, UserSettings, parse_image_number, parse_pattern};
use crate::files::{FileSystem, Files, folder_of};
use crate::message::error::SetupError;
use crate::message::escape;
use crate::options::Options;
use crate::options::form::InputForm;
use crate::paper::Rect;
use crate::printing::render;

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
    images: Vec<u32>,
    is_strict: Option<bool>,
    should_update: bool,
    should_upgrade: bool,
    /// `None` leaves it to the environment.
    is_ci: Option<bool>,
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
            images: Vec::new(),
            is_strict: None,
            should_update: is_switched_on("TEAROFF_UPDATE"),
            should_upgrade: is_switched_on("TEAROFF_UPGRADE"),
            is_ci: None,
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
    /// symbol whose data does. A group named `hide` narrows a mask to that part of its match.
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

    /// Adds pictures to hide, wherever they lie and whatever their size. The first in a job is 1.
    pub fn mask_images(mut self, numbers: impl IntoIterator<Item = u32>) -> Self {
        self.images.extend(numbers);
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

    /// Whether to rewrite a snapshot that passes in the latest format, and in the typeface that a
    /// new one would have. By default, whether `TEAROFF_UPGRADE=1`.
    pub fn upgrade(mut self, upgrades: bool) -> Self {
        self.should_upgrade = upgrades;
        self
    }

    /// Whether a failure leaves no pending files. By default, whether `CI` or `GITHUB_ACTIONS` is
    /// set.
    pub fn ci(mut self, is_ci: bool) -> Self {
        self.is_ci = Some(is_ci);
        self
    }

    /// Prints the raw bytes of a job, and compares the receipt with the snapshot.
    ///
    /// If it writes the snapshot, it says what changed on standard error.
    pub fn check(&self, bytes: impl AsRef<[u8]>) -> Result<(), SnapshotError> {
        let outcome = self.run(bytes)?;
        let mut message = outcome.message;
        for mask in &outcome.unmatched_masks {
            let label = escape::controls(&self.name);
            message += &format!("{label}: note: {mask} matched nothing in this receipt\n");
        }
        match outcome.status {
            SnapshotStatus::Failed => return Err(SnapshotError::mismatch(&message)),
            // The test harness shows this only if the test fails, or with `--nocapture`.
            SnapshotStatus::Passed => eprint!("{message}"),
            // Writing to the stream itself gets past the harness, which would hide what changed.
            _ => _ = io::stderr().write_all(message.as_bytes()),
        }
        Ok(())
    }

    /// Like [`Self::check`], for a test runner that does its own reporting. It prints nothing, and
    /// is an error only if the check could not be made.
    pub fn run(&self, bytes: impl AsRef<[u8]>) -> Result<SnapshotOutcome, SnapshotError> {
        self.run_with(Files::Disk, bytes.as_ref())
    }

    /// Like [`Self::run`], but the snapshot, `tearoff.toml` and the files that it names are read
    /// and written through `files`. It needs no disk, thread or clock.
    ///
    /// ```
    /// use std::{cell::RefCell, collections::HashMap, io, path::{Path, PathBuf}};
    /// use tearoff::{FileSystem, Snapshot, SnapshotStatus};
    ///
    /// #[derive(Default)]
    /// struct Memory(RefCell<HashMap<PathBuf, Vec<u8>>>);
    ///
    /// impl FileSystem for Memory {
    ///     fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
    ///         self.0.borrow().get(path).cloned().ok_or(io::ErrorKind::NotFound.into())
    ///     }
    ///     fn write(&self, path: &Path, contents: &[u8]) -> io::Result<()> {
    ///         self.0.borrow_mut().insert(path.into(), contents.into());
    ///         Ok(())
    ///     }
    ///     fn remove(&self, path: &Path) -> io::Result<()> {
    ///         self.0.borrow_mut().remove(path);
    ///         Ok(())
    ///     }
    /// }
    ///
    /// let files = Memory::default();
    /// files.write("/shop/tearoff.toml".as_ref(), br"masks = ['\d+']")?;
    /// let sale = Snapshot::new("/shop/snapshots", "sale").update(true).ci(false);
    /// assert_eq!(sale.run_in(&files, "Order 99\n")?.status, SnapshotStatus::Created);
    /// assert_eq!(sale.run_in(&files, "Order 100\n")?.status, SnapshotStatus::Passed);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn run_in(
        &self,
        files: &dyn FileSystem,
        bytes: impl AsRef<[u8]>,
    ) -> Result<SnapshotOutcome, SnapshotError> {
        self.run_with(Files::Given(files), bytes.as_ref())
    }

    fn run_with(&self, files: Files<'_>, job: &[u8]) -> Result<SnapshotOutcome, SnapshotError> {
        let not_checked = |cause: SetupError| SnapshotError::not_checked(&cause.to_string());
        let snapshot_files = SnapshotFiles::new(files, self.folder.clone(), self.name.as_ref())
            .map_err(not_checked)?;
        let settings = self.settings(files).map_err(not_checked)?;
        let configured_options = settings.printer.options(files).map_err(not_checked)?;
        let options = self.options.clone().or(configured_options);

        let label = escape::controls(&self.name);
        let print = |typeface| {
            let receipt = render(job, &options.clone().typeface(typeface));
            Ok(PrintedJob {
                receipt,
                job: job.into(),
                item_limit: options.resolved_limits().items,
                input: InputForm::Raw,
            })
        };
        let check = Check {
            label: &label,
            print: &print,
            typeface: options.typeface,
            files: &snapshot_files,
            masks: &settings.masks,
            is_strict: settings.is_strict == Some(true),
            origin: SnapshotOrigin::Code,
            digest: &|| Ok(None),
            mode: MismatchMode::new(self.should_update, self.is_ci.unwrap_or_else(is_ci)),
            should_upgrade: self.should_upgrade,
        };
        SnapshotOutcome::of(check.run(), &label)
    }

    /// The settings of the nearest `tearoff.toml`, with this snapshot's masks and strictness added.
    fn settings(&self, files: Files<'_>) -> Result<UserSettings, SetupError> {
        // The snapshot has the settings that a dump would have if it lay beside `snapshots/`.
        let dump_folder = files.real_folder(folder_of(&self.folder));
        let nearest = ConfigFile::nearest_settings(files, &dump_folder, self.name.as_ref())?;
        let mut settings = nearest.map(|(_, settings)| settings).unwrap_or_default();

        for pattern in &self.patterns {
            settings.masks.patterns.push(parse_pattern(pattern)?);
        }
        settings.masks.rects.extend(&self.rects);
        for number in &self.images {
            settings
                .masks
                .images
                .push(parse_image_number(&number.to_string())?);
        }
        settings.is_strict = self.is_strict.or(settings.is_strict);
        Ok(settings)
    }
}
