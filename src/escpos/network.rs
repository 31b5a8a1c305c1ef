//! What a network printer needs to know of ESC/POS in order to answer status before it draws.

use super::EscPos;
use super::command::{EscPosCommand, Query, RealTime};
use super::real_time::AllowedRealTime;
use super::replies::Subscriptions;
use crate::command::{HasPurposes, Purpose};
use crate::profile::Profile;

impl HasPurposes for EscPos {
    fn command_purpose(command: &EscPosCommand<'_>) -> Purpose {
        match command {
            EscPosCommand::RealTime => Purpose::ImmediateStatus,
            EscPosCommand::Query(query) => query.purpose(),
            EscPosCommand::Initialise => Purpose::Reset,
            EscPosCommand::Select(true) => Purpose::Select,
            EscPosCommand::Select(false) | EscPosCommand::BeginHexDump => Purpose::Listening,
            EscPosCommand::StopAtNearEnd(_)
            | EscPosCommand::LockButton(_)
            | EscPosCommand::AllowRealTime { .. } => Purpose::StatusSetting,
            EscPosCommand::DefineLogos(_)
            | EscPosCommand::TestPrint(_)
            | EscPosCommand::Restart => Purpose::Restart,
            EscPosCommand::RunMacro {
                waits_for_button: true,
                ..
            } => Purpose::AwaitingButton,
            _ => Purpose::Printing,
        }
    }
}

impl Query {
    fn purpose(self) -> Purpose {
        match self {
            Query::Paper
            | Query::Drawer
            | Query::Identity(_)
            | Query::AutomaticStatus(_)
            | Query::ExtendedStatus(_)
            | Query::OfflineNotices(_)
            | Query::SetUpMode
            | Query::Echo(_) => Purpose::Status,
            Query::Capacity
            | Query::FreeSpace(_)
            | Query::Keys(_)
            | Query::Handshake(_)
            | Query::SymbolSize(_)
            | Query::UndrawnSymbolSize(_)
            | Query::UserMemory { .. }
            | Query::Counter { .. } => Purpose::Question,
        }
    }
}

impl RealTime {
    /// Whether it does something that a user would want to see listed, even if it comes alone.
    pub fn is_job(self) -> bool {
        matches!(
            self,
            RealTime::Pulse { .. } | RealTime::Buzz { .. } | RealTime::ShutDown
        )
    }
}

impl EscPos {
    pub fn is_recording_macro(&self) -> bool {
        self.stored_macro.is_recording()
    }

    pub fn allowed_real_time(&self) -> AllowedRealTime {
        self.modes.allowed_real_time
    }

    pub fn allow_real_time(&mut self, allowed: AllowedRealTime) {
        self.modes.allowed_real_time = allowed;
    }

    pub fn cancel_subscriptions(&mut self, profile: &Profile) {
        self.modes.subscriptions = Subscriptions::new(profile);
    }
}
