//! Tests of the writers, on documents and graphs that only this crate can build.

mod pictures;
mod writers;
