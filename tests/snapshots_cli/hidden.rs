//! A mask hides what it names and nothing else: not a symbol's settings, not another mask's text,
//! and not the next picture.

use fastrand::Rng;
use tearoff::{Multibyte, Options, SnapshotStatus};

use crate::memory::{all_pass, case_count, compare, sale, sentences};
use crate::project::{Project, qr};

#[test]
fn a_masked_symbol_keeps_the_settings_that_it_is_encoded_with() {
    let links = sale().masks(["^https://.*"]);
    let with = |setting: &str, link: &str| [setting.as_bytes(), &qr(link)].concat();
    for (setting, words) in [
        ("\x1d(k\x03\x001E3", "correction H instead of correction L"),
        ("\x1d(k\x04\x001A1\x00", "model 1 instead of model 2"),
    ] {
        for link in ["https://r/1", "https://r/one-that-needs-a-larger-symbol"] {
            assert_eq!(
                sentences(&links, with("", "https://r/2"), with(setting, link)),
                [format!("the qr symbol now has {words}")]
            );
            all_pass(&links, &[with(setting, "https://r/2"), with(setting, link)]);
        }
    }
    let pdf417 = |level: u8| {
        format!("\x1d(k\x04\x000E0{level}\x1d(k\x0e\x000P0https://r/1\x1d(k\x03\x000Q0")
    };
    assert_eq!(
        sentences(&links, pdf417(1), pdf417(2)),
        ["the pdf417 symbol now has correction 2 instead of correction 1"]
    );
}

#[test]
fn two_masks_do_not_stand_in_for_each_other() {
    let masks = [r"A\d+", r"\d+-\d+-\d+", r"\d+"];
    let before = "Order A1042\nDate 2026-05-03\n";
    assert_eq!(
        sentences(&sale().masks(masks), before, "Order 2026-05-03\nDate 7\n")[..2],
        [
            r"the masked text in 'Order ▒▒▒' is now hidden by the mask '\d+-\d+-\d+' instead of 'A\d+'",
            r"the masked text in 'Date ▒▒▒' is now hidden by the mask '\d+' instead of '\d+-\d+-\d+'",
        ]
    );
    let symbols = sale().masks(["^https://.*", r"^R\d+"]);
    sentences(&symbols, qr("https://r/"), qr("R12"));

    // The masks may be put in another order, and one may be reworded.
    let project =
        Project::with_snapshot(before.as_bytes(), &["--mask", masks[0], "--mask", masks[1]]);
    project.write("sale.bin", "Order A7\nDate 2026-5-3\n");
    project
        .run(&["test", "--mask", masks[1], "--mask", "A[0-9]+"])
        .exits(0);
}

#[test]
fn a_masked_name_may_change_script_whatever_the_font_and_line_spacing() {
    let snapshot = sale()
        .options(Options::new().multibyte(Multibyte::Utf8))
        .masks([r"Guest (?<hide>\w+)", "^(Ann|王芳)$"]);
    let job = |start: &str, name: &str, word: &str| {
        format!("Top\n{start}Guest {name} at {word}\n{name}\nnext\n\x0c\x1b@End\n\x1dVA\x00Stub\n")
    };
    for placing in ["", "\x1ba\x01", "\x1b{\x01", "\x1bL\x1d$\x40\x00"] {
        for style in ["", "\x1bM\x01", "\x1bM\x01\x1d!\x01", "\x1bM\x01\x1b3\x28"] {
            // On a page nothing gives way, so taller letters need the room to be there.
            if placing.contains('L') && !["", "\x1bM\x01"].contains(&style) {
                continue;
            }
            let start = format!("{placing}{style}");
            all_pass(
                &snapshot,
                &["Ann", "王芳"].map(|name| job(&start, name, "table")),
            );
            let [before, after] = [job(&start, "Ann", "table"), job(&start, "王芳", "stool")];
            assert!(sentences(&snapshot, before, after).contains(&"'table' is now 'stool'".into()));
        }
    }
    let spaced = |spacing: &str, name: &str| format!("\x1bM\x01{spacing}Guest {name}\nnext\n");
    sentences(&snapshot, spaced("", "Ann"), spaced("\x1b3\x00", "王芳"));
}

/// A picture of noise, and how it is sent.
#[derive(Clone, Copy, Debug)]
struct Picture {
    width_bytes: u8,
    rows: usize,
    /// With 24, it is sent as lines of `ESC *`.
    strip_rows: usize,
    seed: u64,
}

impl Picture {
    fn random(rng: &mut Rng) -> Self {
        let strip_rows = [24, 20, 64, 255][rng.usize(..4)];
        Self {
            width_bytes: rng.u8(4..12),
            rows: rng.usize(48..160),
            strip_rows,
            seed: rng.u64(..),
        }
    }

    fn bytes(&self) -> Vec<u8> {
        let mut rng = Rng::with_seed(self.seed);
        let width = self.width_bytes;
        let mut job = b"\x1b3\x18".to_vec();
        for top in (0..self.rows).step_by(self.strip_rows) {
            let mut rows = self.strip_rows.min(self.rows - top);
            if self.strip_rows == 24 {
                rows = 24;
                job.extend([0x1b, b'*', 33, 8 * width, 0]);
            } else {
                job.extend([0x1d, b'v', b'0', 0, width, 0, rows as u8, 0]);
            }
            job.extend((0..rows * usize::from(width)).map(|_| rng.u8(..)));
            job.extend((self.strip_rows == 24).then_some(b'\n'));
        }
        job
    }
}

#[test]
fn a_masked_picture_may_grow_but_hides_neither_a_copy_nor_a_neighbour() {
    let snapshot = sale().mask_images([1]);
    let passes = |before: &[Picture], after: &[Picture]| {
        let job = |pictures: &[Picture]| {
            let bytes = pictures.iter().flat_map(Picture::bytes);
            bytes.chain(*b"\x1b2Thanks\n").collect::<Vec<u8>>()
        };
        compare(&snapshot, &job(before), &job(after)).status == SnapshotStatus::Passed
    };
    for seed in 0..case_count(60) {
        let mut rng = Rng::with_seed(seed);
        let old = Picture::random(&mut rng);
        let new = Picture {
            rows: rng.usize(48..160),
            seed: rng.u64(..),
            ..old
        };
        assert!(passes(&[old], &[new]), "{old:?} {new:?}");
        assert!(!passes(&[old], &[old, old]), "{old:?}");
        assert!(!passes(&[old], &[new, new]), "{old:?} {new:?}");

        // A neighbour that could be the picture's next strip is one that nobody could tell from it.
        let mut neighbour = Picture {
            seed: rng.u64(..),
            ..old
        };
        if old.strip_rows == 24 {
            neighbour.width_bytes += 1;
        } else {
            neighbour.strip_rows = 255;
            neighbour.rows = rng.usize(160..250);
        }
        let changed = Picture {
            seed: rng.u64(..),
            ..neighbour
        };
        assert!(
            passes(&[old, neighbour], &[new, neighbour]),
            "{old:?} {new:?}"
        );
        assert!(!passes(&[old, neighbour], &[old, changed]), "{old:?}");
    }
}

#[test]
fn a_picture_that_is_a_mere_pattern_may_grow_in_strips_but_not_print_twice() {
    let strips = |count: usize| {
        [&b"\x1dv0\x00\x02\x00\x10\x00"[..], &[0x55; 32]]
            .concat()
            .repeat(count)
    };
    let snapshot = sale().mask_images([1]);
    all_pass(&snapshot, &[strips(2), strips(3)]);
    assert_eq!(
        sentences(&snapshot, strips(1), strips(2)),
        ["the image is now followed by another of the same width"]
    );
}

#[test]
fn the_size_of_a_masked_picture_is_said_when_its_snapshot_is_written() {
    let picture = Picture {
        width_bytes: 5,
        rows: 50,
        strip_rows: 20,
        seed: 1,
    };
    let project = Project::new();
    project.write("sale.bin", picture.bytes());
    project
        .run(&["test", "--update", "--mask-image", "1"])
        .says("the mask of picture 1 hides 40x50 dots");
    project
        .run(&["test", "--mask-image", "1"])
        .exits(0)
        .never_says("hides");
}
