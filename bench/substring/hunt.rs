//! The memchr crate, with the exports of hunt.c.
use memchr::memmem::find_iter;
use std::slice::from_raw_parts;

static mut AREA: [u8; 2 << 20] = [0; 2 << 20];

#[no_mangle]
pub unsafe extern "C" fn text_area() -> *mut u8 {
    AREA.as_mut_ptr()
}

#[no_mangle]
pub unsafe extern "C" fn hunt(text: *const u8, len: usize, needle: *const u8, size: usize) -> usize {
    find_iter(from_raw_parts(text, len), from_raw_parts(needle, size))
        .fold(0, |digest, at| digest.wrapping_add(at + 1))
}

#[no_mangle]
pub unsafe extern "C" fn count(text: *const u8, len: usize, needle: *const u8, size: usize) -> usize {
    find_iter(from_raw_parts(text, len), from_raw_parts(needle, size)).count()
}
