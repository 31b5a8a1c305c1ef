//! JUnit XML, with a test case for each dump.

use std::io::{self, Write};

use super::markup::escaped;
use super::summary::Run;
use crate::snapshot::suite::Standing;

pub(crate) fn write_junit(run: &Run, out: &mut dyn Write) -> io::Result<()> {
    let (tests, failures, errors) = (
        run.outcomes.len(),
        run.count(Standing::Failed),
        run.count(Standing::Error),
    );
    let totals =
        format!(r#"name="tearoff" tests="{tests}" failures="{failures}" errors="{errors}""#);
    writeln!(
        out,
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>\n  <testsuite {totals}>"
    )?;
    for outcome in &run.outcomes {
        let name = escaped(&outcome.label());
        write!(
            out,
            r#"    <testcase classname="tearoff" name="{name}" file="{name}">"#
        )?;
        if outcome.is_bad() {
            let tag = if outcome.standing == Standing::Error {
                "error"
            } else {
                "failure"
            };
            write!(
                out,
                r#"<{tag} message="{}">{}</{tag}>"#,
                escaped(&outcome.headline),
                escaped(&outcome.details)
            )?;
        }
        if !outcome.diagnostics.is_empty() {
            write!(
                out,
                "<system-err>{}</system-err>",
                escaped(&outcome.diagnostics)
            )?;
        }
        writeln!(out, "</testcase>")?;
    }
    writeln!(out, "  </testsuite>\n</testsuites>")
}
