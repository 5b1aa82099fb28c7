//! The regex crate behind the C functions of peers.h.
use regex::bytes::{Regex, RegexBuilder};
use std::ffi::CStr;
use std::os::raw::c_char;
use std::slice::from_raw_parts;

#[no_mangle]
pub unsafe extern "C" fn rust_regex_new(source: *const c_char, is_unicode: bool) -> Option<Box<Regex>> {
    let source = CStr::from_ptr(source).to_str().ok()?;
    RegexBuilder::new(source).unicode(is_unicode).dot_matches_new_line(true).build().ok().map(Box::new)
}

#[no_mangle]
pub extern "C" fn rust_regex_free(_regex: Option<Box<Regex>>) {}

#[no_mangle]
pub unsafe extern "C" fn rust_regex_sum_of_ends(regex: &Regex, text: *const u8, len: usize) -> usize {
    regex.find_iter(from_raw_parts(text, len)).map(|found| found.end()).sum()
}
