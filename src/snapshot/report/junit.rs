//! JUnit XML, with a test case for each dump.

use std::io::{self, Write};

use super::{ORPHAN_ADVICE, TestRun};
use crate::message::escape;
use crate::snapshot::suite::{TestResult, TestStatus};

pub(crate) fn write_junit(run: &TestRun, out: &mut dyn Write) -> io::Result<()> {
    let failed_orphans = if run.fails_on_orphans {
        &run.orphans[..]
    } else {
        &[]
    };
    let totals = format!(
        r#"name="tearoff" tests="{}" failures="{}" errors="{}""#,
        run.results.len() + failed_orphans.len(),
        run.count(TestStatus::Failed) + failed_orphans.len(),
        run.count(TestStatus::Error)
    );
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, "<testsuites {totals}>")?;
    writeln!(out, "  <testsuite {totals}>")?;
    for result in &run.results {
        write_test_case(result, out)?;
    }
    for orphan in failed_orphans {
        let name = escape::markup(&escape::path(orphan));
        write!(
            out,
            r#"    <testcase classname="tearoff" name="{name}" file="{name}">"#
        )?;
        writeln!(out, r#"<failure message="{ORPHAN_ADVICE}"/></testcase>"#)?;
    }
    writeln!(out, "  </testsuite>")?;
    writeln!(out, "</testsuites>")
}

fn write_test_case(result: &TestResult, out: &mut dyn Write) -> io::Result<()> {
    let name = escape::markup(&result.label());
    write!(
        out,
        r#"    <testcase classname="tearoff" name="{name}" file="{name}">"#
    )?;

    let tag = match result.status {
        TestStatus::Passed | TestStatus::Updated | TestStatus::Upgraded => None,
        TestStatus::Failed => Some("failure"),
        TestStatus::Error => Some("error"),
    };
    if let Some(tag) = tag {
        let headline = escape::markup(&result.headline);
        let details = escape::markup(&result.details);
        write!(out, r#"<{tag} message="{headline}">{details}</{tag}>"#)?;
    }
    if !result.diagnostics.is_empty() {
        let diagnostics = escape::markup(&result.diagnostics);
        write!(out, "<system-err>{diagnostics}</system-err>")?;
    }
    writeln!(out, "</testcase>")
}
