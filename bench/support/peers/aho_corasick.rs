//! The aho-corasick crate behind the C functions of peers.h.
use aho_corasick::{AhoCorasick, AhoCorasickBuilder, MatchKind};
use std::slice::from_raw_parts;

#[repr(C)]
pub struct Word(*const u8, usize);

#[no_mangle]
pub unsafe extern "C" fn rust_automaton_new(words: *const Word, count: usize, dfa: bool) -> *mut AhoCorasick {
    let words = from_raw_parts(words, count).iter().map(|word| from_raw_parts(word.0, word.1));
    Box::into_raw(Box::new(AhoCorasickBuilder::new().match_kind(MatchKind::LeftmostLongest).dfa(dfa).build(words)))
}

#[no_mangle]
pub unsafe extern "C" fn rust_automaton_free(automaton: *mut AhoCorasick) {
    drop(Box::from_raw(automaton));
}

#[no_mangle]
pub unsafe extern "C" fn rust_automaton_count(automaton: &AhoCorasick, text: *const u8, len: usize) -> usize {
    automaton.find_iter(from_raw_parts(text, len)).count()
}
