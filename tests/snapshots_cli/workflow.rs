//! Rejecting, pruning, watching, and what a run reports besides its verdicts.

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use tearoff::Snapshot;

use crate::project::{Project, SALE, TEAROFF};

fn failed_project() -> Project {
    let project = Project::with_snapshot(b"Tea\n", &[]);
    project.write("sale.bin", "Milk\n").run(&["test"]).exits(1);
    project
}

#[test]
fn rejecting_removes_what_is_pending_and_keeps_the_snapshot() {
    let project = failed_project();
    project.run(&["reject"]).exits(0).says("rejected snapshots");
    assert_eq!(project.snapshot_files(), ["sale.png", "sale.txt"]);
    project.run(&["reject"]).exits(0).says("nothing is pending");
    project.write("sale.bin", "Tea\n").run(&["test"]).exits(0);
}

#[test]
fn a_pending_snapshot_whose_dump_has_changed_or_gone_is_refused() {
    let project = failed_project();
    project
        .write("sale.bin", "Silk\n")
        .run(&["accept"])
        .exits(2)
        .says("its dump sale.bin has changed");
    project
        .remove("sale.bin")
        .run(&["accept"])
        .exits(2)
        .says("its dump sale.bin has gone");
    assert!(project.text("snapshots/sale.txt").starts_with("Tea\n"));
    project
        .write("sale.bin", "Milk\n")
        .run(&["accept", ".", "snapshots"])
        .exits(0);
}

#[test]
fn review_needs_a_terminal_only_if_something_is_pending() {
    failed_project()
        .run(&["review"])
        .exits(2)
        .says("review needs a terminal");
    Project::new()
        .run(&["review"])
        .exits(0)
        .says("nothing is pending");
}

#[test]
fn updating_says_what_it_changed() {
    failed_project()
        .write("new.bin", SALE)
        .run(&["test", "-u"])
        .exits(0)
        .says("updated new.bin\nnew.bin: the snapshot is new\n")
        .says("updated sale.bin\nsale.bin:0x0000: 'Tea' is now 'Milk'\n");
}

#[test]
fn orphans_can_fail_the_run_and_only_ours_are_pruned() {
    let project = Project::with_snapshot(SALE, &[]);
    project
        .write("gone.bin", SALE)
        .run(&["test", "-u"])
        .exits(0);
    project
        .remove("gone.bin")
        .write("snapshots/page.png", "theirs")
        .write("snapshots/page.txt", "theirs");
    project
        .run(&["sale.bin", "-o", "snapshots/drawn.png"])
        .exits(0);
    Snapshot::new(project.path("snapshots"), "code")
        .update(true)
        .run(SALE)
        .unwrap();

    project
        .run(&["test", "--fail-on-orphans", "--junit", "r.xml"])
        .exits(1);
    assert!(project.text("r.xml").contains(r#"gone.png"><failure"#));
    project
        .run(&["test", "sale.bin", "--prune"])
        .exits(0)
        .never_says("removed");
    project
        .run(&["test", "--prune"])
        .exits(0)
        .says("1 orphaned snapshot removed");
    assert_eq!(
        project.snapshot_files(),
        [
            "code.png",
            "code.txt",
            "drawn.png",
            "page.png",
            "page.txt",
            "sale.png",
            "sale.txt"
        ]
    );
    project
        .remove("snapshots/drawn.png")
        .run(&["test", "--fail-on-orphans"])
        .exits(0);
}

#[test]
fn a_mask_that_matched_nothing_in_the_whole_run_is_reported() {
    let project = Project::new();
    project
        .write("a.bin", "Tea 09:41\n")
        .write("b.bin", "Tea\n");
    project.write(
        "tearoff.toml",
        "masks = ['\\d\\d:\\d\\d', 'Ordre', \"\\bTea\"]",
    );
    project
        .run(&["test", "-u", "--mask-image", "2"])
        .exits(0)
        .says("note: the mask 'Ordre' matched nothing in this run")
        .says("note: the mask of picture 2 matched nothing")
        .says("use single quotes")
        .never_says(r"\d\d");
}

#[test]
fn only_a_run_of_all_the_tests_of_a_mask_advises_removing_it() {
    const ADVICE: &str = "the mask 'Ordre' matched nothing in this run; mend it or remove it";
    let project = Project::new();
    project
        .write("tearoff.toml", r"masks = ['\d\d:\d\d', 'Ordre']")
        .write("sale.bin", "Paid at 12:30\n")
        .write("slip.bin", "Thank you\n")
        .write("kitchen/soup.bin", "Soup\n")
        .write("bar/tearoff.toml", "masks = ['Tabel']")
        .write("bar/beer.bin", "Table 4\n");
    for some in ["slip.bin", "kitchen"] {
        project
            .run(&["test", "-u", some, "--report", "report.html"])
            .exits(0)
            .never_says("matched nothing");
        assert!(!project.text("report.html").contains("matched nothing"));
    }
    project.run(&["test", "-u"]).says(ADVICE);
    project
        .run(&["test", "sale.bin", "slip.bin", "kitchen"])
        .says(ADVICE);
    project
        .run(&["test", "bar"])
        .says("'Tabel' matched nothing");
    project
        .run(&["test", "slip.bin", "--mask", "Thnak"])
        .says("'Thnak' matched nothing")
        .never_says("remove");

    // The mask may be for a test that could not be checked, or for one in code.
    project.write("slip.hex", "");
    project.run(&["test"]).exits(2).never_says(ADVICE);
    project.remove("slip.hex");
    let in_code = tearoff::Snapshot::new(project.path("snapshots"), "order");
    in_code.update(true).run("Ordre 7\n").unwrap();
    project.run(&["test"]).exits(0).never_says(ADVICE);
}

#[test]
fn watching_runs_again_after_each_change_and_outlasts_a_mistake() {
    let project = Project::with_snapshot(b"Tea\n", &[]);
    let mut child = Command::new(TEAROFF)
        .args(["test", "--watch"])
        .current_dir(project.path(""))
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap())
        .lines()
        .map_while(Result::ok);
    let mut next_run = || -> String {
        lines
            .by_ref()
            .take_while(|line| !line.starts_with("Watching"))
            .collect()
    };

    let mut runs = vec![next_run()];
    for (name, contents) in [
        ("sale.bin", "Milk\n"),
        ("tearoff.toml", "oops"),
        ("tearoff.toml", "masks = []"),
    ] {
        project.write(name, contents);
        runs.push(next_run());
    }
    child.kill().unwrap();
    child.wait().unwrap();
    assert!(
        runs[0].contains("1 passed") && runs[1].contains("'Tea' is now 'Milk'"),
        "{runs:?}"
    );
    assert!(
        runs[2].is_empty() && runs[3].contains("1 failed"),
        "{runs:?}"
    );
}
