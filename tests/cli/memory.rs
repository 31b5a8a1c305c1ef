//! `--nv` and `--logo`.

use crate::support::*;

const STORE: &[u8] =
    b"\x1cq\x01\x02\x00\x01\x00\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xffstored\n";
const PRINT: &[u8] = b"\x1cp\x01\x00";

#[test]
fn a_logo_lasts_from_one_run_to_the_next_and_from_one_dump_to_the_next() {
    let folder = Folder::with(&[("1.bin", STORE), ("2.bin", PRINT)]);
    folder
        .run("2.bin")
        .expect(1, "supply it with --logo 1=picture.png");
    folder.run("1.bin 2.bin --nv shop.nv").quiet();
    folder.run("2.bin --nv shop.nv -o again.png").quiet();
    assert_eq!(
        ["2.png", "again.png"].map(|name| ink_box(&folder.picture(name))),
        [(0, 0, 16, 8); 2]
    );
}

#[test]
fn lint_and_dump_only_read_the_memory() {
    let folder = Folder::with(&[("1.bin", STORE), ("2.bin", PRINT)]);
    folder.run("lint 1.bin --nv shop.nv").quiet();
    folder.run("dump 1.bin --nv shop.nv").quiet();
    assert_eq!(folder.list(""), "1.bin 2.bin");
    folder.run("1.bin --nv shop.nv").quiet();
    folder.run("lint 2.bin --nv shop.nv").quiet();
}

#[test]
fn a_damaged_memory_is_refused_and_left_alone() {
    let folder = Folder::with(&[("1.bin", STORE)]);
    folder.run("1.bin --nv shop.nv").quiet();
    let mut damaged = folder.read("shop.nv");
    damaged[100] ^= 1;
    std::fs::write(folder.path("shop.nv"), &damaged).unwrap();
    folder
        .run("1.bin --nv shop.nv")
        .expect(2, "shop.nv: the NV file is damaged");
    assert_eq!(folder.read("shop.nv"), damaged);
    folder
        .run("1.bin --nv 1.bin")
        .expect(2, "not a tearoff NV file");
}

#[test]
fn a_supplied_picture_stands_in_for_the_shops_logo() {
    let folder = Folder::with(&[
        ("sale.bin", PRINT),
        ("keyed.bin", b"\x1d(L\x06\x000E  \x02\x01"),
    ]);
    image::GrayImage::new(21, 5)
        .save(folder.path("logo.png"))
        .unwrap();
    folder
        .run("sale.bin keyed.bin --logo 1=logo.png --logo 32,32=logo.png")
        .quiet();
    assert_eq!(
        ["sale.png", "keyed.png"].map(|name| ink_box(&folder.picture(name))),
        [(0, 0, 21, 5), (0, 0, 42, 5)]
    );
    folder
        .run("sale.bin --logo 1=logo.png -o logo.png")
        .expect(2, "this is an input");
    folder
        .run("sale.bin --logo logo.png")
        .expect(2, "has no key");
    folder
        .run("sale.bin --logo 1=sale.bin")
        .expect(2, "sale.bin: ");
}

#[test]
fn a_logo_that_declares_a_huge_size_is_refused() {
    let mut png = Folder::with(&[]).pipe(BLOCK, "").bytes;
    png[16..24].copy_from_slice(&[0, 0, 0xea, 0x60, 0, 0, 0xea, 0x60]);
    let checksum = crc32fast::hash(&png[12..29]);
    png[29..33].copy_from_slice(&checksum.to_be_bytes());
    Folder::with(&[("huge.png", &png)])
        .pipe(PRINT, "--logo 1=huge.png")
        .expect(2, "60000");
}
