//! Preparation: work done once, so that later solves are faster.

mod aid;
mod forest;
mod hub;
mod kruskal;
mod range_min;
mod tournament;
mod widths;

use crate::error::{Error, Stop};
use crate::graph::Graph;
use crate::options::Options;
use crate::watch::Watch;
pub(crate) use aid::Aid;
use forest::Forest;
pub(crate) use hub::Hub;

/// About how many full searches a preparation takes, for the progress callback.
const SEARCHES: u64 = 8;

pub(crate) enum Prepared {
    /// For a directed graph. There may be none.
    Hubs(Vec<Hub>),
    Forest(Forest),
}

impl Graph {
    /// Spends the time of several solves, so that later [`Algorithm::Auto`](crate::Algorithm::Auto)
    /// solves from one source, routes and matrices are faster. Widths stay the same. Adding to the
    /// graph or changing a capacity drops the preparation.
    ///
    /// It uses the options' threads, seed, kernel and progress callback, and does nothing if the
    /// graph is prepared already.
    ///
    /// # Errors
    /// An unbuilt graph; no memory; cancelled.
    pub fn prepare(&mut self, options: &Options<'_>) -> Result<(), Error> {
        self.check_built()?;
        if self.prepared.is_none() {
            let watch = &mut options.watch(SEARCHES * self.forward().size());
            self.prepared = Some(self.preparation(options, watch)?);
        }
        Ok(())
    }

    pub(crate) fn preparation(
        &self,
        options: &Options<'_>,
        watch: &mut Watch<'_>,
    ) -> Result<Prepared, Stop> {
        let codec = self.kind().codec();
        if self.kind().is_undirected() {
            return kruskal::grow(self.forward(), codec.top(), watch).map(Prepared::Forest);
        }
        self.with_backward(options.threads, watch, |backward, watch| {
            tournament::choose([self.forward(), backward], codec, options, watch)
                .map(Prepared::Hubs)
        })
    }
}
