//! The regex crate behind the C functions of peers.h.
use regex::bytes::{Regex, RegexBuilder, RegexSet, RegexSetBuilder};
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

/// For an anchored regex, which is given only the text from `from` on.
#[no_mangle]
pub unsafe extern "C" fn rust_regex_end(regex: &Regex, text: *const u8, len: usize, from: usize) -> usize {
    regex.find(&from_raw_parts(text, len)[from..]).map_or(usize::MAX, |found| from + found.end())
}

/// Enough for the automaton of a large set never to be cleared.
const CACHE_BYTES: usize = 256 << 20;

/// Each byte beyond ASCII is escaped, so that it stands for itself.
unsafe fn read_sources(sources: *const *const c_char, count: usize) -> Vec<String> {
    let spell = |&byte: &u8| if byte < 0x80 { (byte as char).to_string() } else { format!("\\x{:02x}", byte) };
    from_raw_parts(sources, count).iter().map(|&one| CStr::from_ptr(one).to_bytes().iter().map(spell).collect()).collect()
}

#[no_mangle]
pub unsafe extern "C" fn rust_regex_of_alternatives(sources: *const *const c_char, count: usize) -> Box<Regex> {
    let mut builder = RegexBuilder::new(&read_sources(sources, count).join("|"));
    Box::new(builder.unicode(false).dot_matches_new_line(true).dfa_size_limit(CACHE_BYTES).build().unwrap())
}

#[no_mangle]
pub unsafe extern "C" fn rust_regex_set_new(sources: *const *const c_char, count: usize) -> Box<RegexSet> {
    let mut builder = RegexSetBuilder::new(read_sources(sources, count));
    Box::new(builder.unicode(false).dot_matches_new_line(true).dfa_size_limit(CACHE_BYTES).build().unwrap())
}

#[no_mangle]
pub extern "C" fn rust_regex_set_free(_set: Box<RegexSet>) {}

/// The sum of the numbers that match, counted from 1; or only the first of them.
#[no_mangle]
pub unsafe extern "C" fn rust_regex_set_digest(set: &RegexSet, text: *const u8, len: usize, wants_all: bool) -> usize {
    let matches = set.matches(from_raw_parts(text, len));
    if !matches.matched_any() {
        return 0;
    }
    matches.iter().take(if wants_all { usize::MAX } else { 1 }).map(|number| number + 1).sum()
}
