//! A user's folder of dumps, and jobs to put in it.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use image::RgbImage;

pub const TEAROFF: &str = env!("CARGO_BIN_EXE_tearoff");
pub const SALE: &[u8] = b"\x1b@Tea        2.40\nTotal      2.40\n\x1dVA\x00";

pub struct Project(tempfile::TempDir);

/// How a run of the command ended.
pub struct Ran {
    status: i32,
    /// Standard output, then standard error.
    pub output: String,
}

impl Project {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// Has `sale.bin` and its snapshot, made with these flags.
    pub fn with_snapshot(job: &[u8], flags: &[&str]) -> Self {
        let project = Self::new();
        project
            .write("sale.bin", job)
            .run(&[&["test", "--update"], flags].concat())
            .exits(0);
        project
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> &Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
        self
    }

    pub fn remove(&self, name: &str) -> &Self {
        fs::remove_file(self.path(name)).unwrap();
        self
    }

    pub fn bytes(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.bytes(name)).unwrap()
    }

    pub fn picture(&self, name: &str) -> RgbImage {
        image::load_from_memory(&self.bytes(name))
            .unwrap()
            .to_rgb8()
    }

    /// The names in `snapshots/`, in order.
    pub fn snapshot_files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.path("snapshots")).into_iter().flatten();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        self.run_with(&[], arguments)
    }

    pub fn run_with(&self, variables: &[(&str, &str)], arguments: &[&str]) -> Ran {
        self.run_by(Command::new(TEAROFF), variables, arguments)
    }

    /// `command` runs tearoff with any arguments added to it.
    pub fn run_by(
        &self,
        mut command: Command,
        variables: &[(&str, &str)],
        arguments: &[&str],
    ) -> Ran {
        command
            .env_remove("CI")
            .env_remove("GITHUB_ACTIONS")
            .env_remove("GITHUB_WORKSPACE");
        let ran = command
            .envs(variables.iter().copied())
            .args(arguments)
            .current_dir(&self.0)
            .output()
            .unwrap();
        Ran {
            status: ran.status.code().unwrap(),
            output: String::from_utf8([ran.stdout, ran.stderr].concat()).unwrap(),
        }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{}", self.output);
        self
    }

    #[track_caller]
    pub fn says(self, words: &str) -> Self {
        assert!(
            self.output.contains(words),
            "{words:?} is not in:\n{}",
            self.output
        );
        self
    }

    #[track_caller]
    pub fn never_says(self, words: &str) -> Self {
        assert!(
            !self.output.contains(words),
            "{words:?} is in:\n{}",
            self.output
        );
        self
    }
}

/// Tests `after` against the snapshot of `before`.
pub fn change(before: &[u8], after: &[u8], flags: &[&str]) -> Ran {
    Project::with_snapshot(before, flags)
        .write("sale.bin", after)
        .run(&[&["test"], flags].concat())
}

pub fn qr(data: &str) -> Vec<u8> {
    [
        b"\x1d(k",
        &[data.len() as u8 + 3, 0][..],
        b"1P0",
        data.as_bytes(),
        b"\x1d(k\x03\x001Q0",
    ]
    .concat()
}

/// A picture 16 dots wide, with two bytes a row.
pub fn raster(rows: &[u8]) -> Vec<u8> {
    [
        b"\x1dv0\x00\x02\x00",
        &(rows.len() as u16 / 2).to_le_bytes()[..],
        rows,
    ]
    .concat()
}
