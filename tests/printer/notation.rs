//! Jobs written as the manuals write them.
//!
//! | Word | Bytes |
//! |---|---|
//! | `ESC`, `LF`, `SP` | A control byte, or a space |
//! | `a`, `!` | That character. So is a digit straight after `ESC`, `FS` or `GS` |
//! | `27`, `300w`, `-12w` | One byte; two bytes, the low one first |
//! | `0xd6d0`, `'text'` | Bytes in hex; text as UTF-8 |
//! | `SP*3` | The word, repeated |
//! | `< … >`, `[ … ]`, `[[ … ]]` | The contents behind their length, which takes 1, 2 or 4 bytes |
//! | `>>` | Nothing: it marks an offset |

const CONTROLS: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

pub fn bytes(source: &str) -> Vec<u8> {
    let (mut job, mut open_lengths, mut previous) = (Vec::new(), Vec::new(), "");
    for word in words(source) {
        match word {
            _ if word.len() == 1 && matches!(previous, "ESC" | "FS" | "GS") => {
                job.extend(word.bytes())
            }
            "<" | "[" | "[[" => {
                open_lengths.push((job.len(), if word == "<" { 1 } else { 2 * word.len() }))
            }
            ">" | "]" | "]]" => {
                let (start, size) = open_lengths.pop().expect("an opening bracket");
                let length = (job.len() - start).to_le_bytes();
                job.splice(start..start, length[..size].iter().copied());
            }
            ">>" => {}
            _ => match word
                .rsplit_once('*')
                .and_then(|(unit, count)| Some((unit, count.parse().ok()?)))
            {
                Some((unit, count)) => job.extend(word_bytes(unit).repeat(count)),
                None => job.extend(word_bytes(word)),
            },
        }
        previous = word;
    }
    job
}

/// The offset of the `>>` in `source`, which stands outside any brackets.
pub fn marked_offset(source: &str) -> u64 {
    bytes(source.split_once(">>").expect("a marked offset").0).len() as u64
}

/// `bytes` as a word.
pub fn hex(bytes: &[u8]) -> String {
    bytes
        .iter()
        .fold("0x".to_owned(), |word, byte| format!("{word}{byte:02x}"))
}

fn words(source: &str) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let ends_word = move |ch: char| {
        is_quoted ^= ch == '\'';
        ch.is_ascii_whitespace() && !is_quoted
    };
    source.split(ends_word).filter(|word| !word.is_empty())
}

fn word_bytes(word: &str) -> Vec<u8> {
    if let Some(text) = word.strip_prefix('\'') {
        text.trim_end_matches('\'').into()
    } else if let Some(digits) = word.strip_prefix("0x") {
        (0..digits.len())
            .step_by(2)
            .map(|at| u8::from_str_radix(&digits[at..at + 2], 16).expect(word))
            .collect()
    } else if let Some(number) = word
        .strip_suffix('w')
        .and_then(|digits| digits.parse::<i32>().ok())
    {
        number.to_le_bytes()[..2].to_vec()
    } else if let Ok(byte) = word.parse() {
        vec![byte]
    } else if word.len() == 1 {
        word.into()
    } else {
        vec![CONTROLS.iter().position(|&name| name == word).expect(word) as u8]
    }
}
