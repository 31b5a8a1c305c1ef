//! What must hold for any bytes at all. The fuzz targets call these too.

use tearoff::{
    Emulator, InputForm, Language, Limits, NvMemory, Options, Profile, Receipt, Sensors,
    decode_dump, render,
};

/// A printer picked by `choice`, with limits that keep one case quick.
pub fn options(choice: u8, language: Option<Language>) -> Options {
    let mut limits = Limits::default();
    (limits.paper_mm, limits.work) = (1500, 3_000_000);
    let options = Options::new()
        .limits(limits)
        .flush(choice & 1 != 0)
        .cutter_gap(choice & 2 != 0);
    let model = |name| Profile::builtin(name).unwrap();
    let options = match choice >> 2 & 15 {
        0 => options.printer(model("generic-58")),
        1 => options.printer(model("elgin-i9")),
        2 => options.printer(model("bixolon-srp-350")),
        3 => options.printer(model("epson-tm-m30")),
        4 => options.width(13).unwrap(),
        5 => options
            .width(301)
            .unwrap()
            .multibyte("shift-jis".parse().unwrap()),
        6 => options.multibyte("utf-8".parse().unwrap()),
        _ => options,
    };
    match language.filter(|_| choice & 0x40 == 0) {
        Some(language) => options.language(language),
        None => options,
    }
}

/// Nothing panics, chunking changes nothing, and every item lies within its sheet.
pub fn job(bytes: &[u8], options: &Options, seed: u64) {
    let whole = render(bytes, options);
    let (mut rng, mut emulator) = (fastrand::Rng::with_seed(seed), Emulator::new(options));
    let longest = [1, 3, 40][rng.usize(..3)];
    let mut rest = bytes;
    while !rest.is_empty() {
        emulator.feed(
            rest.split_off(..rng.usize(1..=longest.min(rest.len())))
                .unwrap(),
        );
    }
    assert_eq!(emulator.finish(), whole, "chunking changed the result");
    is_sound(&whole, bytes.len() as u64);

    // The same printer again, now with a fault that comes and goes.
    let (first, second) = bytes.split_at(rng.usize(..=bytes.len()));
    let mut sensors = Sensors::default();
    (sensors.paper_low, sensors.cutter_error) = (rng.bool(), rng.bool());
    emulator.set_sensors(sensors);
    emulator.feed(first);
    emulator.idle();
    emulator.set_sensors(Sensors::default());
    emulator.feed(second);
    is_sound(&emulator.finish(), bytes.len() as u64);
    assert_eq!(
        NvMemory::from_bytes(&emulator.nv_memory().to_bytes()).as_ref(),
        Ok(emulator.nv_memory())
    );
}

fn is_sound(receipt: &Receipt, job_bytes: u64) {
    for sheet in &receipt.sheets {
        assert!(sheet.bitmap.height() > 0);
        for item in &sheet.items {
            let (bounds, paper) = (item.bounds, &sheet.bitmap);
            assert!(bounds.width > 0 && bounds.height > 0, "{item:?} is empty");
            assert!(
                bounds.right() <= paper.width() && bounds.bottom() <= paper.height(),
                "{item:?} is off {paper:?}"
            );
            assert!(item.offset < job_bytes, "{item:?} is past the job");
        }
    }
    for diagnostic in &receipt.diagnostics {
        assert!(
            diagnostic.offset <= job_bytes && !diagnostic.message.contains(char::is_control),
            "{diagnostic:?}"
        );
    }
    assert!(
        !receipt.sheets.is_empty() || !receipt.diagnostics.is_empty(),
        "a blank result does not say why"
    );
    assert!(
        !receipt
            .text()
            .contains(|ch: char| ch.is_control() && ch != '\n')
    );
    assert!(
        !receipt
            .json()
            .contains(|ch: char| ch.is_control() && ch != '\n')
    );
    assert_eq!(receipt.png().is_some(), !receipt.sheets.is_empty());
}

/// No form of dump panics, and a refusal is safe to show.
pub fn dump(bytes: &[u8]) {
    for name in [
        "auto",
        "hex",
        "hexdump",
        "base64",
        "escaped",
        "decimal",
        "reencoded",
    ] {
        if let Err(refusal) = decode_dump(bytes, name.parse().unwrap()) {
            assert!(
                !refusal.to_string().contains(char::is_control),
                "{refusal:?}"
            );
        }
    }
    assert_eq!(decode_dump(bytes, InputForm::Raw).unwrap(), bytes);
}

/// An NV file with this body and a good checksum is either refused, or prints and saves again
/// whole.
pub fn nv_file(body: &[u8]) {
    _ = NvMemory::from_bytes(body);
    let mut file = NvMemory::default().to_bytes();
    // The two counts and the checksum.
    file.truncate(file.len() - 12);
    file.extend(body);
    file.extend(crc32fast::hash(&file).to_le_bytes());
    if let Ok(memory) = NvMemory::from_bytes(&file) {
        assert_eq!(
            NvMemory::from_bytes(&memory.to_bytes()).as_ref(),
            Ok(&memory)
        );
        let uses_it =
            b"\x1cp\x01\x03\x1d(L\x06\x000EAA\x02\x02\x1d(L\x04\x000@KC\x06\x1d(L\x02\x0003\x1d(L\x04\x000BAA";
        is_sound(
            &render(uses_it, &options(0xff, None).nv_memory(memory)),
            uses_it.len() as u64,
        );
    }
}
