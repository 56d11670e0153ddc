//! Tests of the views.

mod grammar_views;
