//! Random jobs that get deep into the printer: real commands, with some of their bytes left to
//! chance.

/// In a pattern, `?` is a small number, `#` any byte, and `~` a few bytes of anything.
#[rustfmt::skip]
pub const ESCPOS: &[&[u8]] = &[
    b"\n", b"\n", b"\t", b"\x0c", b"\x18", b"Total 4.20", b"0", b"    ", b"~", b"caf\xc3\xa9", b"\xc5\xa3\xc8\xe2\xc3\xe6\xba\xcf\xbc\xc6",
    b"\xb9\xe9\xd3\xd8\xe9", b"the quick brown fox jumps over the lazy dog, twice over", b"\x1b@", b"\x1b!#", b"\x1d!\x11", b"\x1d!\x77", b"\x1d!?",
    b"\x1b #", b"\x1b$#?", b"\x1b\\#\xff", b"\x1b-?", b"\x1b3#", b"\x1bJ#", b"\x1bd?", b"\x1ba?", b"\x1b{?", b"\x1bV?", b"\x1dB?", b"\x1bM?", b"\x1bMa\x1bt\x15",
    b"\x1bt#", b"\x1bR\x08", b"\x1bD?#\0", b"\x1dL#?", b"\x1dW#?", b"\x1dP##", b"\x1bL", b"\x1bL", b"\x1bT?", b"\x1bW#\0#\0#?#?", b"\x1d$#?", b"\x1d\\#\xff",
    b"\x1b\x0c", b"\x1bS", b"\x1b*?\x02\0##", b"\x1b*!\x02\0######", b"\x1dv0?\x01\0\x03\0###", b"\x1dQ0?\x02\0\x01\0##", b"\x1d*\x01\x01########", b"\x1d/?",
    b"\x1cq\x01\x01\0\x01\0########", b"\x1cp\x01?", b"\x1d(L\x0c\x000p0\x01\x021\x07\0\x02\0##", b"\x1d(L\x02\x0002", b"\x1d(L\x0c\x000C0AA\x01\x05\0\x01\x001#",
    b"\x1d(L\x06\x000EAA\x02\x01", b"\x1d(L\x04\x000@KC", b"\x06", b"\x1b&\x03TT\x02######\x1b%\x01", b"\x1dH?", b"\x1dh#", b"\x1dw\x02", b"\x1dk\x024006381333931\0",
    b"\x1dkI\x05{B~", b"\x1dk\x04AB~\0", b"\x1dkN\x08(10)12AB", b"\x1d(k\x06\x001P0###", b"\x1d(k\x03\x001Q0", b"\x1d(k\x03\x000Q0", b"\x1d(k\x03\x005Q0", b"\x1d(k\x03\x006Q0",
    b"\x1d(k\x03\x001R0", b"\x1d(k\x03\x001C?", b"\x1d:", b"\x1d:", b"\x1d^?\0\0", b"\x1dV?", b"\x1dVA#", b"\x1dVa#", b"\x1bp\0##", b"\x10\x04?", b"\x10\x05?",
    b"\x10\x14\x08\x01\x03\x14\x01\x06\x02\x08", b"\x10\x14\x01\0\x01", b"\x1da#", b"\x1bc4?", b"\x1b=\x01", b"\x1b=\0~\x1b=\x01", b"\x1c&", b"\x1c.", b"\x1cC?", b"\x1c!#", b"\x1cS##",
    b"\x1c(C\x02\x000\x02", b"\x1d(Q\x0e\x001#\0#\0#?#?\x01?\0\0\0", b"\x1d(Q\x09\x002#\0#?#\x01?\0", b"\x1d(Q\x07\x003#??\x01?\0", b"\x1dT?", b"\x1dc", b"\x1b#", b"\x1d#",
];

#[rustfmt::skip]
pub const STAR: &[&[u8]] = &[
    b"\n", b"\n", b"\t", b"\x0b", b"\x0c", b"\x0e", b"\x0f", b"\x12", b"\x18", b"\x05", b"\x17", b"Total 4.20", b"~", b"\x8c\xa9\x96{\xc4\xc4", b"\x1b@", b"\x1bi??", b"\x1b ?",
    b"the quick brown fox jumps over the lazy dog, twice over", b"\x1b4", b"\x1b-?", b"\x1b_?", b"\x1b\x1eF?", b"\x1b\x1dt#", b"\x1b$?", b"\x1bp", b"\x1bR\x08", b"\x1bs??", b"\x1bt??",
    b"\x1bl?", b"\x1bQ#", b"\x1b\x1dA#?", b"\x1b\x1dR#\xff", b"\x1b\x1da?", b"\x1bD?#\0", b"\x1bB?#\0", b"\x1bC?", b"\x1bC\x0c\x1bN?", b"\x1bJ#", b"\x1ba?", b"\x1b0", b"\x1bK\x02\0##",
    b"\x1bX\x01\0###", b"\x1b\x1dS\x01\x01\0\x02\0\0##", b"\x1b\x1dX\x01\x01\0\x03\0\x02\0\0\0\0\xfe#", b"\x1bb6??#AB~\x1e", b"\x1bb3??#400638133393\x1e",
    b"\x1b\x1dyD1\0\x02\0##", b"\x1b\x1dyP", b"\x1b\x1dyI", b"\x1b\x1dxD\x02\0##", b"\x1b\x1dxS0??#", b"\x1b\x1dxP", b"\x1bd?", b"\x1b\x1ea?", b"\x13~\x11", b"\x1b\x1dP0", b"\x1b\x1dP2?",
    b"\x1b\x1dP3#\0#\0#?#?", b"\x1b\x1dP4#\0", b"\x1b\x1dP6", b"\x1b\x1dP7", b"\x1b*rA", b"\x1b*rB", b"\x1b*rB", b"b\x02\0##", b"k\x01\0#", b"\x1b*rY30\0", b"\x1b*rP200\0",
    b"\x1b*rml71\0", b"\x1b\x0c\0", b"\x1b\x1cq\x01\x01\0\x01\0########", b"\x1b\x1cp\x01?", b"\x1b#", b"\x1b\x1d#",
];

pub fn random_job(rng: &mut fastrand::Rng, patterns: &[&[u8]]) -> Vec<u8> {
    let mut job = Vec::new();
    for _ in 0..rng.usize(1..50) {
        for &byte in patterns[rng.usize(..patterns.len())] {
            match byte {
                b'?' => job.push(rng.u8(..4)),
                b'#' => job.push(rng.u8(..)),
                b'~' => job.extend((0..rng.usize(..6)).map(|_| rng.u8(..)).collect::<Vec<_>>()),
                _ => job.push(byte),
            }
        }
    }
    job.truncate(job.len().saturating_sub(rng.usize(..3)));
    job
}
