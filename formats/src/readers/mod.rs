//! The syntax of each format, and how a file's start tells them apart.

mod detect;
mod dimacs;
mod edge_list;
mod gml;
mod graphml;
pub mod json;
mod matrix_market;
mod tntp;

use anyhow::Result;

use crate::build::builder::Builder;
use crate::format::Format;
pub use detect::detect;

/// Hands `builder` the records of its text.
pub fn read(format: Format, builder: &mut Builder) -> Result<()> {
    match format {
        Format::EdgeList => edge_list::read(builder),
        Format::Graphml => graphml::read(builder),
        Format::Gml => gml::read(builder),
        Format::Json => json::read(builder),
        Format::Dimacs => dimacs::read(builder),
        Format::MatrixMarket => matrix_market::read(builder),
        Format::Tntp => tntp::read(builder),
    }
}
