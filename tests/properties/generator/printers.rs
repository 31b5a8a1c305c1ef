//! The printers that generated jobs are sent to.

use std::sync::LazyLock;

use tearoff::{Language, Limits, Multibyte, Options, Profile};

/// A printer with its options, and a description for the report of a failure.
pub struct Printer {
    pub description: String,
    pub options: Options,
}

/// They are set up only once, because reading a profile takes longer than printing a small job.
static ESCPOS: LazyLock<Vec<Printer>> = LazyLock::new(|| set_up(Language::EscPos));
static STAR: LazyLock<Vec<Printer>> = LazyLock::new(|| set_up(Language::Star));

/// Every built-in model, each as it comes and with each of several unusual options.
pub fn for_language(language: Language) -> &'static [Printer] {
    match language {
        Language::Star => &STAR,
        _ => &ESCPOS,
    }
}

/// Limits that keep a case quick, and that a short job can reach.
fn small_limits() -> Limits {
    let mut limits = Limits::default();
    limits.paper_mm = 250;
    limits.sheets = 12;
    limits.payload_bytes = 20_000;
    limits.items = 200;
    limits.diagnostics = 50;
    limits.work = 300_000;
    limits
}

fn set_up(language: Language) -> Vec<Printer> {
    let mut printers = Vec::new();
    for model in Profile::builtin_names() {
        let detecting = Options::new()
            .printer(Profile::builtin(model).unwrap())
            .limits(small_limits());
        let named = || detecting.clone().language(language);
        let variants = [
            ("no options", named()),
            ("the language detected", detecting.clone()),
            ("flush", named().flush(true)),
            ("the cutter gap", named().cutter_gap(true)),
            (
                "flush and the cutter gap",
                named().flush(true).cutter_gap(true),
            ),
            ("a width of 13", named().width(13).unwrap().flush(true)),
            ("a width of 301", named().width(301).unwrap()),
            ("GB18030", named().multibyte(Multibyte::Gb18030)),
            ("Big5", named().multibyte(Multibyte::Big5)),
            ("Shift-JIS", named().multibyte(Multibyte::ShiftJis)),
            ("EUC-KR", named().multibyte(Multibyte::EucKr)),
            ("UTF-8", named().multibyte(Multibyte::Utf8)),
        ];
        for (variant, options) in variants {
            let description = format!("{model} with {variant}");
            printers.push(Printer {
                description,
                options,
            });
        }
    }
    printers
}
