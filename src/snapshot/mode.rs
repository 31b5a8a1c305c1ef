//! What the environment asks of a run.

/// What to do when a receipt does not match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mode {
    /// Replace the snapshot.
    Update,
    /// Fail, and leave pending files for `tearoff accept`.
    Local,
    /// Fail.
    Ci,
}

impl Mode {
    pub fn new(updates: bool) -> Self {
        match (updates, is_set("CI") || is_github_actions()) {
            (true, _) => Mode::Update,
            (false, true) => Mode::Ci,
            (false, false) => Mode::Local,
        }
    }
}

pub(crate) fn is_github_actions() -> bool {
    is_set("GITHUB_ACTIONS")
}

/// Whether an environment variable says yes.
pub(super) fn is_set(variable: &str) -> bool {
    let says_no = |value: &std::ffi::OsStr| {
        ["", "0", "false", "no"]
            .iter()
            .any(|no| value.eq_ignore_ascii_case(no))
    };
    std::env::var_os(variable).is_some_and(|value| !says_no(&value))
}
