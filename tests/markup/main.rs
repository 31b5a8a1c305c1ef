//! ePOS-Print XML and Star WebPRNT as jobs. Expected dots come from the commands that the makers'
//! manuals give for the same effect, or are worked out by hand.

mod epos;
mod faults;
mod samples;
mod webprnt;

use tearoff::{Options, Receipt, render};

const NAMESPACE: &str = "http://www.epson-pos.com/schemas/2011/03/epos-print";

/// The elements start on line 2.
fn epos_document(elements: &str) -> String {
    format!("<epos-print xmlns=\"{NAMESPACE}\">\n{elements}</epos-print>")
}

fn print(job: impl AsRef<[u8]>) -> Receipt {
    render(job.as_ref(), &Options::new())
}

fn epos(elements: &str) -> Receipt {
    print(epos_document(elements))
}

/// Each warning as `code: message`.
fn warnings(receipt: &Receipt) -> Vec<String> {
    let all = receipt.diagnostics.iter();
    all.filter(|it| it.severity >= tearoff::Severity::Warning)
        .map(|it| format!("{}: {}", it.code, it.message))
        .collect()
}

#[track_caller]
fn assert_same_paper(document: &Receipt, commands: &[u8]) {
    let expected = print(commands);
    assert_eq!(warnings(document), [""; 0]);
    assert_eq!(document.text(), expected.text());
    assert!(expected.png().is_some());
    assert!(document.png() == expected.png(), "the dots differ");
}

/// The first sheet's rows, with `#` for ink, as far as `width_dots`.
fn rows(receipt: &Receipt, width_dots: u32) -> Vec<String> {
    let picture = receipt.sheets[0].bitmap.to_image();
    let dot = |x, y| {
        if picture.get_pixel(x, y).0 == [0] {
            '#'
        } else {
            '.'
        }
    };
    (0..picture.height())
        .map(|y| (0..width_dots).map(|x| dot(x, y)).collect())
        .collect()
}
