//! The ways in which a template gets changed.

use fastrand::Rng;

use super::row::{Align, Datum, Padding, Piece, Row};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Edit {
    /// One field is wider and the next narrower, so that only what lies between them moves.
    MovedColumn,
    ResizedField,
    RealignedField,
    /// The padding of a field has become fixed spaces.
    FrozenPadding,
    Indent,
    WiderSpace,
    DoubledHyphen,
    OtherLeader,
    RedrawnLeader,
    OtherWord,
    OtherFont,
    OtherJustification,
    OtherDatum,
}

impl Edit {
    pub const ALL: [Edit; 13] = [
        Edit::MovedColumn,
        Edit::ResizedField,
        Edit::RealignedField,
        Edit::FrozenPadding,
        Edit::Indent,
        Edit::WiderSpace,
        Edit::DoubledHyphen,
        Edit::OtherLeader,
        Edit::RedrawnLeader,
        Edit::OtherWord,
        Edit::OtherFont,
        Edit::OtherJustification,
        Edit::OtherDatum,
    ];

    /// `None` if the row has no place for this edit. `old_seed` gave the snapshot's data.
    pub fn apply(self, old: &Row, old_seed: u64, rng: &mut Rng) -> Option<Row> {
        let mut row = old.clone();
        let index = rng.usize(..row.fields.len());
        let amount = rng.usize(1..=3);
        let signed = if rng.bool() { 1 } else { -1 } * amount as isize;
        let field = &mut row.fields[index];
        let piece_index = rng.usize(..field.pieces.len());
        let is_padded = field.columns > 0;
        match (self, &mut field.pieces[piece_index]) {
            (Edit::MovedColumn, _) if is_padded => {
                field.columns = field.columns.checked_add_signed(signed)?;
                let next = row.fields.get_mut(index + 1)?;
                next.columns = next.columns.checked_add_signed(-signed)?;
            }
            (Edit::ResizedField, _) if is_padded => {
                field.columns = field.columns.checked_add_signed(signed)?;
            }
            (Edit::RealignedField, _) if is_padded => {
                field.align = [Align::Left, Align::Centre, Align::Right][rng.usize(..3)];
            }
            (Edit::FrozenPadding, _) if is_padded => row = frozen(old, old_seed),
            (Edit::Indent, _) => {
                row.indent = row.indent.checked_add_signed(signed)?;
                // Half the time the first field pays for it, and the others stay put.
                let first = &mut row.fields[0];
                if is_padded && rng.bool() {
                    first.columns = first.columns.checked_add_signed(-signed)?;
                }
            }
            (Edit::WiderSpace, Piece::Spaces(count)) => *count += amount,
            (Edit::DoubledHyphen, Piece::Text(text)) => *text = text.replace('-', "--"),
            (Edit::OtherLeader, _) if matches!(row.padding, Padding::Leader(_)) => {
                row.padding = [Padding::Spaces, Padding::Leader('~')][rng.usize(..2)];
            }
            (Edit::RedrawnLeader, _) if let Padding::Leader(leader) = old.padding => {
                row.padding = Padding::RedrawnLeader(leader);
            }
            (Edit::OtherWord, Piece::Text(text)) if text.len() > 1 => {
                *text = text.replace('t', "k")
            }
            (Edit::OtherFont, _) => row = old.with_next_font(),
            (Edit::OtherJustification, _) if !old.has_moves() => row.justification = rng.u8(..3),
            (Edit::OtherDatum, Piece::Data(datum, _)) if *datum != Datum::Number => {
                *datum = [Datum::Amount, Datum::Time, Datum::Name][rng.usize(..3)];
            }
            _ => return None,
        }
        (row != *old).then_some(row)
    }
}

/// The row with every gap fixed at the width that it has with this data.
fn frozen(old: &Row, data_seed: u64) -> Row {
    let (atoms, _) = old.lay_out(data_seed);
    let starts: Vec<usize> = atoms
        .iter()
        .filter(|atom| atom.starts_field)
        .map(|atom| atom.column)
        .collect();
    let ends = atoms.windows(2).filter(|pair| pair[1].starts_field);
    let mut row = old.clone();
    row.indent = starts[0];
    for field in &mut row.fields {
        field.columns = 0;
    }
    for (field, pair) in row.fields[1..].iter_mut().zip(ends) {
        let gap = pair[1].column - pair[0].end();
        field.pieces.insert(0, Piece::Spaces(gap - 1));
    }
    row
}
