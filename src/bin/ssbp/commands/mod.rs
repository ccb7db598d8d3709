//! The four commands.

pub mod info;
pub mod matrix;
pub mod route;
pub mod widths;

use std::io::Write;
use std::ops::ControlFlow;

use anyhow::Result;
use ssbp::Options;

use crate::arguments::Shared;
use crate::console::Console;
use crate::model::Model;
use ssbp_formats::{Network, Vertices};

pub enum Outcome {
    Answer,
    NoRoute,
}

/// What every command works with.
pub struct Job<'a> {
    pub shared: &'a Shared,
    pub console: &'a Console,
    pub out: &'a mut dyn Write,
}

impl Job<'_> {
    fn options<'o>(&self) -> Options<'o> {
        Options::new()
            .algorithm(self.shared.algorithm.into())
            .threads(self.shared.threads)
    }

    /// Runs `work` with options that move the progress bar.
    fn watched<T>(&self, stage: &'static str, work: impl FnOnce(Options) -> T) -> T {
        let console = self.console;
        let report = |share| {
            console.advance(share);
            ControlFlow::Continue(())
        };
        console.start(stage);
        let result = work(self.options().progress(&report));
        console.clear();
        result
    }

    fn model(&self, network: Network) -> Result<Model> {
        self.watched("building", |options| {
            Model::new(network, self.shared.minimax, &options)
        })
    }
}

fn find_all(vertices: &Vertices, names: &[String]) -> Result<Vec<u32>> {
    names.iter().map(|name| vertices.find(name)).collect()
}
