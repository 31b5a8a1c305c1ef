//! Every function, method and field of the library. Many values are given their type, since a
//! change of type would break a caller too.

use std::borrow::Cow;
use std::{fs, io};

use tearoff::{
    Bitmap, Content, Cut, Diagnostic, Emulator, Event, EventKind, Font, InputError, InputForm,
    Item, Language, Limits, Multibyte, NvMemory, Options, PngOptions, Profile, Receipt, Rect,
    Sensors, SetupError, Severity, Sheet, Style, Symbology, Text, decode_dump, render,
};

use crate::{BAR, FONT, PRINT_LOGO, SALE, SALE_TEXT, STORE_LOGO, logo_png, png_size};

fn print(job: &[u8]) -> Receipt {
    render(job, &Options::new())
}

fn has_code(receipt: &Receipt, code: &str) -> bool {
    receipt
        .diagnostics
        .iter()
        .any(|diagnostic| diagnostic.code == code)
}

#[test]
fn a_receipt_and_its_outputs() -> io::Result<()> {
    let receipt = print(SALE);
    let Receipt {
        sheets,
        events,
        printer,
        language,
        dpi,
        ..
    } = receipt.clone();
    let _: (Vec<Sheet>, Vec<Event>, String) = (sheets, events, printer.clone());
    assert_eq!(printer, "generic-80");
    assert_eq!(language, Language::EscPos);
    assert_eq!(dpi, 203_u32);
    assert!(!receipt.was_stopped());

    let text: String = receipt.text();
    assert_eq!(text, SALE_TEXT);
    let json: String = receipt.json();
    let png: Vec<u8> = receipt.png().unwrap();
    assert_eq!(png_size(&png), (576, 30));
    assert_eq!(print(b"").png(), None);

    let mut large = Vec::new();
    receipt.write_png(&mut large, &PngOptions::new().scale(2_u32).paper(true))?;
    assert_eq!(png_size(&large), (2 * (576 + 64), 2 * (30 + 64)));

    let folder = tempfile::tempdir()?;
    for (name, contents) in [
        ("a.png", png),
        ("a.txt", text.into()),
        ("a.json", json.into()),
    ] {
        receipt.save(folder.path().join(name))?;
        assert_eq!(fs::read(folder.path().join(name))?, contents);
    }
    Ok(())
}

#[test]
fn a_sheet_and_its_bitmap() {
    let Sheet {
        bitmap, items, cut, ..
    } = print(BAR).sheets.remove(0);
    let bitmap: Bitmap = bitmap;
    assert_eq!(cut, None::<Cut>);
    assert_eq!([bitmap.width(), bitmap.height()], [576_u32, 2]);
    assert!(bitmap.is_ink(7_u32, 1_u32) && !bitmap.is_ink(8, 1));
    let bytes: &[u8] = bitmap.as_bytes();
    assert_eq!(bytes[71..74], [0, 0xff, 0]);
    let picture: image::GrayImage = bitmap.to_image();
    assert_eq!(picture.get_pixel(7, 0).0, [0]);
    assert_eq!(picture.get_pixel(8, 0).0, [255]);

    let Item {
        content,
        bounds,
        offset,
        ..
    } = &items[0];
    assert!(matches!(content, Content::Image { is_band: false, .. }));
    assert_eq!(*bounds, Rect::new(0, 0, 8, 2));
    assert_eq!(*offset, 2_u64);
    assert_eq!(items[0].as_text(), None::<&Text>);
}

#[test]
fn text_and_symbols() {
    let receipt = print(b"\x1b{\x01\x1b!\xa9Hi\n\x1b@\x1dk\x039638507\x00");
    let items: &[Item] = &receipt.sheets[0].items;
    assert_eq!(items[0].rotation_degrees(), 180_u32);
    let Content::Text(Text { text, style, .. }) = items[0].content.clone() else {
        panic!("{items:?}");
    };
    assert_eq!(text, String::from("Hi"));
    let mut expected = Style::default();
    expected.font = Font::B;
    expected.width_factor = 2_u8;
    expected.height_factor = 1_u8;
    expected.bold = true;
    expected.underline_dots = 1_u8;
    expected.overline_dots = 0_u8;
    expected.reverse = false;
    expected.sideways = false;
    assert_eq!(style, expected);
    assert_eq!(items[0].as_text().unwrap().text, "Hi");

    let Content::Symbol {
        symbology, data, ..
    } = items[1].content.clone()
    else {
        panic!("{items:?}");
    };
    assert_eq!(symbology, Symbology::Ean8);
    assert_eq!(data, String::from("96385074"));
}

#[test]
fn events() {
    let events = print(b"\x1bp\x00\x19\xfa\x1bB\x02\x03\x10\x04\x01").events;
    let Event { kind, offset, .. } = &events[1];
    assert_eq!(*offset, 5_u64);
    assert!(matches!(
        kind,
        EventKind::Beep {
            count: 2_u32,
            on_ms: 150_u32,
            off_ms: 150_u32,
            ..
        }
    ));
    assert!(matches!(
        events[0].kind,
        EventKind::Drawer {
            pin: 2_u8,
            on_ms: 50_u32,
            off_ms: 500_u32,
            ..
        }
    ));
    let EventKind::Reply { bytes, .. } = events[2].kind.clone() else {
        panic!("{events:?}");
    };
    assert_eq!(bytes, vec![0x12_u8]);
}

#[test]
fn diagnostics() {
    let receipt = print(b"\x1b@Thanks");
    assert!(receipt.has_warnings());
    let diagnostics: Vec<Diagnostic> = receipt.diagnostics;
    let found = diagnostics
        .iter()
        .find(|found| found.code == "unprinted-data")
        .unwrap();
    let Diagnostic {
        severity,
        code,
        offset,
        message,
        repeats,
        ..
    } = found.clone();
    let _: &'static str = code;
    let message: String = message;
    assert_eq!(severity, Severity::Warning);
    assert_eq!([offset, repeats], [2_u64, 0]);
    assert!(found.to_string().contains(&message) && found.to_string().contains(code));
}

#[test]
fn every_diagnostic_code_can_be_allowed() -> Result<(), SetupError> {
    let codes = "unknown-command unsupported-command out-of-range truncated-command \
        dropped-mid-line wrong-mode wrong-language hidden-real-time deselected unprinted-data \
        unprinted-page utf8-text reencoded-dump invalid-text missing-glyph line-overflow \
        outside-area image-clipped image-stripes missing-image memory-full bad-macro symbol-data \
        symbol-too-large check-digit code-set-c not-drawn hidden-real-time-query ignored-byte \
        not-emulated qr-model-1 cut-through-ink blank-result assumed-input assumed-language \
        assumed-multibyte";
    let mut options = Options::default();
    for code in codes.split(' ') {
        options = options.allow(code)?;
    }
    assert!(!has_code(&render(b"Thanks", &options), "unprinted-data"));
    Ok(())
}

#[test]
fn options() -> Result<(), SetupError> {
    let text = |job: &[u8], options: Options| render(job, &options).text();
    let bitmap = |job: &[u8], options: Options| render(job, &options).sheets.remove(0).bitmap;
    let new = Options::new;

    assert_eq!(
        bitmap(SALE, new().printer(Profile::builtin("generic-58")?)).width(),
        384
    );
    assert_eq!(bitmap(SALE, new().width(200_u32)?).width(), 200);
    let six_lines_and_a_cut = b"1\n2\n3\n4\n5\n6\n\x1dV\x00";
    assert!(bitmap(six_lines_and_a_cut, new().cutter_gap(true)).height() < 6 * 30);
    assert_eq!(
        render(b"", &new().language(Language::Star)).language,
        Language::Star
    );
    assert_eq!(text(b"\x80\n", new().code_page("cp1252")?), "€\n");
    assert_eq!(
        text(b"\xd6\xd0\n", new().multibyte(Multibyte::Gb18030)),
        "中\n"
    );
    assert_eq!(text(b"Hi", new().flush(true)), "Hi\n");
    assert_eq!(
        text(PRINT_LOGO, new().logo("1", &logo_png())?),
        "[image 64x2]\n"
    );
    let with_font = new()
        .multibyte(Multibyte::Utf8)
        .fallback_font(FONT.to_vec())?;
    assert!(!has_code(
        &render("\u{915}\n".as_bytes(), &with_font),
        "missing-glyph"
    ));

    let refusal: SetupError = new().code_page("no such page").unwrap_err();
    assert!(!refusal.to_string().is_empty());
    Ok(())
}

#[test]
fn limits() {
    let mut limits = Limits::default();
    limits.paper_mm = 1000_u64;
    limits.sheets = 1_u64;
    limits.payload_bytes = 1000_u64;
    limits.items = 1000_u64;
    limits.diagnostics = 1000_u64;
    limits.work = 100_000_000_u64;
    let receipt = render(&SALE.repeat(3), &Options::new().limits(limits));
    assert!(receipt.was_stopped() && has_code(&receipt, "limit-exceeded"));
}

#[test]
fn an_emulator() {
    let mut printer = Emulator::new(&Options::new());
    let () = printer.feed(SALE);
    printer.feed(b"\x1bp\x00\x19\xfa\x1b-\x09\x10\x04\x01");
    let () = printer.idle();
    let sheets: Vec<Sheet> = printer.take_sheets();
    assert_eq!(sheets[0].cut, Some(Cut::Full));
    let replies: Vec<u8> = printer.take_replies();
    assert_eq!(replies, [0x12]);
    let events: Vec<Event> = printer.take_events();
    assert!(matches!(events[0].kind, EventKind::Drawer { .. }));
    let diagnostics: Vec<Diagnostic> = printer.take_diagnostics();
    assert!(diagnostics.iter().any(|found| found.code == "out-of-range"));
    assert!(!printer.is_stopped() && !printer.is_offline());

    let mut sensors: Sensors = printer.sensors();
    assert_eq!(sensors, Sensors::default());
    sensors.paper_low = true;
    sensors.paper_out = true;
    sensors.cover_open = true;
    sensors.drawer_open = true;
    sensors.feed_button = false;
    sensors.cutter_error = true;
    sensors.head_hot = true;
    sensors.fatal_error = true;
    let () = printer.set_sensors(sensors);
    assert!(printer.is_offline() && printer.sensors() == sensors);
    printer.feed(b"held\n");
    printer.set_sensors(Sensors::default());
    let receipt: Receipt = printer.finish();
    assert_eq!(receipt.text(), "held\n");
}

#[test]
fn nv_memory() -> Result<(), SetupError> {
    let mut printer = Emulator::new(&Options::new());
    printer.feed(STORE_LOGO);
    _ = printer.finish();
    let memory: &NvMemory = printer.nv_memory();
    assert_ne!(*memory, NvMemory::default());
    let file: Vec<u8> = memory.to_bytes();
    let options = Options::new().nv_memory(NvMemory::from_bytes(&file)?);
    assert_eq!(render(PRINT_LOGO, &options).text(), "[image 8x8]\n");
    Ok(())
}

#[test]
fn dumps() -> Result<(), InputError> {
    let job: Cow<'_, [u8]> = decode_dump(b"1b 40 48 69 0a", InputForm::Auto)?;
    assert_eq!(*job, *b"\x1b@Hi\n");
    let refusal = decode_dump(b"1b 40\n4z", InputForm::Hex).unwrap_err();
    assert_eq!([refusal.line(), refusal.column()], [Some(2_usize), Some(2)]);
    Ok(())
}
