//! Notes, progress and the line numbers of faults, for one text.

use std::cell::Cell;
use std::fmt::Display;

use anyhow::{Error, Result, anyhow};

use crate::settings::Observer;
use crate::text::lines::{self, Fault};

const BYTES_BETWEEN_REPORTS: usize = 1 << 20;
/// How many faults a survey shows. It counts the rest.
const SHOWN_FAULTS: usize = 5;

pub struct Report<'a> {
    text: &'a str,
    observer: &'a dyn Observer,
    is_survey: bool,
    faults: Cell<usize>,
    /// The shares of the work that are done before and after the present pass over the text.
    pass: Cell<Option<(f64, f64)>>,
    next_progress: Cell<usize>,
}

impl<'a> Report<'a> {
    pub fn new(text: &'a str, observer: &'a dyn Observer, is_survey: bool) -> Self {
        Self {
            text,
            observer,
            is_survey,
            faults: Cell::new(0),
            pass: Cell::new(None),
            next_progress: Cell::new(0),
        }
    }

    pub fn note(&self, message: impl Display) {
        self.observer.note(&message.to_string());
    }

    /// A note about the line that holds byte `at`.
    pub fn note_at(&self, at: usize, message: impl Display) {
        self.note(format_args!("line {}: {message}", self.line(at)));
    }

    /// The number of the line that holds byte `at`. It takes a pass over the text to there.
    pub fn line(&self, at: usize) -> usize {
        lines::number(self.text.as_bytes(), at)
    }

    /// `error` with its line, if it has one.
    pub fn locate(&self, error: Error) -> Error {
        match error.downcast_ref::<Fault>() {
            Some(fault) => anyhow!("line {}: {error:#}", self.line(fault.at)),
            None => error,
        }
    }

    /// Passes on a fault in the file's values, unless this is a survey. Then it gives `None`.
    #[inline]
    pub fn tolerate<T>(&self, result: Result<T>) -> Result<Option<T>> {
        match result {
            Err(error) if self.is_survey => {
                self.faults.update(|faults| faults + 1);
                if self.faults.get() <= SHOWN_FAULTS {
                    self.note(self.locate(error));
                }
                Ok(None)
            }
            _ => result.map(Some),
        }
    }

    /// As `tolerate`, for a fault that is certain.
    pub fn object(&self, error: Error) -> Result<()> {
        self.tolerate::<()>(Err(error)).map(drop)
    }

    pub fn note_hidden_faults(&self) {
        if self.faults.get() > SHOWN_FAULTS {
            self.note(format_args!(
                "the file has {} faults in all",
                self.faults.get()
            ));
        }
    }

    /// Starts a pass over the text, the first of `left` that take about as long as each other.
    pub fn begin_pass(&self, left: u8) {
        let done = self.pass.get().map_or(0.0, |(_, after)| after);
        let after = done + (1.0 - done) / f64::from(left);
        self.pass.set(Some((done, after)));
        self.next_progress.set(0);
    }

    /// Tells now and then that the pass has come to offset `at`.
    #[inline]
    pub fn progress(&self, at: usize) {
        if at >= self.next_progress.get() {
            self.next_progress.set(at + BYTES_BETWEEN_REPORTS);
            let (before, after) = self.pass.get().unwrap_or((0.0, 1.0));
            let share = at as f64 / self.text.len() as f64;
            self.observer.parsed(before + (after - before) * share);
        }
    }
}
