//! Imports run one way, and a name means one thing.
//!
//! The rows come from the table in `docs/architecture.md`, which also gives
//! the rules for `mod.rs`, for a type's `impl` blocks and for test code.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::fs;
use std::path::Path;
use std::sync::LazyLock;

/// The names of a path from the crate's root, such as `["text", "code_page", "CodePage"]`.
type Names = Vec<&'static str>;
type Tokens = &'static [&'static str];

static MODULES: LazyLock<BTreeMap<Names, Module>> = LazyLock::new(|| {
    let mut modules = BTreeMap::new();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src/lib.rs");
    read_module(&root, Names::new(), &mut modules);
    modules
});

struct Module {
    tokens: Tokens,
    /// Every path in its file that begins with `crate`, `super` or one of its own modules.
    paths: Vec<Names>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Import {
    user: Names,
    /// The module that defines `name`.
    home: Names,
    name: &'static str,
}

impl fmt::Display for Import {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (user, home) = (self.user.join("/"), self.home.join("/"));
        writeln!(f, "{user} imports {} from {home}", self.name)
    }
}

#[test]
fn a_folder_imports_only_from_the_rows_below_its_own() {
    let rows = rows();
    let folders: BTreeSet<_> = MODULES.keys().filter_map(|path| path.first()).collect();
    assert_eq!(folders, rows.keys().collect(), "src/ and the table differ");

    let mut faults = String::new();
    for import in imports() {
        let (user, home) = (import.user[0], import.home[0]);
        if user != home && rows[user] >= rows[home] {
            faults += &import.to_string();
        }
    }
    assert!(faults.is_empty(), "these do not go down:\n{faults}");
}

#[test]
fn no_two_types_have_the_same_name() {
    let mut homes: BTreeMap<&str, Vec<String>> = BTreeMap::new();
    for (path, module) in MODULES.iter() {
        for window in module.tokens.windows(3) {
            // An alias without `pub` is usually a trait's, such as `Item` or `Err`.
            if let [_, "struct" | "enum" | "trait", name] | ["pub" | ")", "type", name] = window
                && name.starts_with(char::is_uppercase)
            {
                homes.entry(name).or_default().push(path.join("/"));
            }
        }
    }
    assert!(homes.contains_key("Emulator"));
    homes.retain(|_, modules| modules.len() > 1);
    assert!(homes.is_empty(), "{homes:#?}");
}

#[test]
fn the_files_and_subfolders_of_a_folder_form_no_circle() {
    // An import is an arrow between two entries of the innermost folder that holds both its ends.
    let mut arrows: BTreeMap<(Names, Names), String> = BTreeMap::new();
    for import in imports() {
        let pairs = import.user.iter().zip(&import.home);
        let depth = pairs.take_while(|(user, home)| user == home).count();
        let entry = |path: &Names| path.iter().copied().take(depth + 1).collect();
        let arrow = (entry(&import.user), entry(&import.home));
        *arrows.entry(arrow).or_default() += &import.to_string();
    }

    let mut faults = String::new();
    for ((start, end), imports) in &arrows {
        let mut reached = BTreeSet::new();
        let mut pending = vec![end];
        while let Some(entry) = pending.pop() {
            if reached.insert(entry) {
                let onward = arrows.keys().filter(|(from, _)| from == entry);
                pending.extend(onward.map(|(_, to)| to));
            }
        }
        if reached.contains(start) {
            faults += imports;
        }
    }
    assert!(faults.is_empty(), "these lie on circles:\n{faults}");
}

/// The row of each folder, counted from the top.
fn rows() -> BTreeMap<&'static str, usize> {
    const DESCRIPTION_COLUMN: usize = 27;
    let table = include_str!("../docs/architecture.md").split("```").nth(1);
    let mut rows = BTreeMap::new();
    for (row, line) in table.unwrap().lines().skip(1).enumerate() {
        for name in line[..DESCRIPTION_COLUMN].split_whitespace() {
            rows.insert(name.trim_end_matches(".rs"), row);
        }
    }
    rows
}

/// What each module but the crate's root uses from the others.
fn imports() -> BTreeSet<Import> {
    let mut imports = BTreeSet::new();
    for (user, module) in MODULES.iter().skip(1) {
        for path in &module.paths {
            let (home, name) = definition(path);
            let mentions = module.tokens.iter().filter(|&&token| token == name).count();
            let is_only_passed_on = mentions == 1 && path.starts_with(user);
            let is_own_type = user.starts_with(&home) && implements(module.tokens, name);
            if home != *user && !is_only_passed_on && !is_own_type {
                let user = user.clone();
                imports.insert(Import { user, home, name });
            }
        }
    }
    imports
}

/// Whether there is a block `impl Type` or `impl Trait for Type` for the type of this name.
fn implements(tokens: Tokens, name: &str) -> bool {
    let mut threes = tokens.windows(3);
    threes.any(|three| matches!(three, ["impl" | "for", found, "{" | "<"] if *found == name))
}

/// The name that `path` leads to, and the module that defines it, behind any re-exports.
fn definition(path: &[&'static str]) -> (Names, &'static str) {
    let is_module = |&length: &usize| MODULES.contains_key(&path[..length]);
    let (module, rest) = path.split_at((0..=path.len()).rfind(is_module).unwrap());
    let Some(&name) = rest.first() else {
        return (module.to_vec(), path[path.len() - 1]);
    };
    let Module { tokens, paths } = &MODULES[module];
    let is_function_here = tokens.windows(2).any(|two| two == ["fn", name]);
    let leads_on = |other: &&Names| other.ends_with(&[name]) && *other != path;
    match paths.iter().find(leads_on) {
        Some(other) if !is_function_here => definition(other),
        _ => (module.to_vec(), name),
    }
}

/// Reads a file, and those that it declares with `mod`.
fn read_module(file: &Path, module: Names, modules: &mut BTreeMap<Names, Module>) {
    let tokens = tokens(fs::read_to_string(file).unwrap().leak());
    let mut starts = vec!["crate", "super"];
    for three in tokens.windows(3) {
        if let ["mod", name, ";"] = *three {
            let mut child = file.with_file_name(name).join("mod.rs");
            if !child.exists() {
                child = file.with_file_name(name).with_extension("rs");
            }
            read_module(&child, [&module[..], &[name]].concat(), modules);
            starts.push(name);
        }
    }
    let mut paths = Vec::new();
    let mut rest = tokens;
    while let Some(&before) = rest.split_off_first() {
        let is_start = matches!(rest, [first, "::", ..] if starts.contains(first));
        // `pub(in crate::a)` imports nothing.
        if is_start && !matches!(before, "::" | "in") {
            take_tree(&mut rest, module.clone(), &mut paths);
        }
    }
    modules.insert(module, Module { tokens, paths });
}

/// The words, literals and marks of a file, without comments and items marked `#[cfg(test)]`.
fn tokens(mut text: &'static str) -> Tokens {
    let all = std::iter::from_fn(|| {
        text = text.trim_start();
        let token;
        (token, text) = text.split_at(token_length(text)?);
        Some(token)
    });
    let mut code = all.filter(|token| !token.starts_with("//"));
    let mut kept = Vec::new();
    while let Some(token) = code.next() {
        kept.push(token);
        if kept.ends_with(&["cfg", "(", "test", ")"]) {
            let mut depth = 0;
            code.find(|&token| {
                depth += i32::from(token == "{") - i32::from(token == "}");
                depth == 0 && matches!(token, ";" | "}")
            });
        }
    }
    kept.leak()
}

fn token_length(text: &str) -> Option<usize> {
    let through = |start: usize, end: &str| Some(start + text[start..].find(end)? + end.len());
    match text.as_bytes() {
        [b'/', b'/', ..] => through(2, "\n"),
        [b':', b':', ..] => Some(2),
        [b'r', b'#', b'"', ..] => through(3, "\"#"),
        [b'r', b'"', ..] => through(2, "\""),
        [b'b', b'r', b'#' | b'"', ..] => Some(1),
        [b'\'', b'\\', ..] => through(3, "'"),
        [b'\'', _, b'\'', ..] => Some(3),
        bytes @ [b'"', ..] => {
            let mut at = 1;
            while bytes[at] != b'"' {
                at += if bytes[at] == b'\\' { 2 } else { 1 };
            }
            Some(at + 1)
        }
        _ => match text.find(|ch: char| !ch.is_alphanumeric() && ch != '_')? {
            0 => text.chars().next().map(char::len_utf8),
            length => Some(length),
        },
    }
}

/// Takes a path such as `super::a::{b, c::d}` off `rest`, and adds each of its ends to `paths`.
fn take_tree(rest: &mut Tokens, mut path: Names, paths: &mut Vec<Names>) {
    match *rest.split_off_first().unwrap() {
        "crate" => path.clear(),
        "super" => path.truncate(path.len() - 1),
        "self" | "*" => {}
        "{" => {
            while rest[0] != "}" {
                take_tree(rest, path.clone(), paths);
                // This passes over any `as Name`.
                let end = rest.iter().position(|&it| matches!(it, "," | "}")).unwrap();
                *rest = rest[end..].strip_prefix(&[","]).unwrap_or(&rest[end..]);
            }
            *rest = &rest[1..];
            return;
        }
        name => path.push(name),
    }
    match rest.strip_prefix(&["::"]) {
        Some(after) => {
            *rest = after;
            take_tree(rest, path, paths);
        }
        None => paths.push(path),
    }
}
