//! One row of a till's template: fields of words and data, and the bytes that print it.

use fastrand::Rng;

pub const MASKS: [&str; 4] = [
    r"#(?<hide>\d+)",
    r"\d+\.\d\d",
    r"\d?\d:\d\d",
    "Bo|Ann|Priya|Mohammed",
];
const NAMES: [&str; 4] = ["Bo", "Ann", "Priya", "Mohammed"];
const WORDS: [&str; 9] = [
    "Order",
    "Till",
    "at",
    "(web)",
    "Total",
    "Take-away",
    "in",
    "x",
    "EUR",
];

/// The command that selects a font, and the width of its characters in dots.
const FONTS: [(&str, usize); 7] = [
    ("", 12),
    ("", 12),
    ("\x1bE\x01", 12),
    ("\x1bM\x01", 9),
    ("\x1d!\x01", 12),
    ("\x1bM\x01\x1d!\x10", 18),
    ("\x1dB\x01", 12),
];
const PAPER_DOTS: usize = 576;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Datum {
    Number,
    Amount,
    Time,
    Name,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Text(String),
    Spaces(usize),
    /// What is printed there, and which of the row's values it is.
    Data(Datum, usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Align {
    Left,
    Centre,
    Right,
}

/// How a program gets from one field to the next.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Padding {
    Spaces,
    Leader(char),
    /// A leader whose character has been given another shape.
    RedrawnLeader(char),
    Tabs,
    AbsoluteMoves,
    RelativeMoves,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Field {
    pub pieces: Vec<Piece>,
    pub align: Align,
    /// Longer text pushes the rest along. With 0, the text just flows.
    pub columns: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// One space follows each but the last.
    pub fields: Vec<Field>,
    pub padding: Padding,
    pub indent: usize,
    pub font: usize,
    /// The parameter of `ESC a`.
    pub justification: u8,
}

/// Fixed text or one datum, at its place in a printed row.
#[derive(Clone, Debug, PartialEq)]
pub struct Atom {
    pub text: String,
    pub is_masked: bool,
    pub column: usize,
    pub starts_field: bool,
}

impl Atom {
    pub fn end(&self) -> usize {
        self.column + self.text.len()
    }
}

impl Datum {
    /// The same seed gives the same value.
    fn value(self, seed: u64) -> String {
        let mut rng = Rng::with_seed(seed);
        let mut number = |most_digits| {
            let limit = 10_u32.pow(rng.u32(1..=most_digits));
            rng.u32(..limit)
        };
        match self {
            Datum::Number => number(5).to_string(),
            Datum::Amount => format!("{}.50", number(3)),
            Datum::Time => format!("{}:05", number(2) % 24),
            Datum::Name => NAMES[number(3) as usize % NAMES.len()].into(),
        }
    }

    fn most_columns(self) -> usize {
        match self {
            Datum::Number | Datum::Time => 5,
            Datum::Amount => 6,
            Datum::Name => 8,
        }
    }
}

impl Field {
    fn random(rng: &mut Rng, most_words: usize, next_value: &mut usize) -> Self {
        let mut pieces = Vec::new();
        for _ in 0..rng.usize(1..=most_words) {
            if !pieces.is_empty() {
                pieces.push(Piece::Spaces([1, 1, 1, 1, 1, 1, 2, 3][rng.usize(..8)]));
            }
            if rng.u8(..5) < 3 {
                pieces.push(Piece::Text(WORDS[rng.usize(..WORDS.len())].into()));
                continue;
            }
            let datum = [Datum::Number, Datum::Amount, Datum::Time, Datum::Name][rng.usize(..4)];
            match datum {
                Datum::Number => pieces.push(Piece::Text("#".into())),
                Datum::Amount if rng.bool() => pieces.push(Piece::Text("$".into())),
                _ => {}
            }
            pieces.push(Piece::Data(datum, *next_value));
            *next_value += 1;
        }
        Self {
            pieces,
            align: Align::Left,
            columns: 0,
        }
    }

    fn most_columns(&self) -> usize {
        let columns = self.pieces.iter().map(|piece| match piece {
            Piece::Text(text) => text.len(),
            Piece::Spaces(count) => *count,
            Piece::Data(datum, _) => datum.most_columns(),
        });
        columns.sum()
    }

    /// Its atoms, counted from its first.
    fn atoms(&self, data_seed: u64) -> Vec<Atom> {
        let mut atoms = Vec::new();
        let mut column = 0;
        for piece in &self.pieces {
            let (text, is_masked) = match piece {
                Piece::Spaces(count) => {
                    column += count;
                    continue;
                }
                Piece::Text(text) => (text.clone(), false),
                Piece::Data(datum, index) => (datum.value(data_seed ^ (*index as u64) << 40), true),
            };
            let length = text.len();
            atoms.push(Atom {
                text,
                is_masked,
                column,
                starts_field: atoms.is_empty(),
            });
            column += length;
        }
        atoms
    }
}

impl Row {
    /// A row with some data, that has room for the longest.
    pub fn random(rng: &mut Rng) -> Self {
        loop {
            if let Some(row) = Self::attempt(rng) {
                return row;
            }
        }
    }

    fn attempt(rng: &mut Rng) -> Option<Self> {
        let count = [1, 2, 2, 3, 3][rng.usize(..5)];
        let mut value_count = 0;
        let mut row = Self {
            fields: (0..count)
                .map(|_| Field::random(rng, [5, 3, 2][count - 1], &mut value_count))
                .collect(),
            padding: Padding::Spaces,
            indent: [0, 0, 0, 0, 2][rng.usize(..5)],
            font: rng.usize(..FONTS.len()),
            justification: [0, 0, 0, 0, 1, 2][rng.usize(..6)],
        };
        let full = row.paper_columns();
        let columns = [full, full, full, full.min(42), 32][rng.usize(..5)];
        let needed: usize = row
            .fields
            .iter()
            .map(|field| field.most_columns() + 1)
            .sum();
        // Most templates leave a space to spare on both sides of each field.
        let spare = columns.checked_sub(row.indent + needed - 1 + 2 * count)?;
        if value_count == 0 {
            return None;
        }
        if count == 1 && rng.u8(..3) > 0 {
            return Some(row);
        }

        if count == 2 && columns == full && rng.u8(..8) == 0 {
            row.pack(spare + 2 * count);
        } else {
            row.share_out(spare, rng);
        }
        // One hyphen is no leader, so a template that has one leaves room for more.
        let has_room = |field: &Field| field.columns > field.most_columns();
        row.padding = match rng.u8(..10) {
            0 | 1 if row.fields.iter().all(has_room) => {
                Padding::Leader(['.', '-', '_', '='][rng.usize(..4)])
            }
            2 => Padding::Tabs,
            3 => Padding::AbsoluteMoves,
            4 => Padding::RelativeMoves,
            _ => Padding::Spaces,
        };
        if row.has_moves() {
            row.justification = 0;
        }
        Some(row)
    }

    /// Adds fixed text, until the longest data fills the row but for a space.
    fn pack(&mut self, spare_columns: usize) {
        let filler = Piece::Text("x".repeat(spare_columns - 1));
        self.fields[0].pieces.extend([Piece::Spaces(1), filler]);
        self.fields[1].align = Align::Right;
        for field in &mut self.fields {
            field.columns = field.most_columns();
        }
    }

    fn share_out(&mut self, mut spare_columns: usize, rng: &mut Rng) {
        let count = self.fields.len();
        for (index, field) in self.fields.iter_mut().enumerate() {
            let is_last = index + 1 == count;
            field.align = match rng.u8(..6) {
                0 => Align::Centre,
                1 if is_last => Align::Left,
                1 => Align::Right,
                _ if is_last => Align::Right,
                _ => Align::Left,
            };
            field.columns = field.most_columns();
            let ends_in_data = matches!(field.pieces.last(), Some(Piece::Data(..)));
            if !is_last && field.align == Align::Left && ends_in_data && rng.bool() {
                // The field is just as wide as its longest data.
                spare_columns += 2;
                continue;
            }
            let share = if is_last {
                spare_columns
            } else {
                rng.usize(..=spare_columns)
            };
            spare_columns -= share;
            field.columns += 2 + share;
        }
    }

    pub fn has_moves(&self) -> bool {
        matches!(
            self.padding,
            Padding::Tabs | Padding::AbsoluteMoves | Padding::RelativeMoves
        )
    }

    pub fn paper_columns(&self) -> usize {
        PAPER_DOTS / FONTS[self.font].1
    }

    pub fn with_next_font(&self) -> Self {
        let is_other = |&font: &usize| FONTS[font] != FONTS[self.font];
        let mut fonts = (0..FONTS.len()).cycle().skip(self.font);
        Self {
            font: fonts.find(is_other).unwrap(),
            ..self.clone()
        }
    }

    /// Where everything lies with this data, and where the last field ends.
    pub fn lay_out(&self, data_seed: u64) -> (Vec<Atom>, usize) {
        let mut atoms = Vec::new();
        let mut start = self.indent;
        for field in &self.fields {
            let own = field.atoms(data_seed);
            let length = own[own.len() - 1].end();
            let spare = field.columns.saturating_sub(length);
            let left = match field.align {
                Align::Left => 0,
                Align::Centre => spare / 2,
                Align::Right => spare,
            };
            atoms.extend(own.into_iter().map(|atom| Atom {
                column: start + left + atom.column,
                ..atom
            }));
            start += length + spare + 1;
        }
        (atoms, start - 1)
    }

    /// What lies where on the paper, in half columns.
    pub fn on_paper(&self, data_seed: u64) -> Vec<(String, usize)> {
        let (atoms, end) = self.lay_out(data_seed);
        let spare = self.paper_columns().saturating_sub(end);
        let start = spare * usize::from(self.justification);
        let place = |atom: Atom| (atom.text, start + 2 * atom.column);
        atoms.into_iter().map(place).collect()
    }

    pub fn bytes(&self, data_seed: u64) -> Vec<u8> {
        let (font, pitch_dots) = FONTS[self.font];
        let (atoms, row_end) = self.lay_out(data_seed);
        let mut job = [b"\x1b@\x1ba", &[self.justification][..], font.as_bytes()].concat();
        let is_padded = |index: usize| index > 0 && atoms[index].starts_field;
        if self.padding == Padding::Tabs {
            let stops = (0..atoms.len()).filter(|&index| is_padded(index));
            job.extend(b"\x1bD");
            job.extend(stops.map(|index| atoms[index].column as u8));
            job.push(0);
        }

        let mut end = 0;
        for (index, atom) in atoms.iter().enumerate() {
            let gap = atom.column - end;
            let in_dots = |columns: usize| ((columns * pitch_dots) as u16).to_le_bytes();
            match self.padding {
                _ if !is_padded(index) => job.extend(" ".repeat(gap).bytes()),
                Padding::Spaces => job.extend(" ".repeat(gap).bytes()),
                Padding::Leader(leader) => job.extend(vec![leader as u8; gap]),
                Padding::RedrawnLeader(leader) => {
                    let leaders = leader.to_string().repeat(gap);
                    let shape = "\x00\x7f\x00".repeat(4);
                    let redrawn = format!("\x1b&\x03{leader}{leader}\x04{shape}\x1b%\x01");
                    job.extend(format!("{redrawn}{leaders}\x1b%\x00").bytes());
                }
                Padding::Tabs => job.push(b'\t'),
                Padding::AbsoluteMoves => {
                    job.extend([b"\x1b$", &in_dots(atom.column)[..]].concat())
                }
                Padding::RelativeMoves => job.extend([b"\x1b\\", &in_dots(gap)[..]].concat()),
            }
            job.extend(atom.text.bytes());
            end = atom.end();
        }
        if !self.has_moves() {
            job.extend(" ".repeat(row_end - end).bytes());
        }
        job.push(b'\n');
        job
    }
}
