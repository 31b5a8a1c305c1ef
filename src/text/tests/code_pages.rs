use crate::text::{CodePage, Multibyte, NationalSet, Numbering};

fn page(name: &str) -> CodePage {
    CodePage::by_name(name).unwrap_or_else(|| panic!("no page {name}"))
}

fn read(page: CodePage, bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| page.decode(byte)).collect()
}

#[test]
fn a_page_is_found_by_its_usual_spellings() {
    for (spellings, name) in [
        (&["cp437", "PC437", "437", "IBM-437", "CP_437"][..], "cp437"),
        (&["Windows-1252", "WPC1252", "win1252", "1252"], "cp1252"),
        (
            &["ISO8859-15", "iso_8859_15", "8859-15", "Latin-9"],
            "iso-8859-15",
        ),
        (&["latin1"], "iso-8859-1"),
        (&["CP1118"], "cp774"),
        (&["TIS-620"], "cp874"),
        (&["Thai 11", "TIS11"], "tis11"),
    ] {
        for spelling in spellings {
            assert_eq!(page(spelling).name(), name);
        }
    }
    assert_eq!(page("cp437"), CodePage::CP437);
    assert_eq!(["", "cp", "cp999"].map(CodePage::by_name), [None; 3]);
}

#[test]
fn no_page_hides_the_name_of_another() {
    for each in CodePage::all() {
        assert_eq!(page(&each.name().to_uppercase()), each);
    }
}

#[test]
fn pages_agree_with_an_independent_decoder() {
    let names = "cp866 cp1250 cp1251 cp1252 cp1253 cp1254 cp1255 cp1256 cp1257 \
        cp1258 iso-8859-7 iso-8859-15";
    for name in names.split(' ') {
        let encoding = encoding_rs::Encoding::for_label(name.as_bytes()).unwrap();
        for byte in 0x80..=0xFF {
            let theirs = encoding
                .decode_without_bom_handling(&[byte])
                .0
                .chars()
                .next()
                .unwrap();
            // Windows gained U+05BA after the printers' tables were made.
            let is_hole = theirs.is_control() || matches!(theirs, '\u{FFFD}' | '\u{05BA}');
            assert_eq!(
                page(name).decode(byte),
                if is_hole { ' ' } else { theirs },
                "{name} {byte:02X}"
            );
        }
    }
}

#[test]
fn printer_pages_have_their_own_characters() {
    assert_eq!(read(page("cp437"), b"\x82\x9c\xc9\xe1"), "é£╔ß");
    assert_eq!(read(page("cp858"), b"\xd5"), "€");
    assert_eq!(
        read(page("katakana"), b"\x9c\x95\x91\x9d\xb1\xf1"),
        "╭─┬╮ｱ円"
    );
    assert_eq!(read(page("tcvn-3"), b"\xae\xd6"), "đệ");
    assert_eq!(read(page("star-normal"), b"\xa0\xb0"), "Äé");
    assert_eq!(read(page("blank"), b"\x80\xff"), "  ");
}

#[test]
fn a_stacked_thai_byte_gives_a_vowel_and_a_tone() {
    let ku42 = page("ku42");
    assert_eq!(
        (ku42.decode(0xF3), ku42.decode_mark(0xF3)),
        ('\u{0E35}', Some('\u{0E48}'))
    );
    assert_eq!(ku42.decode_mark(0xDA), None);
    assert_eq!(ku42.encode('\u{0E35}'), Some(0xDA));
    assert_eq!(CodePage::CP437.decode_mark(0xF3), None);
}

#[test]
fn encoding_undoes_decoding() {
    for page in CodePage::all() {
        for ch in (0x80..=0xFF)
            .map(|byte| page.decode(byte))
            .filter(|ch| !ch.is_ascii())
        {
            assert_eq!(
                page.encode(ch).map(|byte| page.decode(byte)),
                Some(ch),
                "{page:?}"
            );
        }
    }
    assert_eq!(
        [' ', 'A', '€'].map(|ch| CodePage::CP437.encode(ch)),
        [Some(0x20), Some(0x41), None]
    );
}

#[test]
fn one_number_means_different_pages_to_different_makers() {
    let page_32 = |name| {
        Numbering::by_name(name)
            .unwrap()
            .page(32)
            .map(CodePage::name)
    };
    let pages = ["epson", "elgin-i9", "clone-58", "star", "srp-350", "none"].map(page_32);
    assert_eq!(
        pages,
        [
            Some("cp720"),
            Some("cp720"),
            Some("cp1255"),
            Some("cp1252"),
            None,
            None
        ]
    );
    let numbers: Vec<u8> = Numbering::by_name("srp-350")
        .unwrap()
        .pages()
        .map(|(n, _)| n)
        .collect();
    assert_eq!(numbers, [0, 1, 2, 3, 4, 5, 19, 255]);
    assert!(Numbering::names().all(|name| Numbering::by_name(name).unwrap().name() == name));
}

#[test]
fn a_national_set_replaces_only_its_own_codes() {
    let read = |set: Option<NationalSet>| {
        b"#$@[\\]^`{|}~A\x7f"
            .map(|b| set.unwrap().decode(b))
            .iter()
            .collect::<String>()
    };
    assert_eq!(read(Some(NationalSet::default())), "#$@[\\]^`{|}~A ");
    assert_eq!(read(NationalSet::escpos(2)), "#$§ÄÖÜ^`äöüßA ");
    assert_eq!(read(NationalSet::escpos(14)), "#$ŽŠĐĆČžšđćčA ");
    assert_eq!(read(NationalSet::star(64)), "#$§°'\"¶`©®†™A ");
    assert_eq!(
        (NationalSet::escpos(64), NationalSet::star(15)),
        (None, None)
    );
}

#[test]
fn the_asian_national_sets_imply_a_multibyte_set() {
    let implied = [8, 13, 15, 0].map(|n| NationalSet::escpos(n).unwrap().implied_multibyte());
    assert_eq!(
        implied,
        [
            Some(Multibyte::ShiftJis),
            Some(Multibyte::EucKr),
            Some(Multibyte::Gb18030),
            None
        ]
    );
}

#[test]
fn the_manual_names_every_page() {
    let manual = include_str!("../../../docs/text.md");
    for page in CodePage::all() {
        assert!(
            manual.contains(&format!("| `{}` |", page.name())),
            "{page:?}"
        );
    }
}
