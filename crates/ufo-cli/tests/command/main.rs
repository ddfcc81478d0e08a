//! The command, run as a user runs it, on fonts made for each test.

mod bad_input;
mod components;
mod families;
mod glyphs_sources;
mod reports;
mod workbench;
mod writing;
