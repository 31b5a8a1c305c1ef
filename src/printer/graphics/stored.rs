//! The images that the printer keeps in order to print them later.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::Arc;

use crate::memory::{GraphicStore, ImageKey, LOGO_CAPACITY_BYTES, NvMemory};
use crate::message::advice::{Advice, Fix};
use crate::options::Options;
use crate::paper::Bitmap;
use crate::printer::Journal;
use crate::printer::Loss;
use crate::printer::picture::{PlaneColor, Scale, SentPicture};
use crate::receipt::diagnostic::Code;

/// The memory that the printer spends on its own record of a logo.
const LOGO_OVERHEAD_BYTES: usize = 4;

/// The two places where graphics can be kept under a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum GraphicMemory {
    Nv,
    Ram,
}

#[derive(Clone, Debug)]
pub(crate) struct StoredImages {
    /// The non-volatile memory holds logos and graphics, and also user data and counters.
    nv: NvMemory,
    ram_graphics: GraphicStore,
    /// The one image that `GS *` stores.
    downloaded: Option<Bitmap>,
    /// The planes of a graphic that waits for its print command, by colour.
    planes: BTreeMap<u8, Plane>,
    /// The pictures that the user gave for images that the job calls but never defines.
    supplied: BTreeMap<ImageKey, Arc<Bitmap>>,
    /// How many commands have stored logos or keyed graphics.
    definitions: u64,
}

/// One colour of a graphic. It is enlarged only once it has been cut down to the paper's width.
#[derive(Clone, Debug)]
pub(in crate::printer) struct Plane {
    pub color: PlaneColor,
    pub ink: Bitmap,
    pub scale: Scale,
    /// Where its command starts in the job.
    pub offset: u64,
}

impl Plane {
    pub fn report_unprinted(&self, cause: Loss<'_>, journal: &mut Journal) {
        journal.report_at(
            Code::UnprintedData,
            self.offset,
            cause
                .explain("this graphic was stored but", "it")
                .fix("follow it with GS ( L function 50")
                .means(Fix::send(b"\x1d(L\x02\x0002")),
        );
    }
}

impl StoredImages {
    pub(in crate::printer) fn new(options: &Options) -> Self {
        Self {
            nv: options.nv_memory.clone().unwrap_or_default(),
            ram_graphics: GraphicStore::default(),
            downloaded: None,
            planes: BTreeMap::new(),
            supplied: options.logos.clone(),
            definitions: 0,
        }
    }

    pub fn nv(&self) -> &NvMemory {
        &self.nv
    }

    pub fn nv_mut(&mut self) -> &mut NvMemory {
        &mut self.nv
    }

    pub(in crate::printer) fn clear_ram(&mut self) {
        self.ram_graphics = GraphicStore::default();
        self.downloaded = None;
        self.planes.clear();
    }

    /// Replaces every logo, and erases the keyed graphics that share their memory.
    pub(super) fn define_logos(&mut self, logos: &[SentPicture<'_>], journal: &mut Journal) {
        let mut fitting = Vec::new();
        let mut used_bytes = 0;
        for logo in logos {
            used_bytes += logo.data.len() + LOGO_OVERHEAD_BYTES;
            if used_bytes > LOGO_CAPACITY_BYTES {
                report_memory_full(format_args!("logo {}", fitting.len() + 1), journal);
                break;
            }
            fitting.push(logo.to_bitmap());
        }
        if !fitting.is_empty() {
            self.definitions += 1;
            self.nv.logos = Arc::new(fitting);
            self.nv.graphics = GraphicStore::default();
        }
    }

    pub fn erase_logos(&mut self) {
        self.nv.logos = Arc::default();
    }

    /// A copy of the logo with this number, which counts from 1.
    pub(super) fn logo(&self, number: u8) -> Option<Bitmap> {
        match self.nv.logos.get(usize::from(number).wrapping_sub(1)) {
            Some(logo) => Some(logo.clone()),
            None => self.supplied(ImageKey::Logo(number)),
        }
    }

    pub fn graphics(&self, memory: GraphicMemory) -> &GraphicStore {
        match memory {
            GraphicMemory::Nv => &self.nv.graphics,
            GraphicMemory::Ram => &self.ram_graphics,
        }
    }

    fn graphics_mut(&mut self, memory: GraphicMemory) -> &mut GraphicStore {
        match memory {
            GraphicMemory::Nv => &mut self.nv.graphics,
            GraphicMemory::Ram => &mut self.ram_graphics,
        }
    }

    /// Stores a graphic, which erases the other images in that memory. Returns whether it fitted.
    pub(super) fn define_graphic(
        &mut self,
        memory: GraphicMemory,
        key: [u8; 2],
        graphic: Bitmap,
        data_bytes: usize,
        journal: &mut Journal,
    ) -> bool {
        if !self.graphics_mut(memory).define(key, graphic, data_bytes) {
            report_memory_full(format_args!("graphic {}", ImageKey::Graphic(key)), journal);
            return false;
        }
        self.definitions += 1;
        match memory {
            GraphicMemory::Nv => self.nv.logos = Arc::default(),
            GraphicMemory::Ram => self.downloaded = None,
        }
        true
    }

    /// A copy of the graphic with this key.
    pub(super) fn graphic(&self, memory: GraphicMemory, key: [u8; 2]) -> Option<Bitmap> {
        match self.graphics(memory).get(key) {
            Some(graphic) => Some(graphic.clone()),
            None => self.supplied(ImageKey::Graphic(key)),
        }
    }

    pub(super) fn erase_graphic(&mut self, memory: GraphicMemory, key: [u8; 2]) {
        self.graphics_mut(memory).erase(key);
    }

    pub(super) fn erase_all_graphics(&mut self, memory: GraphicMemory) {
        *self.graphics_mut(memory) = GraphicStore::default();
    }

    fn supplied(&self, key: ImageKey) -> Option<Bitmap> {
        self.supplied.get(&key).map(|image| Bitmap::clone(image))
    }

    pub(in crate::printer) fn define_downloaded(&mut self, image: Bitmap) {
        self.downloaded = Some(image);
    }

    /// A copy of the downloaded image.
    pub(super) fn downloaded(&self) -> Option<Bitmap> {
        self.downloaded
            .clone()
            .or_else(|| self.supplied(ImageKey::Downloaded))
    }

    pub fn forget_downloaded(&mut self) {
        self.downloaded = None;
    }

    /// Returns the plane of the same colour that this one replaces.
    pub(super) fn store_plane(&mut self, plane: Plane) -> Option<Plane> {
        self.planes.insert(plane.color.number, plane)
    }

    pub(in crate::printer) fn has_planes(&self) -> bool {
        !self.planes.is_empty()
    }

    pub(in crate::printer) fn take_planes(&mut self) -> Vec<Plane> {
        std::mem::take(&mut self.planes).into_values().collect()
    }
}

#[cfg(feature = "server")]
impl StoredImages {
    pub fn ram_graphics(&self) -> &GraphicStore {
        &self.ram_graphics
    }

    pub fn set_ram_graphics(&mut self, graphics: GraphicStore) {
        self.ram_graphics = graphics;
    }

    pub fn definitions(&self) -> u64 {
        self.definitions
    }

    pub(in crate::printer) fn plane_bytes(&self) -> usize {
        let planes = self.planes.values();
        planes.map(|plane| plane.ink.as_bytes().len()).sum()
    }
}

fn report_memory_full(what: impl Display, journal: &mut Journal) {
    let kilobytes = LOGO_CAPACITY_BYTES / 1024;
    journal.report(
        Code::MemoryFull,
        Advice::new(format!(
            "{what} does not fit in the printer's {kilobytes} KB and is not stored"
        ))
        .fix("make it smaller, or erase others"),
    );
}
