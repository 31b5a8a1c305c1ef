//! `tearoff printers`: the built-in profiles.

use std::fmt::Write;
use std::path::PathBuf;

use super::console::{ExitStatus, print_text};
use crate::files::Files;
use crate::message::error::SetupError;
use crate::profile::{Builtin, Profile};

const EXAMPLES: &str = "\
Examples:
  tearoff printers
  tearoff printers TM-T88IV                one model's figures, and their sources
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
    pub fn run(self) -> Result<ExitStatus, SetupError> {
        let text = match self.name {
            Some(name) => Profile::by_name_or_path(Files::Disk, &name)?.to_toml(),
            None => list_of_printers()?,
        };
        print_text(&text)?;
        Ok(ExitStatus::Done)
    }
}

/// One line for each printer. Those from the database come last, and their longer names do not push
/// the columns of the others apart.
fn list_of_printers() -> Result<String, SetupError> {
    let (from_database, from_manuals): (Vec<Builtin>, Vec<Builtin>) =
        Builtin::all().partition(|printer| printer.is_from_database());
    Ok(table(&from_manuals)? + &table(&from_database)?)
}

fn table(printers: &[Builtin]) -> Result<String, SetupError> {
    let name_lengths = printers.iter().map(|printer| printer.name().len());
    let name_columns = name_lengths.max().unwrap_or(0);
    let mut lines = String::new();
    for printer in printers {
        let profile = Profile::builtin(printer.name())?;
        _ = writeln!(
            lines,
            "{:name_columns$}  {} dpi  {} dots  {}",
            profile.name, profile.dpi, profile.width_dots, profile.description
        );
    }
    Ok(lines)
}
