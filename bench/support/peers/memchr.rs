//! The memchr crate behind the C functions of peers.h.
use memchr::memmem::{self, Finder, FinderRev};
use std::slice::from_raw_parts;

pub struct Finders(Finder<'static>, FinderRev<'static>);

#[no_mangle]
pub unsafe extern "C" fn rust_finders_new(needle: *const u8, size: usize) -> *mut Finders {
    let needle = from_raw_parts(needle, size);
    Box::into_raw(Box::new(Finders(Finder::new(needle), FinderRev::new(needle))))
}

#[no_mangle]
pub unsafe extern "C" fn rust_finders_free(finders: *mut Finders) {
    drop(Box::from_raw(finders));
}

#[no_mangle]
pub unsafe extern "C" fn rust_index(text: *const u8, len: usize, needle: *const u8, size: usize) -> usize {
    match from_raw_parts(needle, size) {
        [byte] => memchr::memchr(*byte, from_raw_parts(text, len)),
        bytes => memmem::find(from_raw_parts(text, len), bytes),
    }
    .unwrap_or(usize::MAX)
}

#[no_mangle]
pub unsafe extern "C" fn rust_rindex(text: *const u8, len: usize, needle: *const u8, size: usize) -> usize {
    match from_raw_parts(needle, size) {
        [byte] => memchr::memrchr(*byte, from_raw_parts(text, len)),
        bytes => memmem::rfind(from_raw_parts(text, len), bytes),
    }
    .unwrap_or(usize::MAX)
}

#[no_mangle]
pub unsafe extern "C" fn rust_finder_index(finders: &Finders, text: *const u8, len: usize) -> usize {
    finders.0.find(from_raw_parts(text, len)).unwrap_or(usize::MAX)
}

#[no_mangle]
pub unsafe extern "C" fn rust_finder_rindex(finders: &Finders, text: *const u8, len: usize) -> usize {
    finders.1.rfind(from_raw_parts(text, len)).unwrap_or(usize::MAX)
}

#[no_mangle]
pub unsafe extern "C" fn rust_finder_count(finders: &Finders, text: *const u8, len: usize) -> usize {
    finders.0.find_iter(from_raw_parts(text, len)).count()
}
