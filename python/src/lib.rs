//! The native half of the Python package. `tearoff/_native.pyi` has its types, and `tearoff/*.py` its public face.

use pyo3::prelude::*;

#[pymodule]
mod _native {
    use std::ffi::OsString;
    use std::fmt::Display;
    use std::path::PathBuf;

    use pyo3::exceptions::PyValueError;
    use pyo3::prelude::*;
    use tearoff::{Options, PngOptions, Rect, Snapshot};

    /// The command line's flags by name, with their values.
    type Named = Vec<(String, String)>;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    fn refused(cause: impl Display) -> PyErr {
        PyValueError::new_err(cause.to_string())
    }

    #[pyclass(frozen)]
    struct Rendered {
        receipt: tearoff::Receipt,
        /// The same with nothing in it, to hold one sheet at a time.
        empty: tearoff::Receipt,
    }

    #[pymethods]
    impl Rendered {
        #[new]
        fn new(py: Python<'_>, dump: &[u8], form: &str, options: Named) -> PyResult<Self> {
            py.detach(|| {
                let job =
                    tearoff::decode_dump(dump, form.parse().map_err(refused)?).map_err(refused)?;
                let options = Options::from_named(options).map_err(refused)?;
                Ok(Self {
                    receipt: tearoff::render(&job, &options),
                    empty: tearoff::render(b"", &options),
                })
            })
        }

        fn text(&self) -> String {
            self.receipt.text()
        }

        fn json(&self) -> String {
            self.receipt.json()
        }

        fn png(
            &self,
            py: Python<'_>,
            sheet: Option<usize>,
            scale: u32,
            paper: bool,
        ) -> PyResult<Vec<u8>> {
            let alone = sheet.map(|index| {
                let mut alone = self.empty.clone();
                alone.sheets.extend(self.receipt.sheets.get(index).cloned());
                alone
            });
            let (receipt, options) = (
                alone.as_ref().unwrap_or(&self.receipt),
                PngOptions::new().scale(scale).paper(paper),
            );
            let mut png = Vec::new();
            py.detach(|| receipt.write_png(&mut png, &options))
                .map_err(refused)?;
            Ok(png)
        }

        fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
            py.detach(|| self.receipt.save(&path)).map_err(|cause| {
                let message = format!("{}: {cause}", path.display());
                match cause.kind() {
                    std::io::ErrorKind::InvalidInput => refused(message),
                    kind => std::io::Error::new(kind, message).into(),
                }
            })
        }
    }

    /// Returns what differs, if anything does.
    #[pyfunction]
    fn check_snapshot(
        job: &[u8],
        location: (PathBuf, String),
        options: Named,
        masks: (Vec<String>, Vec<[u32; 4]>),
        strict: Option<bool>,
        update: bool,
    ) -> PyResult<Option<String>> {
        let mut snapshot = Snapshot::new(location.0, location.1)
            .options(Options::from_named(options).map_err(refused)?)
            .masks(masks.0)
            .mask_rects(
                masks
                    .1
                    .into_iter()
                    .map(|[x, y, width, height]| Rect::new(x, y, width, height)),
            );
        if let Some(strict) = strict {
            snapshot = snapshot.strict(strict);
        }
        // Left alone, it follows TEAROFF_UPDATE.
        if update {
            snapshot = snapshot.update(true);
        }
        match snapshot.check(job) {
            Ok(()) => Ok(None),
            Err(failure) if failure.is_mismatch() => Ok(Some(failure.to_string())),
            Err(cause) => Err(refused(cause)),
        }
    }

    #[pyfunction]
    fn run_command_line(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| tearoff::run_command_line(arguments))
    }
}
