//! Solving from one source on a prepared graph: a streaming pass gives most vertices their widths,
//! and only those near the source are searched.

use std::hint::select_unpredictable;

use super::forest::Forest;
use super::hub::{Links, Reach};
use crate::error::Stop;
use crate::graph::View;
use crate::options::Options;

use crate::solve::{Answer, Bound, Draft, Engines, Sparse};
use crate::tree::{NO_EDGE, NO_VERTEX, Tree};
use crate::watch::{Watch, pieces};

/// Starts from the paths that lead to a hub and on from it, and searches for those that beat them.
/// Returns the steps of that search.
pub(super) fn through_hub(
    [first, second]: [&Reach; 2],
    view: View<'_>,
    source: u32,
    options: &Options<'_>,
    engines: &mut Engines,
    watch: &mut Watch<'_>,
) -> Result<u64, Stop> {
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
    let before = watch.steps() + view.vertex_count() as u64;
    engines.solve_above(view, source, &bound, options, watch)?;
    Ok(watch.steps() - before)
}

/// The whole answer from a forest. Among three vertices the two least widths are equal, so the way
/// through the `first` in line gives every width, except for the source's neighbours in the line.
pub(super) fn from_forest(
    forest: &Forest,
    first: &Reach,
    view: View<'_>,
    source: u32,
    options: &Options<'_>,
    answer: &mut Answer,
    watch: &mut Watch<'_>,
) -> Result<(), Stop> {
    let (codec, cap) = (view.codec, first.keys[source as usize]);
    if !(view.admits(cap) && first.is_broad(view)) {
        return from_neighbours(forest, &first.links, view, source, options, answer, watch);
    }
    let Draft { widths, tree, .. } = answer.draft();
    let keys = &first.keys;
    Bound { cap, keys }.fill(view, widths, options, watch, move |key| codec.capacity(key))?;
    widths[source as usize] = codec.capacity(view.top());
    if cap < view.top() {
        forest.each_reached(view.at_least(cap + 1), source, watch, |vertex, key| {
            widths[vertex as usize] = codec.capacity(key);
        })?;
    }
    if options.paths {
        let is_reached = |vertex: usize| view.admits(keys[vertex]);
        copy_links(&first.links, is_reached, tree, watch)?;
        reverse_path(&first.links, source, is_reached, tree, watch)?;
    }
    Ok(())
}

/// The same from the source's neighbours in the line alone, at the cost of what it reaches.
fn from_neighbours(
    forest: &Forest,
    links: &Links,
    view: View<'_>,
    source: u32,
    options: &Options<'_>,
    answer: &mut Answer,
    watch: &mut Watch<'_>,
) -> Result<(), Stop> {
    let like = Sparse::new(view.codec, options);
    let Draft {
        widths,
        tree,
        reached,
        ..
    } = answer.blank(view.vertex_count(), like, watch)?;
    reached.reset(view.vertex_count())?;
    let mut visit = |vertex: u32, key| {
        widths[vertex as usize] = view.codec.capacity(key);
        reached.insert(vertex);
        // Only the source's ancestors can have a parent out of reach, and their links are replaced.
        if options.paths {
            let at = vertex as usize;
            tree.link(vertex, links.parents[at], links.edges[at].into());
        }
    };
    visit(source, view.top());
    forest.each_reached(view, source, watch, visit)?;
    if options.paths {
        let is_reached = |vertex: usize| widths[vertex] != like.blank;
        reverse_path(links, source, is_reached, tree, watch)?;
    }
    answer.finish_sparse(like);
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
    watch.resize(&mut tree.parents, vertex_count, NO_VERTEX)?;
    watch.resize(&mut tree.edges, vertex_count, NO_EDGE)?;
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
