//! Tests of the views and their writers.

mod grammar_views;
mod pictures;
mod writers;
