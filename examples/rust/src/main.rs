//! A till that draws its receipt instead of printing it.

use std::time::{SystemTime, UNIX_EPOCH};

const BASKET: [(&str, u32); 2] = [("Green tea", 240), ("Cheese scone", 310)];

fn receipt(basket: &[(&str, u32)]) -> Vec<u8> {
    let line = |name: &str, cents: u32| format!("{name:40}{:5}.{:02}\n", cents / 100, cents % 100);
    let minutes = SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .map_or(0, |now| now.as_secs() / 60);
    let mut job = String::from("\x1b@\x1ba\x01\x1d!\x11TEA ROOM\n\x1d!\x00");
    job += &format!("{:02}:{:02}\n\n\x1ba\x00", minutes / 60 % 24, minutes % 60);
    job.extend(basket.iter().map(|&(name, cents)| line(name, cents)));
    job += &format!(
        "\x1bE\x01{}\x1bE\x00\x1dVB\x30",
        line("Total", basket.iter().map(|&(_, cents)| cents).sum())
    );
    job.into_bytes()
}

fn main() -> std::io::Result<()> {
    let paper = tearoff::render(&receipt(&BASKET), &tearoff::Options::new());
    print!("{}", paper.text());
    paper.save("receipt.png")
}

#[test]
fn the_receipt_keeps_its_layout() {
    tearoff::assert_receipt_snapshot!("sale", receipt(&BASKET), masks = [r"\d\d:\d\d"]);
}
