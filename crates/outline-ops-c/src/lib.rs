//! The C library. The doc comments here become `include/outline_ops.h`, which is its manual.
//!
//! `cargo xtask generate` writes the header again.

mod arguments;
mod glyph;
mod options;
mod outline;
mod queries;
mod result;
mod run;
mod status;

use std::ffi::c_char;

/// The version of this header, as major * 10000 + minor * 100 + patch.
pub const OUTLINE_OPS_VERSION_NUMBER: u32 = 100;

/// The version of the library, such as "0.1.0". The string is static.
#[unsafe(no_mangle)]
pub extern "C" fn outline_ops_version() -> *const c_char {
    concat!(env!("CARGO_PKG_VERSION"), "\0").as_ptr().cast()
}

/// The version of the library, to compare with OUTLINE_OPS_VERSION_NUMBER.
#[unsafe(no_mangle)]
pub extern "C" fn outline_ops_version_number() -> u32 {
    OUTLINE_OPS_VERSION_NUMBER
}
