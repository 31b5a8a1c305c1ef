//! Why an item lies where it does. Snapshots need this to tell whether a masked part that has grown
//! explains what moved around it.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Justification {
    #[default]
    Left,
    Centre,
    Right,
}

/// How a line was placed across the paper, before any turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct LinePlacement {
    pub justification: Justification,
    /// What the line is justified to: the print area's left edge, its right edge, or for a centred
    /// line the sum of the two.
    pub anchor_dots: u32,
    /// Where the line starts, from the edge of the paper.
    pub start_dots: u32,
    /// Its length, with any spaces at its ends.
    pub extent_dots: u32,
    /// The width of its print area.
    pub room_dots: u32,
    /// The feed that ended it. A line that is taller than this feeds its own height.
    pub feed_dots: u32,
    /// Whether it was drawn in page mode, where nothing pushes what lies below it.
    pub is_on_page: bool,
}

/// The size of a symbol's smallest parts, which does not depend on its data.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct ModuleSize {
    pub width_dots: u32,
    /// For a barcode, the height of its bars.
    pub height_dots: u32,
    /// The width of a barcode's wide bars. It is 0 for a 2D symbol.
    pub wide_dots: u32,
}

/// Counts the cuts that made no sheet, because no paper had been fed since the cut before.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct EmptyCuts {
    pub full: u32,
    pub partial: u32,
}
