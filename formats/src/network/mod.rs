//! What a file held.

mod contents;
mod plan;
mod scale;
mod vertices;

pub use contents::{Edges, Network};
pub use plan::{Plan, describe};
pub use scale::{Scale, Settled};
pub use vertices::Vertices;
