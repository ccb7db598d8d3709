//! The one path from records to a network.

pub mod builder;
pub mod columns;
pub mod elements;
pub mod headings;
pub mod values;
