//! Tells a mistyped or misplaced subcommand from the name of a dump.
//!
//! `tearoff INPUT...` draws its inputs. So without this check, `tearoff tset receipts` would fail
//! to read `tset`, and then fill `receipts` with pictures.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use crate::message::escape::{controls, quote};

/// A word is taken for a subcommand if it is no more than this many keystrokes away from it.
const MOST_TYPOS: usize = 2;

/// What is wrong, if one of the `inputs` among `arguments` was meant as a subcommand.
///
/// `subcommand_names` is slow, and is only called if some input is a plain word that names no file.
pub(super) fn check_for_subcommand(
    arguments: &[OsString],
    inputs: &[PathBuf],
    subcommand_names: fn() -> Vec<String>,
) -> Option<String> {
    let words: Vec<&str> = inputs
        .iter()
        .filter_map(|input| missing_word(input))
        .collect();
    let &first_word = words.first()?;
    let names = subcommand_names();
    if let Some(word) = words
        .iter()
        .find(|&word| names.iter().any(|name| name == word))
    {
        return Some(format!(
            "the subcommand must come before any flag or file; try `{}`",
            rewritten(arguments, word, word)
        ));
    }

    let typos = |name: &str| strsim::damerau_levenshtein(&first_word.to_lowercase(), name);
    let nearest = names.iter().min_by_key(|name| typos(name));
    let is_first_argument = arguments[0] == first_word;
    let advice = match nearest.filter(|name| typos(name) <= MOST_TYPOS.min(name.len() / 2)) {
        Some(name) if is_first_argument || Path::new(first_word) == inputs[0] => {
            format!("did you mean `{}`?", rewritten(arguments, first_word, name))
        }
        _ if is_first_argument => format!("the subcommands are {}", names.join(", ")),
        _ => return None,
    };
    Some(format!(
        "{} is neither a subcommand nor a file; {advice}",
        quote(first_word)
    ))
}

/// The input, if it consists of letters alone and no file or folder has that name.
fn missing_word(input: &Path) -> Option<&str> {
    let word = input.to_str()?;
    let is_word = !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    (is_word && input.symlink_metadata().is_err()).then_some(word)
}

/// The command line with `word` taken out, and `subcommand` put first.
fn rewritten(arguments: &[OsString], word: &str, subcommand: &str) -> String {
    let mut line = format!("tearoff {subcommand}");
    for argument in arguments.iter().filter(|&argument| argument != word) {
        let argument = controls(&argument.to_string_lossy());
        if argument.contains(' ') {
            line += &format!(" \"{argument}\"");
        } else {
            line += &format!(" {argument}");
        }
    }
    line
}
