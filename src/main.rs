//! The `tearoff` command.

fn main() -> std::process::ExitCode {
    tearoff::run_command_line(std::env::args_os()).into()
}
