//! GEXF, Gephi's format. Nested vertices are read as one graph, and all times as one.

use std::cell::Cell;
use std::collections::HashMap;

use anyhow::{Result, bail};
use foldhash::fast::RandomState;

use super::syntax::{Tag, Xml};
use crate::build::attributes::{Attributes, MAX_NAME_BYTES};
use crate::build::builder::Builder;
use crate::build::direction::Direction;
use crate::build::document::{self, ENDS, Event, Rules, Sink};
use crate::text::names::quoted;

#[derive(Clone, Copy)]
enum Class {
    Vertex,
    Edge,
}

struct Scan<'a, 's> {
    xml: Xml<'a>,
    sink: &'s mut Sink<'s>,
    /// For each class, the title of each attribute by its id.
    titles: [HashMap<String, String, RandomState>; 2],
    /// Room for the attributes of a tag.
    tag: Attributes,
    is_dynamic: &'s Cell<bool>,
}

pub fn read(builder: &mut Builder) -> Result<()> {
    let (text, is_dynamic) = (builder.text, Cell::new(false));
    let rules = Rules {
        direction: Some(Direction::Undirected),
        weight_is_one_by_default: true,
        ..Rules::USUAL
    };
    document::read(builder, rules, &|sink| {
        Scan {
            xml: Xml::new(text),
            sink: &mut |at, event| sink(at, event),
            titles: Default::default(),
            tag: Attributes::default(),
            is_dynamic: &is_dynamic,
        }
        .file()
    })?;
    if is_dynamic.get() {
        let note = "the graph changes with time, but every edge is read, whenever it exists";
        builder.report.note(note);
    }
    Ok(())
}

impl Scan<'_, '_> {
    fn file(mut self) -> Result<()> {
        let mut has_graph = false;
        while let Some(root) = self.xml.child()? {
            if root.name() != "gexf" {
                return Err(root.fault(format!("the XML is {}, not GEXF", quoted(root.name()))));
            }
            while let Some(tag) = self.xml.child()? {
                match tag.name() {
                    "graph" if has_graph => return Err(tag.fault("the file has a second graph")),
                    "graph" => {
                        has_graph = true;
                        self.graph(&tag)?;
                    }
                    _ => self.xml.skip()?,
                }
            }
        }
        if !has_graph {
            bail!("the file has no <graph> element");
        }
        Ok(())
    }

    fn graph(&mut self, tag: &Tag) -> Result<()> {
        let graph = tag.read_into(&mut self.tag)?;
        self.is_dynamic.set(graph.get("mode") == Some("dynamic"));
        // Gephi has written "mixed" here, with a type on each edge.
        if let Some(word) = graph.get("defaultedgetype").filter(|&word| word != "mixed") {
            let stated = direction(word).map_or_else(|| Direction::of_flag(word), Ok);
            let bad = |cause| Event::Fault(tag.fault(cause));
            (self.sink)(tag.at, stated.map_or_else(bad, Event::Direction))?;
        }
        while let Some(child) = self.xml.child()? {
            match child.name() {
                "attributes" => self.declarations(&child)?,
                _ => self.list(&child)?,
            }
        }
        Ok(())
    }

    fn declarations(&mut self, tag: &Tag) -> Result<()> {
        let class = match tag.read_into(&mut self.tag)?.get("class") {
            Some("node") => Class::Vertex,
            Some("edge") => Class::Edge,
            _ => return self.xml.skip(),
        };
        while let Some(tag) = self.xml.child()? {
            let attribute = tag.read_into(&mut self.tag)?;
            let id = attribute.get("id");
            let id = id.ok_or_else(|| tag.fault("an <attribute> has no id"))?;
            let title = attribute.get("title").unwrap_or(id);
            if title.len() > MAX_NAME_BYTES {
                let cause = format!("a title is longer than the limit of {MAX_NAME_BYTES} bytes");
                return Err(tag.fault(cause));
            }
            self.titles[class as usize].insert(id.to_owned(), title.to_owned());
            while let Some(child) = self.xml.child()? {
                let value = self.xml.text()?;
                match (child.name(), class) {
                    ("default", Class::Vertex) => {
                        (self.sink)(tag.at, Event::VertexDefault(title, &value))?
                    }
                    ("default", Class::Edge) => {
                        (self.sink)(tag.at, Event::EdgeDefault(title, &value))?
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// Reads the element that `list` opens, if it holds vertices or edges.
    fn list(&mut self, list: &Tag) -> Result<()> {
        match list.name() {
            "nodes" | "edges" => {}
            "node" | "edge" => {
                let name = list.name();
                return Err(list.fault(format!("<{name}> must stand directly inside <{name}s>")));
            }
            _ => return self.xml.skip(),
        }
        let mut attributes = Attributes::default();
        while let Some(tag) = self.xml.child()? {
            tag.read_into(&mut attributes)?;
            match tag.name() {
                "node" => {
                    self.element(Class::Vertex, &mut attributes)?;
                    (self.sink)(tag.at, Event::Vertex(&attributes))?;
                }
                "edge" => {
                    // NetworkX puts any attribute called "type" here, so other words mean nothing.
                    let own = attributes.get("type").and_then(direction);
                    self.element(Class::Edge, &mut attributes)?;
                    (self.sink)(tag.at, Event::Edge(&attributes, own))?;
                }
                _ => self.xml.skip()?,
            }
        }
        Ok(())
    }

    /// Reads what is inside a vertex or an edge.
    fn element(&mut self, class: Class, attributes: &mut Attributes) -> Result<()> {
        let reserved: &[&str] = match class {
            Class::Vertex => &["id"],
            Class::Edge => &ENDS,
        };
        while let Some(child) = self.xml.child()? {
            if child.name() != "attvalues" {
                self.list(&child)?;
                continue;
            }
            while let Some(tag) = self.xml.child()? {
                let given = tag.read_into(&mut self.tag)?;
                // The first version of the format said "id".
                let id = given.get("for").or(given.get("id"));
                let id = id.ok_or_else(|| tag.fault("an <attvalue> is for no attribute"))?;
                let title = self.titles[class as usize]
                    .get(id)
                    .map_or(id, String::as_str);
                attributes.push_data(reserved, title, given.get("value").unwrap_or_default());
                self.xml.skip()?;
            }
        }
        Ok(())
    }
}

fn direction(word: &str) -> Option<Direction> {
    Direction::of_word(word).or((word == "mutual").then_some(Direction::Undirected))
}
