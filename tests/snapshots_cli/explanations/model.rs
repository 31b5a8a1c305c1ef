//! A receipt as a list of rows, whose bytes and whose places on the paper are both worked out here.

pub const PAPER_DOTS: i64 = 288;
const CUT_MARK_DOTS: i64 = 18;
const BARS_DOTS: i64 = 40;
/// Between a barcode and its digits.
const CAPTION_GAP_DOTS: i64 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Look {
    Plain,
    Bold,
    Underlined,
    Double,
    FontB,
}

impl Look {
    /// The width and height of a character.
    pub fn cell_dots(self) -> (i64, i64) {
        match self {
            Look::Double => (24, 48),
            Look::FontB => (9, 17),
            _ => (12, 24),
        }
    }

    fn print_mode(self) -> u8 {
        match self {
            Look::Plain => 0,
            Look::Bold => 0x08,
            Look::Underlined => 0x80,
            Look::Double => 0x30,
            Look::FontB => 0x01,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    pub label: String,
    pub amount: u32,
    pub look: Look,
    /// `None` if it is centred.
    pub indent_dots: Option<i64>,
    /// Underlined spaces at its end, which are ink but no word.
    pub ruled_spaces: usize,
}

impl Text {
    pub fn words(&self) -> String {
        format!("{} {}", self.label, self.amount)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    Text(Text),
    /// Eight dots wide, with a byte for each row.
    Image(Vec<u8>),
    Qr(u32),
    /// An EAN-8 with its digits below it.
    Barcode,
    /// Five black spaces.
    Bar,
    Cut,
    /// The start of the paper, which may have feeds below it.
    Top,
}

#[derive(Clone, Debug)]
pub struct Row {
    pub content: Content,
    pub spacing_dots: i64,
    /// What is fed below it.
    pub blank_lines: i64,
    pub feed_dots: i64,
}

#[derive(Clone, Debug)]
pub struct Receipt {
    /// The first is the top.
    pub rows: Vec<Row>,
    pub ends_in_cut: bool,
}

/// Something on the paper that a sentence can name.
#[derive(Clone, Debug)]
pub struct Placed {
    /// It stays the same through every edit.
    pub id: String,
    pub name: String,
    pub content: Content,
    pub top: i64,
    pub height_dots: i64,
    /// The blank paper below it, and the part of that which was fed.
    pub gap_dots: i64,
    pub fed_dots: i64,
    pub spacing_dots: i64,
}

impl Placed {
    pub fn leading_dots(&self, spacing_dots: i64) -> i64 {
        match self.content {
            Content::Text(_) | Content::Bar => (spacing_dots - self.height_dots).max(0),
            Content::Barcode if self.height_dots == BARS_DOTS => CAPTION_GAP_DOTS,
            _ => 0,
        }
    }
}

impl Content {
    fn bytes(&self) -> Vec<u8> {
        match self {
            Content::Text(text) => {
                let mut bytes = match text.indent_dots {
                    Some(dots) => vec![0x1b, b'$', dots as u8, 0],
                    None => b"\x1ba\x01".to_vec(),
                };
                bytes.extend([0x1b, b'!', text.look.print_mode()]);
                bytes.extend(text.words().bytes());
                bytes.extend(b"\x1b-\x01");
                bytes.extend(" ".repeat(text.ruled_spaces).bytes());
                bytes.extend(b"\n\x1b!\x00\x1ba\x00");
                bytes
            }
            Content::Image(rows) => {
                [&b"\x1dv0\x00\x01\x00"[..], &[rows.len() as u8, 0], rows].concat()
            }
            Content::Qr(number) => {
                format!("\x1d(k\x03\x001C\x03\x1d(k\x06\x001P0{number}\x1d(k\x03\x001Q0").into()
            }
            Content::Barcode => b"\x1dh\x28\x1dH\x02\x1dk\x031234567\x00".to_vec(),
            Content::Bar => b"\x1dB\x01     \x1dB\x00\n".to_vec(),
            Content::Cut => b"\x1dV\x00".to_vec(),
            Content::Top => Vec::new(),
        }
    }

    /// The name and height of each thing that it prints.
    fn parts(&self) -> Vec<(String, i64)> {
        match self {
            Content::Text(text) => vec![(format!("'{}'", text.words()), text.look.cell_dots().1)],
            Content::Image(rows) => vec![("the image".into(), rows.len() as i64)],
            // Version 1 has 21 modules.
            Content::Qr(_) => vec![("the qr symbol".into(), 21 * 3)],
            Content::Barcode => vec![
                ("the ean8 symbol".into(), BARS_DOTS),
                ("'12345670'".into(), 24),
            ],
            Content::Bar => vec![("the bar".into(), 24)],
            Content::Cut => vec![("the cut".into(), CUT_MARK_DOTS)],
            Content::Top => vec![("the top".into(), 0)],
        }
    }
}

impl Receipt {
    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes = b"\x1b@".to_vec();
        for row in &self.rows {
            // These commands count half dots.
            bytes.extend([0x1b, b'3', 2 * row.spacing_dots as u8]);
            bytes.extend(row.content.bytes());
            bytes.extend("\n".repeat(row.blank_lines as usize).bytes());
            bytes.extend([0x1b, b'J', 2 * row.feed_dots as u8]);
        }
        if self.ends_in_cut {
            bytes.extend(Content::Cut.bytes());
        }
        bytes
    }

    /// From the top of the paper to its end, both of which are in the list.
    pub fn placed(&self) -> Vec<Placed> {
        let mut all: Vec<Placed> = Vec::new();
        let mut top = 0;
        let end = Row {
            content: Content::Top,
            spacing_dots: 0,
            blank_lines: 0,
            feed_dots: 0,
        };
        for row in self.rows.iter().chain([&end]) {
            for (name, height_dots) in row.content.parts() {
                let id = match &row.content {
                    Content::Text(text) => text.label.clone(),
                    _ => name.clone(),
                };
                all.push(Placed {
                    id,
                    name,
                    content: row.content.clone(),
                    top,
                    height_dots,
                    gap_dots: 0,
                    fed_dots: 0,
                    spacing_dots: row.spacing_dots,
                });
                let last = all.last_mut().unwrap();
                last.gap_dots = last.leading_dots(row.spacing_dots);
                top += height_dots + last.gap_dots;
            }
            let last = all.last_mut().unwrap();
            last.fed_dots = row.blank_lines * row.spacing_dots + row.feed_dots;
            last.gap_dots += last.fed_dots;
            top += last.fed_dots;
        }
        let end = all.last_mut().unwrap();
        end.id = "the end".into();
        end.name = "the end".into();
        all
    }

    /// Whether a cut has paper on both sides, so that it leaves a mark.
    pub fn has_cuts_inside(&self) -> bool {
        let is_cut = |row: &Row| row.content == Content::Cut;
        self.rows.len() > 2 && !is_cut(&self.rows[1]) && !is_cut(self.rows.last().unwrap())
    }
}
