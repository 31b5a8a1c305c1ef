//! The NV file format, which `docs/printers.md` describes.

use super::nv::{LOGO_CAPACITY_BYTES, NvMemory, USER_MEMORY_BYTES};
use crate::message::error::SetupError;
use crate::paper::Bitmap;

const MAGIC: &[u8] = b"tearoff-nv\n";
const VERSION: u32 = 1;

impl NvMemory {
    /// The memory as a file that every later release can read.
    pub fn to_bytes(&self) -> Vec<u8> {
        fn put_picture(file: &mut Vec<u8>, picture: &Bitmap) {
            file.extend(picture.width().to_le_bytes());
            file.extend(picture.height().to_le_bytes());
            file.extend(picture.as_bytes());
        }
        let mut file = [MAGIC, &VERSION.to_le_bytes(), &self.user].concat();
        file.extend(
            self.counters
                .as_flattened()
                .iter()
                .flat_map(|value| value.to_le_bytes()),
        );
        file.extend((self.logos.len() as u32).to_le_bytes());
        for logo in &self.logos {
            put_picture(&mut file, logo);
        }
        file.extend((self.graphics.iter().count() as u32).to_le_bytes());
        for (key, graphic, data_bytes) in self.graphics.iter() {
            file.extend(key);
            file.extend((data_bytes as u32).to_le_bytes());
            put_picture(&mut file, graphic);
        }
        file.extend(crc32fast::hash(&file).to_le_bytes());
        file
    }

    /// Reads what [`NvMemory::to_bytes`] wrote. A damaged file is refused whole.
    pub fn from_bytes(file: &[u8]) -> Result<Self, SetupError> {
        let Some(rest) = file.strip_prefix(MAGIC) else {
            return Err(SetupError::new(
                "this is not a tearoff NV file; name another file, or a new one",
            ));
        };
        let damaged = || {
            SetupError::new(
                "the NV file is damaged; restore it, or delete it to start with empty memory",
            )
        };
        let version = Fields(rest).number().ok_or_else(damaged)?;
        if version != VERSION {
            let message = format!(
                "the NV file has format {version}, not {VERSION}; it is damaged or needs a newer tearoff"
            );
            return Err(SetupError::new(message));
        }
        let (checked, checksum) = file.split_last_chunk().ok_or_else(damaged)?;
        let body = checked
            .get(MAGIC.len() + 4..)
            .filter(|_| crc32fast::hash(checked) == u32::from_le_bytes(*checksum));
        body.and_then(|body| Fields(body).memory())
            .ok_or_else(damaged)
    }

    /// The memory in `path`; that of a new printer if there is no such file yet.
    #[cfg(feature = "snapshot")]
    pub(crate) fn load(path: &std::path::Path) -> Result<Self, SetupError> {
        use std::io::{ErrorKind, Read};
        /// Far more than a full memory takes, even as one-dot columns padded to bytes.
        const LARGEST_FILE_BYTES: u64 = 16 << 20;
        let mut bytes = Vec::new();
        match std::fs::File::open(path)
            .and_then(|file| file.take(LARGEST_FILE_BYTES).read_to_end(&mut bytes))
        {
            Ok(_) => Self::from_bytes(&bytes).map_err(|cause| SetupError::in_file(path, cause)),
            Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(Self::default()),
            Err(cause) => Err(SetupError::in_file(
                path,
                format!("cannot read the NV file: {cause}"),
            )),
        }
    }
}

/// The unread part of a file.
struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    fn memory(mut self) -> Option<NvMemory> {
        let mut memory = NvMemory {
            user: self.bytes(USER_MEMORY_BYTES)?.to_vec(),
            ..NvMemory::default()
        };
        for value in memory.counters.as_flattened_mut() {
            *value = u64::from_le_bytes(self.array()?);
        }
        for _ in 0..u8::try_from(self.number()?).ok()? {
            memory.logos.push(self.picture()?);
        }
        for _ in 0..self.number()? {
            let (key, data_bytes) = (self.array()?, self.number()?);
            memory
                .graphics
                .define(key, self.picture()?, data_bytes as usize)
                .then_some(())?;
        }
        let logo_bytes: usize = memory.logos.iter().map(|logo| logo.as_bytes().len()).sum();
        (self.0.is_empty() && logo_bytes <= LOGO_CAPACITY_BYTES).then_some(memory)
    }

    fn picture(&mut self) -> Option<Bitmap> {
        let mut side = || self.number().filter(|dots| (1..=8192).contains(dots));
        let (width, height) = (side()?, side()?);
        let stride = width.div_ceil(8) as usize;
        Some(Bitmap::from_rows(
            width,
            height,
            stride,
            self.bytes(stride * height as usize)?,
        ))
    }

    fn number(&mut self) -> Option<u32> {
        self.array().map(u32::from_le_bytes)
    }

    fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.bytes(N)?.try_into().ok()
    }

    fn bytes(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }
}
