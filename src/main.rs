//! The `tearoff` command.

fn main() -> std::process::ExitCode {
    #[cfg(unix)]
    survive_file_size_limit();
    tearoff::run_command_line(std::env::args_os()).into()
}

/// By default, a write beyond `ulimit -f` kills the process before it can tidy up or say why. With
/// a handler for that signal, the write fails as it does on a full disk.
///
/// Signals belong to the program, so the library leaves them alone. Python ignores this one itself.
#[cfg(unix)]
fn survive_file_size_limit() {
    let unread_flag = std::sync::Arc::default();
    // Without the handler everything else still works, so a failure is no reason to stop.
    _ = signal_hook::flag::register(signal_hook::consts::SIGXFSZ, unread_flag);
}
