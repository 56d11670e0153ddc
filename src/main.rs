//! The `rightmost` command.

fn main() {}
