//! The states that a connection goes through.

use std::time::Instant;

/// A connection only ever goes from `Open` to `Ended`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ConnectionPhase {
    Open {
        pace: ClientPace,
        /// Whether the server has stopped reading it in order to save memory.
        is_throttled: bool,
    },
    /// The client sends no more. The socket and the engine each finish in their own time.
    Ended {
        socket: SocketState,
        /// Whether the engine has dealt with everything that it sent.
        is_printed: bool,
    },
}

/// How lately a client has sent anything. The idle time counts from `idle_from`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum ClientPace {
    /// Nothing has come since the idle time last ran out, so more would begin a new job.
    Idle,
    /// It has sent something since it was last found to be silent.
    Flowing { idle_from: Instant },
    /// It is silent, but not yet for the idle time.
    Paused { idle_from: Instant },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum SocketState {
    /// The client may still be reading.
    Replying,
    /// Its place is free for another client, but its owner has yet to be told.
    Closing,
    /// The code that owns it has had its last step, and with it the last replies.
    Released,
}

impl ClientPace {
    pub fn restart_idle_time(&mut self, idle_from: Instant) {
        *self = match self {
            Self::Flowing { .. } => Self::Flowing { idle_from },
            Self::Idle | Self::Paused { .. } => Self::Paused { idle_from },
        };
    }
}

impl ConnectionPhase {
    pub fn has_ended(self) -> bool {
        matches!(self, Self::Ended { .. })
    }

    /// This is `None` if the server is not reading, so that silence says nothing about the client.
    pub fn pace_if_read(self) -> Option<ClientPace> {
        match self {
            Self::Open { pace, is_throttled } if !is_throttled => Some(pace),
            _ => None,
        }
    }

    pub fn set_pace(&mut self, new_pace: ClientPace) {
        if let Self::Open { pace, .. } = self {
            *pace = new_pace;
        }
    }

    pub fn idle_from(self) -> Option<Instant> {
        let Self::Open { pace, .. } = self else {
            return None;
        };
        match pace {
            ClientPace::Idle => None,
            ClientPace::Flowing { idle_from } | ClientPace::Paused { idle_from } => Some(idle_from),
        }
    }

    pub fn is_idle(self) -> bool {
        matches!(self, Self::Open { pace, .. } if pace == ClientPace::Idle)
    }

    pub fn is_flowing(self) -> bool {
        matches!(
            self,
            Self::Open {
                pace: ClientPace::Flowing { .. },
                ..
            }
        )
    }

    pub fn has_socket(self) -> bool {
        !matches!(self, Self::Ended { socket, .. } if socket != SocketState::Replying)
    }

    /// Whether neither the socket's owner nor the engine has any more use for the connection.
    pub fn is_over(self) -> bool {
        matches!(self, Self::Ended { socket, is_printed: true } if socket == SocketState::Released)
    }
}
