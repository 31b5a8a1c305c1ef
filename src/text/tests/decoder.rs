use crate::text::DecodedCharacter::{Byte, Char, Invalid, Unassigned};
use crate::text::{Coding, DecodedCharacter, Multibyte, MultibyteDecoder};

fn decode(coding: Coding, bytes: &[u8]) -> Vec<DecodedCharacter> {
    let mut decoder = MultibyteDecoder::default();
    let mut pieces = Vec::new();
    for &byte in bytes {
        decoder.push(coding, byte, |piece| pieces.push(piece));
    }
    pieces
}

#[test]
fn each_coding_reads_its_own_bytes() {
    for (coding, bytes, ch, code) in [
        (Coding::Gb18030, &b"\xd6\xd0"[..], '中', 0xD6D0),
        (Coding::Gb18030, b"\x81\x39\xee\x39", '㐀', 0),
        (Coding::Big5, b"\xa4\x40", '一', 0xA440),
        (Coding::ShiftJis, b"\x95\x5c", '表', 0x955C),
        (Coding::ShiftJis, b"\xb1", 'ｱ', 0),
        (Coding::Jis, b"\x24\x22", 'あ', 0x2422),
        (Coding::EucJp, b"\xa4\xa2", 'あ', 0xA4A2),
        (Coding::EucJp, b"\x8f\xb0\xa1", '丂', 0),
        (Coding::EucKr, b"\xb0\xa1", '가', 0xB0A1),
        (Coding::Utf8, "é".as_bytes(), 'é', 0),
        (Coding::Utf8, "𠮷".as_bytes(), '𠮷', 0),
    ] {
        assert_eq!(
            decode(coding, bytes),
            [Char {
                ch,
                length: bytes.len() as u8,
                code
            }]
        );
    }
}

#[test]
fn a_user_defined_code_is_unassigned_and_keeps_its_bytes() {
    for (coding, code) in [
        (Coding::Gb18030, 0xFEA1_u16),
        (Coding::ShiftJis, 0xEC40),
        (Coding::Jis, 0x7721),
    ] {
        assert_eq!(
            decode(coding, &code.to_be_bytes()),
            [Unassigned { length: 2, code }]
        );
    }
}

#[test]
fn a_bad_trail_byte_costs_only_the_lead() {
    assert_eq!(
        decode(Coding::EucKr, b"\xb0A"),
        [Invalid { length: 1 }, Byte(b'A')]
    );
    assert_eq!(
        decode(Coding::Gb18030, b"\xb05."),
        [Invalid { length: 1 }, Byte(b'5'), Byte(b'.')]
    );
    let middle = Char {
        ch: '中',
        length: 2,
        code: 0xD6D0,
    };
    assert_eq!(
        decode(Coding::Gb18030, b"\xb05\xd6\xd0"),
        [Invalid { length: 1 }, Byte(b'5'), middle]
    );
    assert_eq!(
        decode(Coding::Utf8, b"\xe4\xb8A\xff"),
        [Invalid { length: 2 }, Byte(b'A'), Invalid { length: 1 }]
    );
}

#[test]
fn a_high_byte_that_leads_nothing_is_left_to_the_code_page() {
    assert_eq!(decode(Coding::Big5, b"\x95\xff"), [Byte(0x95), Byte(0xFF)]);
}

#[test]
fn resetting_forgets_half_a_character() {
    let mut decoder = MultibyteDecoder::default();
    decoder.push(Coding::Big5, 0xA4, |piece| panic!("{piece:?}"));
    assert!(decoder.is_mid_character());
    decoder.reset();
    assert!(!decoder.is_mid_character());
}

#[test]
fn every_byte_is_accounted_for_even_when_the_coding_changes_mid_character() {
    use Coding::{Big5, EucJp, EucKr, Gb18030, Jis, ShiftJis, Utf8};
    let mut random = fastrand::Rng::with_seed(1);
    let mut decoder = MultibyteDecoder::default();
    let mut coding = Utf8;
    let mut unaccounted = 0;
    for _ in 0..100_000 {
        if random.u8(..8) == 0 {
            coding = random
                .choice([Gb18030, Big5, ShiftJis, Jis, EucJp, EucKr, Utf8])
                .unwrap();
        }
        unaccounted += 1;
        decoder.push(coding, random.u8(0x20..), |piece| match piece {
            Byte(_) => unaccounted -= 1,
            Char { length, .. } | Unassigned { length, .. } | Invalid { length } => {
                unaccounted -= length
            }
        });
        assert!(unaccounted <= 3 && decoder.is_mid_character() == (unaccounted > 0));
    }
}

#[test]
fn a_set_parses_from_its_name_and_aliases() {
    for name in ["gb18030", "big5", "shift-jis", "euc-kr", "utf-8"] {
        assert_eq!(name.parse::<Multibyte>().unwrap().to_string(), name);
    }
    assert_eq!(
        ["GBK", "Shift_JIS"].map(str::parse),
        [Ok(Multibyte::Gb18030), Ok(Multibyte::ShiftJis)]
    );
    assert!(
        "latin1"
            .parse::<Multibyte>()
            .unwrap_err()
            .contains("gb18030, big5, shift-jis, euc-kr or utf-8")
    );
}
