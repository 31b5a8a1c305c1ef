//! Makes web tills' XML whose elements are known and whose values are often extreme.

use fastrand::Rng;

/// An element's name, and then its attributes. One without a list of values takes a number.
const EPOS: &[&str] = &[
    "text lang=ja,ko,zh-cn,mul font=font_b,font_c,special_a dw=true height=1,8 ul=1 em=1",
    "text color=none,color_2 x y align=center,right rotate=true,false linespc=0,255 reverse=1",
    "feed unit=0,255 line=0,9 linespc=0,40 pos=cutting",
    "image !width !height mode=gray16 color=color_2,none align=right",
    "logo !key1=0,48 !key2=49",
    "barcode !type=upc_e,code39,itf,code128,gs1_128,code128_auto hri=both width height",
    "symbol !type=qrcode_micro,qrcode_model_1,pdf417_truncated,azteccode_compact width size",
    "symbol !type=datamatrix_rectangle_8,maxicode_mode_2 level=level_h,level_8,95 height",
    "hline !x1 !x2 style=thick_double",
    "vline-begin !x",
    "vline-end !x",
    "area !x !y !width !height",
    "direction !dir=bottom_to_top,right_to_left",
    "position !x !y",
    "line !x1 !y1 !x2 !y2",
    "rectangle !x1 !y1 !x2 !y2 style=medium_double",
    "cut type=reserve,no_feed",
    "pulse",
    "sound repeat=0,255",
    "command",
    "rotate-begin",
    "rotate-end",
];
const WEBPRNT: &[&str] = &[
    "initialization",
    "alignment position=right",
    "text width=6 codepage=utf8,big5,cp1001,cp932 international=japan invert=true",
    "feed line=1 unit=255",
    "cutpaper feed=true",
    "barcode !symbology=UPCE,ITF,Code128,NW7 width=width_mode9 hri=true",
    "qrcode model=model1 cell=8",
    "pdf417 line=0,90 column=1,30",
    "bitimage !width !height",
    "ruledline width=1,65535 thickness=double_thick",
    "logo",
    "rawdata",
];
const NUMBERS: &[&str] = &["0", "1", "3", "9", "100", "576", "65535"];
const TEXTS: &[&str] = &[
    "",
    "12",
    "1234567",
    "é直&#10;",
    "\\x1b\\x92",
    "{B*\\\\",
    "a&#9;b\n",
];
const HEX: &[&str] = &[
    "", "1b40", "1b4c", "0c", "1d76", "1b3d00", "1d3a", "41", "1d4cff01",
];
const BASE64: &[&str] = &[
    "",
    "/w==",
    "GypyQQ==",
    "Gx1QMA==",
    "Ew==",
    "QUJDREVGR0hJSktM",
];

pub fn epos(rng: &mut Rng) -> String {
    let [before, on_page, after] = [(); 3].map(|()| elements(rng, EPOS));
    format!("<epos-print>{before}<page>{on_page}</page>{after}</epos-print>")
}

pub fn webprnt(rng: &mut Rng) -> String {
    let root = format!("<root>{}</root>", elements(rng, WEBPRNT));
    let escaped = root.replace('&', "&amp;").replace('<', "&lt;");
    format!("<StarWebPrint><Request>{escaped}</Request></StarWebPrint>")
}

fn elements(rng: &mut Rng, kinds: &[&str]) -> String {
    let mut xml = String::new();
    for _ in 0..rng.usize(..6) {
        let mut words = pick(rng, kinds).split(' ');
        let name = words.next().unwrap();
        xml += &format!("<{name}");
        for word in words {
            // A mark before an attribute says that it is required.
            if !word.starts_with('!') && rng.bool() {
                continue;
            }
            let word = word.trim_start_matches('!');
            let (attribute, values) = match word.split_once('=') {
                Some((attribute, values)) => (attribute, values.split(',').collect()),
                None => (word, NUMBERS.to_vec()),
            };
            xml += &format!(" {attribute}='{}'", pick(rng, &values));
        }
        let content = match name {
            "text" | "barcode" | "symbol" | "qrcode" | "pdf417" => pick(rng, TEXTS),
            "image" | "bitimage" | "rawdata" => pick(rng, BASE64),
            "command" => pick(rng, HEX),
            _ => "",
        };
        xml += &format!(">{content}</{name}>");
    }
    xml
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}
