use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GB18030, SHIFT_JIS, UTF_8};

use crate::text::guess::Guess;
use crate::text::{CodePage, Coding, Multibyte, guess_coding};

const SIMPLIFIED: &[&str] = &[
    "欢迎光临\n合计 58.00",
    "老王饺子馆\n韭菜鸡蛋 x2 24.00\n酸梅汤 x1 6.00\n总计 30.00",
    "美团外卖 #12\n期望送达: 立即送达\n黄焖鸡米饭(大份) x1\n不要香菜",
    "停车场收费凭证\n入场 08:12\n出场 10:40\n车牌 粤B12345",
];
const TRADITIONAL: &[&str] = &[
    "電子發票證明聯\n隨機碼 1234",
    "阿婆滷肉飯\n貢丸湯 x1 35\n燙青菜 x1 40\n合計 75",
    "珍珠奶茶 半糖 少冰\n謝謝光臨",
];
const JAPANESE: &[&str] = &[
    "領収書\n合計 1,200円",
    "ありがとうございました",
    "山田商店\nｱｲｽｺｰﾋｰ 380\nｻﾝﾄﾞｲｯﾁ 450\n小計 830\n消費税 83",
    "らーめん一番\n醤油ラーメン 850\n餃子 400",
];
const KOREAN: &[&str] = &[
    "영수증\n합계 12,000원",
    "할매순대국\n순대국 2 18,000\n소주 1 5,000\n감사합니다",
    "아이스 아메리카노 4,500\n카드 결제",
];

fn guess(lines: impl Iterator<Item = Vec<u8>>, hint: Option<Multibyte>) -> Option<Guess> {
    let lines: Vec<_> = lines.collect();
    guess_coding(&lines.iter().map(Vec::as_slice).collect::<Vec<_>>(), hint)
}

fn encoded(text: &str, encoding: &'static Encoding) -> impl Iterator<Item = Vec<u8>> {
    text.lines()
        .map(|line| encoding.encode(line).0.into_owned())
}

fn certain(coding: Coding) -> Option<Guess> {
    Some(Guess {
        coding,
        certain: true,
    })
}

#[test]
fn ordinary_receipts_are_recognised_for_certain() {
    for (receipts, encoding, coding) in [
        (SIMPLIFIED, GB18030, Coding::Gb18030),
        (TRADITIONAL, BIG5, Coding::Big5),
        (JAPANESE, SHIFT_JIS, Coding::ShiftJis),
        (JAPANESE, EUC_JP, Coding::EucJp),
        (KOREAN, EUC_KR, Coding::EucKr),
    ] {
        for receipt in receipts {
            assert_eq!(
                guess(encoded(receipt, encoding), None),
                certain(coding),
                "{receipt}"
            );
            assert_eq!(
                guess(encoded(receipt, UTF_8), None),
                certain(Coding::Utf8),
                "{receipt}"
            );
        }
    }
}

#[test]
fn single_byte_text_is_never_certain() {
    let receipts = [
        (
            "cp437 katakana cp866",
            "┌──────┬───┐\n│ Tea  │ 2 │\n├──────┼───┤\n└──────┴───┘",
        ),
        ("cp437 cp850", "╔══════╦═══╗\n║░░▒▒▓▓║▄▀█║\n╚══════╩═══╝"),
        (
            "cp850 cp1252",
            "Café crème brûlée\nPâté en croûte à emporter\nAÇÃO pão maçã não\nGrüße Bäckerei Öl",
        ),
        (
            "cp852 cp1250",
            "Příliš žluťoučký kůň\nZażółć gęślą jaźń\nŁÓDŹ ŻÓŁĆ",
        ),
        (
            "cp866 cp1251 cp855",
            "КАССОВЫЙ ЧЕК\nХлеб ржаной\nМолоко\nИТОГ\nНАЛИЧНЫМИ\nСПАСИБО ЗА ПОКУПКУ",
        ),
        (
            "cp737 cp1253 cp869",
            "ΑΠΟΔΕΙΞΗ ΛΙΑΝΙΚΗΣ\nΚαφές φραπέ\nΣΥΝΟΛΟ\nΜΕΤΡΗΤΑ\nΕΥΧΑΡΙΣΤΟΥΜΕ",
        ),
        (
            "cp862 cp1255",
            "חשבונית מס קבלה\nקפה הפוך\nתודה רבה ולהתראות",
        ),
        (
            "cp720 cp1256",
            "فاتورة ضريبية مبسطة\nالمجموع\nشكرا لزيارتكم",
        ),
        (
            "tis11 ku42",
            "ใบเสร็จรับเงิน\nข้าวผัดกุ้ง\nรวมทั้งสิ้น\nเงินสด\nขอบคุณที่ใช้บริการ",
        ),
        (
            "katakana",
            "ﾘｮｳｼｭｳｼｮ\nｱｲｽｺｰﾋｰ 380円\nｺﾞｳｹｲ\nｵｱｽﾞｶﾘ\nｱﾘｶﾞﾄｳｺﾞｻﾞｲﾏｼﾀ",
        ),
    ];
    for (pages, receipt) in receipts {
        for page in pages
            .split(' ')
            .map(|name| CodePage::by_name(name).unwrap())
        {
            for hint in [
                None,
                Some(Multibyte::ShiftJis),
                Some(Multibyte::Gb18030),
                Some(Multibyte::EucKr),
            ] {
                let lines = receipt
                    .lines()
                    .map(|line| line.chars().map(|ch| page.encode(ch).unwrap()).collect());
                assert!(
                    !guess(lines, hint).is_some_and(|guess| guess.certain),
                    "{page:?} {hint:?} {receipt}"
                );
            }
        }
    }
}

#[test]
fn utf8_without_cjk_is_named_but_not_certain() {
    for text in ["Café", "5 €", "Спасибо за покупку", "ขอบคุณที่ใช้บริการ"]
    {
        assert_eq!(
            guess(encoded(text, UTF_8), None),
            Some(Guess {
                coding: Coding::Utf8,
                certain: false
            }),
            "{text}"
        );
    }
}

#[test]
fn jis_is_told_from_ascii() {
    let seven_bit = |line: Vec<u8>| line.iter().map(|byte| byte & 0x7F).collect();
    assert_eq!(
        guess(
            encoded("領収書\nありがとうございました", EUC_JP).map(seven_bit),
            None
        ),
        certain(Coding::Jis)
    );
    for text in [
        "",
        "TOTAL 12.50\nThank you",
        "$1$2$3$4$5$6$7$8$9",
        "4901234567894012\n========",
    ] {
        assert_eq!(
            guess(encoded(text, UTF_8), Some(Multibyte::ShiftJis)),
            None,
            "{text}"
        );
    }
}

#[test]
fn the_hint_settles_text_too_short_to_judge() {
    let coding = |hint| guess_coding(&[b"\xb0\xa2"], Some(hint)).unwrap().coding;
    let hints = [Multibyte::Gb18030, Multibyte::EucKr, Multibyte::ShiftJis];
    assert_eq!(
        hints.map(coding),
        [Coding::Gb18030, Coding::EucKr, Coding::ShiftJis]
    );
}

#[test]
fn a_rule_out_of_step_and_a_sample_cut_short_do_not_spoil_the_guess() {
    let rule = [
        b"\xa9\xa4".repeat(8),
        b"\xa9".to_vec(),
        b"\xa9\xa4".repeat(8),
    ]
    .concat();
    let lines = [rule]
        .into_iter()
        .chain(encoded(SIMPLIFIED[1], GB18030))
        .chain([b"\xd0\xbb\xd0".to_vec()]);
    assert_eq!(guess(lines, None), certain(Coding::Gb18030));
}

#[test]
fn ruled_lines_from_the_katakana_page_do_not_spoil_the_guess() {
    let rules = std::iter::repeat_n(vec![0x96], 20).chain([vec![0x95; 32], vec![0x95; 32]]);
    let lines = rules.chain(encoded("示例面馆\n牛肉面\n酸梅汤\n合计", GB18030));
    assert_eq!(guess(lines, None), certain(Coding::Gb18030));
}
