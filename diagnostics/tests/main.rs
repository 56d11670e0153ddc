//! Tests of decoding, positions and the four formats.

mod decoding;
mod rendering;
mod words;
