//! GraphML. Nested graphs are read as one. No entity is expanded but XML's own five, so a document
//! type can neither grow the file nor open another.

use std::borrow::Cow;
use std::collections::HashMap;

use anyhow::{Context, Result, bail};
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::build::builder::Builder;
use crate::build::elements::{
    Attributes, Elements, MAX_DEPTH, MAX_NAME_BYTES, is_directed, too_deep,
};
use crate::text::names::quoted;

/// An element that has been opened and not yet closed.
enum Open<'a> {
    Root,
    Key {
        name: String,
        domain: String,
    },
    Default(String),
    Graph {
        undirected: Option<bool>,
    },
    Vertex {
        at: usize,
        attributes: Attributes<'a>,
    },
    Edge {
        at: usize,
        attributes: Attributes<'a>,
        undirected: Option<bool>,
    },
    /// An attribute's name and its text so far.
    Data(String, String),
    Ignored,
}

struct Document<'a> {
    graph: Elements<'a>,
    /// The name of each key, by its id.
    keys: HashMap<String, String>,
    open: Vec<Open<'a>>,
    has_graph: bool,
}

pub fn read(builder: &mut Builder) -> Result<()> {
    let mut reader = Reader::from_str(builder.text);
    reader.config_mut().expand_empty_elements = true;
    let mut document = Document {
        graph: Elements::new(),
        keys: HashMap::new(),
        open: Vec::new(),
        has_graph: false,
    };
    loop {
        let at = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(|error| {
            builder.fault(
                reader.error_position() as usize,
                format_args!("the XML is broken: {error}"),
            )
        })?;
        let fault = |cause| builder.fault(at, format_args!("{cause:#}"));
        match event {
            Event::Start(tag) => document.start(&tag, at).map_err(fault)?,
            Event::End(_) => document.end(),
            Event::Text(text) => document.text(&text),
            Event::CData(text) => document.text(&text),
            Event::GeneralRef(entity) => document.text(&resolve(&entity).map_err(fault)?),
            Event::Eof => break,
            _ => {}
        }
        builder.progress(at);
    }
    if !document.open.is_empty() {
        bail!("the XML ends inside an element; is the file complete?");
    }
    if !document.has_graph {
        bail!("the file has no <graph> element");
    }
    document.graph.build(builder)
}

impl<'a> Document<'a> {
    fn start(&mut self, tag: &BytesStart, at: usize) -> Result<()> {
        if self.open.len() == MAX_DEPTH {
            bail!(too_deep());
        }
        let local_name = tag.local_name();
        let element = match (self.open.last(), local_name.as_ref()) {
            (None, "graphml") => Open::Root,
            (None, other) => bail!("the XML is {}, not GraphML", quoted(other)),
            (Some(Open::Root), "key") => self.key(tag)?,
            (Some(Open::Key { .. }), "default") => Open::Default(String::new()),
            (Some(Open::Root), "graph") if self.has_graph => bail!("the file has a second graph"),
            (Some(Open::Root | Open::Vertex { .. } | Open::Edge { .. }), "graph") => {
                self.has_graph = true;
                Open::Graph {
                    undirected: undirected(&tag_attributes(tag)?, "edgedefault")?,
                }
            }
            (Some(Open::Graph { .. }), "node") => Open::Vertex {
                at,
                attributes: tag_attributes(tag)?,
            },
            (Some(&Open::Graph { undirected: usual }), "edge") => {
                let attributes = tag_attributes(tag)?;
                let undirected = undirected(&attributes, "directed")?.or(usual);
                Open::Edge {
                    at,
                    attributes,
                    undirected,
                }
            }
            (Some(Open::Graph { .. }), "hyperedge") => bail!("a hyperedge has no tail and head"),
            (Some(Open::Graph { .. } | Open::Vertex { .. }), "locator") => {
                bail!("a <locator> puts part of the graph in another file, which is not opened")
            }
            (Some(Open::Vertex { .. } | Open::Edge { .. }), "data") => {
                let attributes = tag_attributes(tag)?;
                let key = get(&attributes, "key").context("a <data> element has no key")?;
                Open::Data(
                    self.keys.get(key).map_or(key, String::as_str).to_owned(),
                    String::new(),
                )
            }
            // yEd keeps labels inside its drawing data.
            (_, name @ ("NodeLabel" | "EdgeLabel")) => Open::Data(name.to_owned(), String::new()),
            (
                Some(Open::Root | Open::Vertex { .. } | Open::Edge { .. }),
                name @ ("node" | "edge"),
            ) => {
                bail!("<{name}> must stand directly inside a <graph>")
            }
            _ => Open::Ignored,
        };
        self.open.push(element);
        Ok(())
    }

    fn key(&mut self, tag: &BytesStart) -> Result<Open<'a>> {
        if self.has_graph {
            bail!("a <key> must come before the <graph>");
        }
        let attributes = tag_attributes(tag)?;
        let id = get(&attributes, "id").context("a <key> has no id")?;
        let name = get(&attributes, "attr.name").unwrap_or(id).to_owned();
        if name.len() > MAX_NAME_BYTES {
            bail!("a key's name is longer than the limit of {MAX_NAME_BYTES} bytes");
        }
        if self
            .keys
            .insert(id.to_owned(), name.clone())
            .is_some_and(|other| other != name)
        {
            bail!("a second key has the id {}", quoted(id));
        }
        Ok(Open::Key {
            name,
            domain: get(&attributes, "for").unwrap_or("all").to_owned(),
        })
    }

    fn text(&mut self, text: &str) {
        if let Some(Open::Data(_, value) | Open::Default(value)) = self.open.last_mut() {
            value.push_str(text);
        }
    }

    fn end(&mut self) {
        match self.open.pop() {
            Some(Open::Vertex { at, mut attributes }) => {
                self.graph.vertices.add(at, None, &mut attributes)
            }
            Some(Open::Edge {
                at,
                mut attributes,
                undirected,
            }) => {
                self.graph.edges.add(at, undirected, &mut attributes);
            }
            Some(Open::Data(name, value)) => {
                // Data must not pass for the element's own id or ends.
                let (attributes, reserved) =
                    match self.open.iter_mut().rfind(|open| open.is_element()) {
                        Some(Open::Vertex { attributes, .. }) => (attributes, name == "id"),
                        Some(Open::Edge { attributes, .. }) => {
                            (attributes, name == "source" || name == "target")
                        }
                        _ => return,
                    };
                let name = if reserved {
                    format!("{name} (data)")
                } else {
                    name
                };
                attributes.push((name.into(), value.into()));
            }
            Some(Open::Default(value)) => {
                let Some(Open::Key { name, domain }) = self.open.last() else {
                    return;
                };
                for (table, kind) in [
                    (&mut self.graph.vertices, "node"),
                    (&mut self.graph.edges, "edge"),
                ] {
                    if domain == kind || domain == "all" {
                        table.set_default(name.clone().into(), value.clone());
                    }
                }
            }
            _ => {}
        }
    }
}

impl Open<'_> {
    fn is_element(&self) -> bool {
        matches!(
            self,
            Self::Vertex { .. } | Self::Edge { .. } | Self::Graph { .. }
        )
    }
}

fn tag_attributes<'a>(tag: &BytesStart) -> Result<Attributes<'a>> {
    let mut attributes = Attributes::new();
    // The crate's check for repeats is left out: those that matter are refused later.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute.context("the XML is broken")?;
        let value = attribute
            .normalized_value(XmlVersion::Implicit1_0)
            .context(NO_ENTITIES)?;
        attributes.push((attribute.key.0.to_owned().into(), value.into_owned().into()));
    }
    Ok(attributes)
}

fn get<'a>(attributes: &'a Attributes, name: &str) -> Option<&'a str> {
    attributes
        .iter()
        .find(|(other, _)| other == name)
        .map(|(_, value)| &**value)
}

fn undirected(attributes: &Attributes, name: &str) -> Result<Option<bool>> {
    get(attributes, name)
        .map(|value| Ok(!is_directed(value)?))
        .transpose()
}

const NO_ENTITIES: &str = "no entity is expanded but XML's own";

fn resolve(entity: &BytesRef) -> Result<Cow<'static, str>> {
    if let Some(c) = entity.resolve_char_ref().context("the XML is broken")? {
        return Ok(c.to_string().into());
    }
    let text = resolve_xml_entity(entity)
        .with_context(|| format!("{NO_ENTITIES}, so not {}", quoted(entity)));
    Ok(text?.into())
}
