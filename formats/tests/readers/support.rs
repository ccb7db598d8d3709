//! Reads a file as the command's flags would have it read, and checks what comes of that.

use std::cell::RefCell;
use std::io::Write;

use flate2::Compression;
use flate2::write::GzEncoder;
use ssbp_formats::{Decimal, Network, Observer, Settings};

#[derive(Default)]
pub struct Heard {
    pub notes: RefCell<String>,
    pub loaded: RefCell<Vec<u64>>,
    pub parsed: RefCell<Vec<f64>>,
}

impl Observer for Heard {
    fn note(&self, message: &str) {
        *self.notes.borrow_mut() += &format!("{message}\n");
    }

    fn loaded(&self, bytes: u64) {
        self.loaded.borrow_mut().push(bytes);
    }

    fn parsed(&self, share: f64) {
        self.parsed.borrow_mut().push(share);
    }
}

pub struct Run {
    network: Option<Network>,
    /// The notes, and then the error or the columns that were used.
    pub err: String,
    is_quiet: bool,
    /// By vertex, if there was a source.
    widths: Vec<String>,
}

fn settings(flags: &str) -> Settings {
    let mut settings = Settings::default();
    let mut words = flags.split_whitespace();
    while let Some(flag) = words.next() {
        let mut value = || words.next().unwrap();
        match flag {
            "--capacity" => settings.capacity = Some(value().into()),
            "--cost" => settings.cost = Some(value().into()),
            "--list" => settings.list = Some(value().into()),
            "--ends" => settings.ends = value().split_once(',').map(|(a, b)| [a.into(), b.into()]),
            "--format" => settings.format = Some(value().parse().unwrap()),
            "--encoding" => settings.encoding = Some(value().parse().unwrap()),
            "--header" => settings.header = Some(value().parse().unwrap()),
            "--missing" => settings.missing = Some(value().parse().unwrap()),
            "--delimiter" => settings.delimiter = Some(value().as_bytes()[0]),
            "--decimal" if value() == "comma" => settings.decimal = Some(Decimal::Comma),
            "--decimal" => settings.decimal = Some(Decimal::Point),
            "--undirected" | "--directed" => settings.undirected = Some(flag == "--undirected"),
            "--hash-names" => settings.hash_names = true,
            "--minimax" => settings.greatest_of_lists = true,
            "--threads" => settings.second_thread = value() != "1",
            "--survey" => settings.survey = true,
            "--from" => _ = value(),
            "--by-label" => {}
            _ => panic!("no flag {flag}"),
        }
    }
    settings
}

/// Reads `file`.
pub fn edges(file: impl AsRef<[u8]>, flags: &str) -> Run {
    let heard = Heard::default();
    let result = ssbp_formats::read(file.as_ref(), &settings(flags), &heard);
    let notes = heard.notes.take();
    Run {
        is_quiet: notes.is_empty(),
        err: notes
            + &result
                .as_ref()
                .map_or_else(|error| format!("{error:#}"), Network::describe_plan),
        network: result.ok(),
        widths: Vec::new(),
    }
}

/// Reads `file`, and finds the widths from the vertex after `--from`.
pub fn widths(file: impl AsRef<[u8]>, flags: &str) -> Run {
    let mut run = edges(file, flags);
    let Some(network) = &run.network else {
        return run;
    };
    let name = flags
        .split_whitespace()
        .skip_while(|&word| word != "--from")
        .nth(1)
        .unwrap();
    let heard = Heard::default();
    match network
        .vertices
        .find(name, flags.contains("--by-label"), &|note| heard.note(note))
    {
        Ok(source) => run.widths = relax(network, source, flags.contains("--minimax")),
        Err(error) => (run.network, run.err) = (None, error.to_string()),
    }
    run.is_quiet &= heard.notes.borrow().is_empty();
    run.err += &heard.notes.take();
    run
}

/// Widens every vertex through every edge until none changes.
fn relax(network: &Network, source: u32, minimax: bool) -> Vec<String> {
    let sign = if minimax { -1.0 } else { 1.0 };
    let mut widths = vec![f64::NEG_INFINITY; network.vertices.len()];
    widths[source as usize] = f64::INFINITY;
    let mut before = Vec::new();
    while before != widths {
        before = widths.clone();
        for ([tail, head], two_way, capacity) in all_edges(network) {
            for [from, to] in [[tail, head], [head, tail]]
                .into_iter()
                .take(1 + usize::from(two_way))
            {
                widths[to as usize] = widths[from as usize]
                    .min(sign * capacity)
                    .max(widths[to as usize]);
            }
        }
    }
    let text = |width| match width {
        f64::NEG_INFINITY => String::new(),
        _ => network.scale.number(sign * width).to_string(),
    };
    widths.into_iter().map(text).collect()
}

fn all_edges(network: &Network) -> impl Iterator<Item = ([u32; 2], bool, f64)> {
    let edges = &network.edges;
    assert_eq!(
        [edges.tails.len(), edges.heads.len()],
        [edges.capacities.len(); 2]
    );
    (0..edges.tails.len()).map(move |edge| {
        let two_way = network.undirected || edges.two_way.binary_search(&edge).is_ok();
        (
            [edges.tails[edge], edges.heads[edge]],
            two_way,
            edges.capacities[edge],
        )
    })
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

impl Run {
    #[track_caller]
    pub fn network(&self) -> &Network {
        self.network.as_ref().expect(&self.err)
    }

    /// The "vertex", "label" or "width" of each vertex, in the order of output.
    #[track_caller]
    pub fn column(&self, name: &str) -> Vec<String> {
        let vertices = &self.network().vertices;
        let cell = |vertex| match name {
            "vertex" => vertices.id(vertex).into_owned(),
            "label" => vertices.label(vertex).unwrap_or_default().to_owned(),
            _ => self.widths[vertex as usize].clone(),
        };
        vertices.in_order().into_iter().map(cell).collect()
    }

    /// The edges as text, such as `a>b:5 b-c:3` for a directed and an undirected one.
    #[track_caller]
    pub fn list(&self) -> String {
        let network = self.network();
        let edges = all_edges(network).map(|(ends, two_way, capacity)| {
            let ends =
                ends.map(|end| network.vertices.id(end))
                    .join(if two_way { "-" } else { ">" });
            format!("{ends}:{}", network.scale.number(capacity))
        });
        Vec::from_iter(edges).join(" ")
    }

    #[track_caller]
    pub fn are(&self, expected: &str) -> &Self {
        assert_eq!(self.list(), expected, "{}", self.err);
        self
    }

    /// Checks the widths against text such as `a=inf b=5 c=`.
    #[track_caller]
    pub fn gives(&self, expected: &str) -> &Self {
        let pairs = self.column("vertex").into_iter().zip(self.column("width"));
        let pairs = Vec::from_iter(pairs.map(|(vertex, width)| format!("{vertex}={width}")));
        assert_eq!(pairs.join(" "), expected, "{}", self.err);
        self
    }

    #[track_caller]
    pub fn says(&self, parts: &[&str]) -> &Self {
        for part in parts {
            assert!(self.err.contains(part), "no {part:?} in {:?}", self.err);
        }
        self
    }

    #[track_caller]
    pub fn is_quiet(&self) -> &Self {
        assert!(self.is_quiet, "{}", self.err);
        self
    }

    #[track_caller]
    pub fn refuses(&self, parts: &[&str]) {
        assert!(self.network.is_none(), "read {}: {}", self.list(), self.err);
        self.says(parts);
    }
}
