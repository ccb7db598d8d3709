//! Node-link JSON, as NetworkX and D3 write it. Values are kept as text, so no number is rounded.
//! An attribute inside an object is named `object.key`.

use std::borrow::Cow;
use std::fmt;

use anyhow::{Context, Result, bail};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::build::builder::Builder;
use crate::build::columns::Order;
use crate::build::elements::{
    Attributes, Elements, MAX_DEPTH, MAX_NAME_BYTES, Table, is_directed, too_deep,
};
use crate::text::lines;
use crate::text::names::{listed, quoted};

/// Checks the nesting, and quotes the `NaN` and `Infinity` that Python writes though JSON lacks them.
pub fn standardise(text: String) -> Result<String> {
    let bytes = text.as_bytes();
    let mut mended = String::new();
    let (mut at, mut copied, mut depth, mut in_string) = (0, 0, 0_usize, false);
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'"' => in_string = !in_string,
            b'\\' if in_string => at += 1,
            _ if in_string => {}
            b'{' | b'[' if depth == MAX_DEPTH => return Err(lines::fault(&text, at, too_deep())),
            b'{' | b'[' => depth += 1,
            b'}' | b']' => depth = depth.saturating_sub(1),
            b'N' | b'I' | b'-' => {
                let words = ["NaN", "Infinity", "-Infinity"];
                if let Some(word) = words.into_iter().find(|word| text[at..].starts_with(word)) {
                    mended.extend([&text[copied..at], "\"", word, "\""]);
                    copied = at + word.len();
                    at = copied - 1;
                }
            }
            _ => {}
        }
        at += 1;
    }
    Ok(if copied == 0 {
        text
    } else {
        mended + &text[copied..]
    })
}

pub fn read(builder: &mut Builder) -> Result<()> {
    let root: &RawValue =
        serde_json::from_str(builder.text).context("the file is not valid JSON")?;
    let mut graph = Elements {
        edges: Table::default(),
        order: Order::None,
        ..Elements::new()
    };
    let (vertices, edges) = find_lists(builder, root, &mut graph.undirected)?;

    let mut attributes = Attributes::new();
    graph.allow_positions = true;
    for vertex in vertices {
        if vertex.get().starts_with('{') {
            flatten(builder, vertex, None, &mut attributes)?;
        } else {
            attributes.push(("id".into(), scalar(builder, vertex)?));
        }
        // Beside ids that are numbers, an unknown end is a mistake rather than a position.
        let is_number = |id: &str| id.starts_with(|c: char| c.is_ascii_digit());
        graph.allow_positions &= !attributes
            .iter()
            .any(|(name, id)| name == "id" && is_number(id));
        graph
            .vertices
            .add(offset(builder, vertex), None, &mut attributes);
    }
    for edge in edges {
        flatten(builder, edge, None, &mut attributes)?;
        graph
            .edges
            .add(offset(builder, edge), None, &mut attributes);
        builder.progress(offset(builder, edge));
    }
    graph.build(builder)
}

/// The vertices and the edges. A list at the top is taken for the edges.
fn find_lists<'a>(
    builder: &Builder,
    root: &'a RawValue,
    undirected: &mut Option<bool>,
) -> Result<(Vec<&'a RawValue>, Vec<&'a RawValue>)> {
    if root.get().starts_with('[') {
        return Ok((Vec::new(), parse(builder, root, "a list")?));
    }
    let Members(members) = parse(builder, root, "an object")?;
    let member = |names: &[&str]| {
        let mut found = members
            .iter()
            .filter(|(key, _)| names.iter().any(|n| key.eq_ignore_ascii_case(n)));
        match (found.next(), found.next()) {
            (Some((one, _)), Some((other, _))) => {
                bail!("the file has both {} and {}", quoted(one), quoted(other))
            }
            (one, _) => Ok(one.map(|&(_, value)| value)),
        }
    };
    if let Some(value) = member(&["directed"])? {
        let directed = is_directed(&scalar(builder, value)?);
        *undirected =
            Some(!directed.map_err(|cause| builder.fault(offset(builder, value), cause))?);
    }
    let Some(edges) = member(&["links", "edges"])? else {
        let keys = listed(members.iter().map(|(key, _)| quoted(key)));
        bail!(
            "node-link JSON has a list \"links\" or \"edges\", but this object's keys are: {keys}"
        );
    };
    let vertices = member(&["nodes", "vertices"])?.map(|list| parse(builder, list, "a list"));
    Ok((
        vertices.transpose()?.unwrap_or_default(),
        parse(builder, edges, "a list")?,
    ))
}

/// Adds the members of a vertex or an edge, or of the `outer` object inside one.
fn flatten<'a>(
    builder: &Builder,
    object: &'a RawValue,
    outer: Option<&str>,
    attributes: &mut Attributes<'a>,
) -> Result<()> {
    let Members(members) = parse(builder, object, "an object")?;
    for (key, value) in members {
        match outer {
            Some(outer) => {
                attributes.push((format!("{outer}.{key}").into(), scalar(builder, value)?))
            }
            None if value.get().starts_with('{') && key.len() <= MAX_NAME_BYTES => {
                flatten(builder, value, Some(&key), attributes)?;
            }
            None => attributes.push((key.into(), scalar(builder, value)?)),
        }
    }
    Ok(())
}

fn scalar<'a>(builder: &Builder, value: &'a RawValue) -> Result<Cow<'a, str>> {
    let text = value.get();
    Ok(match text.as_bytes() {
        b"null" => "".into(),
        [b'"', ..] if text.contains('\\') => {
            parse::<String>(builder, value, "valid Unicode")?.into()
        }
        [b'"', ..] => text[1..text.len() - 1].into(),
        // A list, such as the id [0, 1] in a grid, is the same however it is indented.
        [b'[', ..] => without_layout(text).into(),
        _ => text.into(),
    })
}

fn without_layout(json: &str) -> String {
    let (mut in_string, mut escaped) = (false, false);
    let kept = json.chars().filter(|&c| {
        in_string ^= c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        in_string || !c.is_whitespace()
    });
    kept.collect()
}

fn parse<'a, T: Deserialize<'a>>(builder: &Builder, value: &'a RawValue, what: &str) -> Result<T> {
    serde_json::from_str(value.get()).map_err(|_| {
        builder.fault(
            offset(builder, value),
            format_args!("expected {what}, not {}", quoted(value.get())),
        )
    })
}

fn offset(builder: &Builder, value: &RawValue) -> usize {
    lines::offset(builder.text, value.get())
}

/// An object's members in order, with repeated keys kept so that they can be refused.
struct Members<'a>(Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
