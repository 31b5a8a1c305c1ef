//! The state of the printer's switches.

/// What the printer's sensors see. The default is a printer that is ready to print.
///
/// ```
/// use tearoff::{Emulator, Options, Sensors};
///
/// let mut printer = Emulator::new(&Options::new());
/// let mut sensors = Sensors::default();
/// sensors.paper_out = true;
/// printer.set_sensors(sensors);
/// printer.feed(b"\x10\x04\x04");
/// assert_eq!(printer.take_replies(), [0x7e]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sensors {
    /// The roll is near its end.
    pub paper_low: bool,
    /// There is no paper. The printer is offline.
    pub paper_out: bool,
    /// The cover is open. The printer is offline.
    pub cover_open: bool,
    /// The cash drawer is open.
    pub drawer_open: bool,
    /// Someone holds the feed button down. The printer is offline, unless the job locked the button.
    pub feed_button: bool,
    /// The cutter is jammed. The printer is offline until this is cleared, which the host can do too.
    pub cutter_error: bool,
    /// The head is too hot. The printer is offline.
    pub head_hot: bool,
    /// A fault that the host cannot clear. The printer is offline.
    pub fatal_error: bool,
}

impl Sensors {
    pub(crate) fn has_error(&self) -> bool {
        self.cutter_error || self.head_hot || self.fatal_error
    }

    /// An empty roll has passed the near-end sensor too.
    pub(crate) fn is_near_end(&self) -> bool {
        self.paper_low || self.paper_out
    }
}

/// A status byte: those of `bits` whose condition holds.
pub(crate) fn flags(bits: &[(u8, bool)]) -> u8 {
    bits.iter()
        .filter(|&&(_, is_set)| is_set)
        .fold(0, |all, &(bit, _)| all | bit)
}
