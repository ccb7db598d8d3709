//! The edge lists that NetworkX writes by default: `a b {'capacity': 5, 'name': 'x'}`.

use anyhow::Result;

use crate::build::builder::Builder;
use crate::build::elements::{Attributes, Elements};
use crate::text::lines;
use crate::text::names::quoted;

fn rows(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines::filled(text).filter(|(_, line)| !line.starts_with('#'))
}

/// Whether the first edge is of this kind.
pub fn starts(text: &str) -> bool {
    rows(text)
        .next()
        .is_some_and(|(_, line)| parse(line, &mut Attributes::new()).is_some())
}

pub fn read(builder: &mut Builder) -> Result<()> {
    let undirected = Some(builder.settings.undirected == Some(true));
    let mut graph = Elements {
        undirected,
        ..Elements::new()
    };
    let mut attributes = Attributes::new();
    for (at, line) in rows(builder.text) {
        if parse(line, &mut attributes).is_none() {
            let cause = format!("expected two names and a dictionary, not {}", quoted(line));
            return Err(builder.fault(at, cause));
        }
        graph.edges.add(at, None, &mut attributes);
    }
    graph.build(builder)
}

fn parse<'a>(line: &'a str, attributes: &mut Attributes<'a>) -> Option<()> {
    let (ends, mut rest) = line.strip_suffix('}')?.split_once('{')?;
    let mut words = [""; 2];
    (lines::split_words(ends, &mut words) == 2).then_some(())?;
    attributes.extend([
        ("source".into(), words[0].into()),
        ("target".into(), words[1].into()),
    ]);
    while !rest.trim().is_empty() {
        let (key, after_key) = literal(rest, ':')?;
        let (value, after_value) = literal(after_key, ',')?;
        attributes.push((key.into(), value.into()));
        rest = after_value;
    }
    Some(())
}

/// A Python literal without its quotes, and what follows the `stop` after it.
fn literal(text: &str, stop: char) -> Option<(&str, &str)> {
    let (mut depth, mut quote, mut escaped) = (0_isize, None, false);
    let end = text.find(|c| {
        match (quote, c) {
            (Some(open), _) if c == open && !escaped => quote = None,
            (None, '\'' | '"') => quote = Some(c),
            (None, '(' | '[' | '{') => depth += 1,
            (None, ')' | ']' | '}') => depth -= 1,
            _ => {}
        }
        escaped = c == '\\' && !escaped;
        c == stop && depth == 0 && quote.is_none()
    });
    let (value, rest) = end.map_or((text, ""), |end| (&text[..end], &text[end + 1..]));
    let value = value.trim();
    // NumPy's numbers print as `np.float64(2.5)`.
    let inner = value
        .strip_prefix("np.")
        .and_then(|call| call.strip_suffix(')')?.split_once('('));
    let value = inner.map_or(value.trim_matches(['\'', '"']), |(_, number)| number);
    (depth == 0 && quote.is_none()).then_some((value, rest))
}
