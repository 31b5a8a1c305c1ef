//! The snapshot engine, for `toMatchReceipt`.

use tearoff::{Rect, Snapshot, SnapshotStatus};
use wasm_bindgen::prelude::*;

use crate::files::Files;
use crate::job::Job;

/// Which snapshot to compare a job with, and how. JavaScript sets the fields.
#[wasm_bindgen(getter_with_clone)]
#[derive(Default)]
pub struct Check {
    pub folder: String,
    pub name: String,
    pub masks: Vec<String>,
    /// Four numbers for each box: x, y, width and height.
    #[wasm_bindgen(js_name = maskRects)]
    pub mask_rects: Vec<u32>,
    #[wasm_bindgen(js_name = maskImages)]
    pub mask_images: Vec<u32>,
    pub strict: Option<bool>,
    pub update: bool,
    pub upgrade: bool,
    pub ci: bool,
}

#[wasm_bindgen(getter_with_clone)]
pub struct Outcome {
    /// `passed`, `created`, `updated` or `failed`.
    pub status: String,
    pub message: String,
    #[wasm_bindgen(js_name = canUpdate)]
    pub can_update: bool,
    #[wasm_bindgen(js_name = unmatchedMasks)]
    pub unmatched_masks: Vec<String>,
}

#[wasm_bindgen]
impl Check {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// It is an error only if the check could not be made.
    pub fn run(self, job: Job, files: &Files) -> Result<Outcome, JsError> {
        let (rects, _) = self.mask_rects.as_chunks();
        let rects = rects
            .iter()
            .map(|&[x, y, width, height]| Rect::new(x, y, width, height));
        let mut snapshot = Snapshot::new(self.folder, self.name)
            .options(job.options)
            .masks(self.masks)
            .mask_rects(rects)
            .mask_images(self.mask_images)
            .update(self.update)
            .upgrade(self.upgrade)
            .ci(self.ci);
        if let Some(is_strict) = self.strict {
            snapshot = snapshot.strict(is_strict);
        }

        let outcome = snapshot.run_in(files, job.dump.job_bytes())?;
        let status = match outcome.status {
            SnapshotStatus::Passed => "passed",
            SnapshotStatus::Created => "created",
            SnapshotStatus::Updated | SnapshotStatus::Upgraded => "updated",
            _ => "failed",
        };
        Ok(Outcome {
            status: status.into(),
            message: outcome.message,
            can_update: outcome.can_update,
            unmatched_masks: outcome.unmatched_masks,
        })
    }
}
