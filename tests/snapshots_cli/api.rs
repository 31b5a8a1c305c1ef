//! Snapshots from code share their files and settings with the command.

use tearoff::{FileSystem, Options, Rect, Snapshot, SnapshotStatus};

use crate::memory::{Memory, sale};
use crate::project::{Project, SALE};

fn snapshot(project: &Project, name: &str) -> Snapshot {
    Snapshot::new(project.path("snapshots"), name).update(false)
}

#[test]
fn a_snapshot_from_code_is_no_orphan_and_its_pending_files_are_accepted() {
    let project = Project::with_snapshot(SALE, &[]);
    snapshot(&project, "other")
        .update(true)
        .check("Tea\n")
        .unwrap();
    let failure = snapshot(&project, "code").check("Tea\n").unwrap_err();
    assert!(
        failure.is_mismatch()
            && failure
                .to_string()
                .starts_with("code: there is no snapshot yet"),
        "{failure}"
    );
    // Made by hand, since this test may itself run in CI, where nothing is left pending.
    for ending in ["png", "txt"] {
        project.write(
            &format!("snapshots/code.new.{ending}"),
            project.bytes(&format!("snapshots/other.{ending}")),
        );
    }
    project.run(&["test"]).exits(0).never_says("orphan");
    project.run(&["accept"]).exits(0).says("code.png");
    snapshot(&project, "code").check("Tea\n").unwrap();
    project.run(&["test"]).exits(0).never_says("orphan");
}

#[test]
fn code_checks_the_snapshot_of_a_dump() {
    let project = Project::with_snapshot(b"Tea 1\n", &["--mask-rect", "48,0,12,24"]);
    snapshot(&project, "sale")
        .mask_rects([Rect::new(48, 0, 12, 24)])
        .check("Tea 2\n")
        .unwrap();
    assert!(snapshot(&project, "sale").check("Tea 2\n").is_err());
}

#[test]
fn options_from_code_are_laid_over_tearoff_toml() {
    let project = Project::new();
    project.write(
        "tearoff.toml",
        "width = 200\nflush = true\n[[override]]\nglob = 'sale*'\nmasks = ['\\d']",
    );
    let options = Options::from_named([("width", "300")]).unwrap();
    snapshot(&project, "sale")
        .options(&options)
        .masks(["T"])
        .update(true)
        .check("Tea 1")
        .unwrap();
    assert_eq!(project.picture("snapshots/sale.png").width(), 300);
    assert!(project.text("snapshots/sale.txt").starts_with("▒ea ▒\n"));
}

#[test]
fn a_name_never_leaves_its_folder() {
    let project = Project::new();
    for name in [
        "../sale", "a/b", "a\\b", "/sale", "..", "", "sale/", "sale.new",
    ] {
        let error = snapshot(&project, name)
            .update(true)
            .check(SALE)
            .unwrap_err();
        assert!(
            !error.is_mismatch() && error.to_string().contains("cannot name a snapshot"),
            "{error}"
        );
    }
    assert_eq!(std::fs::read_dir(project.path("")).unwrap().count(), 0);
}

#[test]
fn the_macros_folder_is_beside_its_source_file_in_a_workspace_too() {
    let project = Project::new();
    project.write("crates/till/tests/print.rs", "");
    let package = project.path("crates/till");
    for (source, name) in [
        ("crates/till/tests/print.rs", "member"),
        ("tests/print.rs", "alone"),
    ] {
        Snapshot::beside_source(package.to_str().unwrap(), source, name)
            .update(true)
            .check(SALE)
            .unwrap();
        assert!(
            project
                .path(&format!("crates/till/tests/snapshots/{name}.png"))
                .exists()
        );
    }
}

#[test]
#[should_panic(expected = "is not a regular expression")]
fn the_macro_panics_with_the_explanation() {
    tearoff::assert_receipt_snapshot!("never-written", SALE, masks = ["("]);
}

#[test]
fn a_caller_can_stand_in_for_the_disk() {
    let files = Memory::default();
    let logo = tearoff::render(b"Logo\n", &Options::new().width(48).unwrap())
        .png()
        .unwrap();
    for (path, contents) in [
        (
            "/no/tearoff.toml",
            &b"printer = 'till'\nlogos = ['1=logo.png']\nnv = 'none.nv'"[..],
        ),
        ("/no/till", b"width_dots = 240"),
        ("/no/logo.png", &logo),
    ] {
        files.write(path.as_ref(), contents).unwrap();
    }
    let job = b"\x1cp\x01\x00";
    let snapshot = sale().strict(true).ci(false);
    let file_count = || files.files.borrow().len();
    assert_eq!(
        snapshot.run_in(&files, job).unwrap().status,
        SnapshotStatus::Failed
    );
    assert_eq!(file_count(), 3 + 3);
    assert_eq!(
        snapshot.update(true).run_in(&files, job).unwrap().status,
        SnapshotStatus::Created
    );
    assert_eq!(file_count(), 3 + 2);

    let png = files
        .read("/no/such/shop/snapshots/sale.png".as_ref())
        .unwrap();
    let options = Options::from_named_in(
        &files,
        [("printer", "/no/till"), ("logo", "1=/no/logo.png")],
    );
    assert_eq!(tearoff::render(job, &options.unwrap()).png(), Some(png));
}

#[test]
fn code_that_sets_one_limit_or_switch_keeps_the_others_of_tearoff_toml() {
    let project = Project::new();
    project.write(
        "tearoff.toml",
        "max_sheets = 1\nflush = true\nlanguage = 'star'",
    );
    let run = |options: Options, job: &str| {
        let sale = snapshot(&project, "sale").options(options);
        sale.update(true)
            .run(job)
            .map(|_| project.text("snapshots/sale.txt"))
    };
    let mut limits = tearoff::Limits::default();
    limits.items = 100;
    let three_sheets = "Tea\n\x1bd0".repeat(3);
    let stopped = run(Options::new().limits(limits), &three_sheets).unwrap_err();
    assert!(
        stopped.to_string().contains("stopped by a limit"),
        "{stopped}"
    );

    assert!(run(Options::new(), "Tea").unwrap().contains("Tea"));
    assert!(
        !run(Options::new().flush(false), "Tea")
            .unwrap()
            .contains("Tea")
    );
    let auto = Options::from_named([("language", "auto")]).unwrap();
    assert!(
        run(auto, "\x1b@Tea\n\x1dVA\x00")
            .unwrap()
            .contains("[cut full]")
    );
}
