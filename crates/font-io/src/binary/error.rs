//! Errors that name a table or a glyph, which the font libraries' do not.

use std::fmt::Display;

use crate::Error;

pub(super) type Result<T, E = Error> = std::result::Result<T, E>;

/// The cause goes on from "table 'tag'".
pub(super) fn table_fault(table: &[u8; 4], cause: impl Display) -> Error {
    Error::new(format!("table '{}' {cause}", table.escape_ascii()))
}

pub(super) trait InTable<T> {
    fn in_table(self, table: &[u8; 4]) -> Result<T>;
}

impl<T, E: Display> InTable<T> for Result<T, E> {
    fn in_table(self, table: &[u8; 4]) -> Result<T> {
        self.map_err(|cause| table_fault(table, format_args!("is corrupt: {cause}")))
    }
}
