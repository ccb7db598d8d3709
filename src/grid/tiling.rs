//! Cuts a grid into tiles that fit the cache, and lays a tile out there.
//!
//! Neighbouring tiles share the cells of their common face, so any two cells that touch lie in one tile.

use std::ops::Range;

use super::shape::{COLUMN, LAYER, Point, ROW, Shape, index_in, point_in, points};

/// Vector code takes so many cells of a row at once.
pub(super) const LANES: usize = 32;

/// A tile's labels have 16 bits, so its cells and their padding must be fewer than this.
const MOST_PLACES: usize = 1 << 16;

/// A small grid has smaller tiles, so that they can be shared out, and take less memory than it does.
const FEWEST_TILES: usize = 8;

/// Long rows stream well from memory. Longer ones would leave a tile with more face than it need have.
const FLAT_COLUMNS: usize = 511;
const SOLID_COLUMNS: usize = 63;
const SOLID_ROWS: usize = 31;

/// A row of padding lies on either side of a tile, and must not crowd it out of the cache.
const MOST_COLUMNS: usize = 8191;

#[derive(Clone, Copy)]
pub(super) struct Tiling {
    shape: Shape,
    /// From the start of one tile to the next.
    steps: Point,
    counts: Point,
}

/// Where one tile lies in the grid.
#[derive(Clone, Copy)]
pub(super) struct Window {
    pub(super) start: Point,
    pub(super) lengths: Point,
    /// The part that it answers for: all but the faces that it shares with later tiles.
    pub(super) owned: Point,
}

/// The usual lengths, but an axis that is too short for those leaves its room to the others.
fn tile_lengths(shape: Shape) -> Point {
    let [layers, rows, columns] = shape.lengths;
    let room = (shape.cells() / FEWEST_TILES).clamp(MOST_PLACES / 4, MOST_PLACES) - 1;
    let usual_columns = if shape.is_solid {
        SOLID_COLUMNS
    } else {
        FLAT_COLUMNS
    };
    let lines = room / pitch(columns.min(usual_columns));
    // A line of padding parts each two layers.
    let padding = usize::from(shape.is_solid);
    let layers = layers.min(lines / (rows.min(SOLID_ROWS) + padding));
    let rows = rows.min(lines / layers - padding);
    let pitch = room / (layers * (rows + padding)) / LANES * LANES;
    [layers, rows, MOST_COLUMNS.min(pitch - 1)]
}

impl Tiling {
    /// The shape has cells.
    pub(super) fn new(shape: Shape) -> Self {
        let most = tile_lengths(shape);
        #[cfg(test)]
        let most = super::tests::TILE_LENGTHS.get().unwrap_or(most);
        let steps = most.map(|length| (length - 1).max(1));
        let count = |axis: usize| (shape.lengths[axis] - 1).div_ceil(steps[axis]).max(1);
        Self {
            shape,
            steps,
            counts: [LAYER, ROW, COLUMN].map(count),
        }
    }

    pub(super) fn count(&self) -> usize {
        self.counts.iter().product()
    }

    #[inline(never)]
    pub(super) fn window(&self, tile: usize) -> Window {
        let place = point_in(self.counts, tile);
        let [mut start, mut lengths, mut owned] = [[0; 3]; 3];
        for axis in 0..3 {
            start[axis] = place[axis] * self.steps[axis];
            let rest = self.shape.lengths[axis] - start[axis];
            lengths[axis] = rest.min(self.steps[axis] + 1);
            owned[axis] = lengths[axis] - usize::from(lengths[axis] < rest);
        }
        Window {
            start,
            lengths,
            owned,
        }
    }

    /// The tile that answers for a cell.
    pub(super) fn owner(&self, point: Point) -> usize {
        let place = |axis: usize| (point[axis] / self.steps[axis]).min(self.counts[axis] - 1);
        index_in(self.counts, [LAYER, ROW, COLUMN].map(place))
    }

    /// The tile that shares the far face on this axis. There must be one.
    pub(super) fn next(&self, tile: usize, axis: usize) -> usize {
        tile + self.counts[axis + 1..].iter().product::<usize>()
    }
}

impl Window {
    pub(super) fn owned_cells(&self) -> usize {
        self.owned.iter().product()
    }

    /// Whether this face of the tile is a face of the grid.
    pub(super) fn is_outer(&self, face: Face) -> bool {
        match face.is_far {
            false => self.start[face.axis] == 0,
            true => self.owned[face.axis] == self.lengths[face.axis],
        }
    }
}

/// One of a box's six faces, or a flat one's four sides.
#[derive(Clone, Copy)]
pub(super) struct Face {
    pub(super) axis: usize,
    pub(super) is_far: bool,
}

impl Face {
    pub(super) fn all(axes: Range<usize>) -> impl Iterator<Item = Self> {
        (2 * axes.start..2 * axes.end).map(|index| Self {
            axis: index / 2,
            is_far: index % 2 == 1,
        })
    }

    pub(super) fn index(self) -> usize {
        2 * self.axis + usize::from(self.is_far)
    }

    /// The two axes that run along it.
    pub(super) fn along(self) -> [usize; 2] {
        [[ROW, COLUMN], [LAYER, COLUMN], [LAYER, ROW]][self.axis]
    }

    /// Its cells in a box of these lengths, in the order of their ids.
    pub(super) fn points(self, lengths: Point) -> impl Iterator<Item = Point> {
        let (mut start, mut end) = ([0; 3], lengths);
        match self.is_far {
            false => end[self.axis] = 1,
            true => start[self.axis] = lengths[self.axis] - 1,
        }
        points(start, end)
    }
}

/// A tile's *places* in a worker's arrays. Walls pad it on every side, so each cell has all its
/// neighbours at fixed offsets, and each row is a whole number of vectors.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Frame {
    pub(super) lengths: Point,
    /// A flat tile has no stride between layers.
    pub(super) strides: Point,
    /// The padding before the first cell, and after the last row.
    margin: usize,
    body: usize,
}

fn pitch(columns: usize) -> usize {
    (columns + 1).next_multiple_of(LANES)
}

impl Frame {
    pub(super) fn new(lengths: Point, is_solid: bool) -> Self {
        let [layers, rows, columns] = lengths;
        let pitch = pitch(columns);
        let layer = if is_solid { (rows + 1) * pitch } else { 0 };
        Self {
            lengths,
            strides: [layer, pitch, 1],
            margin: layer + pitch + LANES,
            body: (layers - 1) * layer + rows * pitch,
        }
    }

    pub(super) fn is_solid(&self) -> bool {
        self.strides[LAYER] != 0
    }

    pub(super) fn places(&self) -> usize {
        self.body + 2 * self.margin
    }

    #[inline(always)]
    pub(super) fn place(&self, [layer, row, column]: Point) -> usize {
        self.margin + layer * self.strides[LAYER] + row * self.strides[ROW] + column
    }

    /// The places of the row that starts at `point`.
    pub(super) fn row(&self, point: Point) -> Range<usize> {
        let start = self.place(point);
        start..start + self.lengths[COLUMN]
    }

    /// The first place of each vector that may hold cells.
    #[inline(always)]
    pub(super) fn vectors(&self) -> impl DoubleEndedIterator<Item = usize> + use<> {
        (self.margin / LANES..(self.margin + self.body) / LANES).map(|vector| vector * LANES)
    }
}
