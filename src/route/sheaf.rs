//! Several routes between the same two vertices.

use std::cmp::Reverse;
use std::ops::Range;

use super::merit::Merit;
use crate::error::Stop;
use crate::graph::Link;
use crate::options::Policy;
use crate::platform::array::Array;
use crate::sort;
use crate::watch::{Watch, pieces};

#[derive(Default)]
pub(super) struct Sheaf {
    links: Array<Link>,
    routes: Array<(Range<usize>, Merit)>,
}

impl Sheaf {
    pub(super) fn len(&self) -> usize {
        self.routes.len()
    }

    pub(super) fn links(&self, route: usize) -> &[Link] {
        &self.links[self.routes[route].0.clone()]
    }

    pub(super) fn merit(&self, route: usize) -> Merit {
        self.routes[route].1
    }

    pub(super) fn clear(&mut self) {
        self.links.clear();
        self.routes.clear();
    }

    pub(super) fn push(
        &mut self,
        links: &[Link],
        merit: Merit,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        self.push_after(0..0, links, merit, watch)
    }

    /// Adds the route that follows the first `hops` of an earlier one, and then `rest`.
    pub(super) fn push_branch(
        &mut self,
        (earlier, hops): (usize, usize),
        rest: &[Link],
        merit: Merit,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let first = self.routes[earlier].0.start;
        self.push_after(first..first + hops, rest, merit, watch)
    }

    /// Moves the route that was added last into `links`.
    pub(super) fn pop(
        &mut self,
        links: &mut Array<Link>,
        watch: &mut Watch<'_>,
    ) -> Result<Option<Merit>, Stop> {
        let Some((place, merit)) = self.routes.pop() else {
            return Ok(None);
        };
        links.clear();
        watch.extend(links, &self.links[place.clone()])?;
        self.links.truncate(place.start);
        Ok(Some(merit))
    }

    pub(super) fn sort(&mut self, policy: Policy) {
        sort::by_key(&mut self.routes, |(place, merit)| {
            (Reverse(merit.rank(policy)), place.start)
        });
    }

    #[inline(never)]
    fn push_after(
        &mut self,
        root: Range<usize>,
        rest: &[Link],
        merit: Merit,
        watch: &mut Watch<'_>,
    ) -> Result<(), Stop> {
        let first = self.links.len();
        self.links.make_room(root.len() + rest.len())?;
        for piece in pieces(root) {
            watch.pass(piece.len())?;
            self.links.extend_from_within(piece);
        }
        watch.extend(&mut self.links, rest)?;
        self.routes.try_push((first..self.links.len(), merit))
    }
}
