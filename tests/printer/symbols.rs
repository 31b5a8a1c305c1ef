//! `GS ( k`, and the 2D commands of clones. That the symbols scan is shown by
//! `tests/e2e/test_symbols.py`.

use crate::support::*;

/// Sends each of `settings` to the symbol numbered `kind`, then stores `data` and prints it.
fn symbol(kind: u8, settings: &[&str], data: &str) -> String {
    let settings: String = settings
        .iter()
        .map(|setting| format!("GS ( k [ {kind} {setting} ] "))
        .collect();
    format!("{settings} GS ( k [ {kind} 80 48 {data} ] GS ( k [ {kind} 81 48 ]")
}

#[track_caller]
fn assert_size(source: &str, width: u32, height: u32) {
    print(source)
        .has_boxes(&[(0, 0, width, height)])
        .is_long(height)
        .is_quiet();
}

#[test]
fn a_qr_code_has_no_quiet_zone_and_ignores_the_character_size() {
    let dots = print(&format!("GS ! 0x11 {QR}")).is_long(63).dots();
    assert!(dots.is_superset(&dots_of(&[(0, 0, 21, 3), (42, 0, 21, 3), (0, 60, 21, 3)])));
    assert!(dots.is_subset(&dots_of(&[(0, 0, 63, 63)])));
    print(&format!("ESC a 1 {QR}")).has_boxes(&[(256, 0, 63, 63)]);
}

#[test]
fn a_qr_code_is_the_smallest_version_for_its_level_and_kind_of_data() {
    for (level, unit, capacity) in [
        (48, "a", 17),
        (49, "a", 14),
        (50, "a", 11),
        (51, "a", 7),
        (48, "A", 25),
        (48, "1", 41),
    ] {
        for (count, modules) in [(capacity, 21), (capacity + 1, 25)] {
            assert_size(
                &symbol(
                    49,
                    &["67 4", &format!("69 {level}")],
                    &format!("'{unit}'*{count}"),
                ),
                4 * modules,
                4 * modules,
            );
        }
    }
    assert_size(&symbol(49, &["67 1"], "'1'*7089"), 177, 177);
    assert_size(&symbol(49, &["67 16"], "A"), 336, 336);
}

#[test]
fn micro_qr_starts_at_11_modules() {
    assert_size(&symbol(49, &["65 51 0"], "'12345'"), 33, 33);
    assert_size(&symbol(49, &["65 51 0"], "'123456'"), 39, 39);
}

#[test]
fn qr_model_1_has_its_own_sizes_and_corner_and_a_note() {
    // Version 2 holds 34 bytes at level L in model 1, but only 32 in model 2.
    let data = format!("'{}'", "a".repeat(34));
    assert_size(&symbol(49, &[], &data), 87, 87);
    let dots = print(&symbol(49, &["65 49 0"], &data))
        .has_boxes(&[(0, 0, 75, 75)])
        .says(&["qr-model-1"])
        .dots();
    let corner = &dots & &dots_of(&[(69, 69, 6, 6)]);
    assert_eq!(corner, dots_of(&[(72, 72, 3, 3)]));
}

#[test]
fn one_store_serves_every_symbol_and_printing_keeps_it() {
    print(&format!(
        "{QR} GS ( k [ 49 81 48 ] GS ( k [ 48 80 48 B ] GS ( k [ 49 81 48 ]"
    ))
    .scans(&["A", "A", "B"]);
}

#[test]
fn a_symbol_that_cannot_print_feeds_nothing() {
    for (source, code) in [
        ("GS ( k [ 49 81 48 ]".to_owned(), "symbol-data"),
        (symbol(49, &[], "'a'*2954"), "symbol-data"),
        (format!("GS W 62w {QR}"), "symbol-too-large"),
        (symbol(48, &["65 1", "66 3"], "'a'*50"), "symbol-data"),
        (symbol(48, &["65 30"], "A"), "symbol-too-large"),
        // 70 rows of 12 dots pass the 831 that standard mode allows.
        (
            symbol(48, &["65 1", "66 70", "68 4"], "A"),
            "symbol-too-large",
        ),
    ] {
        print(&format!("{source} {BAR}"))
            .has_ink(&[(0, 0, 8, 2)])
            .says(&[code]);
    }
}

#[test]
fn a_pdf417_is_sized_by_its_columns_rows_and_modules() {
    assert_size(&symbol(48, &["65 2", "66 10"], "A"), (34 + 69) * 3, 10 * 9);
    assert_size(
        &symbol(48, &["65 2", "66 10", "67 2", "68 5", "70 1"], "A"),
        (34 + 35) * 2,
        10 * 10,
    );
}

#[test]
fn an_automatic_pdf417_takes_the_most_columns_or_the_fewest_for_its_rows() {
    // 192 modules hold 7 columns.
    assert_size(&symbol(48, &[], "A"), (7 * 17 + 69) * 3, 3 * 9);
    // The length, one word of data and four of correction.
    assert_size(&symbol(48, &["66 3"], "'AB'"), (2 * 17 + 69) * 3, 3 * 9);
}

#[test]
fn a_pdf417_level_adds_a_power_of_two_codewords() {
    for level in 0..=4 {
        assert_size(
            &symbol(48, &["65 1", &format!("69 48 {}", 48 + level)], "'AB'"),
            258,
            (2 + (2 << level)) * 9,
        );
    }
}

#[test]
fn a_pdf417_ratio_picks_the_level() {
    // Nine words of data and the length.
    for (tenths, correction) in [
        (3, 4),
        (4, 8),
        (10, 8),
        (12, 16),
        (20, 16),
        (23, 32),
        (40, 32),
    ] {
        assert_size(
            &symbol(48, &["65 1", &format!("69 49 {tenths}")], "'AB'*9"),
            258,
            (10 + correction) * 9,
        );
    }
}

#[test]
fn aztec_and_data_matrix_take_their_sizes() {
    assert_size(&symbol(53, &["66 1 2", "67 2"], "A"), 38, 38);
    assert_size(&symbol(53, &["66 0 2", "67 4", "69 50"], "A"), 92, 92);
    assert_size(&symbol(54, &["67 2"], "A"), 20, 20);
    assert_size(&symbol(54, &["66 0 24 24", "67 2"], "A"), 48, 48);
    assert_size(&symbol(54, &["66 1 0 0", "67 2"], "A"), 36, 16);
}

#[test]
fn a_setting_out_of_range_keeps_the_old_one() {
    print(&symbol(49, &["67 17", "67 0", "69 52", "65 52 0"], "A"))
        .looks_like(&print(QR))
        .says(&["out-of-range"; 4]);
}

#[test]
fn symbols_that_are_not_drawn_say_so() {
    for kind in [50, 51, 52] {
        print(&format!("{} A LF", symbol(kind, &["67 2"], "'H123'")))
            .reads("A\n")
            .says(&["not-drawn"]);
    }
}

#[test]
fn the_qr_commands_of_clones_print() {
    for (source, side) in [
        ("GS Z 1 ESC Z 0 L 4 [ 'ok' ]", 84),
        ("ESC Z 2 3 2 [ 'ok' ]", 50),
        ("GS k 97 3 1 [ 'ok' ]", 87),
        ("GS k 32 0 4 'ok' NUL", 63),
        ("GS o 0 5 0 2 GS k 11 'LA,ok' NUL", 105),
    ] {
        print(source)
            .scans(&["ok"])
            .has_boxes(&[(0, 0, side, side)])
            .is_quiet();
    }
    print("GS k 81 2 8 8 1 [ 'ok' ]")
        .reads("[qr ok]\n")
        .is_quiet();
}

#[test]
fn the_pdf417_commands_of_clones_print() {
    for source in [
        "GS Z 0 ESC Z 2 1 2 [ 'ok' ]",
        "GS q 2 GS k 10 'ok' NUL",
        "GS k 128 2 3 2 0 [ 'ok' ]",
    ] {
        print(source).reads("[pdf417 ok]\n").is_quiet();
    }
}
