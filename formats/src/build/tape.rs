//! A few attributes of every edge, packed tightly, so that a document need not be parsed again.

use anyhow::Result;

use super::attributes::Attributes;
use super::direction::Direction;

/// Pieces are freed as they are played, while the edges that they become take their place.
const PIECE_BYTES: usize = 1 << 20;
const DIRECTIONS: [Option<Direction>; 3] =
    [None, Some(Direction::Directed), Some(Direction::Undirected)];

pub struct Tape {
    names: Vec<String>,
    pieces: Vec<Piece>,
    last_at: usize,
    /// How many more bytes of values it may take.
    room: usize,
}

#[derive(Default)]
struct Piece {
    values: String,
    /// For each edge: the step to its offset, its direction, and for each name 0 if it lacks that,
    /// or else one more than the value's length. Each takes seven bits a byte.
    numbers: Vec<u8>,
}

impl Tape {
    /// A tape for the attributes called `names`, whose values may take `room` bytes in all.
    pub fn new(names: Vec<String>, room: usize) -> Self {
        Self {
            names,
            pieces: Vec::new(),
            last_at: 0,
            room,
        }
    }

    pub fn holds(&self, name: &str) -> bool {
        self.names.iter().any(|other| other == name)
    }

    /// Adds an edge. `None` means that the tape cannot stand for the text, and is spoilt.
    #[inline]
    pub fn record(
        &mut self,
        at: usize,
        attributes: &Attributes,
        own: Option<Direction>,
    ) -> Option<()> {
        let is_full = |piece: &Piece| piece.values.len() + piece.numbers.len() >= PIECE_BYTES;
        if self.pieces.last().is_none_or(is_full) {
            self.pieces.iter_mut().rev().take(1).for_each(Piece::shrink);
            self.pieces.push(Piece::default());
        }
        let piece = self.pieces.last_mut()?;
        piece.push(at.wrapping_sub(std::mem::replace(&mut self.last_at, at)));
        piece.push(DIRECTIONS.iter().position(|&other| other == own)?);
        for name in &self.names {
            let mut values = attributes.iter().filter(|(other, _)| other == name);
            let (value, None) = (values.next().map(|(_, value)| value), values.next()) else {
                return None;
            };
            self.room = self.room.checked_sub(value.map_or(0, str::len))?;
            piece.push(value.map_or(0, |value| value.len() + 1));
            piece.values.extend(value);
        }
        Some(())
    }

    /// Calls `each` with every edge, as it was recorded.
    pub fn play(
        self,
        mut each: impl FnMut(usize, &Attributes, Option<Direction>) -> Result<()>,
    ) -> Result<()> {
        let (mut at, mut attributes) = (0_usize, Attributes::default());
        for piece in self.pieces {
            let (mut numbers, mut values) = (&piece.numbers[..], &piece.values[..]);
            while !numbers.is_empty() {
                at = at.wrapping_add(take(&mut numbers));
                let own = DIRECTIONS[take(&mut numbers)];
                attributes.clear();
                for name in &self.names {
                    if let Some(length) = take(&mut numbers).checked_sub(1) {
                        attributes.push(name, &values[..length]);
                        values = &values[length..];
                    }
                }
                each(at, &attributes, own)?;
            }
        }
        Ok(())
    }
}

impl Piece {
    #[inline]
    fn push(&mut self, mut number: usize) {
        while number >= 128 {
            self.numbers.push(number as u8 | 128);
            number >>= 7;
        }
        self.numbers.push(number as u8);
    }

    fn shrink(&mut self) {
        self.values.shrink_to_fit();
        self.numbers.shrink_to_fit();
    }
}

#[inline]
fn take(numbers: &mut &[u8]) -> usize {
    let length = 1 + numbers.iter().take_while(|&&byte| byte >= 128).count();
    let (bytes, rest) = numbers.split_at(length);
    *numbers = rest;
    bytes
        .iter()
        .rfold(0, |number, &byte| number << 7 | usize::from(byte & 127))
}
