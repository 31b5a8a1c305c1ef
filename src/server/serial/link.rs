//! The link that gives the pseudo-terminal the name that the user chose.
//!
//! A server that is killed leaves its link behind, and the system soon gives that terminal's number
//! to another program. So the link alone cannot tell whose it is. A hidden file beside it does: it
//! holds the link's target, and is locked for as long as its server runs.

use std::ffi::OsString;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind, Read};
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{FileExt, symlink};
use std::path::{Path, PathBuf};

use rustix::fs::{Mode, OFlags};

use crate::message::error::SetupError;

/// Longer than the path of any terminal.
const LONGEST_CLAIM_BYTES: u64 = 256;

/// A link of our own, which is removed when this is dropped.
#[derive(Debug)]
pub(super) struct DeviceLink {
    path: PathBuf,
    device: PathBuf,
    _claim: Claim,
}

impl DeviceLink {
    /// Links `path` to `device`. The only thing that this replaces is a dead server's link.
    pub fn create(path: &Path, device: &Path) -> Result<Self, SetupError> {
        Self::try_create(path, device).map_err(|cause| {
            let explanation = match cause.kind() {
                ErrorKind::AlreadyExists => {
                    "something of that name exists, and is not a link that tearoff left; \
                     remove it, or give --serial another path"
                        .to_owned()
                }
                ErrorKind::WouldBlock => {
                    "another tearoff serve is using it; stop that, or give --serial another path"
                        .to_owned()
                }
                _ => format!(
                    "{cause}; give --serial a new name in a folder that you can write to, \
                     such as /tmp/ttyPRINTER"
                ),
            };
            SetupError::io(format!("cannot make the serial port: {explanation}")).with_path(path)
        })
    }

    fn try_create(path: &Path, device: &Path) -> io::Result<Self> {
        // Whatever is not a link is refused before anything is written beside it.
        if path.symlink_metadata().is_ok_and(|it| !it.is_symlink()) {
            return Err(ErrorKind::AlreadyExists.into());
        }
        let claim = Claim::take(path)?;
        if let Ok(target) = fs::read_link(path)
            && claim.names(&target)?
        {
            fs::remove_file(path)?;
        }
        claim.write(device)?;
        symlink(device, path)?;
        Ok(Self {
            path: path.into(),
            device: device.into(),
            _claim: claim,
        })
    }
}

impl Drop for DeviceLink {
    fn drop(&mut self) {
        // The user may have put something else there meanwhile.
        if fs::read_link(&self.path).is_ok_and(|target| target == self.device) {
            _ = fs::remove_file(&self.path);
        }
    }
}

/// The locked file beside the link, which is removed when this is dropped.
#[derive(Debug)]
struct Claim {
    path: PathBuf,
    file: File,
}

impl Claim {
    /// Fails with [`ErrorKind::WouldBlock`] if a running server has the claim.
    fn take(link: &Path) -> io::Result<Self> {
        let mut name = OsString::from(".");
        name.push(link.file_name().ok_or(ErrorKind::InvalidFilename)?);
        name.push(".tearoff-lock");
        let path = link.with_file_name(name);
        // In a shared folder, someone else could have put a link to one of the user's files here.
        let flags = OFlags::RDWR | OFlags::CREATE | OFlags::NOFOLLOW | OFlags::CLOEXEC;
        let file = File::from(rustix::fs::open(&path, flags, Mode::RUSR | Mode::WUSR)?);
        match file.try_lock() {
            Ok(()) => Ok(Self { path, file }),
            Err(TryLockError::WouldBlock) => Err(ErrorKind::WouldBlock.into()),
            Err(TryLockError::Error(cause)) => Err(cause),
        }
    }

    /// Whether the server that last had the claim linked to `target`.
    fn names(&self, target: &Path) -> io::Result<bool> {
        let mut claimed = Vec::new();
        (&self.file)
            .take(LONGEST_CLAIM_BYTES)
            .read_to_end(&mut claimed)?;
        Ok(claimed == target.as_os_str().as_bytes())
    }

    fn write(&self, device: &Path) -> io::Result<()> {
        self.file.set_len(0)?;
        self.file.write_all_at(device.as_os_str().as_bytes(), 0)
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.path);
    }
}
