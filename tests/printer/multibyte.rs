//! Chinese, Japanese, Korean and UTF-8.

use encoding_rs::{
    BIG5, EUC_JP, EUC_KR, Encoding, GB18030, IBM866, KOI8_R, SHIFT_JIS, WINDOWS_874, WINDOWS_1251,
    WINDOWS_1252,
};
use tearoff::{Multibyte, Options};

use crate::notation::hex;
use crate::support::*;

const SIMPLIFIED: &str = "欢迎光临 合计 谢谢惠顾";
const TRADITIONAL: &str = "歡迎光臨 合計 謝謝惠顧";
const JAPANESE: &str = "領収書 合計 ありがとうございました";
const KOREAN: &str = "영수증 합계 감사합니다";

fn encoded(encoding: &'static Encoding, text: &str) -> String {
    hex(&encoding.encode(text).0)
}

fn named(set: Multibyte, source: &str) -> Printed {
    print_with(&Options::new().multibyte(set), source)
}

/// On a simplified Chinese model, where A1A1 is a full-width space.
fn chinese(source: &str) -> Printed {
    named(Multibyte::Gb18030, source)
}

#[test]
fn a_named_set_is_read_without_a_note() {
    for (set, encoding, text) in [
        (Multibyte::Gb18030, GB18030, SIMPLIFIED),
        (Multibyte::Big5, BIG5, TRADITIONAL),
        (Multibyte::ShiftJis, SHIFT_JIS, JAPANESE),
        (Multibyte::EucKr, EUC_KR, KOREAN),
        (Multibyte::Utf8, encoding_rs::UTF_8, "Café 合計 Ж"),
    ] {
        named(set, &format!("ESC @ {} LF", encoded(encoding, text)))
            .reads(&format!("{text}\n"))
            .is_quiet();
    }
    chinese("0x8139ee39 LF").reads("㐀\n");
}

#[test]
fn a_set_is_inferred_from_the_commands_and_the_bytes() {
    for (commands, encoding, text) in [
        ("FS &", GB18030, SIMPLIFIED),
        ("FS &", BIG5, TRADITIONAL),
        ("FS & ESC R 13", EUC_KR, KOREAN),
        ("FS &", EUC_KR, KOREAN),
        ("FS . ESC t 1 FS C 49 ESC R 8", SHIFT_JIS, JAPANESE),
        ("ESC R 15", GB18030, SIMPLIFIED),
        ("ESC R 13", EUC_KR, KOREAN),
        ("ESC R 8", EUC_JP, JAPANESE),
        ("", GB18030, SIMPLIFIED),
        ("", BIG5, TRADITIONAL),
        ("", SHIFT_JIS, JAPANESE),
        ("", EUC_KR, KOREAN),
    ] {
        print(&format!("ESC @ {commands} {} LF", encoded(encoding, text)))
            .reads(&format!("{text}\n"))
            .says(&["assumed-multibyte"]);
    }
}

#[test]
fn the_dots_of_a_later_image_do_not_sway_the_guess() {
    let image = "GS v '0' 0 48w 2w 0x88ea93f18e4f*16";
    print(&format!(
        "FS & A GS ! 0 {} LF {image}",
        encoded(BIG5, "紅茶")
    ))
    .reads("A紅茶\n[image 384x2]\n");
}

#[test]
fn a_few_everyday_characters_need_no_mode_command() {
    for (encoding, text) in [
        (GB18030, "麻辣香锅 饮料"),
        (BIG5, "珍珠綠茶"),
        (EUC_KR, "된장국 소주"),
    ] {
        print(&format!("{} LF", encoded(encoding, text)))
            .reads(&format!("{text}\n"))
            .says(&["assumed-multibyte"]);
    }
}

#[test]
fn text_that_is_too_short_to_be_sure_of_stays_single_byte_with_a_note() {
    print(&format!("{} LF", encoded(GB18030, "鸡蛋汤")))
        .reads("╝ª╡░╠└\n")
        .says(&["assumed-multibyte"])
        .mentions("gb18030");
}

#[test]
fn jis_reads_all_text_in_pairs() {
    print("FS C 0 FS & 0x467c4b5c FS . 'F|' LF").reads("日本F|\n");
    named(Multibyte::ShiftJis, "FS C '0' FS & 0x467c4b5c FS . 'F|' LF")
        .reads("日本F|\n")
        .is_quiet();
}

#[test]
fn single_byte_text_is_never_taken_for_multi_byte() {
    let mut jobs = vec![
        "0xc9 0xcd*20 0xbb LF 0xba SP*20 0xba LF 0xc8 0xcd*20 0xbc".to_owned(),
        "0xc4*48".to_owned(),
        "0xb0b1b2db*4".to_owned(),
        "0xdac4c2c4bf LF 0xc0c4c1c4d9".to_owned(),
    ];
    for (encoding, text) in [
        (WINDOWS_1252, "Crème brûlée, Größe, AÇÃO, ação, £5 ½"),
        (WINDOWS_1251, "Кассовый чек Итого Спасибо за покупку"),
        (WINDOWS_1251, "ИТОГ СУММА КАССИР"),
        (IBM866, "Кассовый чек Итого Спасибо за покупку"),
        (KOI8_R, "Кассовый чек Итого Спасибо за покупку"),
        (WINDOWS_874, "ใบเสร็จรับเงิน รวมทั้งสิ้น ขอบคุณค่ะ"),
    ] {
        jobs.push(encoded(encoding, text));
    }
    let told = Options::new().code_page("cp437").unwrap();
    // The words are in other pages than the printer's, which is not what this test is about.
    let untold = model("generic-80").allow("wrong-code-page").unwrap();
    for job in jobs.iter().map(|job| format!("ESC @ {job} LF")) {
        print_with(&untold, &job)
            .looks_like(&print_with(&told, &job))
            .is_quiet();
    }
}

#[test]
fn a_job_that_chooses_a_page_or_switches_the_mode_off_is_single_byte() {
    print("ESC t 17 0xd6d0cec4 LF")
        .reads("╓╨╬─\n")
        .says(&["wrong-code-page"]);
    chinese("FS . 0xd6d0 FS & 0xd6d0 LF").reads("╓╨中\n");
}

#[test]
fn a_model_without_multi_byte_text_consumes_its_commands() {
    print_on("elgin-i9", "FS & FS ! x 0xd6d0 LF").reads("╓╨\n");
}

#[test]
fn a_full_width_cell_is_24_dots_and_ascii_and_kana_stay_narrow() {
    chinese("GS B 1 SP 0xa1a1 ESC M 1 SP LF").has_ink(&[(0, 0, 36, 24), (36, 5, 9, 17)]);
    named(Multibyte::ShiftJis, "0xb1 LF")
        .reads("ｱ\n")
        .has_boxes(&[(0, 0, 12, 24)]);
    chinese("GS B 1 SP 0xa1a1*24 LF").has_ink(&[(0, 0, 564, 24), (0, 30, 24, 24)]);
}

#[test]
fn the_latest_of_three_commands_sets_the_size() {
    for (setting, width, height) in [
        ("FS ! 4", 48, 24),
        ("FS ! 8", 24, 48),
        ("FS W 1", 48, 48),
        ("GS ! 0x21", 72, 48),
        ("GS ! 0x22 FS W 0", 24, 24),
        ("FS W 1 GS ! 0", 24, 24),
        ("ESC ! 0x30", 24, 24),
    ] {
        chinese(&format!("GS B 1 {setting} 0xa1a1 LF")).has_ink(&[(0, 0, width, height)]);
    }
    chinese("GS B 1 FS W 1 SP LF").has_ink(&[(0, 0, 12, 24)]);
}

#[test]
fn full_width_characters_have_their_own_underline_and_spacing() {
    chinese("FS - 2 FS S 3 4 0xa1a1 SP LF").has_ink(&[(0, 22, 31, 2)]);
    chinese("FS ! 0x88 0xa1a1 LF").has_ink(&[(0, 47, 24, 1)]);
    chinese("ESC - 1 ESC SP 5 0xa1a1 SP LF").has_ink(&[(24, 23, 17, 1)]);
}

#[test]
fn a_full_width_character_can_be_defined_spaced_emphasised_and_forgotten() {
    let define = "FS 2 0xfea1 0x800001 0*69";
    chinese(&format!("{define} FS S 3 0 ESC E 1 0xfea1 LF"))
        .has_ink(&[(3, 0, 2, 1), (3, 23, 2, 1)])
        .is_quiet();
    chinese(&format!("{define} FS ? 0xfea1 0xfea1 LF")).has_ink(&[]);
}

#[test]
fn utf_8_ignores_the_code_page_until_it_is_switched_off() {
    print("FS ( C [ 48 2 ] ESC t 17 'é中' FS ( C [ 48 1 ] 0x80 LF")
        .reads("é中А\n")
        .is_quiet();
    cells("FS ( C [ 48 '2' ] '\u{a0}\u{3000}' LF").has_ink(&[(0, 0, 36, 24)]);
}

#[test]
fn clones_choose_the_coding_by_command() {
    print("ESC 9 1 FS & 'é' ESC 9 0 0xd6d0 ESC 9 3 0xa4a4 LF")
        .reads("é中中\n")
        .is_quiet();
}

#[test]
fn a_bad_trail_byte_drops_the_lead_and_is_read_afresh() {
    named(Multibyte::EucKr, "0xb0 '1' LF")
        .reads("1\n")
        .says(&["invalid-text"]);
    named(Multibyte::Utf8, "0xc3 A LF")
        .reads("A\n")
        .says(&["invalid-text"]);
}

#[test]
fn half_a_character_does_not_reach_past_a_command() {
    chinese("0xce '1' ESC E 0 0xd6d0 LF")
        .reads("1中\n")
        .says(&["invalid-text"]);
    chinese("0xd6d0 0xce LF 0xd6d0 LF")
        .reads("中\n中\n")
        .says(&["invalid-text"]);
}

#[test]
fn half_a_character_waits_for_the_next_read() {
    Live::new(&Options::new().multibyte(Multibyte::Gb18030))
        .send("GS ! 0 0xd6")
        .send("0xd0 LF")
        .finish()
        .reads("中\n")
        .is_quiet();
}

#[test]
fn a_character_with_no_glyph_is_a_box_unless_the_fallback_font_has_it() {
    let (job, font) = (
        "FS ( C [ 48 2 ] 'क' LF",
        include_bytes!("../../fixtures/fonts/rectangles.ttf"),
    );
    assert!(
        !print(job)
            .says(&["missing-glyph"])
            .mentions("U+0915")
            .reads("क\n")
            .dots()
            .is_empty()
    );
    let options = Options::new().fallback_font(font.to_vec()).unwrap();
    print_with(&options, job)
        .has_ink(&[(3, 11, 6, 10)])
        .is_quiet();
    print_with(&options, "A LF").looks_like(&print("A LF"));
}
