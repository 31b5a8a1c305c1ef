//! A pseudo-terminal that passes every byte unchanged.

use std::ffi::OsString;
use std::fs::File;
use std::io;
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStringExt;
use std::path::{Path, PathBuf};

use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};
use rustix::termios::{self, LocalModes, OptionalActions, OutputModes, QueueSelector};

#[derive(Debug)]
pub(super) struct Terminal {
    printer_end: File,
    device: PathBuf,
}

impl Terminal {
    pub fn open() -> io::Result<Self> {
        let printer_end = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
        pty::grantpt(&printer_end)?;
        pty::unlockpt(&printer_end)?;
        let name = pty::ptsname(&printer_end, Vec::new())?;
        Ok(Self {
            printer_end: printer_end.into(),
            device: OsString::from_vec(name.into_bytes()).into(),
        })
    }

    /// What clients open, such as `/dev/pts/3`.
    pub fn device(&self) -> &Path {
        &self.device
    }

    /// A handle that reads what clients write, and never waits.
    ///
    /// Once all is read, reading fails if nobody has the device open.
    pub fn printer_end(&self) -> io::Result<File> {
        rustix::io::ioctl_fionbio(&self.printer_end, true)?;
        self.printer_end.try_clone()
    }

    /// Opens the device as a client would, and makes it ready for the next one.
    pub fn stand_in(&self) -> io::Result<StandIn> {
        let flags = OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC;
        let device = rustix::fs::open(&self.device, flags, Mode::empty())?;
        // Replies that the last client left unread would pass for answers to the next one.
        termios::tcflush(&device, QueueSelector::IFlush)?;
        // A terminal starts out echoing replies and turning LF into CR LF. Settings that do neither
        // are left alone, since the next client may have made them already.
        let mut settings = termios::tcgetattr(&device)?;
        if settings.output_modes.contains(OutputModes::OPOST)
            || settings.local_modes.contains(LocalModes::ECHO)
        {
            settings.make_raw();
            termios::tcsetattr(&device, OptionalActions::Now, &settings)?;
        }
        Ok(StandIn(device))
    }
}

/// Holds the device open between clients, so that the printer's end can wait for data.
#[derive(Debug)]
pub(super) struct StandIn(OwnedFd);

impl StandIn {
    /// Undoes a client's claim to be the port's only user.
    ///
    /// On a real port that ends when the client closes it. Here it would shut all later ones out.
    pub fn end_exclusive_use(&self) {
        _ = termios::ioctl_tiocnxcl(&self.0);
    }
}
