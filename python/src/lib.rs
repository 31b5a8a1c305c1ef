//! The native half of the Python package. Its types are declared in `tearoff/_native.pyi`, and the
//! public API that wraps it is in `tearoff/*.py`.

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::fmt::Display;
    use std::path::PathBuf;

    use pyo3::exceptions::PyValueError;
    use pyo3::prelude::*;
    use tearoff::{Options, PngOptions, Rect, Snapshot, SnapshotStatus};

    /// The command line's flags by name, with their values.
    type NamedOptions = Vec<(String, String)>;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    const NO_PAPER: &str = "the job fed no paper, so there is no picture";

    fn value_error(cause: impl Display) -> PyErr {
        PyValueError::new_err(cause.to_string())
    }

    #[pyclass(frozen)]
    struct Rendered {
        receipt: tearoff::Receipt,
    }

    #[pymethods]
    impl Rendered {
        #[new]
        fn new(
            py: Python<'_>,
            dump: &[u8],
            form: Option<&str>,
            options: NamedOptions,
        ) -> PyResult<Self> {
            py.detach(|| {
                let options = Options::from_named(options).map_err(value_error)?;
                let receipt = match form.map(str::parse).transpose().map_err(value_error)? {
                    Some(form) => {
                        tearoff::render_dump(dump, form, &options).map_err(value_error)?
                    }
                    None => tearoff::render(dump, &options),
                };
                Ok(Self { receipt })
            })
        }

        fn text(&self) -> String {
            self.receipt.text()
        }

        fn json(&self) -> String {
            self.receipt.json()
        }

        /// The picture of the sheet with this index, or of the whole receipt.
        fn png(
            &self,
            py: Python<'_>,
            sheet: Option<usize>,
            scale: u32,
            paper: bool,
        ) -> PyResult<Vec<u8>> {
            let options = PngOptions::new().scale(scale).paper(paper);
            let mut png = Vec::new();
            let written = match sheet {
                Some(index) => {
                    let Some(sheet) = self.receipt.sheets.get(index) else {
                        return Err(value_error(format!("the receipt has no sheet {index}")));
                    };
                    py.detach(|| sheet.write_png(&mut png, &options))
                }
                None => py.detach(|| self.receipt.write_png(&mut png, &options)),
            };
            written.map_err(value_error)?;
            Ok(png)
        }

        fn pdf(&self, py: Python<'_>) -> PyResult<Vec<u8>> {
            py.detach(|| self.receipt.pdf())
                .ok_or_else(|| value_error(NO_PAPER))
        }

        fn svg(&self, py: Python<'_>) -> PyResult<String> {
            py.detach(|| self.receipt.svg())
                .ok_or_else(|| value_error(NO_PAPER))
        }

        fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
            py.detach(|| self.receipt.save(&path)).map_err(|cause| {
                let message = format!("{}: {cause}", path.display());
                match cause.kind() {
                    std::io::ErrorKind::InvalidInput => value_error(message),
                    kind => std::io::Error::new(kind, message).into(),
                }
            })
        }
    }

    /// Where a snapshot is kept, and how to check it. `pytest_plugin.py` has the Python class.
    #[derive(FromPyObject)]
    struct SnapshotSettings {
        folder: PathBuf,
        name: String,
        masks: Vec<String>,
        mask_rects: Vec<[u32; 4]>,
        mask_images: Vec<u32>,
        strict: Option<bool>,
        update: bool,
        upgrade: bool,
    }

    #[pyclass(frozen, get_all)]
    struct SnapshotOutcome {
        has_failed: bool,
        message: String,
        matched_masks: Vec<String>,
        unmatched_masks: Vec<String>,
    }

    /// Compares a job with its snapshot.
    #[pyfunction]
    fn check_snapshot(
        job: &[u8],
        settings: SnapshotSettings,
        options: NamedOptions,
    ) -> PyResult<SnapshotOutcome> {
        let options = Options::from_named(options).map_err(value_error)?;
        let mask_rects = settings
            .mask_rects
            .into_iter()
            .map(|[x, y, width, height]| Rect::new(x, y, width, height));
        let mut snapshot = Snapshot::new(settings.folder, settings.name)
            .options(options)
            .masks(settings.masks)
            .mask_rects(mask_rects)
            .mask_images(settings.mask_images);
        if let Some(strict) = settings.strict {
            snapshot = snapshot.strict(strict);
        }
        // Without these calls the snapshot follows the environment, so `false` is not passed on.
        if settings.update {
            snapshot = snapshot.update(true);
        }
        if settings.upgrade {
            snapshot = snapshot.upgrade(true);
        }
        let outcome = snapshot.run(job).map_err(value_error)?;
        Ok(SnapshotOutcome {
            has_failed: outcome.status == SnapshotStatus::Failed,
            message: outcome.message,
            matched_masks: outcome.matched_masks,
            unmatched_masks: outcome.unmatched_masks,
        })
    }

    #[pyfunction]
    fn run_command_line(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| tearoff::run_command_line(arguments))
    }
}
