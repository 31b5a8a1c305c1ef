//! Jobs as tills send them, each way of writing one down, and what people paste around it.

use fastrand::Rng;

const SETTINGS: &[&[u8]] = &[
    b"\x1ba\x01",
    b"\x1ba\x00",
    b"\x1bE\x01",
    b"\x1b!\x00",
    b"\x1d!\x11",
    b"\x1bt\x10",
    b"\x1b-\x01",
    b"\x1b\x1da\x01",
];
const LINES: &[&[u8]] = &[
    b"Blue Door",
    b"Tea 2.40",
    b"TOTAL 12.50",
    b"Thank you!",
    b"Caf\x82 au lait",
    b"ORDER 17",
];
const EXTRAS: &[&[u8]] = &[
    b"\x1b!\x30",
    b"\x1b2",
    b"------------\n",
    b"\xd1\xef\xe0\xf1\xe8\xe1\xee\n",
    b"\x1bd\x03",
    b"\x1dk\x02400638133393\x00",
    b"\x1b\x99",
    b"\x1dV\x00",
    b"\x1dVB\x00",
    b"\x1bi",
];
const DRAWER_PULSES: &[&[u8]] = &[
    b"\x1bp\x00\x19\xfa",
    b"\x1bp\x00\x32\x32",
    b"\x1bp\x01\x40\xf0",
    b"\x1bp0\x37\x79",
    b"\x1b@\x1bp\x00\x19\xfa",
    b"\x1b\x07\x0b\x37\x07",
];

fn pick<'a>(random: &mut Rng, choices: &[&'a [u8]]) -> &'a [u8] {
    choices[random.usize(..choices.len())]
}

/// A job, which may be only a drawer pulse or a picture, and may have an unknown command.
pub fn job(random: &mut Rng) -> Vec<u8> {
    let mut picture = b"\x1dv0\x00\x04\x00\x08\x00".to_vec();
    picture.extend((0..32).map(|_| random.u8(..)));
    let mut job = match random.u8(..10) {
        0 => return pick(random, DRAWER_PULSES).to_vec(),
        1 => return picture,
        2 => [b"\x1b@", pick(random, LINES), b"\n"].concat(),
        3 => [pick(random, SETTINGS), pick(random, LINES), b"\n"].concat(),
        _ => [b"\x1b@", pick(random, SETTINGS), pick(random, LINES), b"\n"].concat(),
    };
    let most_parts = if job.starts_with(b"\x1b@\x1b") { 10 } else { 0 };
    for _ in 0..random.usize(..=most_parts) {
        match random.u8(..8) {
            0 => job.extend(&picture),
            1 | 2 => job.extend(pick(random, SETTINGS)),
            3 | 4 => job.extend(pick(random, EXTRAS)),
            _ => job.extend([pick(random, LINES), b"\n"].concat()),
        }
    }
    job
}

/// A dump that has too few signs to be found among other text, and its job.
pub fn scrap(random: &mut Rng) -> (String, Vec<u8>) {
    let noise: Vec<u8> = (0..random.usize(4..40))
        .map(|_| random.u8(0x80..))
        .collect();
    let job = match random.u8(..5) {
        0 => return (xxd(&noise), noise),
        1 => [pick(random, LINES), b"\n"].concat(),
        2 => [b"\x1b@", &noise[..]].concat(),
        3 => pick(random, &[b"\x1dV\x00", b"\x1bd\x03", b"\x1b!\x381\n"]).to_vec(),
        _ => {
            let job = [pick(random, LINES), b"\n", &noise, b"\x1b\x99"].concat();
            return (hex(&job, " "), job);
        }
    };
    let dumps = [hex(&job, " "), hex(&job, ""), base64(&job)];
    (dumps[random.usize(..3)].clone(), job)
}

fn each_byte(bytes: &[u8], between: &str, one: impl Fn(u8) -> String) -> String {
    let written: Vec<String> = bytes.iter().map(|&byte| one(byte)).collect();
    written.join(between)
}

pub fn hex(bytes: &[u8], between: &str) -> String {
    each_byte(bytes, between, |byte| format!("{byte:02x}"))
}

pub fn base64(bytes: &[u8]) -> String {
    const DIGITS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut text = String::new();
    for chunk in bytes.chunks(3) {
        let at = |index| usize::from(*chunk.get(index).unwrap_or(&0));
        let bits = at(0) << 16 | at(1) << 8 | at(2);
        for index in 0..4 {
            let digit = DIGITS[bits >> (18 - 6 * index) & 63];
            text.push(if index > chunk.len() {
                '='
            } else {
                digit.into()
            });
        }
    }
    text
}

fn xxd(bytes: &[u8]) -> String {
    let line = |(index, bytes): (usize, &[u8])| {
        let groups: Vec<String> = bytes.chunks(2).map(|pair| hex(pair, "")).collect();
        let shown = spelt(bytes, |_| ".".into());
        format!("{:08x}: {:39}  {shown}", 16 * index, groups.join(" "))
    };
    let lines: Vec<String> = bytes.chunks(16).enumerate().map(line).collect();
    lines.join("\n")
}

/// The bytes with letters, digits and spaces as they are, and the others as `spell` writes them.
fn spelt(bytes: &[u8], spell: impl Fn(u8) -> String) -> String {
    each_byte(bytes, "", |byte| match byte {
        _ if byte.is_ascii_alphanumeric() || b" @.!-".contains(&byte) => char::from(byte).into(),
        _ => spell(byte),
    })
}

/// The job in one of the text forms.
///
/// A bare string that spells out no line feed prints the line breaks around it, so a job is given
/// one for those forms.
pub fn written(random: &mut Rng, job: &mut Vec<u8>) -> String {
    let form = random.u8(..14);
    if matches!(form, 10 | 13) && !job.contains(&b'\n') {
        job.push(b'\n');
    }
    let job = &job[..];
    let decimal = |between| each_byte(job, between, |byte| byte.to_string());
    let escaped = spelt(job, |byte| match byte {
        b'\n' => "\\n".into(),
        _ => format!("\\x{byte:02x}"),
    });
    match form {
        0 => hex(job, " "),
        1 => hex(job, ""),
        2 => hex(job, "-").to_uppercase(),
        3 => format!("byte[] job = {{0x{}}};", hex(job, ", 0x")),
        4 => format!("<Buffer {}>", hex(job, " ")),
        5 => xxd(job),
        6 => base64(job),
        7 => decimal(" "),
        8 => format!("[{}]", decimal(", ")),
        9 => format!("printer.write(b'{escaped}')"),
        10 => escaped,
        11 => format!("{{\"id\": 7, \"data\": \"{}\"}}", base64(job)),
        12 => spelt(job, |byte| format!("%{byte:02X}")).replace(' ', "%20"),
        _ => spelt(job, |byte| match byte {
            0x1b => "<ESC>".into(),
            0x1d => "<GS>".into(),
            b'\n' => "<LF>".into(),
            _ => format!("<0x{byte:02X}>"),
        }),
    }
}

/// The dump alone, or in a message, a fence or a log.
pub fn pasted(random: &mut Rng, dump: &str) -> String {
    match random.u8(..6) {
        0 => dump.into(),
        1 => format!("{dump}\n"),
        2 => format!("This is what the till sends:\n\n{dump}\n\nWhat is wrong with it?\n"),
        3 => format!("Here is the job.\n```\n{dump}\n```\nThanks\n"),
        4 => format!("```\n{dump}\n```\n"),
        _ => format!("Connected\n{dump}\nClosed the port.")
            .lines()
            .map(|line| format!("10:22:01 D Printer: {line}\n"))
            .collect(),
    }
}
