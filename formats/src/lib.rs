//! Reads network files for the `ssbp` command, whose manual says what each format may hold.
//!
//! A message that offers a remedy names a field of [`Settings`] as the command spells it, such as
//! `--capacity`. It quotes the file as it is, so the caller must make it safe to show.
//!
//! This interface follows the command's needs, and may change in any release.

mod build;
mod format;
mod input;
mod memory;
mod network;
mod readers;
mod report;
mod settings;
mod text;

use std::io::Read;

use anyhow::{Result, bail};

use build::builder::Builder;
pub use format::Format;
pub use network::{Edges, Network, Plan, Scale, Vertices};
use report::Report;
pub use settings::{Encoding, Header, Missing, Observer, Settings};
use text::lines;
pub use text::names::{counted, quoted};
pub use text::number::{Decimal, Number};

/// Reads all of `source`, which may be gzipped.
pub fn read(source: impl Read, settings: &Settings, observer: &dyn Observer) -> Result<Network> {
    let format_of = |text: &str| match settings.format {
        Some(format) => Ok(format),
        None => readers::detect(text, settings),
    };
    let has_short_lines = |start: &str| format_of(start).map_or(true, Format::is_read_by_lines);
    let (bytes, gzipped) = input::bytes::load(source, &has_short_lines, observer)?;
    let chosen = settings.encoding.map(|encoding| encoding.0);
    let (mut text, encoding) = input::encoding::decode(bytes, chosen, observer)?;
    lines::remove_fence(&mut text);
    if lines::trim(&text).is_empty() {
        bail!("the file is empty");
    }
    let format = format_of(&text)?;
    let is_table = matches!(format, Format::EdgeList | Format::Matrix);
    if !is_table && (settings.delimiter.is_some() || settings.header.is_some()) {
        bail!("--delimiter and --header are for edge lists, and this is {format}");
    }
    if format != Format::Json && settings.list.is_some() {
        bail!("--list is for JSON, and this is {format}");
    }
    let report = Report::new(&text, observer, settings.survey);
    let mut builder = Builder::new(&text, settings, &report);
    readers::read(format, &mut builder)
        .and_then(|()| builder.finish(format, encoding.name(), gzipped))
        .map_err(|error| report.locate(error))
}
