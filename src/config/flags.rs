//! Makes the command line's flags from the table of options.

use std::ffi::OsStr;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::printer::PrinterSettings;
use super::table::{OPTION_TABLE, OptionSpec, ValueKind};
use crate::options::limits::Limits;
use crate::options::width::Width;

impl clap::Args for PrinterSettings {
    fn augment_args(command: Command) -> Command {
        command
            .next_help_heading("Printer")
            .args(OPTION_TABLE.iter().map(flag))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for PrinterSettings {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let mut settings = Self::default();
        settings.update_from_arg_matches(matches)?;
        Ok(settings)
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        for spec in &OPTION_TABLE {
            // A switch that is not given says nothing, and so leaves that of tearoff.toml on.
            let is_said = |value: &&OsStr| spec.kind != ValueKind::Switch || *value == "true";
            let values = matches.get_raw(spec.name).into_iter().flatten();
            for value in values.filter(is_said) {
                self.add(spec, value);
            }
        }
        Ok(())
    }
}

fn flag(spec: &'static OptionSpec) -> Arg {
    let default = match spec.kind {
        ValueKind::Limit(limit) => Some(Limits::default().value(limit).to_string()),
        _ => spec.default.map(String::from),
    };
    let help = match default {
        Some(default) => format!("{} [default: {default}]", spec.help),
        None => spec.help.to_owned(),
    };
    let flag = Arg::new(spec.name)
        .long(spec.name.replace('_', "-"))
        .help(help);
    if spec.kind == ValueKind::Switch {
        return flag.action(ArgAction::SetTrue);
    }
    let flag = flag.value_name(spec.value_name);
    match spec.kind {
        ValueKind::Switch | ValueKind::Name => flag,
        ValueKind::Width => flag.value_parser(value_parser!(Width)),
        ValueKind::Limit(_) => flag.value_parser(value_parser!(u64)).help_heading("Limits"),
        ValueKind::File | ValueKind::NameOrFile => flag.value_parser(value_parser!(PathBuf)),
        ValueKind::KeyedFiles => flag.action(ArgAction::Append),
        ValueKind::Names => flag.action(ArgAction::Append).value_delimiter(','),
    }
}
