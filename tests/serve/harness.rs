//! A server of the test's own, and clients for its two ports.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use tempfile::TempDir;

pub const TEAROFF: &str = env!("CARGO_BIN_EXE_tearoff");
pub const CUT: &[u8] = b"\x1dV\x00";
pub const POLL: &[u8] = b"\x10\x04\x01";
/// Longer than any test, so that only a disconnect ends a job.
pub const NEVER_IDLE: &[&str] = &["--idle", "3600"];
pub const SOON_IDLE: &[&str] = &["--idle", "0.2"];
/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(60);

/// A job of one line and a cut.
pub fn receipt(line: &str) -> Vec<u8> {
    [b"\x1b@", line.as_bytes(), b"\n", CUT].concat()
}

/// What [`receipt`] prints.
pub fn printed(line: &str) -> String {
    format!("{line}\n[cut full]\n")
}

pub fn picture(job: &[u8]) -> Vec<u8> {
    tearoff::render(job, &tearoff::Options::new())
        .png()
        .unwrap()
}

pub fn wait_until(mut is_so: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_so() {
        assert!(start.elapsed() < PATIENCE, "it never happened");
        std::thread::sleep(Duration::from_millis(10));
    }
}

pub fn file_names(folder: &Path) -> Vec<String> {
    let mut names: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap())
        .collect();
    names.sort();
    names
}

pub struct Server {
    pub process: Child,
    pub printer_address: String,
    pub page_address: String,
    folder: TempDir,
}

impl Server {
    pub fn start(flags: &[&str]) -> Self {
        Self::start_by(Command::new(TEAROFF), flags)
    }

    /// `command` runs tearoff with any arguments added to it, in a folder of its own.
    pub fn start_by(mut command: Command, flags: &[&str]) -> Self {
        let folder = tempfile::tempdir().unwrap();
        command
            .args(["serve", "--listen", "127.0.0.1:0", "--http", "127.0.0.1:0"])
            .args(flags)
            .current_dir(&folder);
        let log = File::create(folder.path().join("log")).unwrap();
        let mut process = command.stdout(Stdio::piped()).stderr(log).spawn().unwrap();
        let mut lines = BufReader::new(process.stdout.take().unwrap()).lines();
        let mut address = |label| {
            lines
                .next()
                .unwrap()
                .unwrap()
                .strip_prefix(label)
                .unwrap()
                .replace('/', "")
        };
        Self {
            printer_address: address("printer: "),
            page_address: address("page: http://"),
            process,
            folder,
        }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn await_log(&self, words: &str) {
        wait_until(|| {
            fs::read_to_string(self.path("log"))
                .unwrap()
                .contains(words)
        });
    }

    /// Returns the exit status.
    pub fn stop(&mut self, signal: &str) -> Option<i32> {
        let kill = format!("kill -s {signal} {}", self.process.id());
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
        self.process.wait().unwrap().code()
    }

    pub fn connect(&self) -> Till {
        Till::to(&self.printer_address)
    }

    /// Sends a job on a connection of its own, and returns the replies once it has printed.
    pub fn print(&self, job: &[u8]) -> Vec<u8> {
        self.connect().send(job).finish()
    }

    /// `head` is the request line and the headers, without the blank line.
    pub fn exchange(&self, head: &str, body: &[u8]) -> Answer {
        let response = Till::to(&self.page_address)
            .send(&[head.as_bytes(), b"\r\n\r\n", body].concat())
            .read_rest();
        let end = response
            .windows(4)
            .position(|window| window == b"\r\n\r\n")
            .unwrap();
        let head = String::from_utf8(response[..end].to_vec()).unwrap();
        Answer {
            status: head[9..12].parse().unwrap(),
            head,
            body: response[end + 4..].to_vec(),
        }
    }

    pub fn request(&self, method: &str, path: &str, body: &[u8]) -> Answer {
        let (host, length) = (&self.page_address, body.len());
        self.exchange(
            &format!("{method} {path} HTTP/1.1\r\nHost: {host}\r\nContent-Length: {length}"),
            body,
        )
    }

    pub fn get(&self, path: &str) -> Answer {
        self.request("GET", path, b"")
    }

    pub fn set(&self, sensor: &str, is_on: bool) {
        let answer = self.request(
            "POST",
            "/api/sensors",
            json!({sensor: is_on}).to_string().as_bytes(),
        );
        assert_eq!(answer.status, 200);
    }

    /// Waits for the job with this id.
    pub fn job(&self, id: u64) -> Value {
        let job = self
            .get(&format!("/api/jobs/next?after={}&timeout=50", id - 1))
            .json();
        assert_eq!(job["id"], id);
        job
    }

    pub fn file(&self, id: u64, extension: &str) -> Vec<u8> {
        self.job(id);
        self.get(&format!("/api/jobs/{id}.{extension}")).body
    }

    pub fn text(&self, id: u64) -> String {
        String::from_utf8(self.file(id, "txt")).unwrap()
    }

    pub fn ids(&self) -> Vec<u64> {
        let list = self.get("/api/jobs").json();
        list["jobs"]
            .as_array()
            .unwrap()
            .iter()
            .map(|job| job["id"].as_u64().unwrap())
            .collect()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

pub struct Answer {
    pub status: u16,
    pub head: String,
    pub body: Vec<u8>,
}

impl Answer {
    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap()
    }

    pub fn error(&self) -> String {
        self.json()["error"].as_str().unwrap().to_owned()
    }
}

/// A point-of-sale program's connection.
pub struct Till(pub TcpStream);

impl Till {
    pub fn to(address: &str) -> Self {
        let stream = TcpStream::connect(address).unwrap();
        stream.set_nodelay(true).unwrap();
        stream.set_read_timeout(Some(PATIENCE)).unwrap();
        Self(stream)
    }

    pub fn send(&mut self, bytes: &[u8]) -> &mut Self {
        self.0.write_all(bytes).unwrap();
        self
    }

    pub fn read<const LENGTH: usize>(&mut self) -> [u8; LENGTH] {
        let mut reply = [0; LENGTH];
        self.0.read_exact(&mut reply).unwrap();
        reply
    }

    /// Sends a request that has a one-byte answer.
    pub fn ask(&mut self, request: &[u8]) -> u8 {
        self.send(request).read::<1>()[0]
    }

    /// Sends ESC/POS, and waits until the server has it.
    pub fn deliver(&mut self, bytes: &[u8]) -> &mut Self {
        self.ask(&[bytes, POLL].concat());
        self
    }

    /// Closes the sending half, and reads until the server closes.
    pub fn finish(&mut self) -> Vec<u8> {
        self.0.shutdown(Shutdown::Write).unwrap();
        self.read_rest()
    }

    pub fn read_rest(&mut self) -> Vec<u8> {
        let mut rest = Vec::new();
        if let Err(cause) = self.0.read_to_end(&mut rest) {
            assert_eq!(cause.kind(), std::io::ErrorKind::ConnectionReset);
        }
        rest
    }
}
