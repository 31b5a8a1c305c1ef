//! Folders that hold other tools' files, and links.

use crate::project::{Project, SALE};

const LEFTOVERS: [&str; 3] = ["sale.diff.png", "sale.new.png", "sale.new.txt"];

#[test]
fn other_tools_files_beside_our_snapshots_are_never_touched() {
    let project = Project::with_snapshot(SALE, &[]);
    let theirs = ["page.png", "page.diff.png", "page.new.png", "page.new.txt"];
    let theirs = [&theirs[..], &LEFTOVERS].concat();
    for name in &theirs {
        project.write(&format!("snapshots/{name}"), "theirs");
    }

    project.run(&["test"]).exits(0).never_says("orphan");
    project.write("sale.bin", "Other\n");
    project
        .run(&["test"])
        .exits(1)
        .says("sale.diff.png, so it is left alone")
        .says("sale.new.png, so it is left alone");
    project.run_with(&[("CI", "true")], &["test"]).exits(1);
    project.run(&["accept"]).exits(0).says("nothing is pending");
    project.run(&["test", "--update"]).exits(0);

    for name in &theirs {
        assert_eq!(project.text(&format!("snapshots/{name}")), "theirs");
    }
}

#[test]
fn leftovers_of_the_first_release_are_still_cleared() {
    let project = Project::with_snapshot(SALE, &[]);
    for name in LEFTOVERS {
        let root = env!("CARGO_MANIFEST_DIR");
        // Under their full names, git would ignore the fixtures.
        let fixture = name.trim_start_matches("sale.");
        let leftover = std::fs::read(format!("{root}/fixtures/outputs-0.1/{fixture}")).unwrap();
        project.write(&format!("snapshots/{name}"), leftover);
    }
    project.run(&["test"]).exits(0);
    assert_eq!(project.snapshot_files(), ["sale.png", "sale.txt"]);
}

#[test]
fn a_strict_update_that_fails_leaves_the_snapshot() {
    let project = Project::with_snapshot(SALE, &[]);
    let stored = project.bytes("snapshots/sale.png");
    project
        .write("sale.bin", "Other\nunprinted")
        .run(&["test", "--update", "--strict"])
        .exits(1)
        .says("The snapshot is left as it was");
    assert_eq!(project.bytes("snapshots/sale.png"), stored);
}

#[test]
fn a_report_never_replaces_a_file_that_the_settings_name() {
    let project = Project::new();
    project
        .write("sale.bin", SALE)
        .write("tearoff.toml", "nv = 'shop.nv'");
    for arguments in [
        &["test", "--junit", "shop.nv"][..],
        &["diff", "sale.bin", "sale.bin", "-o", "shop.nv"],
    ] {
        project.run(arguments).exits(2).says("this is an input");
    }
}

#[cfg(unix)]
#[test]
fn linked_folders_are_searched_once_each() {
    let project = Project::new();
    project
        .write("receipts/z/own.bin", SALE)
        .write("elsewhere/linked.bin", SALE)
        .write("unrelated.bin", SALE);
    for (link, target) in [
        ("receipts/shared", "../elsewhere"),
        ("receipts/twice", "../elsewhere"),
        ("receipts/alias", "z"),
        ("receipts/up", ".."),
        ("elsewhere/back", "../receipts"),
    ] {
        std::os::unix::fs::symlink(target, project.path(link)).unwrap();
    }
    project
        .run(&["test", "receipts"])
        .exits(1)
        .says("FAILED receipts/shared/linked.bin")
        .says("FAILED receipts/z/own.bin")
        .says("2 receipts: 2 failed");
    project.run(&["accept", "receipts"]).exits(0);
    project.run(&["test", "receipts"]).exits(0).says("2 passed");
}

#[cfg(unix)]
#[test]
fn a_linked_snapshot_is_written_through_its_link() {
    let project = Project::new();
    project
        .write("sale.bin", SALE)
        .write("snapshots/keep", "")
        .write("store/keep", "");
    let link = project.path("snapshots/sale.png");
    std::os::unix::fs::symlink("../store/sale.png", &link).unwrap();
    project.run(&["test", "--update"]).exits(0);
    assert!(link.is_symlink());
    assert_eq!(project.picture("store/sale.png").height(), 60);
}
