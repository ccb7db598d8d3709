//! Finds the list of edges in a JSON file, and the vertices and the direction that go with it.

use anyhow::{Result, bail};
use indexmap::IndexSet;

use super::syntax::{Cursor, Peek};
use crate::build::attributes::{Attributes, MAX_NAME_BYTES};
use crate::build::builder::Builder;
use crate::build::columns::{Columns, Order};
use crate::build::direction::Direction;
use crate::build::headings;
use crate::text::lines::{self, fault};
use crate::text::names::{listed, quoted};

const VERTEX_LISTS: [&str; 4] = ["nodes", "vertices", "node", "vertex"];
/// What node-link JSON calls its list. At the top of a file, these names outrank all others.
const EDGE_LISTS: [&str; 2] = ["links", "edges"];
/// A list with more items holds data, not graphs, so no list inside it is a candidate.
const MAX_CONTAINER_ITEMS: usize = 16;
/// Past this many lists, others are kept only if their name is one of edges or the user's choice.
const MAX_LISTS: usize = 1000;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    List,
    /// Values one after another, with no brackets around them.
    Lines,
}

pub struct List {
    /// The keys and positions that lead to it, between dots. It is empty at the top.
    path: String,
    pub at: usize,
    pub shape: Shape,
    /// The names of the attributes of a few items; for rows, those in a list "columns" beside them.
    pub names: Vec<String>,
    /// Whether the first item is a list, as in `["a", "b", 5]`.
    pub has_rows: bool,
    /// The offset of the vertices beside it.
    pub vertices: Option<usize>,
    /// What the nearest object around it says, with the offset of that.
    direction: Option<(usize, String)>,
}

struct Search<'b> {
    builder: &'b Builder<'b>,
    lists: Vec<List>,
    /// The keys at the top of the file.
    keys: Vec<String>,
}

/// The one list of edges.
pub fn find(builder: &Builder) -> Result<List> {
    let mut search = Search {
        builder,
        lists: Vec::new(),
        keys: Vec::new(),
    };
    let start = builder.text.len() - lines::after_comments(builder.text).len();
    let mut cursor = search.cursor(start);
    let kind = cursor.peek()?;
    search.value(&mut cursor, kind, &mut String::new())?;
    let is_one_value = cursor.is_at_end();
    if is_one_value && (kind != Peek::Object || search.lists.iter().any(|list| search.fits(list))) {
        return search.choose();
    }
    let inner = std::mem::take(&mut search.lists);
    search.list(&mut search.cursor(start), Shape::Lines, &mut String::new())?;
    search.lists.retain(|list| list.shape == Shape::Lines);
    if is_one_value {
        // An object may be a file of one line, unless its ends are whole columns.
        let is_end = |key: &str| {
            search.lists[0]
                .ends(builder)
                .is_some_and(|ends| ends.contains(&key))
        };
        let is_edge = search.fits(&search.lists[0]) && !inner.iter().any(|list| is_end(&list.path));
        if !is_edge && headings::ends(&search.keys).is_some() {
            bail!(
                "the file holds a table by columns; save it by rows, as orient=\"records\" does in pandas"
            );
        } else if !is_edge {
            search.lists = inner;
        }
    }
    search.choose()
}

impl<'b> Search<'b> {
    fn cursor(&self, at: usize) -> Cursor<'b> {
        let builder = self.builder;
        Cursor::new(builder.text, at, builder.report, builder.settings)
    }

    fn value(&mut self, cursor: &mut Cursor, kind: Peek, path: &mut String) -> Result<()> {
        match kind {
            Peek::Object => self.object(cursor, path),
            Peek::Array => self.list(cursor, Shape::List, path),
            _ => cursor.skip(kind).map(drop),
        }
    }

    fn inside(
        &mut self,
        cursor: &mut Cursor,
        kind: Peek,
        path: &mut String,
        step: &str,
    ) -> Result<()> {
        if step.len() > MAX_NAME_BYTES {
            return cursor.skip(kind).map(drop);
        }
        let length = path.len();
        path.extend([if length == 0 { "" } else { "." }, step]);
        self.value(cursor, kind, path)?;
        path.truncate(length);
        Ok(())
    }

    fn object(&mut self, cursor: &mut Cursor, path: &mut String) -> Result<()> {
        let first = self.lists.len();
        let mut columns = Attributes::default();
        let (mut vertices, mut direction) = (None::<(usize, String)>, None);
        cursor.members(|cursor, key, kind| {
            let (at, is) = (cursor.at(), |name: &str| key.eq_ignore_ascii_case(name));
            if path.is_empty() && self.keys.len() < MAX_LISTS {
                self.keys.push(key.to_owned());
            }
            let has_vertices = match kind {
                Peek::Array => VERTEX_LISTS.into_iter().any(is),
                Peek::Object => VERTEX_LISTS[..2].iter().copied().any(is),
                _ => false,
            };
            if has_vertices {
                if let Some((_, other)) = vertices.replace((at, key.to_owned())) {
                    bail!("the file has both {} and {}", quoted(&other), quoted(key));
                }
                return cursor.skip(kind).map(drop);
            }
            let mut values = Attributes::default();
            if is("directed") {
                cursor.value_into(kind, (None, key), &mut values)?;
                direction = values.get(key).map(|value| (at, value.to_owned()));
            } else if is("options") && kind == Peek::Object {
                // Graphology, and with it Gephi, says it here.
                cursor.flatten(None, &mut values)?;
                let word = values
                    .get("type")
                    .filter(|word| Direction::of_word(word).is_some());
                direction = direction.take().or(word.map(|word| (at, word.to_owned())));
            } else if is("columns") && kind == Peek::Array {
                cursor.items(|cursor, kind| cursor.value_into(kind, (None, ""), &mut columns))?;
            } else {
                self.inside(cursor, kind, path, key)?;
            }
            Ok(())
        })?;
        for list in &mut self.lists[first..] {
            let own_key = &list.path[path.len() + usize::from(!path.is_empty())..];
            if !own_key.contains('.') {
                list.vertices = vertices.as_ref().map(|&(at, _)| at);
                if list.has_rows {
                    list.names = columns.iter().map(|(_, name)| name.to_owned()).collect();
                }
            }
            list.direction = list.direction.take().or(direction.clone());
        }
        Ok(())
    }

    fn list(&mut self, cursor: &mut Cursor, shape: Shape, path: &mut String) -> Result<()> {
        let (at, first) = (cursor.at(), self.lists.len());
        // Vertices and edges may share a list, so the samples are spread through it.
        let (mut count, mut samples, mut last, mut has_rows) = (0_usize, Vec::new(), None, false);
        let each = |cursor: &mut Cursor, kind| {
            has_rows |= count == 0 && kind == Peek::Array;
            count += 1;
            if kind == Peek::Object {
                last = Some(cursor.at());
                samples.extend(last.filter(|_| count.is_power_of_two()));
            }
            match kind == Peek::Object && count <= MAX_CONTAINER_ITEMS {
                true => self.inside(cursor, kind, path, &(count - 1).to_string()),
                false => cursor.skip(kind).map(drop),
            }
        };
        match shape {
            Shape::List => cursor.items(each)?,
            Shape::Lines => cursor.lines(each)?,
        }
        if count > MAX_CONTAINER_ITEMS {
            self.lists.truncate(first);
        }
        let mut list = List {
            path: path.clone(),
            at,
            shape,
            names: Vec::new(),
            has_rows,
            vertices: None,
            direction: None,
        };
        if self.lists.len() < MAX_LISTS
            || list.is_usual()
            || path.is_empty()
            || self.is_chosen(&list)
        {
            samples.extend(last.filter(|_| !count.is_power_of_two()));
            list.names = self.names(&samples)?;
            self.lists.push(list);
        }
        Ok(())
    }

    /// The names of the attributes of the objects at these offsets.
    fn names(&self, samples: &[usize]) -> Result<Vec<String>> {
        let mut attributes = Attributes::default();
        for &at in samples {
            self.cursor(at).flatten(None, &mut attributes)?;
        }
        let names = IndexSet::<_>::from_iter(attributes.iter().map(|(name, _)| name));
        Ok(names.into_iter().map(str::to_owned).collect())
    }

    fn is_chosen(&self, list: &List) -> bool {
        let chosen = self.builder.settings.list.as_deref();
        chosen.is_some_and(|chosen| list.path == chosen || list.key() == chosen)
    }

    /// Whether `list` may be the edges.
    fn fits(&self, list: &List) -> bool {
        let is_named = EDGE_LISTS
            .iter()
            .any(|name| list.key().eq_ignore_ascii_case(name));
        list.is_usual()
            || self.is_chosen(list)
            || (list.has_rows && is_named)
            || list.ends(self.builder).is_some()
    }

    fn choose(mut self) -> Result<List> {
        let all = || 0..self.lists.len();
        let having =
            |test: &dyn Fn(&List) -> bool| Vec::from_iter(all().filter(|&i| test(&self.lists[i])));
        let paths = |lists: &[usize]| listed(lists.iter().map(|&i| quoted(&self.lists[i].path)));
        let (fitting, top) = (
            having(&|list| self.fits(list)),
            having(&|list| list.path.is_empty()),
        );
        let ranks = match &self.builder.settings.list {
            Some(chosen) => vec![
                having(&|list| list.path == *chosen),
                having(&|list| self.is_chosen(list)),
            ],
            None => {
                let fitting_top = having(&|list| list.path.is_empty() && self.fits(list));
                vec![having(&List::is_usual), fitting_top, fitting.clone(), top]
            }
        };
        let candidates = ranks.into_iter().find(|lists| !lists.is_empty());
        let index = match (candidates.as_deref(), &self.builder.settings.list) {
            (Some(&[index]), _) => index,
            (Some(&[one, other]), _) => bail!(
                "both {} and {} may be the edges; give one with --list",
                paths(&[one]),
                paths(&[other])
            ),
            (Some(several), _) => bail!(
                "several lists may be the edges; give one with --list: {}",
                paths(several)
            ),
            (None, _) if self.lists.is_empty() => {
                bail!(
                    "the file holds no list of edges; its keys are {}",
                    listed(self.keys.iter().map(|key| quoted(key)))
                )
            }
            (None, Some(chosen)) => bail!(
                "the file has no list {}; its lists are {}",
                quoted(chosen),
                paths(&Vec::from_iter(all()))
            ),
            (None, None) => bail!(
                "no list holds objects with a source and a target; give one with --list, \
                 or the names of the ends with --ends; the lists are {}",
                paths(&Vec::from_iter(all()))
            ),
        };
        let others = having(&|list| list.is_beside(&self.lists[index]) && self.fits(list));
        if !others.is_empty() && self.builder.settings.list.is_none() {
            self.builder.report.note(format_args!(
                "the edges are read from {}; for {}, give --list",
                paths(&[index]),
                paths(&others)
            ));
        }
        Ok(self.lists.swap_remove(index))
    }
}

impl List {
    fn key(&self) -> &str {
        self.path.rsplit('.').next().unwrap_or_default()
    }

    fn is_usual(&self) -> bool {
        EDGE_LISTS
            .iter()
            .any(|name| self.path.eq_ignore_ascii_case(name))
    }

    /// Whether this list is neither `other` nor inside it.
    fn is_beside(&self, other: &Self) -> bool {
        let rest = self.path.strip_prefix(&other.path);
        !other.path.is_empty() && rest.is_none_or(|rest| !rest.is_empty() && !rest.starts_with('.'))
    }

    /// The names of the attributes that hold the ends.
    pub fn ends(&self, builder: &Builder) -> Option<[&str; 2]> {
        let columns = Columns::new(&self.names, Order::None);
        let ends = columns.ends(builder.settings, None).ok()??;
        Some(ends.map(|column| self.names[column].as_str()))
    }

    pub fn direction(&self) -> Result<Option<Direction>> {
        let stated = self.direction.as_ref();
        stated
            .map(|(at, value)| Direction::of_flag(value).map_err(|cause| fault(*at, cause)))
            .transpose()
    }
}
