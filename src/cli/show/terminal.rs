//! What the terminal can draw, as far as its environment variables tell.

use std::io::{self, IsTerminal};

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(super) enum Protocol {
    /// Pictures, for Kitty and Ghostty
    Kitty,
    /// Pictures, for iTerm2, WezTerm, Konsole and mintty
    Iterm2,
    /// Pictures, for foot, xterm, Windows Terminal and others
    Sixel,
    /// Text and block characters, for any terminal
    Blocks,
}

impl Protocol {
    pub fn of_this_terminal() -> Self {
        if !io::stdout().is_terminal() {
            return Protocol::Blocks;
        }
        Self::from_environment(|name| std::env::var(name).unwrap_or_default())
    }

    /// `variable` gives the value of an environment variable, or nothing if it is not set.
    fn from_environment(variable: impl Fn(&str) -> String) -> Self {
        let term = variable("TERM");
        let term_has = |names: &[&str]| names.iter().any(|name| term.contains(name));
        let program = variable("TERM_PROGRAM");
        // A multiplexer inherits the variables of its terminal, but does not pass pictures on.
        let is_multiplexer = term_has(&["screen", "tmux"])
            || !variable("TMUX").is_empty()
            || !variable("ZELLIJ").is_empty();
        if is_multiplexer {
            Protocol::Blocks
        } else if term_has(&["kitty", "ghostty"]) {
            Protocol::Kitty
        } else if ["iTerm.app", "WezTerm", "mintty"].contains(&program.as_str())
            || program.is_empty() && variable("LC_TERMINAL") == "iTerm2"
            || program.is_empty() && !variable("KONSOLE_VERSION").is_empty()
        {
            Protocol::Iterm2
        } else if term_has(&["foot", "mlterm", "contour", "sixel"]) {
            Protocol::Sixel
        } else {
            Protocol::Blocks
        }
    }
}

/// Whether standard output takes colours, by the usual conventions such as `NO_COLOR`.
pub(super) fn has_colors() -> bool {
    anstream::AutoStream::choice(&io::stdout()) != anstream::ColorChoice::Never
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pictures_go_only_to_terminals_that_are_known_to_draw_them() {
        for (environment, protocol) in [
            ("TERM=xterm-kitty", Protocol::Kitty),
            ("TERM=xterm-kitty TMUX=/tmp/socket", Protocol::Blocks),
            (
                "TERM=xterm-256color TERM_PROGRAM=iTerm.app",
                Protocol::Iterm2,
            ),
            ("TERM_PROGRAM=vscode LC_TERMINAL=iTerm2", Protocol::Blocks),
            ("TERM=foot", Protocol::Sixel),
            ("TERM=xterm-256color", Protocol::Blocks),
        ] {
            let variable = |name: &str| {
                let mut pairs = environment
                    .split(' ')
                    .filter_map(|pair| pair.split_once('='));
                let value = pairs.find(|&(key, _)| key == name).map(|(_, value)| value);
                value.unwrap_or_default().to_owned()
            };
            assert_eq!(
                Protocol::from_environment(variable),
                protocol,
                "{environment}"
            );
        }
    }
}
