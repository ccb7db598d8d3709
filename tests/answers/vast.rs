//! A grid of more than 2^32 cells.

use ssbp::{Grid, Options};

/// Dykes of one height part the grid into fields, so each field fills as it would alone.
#[test]
#[ignore = "needs 21 GB: cargo test --release --test answers -- --ignored"]
fn ids_past_32_bits() {
    const FIELD: usize = 97;
    const SIDE: usize = 680 * FIELD + 1;
    const DYKE: u8 = 100;
    let options = Options::new().threads(0);
    let terrain = |side: usize| Grid::new(&[side; 2]).unwrap().minimax(true);
    let fields = [1, 2, 3, 4, 5, 6, 7].map(|seed: u64| {
        let cell = |at: usize| match (at / (FIELD + 1)).is_multiple_of(FIELD)
            || (at % (FIELD + 1)).is_multiple_of(FIELD)
        {
            true => DYKE,
            false => {
                ((at as u64 + seed)
                    .pow(2)
                    .wrapping_mul(0x9E37_79B9_7F4A_7C15)
                    >> 56) as u8
            }
        };
        let dry = Vec::from_iter((0..(FIELD + 1).pow(2)).map(cell));
        let mut filled = dry.clone();
        terrain(FIELD + 1).fill(&mut filled, &options).unwrap();
        assert_ne!(dry, filled);
        [dry, filled]
    });
    let row_of = |row: usize, state: usize| {
        let piece = |field: usize| {
            &fields[(row / FIELD + 3 * field) % 7][state][row % FIELD * (FIELD + 1)..][..FIELD]
        };
        Vec::from_iter((0..=SIDE / FIELD).map(piece)).concat()[..SIDE].to_vec()
    };
    let mut cells = Vec::with_capacity(SIDE * SIDE);
    (0..SIDE).for_each(|row| cells.extend(row_of(row, 0)));

    let last = cells.len() as u64 - 1;
    assert!(last - 500 > 1 << 32);
    let route = terrain(SIDE)
        .route(&cells, &[last - 500], &[last], &options)
        .unwrap();
    assert_eq!(route.width(), DYKE.into());
    assert_eq!(route.cells(), Vec::from_iter(last - 500..=last));

    terrain(SIDE)
        .fill_outlets(&mut cells, &[last], &options)
        .unwrap();
    for (row, found) in cells.chunks(SIDE).enumerate() {
        assert!(found == row_of(row, 1), "row {row}");
    }
}
