//! Every subcommand and flag, with the exit statuses and the names of the files written.

use std::fs;
use std::process::{Command, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::json::assert_holds;
use crate::{FONT, PRINT_LOGO, SALE, SALE_TEXT, STORE_LOGO, logo_png, png_size};

/// The flags that every subcommand which prints a job takes.
pub const PRINTER_FLAGS: &str = "--printer generic-58 --width 200 --language escpos \
    --codepage cp1252 --multibyte auto --input auto --nv shop.nv --logo 1=logo.png \
    --fallback-font font.ttf --flush --cutter-gap --allow line-overflow --allow not-drawn \
    --max-paper 1000 --max-sheets 1000 --max-payload 1000 --max-items 1000 \
    --max-diagnostics 1000 --max-work 100000000";

/// A temporary folder to run commands in, with `sale.bin` and the files that flags name.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("sale.bin", SALE);
        folder.write("logo.png", logo_png());
        folder.write("font.ttf", FONT);
        folder.write("shop.nv", tearoff::NvMemory::default().to_bytes());
        folder
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).expect(name)
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tearoff"));
        command
            .args(arguments.split_whitespace())
            .current_dir(&self.0)
            .stdin(Stdio::null());
        for name in ["CI", "GITHUB_ACTIONS", "TEAROFF_UPDATE"] {
            command.env_remove(name);
        }
        command
    }

    /// Asserts the exit status, and returns the standard output.
    fn run(&self, arguments: &str, status: i32) -> String {
        let output = self.command(arguments).output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert_eq!(
            output.status.code(),
            Some(status),
            "tearoff {arguments}\n{errors}"
        );
        String::from_utf8(output.stdout).unwrap()
    }
}

#[test]
fn render() {
    let folder = Folder::new();
    folder.run("sale.bin", 0);
    assert_eq!(png_size(&folder.read("sale.png")), (576, 30));
    folder.run(
        "render sale.bin --format png --paper --scale 2 --output large.png",
        0,
    );
    assert_eq!(
        png_size(&folder.read("large.png")),
        (2 * (576 + 64), 2 * (30 + 64))
    );
    assert_eq!(
        folder.run("render sale.bin --format text -o -", 0),
        SALE_TEXT
    );
    folder.run("render sale.bin --format json", 0);
    let layout: Value = serde_json::from_slice(&folder.read("sale.json")).unwrap();
    assert_eq!(layout["sheets"][0]["cut"], "full");

    folder.write("two.bin", SALE.repeat(2));
    folder.run("render . --split -o pictures/", 0);
    assert_eq!(png_size(&folder.read("pictures/two-002.png")), (576, 30));

    let mut piped = folder.command("render - --format text -o -");
    piped.stdin(fs::File::open(folder.0.path().join("sale.bin")).unwrap());
    assert_eq!(piped.output().unwrap().stdout, SALE_TEXT.as_bytes());
}

#[test]
fn exit_statuses() {
    let folder = Folder::new();
    folder.write("warning.bin", "one\nunprinted");
    folder.write("two.bin", SALE.repeat(2));
    folder.run("render warning.bin", 0);
    folder.run("render warning.bin --strict -o strict.png", 1);
    folder.run("lint warning.bin", 1);
    folder.run("render two.bin --max-sheets 1", 2);
    folder.run("render missing.bin", 2);
    folder.run("render sale.bin --no-such-flag", 2);
    assert_eq!(
        tearoff::run_command_line(["tearoff", "printers", "no such printer"]),
        2_u8
    );
}

#[test]
fn printer_flags() {
    let folder = Folder::new();
    folder.write("job.bin", b"\x1cp\x01\x00\x80");
    let text = folder.run(
        &format!("render job.bin --format text -o - {PRINTER_FLAGS}"),
        0,
    );
    assert_eq!(text, "[image 64x2]\n€\n");
    for subcommand in ["dump", "lint", "test --update", "diff job.bin"] {
        folder.run(&format!("{subcommand} job.bin {PRINTER_FLAGS}"), 0);
    }

    folder.write("store.bin", STORE_LOGO);
    folder.write("print.bin", PRINT_LOGO);
    folder.run("store.bin --nv new.nv --format text -o -", 0);
    assert_eq!(
        folder.run("print.bin --nv new.nv --format text -o -", 0),
        "[image 8x8]\n"
    );

    folder.write("mine.toml", "width_dots = 100");
    folder.write("hi.hex", "48 69 0a");
    folder.run(
        "hi.hex --printer mine.toml --input hex --language auto --multibyte big5",
        0,
    );
    assert_eq!(png_size(&folder.read("hi.png")), (100, 30));
}

#[test]
fn dump() {
    let folder = Folder::new();
    assert!(
        folder
            .run("dump sale.bin --format text", 0)
            .contains("ESC @")
    );
    let listing = folder.run("dump sale.bin --format json", 0);
    let listing: Value = serde_json::from_str(&listing).unwrap();
    let wanted = json!({
        "printer": "generic-80", "language": "escpos",
        "commands": [{"offset": 0, "length": 2, "bytes": "1b 40", "mnemonic": "ESC @"}],
    });
    assert_holds(&listing, &wanted);
    assert!(listing["version"].is_u64() && listing["diagnostics"].is_array());
    assert!(listing["commands"][0]["meaning"].is_string());
}

#[test]
fn test_and_accept() {
    let folder = Folder::new();
    let masks = r"--mask \d\d:\d\d --mask-rect 0,30,576,30";
    folder.write("sale.bin", "09:41\none\nTotal\n");
    folder.run(&format!("test {masks}"), 1);
    folder.run(&format!("test . --update {masks}"), 0);
    assert_eq!(png_size(&folder.read("snapshots/sale.png")), (576, 90));
    folder.write("sale.bin", "17:05\ntwo\nTotal\n");
    folder.run(&format!("test sale.bin {masks}"), 0);

    folder.write("sale.bin", "17:05\ntwo\n Total\nunprinted");
    folder.run(&format!("test --junit r.xml --report r.html {masks}"), 1);
    assert!(
        String::from_utf8(folder.read("r.xml"))
            .unwrap()
            .contains("<failure")
    );
    for name in [
        "r.html",
        "snapshots/sale.diff.png",
        "snapshots/sale.new.png",
        "snapshots/sale.new.txt",
    ] {
        assert!(!folder.read(name).is_empty());
    }
    folder.run("accept sale.bin", 0);
    folder.run(&format!("test {masks}"), 0);
    folder.run(&format!("test --strict {masks}"), 1);

    folder.run("test", 1);
    folder.run("accept", 0);
    folder.run("test", 0);
}

#[test]
fn diff() {
    let folder = Folder::new();
    folder.write("other.bin", b"\x1b@Tea 2.50\n\x1dVA\x00");
    folder.run("diff sale.bin other.bin -o short.png", 1);
    folder.run("diff sale.bin other.bin --output long.png", 1);
    assert_eq!(
        png_size(&folder.read("short.png")),
        png_size(&folder.read("long.png"))
    );
    folder.run(r"diff sale.bin other.bin --mask \d\.\d\d", 0);
    folder.run("diff sale.bin other.bin --mask-rect 0,0,576,30", 0);
    folder.run("sale.bin", 0);
    folder.run("diff sale.png sale.bin", 0);
}

#[test]
fn printers_and_help() {
    let folder = Folder::new();
    assert!(folder.run("printers", 0).contains("elgin-i9"));
    folder.write("mine.toml", folder.run("printers elgin-i9", 0));
    let profile = tearoff::Profile::from_toml(&folder.run("printers mine.toml", 0)).unwrap();
    assert_eq!(profile.name(), "elgin-i9");

    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        assert!(
            folder
                .run(&format!("completions {shell}"), 0)
                .contains("tearoff")
        );
    }
    for arguments in [
        "man",
        "help",
        "help render",
        "--help",
        "-h",
        "lint -h",
        "--version",
        "-V",
    ] {
        assert!(folder.run(arguments, 0).contains("tearoff"), "{arguments}");
    }
}
