//! From a stream of bytes to text in memory.

pub mod bytes;
pub mod encoding;
mod gzip;
