//! Pictures that a job stores under a key and prints later.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

use crate::paper::Bitmap;

/// The size of the memory for logos, and of each memory for keyed graphics.
pub(crate) const LOGO_CAPACITY_BYTES: usize = 256 * 1024;
/// What the printer spends on its own record of a keyed graphic.
const GRAPHIC_OVERHEAD_BYTES: usize = 24;

/// Graphics under two-character keys, in a memory of fixed size.
///
/// Copies share their contents until one of them changes, so cloning is cheap.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct GraphicStore {
    pub(super) graphics: Arc<BTreeMap<[u8; 2], Graphic>>,
    used_bytes: usize,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Graphic {
    pub picture: Arc<Bitmap>,
    /// The size that the job sent it in, which is what it takes up in a real printer.
    pub data_bytes: usize,
}

impl Graphic {
    fn stored_bytes(&self) -> usize {
        self.data_bytes.saturating_add(GRAPHIC_OVERHEAD_BYTES)
    }
}

impl GraphicStore {
    /// Stores a graphic that was sent in `data_bytes`. Returns whether it fits; if it does not,
    /// nothing changes.
    pub fn define(&mut self, key: [u8; 2], picture: Bitmap, data_bytes: usize) -> bool {
        let graphic = Graphic {
            picture: Arc::new(picture),
            data_bytes,
        };
        self.insert(key, graphic)
    }

    pub(super) fn insert(&mut self, key: [u8; 2], graphic: Graphic) -> bool {
        let replaced_bytes = self.graphics.get(&key).map_or(0, Graphic::stored_bytes);
        let needed_bytes = graphic.stored_bytes();
        if needed_bytes > self.free_bytes() + replaced_bytes {
            return false;
        }
        self.used_bytes = self.used_bytes - replaced_bytes + needed_bytes;
        Arc::make_mut(&mut self.graphics).insert(key, graphic);
        true
    }

    pub fn erase(&mut self, key: [u8; 2]) {
        if let Some(erased) = Arc::make_mut(&mut self.graphics).remove(&key) {
            self.used_bytes -= erased.stored_bytes();
        }
    }

    pub fn get(&self, key: [u8; 2]) -> Option<&Bitmap> {
        self.graphics.get(&key).map(|graphic| &*graphic.picture)
    }

    /// The keys in use, in ascending order.
    pub fn keys(&self) -> impl Iterator<Item = [u8; 2]> {
        self.graphics.keys().copied()
    }

    pub fn free_bytes(&self) -> usize {
        LOGO_CAPACITY_BYTES - self.used_bytes
    }
}

/// What a job calls a stored picture by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ImageKey {
    Logo(u8),
    Graphic([u8; 2]),
    /// The one image that `GS *` stores and `GS /` prints.
    Downloaded,
}

impl ImageKey {
    /// Every key that `text` may mean. For example, `12` is both logo 12 and the graphic whose key
    /// is the characters `1` and `2`.
    pub fn readings(text: &str) -> Vec<ImageKey> {
        let mut keys = Vec::new();
        if let Ok(number @ 1..) = text.parse::<u8>() {
            keys.push(ImageKey::Logo(number));
        }
        if text == "downloaded" {
            keys.push(ImageKey::Downloaded);
        }
        if let Some(key) = parse_graphic_key(text) {
            keys.push(ImageKey::Graphic(key));
        }
        keys
    }
}

/// Reads two printable characters, given as they are (`A1`) or by their codes (`65,49`).
fn parse_graphic_key(text: &str) -> Option<[u8; 2]> {
    let key = if let [first, second] = *text.as_bytes() {
        [first, second]
    } else {
        let (first, second) = text.split_once(',')?;
        [first.parse().ok()?, second.parse().ok()?]
    };
    let is_printable = key.iter().all(|byte| (b' '..=b'~').contains(byte));
    is_printable.then_some(key)
}

/// Writes the key as `--logo` takes it, with nothing that a shell would need quoted.
impl fmt::Display for ImageKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            ImageKey::Downloaded => f.write_str("downloaded"),
            ImageKey::Logo(number) => write!(f, "{number}"),
            ImageKey::Graphic([a, b]) if a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() => {
                write!(f, "{}{}", char::from(a), char::from(b))
            }
            ImageKey::Graphic([a, b]) => write!(f, "{a},{b}"),
        }
    }
}
