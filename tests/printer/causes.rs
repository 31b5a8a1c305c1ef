//! Faults of a whole job: lost zero bytes, converted line ends, dialects and foreign files.

use tearoff::{Language, Options};

use crate::notation::{bytes, hex};
use crate::support::*;

#[track_caller]
fn print(source: &str) -> Printed {
    print_drained(&Options::new(), source)
}

/// The job is quiet as it is. Returns what becomes of it when each `byte` is `replaced`.
#[track_caller]
fn damaged(source: &str, byte: u8, replaced: &[u8]) -> Printed {
    let options = Options::new().allow("assumed-language").unwrap();
    print_drained(&options, source).is_quiet();
    let job = bytes(source);
    let parts: Vec<_> = job.split(|&other| other == byte).collect();
    print_drained(&options, &hex(&parts.join(replaced)))
}

#[test]
fn lost_zero_bytes_are_named_once() {
    for source in [
        "ESC @ GS B 0 ESC ! 0 'Blue Door' LF",
        "ESC a 0 ESC E 0 ESC - 0 GS ! 0 'Tea' LF GS V 66 0 ESC @",
        "ESC E 1 'Shop' LF ESC E 0 'Tea' LF",
        "ESC a 1 'Shop' LF ESC a 0 'Tea' LF",
        "GS a 0 FS ( A [ 48 0 ] 'Tea' LF",
        "ESC * 0 40w 0x81*40 LF",
        "GS ( L [ 48 112 48 1 1 49 16w 20w 0x81*40 ] GS ( L [ 48 50 ]",
        "GS L 0w ESC a 1 'Tea' LF",
        "ESC t 0 ESC M 0 ESC a 1 'Tea' LF",
        &format!("'Tea' LF {QR}"),
        "GS v '0' 0 8w 8w 0x81*64 'Tea' LF",
        "ESC GS a 1 'Shop' LF ESC GS a 0 ESC - 0 ESC E 'Tea' ESC F LF",
    ] {
        damaged(source, 0, &[])
            .says(&["missing-parameter"])
            .mentions("zero bytes");
    }
    damaged("GS B 0 ESC ! 0 'Blue' LF", 0, &[]).mentions("GS B took the ESC");
}

#[test]
fn one_forgotten_parameter_is_not_blamed_on_lost_zeros() {
    print("ESC ! 0 ESC E ESC a 1 'Tea' LF GS w 9")
        .says(&["missing-parameter", "out-of-range"])
        .mentions("send the parameter");
}

#[test]
fn a_parameter_may_have_the_value_of_esc() {
    print("ESC 3 27 'Espresso' LF ESC J 29 'VAT' LF GS h 27 GS V 65 27 'Extra' LF").is_quiet();
}

#[test]
fn converted_line_ends_are_named_only_where_they_do_harm() {
    for harmed in [
        "ESC d 10",
        "GS V 65 10",
        "GS v '0' 0 1w 10w 0x81*10",
        "GS v '0' 0 2w 4w 0x0a81 0x0a81 0x0a01 0x0203",
        "GS k 73 < '{B12345678' >",
        "GS ( k [ 49 80 48 'a' LF 'b' LF 'c' ] GS ( k [ 49 81 48 ]",
    ] {
        damaged(&format!("'Tea' LF {harmed} 'Thanks' LF"), b'\n', b"\r\n")
            .says(&["converted-line-ends"])
            .mentions("binary");
    }
    damaged(
        "ESC * r A b 3w 0x0a8101 b 3w 0x818181 ESC * r B",
        b'\n',
        b"\r\n",
    )
    .says(&["converted-line-ends"]);
    damaged("'Tea' LF ESC d 3 'Thanks' LF", b'\n', b"\r\n").is_quiet();
    for source in [
        "'Tea' LF ESC J 13 LF 'Thanks' CR LF",
        "'Tea' CR LF GS ( k [ 49 80 48 'a' CR LF 'b' ] GS ( k [ 49 81 48 ] CR LF",
        "'Tea' CR LF GS v '0' 0 2w 3w 0x0d0a*3 'Thanks' CR LF",
    ] {
        print(source).is_quiet();
    }
}

#[test]
fn a_dialect_is_named_and_never_read_as_star() {
    for (source, name) in [
        ("GS 0xf9 SP 0 ESC E 'LOJA' LF", "ESC/Bema"),
        ("GS 0xf9 SP 0 ESC W 1 'TOTAL 2,40' ESC W 0 LF", "ESC/Bema"),
        ("ESC a '2' ESC E 'Total' ESC F CR LF ESC a '0'", "ESC/Bema"),
        (
            "ESC E 'Loja' ESC F LF ESC E 'Total' ESC F LF ESC w",
            "ESC/Bema",
        ),
        (
            "ESC j 1 ESC E 'LOJA' ESC F LF ESC j 0 'Cha' LF",
            "ESC/Daruma",
        ),
        ("ESC E 'LOJA' ESC F LF ESC j 2 'Cha' LF ESC m", "ESC/Daruma"),
    ] {
        let printed = print(&format!("ESC @ {source}"));
        printed.says(&["wrong-language"]).mentions(name);
        assert_eq!(printed.receipt.language, Language::EscPos);
    }
    print_drained(&model("elgin-i9"), "GS 0xf9 SP 0 ESC E 'LOJA' LF").says(&["wrong-language"]);
    print("GS 0xf9 '5' '0' ESC a '1' 'Loja' LF").is_quiet();
    print("GS ! 0 ESC w 'Loja' LF").says(&["unknown-command"]);
}

#[test]
fn a_label_or_a_file_is_named_with_or_without_a_reset() {
    for (source, name) in [
        ("'! 0 200 200 210 1' CR LF 'PRINT' CR LF", "CPCL"),
        ("'SIZE 60 mm,40 mm' CR LF 'CLS' CR LF 'PRINT 1'", "TSPL"),
        (
            "LF 'N' LF 'q812' LF 'A50,50,0,3,1,1,N,\"Tea\"' LF 'P1' LF",
            "EPL",
        ),
        ("'^XA^FO50,50^FDTea^FS^XZ'", "ZPL"),
        ("'%PDF-1.4' LF 0x0102*700 'endobj'", "PDF"),
        ("0x89 'PNG' CR LF SUB LF 0*3 CR 'IHDR' 0x0102*9", "PNG"),
        ("0xffd8ffe0 0 16 'JFIF' 0 1 1", "JPEG"),
    ] {
        for preamble in ["", "ESC @", "ESC @ ESC t 16"] {
            print(&format!("{preamble} {source}"))
                .says(&["wrong-language"])
                .mentions(name);
        }
    }
    for source in [
        "'SIZE 10 shoes' LF 'CLS Sports' LF",
        "'N' LF 'A12, B7' LF",
        "'! 2 for 1 !' LF",
        "'BMW parts' LF",
    ] {
        print(source).is_quiet();
    }
}

#[test]
fn a_damaged_job_says_the_same_however_it_is_split_and_drained() {
    let jobs = [
        format!(
            "DLE EOT 1 ESC @ ESC 0 ESC E 1 'Shop' LF ESC E 0 {BAR} {BAR} 'Order 17' LF \
             ESC * 1 4w 0x81*4 LF {QR} GS k 4 'AB' 0 {EAN8} ESC d 10 ESC p 0 9 9 GS V 66 0"
        ),
        "ESC @ ESC h 1 ESC E 'Shop' ESC F LF ESC GS a 0 ESC b 6 2 2 40 'AB' RS FS ENQ \
         ESC K 3w 1 2 3 LF ESC * r A b 2w 1 2 b 2w 3 4 ESC * r B ESC d 2"
            .to_owned(),
    ];
    let mut rng = fastrand::Rng::with_seed(1);
    for round in 0..60 {
        let mut job = bytes(&jobs[round % jobs.len()]);
        for _ in 0..rng.usize(1..5) {
            let position = rng.usize(..job.len());
            let byte = job[rng.usize(..job.len())];
            match rng.u8(..3) {
                0 => job.insert(position, byte),
                1 => job[position] = byte,
                _ => drop(job.remove(position)),
            }
        }
        print(&hex(&job));
    }
}
