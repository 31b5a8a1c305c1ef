//! What the printer's sensors see, and what that means for printing.

use super::settings::Settings;
use crate::profile::Profile;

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
    /// Someone holds the feed button down. The printer is offline, unless the button is locked.
    pub feed_button: bool,
    /// The cutter is jammed. The printer is offline until someone, or the host, clears this.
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

/// The facts that status replies are made of, in either language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Status {
    pub sensors: Sensors,
    pub is_feeding_by_button: bool,
    pub is_stopped_by_paper: bool,
    /// Whether the drawer's switch pulls its connector pin high.
    pub is_drawer_signal_high: bool,
}

impl Status {
    pub(super) fn new(sensors: Sensors, settings: &Settings, profile: &Profile) -> Self {
        let is_button_dead = settings.is_button_locked || sensors.cover_open;
        let stops_early = sensors.paper_low && settings.stops_at_near_end;
        Self {
            sensors,
            is_feeding_by_button: sensors.feed_button && !is_button_dead,
            is_stopped_by_paper: sensors.paper_out || stops_early,
            is_drawer_signal_high: sensors.drawer_open == profile.drawer_open_is_high,
        }
    }

    /// An offline printer holds its input, and obeys only real-time commands.
    pub fn is_offline(&self) -> bool {
        self.sensors.cover_open
            || self.sensors.has_error()
            || self.is_stopped_by_paper
            || self.is_feeding_by_button
    }
}

/// Builds a status byte from those bit masks whose condition is true.
pub(crate) fn flags(bits: &[(u8, bool)]) -> u8 {
    let mut byte = 0;
    for &(mask, is_set) in bits {
        if is_set {
            byte |= mask;
        }
    }
    byte
}
