//! Runs the command and checks what it says.

use std::io::Write;
use std::process::{Command, Stdio};

use flate2::Compression;
use flate2::write::GzEncoder;

pub const BACKBONE: &str = include_str!("../../samples/backbone.csv");

/// Vertices 1 and 2 are zones. The way from 1 to 4 through zone 2 is the widest, and is barred.
pub const ROADS: &str = "<NUMBER OF NODES> 4\t\r\n<FIRST THRU NODE> 3\r\n<NUMBER OF LINKS> 5\r\n<END OF METADATA>\r\n\r\n\
    ~\tInit node\tTerm node\tCapacity\tLength\tToll\t;\r\n\
    \t1\t2\t90\t1\t0\t;\r\n\t2\t4\t80\t\t0\t;\r\n 1 3 20 1 0;\r\n~ a comment\r\n3 4 10 1 0 ;\r\n4 1 5 1 0\r\n";

#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_ssbp"));
    command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

/// Runs `command` with `file` on standard input.
pub fn finish(command: &mut Command, file: &[u8]) -> Run {
    let mut child = command.spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // The command may refuse before it has read everything.
        scope.spawn(move || input.write_all(file).is_ok());
        child.wait_with_output().unwrap()
    });
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run {
        code: output.status.code().expect("killed by a signal"),
        out,
        err,
    }
}

/// Runs `ssbp ARGUMENTS -`.
pub fn run(file: impl AsRef<[u8]>, arguments: &str) -> Run {
    finish(
        command().args(arguments.split_whitespace()).arg("-"),
        file.as_ref(),
    )
}

/// Runs `ssbp widths` for CSV.
pub fn widths(file: impl AsRef<[u8]>, flags: &str) -> Run {
    run(file, &format!("widths --output csv {flags}"))
}

/// A seeded source of numbers, each below the bound that it is given.
pub fn random(mut state: u64) -> impl FnMut(usize) -> usize {
    move |bound| {
        state = state
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (state >> 33) as usize % bound
    }
}

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

impl Run {
    /// The named column of CSV output.
    #[track_caller]
    pub fn column(&self, name: &str) -> Vec<String> {
        assert_eq!(self.code, 0, "{self:?}");
        let mut reader = csv::Reader::from_reader(self.out.as_bytes());
        let column = reader
            .headers()
            .unwrap()
            .iter()
            .position(|other| other == name)
            .unwrap();
        reader
            .records()
            .map(|record| record.unwrap()[column].to_owned())
            .collect()
    }

    #[track_caller]
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Checks the output of `widths` against text such as `a=inf b=5 c=`.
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
            assert!(self.err.contains(part), "no {part:?} in {self:?}");
        }
        self
    }

    #[track_caller]
    pub fn refuses(&self, parts: &[&str]) {
        assert!(self.code == 2 && self.out.is_empty(), "{self:?}");
        self.says(parts);
    }
}
