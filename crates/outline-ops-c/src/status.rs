//! Statuses, their messages, and the guard that turns failures and panics into them.

use std::cell::{Cell, RefCell};
use std::ffi::c_char;
use std::panic::{AssertUnwindSafe, catch_unwind};

use outline_ops::Error;
use outline_ops::glyph::{self, Cause};

/// OUTLINE_OPS_OK, or one of the OUTLINE_OPS_ERROR constants.
pub type OutlineOpsStatus = i32;

/// Status: success.
pub const OUTLINE_OPS_OK: OutlineOpsStatus = 0;
/// Status: a null or misaligned pointer, an impossible count, a string that is not UTF-8, or an
/// unknown operation.
pub const OUTLINE_OPS_ERROR_ARGUMENT: OutlineOpsStatus = 1;
/// Status: the points do not form an outline, or a component cannot be placed.
pub const OUTLINE_OPS_ERROR_OUTLINE: OutlineOpsStatus = 2;
/// Status: an option is unknown or missing, or has a value that cannot be used.
pub const OUTLINE_OPS_ERROR_OPTION: OutlineOpsStatus = 3;
/// Status: the input is beyond a limit, which the message states.
pub const OUTLINE_OPS_ERROR_TOO_COMPLEX: OutlineOpsStatus = 4;
/// Status: no result passed the operation's own checks.
pub const OUTLINE_OPS_ERROR_UNSOLVED: OutlineOpsStatus = 5;
/// Status: a bug in the library. It is safe to go on.
pub const OUTLINE_OPS_ERROR_INTERNAL: OutlineOpsStatus = 6;

/// The name of the argument that holds the masters.
pub(crate) const MASTERS: &str = "masters";

/// Room for the longest message, which lists all options of an operation, several times over.
const MESSAGE_BYTES: usize = 1024;

thread_local! {
    // Of a fixed size, so that a thread has nothing to free and the library can be unloaded.
    static LAST_ERROR: RefCell<[u8; MESSAGE_BYTES]> = const { RefCell::new([0; MESSAGE_BYTES]) };
    static LAST_MASTER: Cell<Option<usize>> = const { Cell::new(None) };
}

/// What a status means in general. The string is static; an unknown status has one too.
#[unsafe(no_mangle)]
pub extern "C" fn outline_ops_status_message(status: OutlineOpsStatus) -> *const c_char {
    let message = match status {
        OUTLINE_OPS_OK => c"success",
        OUTLINE_OPS_ERROR_ARGUMENT => c"an argument is null or malformed",
        OUTLINE_OPS_ERROR_OUTLINE => c"the points do not form an outline",
        OUTLINE_OPS_ERROR_OPTION => c"an option cannot be used",
        OUTLINE_OPS_ERROR_TOO_COMPLEX => c"the outline is too complex",
        OUTLINE_OPS_ERROR_UNSOLVED => c"no result could be verified",
        OUTLINE_OPS_ERROR_INTERNAL => c"an internal error",
        _ => c"an unknown status",
    };
    message.as_ptr()
}

/// Why this thread's last failing call failed, with the point or option at fault; "" if none has.
/// The string belongs to the library, and is valid until this thread's next failure or its end.
#[unsafe(no_mangle)]
pub extern "C" fn outline_ops_last_error() -> *const c_char {
    LAST_ERROR.with(|message| message.as_ptr().cast_const().cast())
}

/// The index of the master at fault in this thread's last failing call, or -1 if it names none.
#[unsafe(no_mangle)]
pub extern "C" fn outline_ops_last_error_master() -> isize {
    LAST_MASTER.get().map_or(-1, usize::cast_signed)
}

#[derive(Clone, Debug)]
pub(crate) struct Failure {
    status: OutlineOpsStatus,
    message: String,
    master: Option<usize>,
}

impl Failure {
    fn new(status: OutlineOpsStatus, message: impl Into<String>) -> Self {
        Self { status, message: message.into(), master: None }
    }

    pub fn argument(message: impl Into<String>) -> Self {
        Self::new(OUTLINE_OPS_ERROR_ARGUMENT, message)
    }

    pub fn outline(message: impl Into<String>) -> Self {
        Self::new(OUTLINE_OPS_ERROR_OUTLINE, message)
    }

    pub fn option(message: impl Into<String>) -> Self {
        Self::new(OUTLINE_OPS_ERROR_OPTION, message)
    }

    /// Says which master, operand or option it concerns.
    pub fn within(self, place: impl std::fmt::Display) -> Self {
        Self { message: format!("{place}: {}", self.message), ..self }
    }

    /// Says which item of an array it concerns.
    pub fn in_item(self, array: &str, index: usize) -> Self {
        let master = (array == MASTERS).then_some(index);
        Self { master, ..self.within(format_args!("{array}[{index}]")) }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let status = match error {
            Error::InvalidOutline { .. } => OUTLINE_OPS_ERROR_OUTLINE,
            Error::InvalidOption { .. } => OUTLINE_OPS_ERROR_OPTION,
            Error::TooComplex { .. } => OUTLINE_OPS_ERROR_TOO_COMPLEX,
            _ => OUTLINE_OPS_ERROR_UNSOLVED,
        };
        Self { master: error.master(), ..Self::new(status, error.to_string()) }
    }
}

impl From<glyph::Error> for Failure {
    fn from(error: glyph::Error) -> Self {
        let failure = match error.cause {
            Cause::Operation(error) => return error.into(),
            Cause::TooLarge { .. } => Self::new(OUTLINE_OPS_ERROR_TOO_COMPLEX, error.to_string()),
            _ => Self::outline(error.to_string()),
        };
        match error.master {
            Some(master) => failure.in_item(MASTERS, master),
            None => failure,
        }
    }
}

/// Runs the body of an exported function.
pub(crate) fn guard(body: impl FnOnce() -> Result<(), Failure>) -> OutlineOpsStatus {
    let Failure { status, message, master } = match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => return OUTLINE_OPS_OK,
        Ok(Err(failure)) => failure,
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let cause = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("unknown");
            Failure::new(OUTLINE_OPS_ERROR_INTERNAL, format!("an internal error: {cause}"))
        }
    };
    let fits = |end: &usize| message.is_char_boundary(*end);
    let end = (0..MESSAGE_BYTES).rev().find(fits).unwrap_or(0);
    LAST_ERROR.with_borrow_mut(|buffer| {
        buffer[..end].copy_from_slice(&message.as_bytes()[..end]);
        buffer[end] = 0;
    });
    LAST_MASTER.set(master);
    status
}

#[cfg(test)]
mod tests {
    use super::*;

    fn last_error() -> String {
        let bytes = LAST_ERROR.with_borrow(|buffer| *buffer);
        std::ffi::CStr::from_bytes_until_nul(&bytes).unwrap().to_str().unwrap().to_owned()
    }

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(guard(|| panic!("edge {} is lost", 7)), OUTLINE_OPS_ERROR_INTERNAL);
        assert_eq!(last_error(), "an internal error: edge 7 is lost");
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        guard(|| Err(Failure::option("é".repeat(MESSAGE_BYTES))));
        assert_eq!(last_error(), "é".repeat(MESSAGE_BYTES / 2 - 1));
    }
}
