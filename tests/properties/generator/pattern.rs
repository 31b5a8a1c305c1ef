//! The notation of `escpos.txt` and `star.txt`, in which each line stands for many commands.
//!
//! | Word | Bytes |
//! |---|---|
//! | `ESC`, `a`, `'KC'` | A control byte, a character, or text. Quote any digit or bracket |
//! | `48`, `0-2,48-50` | One byte, with that value or with one from those ranges |
//! | `1-576w`, `0-9l`, `0-99d` | The same in two or four bytes, low first, or in decimal digits |
//! | `h=1-24w` | The same, and the value is remembered as `h` |
//! | `digits*12-13` | So many `digits`, `capitals`, `text` (ASCII), `high` or any `bytes` |
//! | `bytes*w/8*h` | The same with a computed count. A division rounds up |
//! | `< … >`, `[ … ]`, `[[ … ]]` | The contents after their length, in 1, 2 or 4 bytes |

use std::ops::RangeInclusive;

use super::choices::Choices;

const CONTROLS: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

type Ranges = Vec<RangeInclusive<u32>>;

pub struct Pattern(Vec<Part>);

enum Part {
    Literal(Vec<u8>),
    Number {
        name: Option<char>,
        values: Ranges,
        form: NumberForm,
    },
    Data {
        alphabet: RangeInclusive<u8>,
        count: Vec<Factor>,
    },
    Counted {
        length_bytes: usize,
        contents: Pattern,
    },
}

enum NumberForm {
    LittleEndian { byte_count: usize },
    Decimal,
}

enum Factor {
    Times(Ranges),
    TimesNamed(char),
    DividedBy(u32),
}

/// The value of each name, from `a` to `z`.
type NamedValues = [u32; 26];

fn slot(name: char) -> usize {
    name as usize - 'a' as usize
}

impl Pattern {
    /// A pattern for each line of `text` that is not blank or a comment.
    pub fn parse_lines(text: &str) -> Vec<Self> {
        text.lines()
            .filter(|line| !line.is_empty() && !line.starts_with('#'))
            .map(|line| Self::parse(&mut line.split_whitespace()))
            .collect()
    }

    /// Reads up to the end of the line, or to a closing bracket.
    fn parse<'a>(words: &mut impl Iterator<Item = &'a str>) -> Self {
        let mut parts = Vec::new();
        while let Some(word) = words.next() {
            let length_bytes = match word {
                ">" | "]" | "]]" => break,
                "<" => 1,
                "[" => 2,
                "[[" => 4,
                _ => {
                    parts.push(parse_word(word));
                    continue;
                }
            };
            let contents = Self::parse(words);
            parts.push(Part::Counted {
                length_bytes,
                contents,
            });
        }
        Self(parts)
    }

    /// Appends one of the commands that the pattern stands for.
    pub fn write(&self, job: &mut Vec<u8>, choices: &mut Choices) {
        self.write_parts(job, choices, &mut NamedValues::default());
    }

    fn write_parts(&self, job: &mut Vec<u8>, choices: &mut Choices, named: &mut NamedValues) {
        for part in &self.0 {
            match part {
                Part::Literal(bytes) => job.extend(bytes),
                Part::Number { name, values, form } => {
                    let value = choose(values, choices);
                    if let Some(name) = name {
                        named[slot(*name)] = value;
                    }
                    match *form {
                        NumberForm::LittleEndian { byte_count } => {
                            job.extend(&value.to_le_bytes()[..byte_count]);
                        }
                        NumberForm::Decimal if choices.is_mistake() => job.extend(b"99999999"),
                        NumberForm::Decimal => job.extend(value.to_string().bytes()),
                    }
                }
                Part::Data { alphabet, count } => {
                    let count = multiply(count, choices, named);
                    write_data(job, alphabet, count, choices);
                }
                Part::Counted {
                    length_bytes,
                    contents,
                } => {
                    let start = job.len();
                    contents.write_parts(job, choices, named);
                    let mut length = (job.len() - start) as u32;
                    if choices.is_mistake() {
                        length =
                            *choices.pick(&[0, length.saturating_sub(1), length + 1, u32::MAX]);
                    }
                    job.splice(
                        start..start,
                        length.to_le_bytes().into_iter().take(*length_bytes),
                    );
                }
            }
        }
    }
}

fn choose(values: &Ranges, choices: &mut Choices) -> u32 {
    match &values[..] {
        // A lone number is part of the command's name, so it is never varied.
        [only] if only.start() == only.end() => *only.start(),
        _ => {
            let range = choices.pick(values);
            choices.boundary_value(range)
        }
    }
}

fn multiply(factors: &[Factor], choices: &mut Choices, named: &NamedValues) -> usize {
    let mut product = 1;
    for factor in factors {
        match factor {
            Factor::Times(values) => product *= choose(values, choices),
            Factor::TimesNamed(name) => product *= named[slot(*name)],
            Factor::DividedBy(divisor) => product = product.div_ceil(*divisor),
        }
    }
    product as usize
}

/// The first few bytes are chosen one by one. The rest come from a single choice, so that a large
/// image takes no more of the fuzzer's input than a small one.
fn write_data(
    job: &mut Vec<u8>,
    alphabet: &RangeInclusive<u8>,
    count: usize,
    choices: &mut Choices,
) {
    const CHOSEN_BYTES: usize = 4;
    let chosen = count.min(CHOSEN_BYTES);
    for _ in 0..chosen {
        job.push(alphabet.start() + choices.index(alphabet.len()) as u8);
    }
    if count == chosen {
        return;
    }
    let end = job.len() + count - chosen;
    match choices.byte() {
        0..32 => job.resize(end, *alphabet.start()),
        32..64 => job.resize(end, *alphabet.end()),
        seed => {
            let mut rng = fastrand::Rng::with_seed(seed.into());
            job.resize_with(end, || rng.u8(alphabet.clone()));
        }
    }
}

fn parse_word(word: &str) -> Part {
    if let Some(text) = word.strip_prefix('\'') {
        return Part::Literal(text.strip_suffix('\'').expect(word).into());
    }
    if let Some(code) = CONTROLS.iter().position(|&name| name == word) {
        return Part::Literal(vec![code as u8]);
    }
    if let &[byte] = word.as_bytes()
        && !byte.is_ascii_digit()
    {
        return Part::Literal(vec![byte]);
    }
    match word.split_once('*') {
        Some((alphabet, count)) => parse_data(alphabet, count),
        None => parse_number(word),
    }
}

fn parse_data(alphabet: &str, count: &str) -> Part {
    let alphabet = match alphabet {
        "bytes" => 0..=0xff,
        "digits" => b'0'..=b'9',
        "capitals" => b'A'..=b'Z',
        "text" => b' '..=b'~',
        "high" => 0x80..=0xff,
        _ => panic!("{alphabet} is not a kind of data"),
    };
    let mut factors = Vec::new();
    for term in count.split('*') {
        let mut operands = term.split('/');
        let factor = operands.next().expect(term);
        factors.push(match factor.parse() {
            Ok(name @ 'a'..='z') => Factor::TimesNamed(name),
            _ => Factor::Times(parse_ranges(factor)),
        });
        for divisor in operands {
            factors.push(Factor::DividedBy(divisor.parse().expect(term)));
        }
    }
    Part::Data {
        alphabet,
        count: factors,
    }
}

fn parse_number(word: &str) -> Part {
    let (name, number) = match word.split_once('=') {
        Some((name, number)) => (Some(name.parse().expect(word)), number),
        None => (None, word),
    };
    let form = match number.chars().last() {
        Some('d') => NumberForm::Decimal,
        Some('l') => NumberForm::LittleEndian { byte_count: 4 },
        Some('w') => NumberForm::LittleEndian { byte_count: 2 },
        _ => NumberForm::LittleEndian { byte_count: 1 },
    };
    let values = parse_ranges(number.trim_end_matches(['d', 'l', 'w']));
    Part::Number { name, values, form }
}

fn parse_ranges(text: &str) -> Ranges {
    let mut ranges = Vec::new();
    for range in text.split(',') {
        let (low, high) = range.split_once('-').unwrap_or((range, range));
        ranges.push(low.parse().expect(text)..=high.parse().expect(text));
    }
    ranges
}
