//! Takes a file's bytes into memory, through gzip if need be, within the limits on size.

use std::cell::Cell;
use std::io::{self, Read};

use anyhow::{Result, bail};
use encoding_rs::UTF_8;

use super::encoding;
use super::gzip::Gzip;
use crate::memory;
use crate::settings::Observer;
use crate::text::lines;
use crate::text::lines::MAX_LINE_BYTES;

const MAX_BYTES: u64 = 16 << 30;
/// Past this size, gzip data may expand at most `MAX_EXPANSION` times. Networks reach about 30.
const FREE_EXPANSION_BYTES: u64 = 128 << 20;
const MAX_EXPANSION: u64 = 100;
/// Less than the longest line, so that a line inside one chunk is never too long.
const CHUNK_BYTES: usize = MAX_LINE_BYTES / 4;
const GZIP_MAGIC: &[u8] = b"\x1f\x8b";

/// Containers that are not read: where their mark stands, the mark, and what to tell the user.
const CONTAINERS: [(usize, &[u8], &str); 8] = [
    (
        0,
        b"PK\x03\x04",
        "a zip archive or a workbook; unpack it, or save it as CSV",
    ),
    (0, b"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"),
    (4, b"1AY&SY", "bzip2 data; pipe it through bzcat"),
    (0, b"\xfd7zXZ\0", "xz data; pipe it through xzcat"),
    (0, b"\x28\xb5\x2f\xfd", "zstd data; pipe it through zstdcat"),
    (0, GZIP_MAGIC, "gzipped twice; pipe it through zcat"),
    (257, b"ustar\0", "a tar archive; unpack it"),
    (257, b"ustar  \0", "a tar archive; unpack it"),
];

/// The content of `source`, and whether it was gzipped. `has_short_lines` tells from the start of
/// a text whether its format limits the length of a line.
pub fn load(
    mut source: impl Read,
    has_short_lines: &dyn Fn(&str) -> bool,
    observer: &dyn Observer,
) -> Result<(Vec<u8>, bool)> {
    let mut start = Vec::new();
    source.by_ref().take(2).read_to_end(&mut start)?;
    let gzipped = start == GZIP_MAGIC;
    let count = Cell::new(0);
    let source = Counted {
        source: start.chain(source),
        count: &count,
        observer,
    };
    let mut bytes = if gzipped {
        gather(Gzip::new(source), &count, has_short_lines).map_err(|error| {
            if error.is::<io::Error>() {
                error.context("the gzip data is damaged or cut short")
            } else {
                error
            }
        })
    } else {
        gather(source, &count, has_short_lines)
    }?;
    bytes.shrink_to_fit();
    Ok((bytes, gzipped))
}

/// Reads `source` to its end, checking the limits after each chunk.
fn gather(
    mut source: impl Read,
    stored: &Cell<u64>,
    has_short_lines: &dyn Fn(&str) -> bool,
) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut line_start = 0;
    let mut lines_are_limited = true;
    loop {
        let start = bytes.len();
        memory::reserve(&mut bytes, CHUNK_BYTES)?;
        if source
            .by_ref()
            .take(CHUNK_BYTES as u64)
            .read_to_end(&mut bytes)?
            == 0
        {
            return Ok(bytes);
        }
        if start == 0 {
            refuse_containers(&bytes)?;
        }
        let size = bytes.len() as u64;
        if size > MAX_BYTES {
            bail!(
                "the file is larger than the limit of {} GiB",
                MAX_BYTES >> 30
            );
        }
        if size > FREE_EXPANSION_BYTES.max(stored.get() * MAX_EXPANSION) {
            bail!(
                "the gzip data expands more than the limit of {MAX_EXPANSION} times; \
                 if you trust it, pipe it through zcat"
            );
        }
        let chunk = &bytes[start..];
        let line_end = start + memchr::memchr2(b'\n', b'\r', chunk).unwrap_or(chunk.len());
        if lines_are_limited && line_end - line_start > MAX_LINE_BYTES {
            if has_short_lines(&encoding::marked(&bytes).unwrap_or(UTF_8).decode(&bytes).0) {
                let line = lines::number(&bytes, line_start);
                bail!(
                    "line {line} is longer than the limit of {} MiB",
                    MAX_LINE_BYTES >> 20
                );
            }
            lines_are_limited = false;
        }
        if let Some(last) = memchr::memrchr2(b'\n', b'\r', chunk) {
            line_start = start + last + 1;
        }
    }
}

fn refuse_containers(bytes: &[u8]) -> Result<()> {
    for (at, mark, what) in CONTAINERS {
        if bytes.get(at..at + mark.len()) == Some(mark) {
            bail!("the file is {what}");
        }
    }
    Ok(())
}

/// A reader that tells how many bytes have passed while a decoder owns it.
struct Counted<'a, R> {
    source: R,
    count: &'a Cell<u64>,
    observer: &'a dyn Observer,
}

impl<R: Read> Read for Counted<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.count.update(|total| total + count as u64);
        self.observer.loaded(self.count.get());
        Ok(count)
    }
}
