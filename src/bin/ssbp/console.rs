//! Standard error: notes, errors and the progress bar.

use std::io::{self, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use crate::escape::printable;
use ssbp_formats::Observer;

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);
const STEPS: u64 = 1000;

pub struct Console {
    started: Instant,
    stage: Mutex<Stage>,
}

#[derive(Default)]
struct Stage {
    name: &'static str,
    /// Made when it is first due. `indicatif` draws it only on a terminal.
    bar: Option<ProgressBar>,
}

impl Console {
    pub fn new() -> Self {
        Self {
            started: Instant::now(),
            stage: Mutex::default(),
        }
    }

    /// Names the work that `advance` reports on from now.
    pub fn start(&self, name: &'static str) {
        self.clear();
        if let Ok(mut stage) = self.stage.lock() {
            stage.name = name;
        }
    }

    /// Shows that `share` of the work, from 0 to 1, is done.
    pub fn advance(&self, share: f64) {
        if self.started.elapsed() >= PATIENCE
            && let Ok(mut stage) = self.stage.lock()
        {
            let name = stage.name;
            let bar = stage.bar.get_or_insert_with(|| {
                let style = ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%");
                let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
                ProgressBar::new(STEPS).with_style(style).with_message(name)
            });
            bar.set_position((share * STEPS as f64) as u64);
        }
    }

    /// Takes the bar off the screen, before anything else is written there.
    pub fn clear(&self) {
        if let Some(bar) = self
            .stage
            .lock()
            .ok()
            .and_then(|mut stage| stage.bar.take())
        {
            bar.finish_and_clear();
        }
    }

    pub fn error(&self, message: &str) {
        self.say("error", message);
    }

    fn say(&self, kind: &str, message: &str) {
        self.clear();
        // If standard error is closed there is nobody to tell, and the answer still matters.
        let _ = io::stderr().write_all(format!("{kind}: {}\n", printable(message)).as_bytes());
    }
}

impl Observer for Console {
    fn note(&self, message: &str) {
        self.say("note", message);
    }

    fn progress(&self, done: usize, total: usize) {
        self.advance(done as f64 / total as f64);
    }
}
