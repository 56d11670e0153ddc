//! All that a parser made by rightmost links: tokens, trees, the LR driver and error repair.

pub mod tables;
