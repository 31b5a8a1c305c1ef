//! Compiles the text files of `codepages/` into tables that hold no pointers, so that they cost nothing at start-up.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The `key: value` lines of a data file, without comments.
struct DataFile {
    name: String,
    entries: Vec<(String, String)>,
}

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=codepages");
    let mut pages = read_folder("codepages/pages")?;
    // `CodePage::CP437` is the first page.
    pages.sort_by_key(|page| page.name != "cp437");
    let numberings = read_folder("codepages/numberings")?;
    let national_sets = read_file(Path::new("codepages/national-sets.txt"))?;

    let out = env::var("OUT_DIR")?;
    let out = Path::new(&out);
    fs::write(out.join("code_pages.rs"), page_tables(&pages)?)?;
    fs::write(
        out.join("numberings.rs"),
        numbering_tables(&numberings, &pages)?,
    )?;
    fs::write(
        out.join("national_sets.rs"),
        national_tables(&national_sets)?,
    )?;
    Ok(())
}

fn read_folder(folder: &str) -> Result<Vec<DataFile>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "txt") {
            files.push(read_file(&path)?);
        }
    }
    files.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(files)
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
        name: path
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .into_owned(),
        entries,
    })
}

fn page_tables(pages: &[DataFile]) -> Result<String> {
    let (mut high_halves, mut marks, mut aliases) = (Vec::new(), Vec::new(), Vec::new());
    for (index, page) in pages.iter().enumerate() {
        let (alias_lines, rows): (Vec<_>, Vec<_>) =
            page.entries.iter().partition(|(key, _)| key == "aliases");
        aliases.push(alias_lines.first().map_or("", |(_, names)| names));
        let cells: Vec<&str> = rows
            .iter()
            .flat_map(|(_, row)| row.split_whitespace())
            .collect();
        if cells.len() != 128 {
            return Err(format!(
                "code page {} has {} cells instead of 128",
                page.name,
                cells.len()
            )
            .into());
        }
        let mut high_half = Vec::new();
        for (byte, cell) in (0x80..=0xFF_u8).zip(cells) {
            let mut code_points = cell
                .split('+')
                .map(|hex| code_point(hex).ok_or(format!("{}: bad {cell}", page.name)));
            high_half.extend(code_points.next().transpose()?);
            marks.extend(
                code_points
                    .next()
                    .transpose()?
                    .map(|mark| (index, byte, mark)),
            );
        }
        high_halves.push(high_half);
    }
    let mut code = format!("const COUNT: u8 = {};\n", pages.len());
    writeln!(
        code,
        "static HIGH_HALVES: [[char; 128]; {}] = {high_halves:?};",
        pages.len()
    )?;
    writeln!(
        code,
        "static MARKS: [(u8, u8, char); {}] = {marks:?};",
        marks.len()
    )?;
    code += &string_function("name_of", pages.iter().map(|page| page.name.as_str()));
    code += &string_function("aliases_of", aliases.into_iter());
    Ok(code)
}

fn code_point(hex: &str) -> Option<char> {
    if hex == "----" {
        Some(' ')
    } else {
        char::from_u32(u32::from_str_radix(hex, 16).ok()?)
    }
}

fn numbering_tables(numberings: &[DataFile], pages: &[DataFile]) -> Result<String> {
    let mut tables = Vec::new();
    for numbering in numberings {
        let mut table = [u8::MAX; 256];
        for (number, name) in &numbering.entries {
            let page = pages.iter().position(|page| page.name == *name);
            let page = page.ok_or_else(|| {
                format!("numbering {} names an unknown page, {name}", numbering.name)
            })?;
            table[usize::from(number.parse::<u8>()?)] = u8::try_from(page)?;
        }
        tables.push(table);
    }
    let mut code = format!("const COUNT: u8 = {};\n", tables.len());
    writeln!(
        code,
        "static PAGE_INDEXES: [[u8; 256]; {}] = {tables:?};",
        tables.len()
    )?;
    code += &string_function(
        "name_of",
        numberings.iter().map(|numbering| numbering.name.as_str()),
    );
    Ok(code)
}

fn national_tables(sets: &DataFile) -> Result<String> {
    let (mut escpos_numbers, mut star_numbers, mut tables) = (Vec::new(), Vec::new(), Vec::new());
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
    let count = tables.len();
    let mut code = format!("static LOW_HALVES: [[char; 128]; {count}] = {tables:?};\n");
    writeln!(
        code,
        "static ESCPOS_NUMBERS: [Option<u8>; {count}] = {escpos_numbers:?};"
    )?;
    writeln!(
        code,
        "static STAR_NUMBERS: [Option<u8>; {count}] = {star_numbers:?};"
    )?;
    code += &string_function(
        "name_of",
        sets.entries.iter().map(|(name, _)| name.as_str()),
    );
    Ok(code)
}

/// A function from index to string that slices one joined string: an array of `&str` would need relocating.
fn string_function<'a>(function: &str, strings: impl Iterator<Item = &'a str>) -> String {
    let (mut joined, mut bounds) = (String::new(), vec![0]);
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
