//! The traits of every public type, and the names of every enum's variants.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use tearoff::{
    Bitmap, Content, Cut, Diagnostic, Emulator, Event, EventKind, Font, InputError, InputForm,
    Item, Language, Limits, Multibyte, NvMemory, Options, PngOptions, Profile, Receipt, Rect,
    Sensors, SetupError, Severity, Sheet, Style, Symbology, Text,
};

/// Compiles only if each type has the traits after the colon, and those that all types have.
macro_rules! assert_traits {
    ($($kind:ty),+ : $($traits:tt)*) => {
        const _: () = {
            const fn check<T: Clone + Debug + Send + Sync + Unpin + 'static + $($traits)*>() {}
            $(check::<$kind>();)+
        };
    };
}

assert_traits!(Emulator: Sized);
assert_traits!(Options: Default);
assert_traits!(Receipt, Sheet, Item, Content, Text, Event, EventKind: Eq);
assert_traits!(Diagnostic: Eq + Display);
assert_traits!(Bitmap: Eq + Hash);
assert_traits!(Profile, NvMemory: Eq + Default);
assert_traits!(Cut: Copy + Eq);
assert_traits!(Limits, PngOptions, Sensors, Style: Copy + Eq + Default);
assert_traits!(Rect, Font: Copy + Eq + Hash + Default);
assert_traits!(Symbology: Copy + Eq + Hash);
assert_traits!(Severity: Copy + Ord + Hash);
assert_traits!(Language: Copy + Eq + Hash + Display + FromStr<Err = SetupError>);
assert_traits!(Multibyte: Copy + Eq + Hash + Display + FromStr<Err = String>);
assert_traits!(InputForm: Copy + Eq + Hash + Default + Display + FromStr<Err = String>);
assert_traits!(SetupError, InputError: Eq + Error);
#[cfg(feature = "snapshot")]
assert_traits!(tearoff::Snapshot: Sized);
#[cfg(feature = "snapshot")]
assert_traits!(tearoff::SnapshotError: Eq + Error);

/// `value` displays as the first of `names`, and parses from each.
fn assert_named<T>(value: T, names: &[&str])
where
    T: FromStr<Err: Debug> + Display + Debug + PartialEq,
{
    assert_eq!(value.to_string(), names[0]);
    for name in names {
        assert_eq!(name.parse::<T>().unwrap(), value);
    }
    assert!("no such thing".parse::<T>().is_err());
}

#[test]
fn languages() {
    assert_named(Language::EscPos, &["escpos"]);
    assert_named(Language::Star, &["star"]);
}

#[test]
fn multibyte_sets() {
    assert_named(
        Multibyte::Gb18030,
        &["gb18030", "gbk", "GB2312", "cp936", "euc-cn"],
    );
    assert_named(Multibyte::Big5, &["big5", "cp950"]);
    assert_named(
        Multibyte::ShiftJis,
        &["shift-jis", "Shift_JIS", "sjis", "cp932", "windows-31j"],
    );
    assert_named(Multibyte::EucKr, &["euc-kr", "ksc5601", "ksx1001", "cp949"]);
    assert_named(Multibyte::Utf8, &["utf-8", "utf8"]);
}

#[test]
fn input_forms() {
    assert_eq!(InputForm::default(), InputForm::Auto);
    assert_named(InputForm::Auto, &["auto"]);
    assert_named(InputForm::Raw, &["raw", "bin", "binary", "text"]);
    assert_named(InputForm::Hex, &["hex", "HEX"]);
    assert_named(InputForm::Hexdump, &["hexdump", "xxd", "od"]);
    assert_named(InputForm::Base64, &["base64", "b64", "base64url"]);
    assert_named(
        InputForm::Escaped,
        &["escaped", "escapes", "string", "python"],
    );
    assert_named(
        InputForm::Decimal,
        &["decimal", "dec", "array", "json", "buffer"],
    );
    assert_named(
        InputForm::Reencoded,
        &["reencoded", "re-encoded", "latin1", "latin-1"],
    );
}

#[test]
fn severities_cuts_and_fonts() {
    let severities = [Severity::Note, Severity::Warning, Severity::Error];
    assert!(severities.is_sorted());
    assert_eq!(severities.map(Severity::name), ["note", "warning", "error"]);
    assert_eq!(
        [Cut::Full, Cut::Partial].map(Cut::name),
        ["full", "partial"]
    );
    assert_eq!([Font::A, Font::B, Font::C].map(Font::name), ["A", "B", "C"]);
    assert_eq!(Font::default(), Font::A);
}

#[test]
fn symbologies() {
    for (symbology, name) in [
        (Symbology::UpcA, "upca"),
        (Symbology::UpcE, "upce"),
        (Symbology::Ean13, "ean13"),
        (Symbology::Ean8, "ean8"),
        (Symbology::Code39, "code39"),
        (Symbology::Itf, "itf"),
        (Symbology::Codabar, "codabar"),
        (Symbology::Code93, "code93"),
        (Symbology::Code128, "code128"),
        (Symbology::Gs1_128, "gs1-128"),
        (Symbology::DataBar, "databar"),
        (Symbology::DataBarTruncated, "databar-truncated"),
        (Symbology::DataBarLimited, "databar-limited"),
        (Symbology::DataBarExpanded, "databar-expanded"),
        (Symbology::Qr, "qr"),
        (Symbology::MicroQr, "micro-qr"),
        (Symbology::Pdf417, "pdf417"),
        (Symbology::DataMatrix, "datamatrix"),
        (Symbology::Aztec, "aztec"),
    ] {
        assert_eq!(symbology.name(), name);
    }
}

#[test]
fn rectangles() {
    const RECT: Rect = Rect::new(1, 2, 30, 40);
    const CORNER: [u32; 2] = [RECT.right(), RECT.bottom()];
    let Rect {
        x,
        y,
        width,
        height,
        ..
    } = RECT;
    assert_eq!([x, y, width, height], [1_u32, 2, 30, 40]);
    assert_eq!(CORNER, [31, 42]);
    assert_eq!(Rect::default(), Rect::new(0, 0, 0, 0));
}
