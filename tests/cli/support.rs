//! Runs the binary in a temporary folder.

use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};

pub const TWO_SHEETS: &[u8] = b"\x1b@one\n\x1dVA\x00two\nthree\n\x1dVB\x00";
/// A solid cell of 12 by 24 dots, and a line feed.
pub const BLOCK: &[u8] = b"\x1dB\x01 \n";

/// An empty folder to run tearoff in.
pub struct Folder(tempfile::TempDir);

/// How a run of the command ended.
pub struct Outcome {
    pub status: i32,
    /// Standard output, as it came.
    pub bytes: Vec<u8>,
    /// Standard output, as text.
    pub out: String,
    /// Standard error.
    pub err: String,
}

impl Folder {
    pub fn with(files: &[(&str, &[u8])]) -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for (name, bytes) in files {
            std::fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
            std::fs::write(folder.path(name), bytes).unwrap();
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn picture(&self, name: &str) -> image::GrayImage {
        image::load_from_memory(&self.read(name))
            .unwrap()
            .into_luma8()
    }

    /// The names in a folder, in order, with spaces between.
    pub fn list(&self, name: &str) -> String {
        let entries = std::fs::read_dir(self.path(name)).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names.join(" ")
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tearoff"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.0.path())
            .env_remove("CLICOLOR_FORCE")
            .env_remove("NO_COLOR");
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        self.pipe(b"", arguments)
    }

    pub fn pipe(&self, input: &[u8], arguments: &str) -> Outcome {
        let mut child = self.command(arguments).spawn().unwrap();
        // It may refuse the job before reading all of it.
        _ = child.stdin.take().unwrap().write_all(input);
        let output = child.wait_with_output().unwrap();
        Outcome {
            status: output.status.code().unwrap(),
            out: String::from_utf8_lossy(&output.stdout).into(),
            err: String::from_utf8(output.stderr).unwrap(),
            bytes: output.stdout,
        }
    }
}

impl Outcome {
    /// Asserts the exit status, and that standard error contains `message`.
    #[track_caller]
    pub fn expect(self, status: i32, message: &str) -> Self {
        assert!(
            self.status == status && self.err.contains(message),
            "exit {}: {}",
            self.status,
            self.err
        );
        self
    }

    /// Asserts that the run succeeded, and wrote nothing to standard error.
    #[track_caller]
    pub fn quiet(self) -> Self {
        assert_eq!((self.status, &*self.err), (0, ""));
        self
    }

    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

/// The box round the ink: left, top, width and height.
pub fn ink_box(picture: &image::GrayImage) -> (u32, u32, u32, u32) {
    let dots = || {
        picture
            .enumerate_pixels()
            .filter(|(.., pixel)| pixel.0 == [0])
    };
    let left = dots().map(|(x, ..)| x).min().unwrap();
    let right = dots().map(|(x, ..)| x).max().unwrap();
    let top = dots().map(|(_, y, _)| y).min().unwrap();
    let bottom = dots().map(|(_, y, _)| y).max().unwrap();
    (left, top, right - left + 1, bottom - top + 1)
}
