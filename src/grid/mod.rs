//! Grids: widths over the caller's own arrays, with no stored edges.
//!
//! Think of the cells as land and of widths as the levels at which water stands. A cell's level is the
//! higher of its own height and the level of any lower neighbour. So each cell can run down to a pit, and
//! only the pits' levels need be found: by Kruskal's algorithm, on the saddles between their basins.
//!
//! That is done a tile at a time, in the cache, and mostly by vector instructions. A tile leaves a 16-bit
//! label for each cell, and a small forest among the basins that reach its neighbours. Those forests are
//! joined by the same algorithm, and a last pass raises each cell to its basin's level. Every part is
//! linear but for two logarithms: in following chains within a tile, and in the union-find.

mod basins;
mod cell;
mod fill;
mod forest;
mod mosaic;
mod public;
mod raster;
mod route;
mod shape;
mod shares;
mod slopes;
mod sort;
mod summary;
mod survey;
#[cfg(test)]
mod tests;
mod tile;
mod tiling;

pub use cell::Cell;
pub(crate) use cell::CellType;
pub(crate) use fill::Starts;
pub(crate) use mosaic::join_tiles;
pub use public::{Grid, GridRoute};
pub(crate) use raster::{Form, Raster};
pub(crate) use shape::{Plane, Shape, Strides};
