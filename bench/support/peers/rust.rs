//! The Rust peers, in one library, since each would bring its own copy of Rust's.
#[path = "aho_corasick.rs"]
mod many;
#[path = "memchr.rs"]
mod one;
#[path = "regex.rs"]
mod patterns;
