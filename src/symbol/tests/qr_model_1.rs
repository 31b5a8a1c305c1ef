//! The capacities come from outside this encoder. `tests/e2e` scans every version
//! and level back with zxing-cpp.

use crate::symbol::{QrLevel, qr_model_1};

const LEVELS: [QrLevel; 4] = [QrLevel::L, QrLevel::M, QrLevel::Q, QrLevel::H];

fn version(data: &[u8], level: QrLevel) -> Option<u32> {
    let symbol = qr_model_1(data, level, None).ok()?;
    Some((symbol.width() - 17) / 4)
}

#[test]
fn each_version_holds_its_number_of_bytes_and_no_more() {
    let capacities = [
        (1, [17, 14, 11, 7]),
        (2, [34, 28, 22, 14]),
        (5, [106, 80, 66, 44]),
        (9, [244, 184, 154, 100]),
        (10, [287, 219, 180, 121]),
        (13, [429, 329, 273, 189]),
    ];
    for (number, bytes) in capacities {
        for (level, length) in LEVELS.into_iter().zip(bytes) {
            assert_eq!(version(&vec![b'a'; length], level), Some(number));
            assert_eq!(version(&vec![b'a'; length + 1], level), Some(number + 1));
        }
    }
}

#[test]
fn the_largest_symbol_holds_the_published_amounts() {
    for (byte, most) in [(b'1', 1167), (b'A', 707), (b'a', 486)] {
        assert_eq!(version(&vec![byte; most], QrLevel::L), Some(14));
        assert_eq!(version(&vec![byte; most + 1], QrLevel::L), None);
    }
}

#[test]
fn a_refusal_names_the_model_and_the_way_out() {
    let refusal = |data: &[u8], version| {
        qr_model_1(data, QrLevel::H, version)
            .unwrap_err()
            .to_string()
    };
    assert!(refusal(&[b'a'; 208], None).contains("208 bytes in version 14 of model 1 at level H"));
    assert!(refusal(b"a", Some(15)).ends_with("use 1 to 14, or model 2"));
    assert!(refusal(b"", None).contains("no data"));
}
