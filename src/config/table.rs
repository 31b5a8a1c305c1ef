//! The one table of the printer's options.
//!
//! The flags, the keys of `tearoff.toml`, the query parameters and [`Options::from_named`] are made
//! from it. A test holds the page's controls and the Python and TypeScript types to it.

use std::ffi::OsStr;
use std::path::Path;
use std::str::FromStr;

use crate::files::Files;
use crate::memory::NvMemory;
use crate::message::error::SetupError;
use crate::message::escape::quote;
use crate::options::Options;
use crate::options::limits::Limit;
use crate::profile::Profile;

/// Larger than any font or logo.
const LARGEST_FILE_BYTES: u64 = 256 << 20;

#[derive(Debug)]
#[cfg_attr(
    not(feature = "server"),
    allow(dead_code, reason = "help and scope are the command's")
)]
pub(crate) struct OptionSpec {
    /// That of the flag, with `_` for `-`.
    pub name: &'static str,
    pub kind: ValueKind,
    /// What the help calls its value.
    pub value_name: &'static str,
    /// How the help describes its default. That of a limit is its figure.
    pub default: Option<&'static str>,
    pub help: &'static str,
    /// Whether a request to the server may choose it, for one drawing of a job.
    pub is_per_request: bool,
    /// Options that say nothing but what this value does.
    pub read: fn(WrittenValue<'_>) -> Result<Options, SetupError>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ValueKind {
    Switch,
    Name,
    /// A number of dots, or a roll such as `58mm`.
    Width,
    Limit(Limit),
    File,
    NameOrFile,
    /// `KEY=FILE`, any number of times.
    KeyedFiles,
    /// Any number of names.
    Names,
}

/// A value as the user wrote it.
#[derive(Clone, Copy)]
pub(crate) struct WrittenValue<'a> {
    pub kind: ValueKind,
    pub value: &'a OsStr,
    /// Where the file is that it may name.
    pub files: Files<'a>,
}

pub(crate) static OPTION_TABLE: [OptionSpec; 19] = [
    OptionSpec {
        name: "printer",
        kind: ValueKind::NameOrFile,
        value_name: "NAME|FILE",
        default: Some("generic-80"),
        help: "A printer that `tearoff printers` lists, or a profile of your own",
        is_per_request: true,
        read: |it| Ok(Options::new().printer(Profile::by_name_or_path(it.files, it.path())?)),
    },
    OptionSpec {
        name: "width",
        kind: ValueKind::Width,
        value_name: "WIDTH",
        default: Some("the printer's"),
        help: "The roll's width, as 58mm or 80mm, or the printable width in dots",
        is_per_request: true,
        read: |it| {
            Ok(Options {
                width: Some(it.text()?.parse()?),
                ..Options::new()
            })
        },
    },
    OptionSpec {
        name: "language",
        kind: ValueKind::Name,
        value_name: "NAME",
        default: Some("auto"),
        help: "The job's command language: auto, escpos or star",
        is_per_request: true,
        read: |it| {
            Ok(Options {
                language: Some(it.unless_auto()?),
                ..Options::new()
            })
        },
    },
    OptionSpec {
        name: "codepage",
        kind: ValueKind::Name,
        value_name: "NAME",
        default: None,
        help: "The code page that the printer starts in, such as cp850",
        is_per_request: true,
        read: |it| Options::new().code_page(it.text()?),
    },
    OptionSpec {
        name: "multibyte",
        kind: ValueKind::Name,
        value_name: "SET",
        default: Some("auto"),
        help: "How Chinese, Japanese, Korean or UTF-8 text is encoded: auto, gb18030, big5, \
               shift-jis, euc-kr or utf-8",
        is_per_request: true,
        read: |it| {
            Ok(Options {
                multibyte: Some(it.unless_auto()?),
                ..Options::new()
            })
        },
    },
    OptionSpec {
        name: "input",
        kind: ValueKind::Name,
        value_name: "FORM",
        default: Some("auto"),
        help: "How the dump is written: auto, raw, hex, hexdump, base64, escaped, decimal, \
               percent, named, xml or reencoded",
        is_per_request: true,
        read: |it| Ok(Options::new().input(it.named()?)),
    },
    OptionSpec {
        name: "nv",
        kind: ValueKind::File,
        value_name: "FILE",
        default: None,
        help: "A file that keeps the printer's stored logos between runs. Only `render` and \
               `serve` write it",
        is_per_request: false,
        read: |it| Ok(Options::new().nv_memory(NvMemory::load(it.files, it.path())?)),
    },
    OptionSpec {
        name: "logo",
        kind: ValueKind::KeyedFiles,
        value_name: "KEY=PNG",
        default: None,
        help: "The picture for a stored logo that the job prints but does not send, such as \
               1=logo.png",
        is_per_request: false,
        read: read_logo,
    },
    OptionSpec {
        name: "typeface",
        kind: ValueKind::Name,
        value_name: "NAME",
        default: Some("thermal"),
        help: "The shapes of the letters: thermal or classic",
        is_per_request: false,
        read: |it| Ok(Options::new().typeface(it.named()?)),
    },
    OptionSpec {
        name: "fallback_font",
        kind: ValueKind::File,
        value_name: "FILE",
        default: None,
        help: "A TTF or OTF font for the characters that tearoff cannot draw",
        is_per_request: false,
        read: |it| {
            let options = Options::new().fallback_font(read_file(it.files, it.path(), "font")?);
            options.map_err(|cause| cause.with_path(it.path()))
        },
    },
    OptionSpec {
        name: "flush",
        kind: ValueKind::Switch,
        value_name: "",
        default: None,
        help: "Also print a last line or page that the job never ends. A real printer would keep \
               it waiting",
        is_per_request: true,
        read: |it| Ok(Options::new().flush(it.parsed("true or false")?)),
    },
    OptionSpec {
        name: "cutter_gap",
        kind: ValueKind::Switch,
        value_name: "",
        default: None,
        help: "Cut about 15 mm above the print head, where a real blade is, instead of at the head",
        is_per_request: true,
        read: |it| Ok(Options::new().cutter_gap(it.parsed("true or false")?)),
    },
    OptionSpec {
        name: "allow",
        kind: ValueKind::Names,
        value_name: "CODE",
        default: None,
        help: "Silence the notes or warnings with this code, such as line-overflow",
        is_per_request: false,
        read: |it| Options::new().allow(it.text()?),
    },
    limit(
        "max_paper",
        Limit::Paper,
        "MM",
        "Most millimetres of paper in a job, or with --split in a sheet",
    ),
    limit("max_sheets", Limit::Sheets, "N", "Most sheets in a job"),
    limit(
        "max_payload",
        Limit::Payload,
        "BYTES",
        "Most bytes in one command, or in a dump written as text",
    ),
    limit(
        "max_items",
        Limit::Items,
        "N",
        "Most pieces of text, images, codes and events in a job, or with --split in a sheet",
    ),
    limit(
        "max_diagnostics",
        Limit::Diagnostics,
        "N",
        "Most notes and warnings that wait to be written",
    ),
    limit(
        "max_work",
        Limit::Work,
        "N",
        "Most work spent on repeats, such as a macro that runs again and again, in units of about \
         a nanosecond",
    ),
];

const fn limit(
    name: &'static str,
    limit: Limit,
    value_name: &'static str,
    help: &'static str,
) -> OptionSpec {
    OptionSpec {
        name,
        kind: ValueKind::Limit(limit),
        value_name,
        default: None,
        help,
        is_per_request: false,
        read: |it| {
            let mut options = Options::new();
            if let ValueKind::Limit(limit) = it.kind {
                options.limits.insert(limit, it.parsed("a whole number")?);
            }
            Ok(options)
        },
    }
}

impl ValueKind {
    /// Whether its values are added together, where others replace one another.
    pub fn is_list(self) -> bool {
        matches!(self, Self::KeyedFiles | Self::Names)
    }
}

impl<'a> WrittenValue<'a> {
    fn path(self) -> &'a Path {
        Path::new(self.value)
    }

    fn text(self) -> Result<&'a str, SetupError> {
        self.value.to_str().ok_or_else(|| {
            let text = self.value.to_string_lossy();
            SetupError::invalid_option(format!("{} is not in Unicode", quote(&text)))
        })
    }

    fn parsed<T: FromStr>(self, expected: &str) -> Result<T, SetupError> {
        let text = self.text()?;
        text.parse()
            .map_err(|_| SetupError::invalid_option(format!("{} is not {expected}", quote(text))))
    }

    /// For a type whose own error lists the names to choose from.
    fn named<T: FromStr<Err: ToString>>(self) -> Result<T, SetupError> {
        let parsed = self.text()?.parse();
        parsed.map_err(|cause: T::Err| SetupError::invalid_option(cause.to_string()))
    }

    /// `auto` leaves the choice to tearoff.
    fn unless_auto<T: FromStr<Err: ToString>>(self) -> Result<Option<T>, SetupError> {
        (self.value != "auto").then(|| self.named()).transpose()
    }
}

fn read_logo(written: WrittenValue<'_>) -> Result<Options, SetupError> {
    let logo = written.text()?;
    let Some((key, path)) = logo.split_once('=') else {
        return Err(SetupError::invalid_option(format!(
            "the logo {} has no key; write it as 1=logo.png",
            quote(logo)
        )));
    };
    let path = Path::new(path);
    Options::new()
        .logo(key, &read_file(written.files, path, "logo")?)
        .map_err(|cause| cause.with_path(path))
}

/// `noun` is what an error calls the file.
fn read_file(files: Files<'_>, path: &Path, noun: &str) -> Result<Vec<u8>, SetupError> {
    files
        .read(path, LARGEST_FILE_BYTES)
        .map_err(|cause| SetupError::io(format!("cannot read the {noun}: {cause}")).with_path(path))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What `pattern` captures in a file, between two marks.
    fn names_in(path: &str, from: &str, to: &str, pattern: &str) -> Vec<(String, String)> {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
        let text = std::fs::read_to_string(path).unwrap();
        let (_, rest) = text.split_once(from).unwrap();
        let (part, _) = rest.split_once(to).unwrap();
        let pattern = regex::Regex::new(pattern).unwrap();
        let found = pattern.captures_iter(part);
        found.map(|it| (it[1].into(), it[2].into())).collect()
    }

    /// Asserts that a language has each option, with a type that its kind allows. `input` is an
    /// argument of its own there.
    #[track_caller]
    fn assert_declared(declared: Vec<(String, String)>, types: impl Fn(ValueKind) -> &'static str) {
        let specs = || OPTION_TABLE.iter().filter(|spec| spec.name != "input");
        let plain = |name: &str| name.to_lowercase().replace('_', "");
        let names: Vec<_> = declared.iter().map(|(name, _)| plain(name)).collect();
        assert_eq!(
            names,
            specs().map(|spec| plain(spec.name)).collect::<Vec<_>>()
        );
        for (spec, (name, its_type)) in specs().zip(declared) {
            let pattern = regex::Regex::new(&format!("^({})$", types(spec.kind))).unwrap();
            assert!(pattern.is_match(&its_type), "{name}: {its_type}");
            // A type that lists names has those that the help does.
            for choice in its_type.split('"').skip(1).step_by(2) {
                assert!(spec.help.contains(choice), "{name}: {choice}");
            }
        }
    }

    #[test]
    fn python_has_every_option() {
        let path = "python/tearoff/_options.py";
        let declared = names_in(
            path,
            "class Options",
            "def ",
            r"(?m)^    (\w+): (.*) \| None$",
        );
        assert_declared(declared, |kind| match kind {
            ValueKind::Switch => "bool",
            ValueKind::Name => r"str|Literal\[.*\]",
            ValueKind::Width => r"int \| str",
            ValueKind::Limit(_) => "int",
            ValueKind::File | ValueKind::NameOrFile => "StrPath",
            ValueKind::KeyedFiles => r"Mapping\[str, StrPath\].*",
            ValueKind::Names => r"Iterable\[str\]",
        });
    }

    #[test]
    fn typescript_has_every_option() {
        let path = "js/src/options.ts";
        let declared = names_in(
            path,
            "PrinterOptions {",
            "\n}",
            r"(\w+)\?: (.*) \| undefined;",
        );
        assert_declared(declared, |kind| match kind {
            ValueKind::Switch => "boolean",
            ValueKind::Name => r#"string|".*""#,
            ValueKind::Width => r"number \| string",
            ValueKind::Limit(_) => "number",
            ValueKind::File | ValueKind::NameOrFile => "FileOption",
            ValueKind::KeyedFiles => "Readonly<Record<string, FileOption>>",
            ValueKind::Names => r"readonly string\[\]",
        });
    }

    #[test]
    fn the_page_has_a_control_for_each_option_that_a_request_may_choose() {
        let path = "src/server/page/index.html";
        let controls = names_in(
            path,
            "<body",
            "</body>",
            r#" name="(\w+)"( type="checkbox"|)"#,
        );
        let controls = controls.iter().map(|(name, it)| (&**name, !it.is_empty()));
        let specs = OPTION_TABLE.iter().filter(|spec| spec.is_per_request);
        let specs = specs.map(|spec| (spec.name, spec.kind == ValueKind::Switch));
        assert_eq!(Vec::from_iter(controls), Vec::from_iter(specs));
    }
}
