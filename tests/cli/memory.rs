//! `--nv` and `--logo`.

use std::io::Write;
use std::time::SystemTime;

use crate::support::*;

const STORE: &[u8] = b"\x1cq\x01\x02\x00\x01\x00\
    \xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xffstored\n";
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

/// Writes one byte of user memory.
fn store_byte(address: u8, byte: u8) -> Vec<u8> {
    [
        b"\x1b@\x1cg1\x00",
        &[address, 0, 0, 0, 1, 0, byte][..],
        b"x\n",
    ]
    .concat()
}

/// The start of the user memory, which follows the 15 bytes of an NV file's header.
fn user_memory(folder: &Folder, name: &str, length: usize) -> Vec<u8> {
    folder.read(name)[15..][..length].to_vec()
}

#[test]
fn runs_that_share_the_memory_keep_each_others_changes() {
    let folder = Folder::with(&[]);
    let letters = b"abcdefghijkl";
    let mut runs = Vec::new();
    for (address, &letter) in (0..).zip(letters) {
        let mut run = folder.command("--nv shop.nv -o -").spawn().unwrap();
        // This is more than a pipe holds, so the run has loaded the memory once it is written.
        let job = [store_byte(address, letter), vec![0; 200_000]].concat();
        run.stdin.as_mut().unwrap().write_all(&job).unwrap();
        runs.push(run);
    }
    for run in &mut runs {
        drop(run.stdin.take());
    }
    for run in runs {
        assert!(run.wait_with_output().unwrap().status.success());
    }
    assert_eq!(user_memory(&folder, "shop.nv", letters.len()), letters);
    if cfg!(unix) {
        assert_eq!(folder.list(""), "shop.nv");
    }
}

#[test]
fn a_graphic_that_another_run_left_no_room_for_is_reported() {
    // A graphic of 512 by 2,304 dots takes 147,456 of the memory's 262,144 bytes.
    let store_graphic = |key: &[u8]| {
        let size = b"\x01\x00\x02\x00\x091";
        let function = [b"0C0", key, size, &[0; 147_456]].concat();
        let length = (function.len() as u32).to_le_bytes();
        [b"\x1b@\x1d8L", &length[..], &function, b"x\n"].concat()
    };
    let folder = Folder::with(&[]);
    let mut slow = folder.command("--nv shop.nv -o -").spawn().unwrap();
    let input = slow.stdin.as_mut().unwrap();
    input.write_all(&store_graphic(b"B1")).unwrap();
    folder.pipe(&store_graphic(b"A1"), "--nv shop.nv").quiet();

    let output = slow.wait_with_output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(message.contains("graphics are not saved: B1"), "{message}");
    assert_eq!(output.status.code(), Some(2));
}

#[test]
fn a_run_that_changes_nothing_does_not_write_the_memory() {
    let folder = Folder::with(&[]);
    folder
        .pipe(b"\x1b@", "--nv shop.nv --format text")
        .expect(0, "blank");
    let path = folder.path("shop.nv");
    let file = std::fs::File::options().write(true).open(&path).unwrap();
    file.set_modified(SystemTime::UNIX_EPOCH).unwrap();
    folder
        .pipe(b"\x1b@", "--nv shop.nv --format text")
        .expect(0, "blank");
    let modified = path.metadata().unwrap().modified().unwrap();
    assert_eq!(modified, SystemTime::UNIX_EPOCH);
}

#[cfg(unix)]
#[test]
fn a_link_to_the_memory_is_followed_even_before_the_file_exists() {
    let folder = Folder::with(&[("a/keep", b""), ("b/keep", b"")]);
    std::os::unix::fs::symlink("../b/real.nv", folder.path("a/shop.nv")).unwrap();
    folder.pipe(&store_byte(0, b'a'), "--nv a/shop.nv").quiet();
    folder.pipe(&store_byte(1, b'b'), "--nv a/shop.nv").quiet();
    assert!(folder.path("a/shop.nv").is_symlink());
    assert_eq!(user_memory(&folder, "b/real.nv", 2), b"ab");
}
