//! What the module tells the page in the middle of a call. `playground/font-file.ts` listens.

#[cfg(target_family = "wasm")]
#[allow(unsafe_code)]
#[link(wasm_import_module = "page")]
unsafe extern "C" {
    pub safe fn progress(done: usize, total: usize);
    safe fn panicked(message: *const u8, length: usize);
}

#[cfg(not(target_family = "wasm"))]
pub fn progress(_done: usize, _total: usize) {}

#[cfg(not(target_family = "wasm"))]
fn panicked(_message: *const u8, _length: usize) {}

/// A panic ends as a trap, which has no message of its own.
pub fn report_panics() {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        panicked(message.as_ptr(), message.len());
    }));
}
