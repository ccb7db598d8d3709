//! Bad input is named, and changes nothing.

use crate::{Error, ErrorKind, Grid, Options, Policy};

fn assert_fails<T>(outcome: Result<T, Error>, kind: ErrorKind, message: &str) {
    let error = outcome.err().expect(message);
    assert_eq!((error.kind(), &*error.to_string()), (kind, message));
}

#[test]
fn shapes_and_strides() {
    use ErrorKind::*;
    assert_fails(
        Grid::new(&[4]),
        InvalidArgument,
        "a grid has 2 or 3 dimensions, not 1",
    );
    for shape in [&[usize::MAX / 2 + 2, 2][..], &[0, usize::MAX / 4, 4]] {
        assert_fails(
            Grid::new(shape),
            TooLarge,
            "the grid has too many cells to address",
        );
    }
    let fill = |row, layer| {
        let grid = Grid::new(&[2, 3, 4]).unwrap().strides(row, layer);
        grid.fill(&mut [0u8; 28], &Options::new())
    };
    fill(5, 14).unwrap();
    assert_fails(
        fill(3, 0),
        InvalidArgument,
        "a row stride of 3 is less than the 4 columns",
    );
    assert_fails(
        fill(5, 13),
        InvalidArgument,
        "a layer stride of 13 is less than the 14 items that a layer spans",
    );
    assert_fails(
        fill(5, 0),
        ShortBuffer,
        "the cells: 28 items are given, and the grid spans 29",
    );
    assert_fails(
        fill(usize::MAX / 2, 0),
        TooLarge,
        "the strides are too large to address",
    );
}

#[test]
fn an_empty_grid_has_empty_answers() {
    for shape in [&[0, 5][..], &[5, 0], &[0, 3, 3], &[3, 0, 3]] {
        let (grid, options) = (Grid::new(shape).unwrap(), &Options::new());
        grid.fill::<f32>(&mut [], options).unwrap();
        grid.reconstruct::<u8>(&[], &mut [], options).unwrap();
        let route = grid.route::<i32>(&[], &[], &[], options).unwrap();
        assert_eq!((route.width(), route.cells()), (f64::NEG_INFINITY, &[][..]));
    }
}

#[test]
fn values_and_options() {
    use ErrorKind::*;
    const PIT: [f32; 9] = [5.0, 5.0, 5.0, 5.0, -9999.9, 5.0, 5.0, 5.0, 5.0];
    let (grid, plain, mut cells) = (
        Grid::new(&[3, 3]).unwrap().minimax(true),
        Options::new(),
        PIT,
    );
    let outside = |noun: &str| format!("{noun} 9 is not among the 9 cells");
    assert_fails(
        grid.fill_outlets(&mut cells, &[0, 9], &plain),
        OutOfRange,
        &outside("outlet"),
    );
    assert_fails(
        grid.route(&cells, &[9], &[], &plain),
        OutOfRange,
        &outside("source"),
    );
    assert_fails(
        grid.route(&cells, &[], &[9], &plain),
        OutOfRange,
        &outside("target"),
    );
    assert_fails(
        grid.route(&cells, &[0], &[1], &plain.policy(Policy::WidestOfCheapest)),
        InvalidArgument,
        "a grid has no costs, so it cannot give the widest of the cheapest routes",
    );
    for options in [
        plain.floor(1.0),
        plain.excluded_vertices(&[0]),
        plain.groups(1, 0, 0),
        plain.max_hops(3),
    ] {
        let message =
            "a grid cannot honour a floor, exclusions, groups or limits: mask its cells instead";
        assert_fails(grid.fill(&mut cells, &options), InvalidArgument, message);
    }
    for value in [128.0, -129.0, 0.5, f64::INFINITY] {
        let message = "the no-data value is not a whole number from -128 to 127";
        assert_fails(
            grid.no_data(value).fill(&mut [0i8; 9], &plain),
            InvalidArgument,
            message,
        );
    }
    let message = "the no-data value is too large for a float";
    assert_fails(
        grid.no_data(1e39).fill(&mut cells, &plain),
        InvalidArgument,
        message,
    );
    grid.no_data(-9999.9).fill(&mut cells, &plain).unwrap();
    assert_eq!(cells, PIT);

    let mut initial = [9.0; 9];
    initial[7] = f32::NAN;
    let message = "the initial value of cell 7 is NaN";
    assert_fails(
        grid.reconstruct(&cells, &mut initial, &plain),
        InvalidArgument,
        message,
    );
    assert_eq!(initial[..7], [9.0; 7]);
}
