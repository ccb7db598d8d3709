//! A fast way through rows that are nothing but numbers, one delimiter apart.
//!
//! It stops at the first row that is anything else, and leaves that to `records`. Rows are gathered
//! in batches, so that the cache misses of looking up their vertices overlap.

use std::sync::mpsc;
use std::thread;

use anyhow::Result;

use super::records::SPACE;
use crate::build::builder::{Builder, PlainRow};
use crate::network::Plan;

const BATCH_ROWS: usize = 4096;
/// A run of rows gets a second thread, if one is allowed, once it has lasted this many batches.
const BATCHES_BEFORE_THREAD: usize = 8;
const BATCHES_AHEAD: usize = 16;
const POWERS_OF_TEN: [u64; 9] = [
    1,
    10,
    100,
    1_000,
    10_000,
    100_000,
    1_000_000,
    10_000_000,
    100_000_000,
];

pub struct Plain<'a> {
    text: &'a str,
    delimiters: [u8; 2],
    width: usize,
    ends: [usize; 2],
    capacity: usize,
}

impl<'a> Plain<'a> {
    /// `None` if the plan needs more than two ends and a capacity, or a number could hold the delimiter.
    pub fn new(text: &'a str, delimiter: u8, width: usize, plan: Plan) -> Option<Self> {
        let Plan {
            ends: Some(ends),
            capacity: Some(capacity),
            unit: None,
            cost: None,
            ..
        } = plan
        else {
            return None;
        };
        let delimiters = [
            delimiter,
            if delimiter == SPACE { b'\t' } else { delimiter },
        ];
        (!is_numeric(delimiter)).then_some(Self {
            text,
            delimiters,
            width,
            ends,
            capacity,
        })
    }

    /// Adds the run of plain rows at offset `at`, and returns the offset after it.
    pub fn read(&self, builder: &mut Builder, mut at: usize) -> Result<usize> {
        for count in 0.. {
            if count == BATCHES_BEFORE_THREAD && builder.settings.second_thread {
                self.read_on_two_threads(builder, &mut at)?;
            }
            let (rows, next) = self.batch(at);
            builder.add_plain(&rows)?;
            at = next;
            if rows.len() < BATCH_ROWS {
                break;
            }
        }
        Ok(at)
    }

    /// Scans on a new thread while this one builds. If none can start, `at` stays where it is.
    fn read_on_two_threads(&self, builder: &mut Builder, at: &mut usize) -> Result<()> {
        let (sender, receiver) = mpsc::sync_channel(BATCHES_AHEAD);
        let mut scanned = *at;
        let scan = move || loop {
            let (rows, next) = self.batch(scanned);
            scanned = next;
            if rows.is_empty() || sender.send((rows, next)).is_err() {
                break;
            }
        };
        thread::scope(|scope| {
            // A failure drops the sender, which ends the loop below.
            let _ = thread::Builder::new().spawn_scoped(scope, scan);
            for (rows, next) in receiver {
                builder.add_plain(&rows)?;
                *at = next;
            }
            Ok(())
        })
    }

    /// Some rows from offset `at` on, and the offset after them.
    fn batch(&self, mut at: usize) -> (Vec<PlainRow<'a>>, usize) {
        let mut rows = Vec::new();
        while rows.len() < BATCH_ROWS
            && let Some((row, next)) = self.row(at)
        {
            if rows.is_empty() {
                rows.reserve_exact(BATCH_ROWS);
            }
            rows.push(row);
            at = next;
        }
        (rows, at)
    }

    #[inline]
    fn row(&self, mut at: usize) -> Option<(PlainRow<'a>, usize)> {
        let bytes = self.text.as_bytes();
        let mut row = PlainRow {
            at,
            ends: [0; 2],
            capacity: "",
            whole: None,
        };
        for column in 0..self.width {
            if column > 0 {
                self.delimiters.contains(bytes.get(at)?).then_some(())?;
                at += 1;
            }
            let start = at;
            let (value, length) = leading_digits(bytes, at)?;
            at += length;
            if self.ends.contains(&column) {
                // `007` is a name, not the number 7.
                (length == 1 || (length > 1 && bytes[start] != b'0')).then_some(())?;
                row.ends[usize::from(column == self.ends[1])] = value;
                continue;
            }
            while is_numeric(*bytes.get(at)?) {
                at += 1;
            }
            bytes[start..at]
                .last()
                .filter(|last| last.is_ascii_digit())?;
            if column == self.capacity {
                row.capacity = &self.text[start..at];
                row.whole = (at == start + length).then_some(value);
            }
        }
        match bytes[at..] {
            [b'\r', b'\n', ..] => Some((row, at + 2)),
            [b'\r' | b'\n', ..] => Some((row, at + 1)),
            _ => None,
        }
    }
}

#[inline]
fn is_numeric(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'+' | b'e' | b'E')
}

/// The value and the count of the digits at `at`. `None` past 18 digits, or near the end of `bytes`.
#[inline]
fn leading_digits(bytes: &[u8], at: usize) -> Option<(u64, usize)> {
    let (mut value, mut length) = (0, 0);
    loop {
        let (part, count) = eight_digits(*bytes.get(at + length..)?.first_chunk()?);
        length += count;
        if length > 18 {
            return None;
        }
        value = value * POWERS_OF_TEN[count] + part;
        if count < 8 {
            return Some((value, length));
        }
    }
}

/// The value and the count of the digits that start `bytes`, with no branch on that count.
#[inline]
fn eight_digits(bytes: [u8; 8]) -> (u64, usize) {
    const EACH: u64 = u64::from_le_bytes([1; 8]);
    let digits = u64::from_le_bytes(bytes) ^ (EACH * 0x30);
    // A byte above 9 has its top bit set after adding 0x76, if it had not before.
    let others = (digits | digits.wrapping_add(EACH * 0x76)) & (EACH * 0x80);
    let count = others.trailing_zeros() / 8;
    // With zeros shifted in before them, join neighbours into pairs, fours and the whole.
    let digits = digits.unbounded_shl(64 - 8 * count);
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    ((fours & 0xffff) * 10_000 + (fours >> 32), count as usize)
}
