//! Tests of the views and their writers.

mod writers;
