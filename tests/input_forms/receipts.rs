//! Plain-text receipts that are full of things that decode.

use fastrand::Rng;

use crate::jobs::{base64, hex};

const WORDS: &[&str] = &[
    "Cafe", "Total", "Tea", "Thanks", "Card", "Order", "Table", "Café", "Größe", "Byte", "char",
    "Gate", "HVAC", "HULK", "data:", "TX:", "len", "BEEF", "FACE", "Decaf", "add", "FEED", "be",
];
const CONTROL_NAMES: &[&str] = &[
    "ESC", "LF", "CR", "CAN", "SUB", "FF", "US", "EM", "GS", "FS", "RS", "SO", "SP", "BEL", "27",
];
const FOLDERS: &[&str] = &[
    "new", "temp", "etc", "033", "035", "x1b", "2024", "01", "receipts", "export", "emails",
    "users", "Till", "bin", "a", "x0a",
];
const PREFIXES: &[&str] = &[
    "10:22:01 ",
    "2024-03-14 10:22:01 ",
    "[till] ",
    "INFO ",
    "> ",
    "# ",
    "// ",
    "Item: ",
    "    ",
    "D/Till: ",
    "TX: ",
    "; ",
    "* ",
];
const RULES: &[&str] = &[
    "~~~", "```", "--------", "========", "********", "////////", "...", "",
];

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

fn several(
    random: &mut Rng,
    most: usize,
    between: &str,
    mut one: impl FnMut(&mut Rng) -> String,
) -> String {
    let items: Vec<String> = (0..random.usize(1..=most)).map(|_| one(random)).collect();
    items.join(between)
}

fn digits(random: &mut Rng, count: usize) -> String {
    (0..count).map(|_| random.digit(10)).collect()
}

fn price(random: &mut Rng) -> String {
    format!(
        "{}{}{}",
        random.u8(..40),
        pick(random, &[".", ","]),
        digits(random, 2)
    )
}

fn in_groups(text: &str, width: usize, between: &str) -> String {
    let groups = text.as_bytes().chunks(width).map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(between)
}

/// Random bytes. With `is_unlucky` they start with a command, as those of one code in 500 do.
fn code_bytes(random: &mut Rng, lengths: &[usize], is_unlucky: bool) -> Vec<u8> {
    let mut bytes = vec![0; lengths[random.usize(..lengths.len())]];
    random.fill(&mut bytes);
    if is_unlucky {
        let commands = [b"\x1b@", b"\x1b!", b"\x1bd", b"\x1dV", b"\x1bE", b"\x1cq"];
        bytes[..2].copy_from_slice(commands[random.usize(..commands.len())]);
    }
    bytes
}

fn card(random: &mut Rng) -> String {
    let mask = pick(
        random,
        &["x", "X", "*", "#", "0", "5", "4", "A", "V", "H", "G"],
    );
    let shown = [0, 4, 4, 16][random.usize(..4)];
    let number = mask.repeat(random.usize(16..=20) / 4 * 4 - shown) + &digits(random, shown);
    in_groups(&number, 4, pick(random, &["", "", " ", "-"]))
}

fn taxes(random: &mut Rng) -> String {
    several(random, 4, " ", |random| {
        let code = pick(
            random,
            &[
                "1B", "0A", "1D", "0D", "1C", "20", "A", "", "1BE", "1Ba", "1DV",
            ],
        );
        format!(
            "{}{}%{code}",
            pick(random, &["", "VAT ", "Milk "]),
            random.u8(..26)
        )
    })
}

fn gs1(random: &mut Rng) -> String {
    let separator = pick(
        random,
        &["<GS>", "[GS]", "{GS}", "␝", "%1D", "\\x1d", "<1D>", ""],
    );
    let fields = several(random, 6, separator, |random| {
        let name = pick(
            random,
            &[
                "(01)", "(10)", "(21)", "10", "8008", "P", "V", "1T", "K", "L",
            ],
        );
        let length = random.usize(2..14);
        format!(
            "{name}{}{}",
            pick(random, &["", "AB"]),
            digits(random, length)
        )
    });
    match random.u8(..6) {
        0 => format!("[)><RS>06{separator}{fields}<RS><EOT>"),
        1 => format!("(01)09501101530003{separator}{fields}<CR><LF>"),
        _ => format!("(01)09501101530003{separator}{fields}"),
    }
}

fn identifier(random: &mut Rng, is_unlucky: bool) -> String {
    let digits = hex(
        &code_bytes(random, &[3, 4, 5, 6, 8, 16, 16, 20, 32, 64], is_unlucky),
        "",
    );
    let text = match random.u8(..9) {
        0 if digits.len() >= 32 => [0..8, 8..12, 12..16, 16..20, 20..32]
            .map(|part| &digits[part])
            .join("-"),
        1 => format!("0x{digits}"),
        2 => in_groups(&digits, 2, pick(random, &[":", "-", " "])),
        3 => in_groups(&digits, 4, pick(random, &["-", " ", "."])),
        4 => in_groups(&digits, 32, "\n"),
        _ => digits,
    };
    if random.bool() {
        text.to_uppercase()
    } else {
        text
    }
}

fn signature(random: &mut Rng, is_unlucky: bool) -> String {
    let code = base64(&code_bytes(
        random,
        &[6, 8, 12, 20, 32, 64, 96, 256],
        is_unlucky,
    ));
    match random.u8(..7) {
        0 => in_groups(&code, [32, 42, 48, 64][random.usize(..4)], "\n"),
        1 => format!("V0;Kasse1;Kassenbeleg-V1;Beleg^2.40_0.00^2.40:Bar;18;112;{code}"),
        2 => format!("_R1-AT1_K1_83_2024-03-14T10:22:01_2,40_{code}"),
        3 => format!("{}.{code}", base64(br#"{"alg":"ES256","typ":"JWT"}"#)),
        4 => format!(
            "bc1q{}",
            (0..38).map(|_| random.digit(36)).collect::<String>()
        ),
        _ => code,
    }
}

fn link(random: &mut Rng) -> String {
    let value = |random: &mut Rng| match random.u8(..4) {
        0 => base64(&code_bytes(random, &[12, 20], false)).replace('=', "%3D"),
        1 => format!("{}|2|1|{}", digits(random, 44), identifier(random, false)),
        _ => several(random, 4, "", |random| {
            pick(random, WORDS).to_owned()
                + pick(random, &["%20", "%0A", "%0D%0A", "%1D", "+", "%C3%A9"])
        }),
    };
    let start = pick(
        random,
        &[
            "https://cafe.example/r?",
            "upi://pay?",
            "mailto:a@b.example?",
        ],
    );
    start.to_owned() + &several(random, 3, "&", |random| format!("p={}", value(random)))
}

fn path(random: &mut Rng) -> String {
    let start = pick(
        random,
        &[
            "C:\\",
            "d:\\",
            "\\\\till\\",
            "SHOP\\",
            ".\\",
            "\"C:\\My Till\\",
        ],
    );
    start.to_owned() + &several(random, 4, "\\", |random| pick(random, FOLDERS).into())
}

/// With `is_unlucky`, the first row starts with the numbers of a command.
fn grid(random: &mut Rng, is_unlucky: bool) -> String {
    let highest = [9, 36, 49, 75, 80, 90, 99, 255, 999][random.usize(..9)];
    let between = pick(random, &[" ", " ", "  ", ",", ", ", "-", ";", "\t", "\n"]);
    let (open, close) = [("", ""), ("", ""), ("", ""), ("[", "]"), ("(", ")")][random.usize(..5)];
    let width = random.usize(1..=2);
    let column_count = random.usize(3..=10);
    let starts: [&[u16]; 5] = [&[27, 64], &[27, 33], &[27, 45, 1], &[29, 33], &[10, 27, 64]];
    let mut start = if is_unlucky {
        starts[random.usize(..5)]
    } else {
        &[]
    };
    several(random, 6, "\n", |random| {
        let mut numbers = std::mem::take(&mut start).to_vec();
        // A ticket has no number twice in a row of numbers.
        for _ in 0..column_count {
            let number = match random.u8(..5) {
                0 => [27, 29, 10, 64][random.usize(..4)],
                _ => random.u16(..=highest),
            };
            if !numbers.contains(&number) {
                numbers.push(number);
            }
        }
        let cells: Vec<String> = numbers.iter().map(|it| format!("{it:0width$}")).collect();
        format!("{open}{}{close}", cells.join(between))
    })
}

fn control_names(random: &mut Rng) -> String {
    let brackets = [
        ("", ""),
        ("<", ">"),
        ("[", "]"),
        ("{", "}"),
        ("(", ")"),
        ("\"", "\""),
    ];
    let (open, close) = brackets[random.usize(..brackets.len())];
    several(random, 4, " ", |random| {
        let after = pick(
            random,
            &["", "", " Tea", "ape", "Exit", " @ 2.40", ":", "Menu"],
        );
        format!("{open}{}{close}{after}", pick(random, CONTROL_NAMES))
    })
}

fn numbered_items(random: &mut Rng) -> String {
    let width = random.usize(3..=8);
    let after = pick(random, &[" ", ": ", "   @ ", "  "]);
    let first = [0, 1, 33][random.usize(..3)];
    let lines = (first..first + random.usize(1..80)).map(|number| match random.u8(..3) {
        0 => format!("{number:0width$}{after}{}", pick(random, WORDS)),
        _ => format!("{number:0width$}{after}{}", digits(random, 2)),
    });
    lines.collect::<Vec<_>>().join("\n")
}

fn entry(random: &mut Rng, is_unlucky: bool) -> String {
    let code = match random.u8(..16) {
        0 => card(random),
        1 => taxes(random),
        2 => gs1(random),
        3 | 4 => identifier(random, is_unlucky),
        5 | 6 => signature(random, is_unlucky),
        7 => link(random),
        8 => path(random),
        9 | 10 => grid(random, is_unlucky),
        11 => control_names(random),
        12 if random.u8(..4) == 0 => numbered_items(random),
        12 => in_groups(&digits(random, 44), 4, pick(random, &[" ", ""])),
        13 => pick(random, RULES).into(),
        _ => several(random, 3, " ", |random| pick(random, WORDS).into()) + " " + &price(random),
    };
    let label = pick(random, WORDS);
    match random.u8(..12) {
        0 | 1 => format!("{label} {code}"),
        2 => format!("{label}: {code}"),
        3 => format!("{label} \"{code}\""),
        4 => format!("{label}'s ({code})"),
        5 => [&code[..]; 4].join("\n"),
        _ => code,
    }
}

/// A receipt. With `is_unlucky`, every hash, signature and grid among its lines starts like a command.
pub fn receipt(random: &mut Rng, is_unlucky: bool) -> Vec<u8> {
    let most_entries = if random.u16(..400) == 0 { 2500 } else { 6 };
    let mut text = match random.u8(..8) {
        0 => entry(random, false),
        1 => entry(random, is_unlucky) + "\nTotal " + &price(random),
        _ => {
            let body = several(random, most_entries, "\n", |random| {
                entry(random, is_unlucky)
            });
            format!("{}\n{body}\nTotal {}", pick(random, WORDS), price(random))
        }
    };
    if random.u8(..6) == 0 {
        let prefix = pick(random, PREFIXES);
        text = prefix.to_owned() + &text.replace('\n', &format!("\n{prefix}"));
    }
    text += pick(random, &["\n", "\n", "\n", "\n\n\n", "", "\n\x0c"]);
    if random.u8(..10) == 0 {
        text = pick(random, &["\x1b@", "\x1bE\x01", ""]).to_owned() + &text + "\x1dV\x01";
    }
    if random.u8(..4) == 0 {
        text = text.replace('\n', "\r\n");
    }
    match random.u8(..4) {
        0 => text
            .chars()
            .map(|it| u8::try_from(it).unwrap_or(b'?'))
            .collect(),
        _ => text.into_bytes(),
    }
}
