//! The `ufo-cli` command.

fn main() -> std::process::ExitCode {
    ufo_cli::run_as_main(std::env::args_os()).into()
}
