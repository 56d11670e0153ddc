//! Printing trees.
