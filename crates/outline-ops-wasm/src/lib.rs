//! How JavaScript talks to a module: a request goes in, and an answer in JSON comes out.
//!
//! Each module exports `reserve`, `address`, `length` and `call`. JavaScript reserves a buffer,
//! fills it, calls, and reads the buffers again. `js/module.ts` is the other side.

use std::cell::RefCell;
use std::io::{self, Write};

use serde::Serialize;

/// The buffer of the request, and then of the answer.
const MESSAGE: usize = 0;
/// The buffer of the bulk that goes with either: outlines as numbers, or a file.
const DATA: usize = 1;

/// It is smaller and faster than the standard one.
#[cfg(target_family = "wasm")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();

thread_local! {
    static BUFFERS: [RefCell<Vec<u8>>; 2] = const { [const { RefCell::new(Vec::new()) }; 2] };
}

/// Why a request has no answer.
#[derive(Debug, Serialize)]
pub struct Failure {
    /// The `kind` of the JavaScript error.
    pub kind: &'static str,
    /// A sentence for the user.
    pub message: String,
    /// The index of the master at fault.
    pub master: Option<usize>,
}

impl Failure {
    /// A failure of this kind.
    pub fn new(kind: &'static str, message: impl ToString) -> Self {
        Self { kind, message: message.to_string(), master: None }
    }
}

impl From<outline_ops::Error> for Failure {
    fn from(error: outline_ops::Error) -> Self {
        use outline_ops::Error;
        let kind = match error {
            Error::InvalidOutline { .. } => "invalid-outline",
            Error::InvalidOption { .. } => "invalid-option",
            Error::TooComplex { .. } => "too-complex",
            _ => "unsolved",
        };
        Self { master: error.master(), ..Self::new(kind, error) }
    }
}

impl From<outline_ops::glyph::Error> for Failure {
    fn from(error: outline_ops::glyph::Error) -> Self {
        use outline_ops::glyph::Cause;
        let kind = match error.cause {
            Cause::Operation(error) => return error.into(),
            Cause::TooLarge { .. } => "too-complex",
            _ => "invalid-outline",
        };
        Self { master: error.master, ..Self::new(kind, error) }
    }
}

/// An answer in JSON, or why there is none.
pub type Answer = Result<Vec<u8>, Failure>;

/// A value as an answer.
pub fn answer(value: &impl Serialize) -> Answer {
    let mut writer = serde_json::Serializer::with_formatter(Vec::new(), PlainNumbers);
    value.serialize(&mut writer).map_err(|_| Failure::new("internal", "the answer is not JSON"))?;
    Ok(writer.into_inner())
}

/// Answers the request in the buffer. If it returns false, the buffer holds a [`Failure`].
pub fn serve(respond: impl FnOnce(&[u8]) -> Answer) -> bool {
    let result = respond(&replace(MESSAGE, Vec::new()));
    let succeeded = result.is_ok();
    replace(MESSAGE, result.or_else(|failure| answer(&failure)).unwrap_or_default());
    succeeded
}

/// Takes the data that came with the request.
pub fn take_data() -> Vec<u8> {
    replace(DATA, Vec::new())
}

/// Adds data to the answer.
pub fn give_data(bytes: Vec<u8>) {
    replace(DATA, bytes);
}

fn replace(buffer: usize, bytes: Vec<u8>) -> Vec<u8> {
    BUFFERS.with(|buffers| buffers[buffer].replace(bytes))
}

/// Prints numbers with the code that messages need anyway, which saves serde_json's tables.
struct PlainNumbers;

impl serde_json::ser::Formatter for PlainNumbers {
    fn write_f64<W: Write + ?Sized>(&mut self, writer: &mut W, number: f64) -> io::Result<()> {
        write!(writer, "{number}")
    }
}

#[allow(unsafe_code)]
mod exports {
    use super::{BUFFERS, replace};

    #[unsafe(no_mangle)]
    extern "C" fn reserve(buffer: usize, length: usize) {
        replace(buffer, vec![0; length]);
    }

    #[unsafe(no_mangle)]
    extern "C" fn address(buffer: usize) -> *mut u8 {
        BUFFERS.with(|buffers| buffers[buffer].borrow_mut().as_mut_ptr())
    }

    #[unsafe(no_mangle)]
    extern "C" fn length(buffer: usize) -> usize {
        BUFFERS.with(|buffers| buffers[buffer].borrow().len())
    }
}
