//! `tearoff printers`: the built-in profiles.

use std::fmt::Write;
use std::path::PathBuf;

use super::console::{Status, print_text};
use crate::message::error::SetupError;
use crate::profile::Profile;

const EXAMPLES: &str = "\
Examples:
  tearoff printers
  tearoff printers elgin-i9 > mine.toml    a profile to edit, for --printer mine.toml";

/// List the printers, or print one as TOML
#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Printers {
    /// A printer's name, or a profile of your own
    #[arg(value_name = "NAME|FILE")]
    name: Option<PathBuf>,
}

impl Printers {
    pub fn run(self) -> Result<Status, SetupError> {
        let text = match self.name {
            Some(name) => Profile::by_name_or_path(&name)?.to_toml(),
            None => list_of_printers()?,
        };
        print_text(&text)?;
        Ok(Status::Done)
    }
}

fn list_of_printers() -> Result<String, SetupError> {
    let mut lines = String::new();
    for name in Profile::builtin_names() {
        let profile = Profile::builtin(name)?;
        _ = writeln!(
            lines,
            "{:17}{} dpi  {} dots  {}",
            profile.name, profile.dpi, profile.width_dots, profile.description
        );
    }
    Ok(lines)
}
