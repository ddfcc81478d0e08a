//! The command, run as a user runs it, on fonts made for each test.

mod bad_input;
mod cases;
mod checks;
mod components;
mod config;
mod curves;
mod families;
mod glyphs_sources;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod interrupting;
mod projects;
mod reports;
mod workbench;
mod writing;
