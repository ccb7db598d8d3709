//! Exact JSON, written as it is made. Ids are always strings, and so is an infinity.

use std::io::{self, Write};

use super::Cell;
use crate::escape::is_unsafe;

/// One object, with a member a line.
pub struct Json<'a> {
    out: &'a mut dyn Write,
    has_members: bool,
    has_items: bool,
}

impl<'a> Json<'a> {
    pub fn new(out: &'a mut dyn Write) -> Self {
        Self {
            out,
            has_members: false,
            has_items: false,
        }
    }

    pub fn value(&mut self, name: &str, cell: &Cell) -> io::Result<()> {
        self.name(name)?;
        value(self.out, cell)
    }

    pub fn values<'c>(
        &mut self,
        name: &str,
        cells: impl IntoIterator<Item = Cell<'c>>,
    ) -> io::Result<()> {
        self.name(name)?;
        values(self.out, cells)
    }

    /// Opens a member that is a list with an item a line.
    pub fn open_list(&mut self, name: &str) -> io::Result<()> {
        self.name(name)?;
        self.has_items = false;
        self.out.write_all(b"[")
    }

    /// Adds an object to the open list.
    pub fn object(&mut self, names: &[&str], cells: &[Cell]) -> io::Result<()> {
        self.item()?;
        for (index, (name, cell)) in names.iter().zip(cells).enumerate() {
            write!(
                self.out,
                "{}\"{name}\": ",
                if index == 0 { "{" } else { ", " }
            )?;
            value(self.out, cell)?;
        }
        self.out.write_all(b"}")
    }

    /// Adds a list to the open list.
    pub fn row<'c>(&mut self, cells: impl IntoIterator<Item = Cell<'c>>) -> io::Result<()> {
        self.item()?;
        values(self.out, cells)
    }

    pub fn close_list(&mut self) -> io::Result<()> {
        self.out
            .write_all(if self.has_items { b"\n  ]" } else { b"]" })
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    pub fn finish(self) -> io::Result<()> {
        self.out.write_all(b"\n}\n")
    }

    fn name(&mut self, name: &str) -> io::Result<()> {
        let before = if self.has_members { "," } else { "{" };
        self.has_members = true;
        write!(self.out, "{before}\n  \"{name}\": ")
    }

    fn item(&mut self) -> io::Result<()> {
        let before = if self.has_items { "," } else { "" };
        self.has_items = true;
        write!(self.out, "{before}\n    ")
    }
}

fn values<'c>(out: &mut dyn Write, cells: impl IntoIterator<Item = Cell<'c>>) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, cell) in cells.into_iter().enumerate() {
        if index > 0 {
            out.write_all(b", ")?;
        }
        value(out, &cell)?;
    }
    out.write_all(b"]")
}

fn value(out: &mut dyn Write, cell: &Cell) -> io::Result<()> {
    match cell {
        Cell::Empty => out.write_all(b"null"),
        Cell::Text(text) => string(out, text),
        Cell::Number(number) if number.approximate().is_infinite() => write!(out, "\"{number}\""),
        Cell::Number(number) => write!(out, "{number}"),
        Cell::Count(count) => write!(out, "{count}"),
        Cell::Flag(flag) => write!(out, "{flag}"),
    }
}

/// JSON allows some characters that a terminal obeys, so these are escaped too.
fn string(out: &mut dyn Write, text: &str) -> io::Result<()> {
    let json = serde_json::to_string(text)?;
    if !json.contains(is_unsafe) {
        return out.write_all(json.as_bytes());
    }
    json.chars().try_for_each(|c| match is_unsafe(c) {
        true => write!(out, "\\u{:04x}", u32::from(c)),
        false => write!(out, "{c}"),
    })
}
