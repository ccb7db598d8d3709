//! What the caller says about a file, and hears about it.

use std::str::FromStr;

use crate::format::Format;
use crate::text::number::{Decimal, Number};

/// What the user said about the file. `None` leaves a matter to the file's content.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The format.
    pub format: Option<Format>,
    /// The encoding, unless the file starts with a byte-order mark.
    pub encoding: Option<Encoding>,
    /// What separates a table's fields. A space stands for any run of spaces and tabs.
    pub delimiter: Option<u8>,
    /// Where a table names its columns.
    pub header: Option<Header>,
    /// The mark before a fraction.
    pub decimal: Option<Decimal>,
    /// The columns of the tail and the head, each by its name or its number.
    pub ends: Option<[String; 2]>,
    /// The column of capacities.
    pub capacity: Option<String>,
    /// The column of costs. Without it, none are read.
    pub cost: Option<String>,
    /// What to do with an edge that has no capacity.
    pub missing: Option<Missing>,
    /// `true` makes every edge undirected. `false` makes those directed that might be either.
    pub undirected: Option<bool>,
    /// The list of edges in a JSON file, by its name or its path.
    pub list: Option<String>,
    /// Whether a line of a table is a comment only if a space follows its mark.
    pub hash_names: bool,
    /// Whether a capacity that is a list means its greatest item, and not its least.
    pub greatest_of_lists: bool,
    /// Whether a second thread may help to read.
    pub second_thread: bool,
    /// Reads on past a bad value or an unsettled column, with a note in place of the error. The
    /// edges concerned are counted, but left out. A survey reads no costs.
    pub survey: bool,
}

/// Hears what the user should know while a file is read.
pub trait Observer {
    /// Something was assumed or left out.
    fn note(&self, message: &str);
    /// So many `bytes` have come from the source.
    fn loaded(&self, bytes: u64);
    /// The source has ended, and `share` of the parsing, from 0 to 1, is done.
    fn parsed(&self, share: f64);
}

/// What to do with an edge that has no capacity.
#[derive(Clone, Copy, Debug)]
pub enum Missing {
    /// Leave it out.
    Skip,
    /// Give it this one.
    Value(Number),
}

impl FromStr for Missing {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text {
            "skip" => Ok(Self::Skip),
            _ => text
                .parse()
                .map(Self::Value)
                .or(Err("expected skip, or a number such as 1 or 10G")),
        }
    }
}

/// Where a table names its columns.
#[derive(Clone, Copy, Debug)]
pub enum Header {
    /// Nowhere.
    Absent,
    /// In this line, counting from 1.
    Line(usize),
}

impl FromStr for Header {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.parse() {
            Ok(line @ 1..) => Ok(Self::Line(line)),
            _ if text == "none" => Ok(Self::Absent),
            _ => Err("expected a line number, counting from 1, or none"),
        }
    }
}

/// An encoding of the WHATWG Encoding Standard, made from its name.
#[derive(Clone, Copy, Debug)]
pub struct Encoding(pub(crate) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        // Windows numbers for which the standard has no label.
        let label = match text.to_ascii_lowercase().as_str() {
            "cp874" => "windows-874",
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            _ => text,
        };
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes())
            .map(Self)
            .ok_or("expected a name such as utf-8, utf-16le, windows-1252, gbk or shift_jis")
    }
}
