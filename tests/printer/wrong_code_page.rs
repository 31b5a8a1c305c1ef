//! Text in another code page than the printer's. The receipts' texts are model-written, and
//! `encoding_rs` or the pages' charts give their bytes.

use encoding_rs::Encoding;
use tearoff::{Diagnostic, Emulator, Multibyte, Options};

use crate::notation::bytes;
use crate::support::{model, print, print_on, print_with, star};

/// Epson's number for each page that `encoding_rs` has too.
const PAGES: [(&str, u8); 10] = [
    ("cp1250", 45),
    ("cp1251", 46),
    ("cp1252", 16),
    ("cp1253", 47),
    ("cp1254", 48),
    ("cp1255", 49),
    ("cp1256", 50),
    ("cp1257", 51),
    ("cp866", 17),
    ("iso-8859-2", 39),
];

/// `text` in an encoding, as words of the notation. Each line ends with a line feed.
fn encoded(label: &str, text: &str) -> String {
    let encoding = Encoding::for_label(label.as_bytes()).unwrap();
    let text = format!("{text}\n");
    let (encoded, _, has_unmappable) = encoding.encode(&text);
    assert!(!has_unmappable, "{label} lacks some of {text}");
    encoded.iter().map(|byte| format!("{byte} ")).collect()
}

#[test]
fn the_message_gives_both_readings_and_this_printers_command() {
    let text = encoded("cp1252", "Promoção");
    print(&format!("ESC @ {text}"))
        .says(&["wrong-code-page"])
        .mentions(r#""Promoτπo" is "Promoção" in cp1252"#)
        .mentions("send ESC t 16 first");
    star(&text).mentions("send ESC GS t 32 first");
    print_on("bixolon-srp-350", &text).mentions("encode the text as cp858 and send ESC t 19");
    print(&format!("ESC t 16 {text}")).is_quiet();
}

#[test]
fn seeded_receipts_are_named_under_cp437_and_quiet_under_their_own_page() {
    let phrases = include_str!("../../fixtures/receipt-phrases.txt").replace('\r', "");
    let mut dice = fastrand::Rng::with_seed(1);
    let mut receipt_count = 0;
    let mut named_count = 0;
    for paragraph in phrases.split("\n\n").skip(1) {
        let (heading, body) = paragraph.split_once('\n').unwrap();
        let words: Vec<&str> = heading.split(' ').collect();
        let Some((page, number)) = PAGES.into_iter().find(|(page, _)| *page == words[1]) else {
            continue;
        };
        for is_upper in [false, false, true] {
            let lines = dice.choose_multiple(body.trim().split(['|', '\n']), 5);
            let mut text = lines.join(" 1.00\n");
            if matches!(words[0], "he" | "ar") {
                text = text.chars().rev().collect();
            } else if is_upper {
                text = text.to_uppercase();
            }
            let job = encoded(page, &text);
            print(&format!("ESC t {number} {job}")).is_quiet();
            let wrong = tearoff::render(&bytes(&format!("FS . {job}")), &Options::new());
            let is_named = |found: &Diagnostic| found.code == Diagnostic::WRONG_CODE_PAGE;
            receipt_count += 1;
            named_count += usize::from(wrong.diagnostics.iter().any(is_named));
        }
    }
    assert!(receipt_count >= 15 * 3);
    assert!(
        named_count * 10 >= receipt_count * 9,
        "{named_count} of {receipt_count}"
    );
}

#[test]
fn allowing_a_wrong_page_hides_its_consequences_and_nothing_else() {
    let allowing = |options: Options| options.allow("wrong-code-page").unwrap();
    let plain = allowing(model("generic-80"));
    let chinese = allowing(model("generic-80").multibyte(Multibyte::Gb18030));
    print_with(&plain, &encoded("cp1252", "Promoção")).is_quiet();
    let french = encoded("cp1252", "Café crème\nThé à la menthe");
    print_with(&chinese, &format!("ESC t 16 {french}")).is_quiet();
    // Hebrew's page has no characters for many of these bytes.
    let russian = encoded("cp1251", "СПАСИБО ЗА ПОКУПКУ, ЖДЕМ ВАС ЕЩЁ ЧАЩЕ");
    print(&format!("ESC t 49 {russian}")).says(&["wrong-code-page"]);
    print_with(&plain, &format!("ESC t 49 {russian}")).is_quiet();

    print_with(&plain, "ESC t 16 'a ' 0x81 LF").says(&["blank-characters"]);
    let hebrew = encoded("cp1255", "תודה רבה שלום");
    print_with(&plain, &format!("ESC t 49 {hebrew}")).says(&["text-direction"]);
}

#[test]
fn a_page_that_a_reset_undid_is_named_as_lost() {
    let text = encoded("cp866", "Спасибо за покупку");
    print(&format!("ESC t 17 {text} ESC @ {text}"))
        .says(&["wrong-code-page"])
        .mentions("ESC @ undid the earlier ESC t")
        .mentions("send ESC t 17 again");
}

#[test]
fn accents_in_multibyte_mode_ask_for_fs_dot_and_nothing_else() {
    let chinese = model("generic-80").multibyte(Multibyte::Gb18030);
    let text = encoded("cp1252", "Café crème\nThé à la menthe");
    print_with(&chinese, &format!("ESC t 16 {text}"))
        .says(&["wrong-code-page"])
        .mentions("send FS . first");
    print_with(&chinese, &text).mentions("send FS . and ESC t 16 first");
    print_with(&chinese, &format!("FS . ESC t 16 {text}")).is_quiet();
    print_with(
        &chinese,
        &encoded("gbk", "宫保鸡丁　　　　　　　　　　鳗鲡"),
    )
    .is_quiet();
}

#[test]
fn multibyte_text_under_a_code_page_or_another_set_is_named() {
    print(&format!(
        "ESC t 13 {}",
        encoded("euc-kr", "영수증\n감사합니다")
    ))
    .says(&["wrong-code-page"])
    .mentions(r#""감사합니다" in euc-kr"#);
    let simplified = model("generic-80").multibyte(Multibyte::Gb18030);
    print_with(&simplified, &encoded("big5", "謝謝光臨\n統一編號"))
        .says(&["wrong-code-page"])
        .mentions("--multibyte big5");
}

#[test]
fn a_clones_page_number_gets_one_warning() {
    let hebrew = encoded("cp1255", "הבר הדות םולש תינובשח");
    print(&format!("ESC t 32 {hebrew}"))
        .says(&["wrong-code-page"])
        .mentions("ESC t 32 selects cp720 on generic-80, and cp1255 only on other printers")
        .mentions("send ESC t 49");
    let arabic = encoded("cp1256", "ةيبيرض ةروتاف عومجملا");
    print(&format!("ESC t 92 {arabic}")).says(&["unsupported-command"]);
}

#[test]
fn a_currency_sign_or_a_rule_from_another_page_is_named() {
    print("'Total 12,50 ' 0x80 LF").mentions(r#""Total 12,50 €" in cp1252"#);
    print("'Total ' 0xa3 '5.00' LF").mentions(r#""Total £5.00" in cp1252"#);
    print("ESC t 16 0xc4*32 LF").mentions(r#"────" in cp"#);
}

#[test]
fn drawings_signs_names_and_lists_of_letters_are_quiet() {
    let western = [
        "½ kg ¼lb 20°C 3m² ±5% 10µF 2×3\n£5.00 12,50 € Nº 12",
        "José Müller\nSøren Åberg\nFrançois Peña\nÞór\nZoë Brontë",
        "CRèME BRûLéE\nPROMOçãO",
        "áÁ éÉ íÍ óÓ úÚ ñÑ çÇ\näöüß\næøå\nàèìòù",
        "Coke® Joe’s “best” – ok… • item\n«»«»«»«»",
    ];
    for text in western {
        print(&format!("ESC t 16 {}", encoded("cp1252", text))).is_quiet();
    }
    let cyrillic = [
        "┌────┬───┐\n│Item│Qty│\n├────┼───┤\n└────┴───┘\n└no onion\n░▒▓█▄▀▄",
        "ККТ ФН ФД ФП ЗН РН СНО ЕНВД 500г 12.50 А",
        "Пiдсумок Хлiб Готiвка",
    ];
    for text in cyrillic {
        print(&format!("ESC t 17 {}", encoded("cp866", text))).is_quiet();
    }
}

#[test]
fn a_chart_of_any_page_is_quiet_by_rows_or_by_columns() {
    let by_rows: String = (128..=255).map(|byte| format!("{byte} LF ")).collect();
    let cell = |index| format!("{} LF ", 128 + index % 4 * 32 + index / 4);
    let by_columns: String = (0..128).map(cell).collect();
    for number in [0, 1, 13, 16, 17, 20, 37, 49, 255] {
        print(&format!("FS . ESC t {number} {by_rows}")).is_quiet();
        print(&format!("FS . ESC t {number} {by_columns}")).is_quiet();
    }
}

#[test]
fn a_long_job_gets_one_warning_however_it_is_split() {
    let lines: Vec<String> = (0..200u8)
        .map(|n| {
            format!(
                "Promoção {}{}ão",
                char::from(b'B' + n / 20),
                char::from(b'a' + n % 20)
            )
        })
        .collect();
    let job = bytes(&format!("FS . {}", encoded("cp1252", &lines.join("\n"))));
    let whole = tearoff::render(&job, &Options::new()).diagnostics;
    assert_eq!(whole.len(), 1);
    assert_eq!(whole[0].code, Diagnostic::WRONG_CODE_PAGE);
    let mut emulator = Emulator::new(&Options::new());
    for byte in job {
        emulator.feed(&[byte]);
    }
    assert_eq!(emulator.finish().diagnostics, whole);
}

#[test]
fn characters_that_print_blank_are_reported_with_their_reading() {
    print(&format!(
        "FS . ESC t 255 {}",
        encoded("tis-620", "ชาเย็น 45.00")
    ))
    .says(&["blank-characters"])
    .mentions("ชาเย็น")
    .mentions("some clones keep Thai or GBK")
    .mentions("ESC t 21");
    print("ESC t 16 'a ' 0x81 LF")
        .says(&["blank-characters"])
        .mentions("0x81");
}

#[test]
fn hebrew_and_arabic_are_reported_in_logical_order_only() {
    let texts = [
        ("cp1255", 49, "תודה רבה שלום"),
        ("cp1256", 50, "فاتورة ضريبية المجموع الكمية"),
    ];
    let unicode = model("generic-80").multibyte(Multibyte::Utf8);
    for (page, number, logical) in texts {
        let visual: String = logical.chars().rev().collect();
        print(&format!("ESC t {number} {}", encoded(page, logical))).says(&["text-direction"]);
        print(&format!("ESC t {number} {}", encoded(page, &visual))).is_quiet();
        print_with(&unicode, &format!("'{logical}' LF")).says(&["text-direction"]);
        print_with(&unicode, &format!("'{visual}' LF")).is_quiet();
    }
}
