//! `tearoff printers`: the built-in profiles.

use std::path::PathBuf;

use super::console::{Status, print};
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
        let line =
            |Profile {
                 name,
                 dpi,
                 width_dots,
                 description,
                 ..
             }| { format!("{name:17}{dpi} dpi  {width_dots} dots  {description}\n") };
        let text = match self.name {
            Some(name) => Profile::by_name_or_path(&name)?.to_toml(),
            None => Profile::builtin_names()
                .map(|name| Profile::builtin(name).map(line))
                .collect::<Result<_, _>>()?,
        };
        print(|out| out.write_all(text.as_bytes())).map(|()| Status::Done)
    }
}
