//! The `ufo-cli` command.

fn main() -> std::process::ExitCode {
    ufo_cli::run(std::env::args_os()).into()
}
