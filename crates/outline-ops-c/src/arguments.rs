//! The only place that reads the caller's pointers.
//!
//! Each function refuses what it can tell to be wrong. It is safe if its pointer is null, or valid
//! for the count and for as long as the answer is used, which the header asks of every caller.

use std::ffi::{CStr, c_char};

use crate::status::Failure;

fn check<T>(name: &str, pointer: *const T, count: usize) -> Result<(), Failure> {
    let cause = match () {
        () if pointer.is_null() => "is null",
        () if !pointer.is_aligned() => "is not aligned",
        // Most likely a negative number.
        () if count > u32::MAX as usize || count > isize::MAX as usize / size_of::<T>() => {
            "has an impossible count"
        }
        () => return Ok(()),
    };
    Err(Failure::argument(format!("{name} {cause}")))
}

pub(crate) unsafe fn array<'a, T>(
    name: &str,
    first: *const T,
    count: usize,
) -> Result<&'a [T], Failure> {
    if count == 0 {
        return Ok(&[]);
    }
    check(name, first, count)?;
    // SAFETY: checked, and valid by the caller's promise.
    Ok(unsafe { std::slice::from_raw_parts(first, count) })
}

pub(crate) unsafe fn array_mut<'a, T>(
    name: &str,
    first: *mut T,
    count: usize,
) -> Result<&'a mut [T], Failure> {
    if count == 0 {
        return Ok(&mut []);
    }
    check(name, first, count)?;
    // SAFETY: checked, and valid and unshared by the caller's promise.
    Ok(unsafe { std::slice::from_raw_parts_mut(first, count) })
}

pub(crate) unsafe fn one<'a, T>(name: &str, pointer: *const T) -> Result<&'a T, Failure> {
    // SAFETY: the caller's promise is passed on.
    Ok(&unsafe { array(name, pointer, 1) }?[0])
}

pub(crate) unsafe fn text<'a>(name: &str, pointer: *const c_char) -> Result<&'a str, Failure> {
    check(name, pointer, 1)?;
    // SAFETY: not null, and ended by a zero by the caller's promise.
    let text = unsafe { CStr::from_ptr(pointer) };
    text.to_str().map_err(|_| Failure::argument(format!("{name} is not UTF-8")))
}

/// Writes an answer to a place that need not be initialised.
pub(crate) unsafe fn write<T>(name: &str, place: *mut T, value: T) -> Result<(), Failure> {
    check(name, place, 1)?;
    // SAFETY: checked, and valid by the caller's promise.
    unsafe { place.write(value) };
    Ok(())
}
