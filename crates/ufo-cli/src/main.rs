//! The `ufo-cli` command.

fn main() {}
