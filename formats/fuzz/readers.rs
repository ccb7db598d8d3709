//! Feeds the command's readers any bytes. They may refuse, but never panic or hang, and a network
//! that they return must be sound. The first byte chooses the flags; a space chooses none.

#![no_main]

use ssbp_formats::{Decimal, Format, Header, Missing, Network, Number, Observer, Settings};

struct Deaf;

impl Observer for Deaf {
    fn note(&self, _: &str) {}
    fn progress(&self, _: usize, _: usize) {}
}

fn settings(choice: u8) -> Settings {
    let choice = usize::from(choice ^ b' ');
    let format = (choice % 8)
        .checked_sub(1)
        .map(|index| Format::ALL[index]);
    let mut settings = Settings {
        format,
        ..Settings::default()
    };
    settings.missing = (choice & 128 != 0).then_some(Missing::Value(Number::Real(1.0)));
    match choice / 8 % 16 {
        1 => settings.survey = true,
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
    for &vertex in edges.tails.iter().chain(&edges.heads) {
        assert_eq!(vertices.find(&vertices.id(vertex)).ok(), Some(vertex));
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
