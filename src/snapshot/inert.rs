//! Keeps receipt text from acting on a build log.

/// `text` without anything that a CI runner would take for a command: `::` at the start of a line, or `##[`.
pub(crate) fn in_log(text: &str) -> String {
    let line = |line: &str| match line.trim_start().starts_with("::") {
        true => line.replacen(':', "\\x3a", 1),
        false => line.to_owned(),
    };
    text.split_inclusive('\n')
        .map(line)
        .collect::<String>()
        .replace("##[", "##\\x5b")
        .replace("##vso[", "##vso\\x5b")
}
