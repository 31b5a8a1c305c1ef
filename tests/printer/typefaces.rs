//! The choice of typeface, and the cells of an impact printer.

use tearoff::{Language, Options, Typeface};

use crate::support::*;

fn with(typeface: Typeface) -> Options {
    Options::new().typeface(typeface)
}

fn inked_rows(printed: &Printed) -> (u32, u32) {
    let rows = || printed.dots().into_iter().map(|(_, y)| y);
    (rows().min().unwrap(), rows().max().unwrap())
}

#[test]
fn the_typeface_sets_the_height_of_capitals_and_survives_initialising() {
    let classic = with(Typeface::Classic);
    assert_eq!(inked_rows(&print("ESC @ 'H' LF")), (2, 20));
    assert_eq!(inked_rows(&print("ESC M 1 'H' LF")), (1, 14));
    assert_eq!(inked_rows(&print_with(&classic, "ESC @ 'H' LF")), (5, 19));
    assert_eq!(inked_rows(&print_with(&classic, "ESC M 1 'H' LF")), (4, 13));
}

#[test]
fn the_typeface_moves_nothing() {
    let job = "'Tea' ESC M 1 ' 10' GS ! 0x11 0x82 LF GS H 2 GS k 4 '10' 0";
    let classic = print_with(&with(Typeface::Classic), job);
    print(job).has_boxes(&classic.boxes());
    assert_ne!(print(job).dots(), classic.dots());
}

#[test]
fn a_thermal_zero_is_plain_in_both_languages_and_is_not_the_letter_o() {
    let zero = print("'0' LF").dots();
    assert!(!zero.contains(&(5, 11)));
    assert_ne!(zero, print("'O' LF").dots());
    star("'0' LF").has_dots(&zero);
    assert!(star("ESC / 1 '0' LF").dots().contains(&(5, 11)));
}

#[test]
fn a_slashed_zero_is_the_same_whichever_way_it_is_drawn() {
    let slashed = star("ESC / 1 '0' LF").dots();
    // A national set and an enlargement each leave the quick path for plain ASCII.
    star("ESC R 2 ESC / 1 '0' LF").has_dots(&slashed);
    let doubled = slashed
        .iter()
        .flat_map(|&(x, y)| [(2 * x, y), (2 * x + 1, y)]);
    star("ESC W 1 ESC / 1 '0' LF").has_dots(&doubled.collect());
}

#[test]
fn a_classic_zero_is_slashed_in_escpos_and_is_the_letter_o_on_a_star() {
    let escpos = with(Typeface::Classic);
    let star = with(Typeface::Classic).language(Language::Star);
    print_with(&star, "'0' LF").has_dots(&print_with(&star, "'O' LF").dots());
    print_with(&star, "ESC / 1 '0' LF").has_dots(&print_with(&escpos, "'0' LF").dots());
}

#[test]
fn the_impact_cells_give_33_and_40_columns_in_400_dots() {
    let impact = custom("fonts = [\"12x20\", \"10x20\"]").width(400).unwrap();
    let line = "H".repeat(41);
    for (font, columns) in [(0, 33), (1, 40)] {
        let printed = print_with(&impact, &format!("ESC M {font} '{line}' LF"));
        printed.reads(&format!("{}\n{}\n", &line[..columns], &line[columns..]));
    }
    assert_eq!(inked_rows(&print_with(&impact, "'H' LF")), (2, 15));
}
