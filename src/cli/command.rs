//! The entry point of the command line, and the list of subcommands.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};

use super::accept::{Accept, Reject};
use super::console::{ExitStatus, print, tell_error};
use super::diff::Diff;
use super::dump::DumpCommand;
use super::lint::Lint;
use super::misplaced::check_for_subcommand;
use super::printers::Printers;
use super::render::Render;
use super::review::Review;
#[cfg(feature = "server")]
use super::serve::Serve;
use super::show::Show;
use super::test::Test;
use crate::message::error::SetupError;

const EXAMPLES: &str = "\
A dump is a file of the bytes that a till sends to its printer. To get one, point the till at
`tearoff serve --out receipts/`.

Examples:
  tearoff sale.bin             draw sale.png; short for `tearoff render sale.bin`
  tearoff show sale.bin        draw it in the terminal
  tearoff lint sale.bin        say what is wrong with it, and how to fix that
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
enum CommandLine {
    Render(Render),
    Show(Show),
    Dump(DumpCommand),
    Lint(Lint),
    Test(Test),
    Review(Review),
    Accept(Accept),
    Reject(Reject),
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

/// Runs the `tearoff` command with these arguments, the program's name first, and returns its exit
/// status.
///
/// ```
/// assert_eq!(tearoff::run_command_line(["tearoff", "printers", "no-such-printer"]), 2);
/// ```
pub fn run_command_line(arguments: impl IntoIterator<Item = impl Into<OsString>>) -> u8 {
    let arguments: Vec<OsString> = arguments.into_iter().skip(1).map(Into::into).collect();
    let status = match parse(&arguments) {
        Ok(command) => run(command).unwrap_or_else(|cause| {
            tell_error(cause);
            ExitStatus::Failed
        }),
        // Clap reports `--help` and `--version` as errors too, but prints them on standard output.
        Err(usage) => {
            _ = usage.print();
            if usage.use_stderr() {
                ExitStatus::Failed
            } else {
                ExitStatus::Done
            }
        }
    };
    status as u8
}

/// Parses the arguments after the program's name. If they name no subcommand, they are `render`'s.
fn parse(arguments: &[OsString]) -> Result<CommandLine, clap::Error> {
    let first = arguments
        .first()
        .map(|first| first.to_str().unwrap_or_default());
    match first {
        None if io::stdin().is_terminal() => parse_as("tearoff", arguments),
        Some("help" | "-h" | "--help" | "-V" | "--version") => parse_as("tearoff", arguments),
        Some("render") => parse_render(&arguments[1..]),
        Some(name) if CommandLine::has_subcommand(name) => parse_as("tearoff", arguments),
        _ => {
            let parsed = parse_as::<Render>("tearoff render", arguments);
            let mistake = match &parsed {
                Ok(render) => check_for_subcommand(arguments, render.inputs(), subcommand_names),
                // The flags may be those of the subcommand that was meant.
                Err(usage) if usage.kind() == ErrorKind::UnknownArgument => {
                    check_for_subcommand(arguments, &words_of(arguments), subcommand_names)
                }
                Err(_) => None,
            };
            match mistake {
                Some(message) => Err(clap::Error::raw(
                    ErrorKind::InvalidSubcommand,
                    message + "\n",
                )),
                None => parsed.map(CommandLine::Render),
            }
        }
    }
}

fn subcommand_names() -> Vec<String> {
    let command = CommandLine::command();
    let subcommands = command.get_subcommands();
    subcommands
        .map(|subcommand| subcommand.get_name().to_owned())
        .collect()
}

fn words_of(arguments: &[OsString]) -> Vec<PathBuf> {
    arguments.iter().map(PathBuf::from).collect()
}

/// `render` is parsed apart from the other subcommands, because building the parser for all of them
/// takes longer than drawing a receipt.
fn parse_render(arguments: &[OsString]) -> Result<CommandLine, clap::Error> {
    parse_as("tearoff render", arguments).map(CommandLine::Render)
}

fn parse_as<T: Parser>(program_name: &str, arguments: &[OsString]) -> Result<T, clap::Error> {
    let program_name = OsString::from(program_name);
    T::try_parse_from(std::iter::once(&program_name).chain(arguments))
}

fn run(command: CommandLine) -> Result<ExitStatus, SetupError> {
    match command {
        CommandLine::Render(render) => render.run(),
        CommandLine::Show(show) => show.run(),
        CommandLine::Dump(dump) => dump.run(),
        CommandLine::Lint(lint) => lint.run(),
        CommandLine::Test(test) => test.run(),
        CommandLine::Review(review) => review.run(),
        CommandLine::Accept(accept) => accept.run(),
        CommandLine::Reject(reject) => reject.run(),
        CommandLine::Diff(diff) => diff.run(),
        #[cfg(feature = "server")]
        CommandLine::Serve(serve) => serve.run(),
        CommandLine::Printers(printers) => printers.run(),
        CommandLine::Completions { shell } => {
            // The generator panics if a write fails, so it is not given standard output itself.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut CommandLine::command(), "tearoff", &mut script);
            print(|out| out.write_all(&script))?;
            Ok(ExitStatus::Done)
        }
        CommandLine::Man => {
            print(write_manual)?;
            Ok(ExitStatus::Done)
        }
    }
}

/// Writes one manual page: the overview, then a section for each subcommand.
fn write_manual(out: &mut dyn Write) -> io::Result<()> {
    let command = CommandLine::command();
    clap_mangen::Man::new(command.clone()).render(out)?;
    for subcommand in command.get_subcommands() {
        let name = subcommand.get_name();
        let page = clap_mangen::Man::new(subcommand.clone().bin_name(format!("tearoff {name}")));
        let mut section = Vec::new();
        page.render_synopsis_section(&mut section)?;
        page.render_options_section(&mut section)?;
        // The headings of the subcommand's own page become subheadings here.
        let section = String::from_utf8_lossy(&section).replace("\n.SH ", "\n.SS ");
        writeln!(out, ".SH \"TEAROFF {}\"", name.to_uppercase())?;
        out.write_all(section.as_bytes())?;
    }
    Ok(())
}
