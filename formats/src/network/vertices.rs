//! The file's names for vertices. An id is a name even when it is a number, so sparse ids cost no
//! more than dense ones.

use std::borrow::Cow;
use std::collections::HashMap;

use anyhow::{Result, bail};
use foldhash::fast::RandomState;
use indexmap::IndexMap;

use crate::memory;
use crate::text::names::{composed, folded, listed, quoted, suggestion};
use crate::text::{lines, number, whole};

/// Marks an entry of `ids` as an index into `by_text`. No id of 18 digits has this bit.
const TEXT: u64 = 1 << 63;
/// Half the range, which leaves a caller room to split any vertex in two.
const MAX_VERTICES: usize = (u32::MAX / 2) as usize;

/// Each vertex's id, and perhaps its label.
#[derive(Debug)]
pub struct Vertices {
    ids: Vec<u64>,
    labels: Vec<Option<Box<str>>>,
    /// One more than the vertex of each small number; 0 for none. It spares most files all hashing.
    by_small_number: Vec<u32>,
    /// The first number that is not small. The table above grows towards it.
    small_limit: usize,
    by_number: HashMap<u64, u32, RandomState>,
    by_text: IndexMap<Box<str>, u32, RandomState>,
}

/// The number that prints as `id`. So `007` stays apart from `7`.
#[inline]
fn as_number(id: &str) -> Option<u64> {
    number::digits(id).filter(|_| id.len() == 1 || !id.starts_with('0'))
}

impl Vertices {
    /// No vertices yet. The table of small numbers takes no more memory than the text does.
    pub(crate) fn for_text(bytes: usize) -> Self {
        Self {
            ids: Vec::new(),
            labels: Vec::new(),
            by_small_number: Vec::new(),
            small_limit: bytes / size_of::<u32>(),
            by_number: HashMap::default(),
            by_text: IndexMap::default(),
        }
    }

    /// How many there are.
    #[expect(clippy::len_without_is_empty, reason = "nothing asks that")]
    pub fn len(&self) -> usize {
        self.ids.len()
    }

    /// The vertex with this id, which is added if it is new.
    #[inline]
    pub(crate) fn intern(&mut self, id: &str) -> Result<u32> {
        match as_number(id) {
            Some(number) => self.intern_number(number),
            None => self.intern_text(&composed(id)),
        }
    }

    /// As `intern`, for a number of at most 18 digits.
    #[inline(always)]
    pub(crate) fn intern_number(&mut self, number: u64) -> Result<u32> {
        match self.with_number(number) {
            Some(vertex) => Ok(vertex),
            None => self.add_number(number),
        }
    }

    /// Draws the table's entries for `numbers` into the cache. A loop this short keeps many more
    /// misses in flight than one that interns.
    pub(crate) fn warm(&self, numbers: impl Iterator<Item = u64>) {
        let entries = numbers.filter_map(|number| self.by_small_number.get(number as usize));
        std::hint::black_box(entries.fold(0, |all, entry| all ^ entry));
    }

    #[inline(never)]
    fn add_number(&mut self, number: u64) -> Result<u32> {
        let vertex = self.add(number)?;
        if number < self.small_limit as u64 {
            let (table, number) = (&mut self.by_small_number, number as usize);
            if number >= table.len() {
                let more = number + 1 - table.len();
                memory::reserve(table, more)?;
                table.resize(number + 1, 0);
            }
            table[number] = vertex + 1;
        } else {
            self.by_number.insert(number, vertex);
        }
        Ok(vertex)
    }

    fn intern_text(&mut self, id: &str) -> Result<u32> {
        if let Some(&vertex) = self.by_text.get(id) {
            return Ok(vertex);
        }
        let vertex = self.add(TEXT | self.by_text.len() as u64)?;
        self.by_text.insert(id.into(), vertex);
        Ok(vertex)
    }

    fn add(&mut self, id: u64) -> Result<u32> {
        if self.ids.len() == MAX_VERTICES {
            bail!("the network has more than the limit of {MAX_VERTICES} vertices");
        }
        memory::reserve(&mut self.ids, 1)?;
        self.ids.push(id);
        Ok(self.ids.len() as u32 - 1)
    }

    #[inline(always)]
    fn with_number(&self, number: u64) -> Option<u32> {
        if number < self.by_small_number.len() as u64 {
            self.by_small_number[number as usize].checked_sub(1)
        } else {
            self.by_number.get(&number).copied()
        }
    }

    pub(crate) fn with_id(&self, id: &str) -> Option<u32> {
        match as_number(id) {
            Some(number) => self.with_number(number),
            None => self.by_text.get(&*composed(id)).copied(),
        }
    }

    /// As `with_id`, but `2.0` finds `2` too.
    #[inline]
    pub(crate) fn with_any_spelling(&self, id: &str) -> Option<u32> {
        let plain = |marks| self.with_id(&whole::plain(id, marks)?);
        self.with_id(id)
            .or_else(|| plain(&['.']))
            .or_else(|| plain(&['.', ',']))
    }

    /// If every id is a whole number and not all are spelt plainly: the vertices with plain ids, and
    /// which of them each of these is. A fraction may follow any of `marks`.
    pub(crate) fn as_whole_numbers(&self, marks: &[char]) -> Result<Option<(Self, Vec<u32>)>> {
        let mut has_float = false;
        for id in self.by_text.keys() {
            match whole::plain(id, marks) {
                Some(plain) => has_float |= plain != **id,
                None => return Ok(None),
            }
        }
        if !has_float {
            return Ok(None);
        }
        let mut whole = Self::for_text(self.small_limit * size_of::<u32>());
        let mut renamed = Vec::new();
        memory::reserve(&mut renamed, self.len())?;
        for vertex in self.all() {
            let id = self.id(vertex);
            let new = whole.intern(whole::plain(&id, marks).as_ref().unwrap_or(&id))?;
            if let Some(label) = self.label(vertex) {
                whole.set_label(new, label);
            }
            renamed.push(new);
        }
        Ok(Some((whole, renamed)))
    }

    pub(crate) fn set_label(&mut self, vertex: u32, label: &str) {
        self.labels.resize(self.ids.len(), None);
        self.labels[vertex as usize] = Some(composed(label).into());
    }

    /// What the file's edges call `vertex`.
    pub fn id(&self, vertex: u32) -> Cow<'_, str> {
        let id = self.ids[vertex as usize];
        match id
            .checked_sub(TEXT)
            .and_then(|index| self.by_text.get_index(index as usize))
        {
            Some((text, _)) => Cow::Borrowed(text),
            None => id.to_string().into(),
        }
    }

    /// The id, if it is a number.
    pub(crate) fn number(&self, vertex: u32) -> Option<u64> {
        Some(self.ids[vertex as usize]).filter(|&id| id < TEXT)
    }

    /// A name for people, which other vertices may have too.
    pub fn label(&self, vertex: u32) -> Option<&str> {
        self.labels.get(vertex as usize)?.as_deref()
    }

    /// Whether any vertex has a label.
    pub fn has_labels(&self) -> bool {
        !self.labels.is_empty()
    }

    /// The vertex as people know it: its label, if it has one, and its id.
    pub fn title(&self, vertex: u32) -> Cow<'_, str> {
        let id = self.id(vertex);
        match self.label(vertex) {
            Some(label) if label != id => format!("{label} ({id})").into(),
            _ => id,
        }
    }

    /// Every vertex, in the file's order.
    pub fn all(&self) -> std::ops::Range<u32> {
        0..self.ids.len() as u32
    }

    /// The order of output: by id if all ids are numbers, and otherwise as in the file.
    pub fn in_order(&self) -> Vec<u32> {
        let mut order = Vec::from_iter(self.all());
        if self.by_text.is_empty() {
            order.sort_unstable_by_key(|&vertex| self.ids[vertex as usize]);
        }
        order
    }

    /// The vertex that the user means: the one with that id, or else the only one with that label.
    /// With `by_label`, it is the other way round. `note` hears of a second reading.
    pub fn find(&self, name: &str, by_label: bool, note: &dyn Fn(&str)) -> Result<u32> {
        let name = composed(lines::trim(name));
        let with_labels = 0..self.labels.len() as u32;
        let labelled = Vec::from_iter(with_labels.filter(|&v| self.label(v) == Some(&name)));
        let by_id = match labelled[..] {
            [] => self.with_any_spelling(&name),
            _ if by_label => None,
            _ => self.with_id(&name),
        };
        if let Some(vertex) = by_id {
            if !labelled.is_empty() && !labelled.contains(&vertex) {
                note(&format!(
                    "{} is read as an id, but it is also the label of the vertex {}; \
                     for that one, give --by-label",
                    quoted(&name),
                    listed(labelled.iter().map(|&other| quoted(&self.id(other))))
                ));
            }
            return Ok(vertex);
        }
        match labelled[..] {
            [vertex] => Ok(vertex),
            [] => {
                let labels = self.all().filter_map(|v| self.label(v)).map(Cow::from);
                let nearest = suggestion(&name, labels.chain(self.all().map(|v| self.id(v))));
                bail!("no vertex has the id or label {}{nearest}", quoted(&name))
            }
            _ => bail!(
                "{} vertices have the label {}; give one of their ids: {}",
                labelled.len(),
                quoted(&name),
                listed(labelled.iter().map(|&vertex| quoted(&self.id(vertex))))
            ),
        }
    }

    /// Two ids that were perhaps meant as one: `Bern` and `bern`, or `7` and `7.0`.
    pub(crate) fn lookalikes(&self) -> Option<[u32; 2]> {
        let mut seen = HashMap::<_, _, RandomState>::default();
        self.by_text.iter().find_map(|(id, &vertex)| {
            let key = folded(id);
            let number = number::digits(key.strip_suffix(".0").unwrap_or(&key));
            let twin = number.and_then(|number| self.with_number(number));
            twin.or_else(|| seen.insert(key, vertex))
                .map(|twin| [twin, vertex])
        })
    }
}
