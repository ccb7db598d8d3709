//! `seam`, against a breadth-first search under each limit in turn.

use std::collections::VecDeque;
use std::fs;

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::{Example, sample};

/// The rows of a plain PGM or PPM file.
fn parse(image: &str, magic: &str, channels: usize) -> Vec<Vec<u32>> {
    let mut words = image
        .lines()
        .filter(|line| !line.starts_with('#'))
        .flat_map(str::split_whitespace);
    assert_eq!(words.next(), Some(magic));
    let numbers: Vec<u32> = words.map(|word| word.parse().unwrap()).collect();
    let (columns, rows) = (numbers[0] as usize, numbers[1] as usize);
    assert_eq!(
        (numbers[2], numbers.len()),
        (255, 3 + channels * columns * rows)
    );
    numbers[3..]
        .chunks(channels * columns)
        .map(<[u32]>::to_vec)
        .collect()
}

/// For each pixel, the fewest pixels on a way to it from a start, through open ones alone.
fn lengths(
    (rows, columns): (usize, usize),
    is_start: impl Fn(usize, usize) -> bool,
    is_open: impl Fn(usize, usize) -> bool,
    has_diagonals: bool,
) -> Vec<Vec<Option<usize>>> {
    let mut found = vec![vec![None; columns]; rows];
    let pixels = (0..rows).flat_map(|row| (0..columns).map(move |column| (row, column, 1)));
    let mut queue: VecDeque<_> = pixels.filter(|at| is_start(at.0, at.1)).collect();
    while let Some((row, column, length)) = queue.pop_front() {
        if found[row][column].is_some() || !is_open(row, column) {
            continue;
        }
        found[row][column] = Some(length);
        for next_row in row.saturating_sub(1)..rows.min(row + 2) {
            for next_column in column.saturating_sub(1)..columns.min(column + 2) {
                if has_diagonals || next_row == row || next_column == column {
                    queue.push_back((next_row, next_column, length + 1));
                }
            }
        }
    }
    found
}

/// The fewest open pixels that join the top row to the bottom.
fn shortest(shape: (usize, usize), is_open: impl Fn(usize, usize) -> bool) -> Option<usize> {
    let bottom = lengths(shape, |row, _| row == 0, is_open, false).pop()?;
    bottom.into_iter().flatten().min()
}

/// Reads the seam back from the picture, checks every pixel beside it, and returns its length.
fn check(example: &Example, left: &str, right: &str, overlap: usize) -> usize {
    fs::write(example.0.file("right"), right).unwrap();
    let mosaic = example.run(&format!("input right {overlap}"), left);
    let mosaic = parse(&mosaic, "P3", 3);
    let (left, right) = (parse(left, "P2", 1), parse(right, "P2", 1));
    let (rows, shift) = (left.len(), left[0].len() - overlap);
    let columns = shift + right[0].len();
    assert_eq!((mosaic.len(), mosaic[0].len()), (rows, 3 * columns));

    let pixel = |row: usize, column: usize| &mosaic[row][3 * column..][..3];
    let is_red = |row, column| pixel(row, column) == [255, 0, 0];
    let difference = |row: usize, at: usize| left[row][shift + at].abs_diff(right[row][at]);
    let within = |limit| shortest((rows, overlap), |row, at| difference(row, at) <= limit);
    let (worst, length) = (0..256)
        .find_map(|limit| Some((limit, within(limit)?)))
        .unwrap();
    let is_good = |row, at| is_red(row, shift + at) && difference(row, at) <= worst;
    assert_eq!(shortest((rows, overlap), is_good), Some(length));

    // The left image shows wherever a flood from the left edge gets to.
    let is_grey = |row, column| !is_red(row, column);
    let flood = lengths((rows, columns), |_, column| column == 0, is_grey, true);
    let mut reds = 0;
    for (row, column) in (0..rows * columns).map(|at| (at / columns, at % columns)) {
        if is_red(row, column) {
            reds += 1;
        } else if flood[row][column].is_some() {
            assert_eq!(pixel(row, column), [left[row][column]; 3]);
        } else {
            assert_eq!(pixel(row, column), [right[row][column - shift]; 3]);
        }
    }
    assert_eq!(reds, length);
    length
}

#[test]
fn a_seam_that_turns_upward() {
    let left = "P2 7 5 255
        9 0 9 9 9 9 9
        9 0 9 0 0 0 9
        9 0 9 0 9 0 9
        9 0 0 0 9 0 9
        9 9 9 9 9 0 9";
    let right = format!("P2 7 5 255{}", " 0".repeat(35));
    assert_eq!(check(&Example::new("seam"), left, &right, 7), 13);
}

#[test]
fn the_sample_shots() {
    check(
        &Example::new("seam"),
        &sample("left.pgm"),
        &sample("right.pgm"),
        12,
    );
}

#[test]
fn random_images() {
    let (example, mut random) = (Example::new("seam"), Xoshiro256PlusPlus::seed_from_u64(0));
    for (rows, overlap) in [(1, 1), (1, 6), (7, 1), (12, 5), (30, 9)] {
        let [left, right] = [9, 13].map(|columns| {
            let pixels = (0..rows * columns).map(|_| format!(" {}", random.random::<u8>()));
            format!("P2 {columns} {rows} 255{}", pixels.collect::<String>())
        });
        check(&example, &left, &right, overlap);
    }
}

#[test]
fn bad_input_names_its_line_and_cause() {
    let example = Example::new("seam");
    fs::write(example.0.file("tall"), "P2 1 2 9 0 0").unwrap();
    for (arguments, image, message) in [
        (
            "input input 1",
            "P5 1 1 255 x",
            "input:1: a plain PGM file starts with P2",
        ),
        (
            "input input 1",
            "P2 2 1 9\n3 10",
            "input:2: the pixel is \"10\"",
        ),
        (
            "input input 1",
            "P2 2 1 9\n3",
            "input:2: the file ends too soon",
        ),
        ("input input 3", "P2 2 1 9\n3 4", "the overlap is \"3\""),
        (
            "input tall 1",
            "P2 2 1 9\n3 4",
            "the images must have the same row count",
        ),
    ] {
        example.refuses(arguments, image, message);
    }
}
