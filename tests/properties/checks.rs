//! What must hold for any bytes at all. The fuzz targets call these too.

use tearoff::{
    Emulator, InputForm, Limits, NvMemory, Options, Receipt, Sensors, decode_dump, render,
};

/// A check of one job on one printer. The number seeds whatever else the check varies.
pub type JobCheck = fn(&[u8], &Options, u64);

pub const JOB_CHECKS: [JobCheck; 3] = [
    chunking_changes_nothing,
    outputs_are_safe,
    faults_and_later_jobs_are_sound,
];

fn chunking_changes_nothing(job: &[u8], options: &Options, seed: u64) {
    let whole = render(job, options);
    assert_sound(&whole, job);

    let mut rng = fastrand::Rng::with_seed(seed);
    // A long job gets longer chunks, so that it does not take thousands of them.
    let longest_chunk = [1, 3, 40][rng.usize(..3)] + job.len() / 100;
    let mut emulator = Emulator::new(options);
    let mut rest = job;
    while !rest.is_empty() {
        let (chunk, later) = rest.split_at(rng.usize(1..=longest_chunk.min(rest.len())));
        emulator.feed(chunk);
        rest = later;
    }
    assert_eq!(emulator.finish(), whole, "chunking changed the result");
}

/// No control character from the job reaches the text or the JSON, and any paper has a picture.
fn outputs_are_safe(job: &[u8], options: &Options, _seed: u64) {
    let receipt = render(job, options);
    assert_sound(&receipt, job);
    let is_unsafe = |ch: char| ch.is_control() && ch != '\n';
    assert!(!receipt.text().contains(is_unsafe));
    assert!(!receipt.json().contains(is_unsafe));
    assert_eq!(receipt.png().is_some(), !receipt.sheets.is_empty());
}

/// The job meets a fault that comes and goes, on a printer that an earlier job has left in some
/// state. The printer's memory can be saved afterwards.
fn faults_and_later_jobs_are_sound(job: &[u8], options: &Options, seed: u64) {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (first, second) = job.split_at(rng.usize(..=job.len()));
    let mut emulator = Emulator::new(options);
    emulator.feed(second);
    assert_sound(&emulator.finish(), second);

    let mut sensors = Sensors::default();
    sensors.paper_low = rng.bool();
    sensors.cutter_error = rng.bool();
    emulator.set_sensors(sensors);
    emulator.feed(first);
    emulator.idle();
    emulator.set_sensors(Sensors::default());
    emulator.feed(second);
    assert_sound(&emulator.finish(), job);
    assert_saves_whole(emulator.nv_memory());
}

fn assert_saves_whole(memory: &NvMemory) {
    assert_eq!(
        NvMemory::from_bytes(&memory.to_bytes()).as_ref(),
        Ok(memory)
    );
}

/// Every item lies within its sheet, every offset within the job, and a blank result is explained.
fn assert_sound(receipt: &Receipt, job: &[u8]) {
    let job_bytes = job.len() as u64;
    for sheet in &receipt.sheets {
        assert!(sheet.bitmap.height() > 0);
        for item in &sheet.items {
            let bounds = item.bounds;
            let paper = &sheet.bitmap;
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
        "percent",
        "named",
        "xml",
    ] {
        if let Err(refusal) = decode_dump(bytes, name.parse().unwrap()) {
            assert!(
                !refusal.to_string().contains(char::is_control),
                "{refusal:?}"
            );
        }
    }
    assert_eq!(decode_dump(bytes, InputForm::Raw).unwrap(), bytes);
    if let Ok(xml) = decode_dump(bytes, InputForm::Xml) {
        document(&xml, &Options::new());
    }
}

/// A web till's XML prints, and all that is said of it is safe to show and points into it.
pub fn document(xml: &[u8], options: &Options) -> Receipt {
    let receipt = render(xml, options);
    let length = xml.len() as u64;
    for diagnostic in &receipt.diagnostics {
        assert!(diagnostic.offset <= length, "{diagnostic}");
        assert!(
            !diagnostic.message.contains(char::is_control),
            "{diagnostic:?}"
        );
    }
    for item in receipt.sheets.iter().flat_map(|sheet| &sheet.items) {
        assert!(item.offset < length, "{item:?}");
    }
    receipt
}

/// An NV file with this body and a good checksum is either refused, or prints and saves again
/// whole.
pub fn nv_file(body: &[u8]) {
    _ = NvMemory::from_bytes(body);
    let mut file = NvMemory::default().to_bytes();
    // An empty memory ends with its two counts and the checksum, which the body replaces.
    file.truncate(file.len() - 12);
    file.extend(body);
    file.extend(crc32fast::hash(&file).to_le_bytes());
    if let Ok(memory) = NvMemory::from_bytes(&file) {
        assert_saves_whole(&memory);
        // This prints a logo and a graphic, lists the keys, asks for the free room, and erases.
        let job = b"\x1cp\x01\x03\x1d(L\x06\x000EAA\x02\x02\x1d(L\x04\x000@KC\x06\
                    \x1d(L\x02\x0003\x1d(L\x04\x000BAA";
        let mut limits = Limits::default();
        limits.paper_mm = 1500;
        outputs_are_safe(job, &Options::new().limits(limits).nv_memory(memory), 0);
    }
}
