//! The NV file format, which `docs/printers.md` describes.

use std::sync::Arc;

use super::graphics::LOGO_CAPACITY_BYTES;
use super::nv::{NvMemory, USER_MEMORY_BYTES};
use crate::message::error::SetupError;
use crate::paper::Bitmap;

const MAGIC: &[u8] = b"tearoff-nv\n";
const VERSION: u32 = 1;
const HEADER_BYTES: usize = MAGIC.len() + size_of::<u32>();
/// No command can store a picture that is wider or taller than this.
const LONGEST_SIDE_DOTS: u32 = 8192;

impl NvMemory {
    /// The memory as a file that every later release can read.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut file = MAGIC.to_vec();
        file.extend(VERSION.to_le_bytes());
        file.extend(&self.user);
        for counter in &self.counters {
            file.extend(counter.since_reset.to_le_bytes());
            file.extend(counter.lifetime.to_le_bytes());
        }

        file.extend((self.logos.len() as u32).to_le_bytes());
        for logo in self.logos.iter() {
            write_picture(&mut file, logo);
        }

        let graphics = &self.graphics.graphics;
        file.extend((graphics.len() as u32).to_le_bytes());
        for (key, graphic) in graphics.iter() {
            file.extend(key);
            file.extend((graphic.data_bytes as u32).to_le_bytes());
            write_picture(&mut file, &graphic.picture);
        }

        file.extend(crc32fast::hash(&file).to_le_bytes());
        file
    }

    /// Reads what [`NvMemory::to_bytes`] wrote. A damaged file is refused whole.
    pub fn from_bytes(file: &[u8]) -> Result<Self, SetupError> {
        let Some(after_magic) = file.strip_prefix(MAGIC) else {
            return Err(SetupError::invalid_data(
                "this is not a tearoff NV file; name another file, or a new one",
            ));
        };
        let damaged = || {
            SetupError::invalid_data(
                "the NV file is damaged; restore it, or delete it to start with empty memory",
            )
        };

        let version = NvFileReader(after_magic).u32().ok_or_else(damaged)?;
        if version != VERSION {
            return Err(SetupError::invalid_data(format!(
                "the NV file has format {version}, not {VERSION}; \
                 it is damaged or needs a newer tearoff"
            )));
        }

        let (contents, checksum) = file.split_last_chunk().ok_or_else(damaged)?;
        if crc32fast::hash(contents) != u32::from_le_bytes(*checksum) {
            return Err(damaged());
        }
        let body = contents.get(HEADER_BYTES..).ok_or_else(damaged)?;
        NvFileReader(body).memory().ok_or_else(damaged)
    }
}

fn write_picture(file: &mut Vec<u8>, picture: &Bitmap) {
    file.extend(picture.width().to_le_bytes());
    file.extend(picture.height().to_le_bytes());
    file.extend(picture.as_bytes());
}

/// Holds the unread part of a file. Each method returns `None` if the file is damaged.
struct NvFileReader<'a>(&'a [u8]);

impl<'a> NvFileReader<'a> {
    fn memory(mut self) -> Option<NvMemory> {
        let mut memory = NvMemory {
            user: self.bytes(USER_MEMORY_BYTES)?.to_vec(),
            ..NvMemory::default()
        };
        for counter in &mut memory.counters {
            counter.since_reset = self.u64()?;
            counter.lifetime = self.u64()?;
        }
        memory.logos = Arc::new(self.logos()?);

        let graphic_count = self.u32()?;
        for _ in 0..graphic_count {
            let key = self.array()?;
            let data_bytes = self.u32()? as usize;
            if !memory.graphics.define(key, self.picture()?, data_bytes) {
                return None;
            }
        }
        self.0.is_empty().then_some(memory)
    }

    fn logos(&mut self) -> Option<Vec<Bitmap>> {
        let count = u8::try_from(self.u32()?).ok()?;
        let mut logos = Vec::new();
        for _ in 0..count {
            logos.push(self.picture()?);
        }
        let total_bytes: usize = logos.iter().map(|logo| logo.as_bytes().len()).sum();
        (total_bytes <= LOGO_CAPACITY_BYTES).then_some(logos)
    }

    fn picture(&mut self) -> Option<Bitmap> {
        let width = self.side_dots()?;
        let height = self.side_dots()?;
        let stride = width.div_ceil(8) as usize;
        let rows = self.bytes(stride * height as usize)?;
        Some(Bitmap::from_rows(width, height, stride, rows))
    }

    fn side_dots(&mut self) -> Option<u32> {
        let dots = self.u32()?;
        (1..=LONGEST_SIDE_DOTS).contains(&dots).then_some(dots)
    }

    fn u32(&mut self) -> Option<u32> {
        self.array().map(u32::from_le_bytes)
    }

    fn u64(&mut self) -> Option<u64> {
        self.array().map(u64::from_le_bytes)
    }

    fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.bytes(N)?.try_into().ok()
    }

    fn bytes(&mut self, count: usize) -> Option<&'a [u8]> {
        self.0.split_off(..count)
    }
}
