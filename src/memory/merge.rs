//! Merges the changes of jobs that ran side by side, each on its own copy of the memory.

use std::sync::Arc;

use super::graphics::{Graphic, GraphicStore, ImageKey};
use super::nv::{CounterValues, NvMemory};

impl NvMemory {
    /// Makes the changes that led from `before` to `after`, and leaves everything else alone.
    ///
    /// Returns the graphics that are not stored because they do not fit beside those already here.
    #[must_use = "the user must be told about graphics that did not fit"]
    pub(crate) fn apply_changes(&mut self, before: &NvMemory, after: &NvMemory) -> Vec<ImageKey> {
        // Logos are only ever defined as a whole set, which erases every graphic.
        if after.logos != before.logos {
            self.logos = Arc::clone(&after.logos);
            if !after.logos.is_empty() {
                self.graphics = GraphicStore::default();
            }
        }

        // Storing a graphic erases the logos in turn.
        let left_out = self
            .graphics
            .apply_changes(&before.graphics, &after.graphics);
        if after.graphics.defined_since(&before.graphics).len() > left_out.len() {
            self.logos = Arc::default();
        }

        for (address, byte) in self.user.iter_mut().enumerate() {
            if after.user[address] != before.user[address] {
                *byte = after.user[address];
            }
        }
        for (index, counter) in self.counters.iter_mut().enumerate() {
            counter.apply_changes(before.counters[index], after.counters[index]);
        }
        left_out
    }
}

impl GraphicStore {
    /// Erases, defines and replaces the graphics that differ between `before` and `after`.
    ///
    /// Returns the graphics that are not stored because they do not fit beside those already here.
    #[must_use = "the user must be told about graphics that did not fit"]
    pub fn apply_changes(&mut self, before: &GraphicStore, after: &GraphicStore) -> Vec<ImageKey> {
        if before == after {
            return Vec::new();
        }
        for key in before.keys() {
            if after.get(key).is_none() {
                self.erase(key);
            }
        }

        // Replacements that free space go first, since the others may need that space.
        let mut defined = after.defined_since(before);
        defined.sort_by_key(|(key, graphic)| match self.graphics.get(key) {
            Some(replaced) => graphic.data_bytes > replaced.data_bytes,
            None => true,
        });
        let mut left_out = Vec::new();
        for (key, graphic) in defined {
            if !self.insert(key, graphic.clone()) {
                left_out.push(ImageKey::Graphic(key));
            }
        }
        left_out
    }

    /// The graphics here that `earlier` lacks or has in another form, with their keys.
    fn defined_since(&self, earlier: &GraphicStore) -> Vec<([u8; 2], &Graphic)> {
        let mut defined = Vec::new();
        if self != earlier {
            for (key, graphic) in self.graphics.iter() {
                if earlier.graphics.get(key) != Some(graphic) {
                    defined.push((*key, graphic));
                }
            }
        }
        defined
    }
}

impl CounterValues {
    fn apply_changes(&mut self, before: CounterValues, after: CounterValues) {
        let added = after.lifetime.saturating_sub(before.lifetime);
        self.add(added);
        // The two values rise together, so one that has fallen behind has been reset.
        if after.since_reset < before.since_reset.saturating_add(added) {
            self.since_reset = after.since_reset;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::memory::Counter;
    use crate::paper::Bitmap;

    /// A memory with a graphic of the given size in bytes under each key.
    fn with_graphics(graphics: &[(&[u8; 2], usize)]) -> NvMemory {
        let mut memory = NvMemory::default();
        for &(key, bytes) in graphics {
            assert!(memory.graphics.define(*key, Bitmap::new(8, 1), bytes));
        }
        memory
    }

    fn with_logo() -> NvMemory {
        NvMemory {
            logos: Arc::new(vec![Bitmap::new(8, 8)]),
            ..NvMemory::default()
        }
    }

    #[test]
    fn only_the_changed_graphics_and_bytes_are_taken() {
        let before = with_graphics(&[(b"A1", 1), (b"B1", 1), (b"C1", 1)]);
        let mut after = with_graphics(&[(b"A1", 1), (b"C1", 2), (b"D1", 1)]);
        after.user[0] = b'a';
        let mut shared = with_graphics(&[(b"A1", 9), (b"B1", 1), (b"C1", 1), (b"E1", 1)]);
        shared.user[1] = b'b';

        assert_eq!(shared.apply_changes(&before, &after), []);

        let mut expected = with_graphics(&[(b"A1", 9), (b"C1", 2), (b"D1", 1), (b"E1", 1)]);
        expected.user[..2].copy_from_slice(b"ab");
        assert_eq!(shared, expected);
    }

    #[test]
    fn logos_and_graphics_erase_each_other() {
        let empty = NvMemory::default();
        let graphic = with_graphics(&[(b"A1", 1)]);

        let mut shared = graphic.clone();
        assert_eq!(shared.apply_changes(&empty, &with_logo()), []);
        assert_eq!(shared, with_logo());

        assert_eq!(shared.apply_changes(&graphic, &graphic), []);
        assert_eq!(shared, with_logo());

        assert_eq!(shared.apply_changes(&empty, &graphic), []);
        assert_eq!(shared, graphic);
    }

    #[test]
    fn a_graphic_that_does_not_fit_is_returned() {
        let mut shared = with_graphics(&[(b"A1", 200_000)]);
        let after = with_graphics(&[(b"B1", 100_000), (b"C1", 10)]);
        let left_out = shared.apply_changes(&NvMemory::default(), &after);
        assert_eq!(left_out, [ImageKey::Graphic(*b"B1")]);
        assert_eq!(shared, with_graphics(&[(b"A1", 200_000), (b"C1", 10)]));
    }

    #[test]
    fn space_that_a_job_freed_is_there_for_its_other_graphics() {
        let before = with_graphics(&[(b"Z1", 200_000)]);
        let after = with_graphics(&[(b"A1", 200_000), (b"Z1", 10)]);
        let mut shared = before.clone();
        assert_eq!(shared.apply_changes(&before, &after), []);
        assert_eq!(shared, after);
    }

    #[test]
    fn counters_add_up_and_keep_a_reset() {
        let mut before = NvMemory::default();
        before.count(Counter::Cuts, 10);
        before.count(Counter::LinesFed, 10);
        let mut shared = before.clone();
        shared.count(Counter::Cuts, 5);
        shared.count(Counter::LinesFed, 5);
        let mut after = before.clone();
        after.count(Counter::Cuts, 2);
        after.reset_counter(Counter::LinesFed);
        after.count(Counter::LinesFed, 30);

        assert_eq!(shared.apply_changes(&before, &after), []);

        assert_eq!(shared.counted(Counter::Cuts, false), 17);
        assert_eq!(shared.counted(Counter::Cuts, true), 17);
        assert_eq!(shared.counted(Counter::LinesFed, false), 30);
        assert_eq!(shared.counted(Counter::LinesFed, true), 45);
    }
}
