//! Ways to print a job, and to say what must come of it.

use std::collections::BTreeSet;

use tearoff::{Content, Emulator, EventKind, Language, Options, Profile, Receipt, Sensors};

use crate::notation::bytes;

/// Left, top, width and height.
pub type Area = (u32, u32, u32, u32);
pub type Dots = BTreeSet<(u32, u32)>;

/// A raster image 8 dots wide and 2 tall, all black.
pub const BAR: &str = "GS v '0' 0 1w 2w 0xffff";
/// Stores and prints a QR code of version 1: 21 modules a side.
pub const QR: &str = "GS ( k [ 49 80 48 'A' ] GS ( k [ 49 81 48 ]";
/// An EAN-8: 67 modules.
pub const EAN8: &str = "GS k 68 < '1234567' >";

pub fn model(name: &str) -> Options {
    Options::new().printer(Profile::builtin(name).unwrap())
}

/// The default printer with some lines of its profile changed.
pub fn custom(toml: &str) -> Options {
    Options::new()
        .printer(Profile::from_toml(&format!("extends = \"generic-80\"\n{toml}")).unwrap())
}

pub fn print_with(options: &Options, source: &str) -> Printed {
    Printed {
        receipt: tearoff::render(&bytes(source), options),
        source: source.to_owned(),
    }
}

pub fn print_on(name: &str, source: &str) -> Printed {
    print_with(&model(name).language(Language::EscPos), source)
}

/// ESC/POS on the default printer: 576 dots, a horizontal unit of a dot and a vertical one of half
/// a dot.
pub fn print(source: &str) -> Printed {
    print_on("generic-80", source)
}

/// The same in white on black, where a space is a solid cell whatever the font looks like.
pub fn cells(source: &str) -> Printed {
    print(&format!("GS B 1 {source}"))
}

pub fn star(source: &str) -> Printed {
    print_on_star("star-tsp650", source)
}

pub fn print_on_star(name: &str, source: &str) -> Printed {
    print_with(&model(name).language(Language::Star), source)
}

pub fn star_cells(source: &str) -> Printed {
    star(&format!("ESC 4 {source}"))
}

pub fn dots_of(areas: &[Area]) -> Dots {
    areas
        .iter()
        .flat_map(|&(x, y, w, h)| (x..x + w).flat_map(move |x| (y..y + h).map(move |y| (x, y))))
        .collect()
}

pub fn moved(dots: &Dots, right: u32, down: u32) -> Dots {
    dots.iter().map(|&(x, y)| (x + right, y + down)).collect()
}

/// `dots` as a few rectangles, for the message of a failed test.
fn areas_of(dots: &Dots) -> Vec<Area> {
    let (mut left, mut areas) = (dots.clone(), Vec::new());
    while let Some(&(x, y)) = left.first().filter(|_| areas.len() < 12) {
        let height = (y..).take_while(|&y| left.contains(&(x, y))).count() as u32;
        let width = (x..)
            .take_while(|&x| (y..y + height).all(|y| left.contains(&(x, y))))
            .count() as u32;
        left = &left - &dots_of(&[(x, y, width, height)]);
        areas.push((x, y, width, height));
    }
    areas
}

/// A job's result. Its assertions can be chained, and those about dots look at the first sheet.
pub struct Printed {
    pub receipt: Receipt,
    source: String,
}

impl Printed {
    pub fn dots(&self) -> Dots {
        let Some(bitmap) = self.receipt.sheets.first().map(|sheet| &sheet.bitmap) else {
            return Dots::new();
        };
        let all = (0..bitmap.height()).flat_map(|y| (0..bitmap.width()).map(move |x| (x, y)));
        all.filter(|&(x, y)| bitmap.is_ink(x, y)).collect()
    }

    pub fn boxes(&self) -> Vec<Area> {
        let items = self.receipt.sheets.iter().flat_map(|sheet| &sheet.items);
        items
            .map(|item| {
                (
                    item.bounds.x,
                    item.bounds.y,
                    item.bounds.width,
                    item.bounds.height,
                )
            })
            .collect()
    }

    #[track_caller]
    fn expect<T: PartialEq<U> + std::fmt::Debug, U: std::fmt::Debug>(
        &self,
        found: T,
        wanted: U,
    ) -> &Self {
        assert_eq!(found, wanted, "in the job {}", self.source);
        self
    }

    /// These rectangles are black, and nothing else is.
    #[track_caller]
    pub fn has_ink(&self, areas: &[Area]) -> &Self {
        self.has_dots(&dots_of(areas))
    }

    #[track_caller]
    pub fn has_dots(&self, wanted: &Dots) -> &Self {
        let found = self.dots();
        assert!(
            found == *wanted,
            "{:?} is black, not {:?}, in the job {}",
            areas_of(&found),
            areas_of(wanted),
            self.source
        );
        self
    }

    /// The same paper as another job, which must have ink.
    #[track_caller]
    pub fn looks_like(&self, other: &Printed) -> &Self {
        assert!(
            !other.dots().is_empty(),
            "nothing to compare with in the job {}",
            other.source
        );
        self.has_dots(&other.dots())
            .expect(self.heights(), other.heights())
    }

    #[track_caller]
    pub fn has_boxes(&self, areas: &[Area]) -> &Self {
        self.expect(self.boxes(), areas)
    }

    fn heights(&self) -> Vec<u32> {
        self.receipt
            .sheets
            .iter()
            .map(|sheet| sheet.bitmap.height())
            .collect()
    }

    /// One sheet of this many rows.
    #[track_caller]
    pub fn is_long(&self, rows: u32) -> &Self {
        self.has_sheets(&[rows])
    }

    #[track_caller]
    pub fn has_sheets(&self, rows: &[u32]) -> &Self {
        self.expect(self.heights(), rows)
    }

    #[track_caller]
    pub fn reads(&self, text: &str) -> &Self {
        self.expect(self.receipt.text(), text)
    }

    /// What a scanner reads from the symbols.
    #[track_caller]
    pub fn scans(&self, wanted: &[&str]) -> &Self {
        let items = self.receipt.sheets.iter().flat_map(|sheet| &sheet.items);
        let found = items.filter_map(|item| {
            if let Content::Symbol { data, .. } = &item.content {
                Some(data)
            } else {
                None
            }
        });
        self.expect(found.collect::<Vec<_>>(), wanted)
    }

    /// Exactly these diagnostics, leaving aside the note that nothing was printed.
    #[track_caller]
    pub fn says(&self, codes: &[&str]) -> &Self {
        let found = self
            .receipt
            .diagnostics
            .iter()
            .map(|diagnostic| diagnostic.code);
        self.expect(
            found
                .filter(|&code| code != "blank-result")
                .collect::<Vec<_>>(),
            codes,
        )
    }

    #[track_caller]
    pub fn is_quiet(&self) -> &Self {
        self.says(&[])
    }

    #[track_caller]
    pub fn mentions(&self, words: &str) -> &Self {
        let diagnostics = &self.receipt.diagnostics;
        assert!(
            diagnostics
                .iter()
                .any(|found| found.message.contains(words)),
            "no {words:?} in {diagnostics:?}"
        );
        self
    }

    /// All the bytes sent to the host, in the notation of jobs.
    #[track_caller]
    pub fn replies(&self, source: &str) -> &Self {
        let found = self
            .receipt
            .events
            .iter()
            .flat_map(|event| match &event.kind {
                EventKind::Reply { bytes, .. } => &bytes[..],
                _ => &[],
            });
        self.expect(found.copied().collect::<Vec<_>>(), bytes(source))
    }

    /// Drawer pulses as `("drawer", pin, on, off)` and beeps as `("beep", count, on, off)`, in
    /// milliseconds.
    #[track_caller]
    pub fn signals(&self, wanted: &[(&str, u32, u32, u32)]) -> &Self {
        let found = self
            .receipt
            .events
            .iter()
            .filter_map(|event| match event.kind {
                EventKind::Drawer {
                    pin, on_ms, off_ms, ..
                } => Some(("drawer", u32::from(pin), on_ms, off_ms)),
                EventKind::Beep {
                    count,
                    on_ms,
                    off_ms,
                    ..
                } => Some(("beep", count, on_ms, off_ms)),
                _ => None,
            });
        self.expect(found.collect::<Vec<_>>(), wanted)
    }
}

/// Prints a job whole, and checks that it says the same when it is fed and drained byte by byte.
#[track_caller]
pub fn print_drained(options: &Options, source: &str) -> Printed {
    let whole = print_with(options, source);
    let mut printer = Emulator::new(options);
    let mut drained = Vec::new();
    for byte in bytes(source) {
        printer.feed(&[byte]);
        drained.extend(printer.take_diagnostics());
    }
    drained.extend(printer.finish().diagnostics);
    drained.sort_by_key(|diagnostic| diagnostic.offset);
    assert_eq!(drained, whole.receipt.diagnostics, "in the job {source}");
    whole
}

/// A printer on the end of a wire.
pub struct Live(pub Emulator);

impl Live {
    pub fn new(options: &Options) -> Self {
        Self(Emulator::new(options))
    }

    pub fn escpos() -> Self {
        Self::new(&Options::new().language(Language::EscPos))
    }

    pub fn send(&mut self, source: &str) -> &mut Self {
        self.0.feed(&bytes(source));
        self
    }

    pub fn sense(&mut self, change: impl FnOnce(&mut Sensors)) -> &mut Self {
        let mut sensors = self.0.sensors();
        change(&mut sensors);
        self.0.set_sensors(sensors);
        self
    }

    /// What the printer has sent since this was last asked.
    #[track_caller]
    pub fn answers(&mut self, source: &str) -> &mut Self {
        assert_eq!(self.0.take_replies(), bytes(source));
        self
    }

    pub fn finish(&mut self) -> Printed {
        Printed {
            receipt: self.0.finish(),
            source: "that was streamed".to_owned(),
        }
    }
}
