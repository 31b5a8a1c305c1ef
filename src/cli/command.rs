//! The list of subcommands, and the way in.

use std::ffi::OsString;
use std::io::IsTerminal;

use clap::{CommandFactory, Parser, Subcommand};

use super::accept::Accept;
use super::console::{Status, error_line, print, tell};
use super::diff::Diff;
use super::dump::Dump;
use super::lint::Lint;
use super::printers::Printers;
use super::render::Render;
#[cfg(feature = "server")]
use super::serve::Serve;
use super::test::Test;
use crate::message::error::SetupError;

const EXAMPLES: &str = "\
Examples:
  tearoff sale.bin             draw sale.png; short for `tearoff render sale.bin`
  tearoff dump sale.bin        say what each command in it means
  tearoff test receipts/       compare receipts with their snapshots
  tearoff serve                be a network printer on port 9100

Exit status:
  0  done
  1  a finding: a snapshot differs, a warning under --strict or lint, or a job fed no paper
  2  the job could not be done: wrong usage, an unreadable file, or a limit";

/// A receipt printer in software: draws ESC/POS and Star dumps, explains them and tests them
#[derive(Debug, Parser)]
#[command(name = "tearoff", version, after_help = EXAMPLES, arg_required_else_help = true)]
#[command(override_usage = "tearoff <INPUT>... [OPTIONS]\n       tearoff <COMMAND>")]
enum Command {
    Render(Render),
    Dump(Dump),
    Lint(Lint),
    Test(Test),
    Accept(Accept),
    Diff(Diff),
    #[cfg(feature = "server")]
    Serve(Serve),
    Printers(Printers),
    /// Print a completion script for a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the manual page
    Man,
}

/// Runs the `tearoff` command with these arguments, the program's name first, and returns its exit status.
///
/// ```
/// assert_eq!(tearoff::run_command_line(["tearoff", "printers", "no-such-printer"]), 2);
/// ```
pub fn run_command_line(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let status = match parse(arguments.into_iter().map(Into::into).skip(1).collect()) {
        Ok(command) => run(command).unwrap_or_else(|cause| {
            tell(&error_line(cause));
            Status::Failed
        }),
        Err(usage) => {
            _ = usage.print();
            if usage.use_stderr() {
                Status::Failed
            } else {
                Status::Done
            }
        }
    };
    status as u8
}

/// Rendering is what happens when no subcommand is named. It is parsed apart from the others,
/// since describing all of them would take longer than drawing a receipt.
fn parse(arguments: Vec<OsString>) -> Result<Command, clap::Error> {
    let (is_render, skipped) = match arguments
        .first()
        .map(|first| first.to_str().unwrap_or_default())
    {
        None => (!std::io::stdin().is_terminal(), 0),
        Some("render") => (true, 1),
        Some("help" | "-h" | "--help" | "-V" | "--version") => (false, 0),
        Some(first) => (!Command::has_subcommand(first), 0),
    };
    let named = |name: &str| {
        [OsString::from(name)]
            .into_iter()
            .chain(arguments.into_iter().skip(skipped))
    };
    if is_render {
        Render::try_parse_from(named("tearoff render")).map(Command::Render)
    } else {
        Command::try_parse_from(named("tearoff"))
    }
}

fn run(command: Command) -> Result<Status, SetupError> {
    match command {
        Command::Render(render) => render.run(),
        Command::Dump(dump) => dump.run(),
        Command::Lint(lint) => lint.run(),
        Command::Test(test) => test.run(),
        Command::Accept(accept) => accept.run(),
        Command::Diff(diff) => diff.run(),
        #[cfg(feature = "server")]
        Command::Serve(serve) => serve.run(),
        Command::Printers(printers) => printers.run(),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Command::command(), "tearoff", &mut script);
            print(|out| out.write_all(&script)).map(|()| Status::Done)
        }
        Command::Man => print(write_manual).map(|()| Status::Done),
    }
}

/// One page: the overview, then a section for each subcommand.
fn write_manual(out: &mut dyn std::io::Write) -> std::io::Result<()> {
    let command = Command::command();
    clap_mangen::Man::new(command.clone()).render(out)?;
    for subcommand in command.get_subcommands() {
        let (mut section, name) = (Vec::new(), subcommand.get_name());
        let page = clap_mangen::Man::new(subcommand.clone().bin_name(format!("tearoff {name}")));
        page.render_synopsis_section(&mut section)?;
        page.render_options_section(&mut section)?;
        writeln!(out, ".SH \"TEAROFF {}\"", name.to_uppercase())?;
        out.write_all(
            String::from_utf8_lossy(&section)
                .replace("\n.SH ", "\n.SS ")
                .as_bytes(),
        )?;
    }
    Ok(())
}
