//! Feeds a reader any bytes. It may refuse, but never panic or hang, and a network that it returns
//! must be sound. `FORMAT` names the reader; any other word leaves it to the content. The first
//! byte chooses the other settings; a space chooses none.

#![no_main]

use std::sync::LazyLock;

use ssbp_formats::{Decimal, Format, Header, Missing, Network, Number, Observer, Settings};

static FORMAT: LazyLock<Option<Format>> =
    LazyLock::new(|| std::env::var("FORMAT").ok()?.parse().ok());

struct Deaf;

impl Observer for Deaf {
    fn note(&self, _: &str) {}
    fn loaded(&self, _: u64) {}
    fn parsed(&self, share: f64) {
        assert!((0.0..=1.0).contains(&share));
    }
}

fn settings(choice: u8) -> Settings {
    let choice = choice ^ b' ';
    let mut settings = Settings {
        format: *FORMAT,
        survey: choice & 64 != 0,
        missing: (choice & 128 != 0).then_some(Missing::Value(Number::Real(0.0))),
        ..Settings::default()
    };
    match choice % 32 {
        1 => settings.hash_names = true,
        2 => settings.missing = Some(Missing::Skip),
        3 => settings.header = Some(Header::Absent),
        4 => settings.header = Some(Header::Line(2)),
        5 => settings.decimal = Some(Decimal::Comma),
        6 => settings.capacity = Some("4".into()),
        7 => settings.cost = Some("3".into()),
        8 => settings.cost = Some("4".into()),
        9 => settings.ends = Some(["2".into(), "1".into()]),
        10 => settings.ends = Some(["3".into(), "1".into()]),
        11 => settings.undirected = Some(true),
        12 => settings.undirected = Some(false),
        13 => settings.delimiter = Some(b' '),
        14 => settings.encoding = "shift_jis".parse().ok(),
        15 => settings.list = Some("a".into()),
        16 => settings.capacity = Some("a.b.c".into()),
        17 => settings.greatest_of_lists = true,
        _ => {}
    }
    settings
}

fn check(network: &Network) {
    let (edges, vertices) = (&network.edges, &network.vertices);
    let count = edges.tails.len();
    assert!(edges.heads.len() == count && edges.capacities.len() == count);
    assert!(edges.costs.is_empty() || edges.costs.len() == count);
    assert!(
        edges
            .costs
            .iter()
            .all(|cost| cost.is_finite() && *cost >= 0.0)
    );
    assert!(edges.two_way.is_sorted() && edges.two_way.iter().all(|&edge| edge < count));
    let ends = edges.tails.iter().chain(&edges.heads);
    assert!(ends.clone().all(|&end| (end as usize) < vertices.len()));
    for &vertex in ends.take(4) {
        let found = vertices.find(&vertices.id(vertex), false, &|_| {});
        assert_eq!(found.unwrap(), vertex);
    }
    for &capacity in &edges.capacities {
        let number = network.scale.number(capacity);
        let again: Number = number.to_string().parse().unwrap();
        assert!(
            again.compare(&number).is_eq(),
            "{number} reads back as {again}"
        );
    }
    network.describe_plan();
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let [choice, file @ ..] = data
        && let Ok(network) = ssbp_formats::read(file, &settings(*choice), &Deaf)
    {
        check(&network);
    }
});
