//! The printer's flags as a `tearoff.toml`, so that `tearoff test` draws saved jobs the same way.

use std::path::Path;

use serde_json::{Value, json};

use crate::config::PrinterSettings;
use crate::options::width::Width;

/// Empty if the printer is the default one.
pub(super) fn test_settings(setup: &PrinterSettings) -> String {
    let absolute = |path: &Path| {
        std::path::absolute(path)
            .unwrap_or_else(|_| path.into())
            .to_string_lossy()
            .into_owned()
    };
    let printer = |name: &Path| {
        if name.is_file() {
            absolute(name)
        } else {
            name.to_string_lossy().into_owned()
        }
    };
    let width = |width: Width| match width {
        Width::Dots(dots) => json!(dots),
        roll => json!(roll.to_string()),
    };
    let logos = setup.logo.iter().filter_map(|logo| logo.split_once('='));
    let settings = [
        ("printer", json!(setup.printer.as_deref().map(printer))),
        ("width", json!(setup.width.map(width))),
        ("language", json!(setup.language)),
        ("codepage", json!(setup.codepage)),
        ("multibyte", json!(setup.multibyte)),
        ("typeface", json!(setup.typeface)),
        ("nv", json!(setup.nv.as_deref().map(absolute))),
        (
            "logo",
            logos
                .map(|(key, path)| format!("{key}={}", absolute(path.as_ref())))
                .collect(),
        ),
        (
            "fallback_font",
            json!(setup.fallback_font.as_deref().map(absolute)),
        ),
        ("flush", json!(setup.flush)),
        ("cutter_gap", json!(setup.cutter_gap)),
        ("allow", json!(setup.allow)),
    ];
    let is_set = |value: &Value| ![Value::Null, json!(false), json!([])].contains(value);
    // TOML spells these values as JSON does.
    settings
        .iter()
        .filter(|(_, value)| is_set(value))
        .map(|(key, value)| format!("{key} = {value}\n"))
        .collect()
}
