//! Lines, names and numbers, whatever file they stand in.

pub mod lines;
pub mod names;
pub mod number;
pub mod whole;
