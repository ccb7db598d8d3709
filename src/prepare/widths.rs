//! Solving from one source on a prepared graph: a streaming pass gives most vertices their widths,
//! and only those near the source are searched.

use std::hint::select_unpredictable;

use super::forest::Forest;
use super::hub::{Links, Reach};
use crate::error::Stop;
use crate::graph::View;
use crate::key::NONE;
use crate::options::Options;
use crate::platform::memory::TryVec;
use crate::solve::{Answer, Bound, Draft, Engines};
use crate::tree::{NO_EDGE, NO_VERTEX, Tree};
use crate::watch::{Watch, pieces};

/// Starts from the paths that lead to a hub and on from it, and searches for those that beat them.
pub(super) fn through_hub(
    [first, second]: [&Reach; 2],
    view: View<'_>,
    source: u32,
    options: &Options<'_>,
    engines: &mut Engines,
    watch: &mut Watch<'_>,
) -> Result<(), Stop> {
    if options.paths {
        let tree = &mut engines.answer_mut().draft().tree;
        let is_reached = |vertex: usize| view.admits(second.keys[vertex]);
        copy_links(&second.links, is_reached, tree, watch)?;
        // The path to the hub is at least as wide as any bound, so it may replace those links.
        reverse_path(&first.links, source, |_| true, tree, watch)?;
    }
    let bound = Bound {
        cap: first.keys[source as usize],
        keys: &second.keys,
    };
    engines.solve_above(view, source, &bound, options, watch)
}

/// The whole answer from a forest. Among three vertices the two least widths are equal, so the way
/// through the first in line gives every width, except for the source's neighbours in the line.
pub(super) fn from_forest(
    forest: &Forest,
    view: View<'_>,
    source: u32,
    options: &Options<'_>,
    answer: &mut Answer,
    watch: &mut Watch<'_>,
) -> Result<(), Stop> {
    let Draft { widths, tree, .. } = answer.draft();
    let (codec, top) = (view.codec, view.top());
    let cap = Some(forest.from_first[source as usize])
        .filter(|&cap| view.admits(cap))
        .unwrap_or(NONE);
    let bound = Bound {
        cap,
        keys: &forest.from_first,
    };
    bound.fill(view, widths, options, watch, move |key| codec.capacity(key))?;

    widths[source as usize] = codec.capacity(top);
    let (place, gaps) = (forest.places[source as usize] as usize, forest.gaps.keys());
    let mut raise = |outward: &mut dyn Iterator<Item = (&u64, &u32)>| {
        let mut width = top;
        for (&gap, &vertex) in outward {
            width = width.min(gap);
            if width <= cap || !view.admits(width) {
                break;
            }
            widths[vertex as usize] = codec.capacity(width);
            watch.advance(1)?;
        }
        Ok(())
    };
    raise(&mut gaps[place + 1..].iter().zip(&forest.line[place + 1..]))?;
    raise(&mut gaps[1..=place].iter().zip(&forest.line[..place]).rev())?;

    if options.paths {
        let unreachable: u64 = codec.capacity(NONE);
        let is_reached = |vertex: usize| widths[vertex] != unreachable;
        copy_links(&forest.links, is_reached, tree, watch)?;
        reverse_path(&forest.links, source, is_reached, tree, watch)?;
    }
    Ok(())
}

/// Replaces `tree` with the links of the vertices that are reached.
fn copy_links(
    links: &Links,
    is_reached: impl Fn(usize) -> bool,
    tree: &mut Tree,
    watch: &mut Watch<'_>,
) -> Result<(), Stop> {
    let vertex_count = links.parents.len();
    tree.parents.try_resize(vertex_count, NO_VERTEX)?;
    tree.edges.try_resize(vertex_count, NO_EDGE)?;
    for piece in pieces(0..vertex_count) {
        watch.advance(piece.len())?;
        for vertex in piece {
            let (parent, edge) = (links.parents[vertex], u64::from(links.edges[vertex]));
            let has_parent = is_reached(vertex) & (parent != NO_VERTEX);
            (tree.parents[vertex], tree.edges[vertex]) =
                select_unpredictable(has_parent, (parent, edge), (NO_VERTEX, NO_EDGE));
        }
    }
    Ok(())
}

/// Makes `source` a root of `tree`, with its ancestors in `links` hanging from it in a row.
fn reverse_path(
    links: &Links,
    source: u32,
    is_reached: impl Fn(usize) -> bool,
    tree: &mut Tree,
    watch: &mut Watch<'_>,
) -> Result<(), Stop> {
    tree.link(source, NO_VERTEX, NO_EDGE);
    let mut vertex = source;
    loop {
        watch.advance(1)?;
        let next = links.parents[vertex as usize];
        if next == NO_VERTEX || !is_reached(next as usize) {
            return Ok(());
        }
        tree.link(next, vertex, links.edges[vertex as usize].into());
        vertex = next;
    }
}
