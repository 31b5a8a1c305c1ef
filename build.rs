//! Compiles the text files of `codepages/` and `profiles/` into Rust tables. The tables hold no
//! pointers, because the loader would have to relocate each one at start-up.

use std::error::Error;
use std::fmt::Debug;
use std::path::{Path, PathBuf};
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The `key: value` lines of a data file, without comments.
struct DataFile {
    name: String,
    entries: Vec<(String, String)>,
}

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=codepages");
    println!("cargo::rerun-if-changed=profiles");
    let mut pages = read_folder("codepages/pages")?;
    // `CodePage::CP437` is the first page.
    pages.sort_by_key(|page| page.name != "cp437");
    let mut numberings = read_folder("codepages/numberings")?;
    numberings.extend(read_folder("codepages/numberings/database")?);
    let national_sets = read_file(Path::new("codepages/national-sets.txt"))?;

    let out = env::var("OUT_DIR")?;
    let out = Path::new(&out);
    let page_code = page_tables(&pages)?;
    let numbering_code = numbering_tables(&numberings, &pages)?;
    let national_code = national_tables(&national_sets)?;
    fs::write(out.join("code_pages.rs"), page_code)?;
    fs::write(out.join("numberings.rs"), numbering_code)?;
    fs::write(out.join("national_sets.rs"), national_code)?;
    fs::write(out.join("profiles.rs"), profile_tables()?)?;
    Ok(())
}

/// The files of a folder that have this extension, in the order of their names.
fn list_folder(folder: &str, extension: &str) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.extension().is_some_and(|found| found == extension) {
            paths.push(path);
        }
    }
    paths.sort_by_key(|path| stem(path));
    Ok(paths)
}

fn stem(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default();
    stem.to_string_lossy().into_owned()
}

fn read_folder(folder: &str) -> Result<Vec<DataFile>> {
    let paths = list_folder(folder, "txt")?;
    paths.iter().map(|path| read_file(path)).collect()
}

fn read_file(path: &Path) -> Result<DataFile> {
    let mut entries = Vec::new();
    for line in fs::read_to_string(path)?.lines() {
        let data = line.split('#').next().unwrap_or_default().trim();
        if !data.is_empty() {
            let (key, value) = data
                .split_once(':')
                .ok_or_else(|| format!("{}: no colon in {line}", path.display()))?;
            entries.push((key.to_owned(), value.trim().to_owned()));
        }
    }
    Ok(DataFile {
        name: stem(path),
        entries,
    })
}

/// The tables behind `CodePage`.
fn page_tables(pages: &[DataFile]) -> Result<String> {
    let mut high_halves = Vec::new();
    let mut marks = Vec::new();
    let mut aliases = Vec::new();
    for (index, page) in pages.iter().enumerate() {
        let name = &page.name;
        let mut page_aliases = "";
        let mut cells = Vec::new();
        for (key, value) in &page.entries {
            if key == "aliases" {
                page_aliases = value;
            } else {
                cells.extend(value.split_whitespace());
            }
        }
        if cells.len() != 128 {
            let count = cells.len();
            return Err(format!("code page {name} has {count} cells instead of 128").into());
        }

        let mut high_half = Vec::new();
        for (byte, cell) in (0x80..=0xFF_u8).zip(cells) {
            let parse = |hex| code_point(hex).ok_or_else(|| format!("{name}: bad {cell}"));
            // A cell such as `0E31+0E48` is a Thai vowel with a tone mark on top.
            match cell.split_once('+') {
                Some((vowel, mark)) => {
                    high_half.push(parse(vowel)?);
                    marks.push((index, byte, parse(mark)?));
                }
                None => high_half.push(parse(cell)?),
            }
        }
        high_halves.push(high_half);
        aliases.push(page_aliases);
    }
    let mut code = format!("const COUNT: u8 = {};\n", pages.len());
    code += &static_array("HIGH_HALVES", "[char; 128]", &high_halves);
    code += &static_array("MARKS", "(u8, u8, char)", &marks);
    code += &string_function("name_of", pages.iter().map(|page| page.name.as_str()));
    code += &string_function("aliases_of", aliases.into_iter());
    Ok(code)
}

/// The character of a cell. An unassigned byte is written `----`, and prints as a space.
fn code_point(hex: &str) -> Option<char> {
    if hex == "----" {
        Some(' ')
    } else {
        char::from_u32(u32::from_str_radix(hex, 16).ok()?)
    }
}

/// The tables behind `Numbering`. A number that selects no page has the index `u8::MAX`.
fn numbering_tables(numberings: &[DataFile], pages: &[DataFile]) -> Result<String> {
    // This is the index of a page that the printer has and tearoff lacks.
    const NOT_DRAWN: usize = 254;
    let mut tables = Vec::new();
    for numbering in numberings {
        let mut table = [u8::MAX; 256];
        for (number, name) in &numbering.entries {
            let page = match name.as_str() {
                "not-drawn" => Some(NOT_DRAWN),
                _ => pages.iter().position(|page| page.name == *name),
            };
            let page = page.ok_or_else(|| {
                format!("numbering {} names an unknown page, {name}", numbering.name)
            })?;
            table[usize::from(number.parse::<u8>()?)] = u8::try_from(page)?;
        }
        tables.push(table);
    }
    let mut code = format!("const COUNT: u8 = {};\n", tables.len());
    code += &format!("const NOT_DRAWN: u8 = {NOT_DRAWN};\n");
    code += &static_array("PAGE_INDEXES", "[u8; 256]", &tables);
    code += &string_function(
        "name_of",
        numberings.iter().map(|numbering| numbering.name.as_str()),
    );
    Ok(code)
}

/// The tables behind `NationalSet`.
fn national_tables(sets: &DataFile) -> Result<String> {
    let mut escpos_numbers = Vec::new();
    let mut star_numbers = Vec::new();
    let mut tables = Vec::new();
    for (name, fields) in &sets.entries {
        let mut fields = fields.split_whitespace();
        escpos_numbers.push(fields.next().and_then(|number| number.parse::<u8>().ok()));
        star_numbers.push(fields.next().and_then(|number| number.parse::<u8>().ok()));
        let mut table: Vec<char> = ('\0'..='\x7F')
            .map(|ch| if ch.is_control() { ' ' } else { ch })
            .collect();
        for field in fields {
            let (byte, ch) = field
                .split_once('=')
                .ok_or_else(|| format!("national set {name}: bad {field}"))?;
            table[usize::from_str_radix(byte, 16)?] = ch.parse()?;
        }
        tables.push(table);
    }
    let mut code = static_array("LOW_HALVES", "[char; 128]", &tables);
    code += &static_array("ESCPOS_NUMBERS", "Option<u8>", &escpos_numbers);
    code += &static_array("STAR_NUMBERS", "Option<u8>", &star_numbers);
    code += &string_function(
        "name_of",
        sets.entries.iter().map(|(name, _)| name.as_str()),
    );
    Ok(code)
}

/// The tables behind `Builtin`.
fn profile_tables() -> Result<String> {
    let mut paths = list_folder("profiles", "toml")?;
    // `Builtin::DEFAULT` is the first profile.
    paths.sort_by_key(|path| match stem(path).as_str() {
        "generic-80" => 0,
        "generic-58" => 1,
        _ => 2,
    });
    let first_from_database = paths.len();
    paths.extend(list_folder("profiles/database", "toml")?);

    let names: Vec<String> = paths.iter().map(|path| stem(path)).collect();
    let mut texts = Vec::new();
    for path in &paths {
        texts.push(fs::read_to_string(path)?);
    }
    let mut aliases = vec![String::new(); names.len()];
    for (name, others) in read_file(Path::new("profiles/aliases.txt"))?.entries {
        let index = names.iter().position(|known| *known == name);
        aliases[index.ok_or_else(|| format!("aliases.txt: there is no profile {name}"))?] = others;
    }
    let mut code = format!("const COUNT: u8 = {};\n", names.len());
    code += "#[cfg(feature = \"cli\")]\n";
    code += &format!("const FIRST_FROM_DATABASE: u8 = {first_from_database};\n");
    code += &string_function("name_of", names.iter().map(String::as_str));
    code += &string_function("toml_of", texts.iter().map(String::as_str));
    code += &string_function("aliases_of", aliases.iter().map(String::as_str));
    Ok(code)
}

/// The source of a static array. The values' `Debug` form must be valid Rust.
fn static_array(name: &str, element_type: &str, values: &[impl Debug]) -> String {
    let length = values.len();
    format!("static {name}: [{element_type}; {length}] = {values:?};\n")
}

/// The source of a function that returns a string by its index. It slices one joined string,
/// because an array of `&str` would hold pointers.
fn string_function<'a>(function: &str, strings: impl Iterator<Item = &'a str>) -> String {
    let mut joined = String::new();
    let mut bounds = vec![0];
    for string in strings {
        joined += string;
        bounds.push(joined.len());
    }
    format!(
        "fn {function}(index: u8) -> &'static str {{
            static BOUNDS: [usize; {}] = {bounds:?};
            &{joined:?}[BOUNDS[usize::from(index)]..BOUNDS[usize::from(index) + 1]]
        }}\n",
        bounds.len()
    )
}
