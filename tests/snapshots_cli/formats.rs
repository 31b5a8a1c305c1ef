//! Snapshots of each format, their typefaces, and upgrading.

use tearoff::{Snapshot, SnapshotStatus};

use crate::memory::{Memory, sale};
use crate::project::{Project, SALE};

/// The files in these folders were written when their format was new, and are never written again.
fn fixture(format: u32) -> Project {
    let project = Project::new();
    for name in [
        "all.bin",
        "tearoff.toml",
        "snapshots/all.png",
        "snapshots/all.txt",
    ] {
        let root = env!("CARGO_MANIFEST_DIR");
        let path = format!("{root}/fixtures/snapshot-format-{format}/{name}");
        project.write(name, std::fs::read(path).unwrap());
    }
    project
}

fn stored(project: &Project) -> [Vec<u8>; 2] {
    ["snapshots/all.png", "snapshots/all.txt"].map(|name| project.bytes(name))
}

fn edit_dump(project: &Project, from: &str, to: &str) {
    let mut job = project.bytes("all.bin");
    let start = job
        .windows(from.len())
        .position(|part| part == from.as_bytes())
        .unwrap();
    job.splice(start..start + from.len(), to.bytes());
    project.write("all.bin", job);
}

#[test]
fn a_snapshot_of_each_format_still_passes_and_still_explains_a_change() {
    for format in [1, 2, 3] {
        let project = fixture(format);
        let before = stored(&project);
        project.run(&["test"]).exits(0);
        project.run(&["test", "--update"]).exits(0).says("1 passed");
        project
            .run(&["diff", "snapshots/all.png", "all.bin"])
            .exits(0);
        assert_eq!(stored(&project), before);

        edit_dump(&project, "Plain", "\x1bE\x01Plain\x1bE\x00");
        let ran = project
            .run(&["test"])
            .exits(1)
            .says("all.bin:0x0003: 'Plain' is now bold");
        assert_eq!(
            ran.output.matches("all.bin:0x").count(),
            1,
            "{}",
            ran.output
        );
    }
}

#[test]
fn format_1_keeps_its_rules() {
    let project = fixture(1);
    project
        .run(&["test", "--typeface", "thermal", "--mask-image", "1"])
        .exits(0);
    // It knows nothing of colours, of empty cuts, or of groups in a mask.
    edit_dump(&project, "Plain", "\x1dV\x00\x1br\x01Plain");
    project.write(
        "tearoff.toml",
        "masks = ['(?<hide>\\d\\d):\\d+', '^secret']\nmask_rects = ['400,0,40,20']",
    );
    project.run(&["test"]).exits(0);

    edit_dump(&project, "Turned ", "Turned 00:0");
    project
        .run(&["test"])
        .exits(1)
        .says("This snapshot is in format 1");
}

#[test]
fn upgrading_rewrites_only_what_passes() {
    let project = fixture(1);
    let before = stored(&project);
    edit_dump(&project, "Plain", "Plane");
    project
        .run(&["test", "--upgrade"])
        .exits(1)
        .says("'Plain' is now 'Plane'");
    assert_eq!(stored(&project), before);

    edit_dump(&project, "Plane", "Plain");
    project
        .run(&["test", "--upgrade"])
        .exits(0)
        .says("upgraded all.bin\n1 receipt: 1 upgraded");
    assert!(
        project
            .text("snapshots/all.txt")
            .contains("format 3 ---\nprinter 203 \"generic-80\"\ntypeface thermal\n")
    );
    assert_eq!(project.snapshot_files(), ["all.png", "all.txt"]);
    project
        .run(&["test", "--upgrade"])
        .exits(0)
        .says("1 passed");
}

#[test]
fn code_upgrades_too_and_may_keep_the_classic_letters() {
    let project = fixture(1);
    let settings = project.text("tearoff.toml") + "typeface = 'classic'\n";
    project.write("tearoff.toml", settings);
    let picture = project.bytes("snapshots/all.png");
    let snapshot = Snapshot::new(project.path("snapshots"), "all")
        .update(false)
        .upgrade(true);
    let outcome = snapshot.run(project.bytes("all.bin")).unwrap();
    assert_eq!(outcome.status, SnapshotStatus::Upgraded);
    assert!(
        project
            .text("snapshots/all.txt")
            .contains("typeface classic\n")
    );
    assert_eq!(project.bytes("snapshots/all.png"), picture);
}

#[test]
fn a_failing_snapshot_of_format_1_is_replaced_by_one_of_the_latest() {
    for commands in [&[&["test", "-u"][..]][..], &[&["test"], &["accept"]]] {
        let project = fixture(1);
        edit_dump(&project, "Plain", "Plane");
        let said: String = commands
            .iter()
            .map(|command| project.run(command).output)
            .collect();
        assert!(
            said.contains("'Plain' is now 'Plane'") && !said.contains("differs in"),
            "{said}"
        );
        let text = project.text("snapshots/all.txt");
        assert!(
            text.contains("typeface thermal\n") && !text.contains("\nchange "),
            "{text}"
        );
        project.run(&["test"]).exits(0);
    }
}

#[test]
fn a_snapshot_keeps_its_typeface_until_another_is_named() {
    let project = Project::with_snapshot(SALE, &["--typeface", "classic"]);
    let has_typeface = |name: &str| {
        project
            .text("snapshots/sale.txt")
            .contains(&format!("typeface {name}\n"))
    };
    project
        .run(&["test", "--upgrade"])
        .exits(0)
        .says("1 passed");
    project
        .run(&["diff", "snapshots/sale.png", "sale.bin"])
        .exits(0);
    project
        .write("sale.bin", "Other\n")
        .run(&["test", "-u"])
        .exits(0);
    assert!(has_typeface("classic"));

    project.write("tearoff.toml", "typeface = 'thermal'");
    project
        .run(&["test"])
        .exits(1)
        .says("the typeface is now thermal instead of classic")
        .never_says("differs in");
    project.run(&["test", "--typeface", "classic"]).exits(0);
    project
        .run(&["test", "--upgrade"])
        .exits(0)
        .says("1 upgraded");
    assert!(has_typeface("thermal"));
}

#[test]
fn a_record_with_any_number_changed_never_panics() {
    let project = fixture(3);
    let files = Memory::default();
    let folder = std::path::Path::new("/no/such/shop");
    let put =
        |name: &str, bytes: Vec<u8>| files.files.borrow_mut().insert(folder.join(name), bytes);
    put("tearoff.toml", project.bytes("tearoff.toml"));
    put("snapshots/sale.png", project.bytes("snapshots/all.png"));
    put(
        "snapshots/sale.diff.png",
        b"someone else's, so that none is drawn".into(),
    );
    edit_dump(&project, "Order 99", "Order 1000");
    edit_dump(
        &project,
        "\x00\x02\x00\x02\x00UUUU",
        "\x00\x02\x00\x03\x00UUUUUU",
    );
    let job = project.bytes("all.bin");

    let text = project.text("snapshots/all.txt");
    let record_start = text.find("from dump").unwrap();
    let mut rng = fastrand::Rng::with_seed(1);
    let digits: Vec<usize> = text
        .match_indices(|ch: char| ch.is_ascii_digit())
        .map(|(at, _)| at)
        .filter(|&at| at > record_start)
        .collect();
    for _ in 0..40 {
        let at = digits[rng.usize(..digits.len())];
        let number = ["0", "7", "5000", "1000000000"][rng.usize(..4)];
        put(
            "snapshots/sale.txt",
            format!("{}{number}{}", &text[..at], &text[at + 1..]).into(),
        );
        assert!(sale().run_in(&files, &job).is_ok());
    }
}

#[test]
fn a_stored_snapshot_in_two_colours_still_passes() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/fixtures/snapshot-format-2");
    let project = Project::new();
    for name in [
        "kitchen.bin",
        "tearoff.toml",
        "snapshots/kitchen.png",
        "snapshots/kitchen.txt",
    ] {
        project.write(name, std::fs::read(format!("{folder}/{name}")).unwrap());
    }
    project.run(&["test"]).exits(0);
}

#[test]
fn format_2_is_fitted_by_the_same_rules_and_upgrades_to_format_3() {
    let project = fixture(2);
    edit_dump(&project, "Order 99", "Order 1000");
    project.run(&["test"]).exits(0);
    project
        .run(&["test", "--upgrade"])
        .exits(0)
        .says("1 upgraded");
    assert!(project.text("snapshots/all.txt").contains("format 3 ---"));
    project.run(&["test"]).exits(0);

    let project = fixture(2);
    edit_dump(&project, "Order 99, paid", " Order 9, paid");
    project.run(&["test"]).exits(1).says("does not explain");
}

#[test]
fn a_change_in_how_the_dump_is_read_is_said() {
    const CHANGE: &str = "sale.bin: the dump is now read as hex text instead of raw bytes";
    let project = Project::with_snapshot(b"\x1b@Hi\n", &[]);
    assert!(project.text("snapshots/sale.txt").contains("\ninput raw\n"));
    project.write("sale.bin", "1b 40 48 6f 0a\n");
    project
        .run(&["test"])
        .exits(1)
        .says(CHANGE)
        .says("'Hi' is now 'Ho'");

    project.write("sale.bin", "1b 40 48 69 0a\n");
    project.run(&["test"]).exits(0).says(CHANGE);
    project.run(&["test", "--update"]).exits(0).says(CHANGE);
    assert!(project.text("snapshots/sale.txt").contains("\ninput hex\n"));
    project
        .run(&["test", "--input", "hex"])
        .exits(0)
        .never_says("is now read");
}
