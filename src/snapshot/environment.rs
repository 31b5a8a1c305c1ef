//! What changes when tests run in CI: which files a failure leaves, and what is safe to log.

pub(crate) fn is_ci() -> bool {
    is_switched_on("CI") || is_github_actions()
}

pub(crate) fn is_github_actions() -> bool {
    is_switched_on("GITHUB_ACTIONS")
}

/// Whether an environment variable is set to anything other than a way of saying no.
pub(super) fn is_switched_on(variable: &str) -> bool {
    let Some(value) = std::env::var_os(variable) else {
        return false;
    };
    !["", "0", "false", "no"]
        .iter()
        .any(|no| value.eq_ignore_ascii_case(no))
}

/// Escapes whatever a CI runner would take for a command in its log, since a receipt may print
/// anything. Those are `::` at the start of a line, `##[` and `##vso[`.
pub(crate) fn escape_for_log(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for line in text.split_inclusive('\n') {
        if line.trim_start().starts_with("::") {
            safe += &line.replacen(':', "\\x3a", 1);
        } else {
            safe += line;
        }
    }
    safe.replace("##[", "##\\x5b")
        .replace("##vso[", "##vso\\x5b")
}
