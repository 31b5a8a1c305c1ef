//! JUnit, HTML and annotations.

use crate::project::{Project, SALE};

/// One receipt passes, one fails with text that looks like markup and like commands, and one
/// cannot be read.
fn mixed_project() -> Project {
    let project = Project::with_snapshot(SALE, &[]);
    let job = |last: &str| format!("::warning::a\n##[error]b\n{last}\n");
    project
        .write("a&b,c.bin", job("x"))
        .run(&["test", "--update"])
        .exits(0);
    project
        .write("a&b,c.bin", job("<script>\"1\"</script> ]]> 5%0A"))
        .write("pdf.bin", "%PDF-1.7\n");
    project
}

#[test]
fn junit_has_a_case_for_each_dump_and_receipt_text_stays_text() {
    let project = mixed_project();
    project.run(&["test", "--junit", "out/r.xml"]).exits(2);
    let xml = project.text("out/r.xml");
    for part in [
        r#"<testsuite name="tearoff" tests="3" failures="1" errors="1">"#,
        concat!(
            r#"name="a&amp;b,c.bin" file="a&amp;b,c.bin">"#,
            r#"<failure message="the receipt does not match its snapshot">"#
        ),
        "+&lt;script&gt;&quot;1&quot;&lt;/script&gt; ]]&gt; 5%0A\n",
        r#"file="pdf.bin"><error message="#,
        r#"file="sale.bin"></testcase>"#,
    ] {
        assert!(xml.contains(part), "{part} is not in {xml}");
    }
}

#[test]
fn the_html_report_holds_its_pictures_and_receipt_text_stays_text() {
    let project = mixed_project();
    project.run(&["test", "--report", "r.html"]).exits(2);
    let html = project.text("r.html");
    assert!(html.contains("+&lt;script&gt;") && !html.contains("<script"));
    assert!(
        html.contains("Side by side")
            && html.contains("Overlay")
            && html.contains("<li>sale.bin</li>")
    );
    assert_eq!(
        (
            html.matches("src=").count(),
            html.matches("src=\"data:image/png;base64,iVBOR").count()
        ),
        (3, 3)
    );
}

#[test]
fn under_github_actions_each_failure_is_one_annotation_and_receipt_text_is_no_command() {
    let project = mixed_project();
    project.run(&["test"]).never_says("::error");
    let ran = project
        .run_with(&[("GITHUB_ACTIONS", "true")], &["test"])
        .exits(2)
        .never_says("##[");
    let commands: Vec<&str> = ran
        .output
        .lines()
        .filter(|line| line.trim_start().starts_with("::"))
        .collect();
    assert_eq!(commands.len(), 2, "{}", ran.output);
    assert!(commands[0].starts_with(
        "::error file=a&b%2Cc.bin,title=Receipt snapshot::the receipt does not match"
    ));
    assert!(
        commands[0].contains("]]> 5%250A%0A") && commands[1].starts_with("::error file=pdf.bin,")
    );
}

#[test]
fn a_report_never_replaces_a_dump() {
    let project = Project::with_snapshot(SALE, &[]);
    project
        .run(&["test", "--report", "sale.bin"])
        .exits(2)
        .says("this is an input");
    assert_eq!(project.bytes("sale.bin"), SALE);
}
